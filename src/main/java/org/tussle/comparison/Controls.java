package org.tussle.comparison;

import java.util.List;
import java.util.Optional;
import org.tussle.theory.Curve;

/** Further work that can show why runs disagree with a prediction. Each is done only if it is asked for. */
public interface Controls {
    /** How many times as fast the faster game is, and as large the larger population. */
    int FACTOR = 100;

    /** The complete model with a much faster game, if there is a game and it can be solved. */
    Optional<Curve> fasterGame();

    /** The verdicts on the same individuals in one patch, if there are patches. */
    Optional<List<Judgement>> mixed();

    /** The verdicts on the exact engine, if the runs had a fixed step. */
    Optional<List<Judgement>> exact();

    /** The verdicts on a much larger mixed population, if they can be had soon. */
    Optional<List<Judgement>> larger();
}
