package org.gtkriging.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.gtkriging.data.Frame;
import org.gtkriging.data.Numbers;
import org.gtkriging.data.Refusal;
import org.gtkriging.data.Samples;
import org.gtkriging.data.Warnings;
import org.gtkriging.data.Workers;
import org.gtkriging.search.SampleIndex;
import org.gtkriging.variogram.Binning;
import org.gtkriging.variogram.EmpiricalVariogram;
import org.gtkriging.variogram.EmpiricalVariogram.Bin;
import org.gtkriging.variogram.Parameter;

/**
 * The weighted squared differences between a model and empirical bins. Each variogram's weights are scaled so that a
 * model of 0 costs it about 1. An anisotropy is fitted to the bins of four directions.
 */
final class LeastSquares implements Objective {
    private static final double[] DIRECTIONS = {0, 45, 90, 135};

    private final Frame frame;
    private final boolean weighted;
    private final List<Series> series = new ArrayList<>();

    /**
     * One empirical variogram.
     *
     * @param offset what measurement errors add to gamma
     * @param size the root of the weighted sum of the squared gammas
     */
    private record Series(
            ToDoubleFunction<Component> sill, double azimuth, List<Bin> bins, double offset, double size) {}

    LeastSquares(
            List<Variable> variables,
            List<Component> template,
            FitRequest request,
            Warnings warnings,
            Workers workers) {
        frame = variables.get(0).index().frame();
        weighted = request.method() == FitMethod.WLS;
        double verticalRatio = verticalRatio(template);
        List<SampleIndex> residuals = variables.stream()
                .map(variable -> flattened(variable.residuals(), verticalRatio, workers))
                .toList();
        for (Binning binning : binnings(template, request.binning())) {
            double azimuth = binning.direction() == null ? Double.NaN : binning.direction();
            double sizes = 1;
            for (int v = 0; v < variables.size(); v++) {
                int variable = v;
                EmpiricalVariogram variogram = EmpiricalVariogram.of(residuals.get(v), binning, warnings, workers);
                if (binning.equals(request.binning())) {
                    variogram.requirePairs(frame);
                }
                List<Bin> bins = variogram.fittable();
                double size = Math.sqrt(bins.stream()
                        .mapToDouble(bin -> weight(bin) * bin.gamma() * bin.gamma())
                        .sum());
                add(new Series(
                        c -> c.sill(variable), azimuth, bins, variables.get(v).errorVariance(), size));
                sizes *= size;
            }
            if (template.stream().anyMatch(component -> Double.isNaN(component.cross()))) {
                List<Bin> bins = CrossVariogram.of(residuals.get(0), residuals.get(1), binning, warnings, workers)
                        .fittable();
                if (bins.isEmpty() && binning.equals(request.binning())) {
                    throw new Refusal("Least squares needs a cross-variogram, and too few points have both variables"
                            + " for one. Leave out --fit, or use --fit reml.");
                }
                add(new Series(Component::cross, azimuth, bins, 0, Math.sqrt(sizes)));
            }
        }
    }

    private void add(Series one) {
        if (one.size > 0) {
            series.add(one);
        }
    }

    private static List<Binning> binnings(List<Component> template, Binning asked) {
        if (template.stream().noneMatch(c -> c.isFree(Parameter.RATIO) || c.isFree(Parameter.AZIMUTH))) {
            return List.of(asked);
        }
        if (asked.direction() != null) {
            throw new Refusal("An anisotropy cannot be fitted to the bins of one direction. Leave out --direction.");
        }
        return Arrays.stream(DIRECTIONS)
                .mapToObj(azimuth -> asked.along(azimuth, 90.0 / DIRECTIONS.length))
                .toList();
    }

    private static double verticalRatio(List<Component> template) {
        double[] ratios = template.stream()
                .filter(component -> !component.isNugget())
                .mapToDouble(component -> component.form().anisotropy().verticalRatio())
                .distinct()
                .toArray();
        if (ratios.length > 1 || (ratios.length == 1 && Double.isNaN(ratios[0]))) {
            throw new Refusal("Bins do not tell vertical from horizontal, so least squares needs one given"
                    + " verticalRatio for all structures. Give it, leave out --fit, or use --fit reml.");
        }
        return ratios.length == 0 ? 1 : ratios[0];
    }

    /** The samples with their heights in horizontal units. */
    private static SampleIndex flattened(SampleIndex index, double verticalRatio, Workers workers) {
        if (verticalRatio == 1) {
            return index;
        }
        double[][] axes =
                Arrays.stream(index.samples().axes()).map(double[]::clone).toArray(double[][]::new);
        double[] heights = axes[index.frame().verticalAxis()];
        Arrays.setAll(heights, i -> heights[i] / verticalRatio);
        return SampleIndex.ofDistinct(
                Samples.of(index.frame(), axes, index.samples().values().clone()), workers);
    }

    private double weight(Bin bin) {
        return weighted ? bin.pairs() / (bin.distance() * bin.distance()) : 1;
    }

    private int binCount() {
        return series.stream().mapToInt(one -> one.bins.size()).sum();
    }

    /** Refuses to find more parameters than there are bins. */
    void requireBins(int parameters) {
        if (binCount() < parameters) {
            throw new Refusal("Least squares has " + Numbers.count(binCount(), "usable bin") + " for "
                    + Numbers.count(parameters, "free parameter") + ". Raise --cutoff, lower --lag or --min-pairs, or"
                    + " leave out --fit.");
        }
    }

    @Override
    public List<Terms> evaluate(List<List<Component>> models) {
        return models.stream().map(this::terms).toList();
    }

    private Terms terms(List<Component> model) {
        double[] errors = new double[binCount()];
        int term = 0;
        for (Series one : series) {
            DoubleUnaryOperator gamma = Component.model(model, one.sill).profile(frame, one.azimuth);
            for (Bin bin : one.bins) {
                double error = gamma.applyAsDouble(bin.distance()) + one.offset - bin.gamma();
                errors[term++] = error * Math.sqrt(weight(bin)) / one.size;
            }
        }
        return new Terms(errors, new double[errors.length]);
    }

    /** The misfit as a share of the bins' gammas. */
    double misfit(Terms terms) {
        return Math.sqrt(terms.deviance() / series.size());
    }

    @Override
    public double tolerance() {
        return 1e-10;
    }
}
