package org.gtkriging.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gtkriging.search.NeighbourSearch;
import org.gtkriging.search.SampleIndex;
import org.gtkriging.search.Sector;
import org.jspecify.annotations.Nullable;

/** One thread's look-ups of the points that a neighbourhood gives to single places. */
final class Neighbours {
    static final int NONE = -1;

    private final Neighbourhood neighbourhood;
    private final List<SampleIndex> indexes = new ArrayList<>();
    private final List<NeighbourSearch> searches = new ArrayList<>();
    private int[] found = new int[64];
    private int count;

    Neighbours(SampleIndex index, @Nullable Secondary secondary, Neighbourhood neighbourhood) {
        this.neighbourhood = neighbourhood;
        indexes.add(index);
        if (secondary != null) {
            indexes.add(secondary.index());
        }
        indexes.forEach(each -> searches.add(new NeighbourSearch(each.tree())));
    }

    /**
     * The points around a place in ascending order, or none if there are too few of the first variable.
     *
     * @param without a sample to leave out, or {@link #NONE}
     */
    int[] around(double[] place, int without) {
        count = 0;
        add(0, place, without);
        if (count < Math.max(1, neighbourhood.minimum())) {
            return new int[0];
        }
        if (indexes.size() > 1) {
            add(1, place, NONE);
        }
        int[] points = Arrays.copyOf(found, count);
        Arrays.sort(points);
        return points;
    }

    private void add(int variable, double[] place, int without) {
        SampleIndex index = indexes.get(variable);
        NeighbourSearch search = searches.get(variable);
        int offset = variable == 0 ? 0 : indexes.get(0).size();
        int sectors = neighbourhood.kind() == Neighbourhood.Kind.NEAREST ? neighbourhood.sectors() : 1;
        int each = Math.max(1, neighbourhood.limit() / sectors);
        double radius = index.frame().chord(neighbourhood.radius());
        for (int s = 0; s < sectors; s++) {
            Sector sector = sectors == 1 ? null : new Sector(index.tree(), index.frame(), place, s, sectors);
            int more = search.nearest(place, each, radius, 1, without == NONE ? sector : new Without(without, sector));
            if (count + more > found.length) {
                found = Arrays.copyOf(found, 2 * (count + more));
            }
            for (int i = 0; i < more; i++) {
                found[count++] = offset + search.point(i);
            }
        }
    }

    private record Without(int sample, @Nullable Sector sector) implements NeighbourSearch.Filter {
        @Override
        public boolean accepts(int point) {
            return point != sample && (sector == null || sector.accepts(point));
        }

        @Override
        public boolean excludes(int node) {
            return sector != null && sector.excludes(node);
        }
    }
}
