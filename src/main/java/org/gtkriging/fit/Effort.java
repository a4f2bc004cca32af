package org.gtkriging.fit;

/**
 * How hard a method searches.
 *
 * @param conditioning the likelihood's; least squares uses it only to check its result
 * @param tolerance the fall in deviance that is not worth another step
 * @param guesses how many starting ranges are looked at
 * @param descents how many of the best of those are followed downhill
 */
record Effort(
        Conditioning conditioning, double tolerance, boolean withPriors, int guesses, int descents, int mostSteps) {
    static final Effort QUICK = new Effort(new Conditioning(200, 2000, 30), 0.2, true, 12, 2, 25);
    static final Effort THOROUGH = new Effort(new Conditioning(500, 5000, 50), 1e-3, false, 12, 3, 100);
    static final Effort BINS = new Effort(QUICK.conditioning, QUICK.tolerance, false, 24, 6, 300);

    static Effort of(FitMethod method) {
        return switch (method) {
            case AUTO -> QUICK;
            case ML, REML -> THOROUGH;
            case WLS, OLS -> BINS;
        };
    }

    /** Enough for a Matern structure, whose likelihood has no ripples to get caught in. */
    Effort withOneDescent() {
        return new Effort(conditioning, tolerance, withPriors, 3, 1, mostSteps);
    }
}
