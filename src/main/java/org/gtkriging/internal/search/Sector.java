package org.gtkriging.internal.search;

import org.gtkriging.internal.data.Frame;

/**
 * The filter of a quadrant or octant search: the points in one of 4 or 8 sectors around a target. Sectors run clockwise
 * from north, which in a curved frame is true north at the target. Each includes its first edge, and the first includes
 * the target itself.
 */
public final class Sector implements NeighbourSearch.Filter {
    /** East and north parts of the eight compass directions, and of north again. */
    private static final int[][] EDGES = {{0, 1}, {1, 1}, {1, 0}, {1, -1}, {0, -1}, {-1, -1}, {-1, 0}, {-1, 1}, {0, 1}};

    private final KdTree tree;
    private final double[] apex;
    private final boolean first;
    /** Normals of the two edges, pointing clockwise. */
    private final double[] opening;

    private final double[] closing;

    public Sector(KdTree tree, Frame frame, double[] position, int sector, int sectors) {
        this.tree = tree;
        first = sector == 0;
        apex = position;
        double[][] compass = compass(frame, position);
        double[] east = compass[0];
        double[] north = compass[1];
        opening = normal(EDGES[sector * 8 / sectors], east, north);
        closing = normal(EDGES[(sector + 1) * 8 / sectors], east, north);
    }

    /** The unit vectors east and north at a position, on the frame's first two or, if it is curved, three axes. */
    public static double[][] compass(Frame frame, double[] position) {
        if (!frame.isCurved()) {
            return new double[][] {{1, 0}, {0, 1}};
        }
        double[] up = unit(new double[] {position[0], position[1], position[2] + frame.radius()});
        double[] east = unit(cross(new double[] {0, Math.cos(frame.latitude()), Math.sin(frame.latitude())}, up));
        return new double[][] {east, cross(up, east)};
    }

    /** The sector of an offset, by its signs; -1 if it lies on an edge between octants, where {@link #accepts} has to decide. */
    public static int of(double east, double north, int sectors) {
        double steep = Math.abs(north) - Math.abs(east);
        if (east == 0 || north == 0 || (sectors == 8 && steep == 0)) {
            return -1;
        }
        int west = (int) (Double.doubleToRawLongBits(east) >>> 63);
        int odd = west ^ (int) (Double.doubleToRawLongBits(north) >>> 63);
        int quadrant = 2 * west + odd;
        return sectors == 4 ? quadrant : 2 * quadrant + (odd ^ (int) (Double.doubleToRawLongBits(steep) >>> 63));
    }

    @Override
    public boolean accepts(int point) {
        double past = 0;
        double beyond = 0;
        for (int axis = 0; axis < opening.length; axis++) {
            double offset = tree.axes()[axis][point] - apex[axis];
            past += opening[axis] * offset;
            beyond += closing[axis] * offset;
        }
        return (past >= 0 && beyond < 0) || (first && past == 0 && beyond == 0);
    }

    @Override
    public boolean excludes(int node) {
        double mostPast = 0;
        double leastBeyond = 0;
        for (int axis = 0; axis < opening.length; axis++) {
            double low = tree.low(node, axis) - apex[axis];
            double high = tree.high(node, axis) - apex[axis];
            mostPast += Math.max(opening[axis] * low, opening[axis] * high);
            leastBeyond += Math.min(closing[axis] * low, closing[axis] * high);
        }
        return mostPast < 0 || leastBeyond > 0;
    }

    private static double[] normal(int[] edge, double[] east, double[] north) {
        double[] normal = new double[east.length];
        for (int axis = 0; axis < normal.length; axis++) {
            normal[axis] = edge[1] * east[axis] - edge[0] * north[axis];
        }
        return normal;
    }

    private static double[] cross(double[] a, double[] b) {
        return new double[] {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
    }

    /** At a pole, where east is no direction, the first axis stands in. */
    private static double[] unit(double[] v) {
        double length = Math.sqrt(v[0] * v[0] + v[1] * v[1] + v[2] * v[2]);
        return length == 0 ? new double[] {1, 0, 0} : new double[] {v[0] / length, v[1] / length, v[2] / length};
    }
}
