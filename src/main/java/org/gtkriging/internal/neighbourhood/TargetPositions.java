package org.gtkriging.internal.neighbourhood;

import java.util.Arrays;
import org.gtkriging.internal.data.Columns;
import org.gtkriging.internal.data.Targets;
import org.gtkriging.internal.problem.IsotropicSpace;
import org.gtkriging.internal.search.Box;

/**
 * Targets in isotropic coordinates, moved into a cube if they lie outside, for a walk down its halves. The walk hands on
 * bundles, which are small squares of a grid's cells or else single targets, and opens them only at its leaves.
 */
final class TargetPositions {
    /** The side of a grid's bundles, in cells. A round number that only affects speed. */
    private static final int SIDE = 4;

    /** The chosen targets, bundle after bundle, and their positions in that order. */
    private final int[] order;

    private final double[][] positions;

    /** Where each bundle starts in that order, and where the last one ends. */
    private final int[] starts;

    /** The bundles' boxes, as {@code [axis][bundle]}. */
    private final double[][] lows;

    private final double[][] highs;

    /** The box around all the bundles, as {@code [axis]}. */
    private final double[] lowest;

    private final double[] highest;

    TargetPositions(Targets targets, int[] chosen, IsotropicSpace space, Box cube) {
        order = chosen.clone();
        starts = targets.columns() > 0 ? bundle(targets, order) : Columns.range(0, chosen.length + 1);
        positions = new double[space.axisCount()][chosen.length];
        lows = new double[positions.length][starts.length - 1];
        highs = new double[positions.length][starts.length - 1];
        lowest = new double[positions.length];
        highest = new double[positions.length];
        for (int axis = 0; axis < positions.length; axis++) {
            double start = cube.centre()[axis] - cube.halves()[axis];
            double end = cube.centre()[axis] + cube.halves()[axis];
            lowest[axis] = end;
            highest[axis] = start;
            for (int bundle = 0; bundle + 1 < starts.length; bundle++) {
                place(targets, space, axis, bundle, start, end);
            }
        }
    }

    /** Sorts cells by their squares, and returns where each square that has any starts. */
    private static int[] bundle(Targets targets, int[] cells) {
        int columns = targets.columns();
        int rows = targets.size() / columns;
        boolean[] chosen = new boolean[targets.size()];
        for (int cell : cells) {
            chosen[cell] = true;
        }
        int[] starts = new int[(columns / SIDE + 1) * (rows / SIDE + 1) + 1];
        int count = 0;
        for (int top = 0; top < rows; top += SIDE) {
            for (int left = 0; left < columns; left += SIDE) {
                int end = gather(chosen, columns, top, left, cells, starts[count]);
                if (end > starts[count]) {
                    starts[++count] = end;
                }
            }
        }
        return Arrays.copyOf(starts, count + 1);
    }

    private static int gather(boolean[] chosen, int columns, int top, int left, int[] into, int start) {
        int end = start;
        for (int row = top * columns; row < Math.min(chosen.length, (top + SIDE) * columns); row += columns) {
            for (int cell = row + left; cell < row + Math.min(columns, left + SIDE); cell++) {
                if (chosen[cell]) {
                    into[end++] = cell;
                }
            }
        }
        return end;
    }

    private void place(Targets targets, IsotropicSpace space, int axis, int bundle, double start, double end) {
        double low = end;
        double high = start;
        for (int slot = starts[bundle]; slot < starts[bundle + 1]; slot++) {
            double position = space.coordinate(targets.axes(), order[slot], axis);
            position = position < start ? start : position > end ? end : position;
            positions[axis][slot] = position;
            low = position < low ? position : low;
            high = position > high ? position : high;
        }
        lows[axis][bundle] = low;
        highs[axis][bundle] = high;
        lowest[axis] = Math.min(lowest[axis], low);
        highest[axis] = Math.max(highest[axis], high);
    }

    int bundleCount() {
        return starts.length - 1;
    }

    /** The bundles that reach, along one axis, into a cell scaled by {@code reach}. */
    int[] within(Box cell, double reach, int axis, int[] bundles) {
        double centre = cell.centre()[axis];
        double half = cell.halves()[axis] * reach;
        // The large cells at the top of a walk hold all the targets or none.
        if (highest[axis] - centre - half < 0 && centre - lowest[axis] - half < 0) {
            return bundles;
        }
        if (lowest[axis] - centre - half >= 0 || centre - highest[axis] - half >= 0) {
            return new int[0];
        }
        double[] low = lows[axis];
        double[] high = highs[axis];
        int[] kept = new int[bundles.length];
        int count = 0;
        for (int bundle : bundles) {
            kept[count] = bundle;
            // The sign bits of two differences, since a branch would be a coin toss.
            long below = Double.doubleToRawLongBits(low[bundle] - centre - half);
            count += (int) ((below & Double.doubleToRawLongBits(centre - high[bundle] - half)) >>> 63);
        }
        return count == kept.length ? kept : Arrays.copyOf(kept, count);
    }

    /** The slots of those targets of some bundles that lie in a cell scaled by {@code reach}. */
    int[] open(Box cell, double reach, int[] bundles) {
        int[] near = bundles;
        for (int axis = 0; axis < positions.length; axis++) {
            near = within(cell, reach, axis, near);
        }
        int count = 0;
        for (int bundle : near) {
            count += starts[bundle + 1] - starts[bundle];
        }
        int[] slots = new int[count];
        count = 0;
        for (int bundle : near) {
            for (int slot = starts[bundle]; slot < starts[bundle + 1]; slot++) {
                slots[count++] = slot;
            }
        }
        for (int axis = 0; axis < positions.length; axis++) {
            count = keep(positions[axis], cell.centre()[axis], cell.halves()[axis] * reach, slots, count);
        }
        return Arrays.copyOf(slots, count);
    }

    private static int keep(double[] column, double centre, double half, int[] slots, int count) {
        int kept = 0;
        for (int i = 0; i < count; i++) {
            int slot = slots[i];
            slots[kept] = slot;
            kept += Math.abs(column[slot] - centre) < half ? 1 : 0;
        }
        return kept;
    }

    int[] targets(int[] slots) {
        return Columns.select(order, slots);
    }

    /** The distance from a cell's centre along one axis, in sides of the cell. */
    double offset(Box cell, int axis, int slot) {
        return Math.abs(positions[axis][slot] - cell.centre()[axis]) / (2 * cell.halves()[axis]);
    }

    /** Weights that are 1 inside a cell, and fall by a smoothstep across its edges to 0 at the cell scaled by {@code reach}. */
    double[] weights(Box cell, double reach, int[] slots) {
        double[] weights = new double[slots.length];
        Arrays.fill(weights, 1);
        for (int axis = 0; axis < positions.length; axis++) {
            double[] column = positions[axis];
            double centre = cell.centre()[axis];
            double edge = cell.halves()[axis] * reach;
            double scale = 1 / (2 * (reach - 1) * cell.halves()[axis]);
            for (int i = 0; i < slots.length; i++) {
                double t = Math.min(1, (edge - Math.abs(column[slots[i]] - centre)) * scale);
                weights[i] *= t * t * (3 - 2 * t);
            }
        }
        return weights;
    }
}
