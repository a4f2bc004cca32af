package org.gtkriging.estimate;

import java.util.List;
import org.gtkriging.data.Workers;
import org.gtkriging.search.SampleIndex;
import org.gtkriging.variogram.CompiledModel;

/**
 * What the threads of one estimator share. Immutable, but for the counts.
 *
 * @param models of the first variable and then, for cokriging, the cross model and that of the second
 */
record Setup(
        Problem problem,
        List<CompiledModel> models,
        boolean withVariance,
        Incidents incidents,
        Kernels kernels,
        Workers workers) {
    /** Lets a cancellation take effect. */
    void pulse() {
        workers.pulse();
    }

    static Setup of(Problem problem, boolean withVariance, Incidents incidents, Kernels kernels, Workers workers) {
        SampleIndex index = problem.index();
        double longest = 4 * (index.diameter() > 0 ? index.diameter() : 1);
        double shortest = longest / (64.0 * (16 + index.size()));
        List<CompiledModel> models = problem.models().stream()
                .map(model -> CompiledModel.exact(model, index.frame(), shortest, longest))
                .toList();
        return new Setup(problem, models, withVariance, incidents, kernels, workers);
    }
}
