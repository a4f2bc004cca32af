package org.gtkriging.fit;

/** How free parameters are found. */
public enum FitMethod {
    /** What predicts best: {@link #REML} with weak priors, and without gross outliers. */
    AUTO,
    /** Least squares on the bins, each weighted by pairs / distance^2. */
    WLS,
    /** Least squares on the bins, all with the same weight. */
    OLS,
    /** Gaussian maximum likelihood. */
    ML,
    /** Restricted maximum likelihood, which allows for the mean having been estimated. */
    REML;

    boolean usesBins() {
        return this == WLS || this == OLS;
    }
}
