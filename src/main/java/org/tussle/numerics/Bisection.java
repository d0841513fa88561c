package org.tussle.numerics;

import java.util.function.DoublePredicate;

/** Narrows down where a test turns true, by halving. It fails at {@code low} and passes at {@code high}. */
public record Bisection(double low, double high) {
    public Bisection halved(int times, DoublePredicate test) {
        double middle = (low + high) / 2;
        if (times == 0 || !(low < high)) {
            return this;
        }
        return (test.test(middle) ? new Bisection(low, middle) : new Bisection(middle, high)).halved(times - 1, test);
    }
}
