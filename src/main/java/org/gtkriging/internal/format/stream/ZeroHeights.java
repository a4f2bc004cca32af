package org.gtkriging.internal.format.stream;

import java.util.NavigableSet;
import java.util.TreeSet;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateFilter;

/**
 * Tells a height of 0 from no height. Drawings and receivers write 0 for a flat frame, a path on the ground or a lost
 * fix. A 0 counts only if the other heights reach it, as contours at 10 and 20 do, and points at 99 to 118 do not.
 */
final class ZeroHeights implements CoordinateFilter {
    /** So many distinct heights nearest to 0 show the steps between heights. A round number. */
    private static final int NEAREST = 32;

    /** A 0 may lie so many of the widest such step from the rest: enough for two missing contour levels. */
    private static final double STEPS = 3;

    private final NavigableSet<Double> nearest = new TreeSet<>();
    private long zeros;
    private boolean above;
    private boolean below;

    @Override
    public void filter(Coordinate vertex) {
        double size = Math.abs(vertex.getZ());
        zeros += size == 0 ? 1 : 0;
        above |= vertex.getZ() > 0;
        below |= vertex.getZ() < 0;
        if (size > 0
                && (nearest.size() < NEAREST || size < nearest.last())
                && nearest.add(size)
                && nearest.size() > NEAREST) {
            nearest.pollLast();
        }
    }

    /** Whether the zeros among the vertices that were seen stand for no height. */
    boolean areMissing() {
        if (zeros == 0 || above == below) {
            return false;
        }
        double widest = 0;
        double last = nearest.first();
        for (double height : nearest) {
            widest = Math.max(widest, height - last);
            last = height;
        }
        return nearest.first() > STEPS * widest;
    }

    static void erase(Coordinate vertex) {
        if (vertex.getZ() == 0) {
            vertex.setZ(Double.NaN);
        }
    }
}
