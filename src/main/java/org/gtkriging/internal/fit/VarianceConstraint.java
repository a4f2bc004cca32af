package org.gtkriging.internal.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.gtkriging.internal.data.Columns;
import org.gtkriging.internal.likelihood.DetrendedSamples;
import org.gtkriging.internal.likelihood.Objective;
import org.gtkriging.internal.likelihood.SharedStructure;

/**
 * Adds a penalty to an objective for a model that implies a larger variance than the samples have.
 *
 * <p>The mean of gamma over all pairs should be the samples' variance. A likelihood is all but indifferent to a longer
 * range with a higher sill, and so may end far above the bins, with variances too large away from the samples.
 */
final class VarianceConstraint implements Objective {
    // Round values; ModelSelectionTest checks that they draw the sill of smooth waves towards their variance.
    private static final int LAGS = 64;
    private static final int PAIRS_A_LAG = 31;

    /** How many times the samples' variance a model may have for free. */
    private static final double SLACK = 1.2;

    /** The excess, as a logarithm, that costs a deviance of 1. */
    private static final double DEVIATION = 0.125;

    private final Objective objective;
    private final DetrendedSamples variable;

    /** Lags between samples, one from the middle of each equal share of the distances. */
    private final List<double[]> lags;

    VarianceConstraint(Objective objective, DetrendedSamples variable) {
        this.objective = objective;
        this.variable = variable;
        double[][] axes = variable.index().samples().axes();
        int size = variable.index().size();
        SplittableRandom random = new SplittableRandom(size);
        List<double[]> pairs = new ArrayList<>();
        while (pairs.size() < LAGS * PAIRS_A_LAG) {
            int from = random.nextInt(size);
            int to = random.nextInt(size);
            double[] lag = new double[axes.length];
            Arrays.setAll(lag, axis -> axes[axis][to] - axes[axis][from]);
            pairs.add(lag);
        }
        // Rounded, so that no unit reorders the equal distances of a lattice.
        pairs.sort(Comparator.comparingDouble(lag -> (float) Columns.dot(lag, lag)));
        lags = IntStream.range(0, LAGS)
                .mapToObj(i -> pairs.get(i * PAIRS_A_LAG + PAIRS_A_LAG / 2))
                .toList();
    }

    /** By how many deviations a model spreads the samples too wide; 0 if it does not. */
    double excess(List<SharedStructure> model) {
        ToDoubleFunction<double[]> gamma = SharedStructure.model(model, SharedStructure::primary)
                .gamma(variable.index().frame());
        double spread = lags.stream().mapToDouble(gamma).sum() / LAGS;
        return Math.max(0, Math.log(spread / (SLACK * variable.variance()))) / DEVIATION;
    }

    @Override
    public List<Terms> evaluate(List<List<SharedStructure>> models) {
        List<Terms> all = new ArrayList<>();
        for (Terms terms : objective.evaluate(models)) {
            int count = terms.errors().length;
            double[] errors = Arrays.copyOf(terms.errors(), count + 1);
            errors[count] = excess(models.get(all.size()));
            all.add(new Terms(errors, Arrays.copyOf(terms.logVariances(), count + 1)));
        }
        return all;
    }

    @Override
    public double tolerance() {
        return objective.tolerance();
    }
}
