package org.gtkriging.internal.simulation;

import org.gtkriging.internal.concurrent.Workers;
import org.gtkriging.internal.data.Columns;
import org.gtkriging.internal.data.Targets;
import org.gtkriging.internal.problem.KrigingProblem;
import org.gtkriging.internal.search.KdTree;
import org.gtkriging.internal.search.NeighbourSearch;

/**
 * The order in which targets are simulated: coarse to fine, so that early ones carry the long distances. A target's
 * slot is its index in a k-d tree; the path takes every 2^k-th slot, then those half way between, and so on.
 */
final class SimulationPath {
    private final KdTree tree;
    private final int[] targets;
    private final int[] order;

    /** For each slot, the earliest that coincides with it: mostly itself. */
    private final int[] twins;

    SimulationPath(KrigingProblem problem, Targets all, int[] chosen, Workers workers) {
        KdTree.Built built = KdTree.build(problem.isotropic(Columns.select(all.axes(), chosen)), 0, workers);
        tree = built.tree();
        targets = Columns.select(chosen, built.origins());
        order = new int[chosen.length];
        int step = 1;
        for (int stride = Integer.highestOneBit(chosen.length); stride > 0; stride /= 2) {
            for (long slot = stride; slot < chosen.length; slot += 2L * stride) {
                order[step++] = (int) slot;
            }
        }
        twins = Columns.range(0, chosen.length);
        if (all.columns() == 0) {
            findTwins(problem.index().samePlace());
        }
    }

    private void findTwins(double samePlace) {
        NeighbourSearch search = new NeighbourSearch(tree);
        double[] position = new double[tree.axes().length];
        for (int slot : order) {
            int found = twins[slot] == slot ? search.within(Columns.row(tree.axes(), slot, position), samePlace) : 0;
            for (int i = 0; i < found; i++) {
                twins[search.point(i)] = isBefore(search.point(i), slot) ? twins[search.point(i)] : slot;
            }
        }
    }

    private static boolean isBefore(int first, int second) {
        int firstLevel = Integer.numberOfTrailingZeros(first);
        int secondLevel = Integer.numberOfTrailingZeros(second);
        return firstLevel > secondLevel || (firstLevel == secondLevel && first < second);
    }

    int length() {
        return order.length;
    }

    int slotAt(int step) {
        return order[step];
    }

    int targetOf(int slot) {
        return targets[slot];
    }

    int twinOf(int slot) {
        return twins[slot];
    }

    NeighbourSearch search() {
        return new NeighbourSearch(tree);
    }

    /** The nearest distinct slots that come before one. */
    int[] earlier(NeighbourSearch search, int slot, int count) {
        if (slot == 0) {
            return new int[0];
        }
        double[] position = Columns.row(tree.axes(), slot, new double[tree.axes().length]);
        NeighbourSearch.Filter before = other -> isBefore(other, slot) && twins[other] == other;
        search.nearest(position, count, Double.POSITIVE_INFINITY, Integer.lowestOneBit(slot), before);
        return search.points();
    }
}
