package org.gtkriging.internal.neighbourhood;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.gtkriging.internal.data.Columns;
import org.gtkriging.internal.problem.IsotropicSpace;
import org.gtkriging.internal.search.Box;
import org.gtkriging.internal.search.KdTree;
import org.gtkriging.internal.search.MinHeap;
import org.gtkriging.internal.search.PointSet;
import org.gtkriging.internal.search.Sector;

/**
 * Chooses the samples of one variable for a patch: all that lie where the patch has any weight, then the nearest
 * others, and then ever sparser ones from ever farther away. Those last reach across a void or to the next contour
 * line, and fix the local mean. Each thread needs its own.
 */
final class PatchSelector {
    /** A round bound on the nodes that are opened for each point wanted. A patch may then have fewer far points. */
    private static final int OPENINGS = 12;

    /** Of eight octants, evenly scattered points nearly always fill so many, and one track fills at most five. */
    private static final int OCTANTS = 7;

    /** Judged from so many, scattered points are seldom nearer to each other than this share of what is expected. */
    private static final int PROBES = 20;

    private static final double CLUMPED = 0.55;

    private final KdTree tree;
    private final IsotropicSpace space;
    private final MinHeap heap = new MinHeap();
    private final PointSet chosen = new PointSet();

    PatchSelector(KdTree tree, IsotropicSpace space) {
        this.tree = tree;
        this.space = space;
    }

    /** Whether a box holds more than so many points. */
    boolean exceeds(Box box, int limit) {
        return count(box, KdTree.ROOT, 0, tree.size(), limit, false) > limit;
    }

    /** The samples of a cell's patch, in no order. */
    int[] choose(Box cell, Box reach, int nearest, int total) {
        if (tree.size() <= total) {
            return Columns.range(0, tree.size());
        }
        chosen.clear();
        count(reach, KdTree.ROOT, 0, tree.size(), Integer.MAX_VALUE, true);
        addSparse(cell, addNearest(cell.scaled(0.5), nearest), total);
        return chosen.toArray();
    }

    /** The samples in a flat cell's reach and so many more around it; none unless those surround it. */
    int[] ringed(Box cell, Box reach, int more) {
        chosen.clear();
        int inside = count(reach, KdTree.ROOT, 0, tree.size(), Integer.MAX_VALUE, true);
        addNearest(cell, inside + more);
        int[] samples = chosen.toArray();
        int octants = 0;
        for (int i = inside; i < samples.length; i++) {
            double u = (space.coordinate(tree.axes(), samples[i], 0) - reach.centre()[0]) / reach.halves()[0];
            double v = (space.coordinate(tree.axes(), samples[i], 1) - reach.centre()[1]) / reach.halves()[1];
            octants |= 1 << Math.max(0, Sector.of(u, v, 8));
        }
        return Integer.bitCount(octants) < OCTANTS || isClumped(samples) ? new int[0] : samples;
    }

    /** Whether some of the samples lie far closer to their neighbours than scattered ones would, as along tracks. */
    private boolean isClumped(int[] samples) {
        double[] us = new double[samples.length];
        double[] vs = new double[samples.length];
        for (int i = 0; i < samples.length; i++) {
            us[i] = space.coordinate(tree.axes(), samples[i], 0);
            vs[i] = space.coordinate(tree.axes(), samples[i], 1);
        }
        double sum = 0;
        for (int i = 0; i < Math.min(PROBES, samples.length); i++) {
            double least = Double.POSITIVE_INFINITY;
            for (int j = 0; j < samples.length; j++) {
                double square = (us[i] - us[j]) * (us[i] - us[j]) + (vs[i] - vs[j]) * (vs[i] - vs[j]);
                least = j != i && square < least ? square : least;
            }
            sum += Math.sqrt(least);
        }
        DoubleSummaryStatistics across = Arrays.stream(us).summaryStatistics();
        DoubleSummaryStatistics along = Arrays.stream(vs).summaryStatistics();
        // Among points at random, the nearest is half their spacing away (Clark and Evans 1954).
        double spacing =
                Math.sqrt((across.getMax() - across.getMin()) * (along.getMax() - along.getMin()) / samples.length);
        return sum / PROBES < CLUMPED * spacing / 2;
    }

    /** The samples in a box, thinned evenly if they are more than {@code most}, and some more from around it. */
    int[] cover(Box box, int most, int more) {
        chosen.clear();
        count(box, KdTree.ROOT, 0, tree.size(), Integer.MAX_VALUE, true);
        int[] inside = chosen.toArray();
        Arrays.sort(inside);
        chosen.clear();
        addNearest(box, inside.length + more);
        int[] around = Arrays.stream(chosen.toArray())
                .filter(sample -> Arrays.binarySearch(inside, sample) < 0)
                .toArray();
        int[] thinned = Columns.select(inside, Columns.spread(inside.length, most));
        return IntStream.concat(Arrays.stream(thinned), Arrays.stream(around)).toArray();
    }

