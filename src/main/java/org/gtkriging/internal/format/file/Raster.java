package org.gtkriging.internal.format.file;

import java.awt.geom.AffineTransform;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.gtkriging.internal.diagnostic.Message;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.internal.grid.DriftRaster;
import org.gtkriging.internal.grid.Grid;
import org.gtkriging.internal.grid.RasterBand;
import org.jspecify.annotations.Nullable;

/**
 * What the readers of all raster formats share. Only the first band is used. Cells are read when they are needed, and
 * the file is not held open. Thread-safe.
 */
public abstract class Raster {
    /** Beyond this a nodata value stands for the end of a number type's range, and is often printed rounded. */
    private static final double HUGE = 1e30;

    /** A round bound, far above the size of a CRS and the entry of one band. */
    private static final int MOST_SIDECAR_BYTES = 1 << 20;

    protected final ByteSource source;
    protected final Warnings warnings;
    private final List<ByteSource> beside;

    /** The files {@code beside} it matter only in an archive. */
    protected Raster(ByteSource source, List<ByteSource> beside, Warnings warnings) {
        this.source = source;
        this.beside = beside;
        this.warnings = warnings;
    }

    public abstract int columns();

    public abstract int rows();

    /** From cell corners, counted from the first cell's, to coordinates. */
    public abstract AffineTransform corners();

    /** The values, with their scale and offset applied. */
    public abstract RasterBand band();

    /** The CRS that the raster itself declares. */
    protected abstract @Nullable CoordinateReferenceSystem readCrs();

    /** Its own CRS, or else that of a .prj. A refusal does not name the file. */
    public final @Nullable CoordinateReferenceSystem crs() {
        CoordinateReferenceSystem own = readCrs();
        ByteSource prj = own == null ? sidecar(source.stem(), ".prj") : null;
        return prj == null ? own : PrjFile.read(prj, warnings);
    }

    /** Its CRS, extent and cell size. */
    public final Grid grid() {
        return Grid.of(readableCrs(), corners(), columns(), rows());
    }

    public final DriftRaster drift() {
        return new DriftRaster(band(), corners(), readableCrs());
    }

    private @Nullable CoordinateReferenceSystem readableCrs() {
        try {
            return crs();
        } catch (Refusal unknown) {
            throw unreadable(new FormatException(Message.of("phrase.raster-crs")))
                    .causedBy(unknown);
        }
    }

    /** Refuses a raster whose cells cannot be placed. */
    protected final void checkCells() throws FormatException {
        AffineTransform corners = corners();
        if (columns() < 1
                || rows() < 1
                || !(Math.abs(corners.getDeterminant()) > 0)
                || !Double.isFinite(corners.getDeterminant() + corners.getTranslateX() + corners.getTranslateY())) {
            throw new FormatException(Message.of("phrase.raster-cell-size"));
        }
    }

    /** Refuses to hold a piece of so many cells, of so many bytes each, if that would crowd the heap. */
    public static void checkPiece(int width, int height, double cellBytes) throws FormatException {
        if (cellBytes * width * height > ReadLimits.pieceBytes()) {
            throw new FormatException(Message.of("phrase.raster-piece-size", "" + width, "" + height));
        }
    }

    protected static boolean isNodata(double value, double nodata) {
        return value == nodata || (Math.abs(nodata) > HUGE && Math.abs(value / nodata - 1) < 1e-3);
    }

    /** The file beside this one whose name has this start and, in small letters or capitals, this ending. */
    protected final @Nullable ByteSource sidecar(String start, String ending) {
        Path file = source.file();
        if (file == null) {
            return beside.stream()
                    .filter(other -> other.name().equalsIgnoreCase(start + ending))
                    .findFirst()
                    .orElse(null);
        }
        return Stream.of(ending, ending.toUpperCase(Locale.ROOT))
                .map(spelling -> file.resolveSibling(start + spelling))
                .filter(Files::isRegularFile)
                .map(ByteSource::of)
                .findFirst()
                .orElse(null);
    }

    /** Empty if there is no such file. */
    protected final String sidecarText(String start, String ending) {
        ByteSource found = sidecar(start, ending);
        return found == null ? "" : new String(found.head(MOST_SIDECAR_BYTES), StandardCharsets.UTF_8);
    }

    public final Refusal unreadable(IOException cause) {
        return unreadable(source, cause);
    }

    protected static Refusal unreadable(ByteSource source, IOException cause) {
        return (cause instanceof AccessDeniedException
                        ? new Refusal("unreadable-file.raster-permission", source.name())
                        : new Refusal("unreadable-file.raster", source.name(), FormatException.reason(cause)))
                .causedBy(cause);
    }
}
