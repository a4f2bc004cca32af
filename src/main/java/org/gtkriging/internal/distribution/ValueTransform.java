package org.gtkriging.internal.distribution;

/**
 * The map from measured values to the values that are kriged, and from a normally distributed estimate back to a result.
 * The defaults are those of a transform that needs no way back.
 */
public interface ValueTransform {
    ValueTransform NONE = value -> value;

    /** The value as it is kriged; not finite outside the transform's domain. */
    double forward(double value);

    /** The inverse of {@link #forward}: a sample's value in the unit of results. */
    default double back(double kriged) {
        return kriged;
    }

    /** No result is lower than this. */
    default double floor() {
        return Double.NEGATIVE_INFINITY;
    }

    /** A quantile or a simulated value in the unit of results. */
    default double result(double kriged) {
        return Math.max(floor(), back(kriged));
    }

    /** The prediction and its error's variance in the unit of results, from an estimate and its Lagrange term. */
    default Moments moments(double kriged, double variance, double lagrange) {
        return new Moments(kriged, variance);
    }

    /** Whether values up to this one are so small that rounding blurs their transforms. */
    default boolean losesDigits(double highest) {
        return false;
    }

    /** The continuous ranked probability score (Gneiting and Raftery 2007) of an estimate, in the unit of results. */
    default double crps(double measured, double kriged, double deviation) {
        double z = (measured - kriged) / deviation;
        return deviation * (z * (2 * Normal.cdf(z) - 1) + 2 * Normal.density(z) - 1 / Math.sqrt(Math.PI));
    }

    /** Whether {@link #back} is other than the identity, so that a prediction depends on its variance. */
    default boolean isNonlinear() {
        return false;
    }

    /** What is kriged, for people to read. */
    default String subject() {
        return "the value";
    }

    /** Its unit, for people to read. */
    default String unit() {
        return "the values' unit";
    }
}
