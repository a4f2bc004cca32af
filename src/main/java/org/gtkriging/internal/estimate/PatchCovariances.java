package org.gtkriging.internal.estimate;

import java.util.Objects;
import java.util.function.IntPredicate;
import org.gtkriging.internal.linalg.PanelMath;
import org.gtkriging.internal.local.LocalEstimator;
import org.gtkriging.internal.local.LocalModel;
import org.gtkriging.internal.neighbourhood.Patch;
import org.gtkriging.internal.neighbourhood.PatchCache;
import org.gtkriging.internal.problem.IsotropicSpace;
import org.gtkriging.internal.problem.KrigingProblem;
import org.gtkriging.internal.problem.LocalCovariance;
import org.jspecify.annotations.Nullable;

/** Gives each patch its covariance: that of the local model around it, or null for the one variogram. Thread-safe. */
final class PatchCovariances {
    /** About what the tables of a few bands take. */
    private static final int TABLE_BYTES = 5 << 20;

    private final KrigingProblem problem;
    private final @Nullable LocalModel model;
    private final IsotropicSpace space;

    /** For one thread. */
    interface Source {
        /** The patch's covariance, estimated without some input rows if those are given. */
        @Nullable
        LocalCovariance of(Patch patch, @Nullable IntPredicate leftOut);
    }

    PatchCovariances(KrigingProblem problem, PatchCache cache) {
        this.problem = problem;
        model = problem.model().local() == null
                ? null
                : cache.keep(
                        LocalModel.class,
                        problem.model(),
                        TABLE_BYTES,
                        () -> Objects.requireNonNull(LocalModel.of(problem)));
        space = new IsotropicSpace(problem);
    }

    Source source(PanelMath kernels) {
        LocalEstimator estimator = model == null ? null : model.estimator(kernels);
        return (patch, leftOut) -> estimator == null || patch.reach == null
                ? null
                : estimator.of(
                        space.position(patch.reach.centre(), problem.index().frame()), patch.reach.halves(), leftOut);
    }
}
