package org.gtkriging.internal.crs;

import java.util.Arrays;
import java.util.function.Consumer;
import org.gtkriging.internal.data.Columns;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/** The ranges and bounds of coordinates, and a small spread-out subset of them. None depends on their order. */
public final class CoordinateStatistics {
    /** Cells a side. Not critical: a projection's scale varies smoothly, so a thousand points find its extremes. */
    private static final int LATTICE = 32;
    /** Not critical: it only bounds the copies. */
    private static final int CHUNK = 8192;

    private CoordinateStatistics() {}

    /** Hands the points over a few thousand at a time. */
    public static void inChunks(double[][] coordinates, Consumer<double[][]> action) {
        int count = coordinates[0].length;
        for (int start = 0; start < count; start += CHUNK) {
            double[][] chunk = new double[coordinates.length][];
            for (int axis = 0; axis < chunk.length; axis++) {
                chunk[axis] = Arrays.copyOfRange(coordinates[axis], start, Math.min(count, start + CHUNK));
            }
            action.accept(chunk);
        }
    }

    /** The least and the greatest number, NaN aside. */
    public static double[] range(double[] column) {
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        for (double value : column) {
            least = value < least ? value : least;
            most = value > most ? value : most;
        }
        return new double[] {least, most};
    }

    /** The rectangle around the first two coordinates, NaN aside; an empty one if there are none. */
    public static Envelope bounds(double[][] coordinates) {
        double[] x = range(coordinates[0]);
        double[] y = range(coordinates[1]);
        return x[0] <= x[1] ? new Envelope(x[0], x[1], y[0], y[1]) : new Envelope();
    }

    /** Up to a thousand points that stand for all: the outermost of each cell of a lattice over two axes. */
    static double[][] landmarks(double[][] coordinates) {
        double[] x = coordinates[0];
        double[] y = coordinates[Math.min(1, coordinates.length - 1)];
        double[] xRange = range(x);
        double[] yRange = range(y);
        double xScale = LATTICE / (xRange[1] - xRange[0] + Double.MIN_NORMAL * LATTICE);
        double yScale = LATTICE / (yRange[1] - yRange[0] + Double.MIN_NORMAL * LATTICE);
        int[] chosen = new int[LATTICE * LATTICE];
        double[] reach = new double[chosen.length];
        Arrays.fill(chosen, -1);
        for (int i = 0; i < x.length; i++) {
            double u = (x[i] - xRange[0]) * xScale;
            double v = (y[i] - yRange[0]) * yScale;
            int cell = Math.min(LATTICE - 1, (int) v) * LATTICE + Math.min(LATTICE - 1, (int) u);
            double out = Math.abs(u - LATTICE / 2.0) + Math.abs(v - LATTICE / 2.0);
            if (chosen[cell] < 0
                    || out > reach[cell]
                    || (out == reach[cell] && precedes(coordinates, i, chosen[cell]))) {
                chosen[cell] = i;
                reach[cell] = out;
            }
        }
        return Columns.select(
                coordinates, Arrays.stream(chosen).filter(i -> i >= 0).toArray());
    }

    private static boolean precedes(double[][] coordinates, int a, int b) {
        for (double[] axis : coordinates) {
            if (axis[a] != axis[b]) {
                return axis[a] < axis[b];
            }
        }
        return false;
    }

    /** The x and the y of some vertices. */
    public static double[][] columns(Coordinate[] vertices) {
        return new double[][] {
            Arrays.stream(vertices).mapToDouble(Coordinate::getX).toArray(),
            Arrays.stream(vertices).mapToDouble(Coordinate::getY).toArray()
        };
    }
}
