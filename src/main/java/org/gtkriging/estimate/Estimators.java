package org.gtkriging.estimate;

import org.gtkriging.data.Estimates;
import org.gtkriging.data.Targets;
import org.gtkriging.data.Workers;

/** Chooses the fast path for a neighbourhood. */
public final class Estimators {
    private Estimators() {}

    /**
     * An estimator that gives the plain solver's results, for one run: it reports to the workers and heeds their
     * cancellation.
     *
     * @param withVariance false if only predictions are needed; variances and Lagrange terms may then be NaN
     */
    public static Estimator kriging(
            Problem problem, Neighbourhood neighbourhood, boolean withVariance, Incidents incidents, Workers workers) {
        return kriging(problem, neighbourhood, withVariance, incidents, workers, PatchMemory.NONE);
    }

    /** The same, with what earlier runs on this very problem have solved. */
    public static Estimator kriging(
            Problem problem,
            Neighbourhood neighbourhood,
            boolean withVariance,
            Incidents incidents,
            Workers workers,
            PatchMemory memory) {
        return kriging(
                Setup.of(problem.solvable(), withVariance, incidents, Kernels.BEST, workers),
                neighbourhood.resolve(problem),
                problem.isCertain(),
                memory);
    }

    static Estimator kriging(Setup setup, Neighbourhood resolved, boolean certain, PatchMemory memory) {
        Problem problem = setup.problem();
        // Leaving one out has to leave enough as well.
        boolean plenty = problem.index().size() > resolved.minimum();
        boolean unlimited = !resolved.hasRadius()
                && (resolved.kind() == Neighbourhood.Kind.ALL
                        || (resolved.sectors() == 1 && resolved.limit() >= problem.pointCount()));
        Estimator estimator;
        if (plenty && resolved.kind() == Neighbourhood.Kind.SMOOTH) {
            estimator = new SmoothKriging(setup, memory);
        } else if (plenty && unlimited) {
            estimator = new AllKriging(setup, setup.workers());
        } else {
            estimator = new NearestKriging(setup, resolved);
        }
        return certain ? new Certain(estimator) : estimator;
    }

    /** Keeps an estimator's predictions, and gives them no variance. */
    private record Certain(Estimator inner) implements Estimator {
        @Override
        public Estimates estimate(Targets targets) {
            return withoutVariance(inner.estimate(targets));
        }

        @Override
        public Estimates leaveOneOut(int[] samples) {
            return withoutVariance(inner.leaveOneOut(samples));
        }

        private static Estimates withoutVariance(Estimates estimates) {
            for (int i = 0; i < estimates.size(); i++) {
                if (!Double.isNaN(estimates.predictions()[i])) {
                    estimates.set(i, estimates.predictions()[i], 0, 0);
                }
            }
            return estimates;
        }
    }
}
