package org.gtkriging.internal.format.raster;

import java.awt.geom.AffineTransform;
import java.awt.geom.Point2D;
import java.util.List;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.format.file.ByteSource;
import org.gtkriging.internal.format.file.FileTable;
import org.gtkriging.internal.format.file.FormatException;
import org.gtkriging.internal.format.file.Raster;
import org.gtkriging.internal.format.file.ReadOptions;
import org.gtkriging.internal.format.geotiff.GeoTiffReader;
import org.gtkriging.internal.grid.Grid;
import org.gtkriging.internal.grid.RasterBand;
import org.gtkriging.internal.grid.Window;
import org.gtkriging.internal.table.Table;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Point;

/**
 * A raster as points, row after row: one at the centre of each cell that has a value. The value is both the point's Z
 * and its one column. One row of tiles is held at a time.
 */
public final class RasterTable extends FileTable {
    private static final GeometryFactory GEOMETRIES = new GeometryFactory();

    private final Raster raster;
    private final RasterBand band;

    public static Table open(ByteSource source, List<ByteSource> beside, ReadOptions options) {
        return new RasterTable(source, beside);
    }

    private RasterTable(ByteSource source, List<ByteSource> beside) {
        super(source, null);
        raster = RasterFile.open(source, beside, warnings);
        band = raster.band();
        if ((long) band.columns() * band.rows() > Integer.MAX_VALUE) {
            throw new Refusal("unreadable-file.raster-cells", name(), band.columns(), band.rows());
        }
        try {
            Raster.checkPiece(band.columns(), band.tileHeight(), Double.BYTES);
        } catch (FormatException e) {
            throw raster.unreadable(e);
        }
        if (raster instanceof GeoTiffReader tiff && tiff.valueBands() > 1) {
            warnings.add("first-band", name(), tiff.valueBands());
        }
        geometryType = Point.class;
        columns.add(new Column("z", Double.class));
    }

    /** The cells, without a CRS, since the user may replace that; null if they are rotated. */
    public @Nullable Grid grid() {
        AffineTransform corners = raster.corners();
        boolean rotated = corners.getShearX() != 0 || corners.getShearY() != 0;
        return rotated ? null : Grid.of(null, corners, band.columns(), band.rows());
    }

    @Override
    protected @Nullable CoordinateReferenceSystem readCrs() {
        return raster.crs();
    }

    @Override
    public boolean holdsHeights() {
        return true;
    }

    @Override
    public Cursor open() {
        return new CellCursor();
    }

    private final class CellCursor extends CountingCursor {
        private final AffineTransform corners = raster.corners();
        private final @Nullable Grid grid = grid();
        /** The tiles that the current row crosses. */
        private final double[][] tiles = new double[(band.columns() - 1) / band.tileWidth() + 1][];

        private int index = -1;
        private int column;
        private int line;
        private double value;

        @Override
        protected boolean advance() {
            while (index + 1 < band.columns() * band.rows()) {
                index++;
                column = index % band.columns();
                line = index / band.columns();
                int across = column / band.tileWidth();
                int left = across * band.tileWidth();
                int width = Math.min(band.tileWidth(), band.columns() - left);
                int down = line % band.tileHeight();
                if (column == left && down == 0) {
                    int height = Math.min(band.tileHeight(), band.rows() - line);
                    tiles[across] = band.reader().apply(new Window(left, line, width, height));
                }
                value = tiles[across][down * width + column - left];
                if (Double.isFinite(value)) {
                    return true;
                }
            }
            return false;
        }

        @Override
        public Object cell(int only) {
            return value;
        }

        @Override
        public Geometry geometry() {
            if (grid == null) {
                Point2D centre = corners.transform(new Point2D.Double(column + 0.5, line + 0.5), null);
                return GEOMETRIES.createPoint(new Coordinate(centre.getX(), centre.getY(), value));
            }
            // To the last bit where the grid has its centres, whichever way the raster is stored.
            double x = grid.x(corners.getScaleX() > 0 ? column : band.columns() - 1 - column);
            double y = grid.y(corners.getScaleY() < 0 ? line : band.rows() - 1 - line);
            return GEOMETRIES.createPoint(new Coordinate(x, y, value));
        }

        @Override
        public void close() {}
    }
}
