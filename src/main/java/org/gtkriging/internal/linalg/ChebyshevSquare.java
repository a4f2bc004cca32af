package org.gtkriging.internal.linalg;

import java.util.Arrays;

/** The polynomial of degree 7 in each of u and v through values at Chebyshev nodes of the square [-1, 1]^2. Immutable. */
public final class ChebyshevSquare {
    private static final int SIDE = 8;

    public static final int NODES = SIDE * SIDE;

    /** The coefficients of Lagrange's basis, as {@code [node][power]}. */
    private static final double[][] BASIS = new double[SIDE][SIDE];

    static {
        for (int node = 0; node < SIDE; node++) {
            double[] product = BASIS[node];
            product[0] = 1;
            for (int other = 0; other < SIDE; other++) {
                for (int power = SIDE - 1; other != node && power >= 0; power--) {
                    double raised = power > 0 ? product[power - 1] : 0;
                    product[power] = (raised - root(other) * product[power]) / (root(node) - root(other));
                }
            }
        }
    }

    private final double level;

    /** As {@code [power of v][power of u]}. */
    private final double[][] coefficients = new double[SIDE][SIDE];

    /** Works on differences from the first value, which keeps a large constant out of the sums. */
    public ChebyshevSquare(double[] values) {
        level = values[0];
        for (int row = 0; row < SIDE; row++) {
            double[] alongRow = new double[SIDE];
            for (int column = 0; column < SIDE; column++) {
                addMultiple(alongRow, values[row * SIDE + column] - level, BASIS[column]);
            }
            for (int power = 0; power < SIDE; power++) {
                addMultiple(coefficients[power], BASIS[row][power], alongRow);
            }
        }
    }

    /** A node's u (axis 0) or v (axis 1). */
    public static double node(int node, int axis) {
        return root(axis == 0 ? node % SIDE : node / SIDE);
    }

    private static double root(int i) {
        return Math.cos(Math.PI * (i + 0.5) / SIDE);
    }

    private static void addMultiple(double[] sum, double factor, double[] term) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += factor * term[i];
        }
    }

    /** The values at many positions, by Horner's rule in loops that HotSpot vectorises. */
    public double[] at(double[] us, double[] vs) {
        double[] values = new double[us.length];
        double[] row = new double[us.length];
        for (int power = SIDE - 1; power >= 0; power--) {
            double[] c = coefficients[power];
            Arrays.fill(row, 0);
            fourSteps(row, us, c[7], c[6], c[5], c[4]);
            fourSteps(row, us, c[3], c[2], c[1], c[0]);
            step(values, vs, row, power == 0 ? level : 0);
        }
        return values;
    }

    private static void fourSteps(double[] sums, double[] us, double a, double b, double c, double d) {
        for (int i = 0; i < sums.length; i++) {
            sums[i] = (((sums[i] * us[i] + a) * us[i] + b) * us[i] + c) * us[i] + d;
        }
    }

    private static void step(double[] sums, double[] vs, double[] terms, double constant) {
        for (int i = 0; i < sums.length; i++) {
            sums[i] = sums[i] * vs[i] + terms[i] + constant;
        }
    }
}
