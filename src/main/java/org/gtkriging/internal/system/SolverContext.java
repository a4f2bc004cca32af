package org.gtkriging.internal.system;

import java.util.List;
import org.gtkriging.internal.concurrent.Workers;
import org.gtkriging.internal.linalg.PanelMath;
import org.gtkriging.internal.problem.KrigingProblem;
import org.gtkriging.internal.search.SampleIndex;
import org.gtkriging.internal.variogram.CompiledModel;

/**
 * What the threads of one estimator share. Immutable, but for the counts.
 *
 * @param models of the first variable and then, for cokriging, the cross model and that of the second
 */
public record SolverContext(
        KrigingProblem problem,
        List<CompiledModel> models,
        boolean withVariance,
        SolverFallbacks incidents,
        PanelMath kernels,
        Workers workers) {
    /** Lets a cancellation take effect. */
    public void pulse() {
        workers.pulse();
    }

    public static SolverContext of(
            KrigingProblem problem,
            boolean withVariance,
            SolverFallbacks incidents,
            PanelMath kernels,
            Workers workers) {
        SampleIndex index = problem.index();
        double longest = 4 * (index.diameter() > 0 ? index.diameter() : 1);
        double shortest = longest / (64.0 * (16 + index.size()));
        List<CompiledModel> models = problem.models().stream()
                .map(model -> CompiledModel.exact(model, index.frame(), shortest, longest))
                .toList();
        return new SolverContext(problem, models, withVariance, incidents, kernels, workers);
    }
}
