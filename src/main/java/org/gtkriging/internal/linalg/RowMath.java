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

    /** Writes the squared distances between pairs of positions, which are given as {@code [axis][index]}. */
    public static void squaredDistances(double[][] some, double[][] others, double[] into, int count) {
        int axis = some.length < 2 ? 0 : 2;
        if (axis == 0) {
            Arrays.fill(into, 0, count, 0);
        } else {
            writeSquares(some[0], some[1], others[0], others[1], into, count);
        }
        for (; axis < some.length; axis++) {
            addSquares(some[axis], others[axis], into, count);
        }
    }

    private static void writeSquares(double[] us, double[] vs, double[] xs, double[] ys, double[] into, int count) {
        for (int i = 0; i < count; i++) {
            into[i] = (xs[i] - us[i]) * (xs[i] - us[i]) + (ys[i] - vs[i]) * (ys[i] - vs[i]);
        }
    }

    private static void addSquares(double[] us, double[] xs, double[] into, int count) {
        for (int i = 0; i < count; i++) {
            into[i] += (xs[i] - us[i]) * (xs[i] - us[i]);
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

    public static void multiply(double[] factors, double[] into, int count) {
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

    /**
     * Takes the first rows off the two at {@code pair} and after it. The weights of the second follow those of the first.
     * That loads each row half as often.
     */
    static void subtractRowsFromPair(
            double[][] rows, int rowCount, double[] weights, int start, int stride, int pair, int count) {
        int row = 0;
        int at = start;
        for (; row + 3 <= rowCount; row += 3, at += 3 * stride) {
            subtractThreeFromPair(
                    rows[pair],
                    rows[pair + 1],
                    rows[row],
                    rows[row + 1],
                    rows[row + 2],
                    weights[at],
                    weights[at + stride],
                    weights[at + 2 * stride],
                    weights[at + 1],
                    weights[at + stride + 1],
                    weights[at + 2 * stride + 1],
                    count);
        }
        for (; row < rowCount; row++, at += stride) {
            addMultiple(-weights[at], rows[row], rows[pair], count);
            addMultiple(-weights[at + 1], rows[row], rows[pair + 1], count);
        }
    }

    private static void subtractThreeFromPair(
            double[] upper,
            double[] lower,
            double[] first,
            double[] second,
            double[] third,
            double a,
            double b,
            double c,
            double d,
            double e,
            double f,
            int count) {
        for (int i = 0; i < count; i++) {
            double x = first[i];
            double y = second[i];
            double z = third[i];
            upper[i] -= a * x + b * y + c * z;
            lower[i] -= d * x + e * y + f * z;
        }
    }

    /** Takes the products of the first rows of two sets, pair by pair, off another row. */
    public static void subtractDots(double[][] some, double[][] others, int rowCount, double[] into, int count) {
        int row = 0;
        for (; row + 3 <= rowCount; row += 3) {
            subtractThreeProducts(some, others, row, into, count);
        }
        for (; row < rowCount; row++) {
            addProducts(-1, some[row], others[row], into, count);
        }
    }

    /** A loop with four is too large to be vectorised. */
    private static void subtractThreeProducts(double[][] some, double[][] others, int row, double[] into, int count) {
        double[] a = some[row];
        double[] b = some[row + 1];
        double[] c = some[row + 2];
        double[] x = others[row];
        double[] y = others[row + 1];
        double[] z = others[row + 2];
        for (int i = 0; i < count; i++) {
            into[i] -= a[i] * x[i] + b[i] * y[i] + c[i] * z[i];
        }
    }

    /** Replaces each number by 1 over its square root. */
    public static void invertRoots(double[] row, int count) {
        for (int i = 0; i < count; i++) {
            row[i] = 1 / Math.sqrt(row[i]);
        }
    }
}
