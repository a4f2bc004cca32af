package org.gtkriging.internal.grid;

import java.util.Arrays;
import java.util.BitSet;
import org.locationtech.jts.geom.Envelope;

/** Recognises points along a road, a river or a pipeline, which are far closer than their bounding box suggests. */
final class Corridor {
    /** The box is divided into squares, so many along its longer side. */
    private static final int SQUARES = 32;

    /** Choices, not measurements. A corridor runs through most of the box, and fills an eighth of its square at most. */
    private static final int FEWEST_FILLED = 3 * SQUARES / 4;

    private static final int MOST_FILLED = SQUARES * SQUARES / 8;
    /** A few scattered points fill few squares too, but hardly share any. */
    private static final int POINTS_A_SQUARE = 3;

    private static final int PROBES = 31;

    private Corridor() {}

    /** The median distance from a point to its nearest, if the points form a corridor in the box; otherwise infinity. */
    static double spacing(double[] x, double[] y, Envelope box) {
        double side = box.maxExtent() / SQUARES;
        BitSet filled = new BitSet();
        for (int i = 0; i < x.length; i++) {
            filled.set(square(x[i] - box.getMinX(), side) * SQUARES + square(y[i] - box.getMinY(), side));
        }
        int count = filled.cardinality();
        if (count < FEWEST_FILLED || count > MOST_FILLED || x.length < POINTS_A_SQUARE * count) {
            return Double.POSITIVE_INFINITY;
        }
        double[] nearest = new double[PROBES];
        Arrays.setAll(nearest, probe -> nearest(x, y, (int) ((probe + 0.5) / PROBES * x.length)));
        Arrays.sort(nearest);
        return nearest[PROBES / 2];
    }

    private static int square(double offset, double side) {
        return Math.max(0, Math.min(SQUARES - 1, (int) (offset / side)));
    }

    /** The distance to the nearest point that lies elsewhere. */
    private static double nearest(double[] x, double[] y, int from) {
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < x.length; i++) {
            double squared = (x[i] - x[from]) * (x[i] - x[from]) + (y[i] - y[from]) * (y[i] - y[from]);
            least = squared > 0 && squared < least ? squared : least;
        }
        return Math.sqrt(least);
    }
}
