package org.tussle.report.export;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.tussle.expression.Branches;
import org.tussle.expression.Expr;
import org.tussle.expression.Infix;
import org.tussle.expression.Intervals;
import org.tussle.expression.Op;
import org.tussle.expression.Program;
import org.tussle.expression.Pulses;
import org.tussle.expression.Term;
import org.tussle.model.Regime;
import org.tussle.report.math.Equation;
import org.tussle.report.math.WrittenModel;
import org.tussle.scenario.Scenario;
import org.tussle.support.Bits;
import org.tussle.support.Numbers;

/** The times at which another program's solver must stop, so that it steps over nothing that the time brings about. */
final class Stops {
    /** Edges are located to this fraction of the run. The drivers keep their clock ten times as far from a stop. */
    private static final double RESOLUTION = 1e-13;

    private static final int MAX_STOPS = 10_000;
    private static final int MAX_SPANS = 200 * MAX_STOPS;

    /** What a form depends on. */
    private record Reads(boolean time, boolean state) {
        Reads and(Reads other) {
            return new Reads(time || other.time, state || other.state);
        }
    }

    private final Listing listing;
    private final Map<String, Expr> definitions = new HashMap<>();
    private final Map<String, Reads> reads = new HashMap<>();
    private final Set<Expr> switches = new LinkedHashSet<>();
    private final TreeSet<Double> edges = new TreeSet<>();
    private final TreeSet<Double> all = new TreeSet<>();
    private final double resolution;
    private double shortest = Double.POSITIVE_INFINITY;
    private int spans;

    /** A map has no steps to bound, and so no stops. */
    Stops(Listing listing) {
        this.listing = listing;
        resolution = RESOLUTION * listing.model.until();
        if (listing.discrete || !listing.isForced()) {
            return;
        }
        listing.variables().forEach(name -> reads.put(name, new Reads(false, true)));
        reads.put(Scenario.TIME, new Reads(true, false));
        for (Equation definition : listing.main.definitions()) {
            definitions.put(definition.name(), definition.right());
            reads.put(definition.name(), survey(definition.right()));
        }
        listing.main.results().forEach(result -> survey(result.right()));
        for (Regime regime : listing.model.regimes()) {
            findEdges(regime, regime.from(), regime.to());
            Binder terms = new Binder(regime, Term::apply);
            List<Term> rates = listing.main.results().stream()
                    .map(each -> terms.of(each.right()))
                    .toList();
            divide(new Pulses(rates, List.of(), Bits.all(1)), regime.from(), regime.to());
        }
    }

    /** In order, after the start and before the end. */
    List<Double> times() {
        return List.copyOf(all);
    }

    /** The shortest time between two edges, or in which a smooth rate can rise and fall. */
    double shortest() {
        return shortest;
    }

    /** Notes the jumps and kinks that depend on time alone. */
    private Reads survey(Expr form) {
        Reads none = new Reads(false, false);
        if (form instanceof Expr.Name name) {
            return reads.getOrDefault(name.name(), none);
        }
        List<Expr> parts = form.is(Op.IF)
                ? List.of(form.part(0).asTest(), form.part(1), form.part(2))
                : form.binding() == Expr.Binding.LOGIC
                        ? form.parts().stream().<Expr>map(Expr::asTest).toList()
                        : form.parts();
        List<Reads> each = parts.stream().map(this::survey).toList();
        Reads found = each.stream().reduce(none, Reads::and);
        boolean jumps = form instanceof Expr.Apply apply && apply.op().jumps();
        boolean kinks = form instanceof Expr.Apply apply && apply.op().kinks();
        if (found.time && !found.state && (jumps || kinks)) {
            switches.add(form);
        } else if (kinks && each.stream().filter(Reads::time).count() == 1) {
            // A clipped peak whose width depends on the densities is at least bracketed by its edges at the start.
            switches.add(form);
        } else if (found.time && jumps && !isGuard(form)) {
            throw listing.format.cannotHold(
                    "a jump that depends on both t and the densities, as in " + new Infix().value(form)
                            + ", since a solver could step over it",
                    "use 'tussle predict'");
        }
        return found;
    }

    /** Tussle's own test that a mean fitness or a total weight is above 0. */
    private boolean isGuard(Expr form) {
        return form.binding() == Expr.Binding.COMPARISON
                && form.part(0) instanceof Expr.Name name
                && form.part(1).equals(Expr.zero())
                && !listing.model.scenario().lets().containsKey(name.name());
    }

