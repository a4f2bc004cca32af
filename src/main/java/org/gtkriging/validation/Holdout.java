package org.gtkriging.validation;

import org.gtkriging.data.Estimates;
import org.gtkriging.data.Samples;

/** Samples, each with an estimate that was made without it. Where there is none, all that follows from it is NaN. */
public record Holdout(Samples samples, Estimates estimates) {
    public int size() {
        return samples.size();
    }

    /** Predicted minus measured. */
    public double error(int sample) {
        return estimates.predictions()[sample] - samples.values()[sample];
    }

    /** The variance that the error should have: the estimate's, and that of the measurement. */
    public double variance(int sample) {
        return estimates.variances()[sample] + samples.errorVariance(sample);
    }

    /** The error in standard deviations; NaN where the variance is missing or 0. */
    public double standardised(int sample) {
        return variance(sample) > 0 ? error(sample) / Math.sqrt(variance(sample)) : Double.NaN;
    }
}
