package org.gtkriging.internal.grid;

import java.awt.Color;
import java.awt.Rectangle;
import java.awt.Transparency;
import java.awt.color.ColorSpace;
import java.awt.geom.AffineTransform;
import java.awt.image.BandedSampleModel;
import java.awt.image.BufferedImage;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.DataBufferFloat;
import java.awt.image.Raster;
import java.awt.image.RenderedImage;
import java.awt.image.WritableRaster;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.geotools.api.metadata.spatial.PixelOrientation;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.coverage.Category;
import org.geotools.coverage.GridSampleDimension;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.GridCoverageFactory;
import org.geotools.coverage.grid.GridEnvelope2D;
import org.geotools.coverage.grid.GridGeometry2D;
import org.geotools.coverage.util.CoverageUtilities;
import org.geotools.referencing.crs.DefaultEngineeringCRS;
import org.geotools.referencing.operation.transform.AffineTransform2D;
import org.geotools.util.NumberRange;
import org.gtkriging.internal.concurrent.Workers;
import org.gtkriging.internal.crs.Crs;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.diagnostic.Warnings;
import org.jspecify.annotations.Nullable;

/** Grids as GeoTools coverages and back. Images are the JDK's own, so that they suit both JAI and ImageN. */
public final class Coverages {
    private Coverages() {}

    /** Computes the whole grid into memory, as {@code [band][cell]} with NaN where there is no value. */
    public static float[][] compute(Grid grid, TileSource source, int bandCount, String task, Workers workers) {
        double bytes = 4.0 * bandCount * (double) grid.cellCount();
        // A coverage holds a second copy, with the nodata marker in place of NaN.
        if (grid.cellCount() > Integer.MAX_VALUE - 8
                || bytes > Runtime.getRuntime().maxMemory() / 3.0) {
            throw new Refusal("too-large.grid-in-memory", grid.cellCount());
        }
        Window whole = grid.whole();
        float[][] bands = new float[bandCount][whole.size()];
        int side = grid.windowSide();
        workers.forEach(task, whole.partCount(side), index -> {
            Window window = whole.part(index, side);
            float[][] values = source.compute(window);
            for (int band = 0; band < bandCount; band++) {
                window.copy(values[band], whole, bands[band]);
            }
        });
        return bands;
    }

    /** A coverage of a copy of the bands, with {@code nodata} in place of NaN. */
    public static GridCoverage2D of(
            String name, Grid grid, float[][] bands, List<String> bandNames, double nodata, Warnings warnings) {
        Nodata empty = new Nodata(nodata);
        float[][] stored = new float[bands.length][];
        GridSampleDimension[] dimensions = new GridSampleDimension[bands.length];
        for (int band = 0; band < bands.length; band++) {
            stored[band] = bands[band].clone();
            empty.protect(stored[band]);
            for (int i = 0; i < stored[band].length; i++) {
                stored[band][i] = empty.stored(stored[band][i]);
            }
            dimensions[band] = dimension(bandNames.get(band), empty.marker());
        }
        empty.report(warnings);
        Map<String, Object> properties = new HashMap<>();
        CoverageUtilities.setNoDataProperty(properties, Double.valueOf(empty.marker()));
        CoordinateReferenceSystem crs = grid.crs();
        GridGeometry2D geometry = new GridGeometry2D(
                new GridEnvelope2D(0, 0, grid.columns(), grid.rows()),
                PixelOrientation.UPPER_LEFT,
                new AffineTransform2D(grid.cellWidth(), 0, 0, -grid.cellHeight(), grid.west(), grid.north()),
                crs == null ? DefaultEngineeringCRS.GENERIC_2D : crs,
                null);
        return new GridCoverageFactory().create(name, image(grid, stored), geometry, dimensions, null, properties);
    }

    /** The cells of a coverage, to copy. */
    public static Grid grid(GridCoverage2D coverage) {
        RenderedImage image = coverage.getRenderedImage();
        return Grid.of(crs(coverage), corners(coverage), image.getWidth(), image.getHeight());
    }

