package org.tussle.theory.noise;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.SortedMap;
import org.tussle.expression.Conditioning;
import org.tussle.expression.Jacobian;
import org.tussle.expression.Program;
import org.tussle.model.Game;
import org.tussle.numerics.Matrices;
import org.tussle.numerics.Vectors;
import org.tussle.reaction.Group;
import org.tussle.reaction.Reaction;
import org.tussle.theory.equations.Dynamics;
import org.tussle.theory.equations.MeanField;

/** The covariance that chance adds to the densities, at a size of 1, from the same reactions that the engines fire. */
record NoiseSources(MeanField field, int[] present) {

    /** Per unit time or, in discrete time, over a generation, with each stage's noise carried through the later ones. */
    double[][] at(double[] equilibrium) {
        if (field.dynamics() == Dynamics.FLOW) {
            return ofReactions(field.kinetics().eventsAndSwitches(), equilibrium);
        }
        double[][] noise = new double[present.length][present.length];
        List<Reaction> moves = field.kinetics().fastEvents();
        Program round = new Program(field.revised());
        Program moving = new Program(field.after(moves));
        Jacobian ofMoves = new Jacobian(moving, present, equilibrium.length);
        Jacobian ofRound = new Jacobian(round, present, equilibrium.length);
        double[] state = equilibrium;
        for (int i = 0; i < field.rounds(); i++) {
            double[] next = round.interpreter().evaluate(state);
            noise = after(noise, ofRound, state, ofRound(state, next));
            state = next;
            if (!moves.isEmpty()) {
                noise = after(noise, ofMoves, state, ofReactions(moves, state));
                state = moving.interpreter().evaluate(state);
            }
        }
        Jacobian ofEvents = new Jacobian(new Program(field.slow()), present, state.length);
        return after(noise, ofEvents, state, ofReactions(field.kinetics().events(), state));
    }

    /** The noise after a stage: what it carries on, and what it adds. */
    private double[][] after(double[][] noise, Jacobian stage, double[] state, double[][] added) {
        double[][] slopes = stage.at(stage.program().interpreter(), state);
        double[][] carry = Matrices.select(slopes, present, Vectors.range(0, present.length));
        return Matrices.plus(Matrices.carried(carry, noise), 1, added);
    }

    /** Poisson for each reaction, less what one individual's fates excluding each other takes away. */
    private double[][] ofReactions(List<Reaction> reactions, double[] state) {
        Program propensities = new Program(Conditioning.improve(Reaction.propensities(reactions)));
        double[] rates = (field.kinetics().revisions().switchesAreWrittenOut()
                        ? propensities.interpreter()
                        : field.kinetics().revisions().evaluators(propensities).get())
                .evaluate(state);
        double[][] noise = new double[state.length][state.length];
        double[][] fates = new double[state.length][state.length];
        for (int j = 0; j < reactions.size(); j++) {
            Reaction reaction = reactions.get(j);
            double rate = Math.abs(rates[j]);
            SortedMap<Integer, Integer> change = reaction.stoichiometry();
            change.forEach((row, a) -> {
                change.forEach((column, b) -> noise[row][column] += rate * a * b);
                if (reaction.kind() == Reaction.Kind.FATE) {
                    fates[requireNonNull(reaction.actor()).from()][row] += rate * a;
                }
            });
        }
        double[][] sum = Matrices.select(noise, present, present);
        for (int c : Vectors.positive(state).stream().toArray()) {
            double[] mean = Vectors.select(fates[c], present);
            double[][] square = Matrices.of(mean.length, mean.length, (i, j) -> mean[i] * mean[j]);
            sum = Vectors.norm(mean) > 0 ? Matrices.plus(sum, -1 / state[c], square) : sum;
        }
        return sum;
    }

    /** A multinomial for each population that is redrawn. */
    private double[][] ofRound(double[] before, double[] after) {
        double[][] noise = new double[after.length][after.length];
        for (Game game : field.kinetics().games()) {
            Group players = game.players();
            if (players.sum(before) > 0 && game.opponents().sum(before) > 0) {
                players.classes()
                        .forEach(a -> players.classes()
                                .forEach(b -> noise[a][b] =
                                        (a == b ? after[a] : 0) - after[a] * after[b] / players.sum(before)));
            }
        }
        return Matrices.select(noise, present, present);
    }
}
