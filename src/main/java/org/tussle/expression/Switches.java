package org.tussle.expression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tussle.support.Lazy;
import org.tussle.support.Numbers;

/**
 * The surfaces on which terms jump or have a kink, from their tests, {@code min}, {@code max}, {@code abs}, {@code floor} and {@code mod}. With a
 * side chosen for each surface the terms are smooth, even a little past it.
 */
public final class Switches extends Branches {
    /** Sliding on more surfaces than this, in one formula that is not linear in them, is refused. */
    public static final int MAX_MIXED = Mixing.MAX_MIXED;

    /** Tests whose coefficients agree to this many digits are one surface. */
    private static final int SAME_DIGITS = 12;

    /** A floor jumps this much early, so that a value that rests on a whole number is clearly past the jump. */
    private static final double EARLY = 1e-9;

    public enum Side {
        BELOW,
        ABOVE,
        /** On the surface, in a mix of the two sides. */
        ON
    }

    /**
     * The terms on chosen sides. The share of time above each surface that is slid on is one more input.
     *
     * @param surfaces for each surface, the function that is positive above it
     */
    public record Locked(List<Term> terms, List<Term> surfaces) {}

    private final int inputs;
    private final int width;
    private final BitSet emptiable;
    private final boolean branches;
    private final List<Term> surfaces = new ArrayList<>();
    private final BitSet jumps = new BitSet();
    private final Map<Integer, BitSet> floors = new HashMap<>();
    private final Set<Term> stepwise = new HashSet<>();
    private final Map<Term, Term> wholeParts = new HashMap<>();
    private final Map<Object, Integer> known = new HashMap<>();

    /** The terms and then the surfaces, with each surface's side as an input after the others. */
    private final Program program;

    private final Lazy<Ties> ties;

    /**
     * Finds the surfaces.
     *
     * @param emptiable the inputs that can reach 0, so that what stops when they do may jump there
     */
    public Switches(List<Term> terms, int inputs, BitSet emptiable) {
        this.inputs = inputs;
        width = terms.size();
        this.emptiable = emptiable;
        Program natural = new Program(terms);
        branches = natural.uses(op -> op.jumps() || op.kinks());
        List<Term> all = new ArrayList<>(natural.rewritten((op, a, b, c) -> {
            Term plain = Algebra.apply(op, a, b, c);
            // What changes only when other surfaces are crossed needs none of its own, and may rest exactly on one.
            boolean steps = isStepwise(a) && isStepwise(b) && isStepwise(c);
            Term locked =
                    !steps && plain instanceof Operation kept && kept.op == op ? switched(op, a, b, plain) : plain;
            if (steps || op.compares() || op == Op.FLOOR) {
                stepwise.add(locked);
            }
            return locked;
        }));
        all.addAll(surfaces);
        program = new Program(all);
        ties = new Lazy<>(() -> new Ties(surfaces(), inputs));
    }

    public int count() {
        return surfaces.size();
    }

    /** Whether the terms may jump at a surface. At a kink they do not, so nothing slides along one. */
    public boolean jumpsAt(int surface) {
        return jumps.get(surface);
    }

    /** The inputs that are all 0 on a surface, if it is where they run out. */
    public BitSet emptiedAt(int surface) {
        return (BitSet) floors.getOrDefault(surface, new BitSet()).clone();
    }

    /** The functions that are positive above each surface, each with the surfaces inside it left free. */
    public List<Term> surfaces() {
        List<Term> free = new ArrayList<>();
        for (Term surface : surfaces) {
            free.add(Algebra.substitute(
                            List.of(surface),
                            i -> i < inputs
                                    ? new Term.Input(i)
                                    : Term.apply(Op.GREATER, free.get(i - inputs), Term.zero()))
                    .get(0));
        }
        return free;
    }

    /** Those inputs that {@code absent} holds are taken as 0. Returns null if too many surfaces are mixed. */
    public @Nullable Locked lock(List<Side> sides, BitSet absent) {
        List<Term> all = Algebra.substitute(program, i -> {
            if (i < inputs) {
                return absent.get(i) ? Term.zero() : new Term.Input(i);
            }
            Side side = sides.get(i - inputs);
            return side == Side.ON
                    ? new Term.Input(inputs + Collections.frequency(sides.subList(0, i - inputs), side))
                    : Term.of(side == Side.ABOVE ? 1 : 0);
        });
        BitSet on = slidOn(sides);
        if (on.stream().anyMatch(k -> isImplied(k, sides))) {
            all = on.cardinality() > MAX_MIXED
                    ? null
                    : Mixing.among(all, inputs, on.cardinality(), ties.get().corners(on));
        } else if (!on.isEmpty()) {
            all = Mixing.of(all, inputs);
        }
        return all == null ? null : new Locked(all.subList(0, width), all.subList(width, all.size()));
    }

    /**
     * Where surfaces that depend on one another meet, some combinations of sides cannot occur. Returns the nearest that
     * can, or with {@code slide} the sides that are on all of them.
     *
     * @param near the surfaces that the state is on
     * @param kept the one whose side must stay, or -1
     */
    public List<Side> consistent(List<Side> sides, BitSet near, int kept, boolean slide) {
        BitSet meeting = (BitSet) near.clone();
        meeting.and(jumps);
        List<Side> onAll = IntStream.range(0, count())
                .mapToObj(k -> meeting.get(k) ? Side.ON : Side.BELOW)
                .toList();
        Arrays.stream(meeting.stream().toArray())
                .filter(k -> !isImplied(k, onAll))
                .forEach(meeting::clear);
        int[] members = meeting.stream().toArray();
        if (members.length == 0 || members.length > 2 * MAX_MIXED) {
            return sides;
        }
        ToIntFunction<Integer> changes = corner -> IntStream.range(0, members.length)
                .map(j -> sides.get(members[j]) == ((corner >> j & 1) == 1 ? Side.BELOW : Side.ABOVE)
                        ? (members[j] == kept ? members.length : 1)
                        : 0)
                .sum();
        int corner = Collections.min(ties.get().corners(meeting), Comparator.comparingInt(changes));
        List<Side> repaired = new ArrayList<>(sides);
        IntStream.range(0, members.length)
                .forEach(j ->
                        repaired.set(members[j], slide ? Side.ON : (corner >> j & 1) == 1 ? Side.ABOVE : Side.BELOW));
        return repaired;
    }

