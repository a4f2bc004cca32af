package org.gtkriging.internal.targets;

/**
 * The support of an estimate: a point, a rectangular block or a grid cell. A polygon is always a block.
 *
 * @param width of a rectangle from west to east, in the frame's unit
 * @param side a block is side x side points, at the centres of equal parts
 * @param step in the frame's unit: a polygon gets more points a side, up to a limit, until they are this close
 */
public record Support(Shape shape, double width, double height, int side, double step) {
    /** The customary 4 x 4 points a block, which is also gstat's default. */
    public static final int USUAL_SIDE = 4;

    /** About the 500 points that gstat gives a polygon. */
    private static final int MOST_POLYGON_SIDE = 22;

    public enum Shape {
        POINT,
        RECTANGLE,
        CELL
    }

    public static Support point(int side) {
        return new Support(Shape.POINT, 0, 0, side, Double.POSITIVE_INFINITY);
    }

    public static Support rectangle(double width, double height, int side) {
        return new Support(Shape.RECTANGLE, width, height, side, Double.POSITIVE_INFINITY);
    }

    public static Support cell(int side) {
        return new Support(Shape.CELL, 0, 0, side, Double.POSITIVE_INFINITY);
    }

    public Support withStep(double distance) {
        return new Support(shape, width, height, side, distance);
    }

    /** The points a side for a polygon that is so far across. */
    int polygonSide(double across) {
        return Math.max(side, (int) Math.min(MOST_POLYGON_SIDE, Math.ceil(across / step)));
    }

    /** The points' offsets to the east and to the north in a block of this size. */
    double[][] offsets(double blockWidth, double blockHeight) {
        double[][] offsets = new double[2][side * side];
        for (int row = 0; row < side; row++) {
            for (int column = 0; column < side; column++) {
                offsets[0][row * side + column] = ((column + 0.5) / side - 0.5) * blockWidth;
                offsets[1][row * side + column] = ((row + 0.5) / side - 0.5) * blockHeight;
            }
        }
        return offsets;
    }
}
