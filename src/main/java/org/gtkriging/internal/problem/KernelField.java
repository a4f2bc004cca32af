package org.gtkriging.internal.problem;

/**
 * The shape and the strength of the short-range variation across one patch, as a quadratic B-spline on a lattice, which
 * has no kinks. Beyond the lattice the edge holds. Immutable.
 *
 * @param west the position of the first node in the patch's plane, as is {@code south}
 * @param nodes for each node, row by row: the entries uu, uv and vv of a kernel matrix, and a standard deviation
 */
public record KernelField(double west, double south, double step, int columns, int rows, float[] nodes) {
    public static final int CHANNELS = 4;

    /** Writes the channels at a position to {@code into[2..5][at]}, with the matrix scaled to a determinant of 1. */
    public void evaluate(double u, double v, double[][] into, int at) {
        double x = (u - west) / step;
        double y = (v - south) / step;
        x = x < -0.5 ? -0.5 : x > columns - 0.5 ? columns - 0.5 : x;
        y = y < -0.5 ? -0.5 : y > rows - 0.5 ? rows - 0.5 : y;
        int column = (int) (x + 0.5);
        int row = (int) (y + 0.5);
        double s = x - column;
        double t = y - row;
        double left = (0.5 - s) * (0.5 - s) / 2;
        double right = (0.5 + s) * (0.5 + s) / 2;
        double middle = 1 - left - right;
        int first = CHANNELS * Math.max(0, column - 1);
        int second = CHANNELS * Math.min(columns - 1, column);
        int third = CHANNELS * Math.min(columns - 1, column + 1);
        double uu = 0;
        double uv = 0;
        double vv = 0;
        double deviation = 0;
        for (int j = -1; j <= 1; j++) {
            double weight = j == 0 ? 0.75 - t * t : (0.5 + j * t) * (0.5 + j * t) / 2;
            int base = CHANNELS * columns * Math.max(0, Math.min(rows - 1, row + j));
            uu += weight * (left * nodes[base + first] + middle * nodes[base + second] + right * nodes[base + third]);
            uv += weight
                    * (left * nodes[base + first + 1]
                            + middle * nodes[base + second + 1]
                            + right * nodes[base + third + 1]);
            vv += weight
                    * (left * nodes[base + first + 2]
                            + middle * nodes[base + second + 2]
                            + right * nodes[base + third + 2]);
            deviation += weight
                    * (left * nodes[base + first + 3]
                            + middle * nodes[base + second + 3]
                            + right * nodes[base + third + 3]);
        }
        double scale = 1 / Math.sqrt(uu * vv - uv * uv);
        into[2][at] = uu * scale;
        into[3][at] = uv * scale;
        into[4][at] = vv * scale;
        into[5][at] = deviation;
    }
}
