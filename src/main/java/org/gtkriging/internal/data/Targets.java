package org.gtkriging.internal.data;

import org.jspecify.annotations.Nullable;

/**
 * Positions to estimate at. One with NaN on an axis or in a drift, such as a masked cell, costs nothing and gets NaN.
 *
 * @param axes positions in the samples' frame, as {@code axes[axis][target]}; for a block, its centre
 * @param drifts external drifts, in the samples' order of drifts; for a block, their means over it
 * @param blocks the area that each target stands for, or null for points
 * @param columns if the targets are the cells of a grid, row after row, the length of a row; otherwise 0
 */
public record Targets(
        double[][] axes, double[][] drifts, @Nullable Blocks blocks, int columns) {
    /** Scattered points with no drift. */
    public static Targets of(double[][] axes) {
        return new Targets(axes, new double[0][], null, 0);
    }

    public int size() {
        return axes[0].length;
    }

    public boolean isUsable(int target) {
        if (axes.length == 2 && drifts.length == 0) {
            return Double.isFinite(axes[0][target] + axes[1][target]);
        }
        double sum = 0;
        for (double[] axis : axes) {
            sum += axis[target];
        }
        for (double[] drift : drifts) {
            sum += drift[target];
        }
        return Double.isFinite(sum);
    }

    /** A copy of the chosen targets, in that order. */
    public Targets select(int[] chosen) {
        return new Targets(
                Columns.select(axes, chosen),
                Columns.select(drifts, chosen),
                blocks == null ? null : blocks.select(chosen),
                0);
    }
}
