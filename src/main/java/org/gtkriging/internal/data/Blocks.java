package org.gtkriging.internal.data;

/**
 * The areas of block kriging, each discretised into weighted points. The points of block b are those from
 * {@code starts[b]} up to {@code starts[b + 1]}, and their weights add up to 1. A block of one point is a point target:
 * it keeps its nugget.
 *
 * @param axes the points' positions in the samples' frame, as {@code axes[axis][point]}
 */
public record Blocks(int[] starts, double[][] axes, double[] weights) {
    public int pointCount(int block) {
        return starts[block + 1] - starts[block];
    }

    Blocks select(int[] chosen) {
        int[] chosenStarts = new int[chosen.length + 1];
        for (int i = 0; i < chosen.length; i++) {
            chosenStarts[i + 1] = chosenStarts[i] + pointCount(chosen[i]);
        }
        int[] points = new int[chosenStarts[chosen.length]];
        for (int i = 0; i < chosen.length; i++) {
            for (int j = 0; j < pointCount(chosen[i]); j++) {
                points[chosenStarts[i] + j] = starts[chosen[i]] + j;
            }
        }
        return new Blocks(chosenStarts, Columns.select(axes, points), Columns.select(weights, points));
    }
}
