package org.gtkriging.internal.neighbourhood;

import java.util.Arrays;
import org.gtkriging.internal.problem.IsotropicSpace;
import org.gtkriging.internal.search.Box;
import org.gtkriging.internal.search.KdTree;
import org.jspecify.annotations.Nullable;

/** One thread's searches for a few nearest samples of one variable, by distance in an {@link IsotropicSpace}. */
final class IsotropicSearch {
    private final KdTree tree;
    private final IsotropicSpace space;
    private final double[] noSize;
    private @Nullable PatchSelector counter;
    private double[] position = {};
    private int stride;
    private int[] found = {};
    private double[] squares = {};

    IsotropicSearch(KdTree tree, IsotropicSpace space) {
        this.tree = tree;
        this.space = space;
        noSize = new double[space.axisCount()];
    }

    int size() {
        return tree.size();
    }

    /** Whether a box holds more than so many samples. */
    boolean exceeds(Box box, int limit) {
        if (counter == null) {
            counter = new PatchSelector(tree, space);
        }
        return counter.exceeds(box, limit);
    }

    double[] position(int sample) {
        double[] coordinates = new double[space.axisCount()];
        Arrays.setAll(coordinates, axis -> space.coordinate(tree.axes(), sample, axis));
        return coordinates;
    }

    /** The samples nearest to a position, nearest first, among those whose index is a multiple of {@code every}. */
    int[] nearest(double[] centre, int count, int every) {
        position = centre;
        stride = every;
        found = new int[Math.min(count, (tree.size() - 1) / stride + 1)];
        squares = new double[found.length];
        Arrays.fill(squares, Double.POSITIVE_INFINITY);
        visit(KdTree.ROOT, 0, tree.size());
        return found;
    }

    /** The distance to a sample that the last search found. */
    double distance(int rank) {
        return Math.sqrt(squares[rank]);
    }

    private void visit(int node, int from, int to) {
        if (tree.isLeaf(node) || (to - from) >> 3 < stride) {
            for (int sample = (from + stride - 1) / stride * stride; sample < to; sample += stride) {
                offer(sample);
            }
            return;
        }
        int middle = KdTree.middle(from, to);
        double leftGap = space.squaredGap(tree, 2 * node, position, noSize);
        double rightGap = space.squaredGap(tree, 2 * node + 1, position, noSize);
        for (int turn = 0; turn < 2; turn++) {
            boolean left = (leftGap <= rightGap) == (turn == 0);
            if ((left ? leftGap : rightGap) < squares[squares.length - 1]) {
                visit(left ? 2 * node : 2 * node + 1, left ? from : middle, left ? middle : to);
            }
        }
    }

    private void offer(int sample) {
        double square = space.squaredGap(tree.axes(), sample, position, noSize);
        int slot = found.length - 1;
        if (square < squares[slot]) {
            for (; slot > 0 && squares[slot - 1] > square; slot--) {
                squares[slot] = squares[slot - 1];
                found[slot] = found[slot - 1];
            }
            squares[slot] = square;
            found[slot] = sample;
        }
    }
}
