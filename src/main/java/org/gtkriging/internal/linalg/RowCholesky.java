package org.gtkriging.internal.linalg;

import static org.gtkriging.internal.linalg.PanelMath.WIDTH;

/**
 * Factors the matrix of a {@link BlockedCholesky} in long rows, which {@link RowMath} does several times as fast as plain
 * code does in panels. Each row is held from its last column backwards, so that the part in use starts at index 0.
 */
final class RowCholesky {
    private double[][] rows = {};

    /** The entries above two columns' diagonals, side by side. */
    private double[] weights = {};

    /** Eliminates the first rows of the panels' upper triangle in place; false if a pivot is not above the floor. */
    boolean factor(double[][] panels, int size, int pivots, double floor) {
        if (rows.length <= size) {
            rows = new double[size + 1][];
            for (int row = 0; row <= size; row++) {
                rows[row] = new double[size + 1 - row];
            }
            weights = new double[2 * size];
        }
        for (int row = 0; row < size; row += 2) {
            int last = size - 1 - row;
            int above = Math.min(row, pivots);
            read(panels, size, row);
            read(panels, size, row + 1);
            for (int k = 0; k < above; k++) {
                weights[2 * k] = rows[k][last];
                weights[2 * k + 1] = last > 0 ? rows[k][last - 1] : 0;
            }
            RowMath.subtractRowsFromPair(rows, above, weights, 0, 2, row, last + 1);
            if (row < pivots && !normalise(rows[row], last, floor)) {
                return false;
            }
            if (row < pivots && last > 0) {
                RowMath.addMultiple(-rows[row][last - 1], rows[row], rows[row + 1], last);
            }
            if (row + 1 < pivots && !normalise(rows[row + 1], last - 1, floor)) {
                return false;
            }
            write(panels, size, row);
            write(panels, size, row + 1);
        }
        return true;
    }

    private static boolean normalise(double[] row, int diagonal, double floor) {
        double pivot = row[diagonal];
        RowMath.multiply(1 / Math.sqrt(pivot), row, diagonal + 1);
        return pivot > floor;
    }

    private void read(double[][] panels, int size, int row) {
        double[] own = rows[row];
        for (int column = row; column < size; column++) {
            own[size - 1 - column] = panels[column / WIDTH][row * WIDTH + column % WIDTH];
        }
    }

    private void write(double[][] panels, int size, int row) {
        double[] own = rows[row];
        for (int column = row; column < size; column++) {
            panels[column / WIDTH][row * WIDTH + column % WIDTH] = own[size - 1 - column];
        }
    }
}
