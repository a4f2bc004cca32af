package org.gtkriging.internal.search;

import java.io.Serializable;
import org.gtkriging.internal.concurrent.Workers;
import org.gtkriging.internal.data.Columns;

/**
 * A balanced k-d tree over columns of coordinates, with no object per point or node.
 *
 * <p>Building reorders the columns in place, so that each node is a range of indices: the root, node 1, holds all, and
 * node n splits at {@link #middle} into nodes 2n and 2n + 1. The order depends on the positions alone, not on the order
 * that they came in, and every s-th point of it is an evenly spread sample. Immutable once built.
 */
public final class KdTree implements Serializable {
    private static final long serialVersionUID = 1L;

    public static final int ROOT = 1;

    /** A usual size for k-d trees. It sets the order of the samples, and so which are subsampled. */
    private static final int LEAF_SIZE = 16;
    /** Smaller trees are built on one thread. A round number that only affects speed. */
    private static final int PARALLEL_SIZE = 20_000;

    private final double[][] axes;
    private final int leafDepth;
    /** For each node and axis, the lowest and then the highest coordinate. */
    private final double[] boxes;

    private final double[] nudge;

    /** A tree, and for each of its points the index that the point had before. */
    public record Built(KdTree tree, int[] origins) {}

    private KdTree(double[][] axes) {
        this.axes = axes;
        int depth = 0;
        while (size() > (long) LEAF_SIZE << depth) {
            depth++;
        }
        leafDepth = depth;
        boxes = new double[Math.multiplyExact(2 << depth, 2 * axes.length)];
        nudge = new double[axes.length];
    }

    /**
     * Builds the tree, reordering {@code axes}.
     *
     * @param magnitude the size of the numbers that the coordinates were computed from, if larger than their own
     */
    public static Built build(double[][] axes, double magnitude, Workers workers) {
        KdTree tree = new KdTree(axes);
        int[] origins = Columns.range(0, tree.size());
        int topDepth = tree.size() < PARALLEL_SIZE ? 0 : Math.max(4, tree.leafDepth - 12);
        for (int depth = 0; depth <= topDepth; depth++) {
            int first = 1 << depth;
            boolean whole = depth == topDepth;
            workers.forEach(first, i -> {
                int node = first + i;
                tree.divide(node, tree.start(node), tree.end(node), whole, new PointSorter(axes, origins));
            });
        }
        double largest = magnitude;
        for (int axis = 0; axis < axes.length && tree.size() > 0; axis++) {
            largest = Math.max(largest, Math.max(-tree.low(ROOT, axis), tree.high(ROOT, axis)));
        }
        for (int axis = 0; axis < axes.length; axis++) {
            tree.nudge[axis] = 64 * Math.ulp(largest) * Math.pow(0.6180339887, axis);
        }
        return new Built(tree, origins);
    }

    private void divide(int node, int from, int to, boolean whole, PointSorter sorter) {
        int widest = 0;
        for (int axis = 0; axis < axes.length; axis++) {
            measure(node, axis, from, to);
            // The margin keeps rounding from choosing between equal sides.
            if (high(node, axis) - low(node, axis) > 1.000001 * (high(node, widest) - low(node, widest))) {
                widest = axis;
            }
        }
        if (isLeaf(node)) {
            sorter.sort(widest, from, to);
            return;
        }
        int middle = middle(from, to);
        sorter.partition(widest, from, to, middle);
        if (whole) {
            divide(2 * node, from, middle, true, sorter);
            divide(2 * node + 1, middle, to, true, sorter);
        }
    }

    private void measure(int node, int axis, int from, int to) {
        double[] column = axes[axis];
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (int i = from; i < to; i++) {
            low = column[i] < low ? column[i] : low;
            high = column[i] > high ? column[i] : high;
        }
        boxes[2 * (node * axes.length + axis)] = low;
        boxes[2 * (node * axes.length + axis) + 1] = high;
    }

    public static int middle(int from, int to) {
        return (from + to) >>> 1;
    }

    public int size() {
        return axes[0].length;
    }

    public double[][] axes() {
        return axes;
    }

    public boolean isLeaf(int node) {
        return node >>> leafDepth != 0;
    }

    /** The first index in a node. */
    public int start(int node) {
        if (node == ROOT) {
            return 0;
        }
        int from = 0;
        int to = size();
        for (int bit = Integer.highestOneBit(node) >>> 1; bit > 0; bit >>>= 1) {
            // Without a branch, which would be a coin toss: right is -1 for the right child, and otherwise 0.
            int right = -(node & bit) >> 31;
            int middle = middle(from, to);
            from += (middle - from) & right;
            to += (middle - to) & ~right;
        }
        return from;
    }

    /** The index after the last in a node. */
    public int end(int node) {
        return Integer.bitCount(node + 1) == 1 ? size() : start(node + 1);
    }

    public double low(int node, int axis) {
        return boxes[2 * (node * axes.length + axis)];
    }

    public double high(int node, int axis) {
        return boxes[2 * (node * axes.length + axis) + 1];
    }

    /** The diagonal of the box around a node's points. */
    public double diagonal(int node) {
        double sum = 0;
        for (int axis = 0; axis < axes.length; axis++) {
            double side = high(node, axis) - low(node, axis);
            sum += side * side;
        }
        return Math.sqrt(sum);
    }

    /**
     * A shift along an axis, just above rounding error. Ranking points from a position so shifted breaks ties by
     * geometry: on a lattice, every search, window and order of rows then finds the same nearest points.
     */
    public double nudge(int axis) {
        return nudge[axis];
    }

    public double squaredDistance(int point, double[] position) {
        // Written out for the plane, where setting up a loop would cost more than its two turns.
        if (axes.length == 2) {
            double east = axes[0][point] - position[0];
            double north = axes[1][point] - position[1];
            return east * east + north * north;
        }
        double sum = 0;
        for (int axis = 0; axis < axes.length; axis++) {
            double offset = axes[axis][point] - position[axis];
            sum += offset * offset;
        }
        return sum;
    }

    /** The squared distance from a position to a node's box; 0 inside it. */
    public double squaredGap(int node, double[] position) {
        if (axes.length == 2) {
            return square(boxes[4 * node] - position[0], position[0] - boxes[4 * node + 1])
                    + square(boxes[4 * node + 2] - position[1], position[1] - boxes[4 * node + 3]);
        }
        double sum = 0;
        for (int axis = 0; axis < axes.length; axis++) {
            sum += square(low(node, axis) - position[axis], position[axis] - high(node, axis));
        }
        return sum;
    }

    /** The squared distance between two nodes' boxes. */
    public double squaredGap(int node, int other) {
        double sum = 0;
        for (int axis = 0; axis < axes.length; axis++) {
            sum += square(low(node, axis) - high(other, axis), low(other, axis) - high(node, axis));
        }
        return sum;
    }

    /** The square of whichever is positive, without a branch; at most one is. */
    private static double square(double before, double after) {
        double gap = (before + Math.abs(before) + (after + Math.abs(after))) / 2;
        return gap * gap;
    }
}
