package org.gtkriging.internal.linalg;

import static org.gtkriging.internal.linalg.PanelMath.BLOCK;
import static org.gtkriging.internal.linalg.PanelMath.TRIANGLE;
import static org.gtkriging.internal.linalg.PanelMath.WIDTH;

import java.util.Arrays;
import org.gtkriging.internal.concurrent.Workers;
import org.jspecify.annotations.Nullable;

/**
 * A partial Cholesky factorisation of a symmetric matrix, in place. The first rows, the pivots, become the factor U of
 * A = U'U, and the others hold the Schur complement.
 *
 * <p>The upper triangle is stored as panels of columns, so that factoring a panel and solving for a panel of targets
 * are one operation. Once factored, it can be read by many threads.
 */
public final class BlockedCholesky {
    /** Panels that threads work on side by side, in a large matrix. A round number that only affects speed. */
    private static final int ROUND = 8;

    /** So many rows of two panels, 24 KB, fit a first-level cache together. {@code bench/kernels} times the solve. */
    private static final int SLICE = 64;

    /** Between these round sizes, long rows are quicker than plain kernels, and their copy of the matrix is small. */
    private static final int FEWEST_IN_ROWS = 90;

    private static final int MOST_IN_ROWS = 1200;

    private final PanelMath kernels;
    private final RowCholesky inRows = new RowCholesky();
    private double[][] panels = {};
    private double[] triangles = {};
    private int size;
    private int pivots;

    public BlockedCholesky(PanelMath kernels) {
        this.kernels = kernels;
    }

    public static int padded(int rows) {
        return (rows + BLOCK - 1) / BLOCK * BLOCK;
    }

    /** Makes room for a matrix, which the caller then writes into the panels. */
    public void resize(int newSize) {
        size = newSize;
        int held = panels.length;
        if (held < panelCount()) {
            panels = Arrays.copyOf(panels, panelCount());
            for (int panel = held; panel < panels.length; panel++) {
                panels[panel] = new double[(panel + 1) * WIDTH * WIDTH];
            }
            triangles = new double[panels.length * WIDTH / BLOCK * TRIANGLE];
        }
    }

    public int panelCount() {
        return (size + WIDTH - 1) / WIDTH;
    }

    public double[] panel(int panel) {
        return panels[panel];
    }

    /** The rows of a panel that are in use, with padding. */
    public int rowsOf(int panel) {
        return Math.min(padded(size), (panel + 1) * WIDTH);
    }

    /** An entry of the upper triangle. */
    public double get(int row, int column) {
        return panels[column / WIDTH][row * WIDTH + column % WIDTH];
    }

