package org.gtkriging.internal.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.gtkriging.internal.concurrent.Workers;
import org.gtkriging.internal.data.Frame;
import org.gtkriging.internal.data.Samples;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.internal.empirical.Binning;
import org.gtkriging.internal.empirical.CrossVariogram;
import org.gtkriging.internal.empirical.EmpiricalVariogram;
import org.gtkriging.internal.empirical.EmpiricalVariogram.Bin;
import org.gtkriging.internal.likelihood.DetrendedSamples;
import org.gtkriging.internal.likelihood.Objective;
import org.gtkriging.internal.likelihood.SharedStructure;
import org.gtkriging.internal.search.SampleIndex;
import org.gtkriging.internal.variogram.Parameter;
import org.jspecify.annotations.Nullable;

/**
 * The weighted squared differences between a model and empirical bins. Each variogram's weights are scaled so that a
 * model of 0 costs it about 1. An anisotropy is fitted to the bins of four directions.
 */
final class LeastSquaresObjective implements Objective {
    private static final double[] DIRECTIONS = {0, 45, 90, 135};

    private final Frame frame;
    private final boolean weighted;
    private final List<Series> series = new ArrayList<>();
    private @Nullable EmpiricalVariogram requestedBins;

    /**
     * One empirical variogram.
     *
     * @param offset what measurement errors add to gamma
     * @param size the root of the weighted sum of the squared gammas
     */
    private record Series(
            ToDoubleFunction<SharedStructure> sill, double azimuth, List<Bin> bins, double offset, double size) {}

    LeastSquaresObjective(
            List<DetrendedSamples> variables,
            List<SharedStructure> template,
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
                    requestedBins = v == 0 && verticalRatio == 1 ? variogram : requestedBins;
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
                    throw new Refusal("fit-failed.no-cross-variogram");
                }
                add(new Series(SharedStructure::cross, azimuth, bins, 0, Math.sqrt(sizes)));
            }
        }
    }

    /** The first variable's bins; null if they were split by direction, or its heights were rescaled for them. */
    @Nullable
    EmpiricalVariogram requestedBins() {
        return requestedBins;
    }

    private void add(Series one) {
        if (one.size > 0) {
            series.add(one);
        }
    }

    private static List<Binning> binnings(List<SharedStructure> template, Binning asked) {
        if (template.stream().noneMatch(c -> c.isFree(Parameter.RATIO) || c.isFree(Parameter.AZIMUTH))) {
            return List.of(asked);
        }
        if (asked.direction() != null) {
            throw new Refusal("conflicting-settings.anisotropy-from-one-direction");
        }
        return Arrays.stream(DIRECTIONS)
                .mapToObj(azimuth -> asked.along(azimuth, 90.0 / DIRECTIONS.length))
                .toList();
    }

    private static double verticalRatio(List<SharedStructure> template) {
        double[] ratios = template.stream()
                .filter(component -> !component.isNugget())
                .mapToDouble(component -> component.form().anisotropy().verticalRatio())
                .distinct()
                .toArray();
        if (ratios.length > 1 || (ratios.length == 1 && Double.isNaN(ratios[0]))) {
            throw new Refusal("conflicting-settings.vertical-ratio-from-bins");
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
            throw new Refusal("fit-failed.too-few-bins", binCount(), parameters);
        }
    }

    @Override
    public List<Terms> evaluate(List<List<SharedStructure>> models) {
        return models.stream().map(this::terms).toList();
    }

    private Terms terms(List<SharedStructure> model) {
        double[] errors = new double[binCount()];
        int term = 0;
        for (Series one : series) {
            DoubleUnaryOperator gamma = SharedStructure.model(model, one.sill).profile(frame, one.azimuth);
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
