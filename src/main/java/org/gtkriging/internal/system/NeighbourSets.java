package org.gtkriging.internal.system;

import java.util.Arrays;

/** The neighbours of a batch's targets: a list of points, each with one bit for every target that uses it. */
public final class NeighbourSets {
    int[] points = new int[128];
    int[] lanes = new int[128];
    public int count;

    public void add(int point, int laneBits) {
        if (count == points.length) {
            points = Arrays.copyOf(points, 2 * count);
            lanes = Arrays.copyOf(lanes, 2 * count);
        }
        points[count] = point;
        lanes[count++] = laneBits;
    }

    /** Adds one lane's points, some of which may be held already. */
    public void merge(int[] own, int lane) {
        int held = count;
        for (int point : own) {
            int at = 0;
            while (at < held && points[at] != point) {
                at++;
            }
            if (at < held) {
                lanes[at] |= 1 << lane;
            } else {
                add(point, 1 << lane);
            }
        }
    }

    /** The lanes, among the first few, that have at least so many points. */
    public int lanesWith(int minimum, int laneCount) {
        int enough = 0;
        if (minimum <= 1) {
            for (int i = 0; i < count; i++) {
                enough |= lanes[i];
            }
            return enough;
        }
        for (int lane = 0; lane < laneCount; lane++) {
            enough |= pointsOf(lane).length >= minimum ? 1 << lane : 0;
        }
        return enough;
    }

    /** One lane's points in ascending order. */
    public int[] pointsOf(int lane) {
        int[] own = new int[count];
        int found = 0;
        for (int i = 0; i < count; i++) {
            own[found] = points[i];
            found += lanes[i] >>> lane & 1;
        }
        own = Arrays.copyOf(own, found);
        Arrays.sort(own);
        return own;
    }
}