    /** The time is the one input. The densities are those of the start, or 1 for a class that is absent then. */
    private final class Binder {
        private final Regime regime;
        private final BiFunction<Op, Term[], Term> operations;
        private final Map<String, Term> known = new HashMap<>();

        Binder(Regime regime, BiFunction<Op, Term[], Term> operations) {
            this.regime = regime;
            this.operations = operations;
        }

        Term of(Expr form) {
            return form.bind(name -> meaning(name.name()), operations);
        }

        private Term meaning(String name) {
            Term term = known.get(name);
            if (term == null) {
                Expr definition = definitions.get(name);
                term = definition != null
                        ? of(definition)
                        : listing.model.isTime(name) ? new Term.Input(0) : Term.of(value(name, regime));
                known.put(name, term);
            }
            return term;
        }
    }

    private double value(String name, Regime regime) {
        if (listing.model.isPi(name)) {
            return Math.PI;
        }
        Double parameter = regime.parameters().getOrDefault(name, listing.parameters.get(name));
        return parameter != null
                ? parameter
                : listing.prediction.variables().stream()
                        .filter(each -> each.name().equals(name) && each.initial() > 0)
                        .mapToDouble(WrittenModel.Variable::initial)
                        .findFirst()
                        .orElse(1);
    }

    private void findEdges(Regime regime, double from, double to) {
        Span span = new Span(from, to);
        switches.forEach(new Binder(regime, span::settled)::of);
        if (!span.open) {
            return;
        }
        double middle = (from + to) / 2;
        if (++spans > MAX_SPANS) {
            throw tooMany();
        }
        if (to - from > resolution) {
            findEdges(regime, from, middle);
            findEdges(regime, middle, to);
            return;
        }
        double edge = roundest(middle);
        if (add(edge)) {
            shortest = Math.min(shortest, edges.isEmpty() ? shortest : edge - edges.last());
            edges.add(edge);
        }
    }

    private void divide(Pulses pulses, double from, double to) {
        double[] low = {from};
        double[] high = {to};
        // Next to a pole nothing is ever smooth enough, so the division ends well above the resolution.
        if (to - from > Math.sqrt(RESOLUTION) * listing.model.until() / MAX_STOPS
                && pulses.couldHideIn(low, high, low, high)) {
            double middle = (from + to) / 2;
            add(middle);
            shortest = Math.min(shortest, middle - from);
            divide(pulses, from, middle);
            divide(pulses, middle, to);
        }
    }

    /** Whether the time is a new one. */
    private boolean add(double time) {
        double near = 4 * resolution;
        if (time < near
                || time > listing.model.until() - near
                || !all.subSet(time - near, time + near).isEmpty()) {
            return false;
        }
        all.add(time);
        if (all.size() > MAX_STOPS) {
            throw tooMany();
        }
        return true;
    }

    /** So that an edge at 0.3 is written as 0.3. */
    private double roundest(double time) {
        return IntStream.rangeClosed(1, 15)
                .mapToDouble(digits -> Numbers.significant(time, digits))
                .filter(each -> Math.abs(each - time) <= resolution)
                .findFirst()
                .orElse(time);
    }

    private RuntimeException tooMany() {
        return listing.format.cannotHold(
                "rates that change with t so often that a solver needs over " + MAX_STOPS + " stops", "lower --until");
    }

    /** Replaces each switch by the side that it keeps throughout a span, so that what depends on it is exact. */
    private static final class Span extends Branches {
        private final double[] from;
        private final double[] to;

        /** Whether some switch may change sides. */
        boolean open;

        Span(double from, double to) {
            this.from = new double[] {from};
            this.to = new double[] {to};
        }

        Term settled(Op op, Term[] arguments) {
            Term chosen = branches(op, arguments[0], arguments[arguments.length - 1]);
            return chosen != null
                    ? chosen
                    : op.jumps() ? constant(Term.apply(op, arguments)) : Term.apply(op, arguments);
        }

        @Override
        protected Term above(Term a, Term b, boolean jump) {
            return constant(Term.apply(Op.GREATER, a, b));
        }

        @Override
        protected Term floor(Term value) {
            return constant(Term.apply(Op.FLOOR, value));
        }

        private Term constant(Term step) {
            if (open || step instanceof Term.Constant) {
                return step;
            }
            Intervals bounds = new Intervals(new Program(List.of(step))).over(from, to);
            // A step is a whole number, whatever the bounds' rounding.
            open = Math.rint(bounds.low(0)) < Math.rint(bounds.high(0));
            return open ? step : Term.of(Math.rint(bounds.low(0)));
        }
    }
}
