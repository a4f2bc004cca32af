package org.gtkriging.data;

import java.util.Arrays;

/**
 * What an estimator found at each target; NaN where it found nothing.
 *
 * @param lagranges the Lagrange term of the system in variogram form: the sum of each multiplier times its basis
 *     function at the target, and 0 with a known mean
 */
public record Estimates(double[] predictions, double[] variances, double[] lagranges) {
    /** Estimates that are all still missing. */
    public static Estimates missing(int size) {
        double[] none = new double[size];
        Arrays.fill(none, Double.NaN);
        return new Estimates(none, none.clone(), none.clone());
    }

    public int size() {
        return predictions.length;
    }

    public void set(int target, double prediction, double variance, double lagrange) {
        predictions[target] = prediction;
        variances[target] = variance;
        lagranges[target] = lagrange;
    }

    /** Stores estimate i of {@code part} as that of target {@code targets[i]}. */
    public void set(int[] targets, Estimates part) {
        for (int i = 0; i < targets.length; i++) {
            set(targets[i], part.predictions[i], part.variances[i], part.lagranges[i]);
        }
    }
}
