package org.gtkriging.simulation;

import org.gtkriging.data.Columns;
import org.gtkriging.data.Targets;
import org.gtkriging.data.Workers;
import org.gtkriging.estimate.Problem;
import org.gtkriging.search.KdTree;
import org.gtkriging.search.NeighbourSearch;

/**
 * The order in which targets are simulated: coarse to fine, so that early ones carry the long distances. Places are
 * numbered as in a k-d tree; the route takes every 2^k-th of them, then those half way between, and so on.
 */
final class Route {
    private final KdTree tree;
    private final int[] targets;
    private final int[] order;

    /** For each place, the earliest that coincides with it: mostly itself. */
    private final int[] twins;

    Route(Problem problem, Targets all, int[] chosen, Workers workers) {
        KdTree.Built built = KdTree.build(problem.isotropic(Columns.select(all.axes(), chosen)), 0, workers);
        tree = built.tree();
        targets = Columns.select(chosen, built.origins());
        order = new int[chosen.length];
        int step = 1;
        for (int stride = Integer.highestOneBit(chosen.length); stride > 0; stride /= 2) {
            for (long place = stride; place < chosen.length; place += 2L * stride) {
                order[step++] = (int) place;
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
        for (int place : order) {
            int found = twins[place] == place ? search.within(Columns.row(tree.axes(), place, position), samePlace) : 0;
            for (int i = 0; i < found; i++) {
                twins[search.point(i)] = isBefore(search.point(i), place) ? twins[search.point(i)] : place;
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

    int placeAt(int step) {
        return order[step];
    }

    int targetOf(int place) {
        return targets[place];
    }

    int twinOf(int place) {
        return twins[place];
    }

    NeighbourSearch search() {
        return new NeighbourSearch(tree);
    }

    /** The nearest distinct places that come before one. */
    int[] earlier(NeighbourSearch search, int place, int count) {
        int found = place == 0
                ? 0
                : search.nearest(
                        Columns.row(tree.axes(), place, new double[tree.axes().length]),
                        count,
                        Double.POSITIVE_INFINITY,
                        Integer.lowestOneBit(place),
                        other -> isBefore(other, place) && twins[other] == other);
        int[] places = new int[found];
        for (int i = 0; i < found; i++) {
            places[i] = search.point(i);
        }
        return places;
    }
}
