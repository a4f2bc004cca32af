package org.gtkriging.internal.linalg;

import java.util.Arrays;

/**
 * Weighted least squares, one row at a time, by Givens rotations without square roots (Gentleman 1973).
 *
 * <p>The coefficients start from a prior so wide that it only matters along columns that depend on each other, which
 * therefore need no special case. Columns should be about 1 in size.
 */
public final class RecursiveLeastSquares {
    /** As a share of one row's weight: just above rounding error. */
    private static final double PRIOR_WEIGHT = 1e-14;

    private final double[] weights;
    private final double[][] triangle;

    /** Starts with no rows; a typical row will have about the given weight. */
    public RecursiveLeastSquares(int columns, double typicalWeight) {
        weights = new double[columns];
        Arrays.fill(weights, PRIOR_WEIGHT * typicalWeight);
        triangle = new double[columns][columns + 1];
    }

    /**
     * Adds a row of columns followed by the value, and replaces the value by its error as predicted from the
     * rows before.
     *
     * @return the inverse of that error's variance
     */
    public double add(double[] row, double weight) {
        double left = weight;
        for (int i = 0; i < weights.length; i++) {
            double x = row[i];
            double total = weights[i] + left * x * x;
            double keep = weights[i] / total;
            double take = left * x / total;
            double[] line = triangle[i];
            for (int j = i + 1; j < line.length; j++) {
                double entry = row[j];
                row[j] = entry - x * line[j];
                line[j] = keep * line[j] + take * entry;
            }
            weights[i] = total;
            left *= keep;
        }
        return left;
    }

    public double[] coefficients() {
        double[] coefficients = new double[weights.length];
        for (int i = weights.length - 1; i >= 0; i--) {
            coefficients[i] = triangle[i][weights.length];
            for (int j = i + 1; j < weights.length; j++) {
                coefficients[i] -= triangle[i][j] * coefficients[j];
            }
        }
        return coefficients;
    }
}
