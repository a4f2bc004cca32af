package org.gtkriging.validation;

import org.gtkriging.data.Columns;
import org.gtkriging.data.Estimates;
import org.gtkriging.data.Targets;
import org.gtkriging.estimate.Estimator;
import org.gtkriging.estimate.Problem;

/**
 * Rescales an estimator's variances by the cross-validation errors around each target, so that they are wider on rough
 * ground and narrower on smooth. Predictions stay as they are. The factor is continuous in space, and depends on the
 * problem and the place alone. Thread-safe.
 */
public final class LocalUncertainty implements Estimator {
    private final Estimator estimator;
    private final Problem problem;
    private final Roughness roughness;

    /** Wraps an estimator of the problem that gives variances. */
    public LocalUncertainty(Estimator estimator, Problem problem) {
        this.estimator = estimator;
        this.problem = problem;
        roughness = new Roughness(problem);
    }

    @Override
    public Estimates estimate(Targets targets) {
        Estimates estimates = estimator.estimate(targets);
        roughness.rescale(targets.axes(), false, estimates.variances());
        return estimates;
    }

    /** A sample's own error has no part in its factor. */
    @Override
    public Estimates leaveOneOut(int[] samples) {
        Estimates estimates = estimator.leaveOneOut(samples);
        double[][] places = Columns.select(problem.index().samples().axes(), samples);
        roughness.rescale(places, true, estimates.variances());
        return estimates;
    }
}
