package org.gtkriging.internal.grid;

import java.util.Arrays;
import org.gtkriging.internal.crs.CoordinateMapping;

/**
 * The images of a grid's cell centres under a smooth but costly map, such as a change of CRS.
 *
 * <p>Each patch of 32 x 32 cells is mapped exactly at 6 x 6 Chebyshev nodes, and filled by the polynomial of degree
 * five in each direction through them. That is checked at the corners and the middle, where its error peaks. A patch
 * that fails (at a seam, a pole, the edge of the world, or with huge cells) is mapped cell by cell. Patches are fixed
 * to the grid, so a cell's image is the same in every window.
 */
public final class CellMapping {
    /** This and the nodes set only the speed, since every patch is checked: 41 exact images serve 1,024 cells. */
    static final int PATCH = 32;

    private static final int NODES = 6;
    private static final int LAST = PATCH - 1;
    private static final int[][] CHECKS = {{0, 0}, {LAST, 0}, {0, LAST}, {LAST, LAST}, {PATCH / 2, PATCH / 2}};
    private static final double[] NODE_AT = new double[NODES];
    /** Lagrange's basis, as [node][cell]. */
    private static final double[][] WEIGHTS = new double[NODES][PATCH];

    static {
        Arrays.setAll(NODE_AT, node -> LAST / 2.0 * (1 - Math.cos(Math.PI * (node + 0.5) / NODES)));
        for (int node = 0; node < NODES; node++) {
            Arrays.fill(WEIGHTS[node], 1);
            for (int other = 0; other < NODES; other++) {
                for (int cell = 0; other != node && cell < PATCH; cell++) {
                    WEIGHTS[node][cell] *= (cell - NODE_AT[other]) / (NODE_AT[node] - NODE_AT[other]);
                }
            }
        }
    }

    private final Grid grid;
    private final CoordinateMapping exact;
    private final double tolerance;

    /** A tolerance of 0 is for maps so cheap that every cell is mapped exactly. */
    public CellMapping(Grid grid, CoordinateMapping exact, double tolerance) {
        this.grid = grid;
        this.exact = exact;
        this.tolerance = tolerance;
    }

    /** The images as {@code [axis][cell]}, row after row. */
    public double[][] apply(Window window) {
        if (tolerance == 0) {
            return exact.apply(grid.centres(window));
        }
        double[][] images = new double[0][];
        int right = window.column() + window.width();
        int bottom = window.row() + window.height();
        for (int top = window.row() / PATCH * PATCH; top < bottom; top += PATCH) {
            for (int left = window.column() / PATCH * PATCH; left < right; left += PATCH) {
                double[][] patch = patch(left, top);
                images = images.length == 0 ? new double[patch.length][window.size()] : images;
                int from = Math.max(left, window.column());
                int length = Math.min(left + PATCH, right) - from;
                for (int axis = 0; axis < patch.length; axis++) {
                    for (int row = Math.max(top, window.row()); row < Math.min(top + PATCH, bottom); row++) {
                        int offset = (row - top) * PATCH + from - left;
                        System.arraycopy(patch[axis], offset, images[axis], window.index(from, row), length);
                    }
                }
            }
        }
        return images;
    }

    private double[][] patch(int left, int top) {
        double[][] probes = new double[2][NODES * NODES + CHECKS.length];
        for (int i = 0; i < probes[0].length; i++) {
            int check = i - NODES * NODES;
            probes[0][i] = grid.x(left + (check < 0 ? NODE_AT[i % NODES] : CHECKS[check][0]));
            probes[1][i] = grid.y(top + (check < 0 ? NODE_AT[i / NODES] : CHECKS[check][1]));
        }
        double[][] known = exact.apply(probes);
        double[][] cells = new double[known.length][];
        for (int axis = 0; axis < known.length; axis++) {
            cells[axis] = interpolate(known[axis]);
            for (int check = 0; check < CHECKS.length; check++) {
                double found = cells[axis][CHECKS[check][1] * PATCH + CHECKS[check][0]];
                if (!(Math.abs(found - known[axis][NODES * NODES + check]) <= tolerance)) {
                    return exact.apply(grid.centres(new Window(left, top, PATCH, PATCH)));
                }
            }
        }
        return cells;
    }

    /** Works on differences from the first node, which keeps the rounding of large coordinates out of the sums. */
    private static double[] interpolate(double[] nodes) {
        double[][] alongRows = new double[NODES][PATCH];
        for (int i = 0; i < NODES * NODES; i++) {
            addMultiple(alongRows[i / NODES], nodes[i] - nodes[0], WEIGHTS[i % NODES]);
        }
        double[] cells = new double[PATCH * PATCH];
        for (int row = 0; row < PATCH; row++) {
            blendRow(alongRows, nodes[0], row, cells);
        }
        return cells;
    }

    /** Spelt out for the six nodes, which lets the JIT keep the weights in registers. */
    private static void blendRow(double[][] alongRows, double origin, int row, double[] cells) {
        double w0 = WEIGHTS[0][row];
        double w1 = WEIGHTS[1][row];
        double w2 = WEIGHTS[2][row];
        double w3 = WEIGHTS[3][row];
        double w4 = WEIGHTS[4][row];
        double w5 = WEIGHTS[5][row];
        for (int i = 0; i < PATCH; i++) {
            double north = w0 * alongRows[0][i] + w1 * alongRows[1][i] + w2 * alongRows[2][i];
            double south = w3 * alongRows[3][i] + w4 * alongRows[4][i] + w5 * alongRows[5][i];
            cells[row * PATCH + i] = origin + (north + south);
        }
    }

    private static void addMultiple(double[] sum, double factor, double[] term) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += factor * term[i];
        }
    }
}
