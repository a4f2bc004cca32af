package org.gtkriging.internal.data;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What an estimator found at each target; NaN where it found nothing.
 *
 * @param lagranges the Lagrange term of the system in variogram form: the sum of each multiplier times its basis
 *     function at the target, and 0 with a known mean
 * @param bounds null, or where an estimate has limits: its standard deviation before they act, the lower and the
 *     upper, as {@code bounds[number][target]}. They are NaN for other estimates
 */
public record Estimates(double[] predictions, double[] variances, double[] lagranges, double @Nullable [][] bounds) {
    public Estimates(double[] predictions, double[] variances, double[] lagranges) {
        this(predictions, variances, lagranges, null);
    }

    /** The same as {@link #missing(int)}, perhaps with room for bounds. */
    public static Estimates missing(int size, boolean bounded) {
        Estimates none = missing(size);
        double[][] room = new double[bounded ? 3 : 0][];
        Arrays.setAll(room, number -> none.predictions.clone());
        return bounded ? new Estimates(none.predictions, none.variances, none.lagranges, room) : none;
    }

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
            for (int number = 0; bounds != null && part.bounds != null && number < bounds.length; number++) {
                bounds[number][targets[i]] = part.bounds[number][i];
            }
        }
    }

    public void bound(int target, double deviation, double lower, double upper) {
        double[][] numbers = Objects.requireNonNull(bounds);
        numbers[0][target] = deviation;
        numbers[1][target] = lower;
        numbers[2][target] = upper;
    }
}
