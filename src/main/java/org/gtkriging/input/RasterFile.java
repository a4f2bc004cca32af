package org.gtkriging.input;

import java.awt.geom.AffineTransform;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.gtkriging.data.Refusal;
import org.gtkriging.data.Warnings;
import org.gtkriging.geo.Band;
import org.gtkriging.geo.Crs;
import org.gtkriging.geo.DriftRaster;
import org.gtkriging.geo.Grid;
import org.gtkriging.geo.Window;
import org.jspecify.annotations.Nullable;

/**
 * A GeoTIFF, read as GDAL reads it: an .aux.xml file beside it overrides its tags, and a world file stands in for
 * them. Cells are read when they are needed, and the file is not held open. Thread-safe.
 */
public final class RasterFile {
    private static final int SUBFILE_TYPE = 254;
    private static final int MASK = 4;
    private static final int GDAL_METADATA = 42112;
    private static final int GDAL_NODATA = 42113;
    private static final int MOST_SIDECAR_BYTES = 1 << 20;

    private final Path path;
    private final List<TiffTags> images;
    private final int columns;
    private final int rows;
    private final String auxiliary;
    private final AffineTransform corners;
    private final @Nullable CoordinateReferenceSystem crs;

    private RasterFile(Path path, List<TiffTags> images, Warnings warnings) throws IOException {
        this.path = path;
        this.images = images;
        columns = images.get(0).integer(TiffImage.WIDTH, 0);
        rows = images.get(0).integer(TiffImage.HEIGHT, 0);
        // What follows the first band's entry is about other bands.
        auxiliary = sidecar(path.getFileName() + ".aux.xml").replaceFirst("(?s)<PAMRasterBand band=\"(?!1\").*", "");
        GeoKeys keys = new GeoKeys(images.get(0));
        corners = corners(keys);
        if (columns < 1
                || rows < 1
                || !(Math.abs(corners.getDeterminant()) > 0)
                || !Double.isFinite(corners.getDeterminant() + corners.getTranslateX() + corners.getTranslateY())) {
            throw new IOException("its cells have no size");
        }
        String wkt = element("SRS").replace("&quot;", "\"").replace("&amp;", "&");
        try {
            crs = wkt.isBlank() ? keys.crs(warnings) : Crs.fromWkt(wkt, warnings);
        } catch (Refusal unknown) {
            throw new IOException("its CRS is one that GeoTools lacks", unknown);
        }
    }

    public static RasterFile open(Path path, Warnings warnings) {
        if (!Files.isRegularFile(path)) {
            throw new Refusal("There is no raster file " + path + ". Check its name and folder.");
        }
        try (FileChannel file = FileChannel.open(path)) {
            return new RasterFile(path, TiffTags.read(file), warnings);
        } catch (IOException e) {
            throw unreadable(path, e);
        }
    }

    /** Its cells, to copy. */
    public Grid grid() {
        return Grid.of(crs, corners, columns, rows);
    }

    /** Its first band, to sample. */
    public DriftRaster drift() {
        return new DriftRaster(band(), corners, crs);
    }

    /** The values of its first band, with its scale and offset applied. */
    public Band band() {
        try {
            TiffImage image = new TiffImage(images.get(0));
            TiffImage mask = mask(image);
            double nodata = image.stored(
                    number(element("NoDataValue"), number(images.get(0).text(GDAL_NODATA), Double.NaN)));
            double blank = element("NoDataValue").isEmpty()
                            && images.get(0).text(GDAL_NODATA).isEmpty()
                    ? 0
                    : nodata;
            double scale = number(element("Scale"), number(item("scale"), 1));
            double offset = number(element("Offset"), number(item("offset"), 0));
            return new Band(columns, rows, image.tileWidth(), image.tileHeight(), tile -> {
                double[] values = read(image, tile, blank);
                double[] valid = mask == null ? null : read(mask, tile, 0);
                for (int i = 0; i < values.length; i++) {
                    boolean missing = values[i] == nodata || (valid != null && valid[i] == 0);
                    values[i] = missing ? Double.NaN : values[i] * scale + offset;
                }
                return values;
            });
        } catch (IOException e) {
            throw unreadable(path, e);
        }
    }

    private double[] read(TiffImage image, Window tile, double blank) {
        try (FileChannel file = FileChannel.open(path)) {
            return image.read(file, tile, blank);
        } catch (IOException e) {
            throw unreadable(path, e);
        }
    }

    private @Nullable TiffImage mask(TiffImage image) throws IOException {
        for (TiffTags tags : images) {
            if (tags.integer(SUBFILE_TYPE, 0) == MASK) {
                TiffImage mask = new TiffImage(tags);
                if (tags.integer(TiffImage.WIDTH, 0) != columns
                        || tags.integer(TiffImage.HEIGHT, 0) != rows
                        || !mask.canRead(image.tileWidth(), image.tileHeight())) {
                    throw new IOException("its mask is laid out unlike its cells");
                }
                return mask;
            }
        }
        return null;
    }

    private AffineTransform corners(GeoKeys keys) throws IOException {
        double[] override = numbers(element("GeoTransform"));
        if (override.length == 6) {
            return new AffineTransform(override[1], override[4], override[2], override[5], override[0], override[3]);
        }
        AffineTransform own = keys.corners();
        if (own != null) {
            return own;
        }
        String stem = String.valueOf(path.getFileName()).replaceFirst("\\.[^.]*$", "");
        for (String extension : List.of(".tfw", ".TFW", ".tifw", ".wld")) {
            double[] world = numbers(sidecar(stem + extension));
            if (world.length == 6) {
                AffineTransform centres = new AffineTransform(world);
                centres.translate(-0.5, -0.5);
                return centres;
            }
        }
        throw new Refusal("The raster " + path + " does not say where its cells lie. Georeference it, or if it has"
                + " only control points, resample it with gdalwarp.");
    }

    /** Empty if there is none. */
    private String sidecar(String name) throws IOException {
        if (!Files.isRegularFile(path.resolveSibling(name))) {
            return "";
        }
        try (InputStream in = Files.newInputStream(path.resolveSibling(name))) {
            return new String(in.readNBytes(MOST_SIDECAR_BYTES), StandardCharsets.UTF_8);
        }
    }

    private String element(String name) {
        return find("<" + name + "(?: [^<>]*)?>([^<]*)<", auxiliary);
    }

    private String item(String role) {
        return find("sample=\"0\" role=\"" + role + "\">([^<]*)<", images.get(0).text(GDAL_METADATA));
    }

    private static String find(String pattern, String text) {
        Matcher matcher = Pattern.compile(pattern).matcher(text);
        return matcher.find() ? matcher.group(1) : "";
    }

    private static double[] numbers(String text) {
        return Arrays.stream(text.strip().split("[\\s,]+"))
                .mapToDouble(word -> number(word, Double.NaN))
                .toArray();
    }

    private static double number(String text, double otherwise) {
        try {
            return Double.parseDouble(
                    text.toLowerCase(Locale.ROOT).replace("nan", "NaN").replace("inf", "Infinity"));
        } catch (NumberFormatException missing) {
            return otherwise;
        }
    }

    private static Refusal unreadable(Path path, IOException cause) {
        if (cause instanceof AccessDeniedException) {
            return new Refusal("Cannot read the raster " + path + ": permission denied.", cause);
        }
        return new Refusal(
                "Cannot read the raster " + path + ": " + cause.getMessage() + ". Save it anew as a GeoTIFF, as with"
                        + " gdalwarp -t_srs EPSG:CODE -co TILED=YES -co COMPRESS=DEFLATE.",
                cause);
    }
}
