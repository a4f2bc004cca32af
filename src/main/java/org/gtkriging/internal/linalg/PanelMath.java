package org.gtkriging.internal.linalg;

import java.util.Objects;

/**
 * The inner loops (kernels) of the kriging solvers, written once in scalar code and once on the Vector API. They work
 * on panels: flat arrays whose rows are {@link #WIDTH} numbers wide. Each column of a panel, a lane, belongs to one
 * target or one column of a matrix, so one vector instruction serves several of them.
 */
public interface PanelMath {
    /** Three vectors of eight doubles, which with four rows fill twelve registers. See {@code bench/kernels}. */
    int WIDTH = 24;

    /** Rows are eliminated this many at a time, and panels are padded to it. */
    int BLOCK = 4;

    /** Numbers that describe one block's triangle. */
    int TRIANGLE = 10;

    /** For short jobs. Vector code crawls until it is compiled, which costs more than a second of plain code does. */
    PanelMath PLAIN = new ScalarPanelMath();

    /** The Vector API where the JVM was started with it and runs it well; otherwise plain loops. */
    PanelMath BEST = Objects.requireNonNullElse(VectorApi.load(PanelMath.class, "VectorPanelMath"), PLAIN);

    /** Fills rows with the squared distance from point {@code row} to each lane's position. */
    void squaredDistances(double[][] points, int rows, double[][] lanes, double[] panel);

    /**
     * For positions with traits (u, v, uu, uv, vv, s), and S the mean of two positions' matrices: fills {@code squares} with
     * d' S^-1 d, and {@code factors} with s s' / sqrt |S|.
     */
    void kernelDistances(double[][] points, int rows, double[][] lanes, double[] squares, double[] factors);

    /** Whether any entry of the first rows is at most a bound. */
    boolean anyWithin(double[] panel, int rows, double bound);

    /** For the block's four rows i, takes the sum over a range of j of factor[j][column + i] * row j off row i. */
    void subtractProducts(double[] factor, int column, double[] panel, int row, int from, int to);

    /** Forward substitution within a block. The triangle is packed by rows, with each diagonal entry inverted. */
    void substitute(double[] triangles, int at, double[] panel, int row);

    /** Takes each lane's sum of squares over the first rows off {@code sums}. */
    void subtractSquares(double[] panel, int rows, double[] sums);

    /** Adds each lane's weighted sum over the first rows to {@code sums}. */
    void addWeighted(double[] panel, int rows, double[] weights, double[] sums);

    /** Fills the first {@code count} rows of {@code least} with each lane's least entries, ascending. */
    void keepLeast(double[] panel, int rows, double[] least, int count);

    /** One bit for each lane whose entry in a row is at most its bound. Java 17 has no fast way from a vector's mask to a number. */
    static int lanesWithin(double[] panel, int row, double[] bounds) {
        int beyond = 0;
        for (int lane = 0; lane < WIDTH; lane++) {
            beyond |= (int) (Double.doubleToRawLongBits(bounds[lane] - panel[row * WIDTH + lane]) >>> 63) << lane;
        }
        return ~beyond & ((1 << WIDTH) - 1);
    }

    /**
     * Eliminates the first pivots of one symmetric matrix in each lane by Cholesky's method, leaving the Schur
     * complement in the rest. Entry (i, j) with j at most i is row i (i + 1) / 2 + j, and a pivot d becomes
     * 1 / sqrt(d).
     */
    void eliminateLanes(double[] matrices, int size, int pivots);
}
