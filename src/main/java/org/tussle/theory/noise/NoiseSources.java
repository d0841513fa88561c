package org.tussle.theory.noise;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.SortedMap;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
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
final class NoiseSources {
    private final MeanField field;
    private final int[] present;

    NoiseSources(MeanField field, int[] present) {
        this.field = field;
        this.present = present;
    }

    /** Per unit time or, in discrete time, over a generation, with each stage's noise carried through the later ones. */
    RealMatrix at(double[] equilibrium) {
        if (field.dynamics() == Dynamics.FLOW) {
            return ofReactions(field.kinetics().eventsAndSwitches(), equilibrium);
        }
        RealMatrix noise = new Array2DRowRealMatrix(present.length, present.length);
        List<Reaction> moves = field.kinetics().fastEvents();
        Program round = new Program(field.revised());
        Program moving = new Program(field.after(moves));
        Jacobian ofMoves = new Jacobian(moving, present, equilibrium.length);
        Jacobian ofRound = new Jacobian(round, present, equilibrium.length);
        double[] state = equilibrium;
        for (int i = 0; i < field.rounds(); i++) {
            double[] next = round.interpreter().evaluate(state);
            noise = carried(noise, ofRound, state).add(ofRound(state, next));
            state = next;
            if (!moves.isEmpty()) {
                noise = carried(noise, ofMoves, state).add(ofReactions(moves, state));
                state = moving.interpreter().evaluate(state);
            }
        }
        return carried(noise, new Jacobian(new Program(field.slow()), present, state.length), state)
                .add(ofReactions(field.kinetics().events(), state));
    }

    private RealMatrix carried(RealMatrix noise, Jacobian stage, double[] state) {
        RealMatrix carry = new Array2DRowRealMatrix(
                Matrices.select(
                        stage.at(stage.program().interpreter(), state), present, Vectors.range(0, present.length)),
                false);
        return carry.multiply(noise).multiply(carry.transpose());
    }

    /** Poisson for each reaction, less what one individual's fates excluding each other takes away. */
    private RealMatrix ofReactions(List<Reaction> reactions, double[] state) {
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
        RealMatrix sum = new Array2DRowRealMatrix(noise, false);
        for (int c = 0; c < state.length; c++) {
            RealVector mean = new ArrayRealVector(fates[c], false);
            sum = state[c] > 0 && mean.getLInfNorm() > 0
                    ? sum.subtract(mean.outerProduct(mean).scalarMultiply(1 / state[c]))
                    : sum;
        }
        return sum.getSubMatrix(present, present);
    }

    /** A multinomial for each population that is redrawn. */
    private RealMatrix ofRound(double[] before, double[] after) {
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
        return new Array2DRowRealMatrix(noise, false).getSubMatrix(present, present);
    }
}
