package org.tussle.model;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tussle.expression.Expr;
import org.tussle.expression.Op;
import org.tussle.expression.Term;
import org.tussle.reaction.Group;
import org.tussle.scenario.Formula;
import org.tussle.scenario.Limits;
import org.tussle.scenario.Population;
import org.tussle.scenario.Position;

/** One population's game, as terms of the state. Strategies are numbered from 0 within the population. */
public final class Game {
    /** Payoffs that differ by less than this fraction of the largest entry tie. */
    private static final double TIE = 1e-12;

    /** Past this many products, the leads are worked out by sorting and not written as terms. */
    private static final int MAX_WRITTEN_OUT = 1300;

    private final Scope scope;
    private final Group players;
    private final Tables tables;
    private final @Nullable Rule rule;
    private final Term contested;
    private final List<Term> shares;
    private final List<Term> entries;
    private final Term highest;
    private final Term lowest;
    private final Map<String, Term> options = new HashMap<>();
    private final Map<String, Position> origins = new HashMap<>();
    private final Map<Integer, Term> fitnesses = Collections.synchronizedMap(new TreeMap<>());
    private final Map<Integer, List<PayoffRow.Outcome>> lotteries = new ConcurrentHashMap<>();
    private final double outcomes;
    private final int firstLead;

    /** Sorted leads, if the game needs them, are inputs from {@code firstLead} on. */
    Game(Scope scope, Group players, Population.Game declared, int firstLead) {
        this.scope = scope;
        this.players = players;
        this.firstLead = firstLead;
        shares = scope.shares(players);
        tables = new Tables(scope, players, declared);
        contested = scope.whilePresent(scope.amount(players), tables.enough());
        entries = tables.payoffRows().stream()
                .flatMap(row -> row.entries().stream())
                .toList();
        highest = Term.largest(entries);
        lowest = Term.zero()
                .minus(Term.largest(entries.stream().map(Term.zero()::minus).toList()));
        outcomes = tables.payoffRows().stream().mapToDouble(PayoffRow::outcomes).sum();
        Population.Revision revision = declared.revision();
        rule = revision == null ? null : Rule.named(revision.rule());
        if (revision != null) {
            requireFinite(requireNonNull(declared.tables().get(Population.PAYOFF)));
            revision.options().forEach((name, formula) -> {
                boolean isRate = name.equals(ContinuousRule.RATE) || name.equals(ContinuousRule.EXPLORATION);
                origins.put(name, formula.at());
                options.put(
                        name,
                        scope.require(
                                isRate ? Requirement.Kind.RATE : Requirement.Kind.FINITE,
                                formula,
                                scope.amount(players),
                                scope.bind(formula)));
            });
        }
    }

    public Group players() {
        return players;
    }

    public Group opponents() {
        return tables.opponents();
    }

    public Tables tables() {
        return tables;
    }

    public int strategies() {
        return players.width();
    }

    /** How players revise, or null if strategies are only inherited. */
    public @Nullable Rule rule() {
        return rule;
    }

    /** Whether its rule, left to itself, rests just at Nash equilibria. */
    public boolean hasNashRule() {
        return rule instanceof ContinuousRule continuous && continuous.restsAtNash();
    }

    /** Whether its players, who may also explore, come to rest just at its Nash equilibria. */
    public boolean restsAtNash() {
        return hasNashRule() && option(ContinuousRule.EXPLORATION).is(0);
    }

    /** One of the rule's options, or 0 if the rule has no such option. */
    public Term option(String name) {
        return options.getOrDefault(name, Term.zero());
    }

    Collection<Term> options() {
        return options.values();
    }

    public List<Term> shares() {
        return shares;
    }

    /** The entries of the payoff's rows, row after row. */
    public List<Term> entries() {
        return entries;
    }

    public Term lowestPayoff() {
        return lowest;
    }

    /** From the lowest entry to the highest. */
    public Term payoffRange() {
        return highest.minus(lowest);
    }

    /** The largest difference between payoffs that is a tie. */
    public Term tie() {
        return Term.of(TIE).times(Term.apply(Op.LARGER, highest, Term.zero().minus(lowest)));
    }

    /** What a present player of each strategy expects to earn, which is what those who copy look at. */
    public List<Term> payoffs() {
        return tables.earnings(Population.PAYOFF);
    }

    /** What a player of one strategy would expect with each. It differs from {@link #payoffs} only without self-play. */
    public List<Term> prospects(int asker) {
        return tables.prospects(Population.PAYOFF, asker);
    }

    public Term meanPayoff() {
        return mean(Population.PAYOFF);
    }

    /** In continuous time, the attempts to revise per player and unit of fast time, apart from exploration. */
    public Term attempts() {
        return rule instanceof ContinuousRule continuous
                ? option(ContinuousRule.RATE).times(continuous.attempts(this))
                : Term.zero();
    }

    /** The value while there are players, and otherwise 0. */
    public Term whilePlayed(Term value) {
        return scope.whilePresent(scope.amount(players), value);
    }

