package org.gtkriging.internal.search;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import org.gtkriging.internal.data.Columns;

/** Recognises the vertices of contour lines, whose neighbours along a line tell their value however wide the gap. */
public final class ContourVertices {
    // Round values: how many samples are looked at, and the share of them that must have their neighbour's value.
    private static final int PROBES = 200;
    private static final double REPEATING = 0.8;

    private ContourVertices() {}

    /** Whether the samples lie on lines of equal value. An indicator, or mostly zeros, along tracks does not count. */
    public static boolean areVertices(SampleIndex index) {
        double[] values = index.samples().values();
        int[] probes = Columns.spread(index.size(), PROBES);
        NeighbourSearch search = new NeighbourSearch(index.tree());
        double[] place = new double[index.tree().axes().length];
        Map<Double, Integer> levels = new TreeMap<>();
        int repeating = 0;
        for (int probe : probes) {
            search.nearest(Columns.row(index.tree().axes(), probe, place), 2);
            repeating += values[search.point(0)] == values[search.point(1)] ? 1 : 0;
            levels.merge(values[probe], 1, Integer::sum);
        }
        return repeating >= REPEATING * probes.length
                && levels.size() > 2
                && 2 * Collections.max(levels.values()) <= probes.length
                && LineThinning.isNeeded(index);
    }

    /** The distance from a vertex to the nearest of another level. */
    public static double distanceToNextLevel(SampleIndex index, int vertex) {
        double[] values = index.samples().values();
        double[] place =
                Columns.row(index.tree().axes(), vertex, new double[index.tree().axes().length]);
        NeighbourSearch search = new NeighbourSearch(index.tree());
        search.nearest(place, 1, Double.POSITIVE_INFINITY, 1, other -> values[other] != values[vertex]);
        return search.reach();
    }
}
