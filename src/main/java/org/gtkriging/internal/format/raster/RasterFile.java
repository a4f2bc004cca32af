package org.gtkriging.internal.format.raster;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.internal.format.file.ByteSource;
import org.gtkriging.internal.format.file.Raster;
import org.gtkriging.internal.format.geotiff.GeoTiffReader;

/** Opens a raster of any format, which its first bytes tell. */
public final class RasterFile {
    private static final Pattern TIFF = Pattern.compile("II[*+]\\x00|MM\\x00[*+]");

    private RasterFile() {}

    /** Whether a file that starts with these bytes, read as Latin-1, is a raster. */
    public static boolean isStart(String head) {
        return TIFF.matcher(head).lookingAt() || AsciiGrid.isStart(head);
    }

    public static Raster open(Path path, Warnings warnings) {
        if (!Files.isRegularFile(path)) {
            throw new Refusal("file-not-found.raster", path);
        }
        return open(ByteSource.of(path), List.of(), warnings);
    }

    static Raster open(ByteSource source, List<ByteSource> beside, Warnings warnings) {
        return AsciiGrid.isStart(new String(source.head(64), StandardCharsets.ISO_8859_1))
                ? new AsciiGrid(source, beside, warnings)
                : GeoTiffReader.open(source, beside, warnings);
    }
}
