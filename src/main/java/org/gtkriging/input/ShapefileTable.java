package org.gtkriging.input;

import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Objects;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.gtkriging.data.Numbers;
import org.gtkriging.data.Refusal;
import org.gtkriging.data.Warnings;
import org.gtkriging.geo.DecimalMark;
import org.gtkriging.geo.Table;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** A shapefile. Only the .shp is needed; the .shx is followed where there is one, since editing reorders the .shp. */
final class ShapefileTable implements Table {
    private static final int HEADER = 100;
    private static final int FILE_CODE = 9994;

    private final Warnings warnings = new Warnings();
    private final Content shp;
    private final @Nullable Content shx;
    private final @Nullable DbfFile dbf;
    private final Class<? extends Geometry> type;
    /** Where the header of the .shx, or else of the .shp, says that its file ends. */
    private final long end;

    private final DeclaredCrs crs;

    /** Opens the shapefile that {@code named} is a part of; the other parts are among those {@code beside} it. */
    ShapefileTable(Content named, List<Content> beside, ReadOptions options) {
        Content shapes = named.extension().equals("shp") ? named : named.sibling(beside, "shp");
        if (shapes == null) {
            throw new Refusal(named.name() + " is a part of a shapefile whose .shp is missing. Copy all of its files.");
        }
        shp = shapes;
        ByteBuffer header = header(shp);
        int code = Integer.reverseBytes(header.getInt(32));
        Class<? extends Geometry> known = ShapeRecord.classOf(code);
        if (known == null) {
            throw new Refusal(shp.name() + " holds shapes of type " + code + " (31 is multipatch), which are not read."
                    + " Export their vertices as points.");
        }
        type = known;
        Content index = shp.sibling(beside, "shx");
        shx = index == null || index.head(HEADER).length < HEADER ? null : index;
        end = 2 * Integer.toUnsignedLong((shx == null ? header : header(shx)).getInt(24));
        Content table = shp.sibling(beside, "dbf");
        Content cpg = shp.sibling(beside, "cpg");
        Charset charset =
                options.charset() != null || cpg == null ? options.charset() : Encodings.named(cpg.shortText());
        dbf = table == null ? null : new DbfFile(table, charset, options.mark(), warnings);
        Content prj = shp.sibling(beside, "prj");
        crs = prj != null
                ? DeclaredCrs.of(prj, warnings)
                : new DeclaredCrs(shp.name(), () -> {
                    warnings.add(shp.name()
                            + " has no .prj file, and so no CRS of its own. --input-crs names that of the points.");
                    return null;
                });
    }

    private static ByteBuffer header(Content file) {
        ByteBuffer header = ByteBuffer.wrap(file.head(HEADER));
        if (header.limit() < HEADER || header.getInt(0) != FILE_CODE) {
            throw file.damaged("its header is not that of a shapefile");
        }
        return header;
    }

    @Override
    public String name() {
        return shp.name() + (dbf == null ? " (whose .dbf file is missing)" : "");
    }

    @Override
    public List<Column> columns() {
        return dbf == null ? List.of() : dbf.columns();
    }

    @Override
    public Class<? extends Geometry> geometryType() {
        return type;
    }

    @Override
    public @Nullable CoordinateReferenceSystem crs() {
        return crs.get();
    }

    @Override
    public List<String> warnings() {
        return warnings.list();
    }

    @Override
    public Cursor open() {
        return new Rows();
    }

    private final class Rows implements Cursor {
        private final ByteWindow shapes = new ByteWindow(shp);
        private final ByteWindow index = shx == null ? shapes : new ByteWindow(shx);
        private final DbfFile.@Nullable Records records = dbf == null ? null : dbf.new Records();
        /** Where the next entry of the .shx is; without one, the next record's header. */
        private long next = HEADER;

        private long offset;
        private long length;
        private int passed;
        private int row;

        @Override
        public boolean next() {
            while (next + 8 <= end) {
                int at = index.load(next, 8);
                if (at < 0) {
                    throw (shx == null ? shp : shx).damaged("it ends before record " + (passed + 1));
                }
                offset = shx == null ? next : words(index, at);
                length = words(index, at + 4);
                next += shx == null ? 8 + length : 8;
                if (dbf != null && passed >= dbf.count()) {
                    throw mismatch(dbf, "more");
                }
                passed++;
                if (records == null || records.moveTo(passed - 1)) {
                    row++;
                    return true;
                }
            }
            if (dbf != null && passed < dbf.count()) {
                throw mismatch(dbf, Numbers.count(passed));
            }
            return false;
        }

        private Refusal mismatch(DbfFile table, String shapeCount) {
            return shp.damaged("its .dbf has " + Numbers.count(table.count(), "record") + " but it has " + shapeCount
                    + " shapes, so values may not belong to their points");
        }

        /** Offsets and lengths are big-endian counts of 16-bit words. */
        private long words(ByteWindow window, int at) {
            return 2
                    * Integer.toUnsignedLong(Integer.reverseBytes(window.bytes().getInt(at)));
        }

        @Override
        public int row() {
            return row;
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
            int at = offset < HEADER || length > Limits.SHAPE_BYTES ? -1 : shapes.load(offset, 8);
            // The record's own header may count less than the index does, but not more.
            long own = at < 0 ? -1 : words(shapes, at + 4);
            at = own < 0 || own > length || own < length - 8 ? -1 : shapes.load(offset, 8 + (int) own);
            if (at < 0) {
                throw shp.damaged("record " + passed + " is cut off, or is not where and as long as it should be");
            }
            try {
                return ShapeRecord.read(shapes.bytes(), at + 8, (int) own);
            } catch (IllegalArgumentException e) {
                throw shp.damaged("record " + passed + " is not a valid shape");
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
