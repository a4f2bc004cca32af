package org.gtkriging.internal.validation;

import org.gtkriging.internal.data.Columns;
import org.gtkriging.internal.data.Estimates;
import org.gtkriging.internal.data.Targets;
import org.gtkriging.internal.estimate.Estimator;
import org.gtkriging.internal.problem.KrigingProblem;

/**
 * Rescales an estimator's variances by the cross-validation errors around each target, so that they are wider on rough
 * ground and narrower on smooth. The Lagrange term, which is in the same unit, is rescaled too. Predictions stay as they are. The factor is continuous in space, and depends on the
 * problem and the place alone. Thread-safe.
 */
public final class LocalUncertainty implements Estimator {
    private final Estimator estimator;
    private final KrigingProblem problem;
    private final LocalErrorRatio roughness;

    /** Wraps an estimator of the problem that gives variances. */
    public LocalUncertainty(Estimator estimator, KrigingProblem problem) {
        this.estimator = estimator;
        this.problem = problem;
        roughness = new LocalErrorRatio(problem);
    }

    @Override
    public Estimates estimate(Targets targets) {
        Estimates estimates = estimator.estimate(targets);
        roughness.rescale(targets.axes(), false, estimates);
        return estimates;
    }

    /** A sample's own error has no part in its factor. */
    @Override
    public Estimates leaveOneOut(int[] samples) {
        Estimates estimates = estimator.leaveOneOut(samples);
        double[][] places = Columns.select(problem.index().samples().axes(), samples);
        roughness.rescale(places, true, estimates);
        return estimates;
    }
}
