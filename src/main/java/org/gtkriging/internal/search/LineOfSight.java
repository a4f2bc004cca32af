package org.gtkriging.internal.search;

import org.gtkriging.internal.data.Barriers;
import org.gtkriging.internal.data.Columns;
import org.jspecify.annotations.Nullable;

/**
 * Accepts the samples that no barrier hides from a position. It gives up after a fixed number, so that a search from
 * within a small enclosure does not visit them all. For one search.
 */
public final class LineOfSight implements NeighbourSearch.Filter {
    /** A round bound, several times the tests that a search for a hundred samples takes in the open. */
    private static final int MOST_TESTS = 800;

    private final KdTree tree;
    private final Barriers barriers;
    private final double[] position;
    private final NeighbourSearch.@Nullable Filter others;
    private final double[] place;
    private int tests;

    /** It accepts only what the filter {@code others} does, if there is one. */
    public LineOfSight(KdTree tree, Barriers barriers, double[] position, NeighbourSearch.@Nullable Filter others) {
        this.tree = tree;
        this.barriers = barriers;
        this.position = position;
        this.others = others;
        place = new double[tree.axes().length];
    }

    /** Finds up to so many of the nearest acceptable samples that are in sight. */
    public static int nearest(
            SampleIndex index,
            NeighbourSearch search,
            double[] position,
            int count,
            NeighbourSearch.@Nullable Filter filter) {
        int found = search.nearest(position, count, Double.POSITIVE_INFINITY, 1, filter);
        Barriers barriers = index.frame().barriers();
        return barriers == null || !barriers.areWithin(position, search.reach())
                ? found
                : search.nearest(
                        position,
                        count,
                        Double.POSITIVE_INFINITY,
                        1,
                        new LineOfSight(index.tree(), barriers, position, filter));
    }

    @Override
    public boolean accepts(int point) {
        tests++;
        return (others == null || others.accepts(point))
                && !barriers.separate(position, Columns.row(tree.axes(), point, place));
    }

    @Override
    public boolean excludes(int node) {
        return tests > MOST_TESTS;
    }
}
