package org.gtkriging.internal.search;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One thread's searches in a {@link KdTree}. Each search returns how many points it found and leaves them, in no
 * particular order, for {@link #point} and {@link #squaredDistance}. Distances are from the position as nudged.
 */
public final class NeighbourSearch {
    private final KdTree tree;
    private final double[] position;
    private int[] points = new int[64];
    private double[] squares = new double[64];
    private int found;
    private int wanted;
    private double bound;
    private int stride;
    private @Nullable Filter filter;

    /** Which points a search may find. */
    public interface Filter {
        boolean accepts(int point);

        /** Whether a node surely holds no acceptable point. */
        default boolean excludes(int node) {
            return false;
        }
    }

    public NeighbourSearch(KdTree tree) {
        this.tree = tree;
        position = new double[tree.axes().length];
    }

    public int point(int i) {
        return points[i];
    }

    /** A copy of all that the last search found. */
    public int[] points() {
        return Arrays.copyOf(points, found);
    }

    public double squaredDistance(int i) {
        return squares[i];
    }

    /** The distance to the farthest point found, or 0. */
    public double reach() {
        double largest = 0;
        for (int i = 0; i < found; i++) {
            largest = Math.max(largest, squares[i]);
        }
        return Math.sqrt(largest);
    }

    /** The distance to the nth nearest of the points found, which are at least so many. It reorders them. */
    public double reach(int n) {
        return Math.sqrt(Quickselect.least(squares, points, found, n));
    }

    /** Finds the points within a radius, its edge included. */
    public int within(double[] centre, double radius) {
        return nearest(centre, Integer.MAX_VALUE, radius, 1, null);
    }

    /** Finds the nearest points. */
    public int nearest(double[] centre, int count) {
        return nearest(centre, count, Double.POSITIVE_INFINITY, 1, null);
    }

    /** Finds the nearest acceptable points within a radius, among those whose index is a multiple of the stride. */
    public int nearest(double[] centre, int count, double radius, int stride, @Nullable Filter filter) {
        for (int axis = 0; axis < position.length; axis++) {
            position[axis] = centre[axis] + tree.nudge(axis);
        }
        this.stride = stride;
        this.filter = filter;
        found = 0;
        wanted = count;
        bound = squaredBound(tree, radius);
        if (count > 0) {
            visit(KdTree.ROOT, 0, tree.size());
        }
        return found;
    }

    /** The largest squared distance from a nudged position that counts as within a radius. */
    public static double squaredBound(KdTree tree, double radius) {
        double widened = radius + 2 * tree.nudge(0);
        return widened * widened;
    }

    private void visit(int node, int from, int to) {
        if (filter != null && filter.excludes(node)) {
            return;
        }
        if (tree.isLeaf(node) || (to - from) >> 3 < stride) {
            scan(from, to);
            return;
        }
        int middle = KdTree.middle(from, to);
        double leftGap = tree.squaredGap(2 * node, position);
        double rightGap = tree.squaredGap(2 * node + 1, position);
        boolean leftFirst = leftGap <= rightGap;
        for (int turn = 0; turn < 2; turn++) {
            boolean left = leftFirst == (turn == 0);
            if ((left ? leftGap : rightGap) <= bound) {
                visit(left ? 2 * node : 2 * node + 1, left ? from : middle, left ? middle : to);
            }
        }
    }

    private void scan(int from, int to) {
        if (stride == 1 && filter == null && position.length == 2 && found + to - from < wanted) {
            append(from, to);
            return;
        }
        int first = stride == 1 ? from : (from + stride - 1) / stride * stride;
        for (int point = first; point < to; point += stride) {
            double square = tree.squaredDistance(point, position);
            if (square <= bound && (filter == null || filter.accepts(point))) {
                offer(point, square);
            }
        }
    }

    /** For points in a plane that cannot fill the heap. Each is written, since a branch would be a coin toss. */
    private void append(int from, int to) {
        reserve(found + to - from);
        double[] xs = tree.axes()[0];
        double[] ys = tree.axes()[1];
        double x = position[0];
        double y = position[1];
        int count = found;
        for (int point = from; point < to; point++) {
            double square = (xs[point] - x) * (xs[point] - x) + (ys[point] - y) * (ys[point] - y);
            points[count] = point;
            squares[count] = square;
            count += (int) (~Double.doubleToRawLongBits(bound - square) >>> 63);
        }
        found = count;
    }

    private void reserve(int count) {
        if (count > points.length) {
            points = Arrays.copyOf(points, 2 * count);
            squares = Arrays.copyOf(squares, 2 * count);
        }
    }

    /** Appends until enough are found; from then on they are a heap with the farthest on top. */
    private void offer(int point, double square) {
        if (found == wanted) {
            sink(0, point, square);
            bound = squares[0];
            return;
        }
        reserve(found + 1);
        points[found] = point;
        squares[found++] = square;
        if (found == wanted) {
            for (int i = found / 2 - 1; i >= 0; i--) {
                sink(i, points[i], squares[i]);
            }
            bound = squares[0];
        }
    }

    private void sink(int start, int point, double square) {
        int slot = start;
        for (int child = 2 * slot + 1; child < found; child = 2 * slot + 1) {
            if (child + 1 < found && squares[child + 1] > squares[child]) {
                child++;
            }
            if (squares[child] <= square) {
                break;
            }
            points[slot] = points[child];
            squares[slot] = squares[child];
            slot = child;
        }
        points[slot] = point;
        squares[slot] = square;
    }
}
