package org.gtkriging.internal.empirical;

import org.jspecify.annotations.Nullable;

/**
 * How pairs of samples become an empirical variogram. Distances follow the surface, in the frame's unit.
 *
 * @param cutoff the longest distance; null for a third of the data's diagonal
 * @param lag the width of a bin; null for a fifteenth of the cutoff
 * @param minPairs bins with fewer pairs are left out of a fit
 * @param direction only pairs along this azimuth, in degrees; null for all
 * @param angleTolerance how many degrees a pair may lie off that direction
 */
public record Binning(
        Estimator estimator,
        @Nullable Double cutoff,
        @Nullable Double lag,
        int minPairs,
        @Nullable Double direction,
        double angleTolerance) {
    public static final Binning DEFAULT = new Binning(Estimator.MATHERON, null, null, 1, null, 22.5);

    /** How a bin's differences dz become gamma. */
    public enum Estimator {
        /** mean(dz^2) / 2. */
        MATHERON,
        /** Cressie and Hawkins: mean(sqrt|dz|)^4 / (2 (0.457 + 0.494 / N)), which outliers move less. */
        CRESSIE
    }

    public Binning with(Estimator other) {
        return new Binning(other, cutoff, lag, minPairs, direction, angleTolerance);
    }

    public Binning along(@Nullable Double azimuth, double tolerance) {
        return new Binning(estimator, cutoff, lag, minPairs, azimuth, tolerance);
    }
}
