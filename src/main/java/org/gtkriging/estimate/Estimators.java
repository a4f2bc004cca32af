package org.gtkriging.estimate;

import org.gtkriging.data.Workers;

/** Chooses the fast path for a neighbourhood. */
public final class Estimators {
    private Estimators() {}

    /**
     * An estimator that gives the plain solver's results.
     *
     * @param withVariance false if only predictions are needed; variances and Lagrange terms may then be NaN
     */
    public static Estimator kriging(
            Problem problem, Neighbourhood neighbourhood, boolean withVariance, Incidents incidents, Workers workers) {
        Neighbourhood resolved = neighbourhood.resolve(problem);
        return new PlainKriging(
                problem,
                resolved.kind() == Neighbourhood.Kind.SMOOTH ? Neighbourhood.nearest(32) : resolved,
                incidents);
    }
}
