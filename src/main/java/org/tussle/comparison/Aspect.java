package org.tussle.comparison;

import org.tussle.support.Worded;

/** One way in which runs can differ from a prediction. A prediction agrees only if it does in all that apply. */
public enum Aspect implements Worded {
    /** Each population's density, over the whole run. */
    TOTALS,
    /** The same over the second half, on that half's own scale, so that a high start hides nothing. */
    LATE,
    /** Each strategy's density. */
    STRATEGIES
}
