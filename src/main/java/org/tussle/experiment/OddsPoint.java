package org.tussle.experiment;

import java.util.List;
import org.tussle.model.Ending;

/**
 * The odds at one point of a sweep.
 *
 * @param compete whether a row is of coming before the others
 */
public record OddsPoint(String error, Ending.Kind kind, boolean compete, List<Odds.Row> rows, List<Odds.Row> risks)
        implements SweepPoint {
    static OddsPoint failed(String error) {
        return new OddsPoint(error, Ending.Kind.DECLARED, false, List.of(), List.of());
    }
}
