package org.gtkriging.internal.neighbourhood;

import java.util.Arrays;
import org.gtkriging.internal.data.Targets;
import org.gtkriging.internal.problem.IsotropicSpace;
import org.gtkriging.internal.search.Box;

/** Targets in isotropic coordinates, moved into a cube if they lie outside, for a walk down its halves. */
final class TargetPositions {
    private final double[][] positions;
    private final double[] lows;
    private final double[] highs;

    TargetPositions(Targets targets, int[] chosen, IsotropicSpace space, Box cube) {
        positions = new double[space.axisCount()][targets.size()];
        lows = new double[positions.length];
        highs = new double[positions.length];
        for (int axis = 0; axis < positions.length; axis++) {
            double start = cube.centre()[axis] - cube.halves()[axis];
            double end = cube.centre()[axis] + cube.halves()[axis];
            double low = end;
            double high = start;
            for (int target : chosen) {
                double position = space.coordinate(targets.axes(), target, axis);
                position = position < start ? start : position > end ? end : position;
                positions[axis][target] = position;
                low = position < low ? position : low;
                high = position > high ? position : high;
            }
            lows[axis] = low;
            highs[axis] = high;
        }
    }

    /** The candidates that lie, along one axis, within a cell scaled by {@code reach}. */
    int[] within(Box cell, double reach, int axis, int[] candidates) {
        double centre = cell.centre()[axis];
        double half = cell.halves()[axis] * reach;
        if (lows[axis] > centre - half && highs[axis] < centre + half) {
            return candidates;
        }
        if (lows[axis] >= centre + half || highs[axis] <= centre - half) {
            return new int[0];
        }
        double[] column = positions[axis];
        int[] kept = new int[candidates.length];
        int count = 0;
        for (int candidate : candidates) {
            kept[count] = candidate;
            count += Math.abs(column[candidate] - centre) < half ? 1 : 0;
        }
        return count == kept.length ? kept : Arrays.copyOf(kept, count);
    }

    /** The distance from a cell's centre along one axis, in sides of the cell. */
    double offset(Box cell, int axis, int target) {
        return Math.abs(positions[axis][target] - cell.centre()[axis]) / (2 * cell.halves()[axis]);
    }
}
