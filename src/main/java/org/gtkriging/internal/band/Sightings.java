package org.gtkriging.internal.band;

import org.gtkriging.internal.concurrent.Workers;
import org.gtkriging.internal.line.Polylines;
import org.gtkriging.internal.line.SegmentIndex;
import org.gtkriging.internal.line.Stations;

/** What each station of some level lines sees, square to its line: the first line on its left, and on its right. */
final class Sightings {
    static final int LEFT = 0;
    static final int RIGHT = 1;

    /** By side and station: twice the line that is seen, plus the side of it that is; or -1. */
    private final int[][] seen;

    Sightings(SegmentIndex index, Stations stations, int[] chosen, Workers workers) {
        Polylines lines = index.lines();
        seen = new int[2][stations.count()];
        workers.forEach(chosen.length, i -> {
            SegmentIndex.Search search = index.search();
            stations.of(chosen[i]).forEach(station -> {
                int segment = lines.segmentAt(chosen[i], stations.chainage(station));
                // Off the vertex, where the next segment would be in the way.
                double share = 0.05 + 0.9 * lines.shareAt(segment, stations.chainage(station));
                for (int side = LEFT; side <= RIGHT; side++) {
                    seen[side][station] = search.cast(segment, share, side == LEFT)
                            ? 2 * search.line() + (search.isFromLeft() ? LEFT : RIGHT)
                            : -1;
                }
            });
        });
    }

    /** The line that is seen, or -1. */
    int line(int station, int side) {
        return seen[side][station] >> 1;
    }

    /** Which side of that line is seen. */
    int facing(int station, int side) {
        return seen[side][station] & 1;
    }
}
