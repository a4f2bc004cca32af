package org.gtkriging.internal.format.raster;

import com.fasterxml.jackson.core.io.NumberInput;
import java.awt.geom.AffineTransform;
import java.io.EOFException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.gtkriging.internal.diagnostic.Message;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.internal.format.file.ByteSource;
import org.gtkriging.internal.format.file.FormatException;
import org.gtkriging.internal.format.file.Raster;
import org.gtkriging.internal.format.file.ReadLimits;
import org.gtkriging.internal.grid.RasterBand;
import org.gtkriging.internal.table.DecimalMark;
import org.gtkriging.internal.table.NumberText;
import org.gtkriging.internal.text.Excerpt;
import org.jspecify.annotations.Nullable;

/**
 * Esri's ASCII grid: lines of a keyword and a number, then the cells from the north-west, row after row, in lines of
 * any length. Decimal commas are read too.
 */
final class AsciiGrid extends Raster {
    private static final String KEYWORDS = "ncols|nrows|[xy]llc(orner|enter|entre)|cellsize|d[xy]|nodata(_value)?";
    /** That of UTF-8, read as Latin-1. */
    private static final String BYTE_ORDER_MARK = "\u00ef\u00bb\u00bf";
    /** A table's header has no number in second place. */
    private static final Pattern START =
            Pattern.compile("(?is)(" + BYTE_ORDER_MARK + ")?\\s*(" + KEYWORDS + ")\\s+[-+.]?\\d.*");

    /** How programs print a cell that is no number. */
    private static final Pattern VOID =
            Pattern.compile("(?i)[-+]?(nan(\\(\\w*\\))?|inf(inity)?|1\\.#\\w+)|na|null|\\*");

    /** The format's own default. */
    private static final double USUAL_NODATA = -9999;

    /** Cells that are read at once. More in an archive, which is unpacked from its start for each strip. */
    private static final int STRIP = 1 << 16;

    private static final int PACKED_STRIP = 1 << 22;

    private final Map<String, Double> header = new HashMap<>();
    private final long firstCell;

    AsciiGrid(ByteSource source, List<ByteSource> beside, Warnings warnings) {
        super(source, beside, warnings);
        try (WordScanner words = new WordScanner(source, 0)) {
            long start = 0;
            while (words.next()) {
                String keyword = words.word().replace(BYTE_ORDER_MARK, "").toLowerCase(Locale.ROOT);
                if (!keyword.matches(KEYWORDS) || !words.next()) {
                    break;
                }
                header.put(keyword.replace("centre", "center").replace("_value", ""), number(words));
                start = words.position();
            }
            firstCell = start;
            for (String needed : List.of(
                    "ncols", "nrows", "xllcorner xllcenter", "yllcorner yllcenter", "cellsize dx", "cellsize dy")) {
                if (Arrays.stream(needed.split(" ")).noneMatch(header::containsKey)) {
                    throw new FormatException(Message.of("phrase.grid-header", needed.split(" ", -1)[0]));
                }
            }
            checkCells();
        } catch (IOException e) {
            throw unreadable(source, e);
        }
    }

    static boolean isStart(String head) {
        return START.matcher(head).matches();
    }

    @Override
    public int columns() {
        return (int) entry("ncols", 0);
    }

    @Override
    public int rows() {
        return (int) entry("nrows", 0);
    }

    @Override
    public AffineTransform corners() {
        double width = entry("dx", entry("cellsize", 0));
        double height = entry("dy", entry("cellsize", 0));
        double west = entry("xllcorner", entry("xllcenter", 0) - width / 2);
        double south = entry("yllcorner", entry("yllcenter", 0) - height / 2);
        return new AffineTransform(width, 0, 0, -height, west, south + rows() * height);
    }

    private double entry(String keyword, double otherwise) {
        return header.getOrDefault(keyword, otherwise);
    }

    @Override
    protected @Nullable CoordinateReferenceSystem readCrs() {
        return null;
    }

    @Override
    public RasterBand band() {
        long cells = source.file() == null ? Math.min(PACKED_STRIP, ReadLimits.pieceBytes() / 16) : STRIP;
        int height = (int) Math.min(rows(), Math.max(1, cells / columns()));
        try {
            List<Long> starts = stripStarts((long) height * columns());
            checkPiece(columns(), height, Double.BYTES);
            return new RasterBand(
                    columns(),
                    rows(),
                    columns(),
                    height,
                    strip -> read(starts.get(strip.row() / height), strip.size()));
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    /** Counts the cells on the way: with one too few or too many, all after it would lie in the wrong place. */
    private List<Long> stripStarts(long stripCells) throws IOException {
        List<Long> starts = new ArrayList<>(List.of(firstCell));
        long count = 0;
        try (WordScanner words = new WordScanner(source, firstCell)) {
            while (words.next()) {
                if (++count % stripCells == 0 && count < (long) columns() * rows()) {
                    starts.add(words.position());
                }
            }
        }
        if (count != (long) columns() * rows()) {
            throw new FormatException(Message.of("phrase.grid-count", count, columns(), rows()));
        }
        return starts;
    }

    private double[] read(long start, int count) {
        double nodata = entry("nodata", USUAL_NODATA);
        double[] values = new double[count];
        try (WordScanner words = new WordScanner(source, start)) {
            for (int i = 0; i < count; i++) {
                if (!words.next()) {
                    throw new EOFException();
                }
                double value = number(words);
                // The header and the cells may give one 32-bit number to different lengths.
                values[i] = isNodata(value, nodata) || (float) value == (float) nodata ? Double.NaN : value;
            }
        } catch (IOException e) {
            throw unreadable(e);
        }
        return values;
    }

    private static double number(WordScanner words) throws FormatException {
        String word = words.word();
        double number = NumberText.parse(
                word.replace(',', '.'), DecimalMark.POINT, plain -> NumberInput.parseDouble(plain, true));
        if (Double.isNaN(number) && !VOID.matcher(word).matches()) {
            throw new FormatException(Message.of("phrase.grid-cell", Excerpt.of(word)));
        }
        return number;
    }
}
