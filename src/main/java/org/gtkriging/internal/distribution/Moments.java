package org.gtkriging.internal.distribution;

/** The mean and the variance of a distribution. */
public record Moments(double mean, double variance) {
    static final Moments MISSING = new Moments(Double.NaN, Double.NaN);
}
