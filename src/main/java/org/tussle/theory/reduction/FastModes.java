package org.tussle.theory.reduction;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.tussle.expression.Term;
import org.tussle.theory.equations.Dynamics;
import org.tussle.theory.equations.EquationSystem;
import org.tussle.theory.equations.Total;
import org.tussle.theory.equilibria.Linearizer;
import org.tussle.theory.equilibria.Mode;

/** The modes of the fast process at a rest point, with the slow variables held. An empty pool's shares have none. */
final class FastModes implements Function<double[], List<Mode>> {
    private final ShareVariables variables;
    private final Dynamics dynamics;
    private final List<Term> fast;
    private final BitSet live;
    private final Map<BitSet, Linearizer> byMoving = new HashMap<>();

    /** {@code live} are the classes that can be present. */
    FastModes(ShareVariables variables, Dynamics dynamics, List<Term> fast, BitSet live) {
        this.variables = variables;
        this.dynamics = dynamics;
        this.fast = fast;
        this.live = live;
    }

    @Override
    public List<Mode> apply(double[] state) {
        BitSet moving = variables.shares();
        moving.and(live);
        List<BitSet> pools = variables.pools();
        IntStream.range(0, pools.size())
                .filter(p -> state[variables.classes() + p] == 0)
                .forEach(p -> moving.andNot(pools.get(p)));
        return moving.isEmpty()
                ? List.of()
                : byMoving.computeIfAbsent(moving, this::linearizer)
                        .at(state, 0, moving)
                        .modes();
    }

    /** Each variable that does not move is a conserved total of its own, and so has no mode. */
    private Linearizer linearizer(BitSet moving) {
        int size = variables.size();
        List<Term> changes = variables.shareChanges(fast, dynamics);
        List<Term> terms = new ArrayList<>();
        List<Total> totals = new ArrayList<>(variables.simplices());
        for (int i = 0; i < size; i++) {
            int own = i;
            terms.add(dynamics.ofChange(moving.get(i) ? changes.get(i) : Term.zero(), new Term.Input(i)));
            if (!moving.get(i)) {
                totals.add(Total.ofMembers(size, j -> j == own));
            }
        }
        return new Linearizer(EquationSystem.conserving(dynamics, terms, totals));
    }
}
