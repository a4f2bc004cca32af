package org.gtkriging.internal.neighbourhood;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gtkriging.internal.problem.SecondaryVariable;
import org.gtkriging.internal.search.NeighbourSearch;
import org.gtkriging.internal.search.SampleIndex;
import org.gtkriging.internal.search.Sector;
import org.jspecify.annotations.Nullable;

/** Finds the neighbours of one target at a time, by count, radius and sectors. Each thread needs its own. */
public final class NeighbourSelector {
    public static final int NONE = -1;

    private final Neighbourhood neighbourhood;
    private final List<SampleIndex> indexes = new ArrayList<>();
    private final List<NeighbourSearch> searches = new ArrayList<>();
    private int[] found = new int[64];
    private int count;

    public NeighbourSelector(SampleIndex index, @Nullable SecondaryVariable secondary, Neighbourhood neighbourhood) {
        this.neighbourhood = neighbourhood;
        indexes.add(index);
        if (secondary != null) {
            indexes.add(secondary.index());
        }
        indexes.forEach(each -> searches.add(new NeighbourSearch(each.tree())));
    }

    boolean hasOneVariable() {
        return indexes.size() == 1;
    }

    /**
     * The points around a position in ascending order, or none if there are too few of the first variable.
     *
     * @param without a sample to leave out, or {@link #NONE}
     */
    public int[] around(double[] position, int without) {
        count = 0;
        add(0, position, without);
        if (count < Math.max(1, neighbourhood.minimum())) {
            return new int[0];
        }
        if (indexes.size() > 1) {
            add(1, position, NONE);
        }
        int[] points = Arrays.copyOf(found, count);
        Arrays.sort(points);
        return points;
    }

    private void add(int variable, double[] position, int without) {
        SampleIndex index = indexes.get(variable);
        NeighbourSearch search = searches.get(variable);
        int offset = variable == 0 ? 0 : indexes.get(0).size();
        int sectors = neighbourhood.kind() == Neighbourhood.Kind.NEAREST ? neighbourhood.sectors() : 1;
        int each = Math.max(1, neighbourhood.limit() / sectors);
        double radius = index.frame().chord(neighbourhood.radius());
        for (int s = 0; s < sectors; s++) {
            Sector sector = sectors == 1 ? null : new Sector(index.tree(), index.frame(), position, s, sectors);
            int more =
                    search.nearest(position, each, radius, 1, without == NONE ? sector : new Without(without, sector));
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
