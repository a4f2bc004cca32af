package org.gtkriging.internal.fit;

import org.gtkriging.internal.likelihood.VecchiaOrdering;

/**
 * How much work the optimiser spends for each {@link FitMethod}. The numbers are round ones that trade time for
 * precision; ModelSelectionTest, VecchiaLikelihoodTest and LeastSquaresTest check the fits that they give.
 *
 * @param ordering that of the likelihood; least squares uses it only to check its result
 * @param tolerance the fall in deviance that is not worth another step
 * @param guesses how many starting ranges are looked at
 * @param descents how many of the best of those are followed downhill
 */
record OptimiserSettings(
        VecchiaOrdering ordering, double tolerance, boolean withPriors, int guesses, int descents, int mostSteps) {
    static final OptimiserSettings QUICK =
            new OptimiserSettings(new VecchiaOrdering(200, 2000, 30), 0.2, true, 12, 2, 25);
    static final OptimiserSettings THOROUGH =
            new OptimiserSettings(new VecchiaOrdering(500, 5000, 50), 1e-3, false, 12, 3, 100);
    static final OptimiserSettings BINS = new OptimiserSettings(QUICK.ordering, QUICK.tolerance, false, 24, 6, 300);

    static OptimiserSettings of(FitMethod method) {
        return switch (method) {
            case AUTO -> QUICK;
            case ML, REML -> THOROUGH;
            case WLS, OLS -> BINS;
        };
    }

    /** Enough for a Matern structure, whose likelihood has no ripples to get caught in. */
    OptimiserSettings withOneDescent() {
        return new OptimiserSettings(ordering, tolerance, withPriors, 3, 1, mostSteps);
    }
}
