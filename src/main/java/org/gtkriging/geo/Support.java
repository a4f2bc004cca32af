package org.gtkriging.geo;

/**
 * What a target stands for. A polygon always stands for its area.
 *
 * @param width of a rectangle from west to east, in the frame's unit
 * @param side a block is side x side points, at the centres of equal parts
 */
public record Support(Shape shape, double width, double height, int side) {
    public enum Shape {
        POINT,
        RECTANGLE,
        CELL
    }

    public static Support point(int side) {
        return new Support(Shape.POINT, 0, 0, side);
    }

    public static Support rectangle(double width, double height, int side) {
        return new Support(Shape.RECTANGLE, width, height, side);
    }

    public static Support cell(int side) {
        return new Support(Shape.CELL, 0, 0, side);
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
