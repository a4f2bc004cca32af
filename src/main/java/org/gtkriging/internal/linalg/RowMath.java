package org.gtkriging.internal.linalg;

import java.util.Arrays;

/**
 * The inner loops for rows of hundreds of targets, each row in an array of its own. They need no JVM flag: HotSpot
 * vectorises a loop that is this small, has a method to itself, and reads all its arrays at the same index.
 */
public final class RowMath {
    private RowMath() {}

    /** Writes the squared distance from a point to each position; both are given as {@code [axis][index]}. */
    public static void squaredDistances(double[][] points, int point, double[][] positions, double[] into, int count) {
        int axis = positions.length < 2 ? 0 : 2;
        if (axis == 0) {
            Arrays.fill(into, 0, count, 0);
        } else {
            writeSquares(points[0][point], points[1][point], positions[0], positions[1], into, count);
        }
        for (; axis < positions.length; axis++) {
            addSquares(points[axis][point], positions[axis], into, count);
        }
    }

    private static void writeSquares(double x, double y, double[] xs, double[] ys, double[] into, int count) {
        for (int i = 0; i < count; i++) {
            into[i] = (xs[i] - x) * (xs[i] - x) + (ys[i] - y) * (ys[i] - y);
        }
    }

    private static void addSquares(double x, double[] xs, double[] into, int count) {
        for (int i = 0; i < count; i++) {
            into[i] += (xs[i] - x) * (xs[i] - x);
        }
    }

    /** As {@link PanelMath#kernelDistances}, for one point. */
    public static void kernelDistances(
            double[][] points, int point, double[][] traits, double[] squares, double[] factors, int count) {
        double u = points[0][point];
        double v = points[1][point];
        writeInverses(
                points[2][point], points[3][point], points[4][point], traits[2], traits[3], traits[4], factors, count);
        writeProducts(points[3][point], traits[3], u, traits[0], v, traits[1], squares, count);
        addWeightedSquares(points[4][point], traits[4], u, traits[0], squares, count);
        addWeightedSquares(points[2][point], traits[2], v, traits[1], squares, count);
        multiply(factors, squares, count);
        takeRoots(Math.sqrt(2) * points[5][point], traits[5], factors, count);
    }

    /** Writes 2 / |A + B|, for the point's matrix A and each position's B. */
    private static void writeInverses(
            double uu, double uv, double vv, double[] uus, double[] uvs, double[] vvs, double[] into, int count) {
        for (int i = 0; i < count; i++) {
            into[i] = 2 / ((uus[i] + uu) * (vvs[i] + vv) - (uvs[i] + uv) * (uvs[i] + uv));
        }
    }

    private static void writeProducts(
            double uv, double[] uvs, double u, double[] us, double v, double[] vs, double[] into, int count) {
        for (int i = 0; i < count; i++) {
            into[i] = -2 * (uvs[i] + uv) * (us[i] - u) * (vs[i] - v);
        }
    }

    private static void addWeightedSquares(
            double weight, double[] weights, double x, double[] xs, double[] into, int count) {
        for (int i = 0; i < count; i++) {
            into[i] += (weights[i] + weight) * (xs[i] - x) * (xs[i] - x);
        }
    }

    private static void multiply(double[] factors, double[] into, int count) {
        for (int i = 0; i < count; i++) {
            into[i] *= factors[i];
        }
    }

    private static void takeRoots(double factor, double[] deviations, double[] inverses, int count) {
        for (int i = 0; i < count; i++) {
            inverses[i] = factor * deviations[i] * Math.sqrt(inverses[i]);
        }
    }

    public static void multiply(double factor, double[] into, int count) {
        for (int i = 0; i < count; i++) {
            into[i] *= factor;
        }
    }

    public static void addMultiple(double factor, double[] row, double[] into, int count) {
        for (int i = 0; i < count; i++) {
            into[i] += factor * row[i];
        }
    }

    /** Adds a factor times the products of two rows. */
    public static void addProducts(double factor, double[] first, double[] second, double[] into, int count) {
        for (int i = 0; i < count; i++) {
            into[i] += factor * first[i] * second[i];
        }
    }

    /** Takes the first rows, times their weights, off another. Weights lie {@code stride} apart, from {@code start} on. */
    public static void subtractRows(
            double[][] rows, int rowCount, double[] weights, int start, int stride, double[] into, int count) {
        int row = 0;
        int at = start;
        for (; row + 4 <= rowCount; row += 4, at += 4 * stride) {
            subtractFour(rows, row, weights, at, stride, into, count);
        }
        for (; row < rowCount; row++, at += stride) {
            addMultiple(-weights[at], rows[row], into, count);
        }
    }

    private static void subtractFour(
            double[][] rows, int row, double[] weights, int at, int stride, double[] into, int count) {
        double[] first = rows[row];
        double[] second = rows[row + 1];
        double[] third = rows[row + 2];
        double[] fourth = rows[row + 3];
        double a = weights[at];
        double b = weights[at + stride];
        double c = weights[at + 2 * stride];
        double d = weights[at + 3 * stride];
        for (int i = 0; i < count; i++) {
            into[i] -= a * first[i] + b * second[i] + c * third[i] + d * fourth[i];
        }
    }
}
