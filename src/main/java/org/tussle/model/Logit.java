package org.tussle.model;

import java.util.List;
import org.tussle.expression.Term;

/** A noisy best reply, which can bring back a strategy that nobody plays. */
final class Logit implements ContinuousRule {
    @Override
    public String name() {
        return "logit";
    }

    @Override
    public Switching switching(Game game) {
        List<Term> weights = game.logitWeights(false);
        Term total = game.named("total_weight", Term.sum(weights));
        return (from, to) -> weights.get(to).over(total);
    }

    @Override
    public int revise(Player player) {
        return player.drawByLogit(false);
    }
}