    /** Counts the points in a box until they exceed a limit. */
    private int count(Box box, int node, int from, int to, int limit, boolean keep) {
        boolean inside = !keep;
        for (int axis = 0; axis < space.axisCount(); axis++) {
            double apart = Math.abs(space.centre(tree, node, axis) - box.centre()[axis]);
            double half = space.half(tree, node, axis);
            if (apart - half > box.halves()[axis]) {
                return 0;
            }
            inside &= apart + half <= box.halves()[axis];
        }
        if (inside) {
            return to - from;
        }
        if (!tree.isLeaf(node)) {
            int middle = KdTree.middle(from, to);
            int left = count(box, 2 * node, from, middle, limit, keep);
            return left > limit ? left : left + count(box, 2 * node + 1, middle, to, limit - left, keep);
        }
        int count = 0;
        for (int point = from; point < to; point++) {
            if (pointGap(box, point) == 0) {
                count++;
                if (keep) {
                    chosen.add(point);
                }
            }
        }
        return count;
    }

    /** Returns the squared distance reached. The heap holds nodes, and points as their complements. */
    private double addNearest(Box box, int total) {
        heap.clear();
        heap.push(0, KdTree.ROOT);
        while (chosen.size() < total && !heap.isEmpty()) {
            int node = heap.pop();
            if (node < 0) {
                chosen.add(~node);
            } else if (tree.isLeaf(node)) {
                for (int point = tree.start(node), end = tree.end(node); point < end; point++) {
                    heap.push(pointGap(box, point), ~point);
                }
            } else {
                heap.push(nodeGap(box, 2 * node), 2 * node);
                heap.push(nodeGap(box, 2 * node + 1), 2 * node + 1);
            }
        }
        return heap.isEmpty() ? Double.POSITIVE_INFINITY : heap.leastKey();
    }

    /**
     * Opens nodes in order of size / distance^2, and takes from each the point nearest to the cell. The spacing of
     * the points taken then grows with the square of their distance, in every direction that has any.
     */
    private void addSparse(Box cell, double reached, int total) {
        Box middle = cell.scaled(0.5);
        heap.clear();
        heap.push(0, KdTree.ROOT);
        for (int opened = 0; chosen.size() < total && !heap.isEmpty() && opened < OPENINGS * total; opened++) {
            int node = heap.pop();
            if (node < 0) {
                chosen.add(~node);
                continue;
            }
            if (nodeGap(middle, node) >= reached) {
                chosen.add(facing(cell, node));
            }
            if (tree.isLeaf(node)) {
                int start = tree.start(node);
                int end = tree.end(node);
                double size = size(node);
                for (int point = start; point < end; point++) {
                    // A leaf is sorted along its length, so every 8th, 4th and 2nd point thin it evenly.
                    int step = Integer.lowestOneBit(point - start + 1);
                    if (pointGap(middle, point) >= reached) {
                        heap.push(rank(cell, pointGap(cell, point), size * step / (2.0 * (end - start))), ~point);
                    }
                }
            } else {
                for (int child = 2 * node; child <= 2 * node + 1; child++) {
                    heap.push(rank(cell, nodeGap(cell, child), size(child)), child);
                }
            }
        }
    }

    private static double rank(Box cell, double squaredGap, double size) {
        double distance = Math.sqrt(squaredGap) + cell.halves()[0];
        return distance * distance / Math.max(Double.MIN_NORMAL, Math.min(size, distance));
    }

    /** A point of a node that is near a box, by always taking the nearer child. */
    private int facing(Box box, int top) {
        int node = top;
        while (!tree.isLeaf(node)) {
            node = nodeGap(box, 2 * node) <= nodeGap(box, 2 * node + 1) ? 2 * node : 2 * node + 1;
        }
        int best = tree.start(node);
        double bestGap = Double.POSITIVE_INFINITY;
        for (int point = best, end = tree.end(node); point < end; point++) {
            double gap = pointGap(box, point);
            if (gap < bestGap) {
                best = point;
                bestGap = gap;
            }
        }
        return best;
    }

    private double size(int node) {
        double longest = 0;
        for (int axis = 0; axis < space.axisCount(); axis++) {
            longest = Math.max(longest, 2 * space.half(tree, node, axis));
        }
        return longest;
    }

    private double pointGap(Box box, int point) {
        return space.squaredGap(tree.axes(), point, box.centre(), box.halves());
    }

    private double nodeGap(Box box, int node) {
        return space.squaredGap(tree, node, box.centre(), box.halves());
    }
}