    /** The first band of a coverage, to sample. */
    public static DriftRaster drift(GridCoverage2D coverage) {
        GridSampleDimension band = coverage.getSampleDimension(0);
        double[] declared = band.getNoDataValues();
        double[] holes = declared == null ? new double[0] : declared;
        // Without the property GeoTools makes a background up, such as 0 for bytes.
        boolean marked =
                coverage.getProperties() != null && coverage.getProperties().containsKey("GC_NODATA");
        double background = marked ? CoverageUtilities.getBackgroundValues(coverage)[0] : Double.NaN;
        double[] markers = Arrays.copyOf(holes, holes.length + 1);
        markers[holes.length] = background;
        RenderedImage image = coverage.getRenderedImage();
        RasterBand cells =
                new RasterBand(image.getWidth(), image.getHeight(), 256, 256, tile -> read(image, tile, markers));
        return new DriftRaster(cells, corners(coverage), crs(coverage));
    }

    private static double[] read(RenderedImage image, Window tile, double[] markers) {
        Rectangle area = new Rectangle(
                image.getMinX() + tile.column(), image.getMinY() + tile.row(), tile.width(), tile.height());
        double[] values =
                image.getData(area).getSamples(area.x, area.y, area.width, area.height, 0, new double[tile.size()]);
        for (double marker : markers) {
            Arrays.setAll(values, i -> values[i] == marker || values[i] == (float) marker ? Double.NaN : values[i]);
        }
        return values;
    }

    private static @Nullable CoordinateReferenceSystem crs(GridCoverage2D coverage) {
        CoordinateReferenceSystem crs = coverage.getCoordinateReferenceSystem2D();
        return Crs.isPlain(crs) ? null : Crs.eastFirst(crs);
    }

    private static AffineTransform corners(GridCoverage2D coverage) {
        if (!(coverage.getGridGeometry().getGridToCRS2D(PixelOrientation.UPPER_LEFT) instanceof AffineTransform map)) {
            throw new Refusal("not-supported.irregular-coverage", String.valueOf(coverage.getName()));
        }
        AffineTransform corners = new AffineTransform(map);
        corners.translate(
                coverage.getRenderedImage().getMinX(),
                coverage.getRenderedImage().getMinY());
        if (Crs.isNorthFirst(coverage.getCoordinateReferenceSystem2D())) {
            corners.preConcatenate(new AffineTransform(0, 1, 1, 0, 0, 0));
        }
        return corners;
    }

    private static GridSampleDimension dimension(String name, double marker) {
        Color[] clear = {new Color(0, 0, 0, 0)};
        Category empty = Double.isNaN(marker)
                ? Category.NODATA
                : new Category(CoverageUtilities.NODATA, clear, NumberRange.create(marker, marker));
        return new GridSampleDimension(name, new Category[] {empty}, null);
    }

    private static BufferedImage image(Grid grid, float[][] bands) {
        WritableRaster raster = Raster.createWritableRaster(
                new BandedSampleModel(DataBuffer.TYPE_FLOAT, grid.columns(), grid.rows(), bands.length),
                new DataBufferFloat(bands, bands[0].length),
                null);
        ColorSpace space = bands.length == 1 ? ColorSpace.getInstance(ColorSpace.CS_GRAY) : new Layers(bands.length);
        return new BufferedImage(
                new ComponentColorModel(space, false, false, Transparency.OPAQUE, DataBuffer.TYPE_FLOAT),
                raster,
                false,
                null);
    }

    /** Bands that are no colours, so that none is taken for transparency. Shown, they are the first band in grey. */
    private static final class Layers extends ColorSpace {
        private static final long serialVersionUID = 1L;

        Layers(int count) {
            super(Math.min(TYPE_FCLR, TYPE_2CLR + count - 2), count);
        }

        @Override
        public float[] toRGB(float[] values) {
            return new float[] {values[0], values[0], values[0]};
        }

        @Override
        public float[] fromRGB(float[] rgb) {
            float[] values = new float[getNumComponents()];
            Arrays.fill(values, rgb[1]);
            return values;
        }

        @Override
        public float[] toCIEXYZ(float[] values) {
            return getInstance(CS_sRGB).toCIEXYZ(toRGB(values));
        }

        @Override
        public float[] fromCIEXYZ(float[] xyz) {
            return fromRGB(getInstance(CS_sRGB).fromCIEXYZ(xyz));
        }
    }
}
