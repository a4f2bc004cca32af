package org.gtkriging.internal.format.geotiff;

import java.awt.geom.AffineTransform;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.gtkriging.internal.crs.Crs;
import org.gtkriging.internal.diagnostic.Message;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.internal.format.file.ByteSource;
import org.gtkriging.internal.format.file.FormatException;
import org.gtkriging.internal.format.file.Raster;
import org.gtkriging.internal.grid.RasterBand;
import org.gtkriging.internal.grid.Window;
import org.jspecify.annotations.Nullable;

/**
 * A GeoTIFF, read as GDAL reads it: an .aux.xml file beside it overrides its tags, and a world file stands in for
 * them. A cell is void if it holds the nodata value, or is 0 in the mask, the .msk file or the alpha band.
 */
public final class GeoTiffReader extends Raster {
    /** In the tag for extra bands: alpha, multiplied into the others or not. */
    private static final Set<Double> ALPHA = Set.of(1.0, 2.0);

    private final TiffFile file;
    private final List<TiffTagReader> images;
    private final TiffTagReader tags;
    private final String auxiliary;
    private final AffineTransform corners;

    private GeoTiffReader(ByteSource source, List<ByteSource> beside, Warnings warnings) throws IOException {
        super(source, beside, warnings);
        file = new TiffFile(source);
        images = TiffTagReader.read(file);
        tags = images.get(0);
        auxiliary = sidecarText(source.name(), ".aux.xml")
                .replaceAll("(?s)<PAMRasterBand band=\"(?!1\").*?(</PAMRasterBand>|\\z)", "");
        corners = readCorners();
        checkCells();
    }

    public static GeoTiffReader open(Path path, Warnings warnings) {
        return open(ByteSource.of(path), List.of(), warnings);
    }

    public static GeoTiffReader open(ByteSource source, List<ByteSource> beside, Warnings warnings) {
        try {
            return new GeoTiffReader(source, beside, warnings);
        } catch (IOException e) {
            throw unreadable(source, e);
        }
    }

    @Override
    public int columns() {
        return tags.integer(TiffTag.WIDTH, 0);
    }

    @Override
    public int rows() {
        return tags.integer(TiffTag.HEIGHT, 0);
    }

    @Override
    public AffineTransform corners() {
        return new AffineTransform(corners);
    }

    /** How many bands hold values, which alpha does not. */
    public int valueBands() {
        return tags.integer(TiffTag.BAND_COUNT, 1) - (alphaBand() > 0 ? 1 : 0);
    }

    /** ArcGIS's element in the .aux.xml file comes first, and then GDAL's. */
    @Override
    protected @Nullable CoordinateReferenceSystem readCrs() {
        String text = element("WKT").isBlank() ? element("SRS") : element("WKT");
        return text.isBlank()
                ? new GeoKeyReader(tags).crs(warnings)
                : Crs.fromText(
                        text.replace("&quot;", "\"").replace("&apos;", "'").replace("&amp;", "&"), warnings);
    }

    @Override
    public RasterBand band() {
        try {
            TiffImage image = new TiffImage(file, tags, 0);
            TiffImage mask = mask();
            int width = Math.max(image.tileWidth(), mask == null ? 0 : mask.tileWidth());
            int height = Math.max(image.tileHeight(), mask == null ? 0 : mask.tileHeight());
            checkPiece(width, height, Double.BYTES);
            String tag = tags.text(TiffTag.GDAL_NODATA);
            double nodata = image.stored(number(element("NoDataValue"), number(tag, Double.NaN)));
            double blank = element("NoDataValue").isEmpty() && tag.isEmpty() ? 0 : nodata;
            double scale = number(element("Scale"), number(item("scale"), 1));
            double offset = number(element("Offset"), number(item("offset"), 0));
            return new RasterBand(columns(), rows(), width, height, tile -> {
                double[] values = read(image, tile, blank);
                double[] valid = mask == null ? null : read(mask, tile, 0);
                for (int i = 0; i < values.length; i++) {
                    boolean missing = isNodata(values[i], nodata) || (valid != null && valid[i] == 0);
                    values[i] = missing ? Double.NaN : values[i] * scale + offset;
                }
                return values;
            });
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    private double[] read(TiffImage image, Window tile, double blank) {
        try {
            return image.read(tile, blank);
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    private @Nullable TiffImage mask() throws IOException {
        ByteSource external = sidecar(source.name(), ".msk");
        TiffImage mask;
        if (images.size() > 1) {
            mask = new TiffImage(file, images.get(1), 0);
        } else if (external != null) {
            mask = firstBand(external);
        } else {
            return alphaBand() > 0 ? new TiffImage(file, tags, alphaBand()) : null;
        }
        if (!mask.hasSize(columns(), rows())) {
            throw new FormatException(Message.of("phrase.tiff-mask"));
        }
        return mask;
    }

    private static TiffImage firstBand(ByteSource source) {
        try {
            TiffFile file = new TiffFile(source);
            return new TiffImage(file, TiffTagReader.read(file).get(0), 0);
        } catch (IOException e) {
            throw unreadable(source, e);
        }
    }

    /** Counted from 0; not positive if there is none. The extra bands are the last ones. */
    private int alphaBand() {
        double[] extras = tags.numbers(TiffTag.EXTRA_BANDS);
        for (int i = 0; i < extras.length; i++) {
            if (ALPHA.contains(extras[i])) {
                return tags.integer(TiffTag.BAND_COUNT, 1) - extras.length + i;
            }
        }
        return 0;
    }

    private AffineTransform readCorners() {
        double[] override = numbers(element("GeoTransform"));
        if (override.length == 6) {
            return new AffineTransform(override[1], override[4], override[2], override[5], override[0], override[3]);
        }
        AffineTransform own = new GeoKeyReader(tags).corners(tags);
        if (own != null) {
            return own;
        }
        for (String extension : List.of(".tfw", ".tifw", ".tiffw", ".wld")) {
            // Numbers are one to a line, so a comma is a decimal one.
            double[] world = numbers(sidecarText(source.stem(), extension).replace(',', '.'));
            if (world.length == 6) {
                AffineTransform centres = new AffineTransform(world);
                centres.translate(-0.5, -0.5);
                return centres;
            }
        }
        throw new Refusal("unreadable-file.not-georeferenced", source.name());
    }

    private String element(String name) {
        return find("<" + name + "(?: [^<>]*)?>([^<]*)<", auxiliary);
    }

    private String item(String role) {
        return find("sample=\"0\" role=\"" + role + "\">([^<]*)<", tags.text(TiffTag.GDAL_METADATA));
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
}