    /** Whether the terms jump at a surface, and sliding on the others of these sides is sliding on it too. */
    public boolean isImplied(int surface, List<Side> sides) {
        BitSet others = slidOn(sides);
        others.clear(surface);
        return !others.isEmpty() && jumpsAt(surface) && ties.get().follows(surface, others);
    }

    private static BitSet slidOn(List<Side> sides) {
        BitSet on = new BitSet();
        IntStream.range(0, sides.size()).filter(k -> sides.get(k) == Side.ON).forEach(on::set);
        return on;
    }

    private boolean isStepwise(Term term) {
        return term instanceof Term.Constant || stepwise.contains(term);
    }

    private Term switched(Op op, Term a, Term b, Term plain) {
        return switch (op) {
            case WHILE_POSITIVE -> {
                BitSet amount = a.inputs();
                if (!amount.stream().allMatch(emptiable::get)
                        || coefficients(a, amount) == null
                        || Factoring.order(b, amount) > 0) {
                    yield plain;
                }
                Term side = above(a, Term.zero(), true);
                floors.put(side.inputs().nextSetBit(0) - inputs, amount);
                yield Term.apply(Op.IF, side, b, Term.zero());
            }
            case SQRT -> Term.apply(op, rootBase(a));
            case POWER ->
                b instanceof Term.Constant power && power.value() != Math.rint(power.value())
                        ? Term.apply(op, rootBase(a), b)
                        : plain;
            default -> Objects.requireNonNullElse(branches(op, a, b), plain);
        };
    }

    /**
     * All of a floor's jumps are one surface, above which the floor is even. Each side's formula has its own jumps half
     * way through the other side.
     */
    @Override
    protected Term floor(Term value) {
        Term half = value.times(Term.of(0.5));
        Term two = Term.of(2);
        return wholeParts.computeIfAbsent(
                value,
                key -> Term.apply(
                        Op.IF,
                        above(
                                Term.apply(Op.SIN, Term.of(Math.PI).times(value.plus(Term.of(EARLY)))),
                                Term.zero(),
                                true),
                        two.times(Term.apply(Op.FLOOR, half.plus(Term.of(0.25)))),
                        two.times(Term.apply(Op.FLOOR, half.minus(Term.of(0.25))))
                                .plus(Term.one())));
    }

    /** Just past a surface, or past running out, a branch may take the root of a negative number. */
    private Term rootBase(Term base) {
        boolean mayPassZero = base.neverNegative() ? readsEmptiable(base) : branches;
        return mayPassZero ? Term.apply(Op.LARGER, base, Term.zero()) : base;
    }

    private boolean readsEmptiable(Term term) {
        return term.inputs().intersects(emptiable);
    }

    @Override
    protected Term above(Term a, Term b, boolean jump) {
        if (a.is(0) && b.neverNegative() && !readsEmptiable(b)) {
            return Term.zero();
        }
        if (a.is(0) && b instanceof Operation difference && difference.op == Op.SUBTRACT) {
            return above(difference.arguments.get(1), difference.arguments.get(0), jump);
        }
        Term gap = a.minus(b);
        Key key = key(a, b, gap);
        Integer same = known.get(key.own());
        Integer opposite = known.get(key.reversed());
        int surface = same != null ? same : opposite != null ? opposite : surfaces.size();
        if (surface == surfaces.size()) {
            known.put(key.own(), surface);
            surfaces.add(gap);
        }
        jumps.set(surface, jump || jumps.get(surface));
        Term side = new Term.Input(inputs + surface);
        return same == null && opposite != null ? Term.apply(Op.NOT, side) : side;
    }

    private record Key(Object own, Object reversed) {}

    /** A plane is known by its coefficients, however it is written. Other surfaces are known by their two sides. */
    private static Key key(Term a, Term b, Term gap) {
        BitSet read = gap.inputs();
        double[] plane = coefficients(gap, read);
        if (plane == null) {
            return new Key(List.of(a, b), List.of(b, a));
        }
        double unit = Arrays.stream(plane)
                .map(Math::abs)
                .filter(size -> size > 0)
                .findFirst()
                .orElse(1);
        DoubleFunction<Object> key = sign -> List.of(
                read,
                Arrays.stream(plane)
                        .mapToObj(each -> Numbers.significant(sign * each / unit, SAME_DIGITS) + 0.0)
                        .toList());
        return new Key(key.apply(1), key.apply(-1));
    }

    /** The slopes and then the constant of a term that is linear, or else null. */
    private static double @Nullable [] coefficients(Term term, BitSet read) {
        Program program = new Program(List.of(term));
        List<Term> parts =
                new ArrayList<>(Derivatives.jacobian(program, read.stream().toArray()));
        parts.addAll(Algebra.substitute(program, i -> Term.zero()));
        boolean smooth = !program.uses(op -> op.precedence <= Op.LESS.precedence || op == Op.IF || op == Op.FLOOR);
        return smooth && parts.stream().allMatch(part -> part instanceof Term.Constant)
                ? parts.stream()
                        .mapToDouble(part -> ((Term.Constant) part).value())
                        .toArray()
                : null;
    }
}
