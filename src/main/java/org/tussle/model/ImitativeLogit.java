package org.tussle.model;

import java.util.List;
import org.tussle.expression.Term;

/** Copying a peer, favouring the successful: the "smoothed best response". */
final class ImitativeLogit implements ContinuousRule {
    @Override
    public String name() {
        return "imitative-logit";
    }

    @Override
    public Switching switching(Game game) {
        List<Term> weights = game.logitWeights(true);
        Term total = game.named("total_weight", Term.dot(game.shares(), weights));
        return (from, to) -> game.shares().get(to).times(weights.get(to)).over(total);
    }

    @Override
    public int revise(Player player) {
        return player.drawByLogit(true);
    }
}
