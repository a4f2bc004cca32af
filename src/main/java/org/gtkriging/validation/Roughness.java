package org.gtkriging.validation;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.gtkriging.data.Columns;
import org.gtkriging.data.Workers;
import org.gtkriging.estimate.Estimator;
import org.gtkriging.estimate.Estimators;
import org.gtkriging.estimate.Incidents;
import org.gtkriging.estimate.Neighbourhood;
import org.gtkriging.estimate.Problem;
import org.gtkriging.fit.Tune;
import org.gtkriging.search.NeighbourSearch;
import org.gtkriging.search.SampleIndex;
import org.jspecify.annotations.Nullable;

/**
 * The mean squared standardised leave-one-out error near a place, shrunk towards 1. Weights fall to 0 at the farthest
 * of the nearest samples, which makes it continuous. Errors are found when first needed, a run of samples at a time.
 */
final class Roughness {
    private final int neighbours = Tune.i("ln", 32);
    private final double shrinkage = Tune.d("shrink", 2);
    private final double peak = Tune.d("peak", 0);
    private final double power = Tune.d("pow", 2);
    private static final int RUN = 32;

    private final SampleIndex index;
    private final Estimator estimator;
    private final AtomicReferenceArray<double @Nullable []> runs;

    Roughness(Problem problem) {
        index = org.gtkriging.search.Thinning.of(problem.index(), Workers.single());
        problem = problem.withIndex(index);
        Neighbourhood nearest = Neighbourhood.nearest(24);
        estimator = Estimators.kriging(problem, nearest, true, new Incidents(), Workers.single());
        runs = new AtomicReferenceArray<>((index.size() + RUN - 1) / RUN);
    }

    /** Multiplies each variance by the factor at its place, leaving out the sample that {@code own} names for it. */
    void rescale(double[][] places, int @Nullable [] own, double[] variances) {
        NeighbourSearch search = new NeighbourSearch(index.tree());
        double[] place = new double[places.length];
        for (int i = 0; i < variances.length; i++) {
            if (variances[i] > 0) {
                int left = own == null ? -1 : own[i];
                Columns.row(places, i, place);
                int found = search.nearest(
                        place, neighbours, Double.POSITIVE_INFINITY, 1, own == null ? null : other -> other != left);
                variances[i] *= factor(search, found);
            }
        }
    }

    private double factor(NeighbourSearch search, int found) {
        double edge = Math.pow(search.reach(), 2);
        double sum = shrinkage;
        double weights = shrinkage;
        for (int i = 0; i < found; i++) {
            double weight =
                    Math.pow(1 - search.squaredDistance(i) / edge, 2) / (1 + peak * search.squaredDistance(i) / edge);
            sum += weight
                    * (power == 2
                            ? squaredError(search.point(i))
                            : Math.sqrt(squaredError(search.point(i)) * Math.PI / 2));
            weights += weight;
        }
        return Math.pow(sum / weights, 2 / power);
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
