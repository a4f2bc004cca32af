package org.gtkriging.internal.validation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.gtkriging.internal.data.Columns;
import org.gtkriging.internal.data.Targets;
import org.gtkriging.internal.search.SampleIndex;
import org.jspecify.annotations.Nullable;

/**
 * The error to expect in a map's cells, in the unit of results.
 *
 * @param count how many samples were predicted to find it
 * @param coverage95 the share of cells within their 95 % interval; NaN if there are no intervals
 * @param uncounted the share of the cells with a value that lie outside the samples' hull, and do not count
 */
public record MapError(int count, double rmse, double mae, double coverage95, double uncounted) {
    // Round values: a stratum spans at least this factor in variance, and has at least so many trials.
    private static final double STRATUM_WIDTH = 2;
    private static final int FEWEST_TRIALS = 20;

    /**
     * The prediction of one sample without its buffer.
     *
     * @param variance its {@link ReferenceVariance} without the buffer, plus that of its measurement
     * @param covered as {@link Holdout#covered}
     */
    record Trial(Catchment catchment, double error, double variance, double covered) {}

    /**
     * A disc is never quite the gap that a cell lies in, and not every buffer finds room in a fold. So catchments are
     * stratified by variance, and each stratum has a ratio estimate: its cells' mean squared error is their mean
     * variance times (sum of squared errors / sum of variances) of its trials.
     */
    static MapError of(List<Catchment> catchments, List<Trial> trials, double uncounted) {
        double cells = catchments.stream().mapToDouble(Catchment::cells).sum();
        double square = 0;
        double absolute = 0;
        double missed = 0;
        double upper = Double.POSITIVE_INFINITY;
        for (double lower : lowerBounds(trials)) {
            Stratum stratum = new Stratum(lower, upper);
            List<Catchment> own = catchments.stream().filter(stratum::holds).toList();
            List<Trial> tried = trials.stream()
                    .filter(trial -> stratum.holds(trial.catchment))
                    .toList();
            double count = own.stream().mapToDouble(Catchment::cells).sum();
            double wanted = own.stream().mapToDouble(Catchment::summedVariance).sum() / count;
            double found = mean(tried, Trial::variance);
            double ratio = found > 0 ? wanted / found : 1;
            square += count / cells * ratio * mean(tried, trial -> trial.error * trial.error);
            absolute += count / cells * Math.sqrt(ratio) * mean(tried, trial -> Math.abs(trial.error));
            missed += count / cells * mean(tried, trial -> 1 - trial.covered);
            upper = lower;
        }
        return new MapError(trials.size(), Math.sqrt(square), absolute, Math.max(0, 1 - missed), uncounted);
    }

    /** The error that the variances of some cells state, with no samples to check it; null if they have none. */
    public static @Nullable MapError ofVariances(SampleIndex index, Targets cells, double[] variances) {
        int[] valued = IntStream.range(0, cells.size())
                .filter(cell -> Double.isFinite(variances[cell]))
                .toArray();
        double[] counted = Columns.select(variances, MapValidation.withinHull(index, cells, valued));
        return counted.length == 0
                ? null
                : new MapError(
                        0,
                        Math.sqrt(Arrays.stream(counted).sum() / counted.length),
                        Math.sqrt(2 / Math.PI)
                                * Arrays.stream(counted).map(Math::sqrt).sum()
                                / counted.length,
                        Double.NaN,
                        1 - counted.length / (double) valued.length);
    }

    /** The least variance of each stratum, from the highest down. */
    private static List<Double> lowerBounds(List<Trial> trials) {
        double[] variances = trials.stream()
                .mapToDouble(trial -> trial.catchment.variance())
                .sorted()
                .toArray();
        List<Double> bounds = new ArrayList<>();
        int top = variances.length - 1;
        for (int i = top; i >= FEWEST_TRIALS; i--) {
            if (top - i + 1 >= FEWEST_TRIALS
                    && variances[i - 1] < Math.min(variances[i], variances[top] / STRATUM_WIDTH)) {
                bounds.add(variances[i]);
                top = i - 1;
            }
        }
        bounds.add(Double.NEGATIVE_INFINITY);
        return bounds;
    }

    private static double mean(List<Trial> trials, ToDoubleFunction<Trial> score) {
        return trials.stream()
                        .mapToDouble(trial -> trial.catchment.cells() * score.applyAsDouble(trial))
                        .sum()
                / trials.stream().mapToDouble(trial -> trial.catchment.cells()).sum();
    }

    private record Stratum(double lower, double upper) {
        boolean holds(Catchment catchment) {
            return catchment.variance() >= lower && catchment.variance() < upper;
        }
    }
}
