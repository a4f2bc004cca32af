package org.gtkriging.input;

import it.geosolutions.imageioimpl.plugins.tiff.TIFFImageReaderSpi;
import java.awt.geom.AffineTransform;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import javax.imageio.ImageReader;
import javax.imageio.stream.FileImageInputStream;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.coverage.grid.io.imageio.geotiff.GeoTiffIIOMetadataDecoder;
import org.geotools.coverage.grid.io.imageio.geotiff.GeoTiffMetadata2CRSAdapter;
import org.gtkriging.data.Warnings;
import org.gtkriging.geo.Crs;
import org.jspecify.annotations.Nullable;

/** Where a GeoTIFF's tags and keys (OGC 19-008r4) put it. */
final class GeoKeys {
    private static final int PIXEL_SCALE = 33550;
    private static final int TIE_POINT = 33922;
    private static final int MATRIX = 34264;
    private static final int KEY_DIRECTORY = 34735;
    private static final int KEY_TEXTS = 34737;

    private static final int MODEL = 1024;
    private static final int RASTER = 1025;
    private static final int GEOGRAPHIC = 2048;
    private static final int PROJECTED = 3072;
    private static final int PIXEL_IS_POINT = 2;
    private static final int USER_DEFINED = 32767;
    private static final String WKT_MARK = "ESRI PE String = ";

    private final TiffTags tags;
    private final Map<Integer, Integer> codes = new HashMap<>();

    GeoKeys(TiffTags tags) {
        this.tags = tags;
        double[] keys = tags.numbers(KEY_DIRECTORY);
        for (int at = 4; at + 3 < keys.length; at += 4) {
            if (keys[at + 1] == 0) {
                codes.put((int) keys[at], (int) keys[at + 3]);
            }
        }
    }

    /** From cell corners to coordinates, if the file says. */
    @Nullable
    AffineTransform corners() {
        double[] scale = tags.numbers(PIXEL_SCALE);
        double[] tie = tags.numbers(TIE_POINT);
        double[] matrix = tags.numbers(MATRIX);
        AffineTransform corners;
        if (scale.length >= 2 && tie.length >= 6) {
            // GDAL, too, takes a negative height for a slip of the writer.
            corners = new AffineTransform(scale[0], 0, 0, -Math.abs(scale[1]), tie[3], tie[4]);
            corners.translate(-tie[0], -tie[1]);
        } else if (matrix.length == 16) {
            corners = new AffineTransform(matrix[0], matrix[4], matrix[1], matrix[5], matrix[3], matrix[7]);
        } else {
            return null;
        }
        if (code(RASTER) == PIXEL_IS_POINT) {
            corners.translate(-0.5, -0.5);
        }
        return corners;
    }

    @Nullable
    CoordinateReferenceSystem crs(Path file, Warnings warnings) throws IOException {
        boolean projected = code(MODEL) == 1 || (code(MODEL) != 2 && code(PROJECTED) > 0);
        int code = code(projected ? PROJECTED : GEOGRAPHIC);
        if (code > 0 && code < USER_DEFINED) {
            return Crs.decode("EPSG:" + code);
        }
        String texts = tags.text(KEY_TEXTS);
        if (texts.contains(WKT_MARK)) {
            return Crs.fromWkt(
                    texts.substring(texts.indexOf(WKT_MARK) + WKT_MARK.length()).replaceFirst("(?s)\\|.*", ""),
                    warnings);
        }
        return projected || code(MODEL) == 2 ? spelledOut(file) : null;
    }

    private int code(int key) {
        return codes.getOrDefault(key, 0);
    }

    private static CoordinateReferenceSystem spelledOut(Path file) throws IOException {
        ImageReader reader = new TIFFImageReaderSpi().createReaderInstance();
        try (FileImageInputStream in = new FileImageInputStream(file.toFile())) {
            reader.setInput(in);
            GeoTiffIIOMetadataDecoder keys = new GeoTiffIIOMetadataDecoder(reader.getImageMetadata(0));
            return Crs.eastFirst(new GeoTiffMetadata2CRSAdapter(null).createCoordinateSystem(keys));
        } catch (Exception e) {
            throw new IOException("its CRS has no EPSG code, and is of a kind that GeoTools lacks", e);
        } finally {
            reader.dispose();
        }
    }
}
