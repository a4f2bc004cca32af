package org.gtkriging.internal.fit;

/** How the free parameters of a variogram model are estimated. */
public enum FitMethod {
    /** {@link #REML} with weak priors, and without gross outliers. */
    AUTO,
    /** Least squares on the bins, each weighted by pairs / distance^2. */
    WLS,
    /** Least squares on the bins, all with the same weight. */
    OLS,
    /** Gaussian maximum likelihood. */
    ML,
    /** Restricted maximum likelihood, which allows for the mean having been estimated. */
    REML;

    /** For people to read, after "fitted by". */
    public String describe() {
        return switch (this) {
            case AUTO, REML -> "restricted maximum likelihood";
            case WLS -> "weighted least squares";
            case OLS -> "ordinary least squares";
            case ML -> "maximum likelihood";
        };
    }

    public boolean usesBins() {
        return this == WLS || this == OLS;
    }
}
