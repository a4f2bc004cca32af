package org.gtkriging.internal.grid;

import java.util.Arrays;

/** The cells of a grid that have a sample at their centre, as those of a raster do whose voids are being filled. */
public final class KnownCells {
    /** In cells. It only has to allow for rounding in the coordinates. */
    private static final double TOLERANCE = 1e-6;

    private final int columns;
    private final int[] samples;

    /** For samples at {@code coordinates[axis][sample]} in the CRS of a grid of fewer than 2^31 cells. */
    public KnownCells(Grid grid, double[][] coordinates) {
        columns = grid.columns();
        samples = new int[Math.toIntExact(grid.cellCount())];
        Arrays.fill(samples, -1);
        for (int i = 0; i < coordinates[0].length; i++) {
            int column = index((coordinates[0][i] - grid.x(0)) / grid.cellWidth(), columns);
            int row = index((grid.y(0) - coordinates[1][i]) / grid.cellHeight(), grid.rows());
            if (column >= 0 && row >= 0) {
                samples[row * columns + column] = i;
            }
        }
    }

    private static int index(double position, int count) {
        double whole = Math.rint(position);
        return Math.abs(position - whole) <= TOLERANCE && whole < count ? (int) whole : -1;
    }

    /** The sample in each cell of a window, row after row; or -1. */
    public int[] samples(Window window) {
        int[] found = new int[window.size()];
        for (int row = 0; row < window.height(); row++) {
            int from = (window.row() + row) * columns + window.column();
            System.arraycopy(samples, from, found, row * window.width(), window.width());
        }
        return found;
    }
}