    /** Eliminates the first rows; false if a pivot is not above the floor. */
    public boolean factor(int pivotCount, double floor, @Nullable Workers workers) {
        pivots = pivotCount;
        if (kernels instanceof ScalarPanelMath && size >= FEWEST_IN_ROWS && size <= MOST_IN_ROWS) {
            boolean sound = inRows.factor(panels, size, pivots, floor);
            for (int row = 0; sound && row < pivots; row += BLOCK) {
                copyTriangle(row);
            }
            return sound;
        }
        for (int first = 0; first < panelCount(); first += ROUND) {
            int start = first;
            int count = Math.min(ROUND, panelCount() - first);
            int finished = workers == null ? 0 : first * WIDTH;
            if (workers != null && finished > 0) {
                workers.report("Solving", Math.pow(first / (double) panelCount(), 3));
                workers.forEach(count, i -> reduce(panels[start + i], 0, 0, start * WIDTH));
            }
            for (int panel = first; panel < first + count; panel++) {
                reduce(panels[panel], 0, finished, panel * WIDTH);
                if (!factorDiagonal(panel, floor)) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Writes what {@link #factorTriangle} would have, from the finished factor. */
    private void copyTriangle(int row) {
        int at = row / BLOCK * TRIANGLE;
        for (int i = row; i < row + BLOCK; i++) {
            for (int j = row; j <= i; j++) {
                boolean live = j < pivots && i < size;
                triangles[at++] = i == j ? (live ? 1 / get(i, i) : 1) : live ? get(j, i) : 0;
            }
        }
    }

    private boolean factorDiagonal(int panel, double floor) {
        double[] own = panels[panel];
        for (int row = panel * WIDTH; row < rowsOf(panel); row += BLOCK) {
            kernels.subtractProducts(own, row % WIDTH, own, row, 0, Math.min(row, pivots));
            if (row < pivots) {
                if (!factorTriangle(own, row, floor)) {
                    return false;
                }
                kernels.substitute(triangles, row / BLOCK * TRIANGLE, own, row);
            }
        }
        return true;
    }

    /** Cholesky of one diagonal block. A row that is no pivot is only reduced by those that are. */
    private boolean factorTriangle(double[] own, int row, double floor) {
        int base = row / BLOCK * TRIANGLE;
        int live = Math.min(BLOCK, pivots - row);
        for (int i = 0; i < BLOCK; i++) {
            int ith = base + i * (i + 1) / 2;
            for (int j = 0; j <= i; j++) {
                if (j >= live) {
                    triangles[ith + j] = i == j ? 1 : 0;
                    continue;
                }
                int jth = base + j * (j + 1) / 2;
                double sum = own[(row + j) * WIDTH + row % WIDTH + i];
                for (int k = 0; k < j; k++) {
                    sum -= triangles[ith + k] * triangles[jth + k];
                }
                if (i == j && !(sum > floor)) {
                    return false;
                }
                triangles[ith + j] = i == j ? 1 / Math.sqrt(sum) : sum * triangles[jth + j];
            }
        }
        return true;
    }

    /** Applies the elimination to a panel of further columns. */
    public void reduce(double[] columns) {
        reduce(columns, 0, 0, size);
    }

    /** The same for further columns that are held as one array for each row. */
    public void reduce(double[][] rows, int count) {
        int row = 0;
        for (; row + 1 < pivots; row += 2) {
            RowMath.subtractRowsFromPair(rows, row, panels[row / WIDTH], row % WIDTH, WIDTH, row, count);
            RowMath.multiply(1 / get(row, row), rows[row], count);
            RowMath.addMultiple(-get(row, row + 1), rows[row], rows[row + 1], count);
            RowMath.multiply(1 / get(row + 1, row + 1), rows[row + 1], count);
        }
        for (; row < size; row++) {
            RowMath.subtractRows(
                    rows, Math.min(row, pivots), panels[row / WIDTH], row % WIDTH, WIDTH, rows[row], count);
            if (row < pivots) {
                RowMath.multiply(1 / get(row, row), rows[row], count);
            }
        }
    }

    /** The same where leading rows may hold nothing above {@code noise}: those stay as they are, and cost nothing. */
    public void reduceSparse(double[] columns, double noise) {
        int entry = 0;
        while (entry < pivots * WIDTH && Math.abs(columns[entry]) <= noise) {
            entry++;
        }
        int first = entry / (WIDTH * WIDTH) * WIDTH;
        Arrays.fill(columns, 0, first * WIDTH, 0);
        reduce(columns, first, first, size);
    }

    /** Reduces a range of rows by the pivots from {@code firstPivot} on. Both start where a panel does. */
    private void reduce(double[] columns, int firstPivot, int from, int to) {
        for (int first = from; first < to; first += WIDTH) {
            double[] factor = panels[first / WIDTH];
            int last = Math.min(to, first + WIDTH);
            int done = firstPivot;
            for (; done + 2 * SLICE < Math.min(first, pivots); done += SLICE) {
                for (int row = first; row < last; row += BLOCK) {
                    kernels.subtractProducts(factor, row - first, columns, row, done, done + SLICE);
                }
            }
            for (int row = first; row < last; row += BLOCK) {
                if (done < Math.min(row, pivots)) {
                    kernels.subtractProducts(factor, row - first, columns, row, done, Math.min(row, pivots));
                }
                if (row < pivots) {
                    kernels.substitute(triangles, row / BLOCK * TRIANGLE, columns, row);
                }
            }
        }
    }

    /** Solves U x = b in place, for the pivots' rows. */
    public void backSubstitute(double[] b) {
        for (int column = pivots - 1; column >= 0; column--) {
            double[] own = panels[column / WIDTH];
            int lane = column % WIDTH;
            b[column] /= own[column * WIDTH + lane];
            for (int row = 0; row < column; row++) {
                b[row] -= own[row * WIDTH + lane] * b[column];
            }
        }
    }
}
