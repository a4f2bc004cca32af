package org.gtkriging.internal.likelihood;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.gtkriging.internal.concurrent.Workers;
import org.gtkriging.internal.data.Columns;
import org.gtkriging.internal.data.Samples;
import org.gtkriging.internal.empirical.EmpiricalVariogram;
import org.gtkriging.internal.linalg.RecursiveLeastSquares;
import org.gtkriging.internal.problem.Mean;
import org.gtkriging.internal.problem.Trend;
import org.gtkriging.internal.search.LineThinning;
import org.gtkriging.internal.search.NeighbourSearch;
import org.gtkriging.internal.search.SampleIndex;

/**
 * Samples as residuals from the known mean, or from the ordinary least-squares trend and drifts, which is what a
 * variogram is fitted to. The trend and the variances of a large data set come from an evenly spread subset.
 */
public final class DetrendedSamples {
    /** A round count: so many independent pairs give gamma to about 5 %. */
    private static final int NEAR_PAIRS = 1000;

    private final SampleIndex index;
    private final Mean mean;
    private final BitSet ignored;
    private final double mostNugget;
    private final List<IntToDoubleFunction> basis = new ArrayList<>();
    private final double centre;
    private final double[] coefficients;
    private final double variance;
    private final double errorVariance;
    private final double roundingVariance;

    public DetrendedSamples(SampleIndex index, Mean mean) {
        this(index, mean, new BitSet(), Double.POSITIVE_INFINITY);
    }

    private DetrendedSamples(SampleIndex index, Mean mean, BitSet ignored, double mostNugget) {
        this.mostNugget = mostNugget;
        this.index = index;
        this.mean = mean;
        this.ignored = ignored;
        Samples samples = index.samples();
        int[] chosen = spread(EmpiricalVariogram.EXACT_POINTS);
        double[] values = samples.values();
        Double known = mean.known();
        centre = known != null ? known : average(i -> values[i], chosen);
        if (known == null) {
            addBasis(mean.trend(), chosen);
        }
        RecursiveLeastSquares regression = new RecursiveLeastSquares(basis.size(), 1);
        double[] row = new double[basis.size() + 1];
        for (int sample : chosen) {
            basis(sample, row, 0);
            row[basis.size()] = values[sample] - centre;
            regression.add(row, 1);
        }
        coefficients = regression.coefficients();
        variance = average(i -> square(residual(i)), chosen);
        errorVariance = average(samples::errorVariance, chosen);
        roundingVariance = square(4 * Math.ulp(centre)) + 1e-22 * average(i -> square(values[i] - centre), chosen);
    }

    /** The same samples, with a mean and scales that some of them have no part in. */
    public DetrendedSamples without(BitSet samples) {
        return new DetrendedSamples(index, mean, samples, mostNugget);
    }

    /** Without the samples that crowd along lines, which still bound the nugget. */
    public DetrendedSamples thinned(Workers workers) {
        SampleIndex fewer = LineThinning.of(index, workers);
        if (fewer.size() == index.size()) {
            return this;
        }
        if (!ignored.isEmpty()) {
            int[] kept = IntStream.range(0, index.size())
                    .filter(sample -> !ignores(sample))
                    .toArray();
            fewer = LineThinning.of(index.select(kept, workers), workers);
        }
        DetrendedSamples thinned = new DetrendedSamples(fewer, mean, new BitSet(), nearGamma());
        return thinned.isFlat() ? this : thinned;
    }

    public boolean ignores(int sample) {
        return ignored.get(sample);
    }

    double mostNugget() {
        return mostNugget;
    }

    private int[] spread(int most) {
        return Arrays.stream(Columns.spread(index.size(), most))
                .filter(sample -> !ignored.get(sample))
                .toArray();
    }

    private void addBasis(Trend trend, int[] chosen) {
        basis.add(sample -> 1);
        List<IntToDoubleFunction> linear = new ArrayList<>();
        if (trend != Trend.CONSTANT) {
            for (int axis : index.frame().spanningAxes()) {
                linear.add(standardised(index.samples().axes()[axis], chosen));
            }
        }
        basis.addAll(linear);
        for (int i = 0; i < linear.size() && trend == Trend.QUADRATIC; i++) {
            IntToDoubleFunction first = linear.get(i);
            for (IntToDoubleFunction second : linear.subList(0, i + 1)) {
                basis.add(sample -> first.applyAsDouble(sample) * second.applyAsDouble(sample));
            }
        }
        for (double[] drift : index.samples().drifts()) {
            basis.add(standardised(drift, chosen));
        }
    }

    private static IntToDoubleFunction standardised(double[] column, int[] chosen) {
        double middle = average(i -> column[i], chosen);
        double spread = Math.sqrt(average(i -> square(column[i] - middle), chosen));
        double scale = spread > 16 * Math.ulp(middle) ? 1 / spread : 0;
        return sample -> (column[sample] - middle) * scale;
    }

    /** Summed as offsets, so that the mean of equal numbers is exact. */
    private static double average(IntToDoubleFunction column, int[] chosen) {
        double first = column.applyAsDouble(chosen[0]);
        double sum = 0;
        for (int sample : chosen) {
            sum += column.applyAsDouble(sample) - first;
        }
        return first + sum / chosen.length;
    }

    private static double square(double value) {
        return value * value;
    }

    public SampleIndex index() {
        return index;
    }

    /** How many functions the unknown mean is a sum of. */
    public int basisSize() {
        return basis.size();
    }

    /** Writes those functions' values at a sample. */
    void basis(int sample, double[] into, int offset) {
        for (int i = 0; i < basis.size(); i++) {
            into[offset + i] = basis.get(i).applyAsDouble(sample);
        }
    }

    public double residual(int sample) {
        double residual = index.samples().values()[sample] - centre;
        for (int i = 0; i < coefficients.length; i++) {
            residual -= coefficients[i] * basis.get(i).applyAsDouble(sample);
        }
        return residual;
    }

    /** Samples whose differences are those of the residuals. */
    public SampleIndex residuals() {
        if (basis.size() <= 1) {
            return index;
        }
        double[] residuals = new double[index.size()];
        Arrays.setAll(residuals, this::residual);
        return index.withValues(residuals);
    }

    /** The mean squared residual. */
    public double variance() {
        return variance;
    }

    /** The mean variance of the measurement errors. */
    public double errorVariance() {
        return errorVariance;
    }

    /** Whether the mean leaves nothing but rounding error to model. */
    public boolean isFlat() {
        if (variance > roundingVariance) {
            return false;
        }
        for (int sample = 0; sample < index.size(); sample++) {
            if (!ignored.get(sample) && square(residual(sample)) > 100 * roundingVariance) {
                return false;
            }
        }
        return true;
    }

    /** Half the mean squared difference between nearest neighbours; above 0 unless the variable is flat. */
    double nearGamma() {
        NeighbourSearch search = new NeighbourSearch(index.tree());
        double[] position = new double[index.frame().axisCount()];
        double gamma = average(
                sample -> {
                    Columns.row(index.tree().axes(), sample, position);
                    int found = search.nearest(position, 2, Double.POSITIVE_INFINITY, 1, other -> !ignored.get(other));
                    return square(residual(search.point(0)) - residual(search.point(found - 1))) / 2;
                },
                spread(NEAR_PAIRS));
        return Math.max(gamma, Math.max(variance / index.size() / 10, roundingVariance));
    }
}
