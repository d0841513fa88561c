package org.tussle.model;

import java.util.Arrays;

/**
 * A harvest and then a release, at one moment and in every patch.
 *
 * @param survival for each class, the chance that a member is left
 * @param densities what is then added to each class
 * @param counts the same in individuals
 */
public record Intervention(double at, double[] survival, double[] densities, double[] counts) {
    public boolean removes() {
        return Arrays.stream(survival).anyMatch(chance -> chance < 1);
    }

    public boolean adds() {
        return Arrays.stream(densities).anyMatch(density -> density > 0);
    }
}
