package org.gtkriging.internal.grid;

import java.awt.geom.AffineTransform;
import java.awt.geom.NoninvertibleTransformException;
import java.awt.geom.Point2D;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.gtkriging.internal.crs.CoordinateMapping;
import org.gtkriging.internal.crs.Crs;
import org.gtkriging.internal.crs.CrsUnits;
import org.gtkriging.internal.crs.MetricSpace;
import org.gtkriging.internal.crs.Reprojection;
import org.gtkriging.internal.diagnostic.Refusal;
import org.jspecify.annotations.Nullable;

/**
 * A band of a raster, sampled bilinearly between its cell centres. Within its outer half cell the edge value
 * holds, and the same goes for the edge of a hole; outside it and in its holes the result is NaN. Tiles are read when
 * needed and only some are kept, so the raster may be larger than the heap. Thread-safe.
 */
public final class DriftRaster {
    /** In cells: a location this little outside is on the edge. Not critical; it only absorbs rounding. */
    private static final double NEGLIGIBLE = 1e-6;

    private final RasterBand band;
    private final AffineTransform toCells;
    private final @Nullable CoordinateReferenceSystem crs;
    private final double middle;
    private final long mostTiles;
    private final Map<Window, double[]> tiles = new LinkedHashMap<>(16, 0.75f, true);

    /**
     * Georeferences a band.
     *
     * @param corners from its cell corners to coordinates in GDAL's axis order
     * @param crs in that order, or null for the points' own
     */
    public DriftRaster(RasterBand band, AffineTransform corners, @Nullable CoordinateReferenceSystem crs) {
        this.band = band;
        this.crs = crs;
        middle = corners.transform(new Point2D.Double(band.columns() / 2.0, band.rows() / 2.0), null)
                .getX();
        long tileBytes = 8L * band.tileWidth() * band.tileHeight();
        mostTiles = Math.max(4, Runtime.getRuntime().maxMemory() / 8 / tileBytes);
        try {
            toCells = corners.createInverse();
        } catch (NoninvertibleTransformException e) {
            throw new Refusal("invalid-geometry.drift-cells-without-size").causedBy(e);
        }
    }

    public @Nullable CoordinateReferenceSystem crs() {
        return crs;
    }

    /** The values at {@code coordinates[axis][location]}, in the given CRS, or if that is null the space's. */
    public double[] sample(MetricSpace space, double[][] coordinates, @Nullable CoordinateReferenceSystem from) {
        if (coordinates.length < 2) {
            throw new Refusal("conflicting-settings.drift-raster-dimensions");
        }
        return interpolate(placement(space, from).apply(coordinates));
    }

    public Function<Window, double[]> on(Grid grid, MetricSpace space) {
        CellMapping cells = new CellMapping(grid, placement(space, grid.crs()), NEGLIGIBLE / 2);
        return window -> interpolate(cells.apply(window));
    }

    /** To columns and rows, in which cell centres are whole numbers. */
    private CoordinateMapping placement(MetricSpace space, @Nullable CoordinateReferenceSystem from) {
        CoordinateReferenceSystem points = space.crs();
        CoordinateReferenceSystem own = crs != null || points == null ? crs : Crs.eastFirst(points);
        Reprojection reprojection = Reprojection.between(from == null ? points : from, own);
        double turn = CrsUnits.turn(own);
        return coordinates -> {
            double[][] locations = reprojection.apply(coordinates);
            double[][] cells = new double[2][locations[0].length];
            for (int i = 0; i < cells[0].length; i++) {
                double x = CrsUnits.wrap(locations[0][i], middle, turn);
                double y = locations[1][i];
                cells[0][i] = toCells.getScaleX() * x + toCells.getShearX() * y + toCells.getTranslateX() - 0.5;
                cells[1][i] = toCells.getShearY() * x + toCells.getScaleY() * y + toCells.getTranslateY() - 0.5;
            }
            return cells;
        };
    }

    private double[] interpolate(double[][] cells) {
        double[] values = new double[cells[0].length];
        Arrays.fill(values, Double.NaN);
        // Visiting the locations tile by tile reads each tile once, however they are scattered.
        long[] visits = new long[values.length];
        int count = 0;
        for (int i = 0; i < values.length; i++) {
            double column = within(cells[0][i], band.columns());
            double row = within(cells[1][i], band.rows());
            if (!Double.isNaN(column + row)) {
                visits[count++] = ((long) band.tileIndex((int) column, (int) row) << 32) | i;
            }
        }
        Arrays.sort(visits, 0, count);
        Cursor cursor = new Cursor();
        for (int visit = 0; visit < count; visit++) {
            int i = (int) visits[visit];
            values[i] = cursor.bilinear(within(cells[0][i], band.columns()), within(cells[1][i], band.rows()));
        }
        return values;
    }

    private static double within(double cell, int count) {
        double held = Math.max(0, Math.min(count - 1, cell));
        return Math.abs(held - cell) <= 0.5 + NEGLIGIBLE ? held : Double.NaN;
    }

    private synchronized double[] tile(Window window) {
        double[] tile = tiles.computeIfAbsent(window, band.reader());
        if (tiles.size() > mostTiles) {
            tiles.remove(tiles.keySet().iterator().next());
        }
        return tile;
    }

    /** Remembers the last tile of each of the four corners, which spares the shared cache. */
    private final class Cursor {
        private final Window[] windows = new Window[4];
        private final double[][] held = new double[4][];

        double bilinear(double column, double row) {
            int left = (int) Math.floor(column);
            int top = (int) Math.floor(row);
            double sum = 0;
            double weights = 0;
            for (int corner = 0; corner < 4; corner++) {
                int x = left + corner % 2;
                int y = top + corner / 2;
                double alongX = 1 - Math.abs(column - x);
                double alongY = 1 - Math.abs(row - y);
                if (alongX * alongY == 0) {
                    continue;
                }
                double value = read(corner, x, y);
                if (Double.isFinite(value)) {
                    sum += alongX * alongY * value;
                    weights += alongX * alongY;
                } else if (alongX > 0.5 && alongY > 0.5) {
                    return Double.NaN;
                }
            }
            return sum / weights;
        }

        private double read(int corner, int column, int row) {
            if (windows[corner] == null || !windows[corner].holds(column, row)) {
                windows[corner] = band.tileAt(column, row);
                held[corner] = tile(windows[corner]);
            }
            return held[corner][windows[corner].index(column, row)];
        }
    }
}