    /** The value while there are both players and enough opponents, and otherwise 0. */
    public Term whileContested(Term value) {
        return scope.whilePresent(contested, value);
    }

    /** The values that the rule needs not to be negative. On counts each is NaN if it is. */
    public List<Term> fitnesses() {
        return List.copyOf(fitnesses.values());
    }

    /** The mean, over two separate contests, of what strategy {@code of} wins beyond strategy {@code over}, if anything. */
    Term lead(int of, int over) {
        if (sortsLeads()) {
            return new Term.Input(firstLead + over * strategies() + of);
        }
        List<Term> weighted = new ArrayList<>();
        for (PayoffRow.Outcome behind : lottery(over)) {
            for (PayoffRow.Outcome ahead : lottery(of)) {
                weighted.add(behind.chance()
                        .times(ahead.chance())
                        .times(Term.apply(Op.POSITIVE_PART, ahead.value().minus(behind.value()))));
            }
        }
        return Term.sum(weighted);
    }

    List<PayoffRow.Outcome> lottery(int strategy) {
        return lotteries.computeIfAbsent(strategy, tables::lottery);
    }

    boolean sortsLeads() {
        return rule instanceof Imitation && outcomes * outcomes > MAX_WRITTEN_OUT;
    }

    /** Whether the rates of switches can be summed over all contests. Only imitation in large groups cannot. */
    public boolean hasSummedSwitches() {
        return !(rule instanceof Imitation) || outcomes <= Limits.COMPOSITIONS;
    }

    int firstLead() {
        return firstLead;
    }

    /** How far one payoff is above another, if at all. The equations locate the kink, and counts ignore a tie. */
    Term excess(Term ahead, Term behind) {
        return scope.units == Scope.Units.COUNTS
                ? Term.apply(Op.POSITIVE_PART, ahead.minus(behind).minus(tie()))
                : Term.apply(Op.MAX, Term.zero(), ahead.minus(behind));
    }

    /** 1 if a payoff is as good as another. The equations slide along a tie, and so need no tolerance. */
    Term matches(Term payoff, Term other) {
        return Term.apply(Op.AT_LEAST, scope.units == Scope.Units.COUNTS ? payoff.plus(tie()) : payoff, other);
    }

    /** e to each power, less the largest of those that count, so that no weight overflows. */
    List<Term> exponentials(List<Term> exponents, boolean presentOnly) {
        if (scope.units == Scope.Units.SYMBOLS) {
            return exponents.stream()
                    .map(exponent -> Term.apply(Op.EXP, exponent))
                    .toList();
        }
        Term top = Term.largest(IntStream.range(0, strategies())
                .mapToObj(i -> presentOnly
                        ? Term.apply(Op.IF, shares.get(i), exponents.get(i), Term.of(-Double.MAX_VALUE))
                        : exponents.get(i))
                .toList());
        if (scope.units == Scope.Units.DENSITIES) {
            return exponents.stream()
                    .map(exponent -> Term.apply(Op.WEIGHT, exponent, top))
                    .toList();
        }
        return exponents.stream()
                .map(exponent -> Term.apply(Op.EXP, Term.apply(Op.MIN, exponent.minus(top), Term.zero())))
                .toList();
    }

    /** A strategy's fitness, which must not be negative while anyone plays it. A message points to the option. */
    Term fitness(int strategy, String option, String what, Term value) {
        return fitnesses.computeIfAbsent(strategy, key -> {
            String subject = what + " of "
                    + scope.layout.classes().get(players.from() + strategy).name();
            Formula origin = new Formula(new Expr.Literal(0), "", subject, requireNonNull(origins.get(option)));
            Term present = whileContested(shares.get(strategy));
            return scope.whilePresent(present, scope.require(Requirement.Kind.RATE, origin, present, value));
        });
    }

    /** The value, or the fallback if {@code test} is 0. */
    Term unlessZero(Term test, Term value, Term fallback) {
        return scope.units == Scope.Units.SYMBOLS ? value : Term.apply(Op.IF, test, value, fallback);
    }

    /** A part of a whole, which is 0 if the whole is. */
    Term share(Term part, Term whole) {
        return scope.share(part, whole);
    }

    Term named(String name, Term term) {
        return scope.named(name + "_" + players.name(), term);
    }

    Term mean(String table) {
        return named("mean_" + table, Term.dot(shares, tables.earnings(table)));
    }

    private void requireFinite(List<List<Formula>> formulas) {
        for (int row = 0; row < formulas.size(); row++) {
            List<Term> values = tables.payoffRows().get(row).entries();
            for (int i = 0; i < values.size(); i++) {
                if (!(values.get(i) instanceof Term.Constant && values.get(i).alwaysFinite())) {
                    Formula written = formulas.get(row).get(tables.isMatrix() ? i : 0);
                    String subject =
                            written.path() + (tables.isMatrix() ? "" : ", in one of the groups that can form,");
                    scope.require(
                            Requirement.Kind.FINITE,
                            new Formula(written.expr(), written.text(), subject, written.at()),
                            contested,
                            values.get(i));
                }
            }
        }
    }
}
