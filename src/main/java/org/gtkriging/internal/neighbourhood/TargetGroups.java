package org.gtkriging.internal.neighbourhood;

import static org.gtkriging.internal.linalg.PanelMath.WIDTH;

import java.util.Arrays;
import org.gtkriging.internal.concurrent.Workers;
import org.gtkriging.internal.data.Columns;
import org.gtkriging.internal.data.Targets;
import org.gtkriging.internal.search.KdTree;

/** Splits targets into groups that fill a batch and lie close together. */
public final class TargetGroups {
    /** A grid's groups are 6 x 4 cells: the squarest shape that fills a batch. */
    private static final int COLUMNS = 6;

    private static final int ROWS = WIDTH / COLUMNS;

    /** Receives the targets from {@code from} up to {@code to} of a list, and may reorder them. */
    public interface Visitor {
        void visit(int[] list, int from, int to);
    }

    private TargetGroups() {}

    /** The targets that can be estimated. */
    public static int[] usable(Targets targets) {
        int[] usable = new int[targets.size()];
        int count = 0;
        for (int target = 0; target < usable.length; target++) {
            if (targets.isUsable(target)) {
                usable[count++] = target;
            }
        }
        return count == usable.length ? usable : Arrays.copyOf(usable, count);
    }

    /** Visits every usable target once. */
    public static void forEach(Targets targets, Visitor visitor) {
        if (targets.columns() > 0) {
            forEachOfGrid(targets, visitor);
            return;
        }
        int[] usable = usable(targets);
        KdTree.Built built = KdTree.build(Columns.select(targets.axes(), usable), 0, Workers.single());
        forEachOfNode(Columns.select(usable, built.origins()), 0, usable.length, WIDTH, visitor);
    }

    /** Halves a list that is in the order of a k-d tree until its parts hold at most so many targets. */
    public static void forEachOfNode(int[] order, int from, int to, int most, Visitor visitor) {
        if (to - from > most) {
            forEachOfNode(order, from, KdTree.middle(from, to), most, visitor);
            forEachOfNode(order, KdTree.middle(from, to), to, most, visitor);
        } else if (to > from) {
            visitor.visit(order, from, to);
        }
    }

    private static void forEachOfGrid(Targets targets, Visitor visitor) {
        int columns = targets.columns();
        int rows = targets.size() / columns;
        int[] group = new int[WIDTH];
        for (int top = 0; top < rows; top += ROWS) {
            for (int left = 0; left < columns; left += COLUMNS) {
                int count = gather(targets, top, Math.min(rows, top + ROWS), left, group);
                if (count > 0) {
                    visitor.visit(group, 0, count);
                }
            }
        }
    }

    private static int gather(Targets targets, int top, int bottom, int left, int[] group) {
        int columns = targets.columns();
        int count = 0;
        for (int row = top; row < bottom; row++) {
            int width = Math.min(COLUMNS, columns - left);
            for (int step = 0; step < width; step++) {
                // To and fro, so that each target is next to the one before.
                int cell = row * columns + left + (row % 2 == 0 ? step : width - 1 - step);
                if (targets.isUsable(cell)) {
                    group[count++] = cell;
                }
            }
        }
        return count;
    }

    /** Sorts a few targets along the axis on which they spread most. */
    public static void sortAlongWidest(Targets targets, int[] list, int from, int to) {
        double[] widest = targets.axes()[0];
        double widestSide = 0;
        for (double[] axis : targets.axes()) {
            double low = axis[list[from]];
            double high = low;
            for (int i = from; i < to; i++) {
                low = Math.min(low, axis[list[i]]);
                high = Math.max(high, axis[list[i]]);
            }
            if (high - low > widestSide) {
                widestSide = high - low;
                widest = axis;
            }
        }
        for (int i = from + 1; i < to; i++) {
            int target = list[i];
            int slot = i;
            for (; slot > from && widest[list[slot - 1]] > widest[target]; slot--) {
                list[slot] = list[slot - 1];
            }
            list[slot] = target;
        }
    }
}
