package org.gtkriging.internal.validation;

import java.util.ArrayList;
import java.util.List;
import org.gtkriging.internal.search.KdTree;
import org.gtkriging.internal.search.SampleIndex;

/**
 * The samples' convex hull seen from above, widened by their spacing. It is kept as how far they extend in each of many
 * directions, which the tree tells without a pass over them.
 */
final class Hull {
    /** One a degree: an edge is then off by less than 0.5 % of its length. */
    private static final int DIRECTIONS = 360;

    private final KdTree tree;
    private final List<Side> sides = new ArrayList<>();

    private record Side(double east, double north, double extent) {}

    Hull(SampleIndex index) {
        tree = index.tree();
        double margin = index.spacing();
        // Samples all over the globe have no outside.
        for (int i = 0; i < DIRECTIONS && index.frame().hasNorth(); i++) {
            double east = Math.sin(2 * Math.PI * i / DIRECTIONS);
            double north = Math.cos(2 * Math.PI * i / DIRECTIONS);
            sides.add(new Side(east, north, extent(KdTree.ROOT, east, north, Double.NEGATIVE_INFINITY) + margin));
        }
    }

    boolean holds(double[] place) {
        for (Side side : sides) {
            if (side.east * place[0] + side.north * place[1] > side.extent) {
                return false;
            }
        }
        return true;
    }

    /** How far a node's samples extend in a direction, if farther than {@code known}. */
    private double extent(int node, double east, double north, double known) {
        if (corner(node, east, north) <= known) {
            return known;
        }
        if (!tree.isLeaf(node)) {
            int first = corner(2 * node, east, north) >= corner(2 * node + 1, east, north) ? 2 * node : 2 * node + 1;
            return extent(first ^ 1, east, north, extent(first, east, north, known));
        }
        double farthest = known;
        for (int i = tree.start(node), end = tree.end(node); i < end; i++) {
            farthest = Math.max(farthest, east * tree.axes()[0][i] + north * tree.axes()[1][i]);
        }
        return farthest;
    }

    private double corner(int node, double east, double north) {
        return Math.max(east * tree.low(node, 0), east * tree.high(node, 0))
                + Math.max(north * tree.low(node, 1), north * tree.high(node, 1));
    }
}
