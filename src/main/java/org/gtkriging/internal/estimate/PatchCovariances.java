package org.gtkriging.internal.estimate;

import java.util.function.IntPredicate;
import org.gtkriging.internal.local.LocalEstimator;
import org.gtkriging.internal.local.LocalModel;
import org.gtkriging.internal.neighbourhood.PatchCache;
import org.gtkriging.internal.problem.IsotropicSpace;
import org.gtkriging.internal.problem.KrigingProblem;
import org.gtkriging.internal.problem.LocalCovariance;
import org.jspecify.annotations.Nullable;

/** Gives each patch its covariance: that of the local model around it, or null for the one variogram. Thread-safe. */
final class PatchCovariances {
    private final KrigingProblem problem;
    private final @Nullable LocalModel model;
    private final IsotropicSpace space;

    /** For one thread. */
    interface Source {
        /** The patch's covariance, estimated without some input rows if those are given. */
        @Nullable
        LocalCovariance of(PatchCache.Patch patch, @Nullable IntPredicate leftOut);
    }

    PatchCovariances(KrigingProblem problem) {
        this.problem = problem;
        model = LocalModel.of(problem);
        space = new IsotropicSpace(problem);
    }

    Source source() {
        LocalEstimator estimator = model == null ? null : model.estimator();
        return (patch, leftOut) -> estimator == null || patch.reach == null
                ? null
                : estimator.of(
                        space.position(patch.reach.centre(), problem.index().frame()), patch.reach.halves(), leftOut);
    }
}
