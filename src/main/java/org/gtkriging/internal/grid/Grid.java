package org.gtkriging.internal.grid;

import java.awt.geom.AffineTransform;
import java.util.Objects;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.gtkriging.internal.crs.Crs;
import org.gtkriging.internal.crs.CrsUnits;
import org.gtkriging.internal.crs.Heights;
import org.gtkriging.internal.crs.MetricSpace;
import org.gtkriging.internal.crs.Reprojection;
import org.gtkriging.internal.data.Columns;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.text.Numbers;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * The geometry of a north-up raster: x grows with the column, and y falls with the row.
 *
 * @param crs in GDAL's axis order; longitudes may run past 180 degrees
 * @param west the outer edge of column 0
 * @param north the outer edge of row 0
 */
public record Grid(
        @Nullable CoordinateReferenceSystem crs,
        double west,
        double north,
        double cellWidth,
        double cellHeight,
        int columns,
        int rows) {
    /** Round numbers, not measured: windows small enough, and many enough, to keep all threads busy. */
    private static final int LARGEST_WINDOW = 256;

    private static final int ENOUGH_WINDOWS = 48;

    /** The smallest windows solve most systems several times over, so they serve only where there would be fewer than these. */
    private static final int FEWEST_WINDOWS = 8;

    /** The cells of an existing raster, from its map of cell corners to coordinates. */
    public static Grid of(@Nullable CoordinateReferenceSystem crs, AffineTransform corners, int columns, int rows) {
        if (corners.getShearX() != 0 || corners.getShearY() != 0) {
            throw new Refusal("not-supported.rotated-grid");
        }
        return new Grid(
                crs,
                corners.getTranslateX() + Math.min(0, columns * corners.getScaleX()),
                corners.getTranslateY() + Math.max(0, rows * corners.getScaleY()),
                Math.abs(corners.getScaleX()),
                Math.abs(corners.getScaleY()),
                columns,
                rows);
    }

    /** The same cells with another vertical CRS, or with none. */
    public Grid withHeights(@Nullable Heights heights) {
        return crs == null || Objects.equals(Crs.heights(crs), heights)
                ? this
                : new Grid(Crs.withHeights(crs, heights), west, north, cellWidth, cellHeight, columns, rows);
    }

    public long cellCount() {
        return (long) columns * rows;
    }

    public double east() {
        return west + columns * cellWidth;
    }

    public double south() {
        return north - rows * cellHeight;
    }

    public Envelope extent() {
        return new Envelope(west, east(), south(), north);
    }

    /** The x of a column's centre. */
    public double x(double column) {
        return west + (column + 0.5) * cellWidth;
    }

    /** The y of a row's centre. */
    public double y(double row) {
        return north - (row + 0.5) * cellHeight;
    }

    /**
     * The side of a square as large as a cell among the points of a space, in its frame; 0 if the grid's CRS has no place
     * for them. It is rounded to a quarter power of 2, so that it hardly depends on where it is measured.
     */
    public double cellSide(MetricSpace space) {
        double[][] marks = Reprojection.between(space.crs(), crs).apply(space.landmarks());
        double x = Columns.median(marks[0]);
        double y = Columns.median(marks[1]);
        double[][] corners = space.toAxes(new double[][] {{x, x + cellWidth, x}, {y, y, y + cellHeight}}, crs);
        double width = 0;
        double height = 0;
        for (double[] axis : corners) {
            width = Math.hypot(width, axis[1] - axis[0]);
            height = Math.hypot(height, axis[2] - axis[0]);
        }
        double side = Math.pow(2, Math.rint(2 * Math.log(width * height) / Math.log(2)) / 4);
        return Double.isFinite(side) ? side : 0;
    }

    public Window whole() {
        return new Window(0, 0, columns, rows);
    }

    /** The x and the y of a window's cell centres, row after row. */
    public double[][] centres(Window window) {
        double[][] centres = new double[2][window.size()];
        for (int row = 0; row < window.height(); row++) {
            double y = y(window.row() + row);
            for (int column = 0; column < window.width(); column++) {
                centres[0][row * window.width() + column] = x(window.column() + column);
                centres[1][row * window.width() + column] = y;
            }
        }
        return centres;
    }

    /** The side of the squares in which work is shared out: a power of 2 from 32 to 256, whatever the number of threads. */
    public int windowSide() {
        int side = LARGEST_WINDOW;
        while (side > 2 * CellMapping.PATCH && cellCount() < (long) side * side * ENOUGH_WINDOWS) {
            side /= 2;
        }
        return cellCount() < (long) side * side * FEWEST_WINDOWS ? side / 2 : side;
    }

    /** Such as {@code 500 x 300 cells of 30 x 30}, in the CRS's unit. */
    public String describe() {
        String width = Numbers.brief(cellWidth);
        String height = Numbers.brief(cellHeight);
        return columns + " x " + rows + " cells of " + (width.equals(height) ? width : width + " x " + height)
                + (crs == null ? "" : " " + CrsUnits.symbol(crs));
    }
}
