package org.gtkriging.internal.system;

import java.util.List;
import org.gtkriging.internal.concurrent.Workers;
import org.gtkriging.internal.data.Targets;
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
    /** From about so many samples on, costly systems are enough to repay compiling vector code. */
    private static final int MANY_SAMPLES = 5000;

    /**
     * The same for {@link DenseSolver#solveAll} with these targets. Where that works in rows, the kernels only factor the
     * systems, and the plain ones are quicker unless those are many and costly.
     */
    public SolverContext forPatches(Targets targets, boolean costly) {
        boolean inRows = targets.blocks() == null
                && models.size() == 1
                && problem.index().frame().barriers() == null;
        return inRows && !(costly && problem.index().size() >= MANY_SAMPLES) ? withKernels(PanelMath.PLAIN) : this;
    }

    public SolverContext withKernels(PanelMath others) {
        return new SolverContext(problem, models, withVariance, incidents, others, workers);
    }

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
        return new SolverContext(problem, compile(problem), withVariance, incidents, kernels, workers);
    }

    /** The models, tabulated for the distances among the samples. */
    public static List<CompiledModel> compile(KrigingProblem problem) {
        SampleIndex index = problem.index();
        double longest = 4 * (index.diameter() > 0 ? index.diameter() : 1);
        double shortest = longest / (64.0 * (16 + index.size()));
        return problem.models().stream()
                .map(model -> CompiledModel.exact(model, index.frame(), shortest, longest))
                .toList();
    }
}
