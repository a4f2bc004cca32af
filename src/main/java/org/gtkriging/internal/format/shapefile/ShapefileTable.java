package org.gtkriging.internal.format.shapefile;

import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Objects;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.gtkriging.internal.diagnostic.Message;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.format.file.ByteSource;
import org.gtkriging.internal.format.file.ByteWindow;
import org.gtkriging.internal.format.file.Encodings;
import org.gtkriging.internal.format.file.FileTable;
import org.gtkriging.internal.format.file.ReadLimits;
import org.gtkriging.internal.format.file.ReadOptions;
import org.gtkriging.internal.table.DecimalMark;
import org.gtkriging.internal.table.Table;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** A shapefile. Only the .shp is needed; the .shx is followed where there is one, since editing reorders the .shp. */
public final class ShapefileTable extends FileTable {
    private static final int HEADER = 100;
    private static final int FILE_CODE = 9994;

    private final @Nullable ByteSource shx;
    private final @Nullable DbfFile dbf;

    /** Where the header of the .shx, or else of the .shp, says that its file ends. */
    private final long end;

    /** Opens the shapefile that {@code named} is a part of; the other parts are among those {@code beside} it. */
    public static Table open(ByteSource named, List<ByteSource> beside, ReadOptions options) {
        ByteSource shp = named.extension().equals("shp") ? named : named.sibling(beside, "shp");
        if (shp == null) {
            throw new Refusal("file-not-found.shp", named.name());
        }
        return new ShapefileTable(shp, beside, options);
    }

    private ShapefileTable(ByteSource shp, List<ByteSource> beside, ReadOptions options) {
        super(shp, shp.sibling(beside, "prj"));
        ByteBuffer header = header(shp);
        int code = Integer.reverseBytes(header.getInt(32));
        geometryType = ShapeRecord.classOf(code);
        if (geometryType == null) {
            throw new Refusal("unsupported-format.shape-type", shp.name(), String.valueOf(code));
        }
        ByteSource index = shp.sibling(beside, "shx");
        shx = index == null || index.head(HEADER).length < HEADER ? null : index;
        end = 2 * Integer.toUnsignedLong((shx == null ? header : header(shx)).getInt(24));
        ByteSource table = shp.sibling(beside, "dbf");
        ByteSource cpg = shp.sibling(beside, "cpg");
        Charset charset =
                options.charset() != null || cpg == null ? options.charset() : Encodings.named(cpg.shortText());
        dbf = table == null ? null : new DbfFile(table, charset, options.mark(), warnings);
        columns.addAll(dbf == null ? List.of() : dbf.columns());
    }

    private static ByteBuffer header(ByteSource file) {
        ByteBuffer header = ByteBuffer.wrap(file.head(HEADER));
        if (header.limit() < HEADER || header.getInt(0) != FILE_CODE) {
            throw file.damaged(Message.of("phrase.shp-header"));
        }
        return header;
    }

    @Override
    public String name() {
        return dbf == null ? Message.of("phrase.without-dbf", source.name()).toString() : source.name();
    }

    @Override
    protected @Nullable CoordinateReferenceSystem readCrs() {
        warnings.add("crs-undeclared.no-prj", source.name());
        return null;
    }

    @Override
    public Cursor open() {
        return new ShapeCursor();
    }

    private final class ShapeCursor extends CountingCursor {
        private final ByteWindow shapes = new ByteWindow(source);
        private final ByteWindow index = shx == null ? shapes : new ByteWindow(shx);
        private final DbfFile.@Nullable Records records = dbf == null ? null : dbf.new Records();
        /** Where the next entry of the .shx is; without one, the next record's header. */
        private long next = HEADER;

        private long offset;
        private long length;
        private int passed;

        @Override
        protected boolean advance() {
            while (next + 8 <= end) {
                int at = index.load(next, 8);
                if (at < 0) {
                    throw (shx == null ? source : shx).damaged(Message.of("phrase.shp-ends", "" + (passed + 1)));
                }
                offset = shx == null ? next : words(index, at);
                length = words(index, at + 4);
                next += shx == null ? 8 + length : 8;
                if (dbf != null && passed >= dbf.count()) {
                    throw source.damaged(Message.of("phrase.more-shapes", dbf.count()));
                }
                passed++;
                if (records == null || records.moveTo(passed - 1)) {

                    return true;
                }
            }
            if (dbf != null && passed < dbf.count()) {
                throw source.damaged(Message.of("phrase.fewer-shapes", dbf.count(), passed));
            }
            return false;
        }

        /** Offsets and lengths are big-endian counts of 16-bit words. */
        private long words(ByteWindow window, int at) {
            return 2
                    * Integer.toUnsignedLong(Integer.reverseBytes(window.bytes().getInt(at)));
        }

        @Override
        public @Nullable Object cell(int column) {
            return Objects.requireNonNull(records).cell(column);
        }

        @Override
        public double number(int column, DecimalMark mark) {
            return Objects.requireNonNull(records).number(column, mark);
        }

        @Override
        public @Nullable Geometry geometry() {
            if (length == 0) {
                return null;
            }
            int at = offset < HEADER ? -1 : shapes.load(offset, 8);
            // The record's own header may count less than the index does, but not more.
            long own = at < 0 ? -1 : words(shapes, at + 4);
            boolean consistent = own >= 0 && own <= length && own >= length - 8;
            boolean oversized = own > ReadLimits.SHAPE_BYTES;
            if (consistent && oversized && shapes.load(offset + 8 + own - 1, 1) >= 0) {
                throw new Refusal(
                        "unreadable-file.shape-size",
                        source.name(),
                        String.valueOf(passed),
                        ReadLimits.SHAPE_BYTES >> 20);
            }
            at = consistent && !oversized ? shapes.load(offset, 8 + (int) own) : -1;
            if (at < 0) {
                throw source.damaged(Message.of("phrase.shape-cut", String.valueOf(passed)));
            }
            try {
                return ShapeRecord.read(shapes.bytes(), at + 8, (int) own);
            } catch (IllegalArgumentException e) {
                throw source.damaged(Message.of("phrase.shape-invalid", String.valueOf(passed)));
            }
        }

        @Override
        public void close() {
            try (shapes;
                    index) {
                if (records != null) {
                    records.close();
                }
            }
        }
    }
}
