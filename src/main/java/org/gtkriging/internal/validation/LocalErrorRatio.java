package org.gtkriging.internal.validation;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.gtkriging.internal.concurrent.Workers;
import org.gtkriging.internal.data.Columns;
import org.gtkriging.internal.data.Estimates;
import org.gtkriging.internal.estimate.Estimator;
import org.gtkriging.internal.estimate.Estimators;
import org.gtkriging.internal.neighbourhood.Neighbourhood;
import org.gtkriging.internal.problem.KrigingProblem;
import org.gtkriging.internal.search.LineThinning;
import org.gtkriging.internal.search.NeighbourSearch;
import org.gtkriging.internal.search.SampleIndex;
import org.gtkriging.internal.system.SolverFallbacks;
import org.jspecify.annotations.Nullable;

/**
 * The weighted mean of the squared standardised leave-one-out errors near a place, shrunk towards 1.
 *
 * <p>With u a sample's squared distance over that of the farthest of the nearest samples, its weight is (1 - u)^2 / (1
 * + 30 u). That is 0 where a sample joins or leaves, so the mean is continuous. Samples that crowd along lines are
 * thinned first. Errors are found when first needed, a run of samples at a time.
 */
final class LocalErrorRatio {
    // The neighbours, the peak and the shrinkages were chosen for their CRPS on the data sets in docs/models.md.
    private static final int NEIGHBOURS = 40;
    private static final double PEAK = 30;
    private static final int RUN = 32;
    private static final Neighbourhood PREDICTORS = Neighbourhood.nearest(24);

    /** The weight of the model's own variance; the samples' weights add up to about 3. */
    private static final double SHRINKAGE = 0.2;

    /** Even thinned, a line predicts itself better than it does the ground beside it, so its errors count less. */
    private static final double SHRINKAGE_AMONG_LINES = 3;

    private final SampleIndex index;
    private final double shrinkage;
    private final Estimator estimator;
    private final AtomicReferenceArray<double @Nullable []> runs;

    LocalErrorRatio(KrigingProblem problem) {
        SampleIndex measured = problem.index().measured(Workers.single());
        index = LineThinning.of(measured, Workers.single());
        shrinkage = index.size() < measured.size() ? SHRINKAGE_AMONG_LINES : SHRINKAGE;
        estimator =
                Estimators.kriging(problem.withIndex(index), PREDICTORS, true, new SolverFallbacks(), Workers.single());
        runs = new AtomicReferenceArray<>((index.size() + RUN - 1) / RUN);
    }

    /**
     * Multiplies each variance and Lagrange term by the factor at its place.
     *
     * @param atSamples whether the places are those of samples, whose own errors must not count
     */
    void rescale(double[][] places, boolean atSamples, Estimates estimates) {
        double[] variances = estimates.variances();
        NeighbourSearch search = new NeighbourSearch(index.tree());
        double[] place = new double[places.length];
        double samePlace = Math.pow(4 * index.samePlace(), 2);
        NeighbourSearch.Filter others = sample -> index.tree().squaredDistance(sample, place) > samePlace;
        double[] previous = new double[places.length];
        double reach = Double.POSITIVE_INFINITY;
        for (int i = 0; i < variances.length; i++) {
            if (variances[i] > 0) {
                Columns.row(places, i, place);
                // The nearest samples of the place before bound the search.
                for (int axis = 0; axis < place.length; axis++) {
                    reach += Math.abs(place[axis] - previous[axis]);
                    previous[axis] = place[axis];
                }
                int found = atSamples
                        ? search.nearest(place, NEIGHBOURS, Double.POSITIVE_INFINITY, 1, others)
                        : search.nearest(place, NEIGHBOURS, reach * (1 + 1e-9), 1, null);
                reach = search.reach();
                double factor = factor(search, found, reach);
                variances[i] *= factor;
                estimates.lagranges()[i] *= factor;
            }
        }
    }

    private double factor(NeighbourSearch search, int found, double reach) {
        double sum = shrinkage;
        double weights = shrinkage;
        for (int i = 0; i < found && reach > 0; i++) {
            double u = search.squaredDistance(i) / (reach * reach);
            double weight = (1 - u) * (1 - u) / (1 + PEAK * u);
            sum += weight * squaredError(search.point(i));
            weights += weight;
        }
        return sum / weights;
    }

    private double squaredError(int sample) {
        double[] run = runs.get(sample / RUN);
        if (run == null) {
            int from = sample / RUN * RUN;
            int[] samples = Columns.range(from, Math.min(index.size(), from + RUN));
            Holdout holdout = new Holdout(index.samples().select(samples), estimator.leaveOneOut(samples));
            run = new double[samples.length];
            Arrays.setAll(run, i -> Double.isNaN(holdout.standardised(i)) ? 1 : Math.pow(holdout.standardised(i), 2));
            runs.set(sample / RUN, run);
        }
        return run[sample % RUN];
    }
}
