package org.gtkriging.internal.validation;

import java.util.stream.IntStream;
import org.gtkriging.internal.data.Columns;
import org.gtkriging.internal.data.Estimates;
import org.gtkriging.internal.data.Samples;
import org.gtkriging.internal.distribution.Normal;

/** Samples, each with an estimate that was made without it. Where there is none, all that follows from it is NaN. */
public record Holdout(Samples samples, Estimates estimates) {
    public int size() {
        return samples.size();
    }

    /** Without the samples that only stand for lines. */
    public Holdout measured() {
        int[] kept = IntStream.range(0, size()).filter(samples::isMeasured).toArray();
        return kept.length == size()
                ? this
                : new Holdout(
                        samples.select(kept),
                        new Estimates(
                                Columns.select(estimates.predictions(), kept),
                                Columns.select(estimates.variances(), kept),
                                Columns.select(estimates.lagranges(), kept)));
    }

    /** Predicted minus measured. */
    public double error(int sample) {
        return estimates.predictions()[sample] - samples.values()[sample];
    }

    /** The variance that the error should have: the estimate's, and that of the measurement. */
    public double variance(int sample) {
        return estimates.variances()[sample] + samples.errorVariance(sample);
    }

    /** 1 if the sample lies within its 95 % interval, and otherwise 0. An interval of no width allows for rounding. */
    public double covered(int sample) {
        double allowed = variance(sample) == 0
                ? 1e-9 * Math.abs(samples.values()[sample])
                : Normal.Z_95 * Math.sqrt(variance(sample));
        return Double.isNaN(allowed) ? Double.NaN : Math.abs(error(sample)) <= allowed ? 1 : 0;
    }

    /** The error in standard deviations; NaN where the variance is missing or 0. */
    public double standardised(int sample) {
        return variance(sample) > 0 ? error(sample) / Math.sqrt(variance(sample)) : Double.NaN;
    }
}
