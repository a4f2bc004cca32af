package org.gtkriging.internal.format.file;

import java.util.ArrayList;
import java.util.List;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.gtkriging.internal.diagnostic.Message;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.internal.table.Table;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** What the readers of all table formats share. A reader's constructor fills in the columns and the geometry type. */
public abstract class FileTable implements Table {
    protected final ByteSource source;
    protected final Warnings warnings = new Warnings();
    protected final List<Column> columns = new ArrayList<>();
    protected @Nullable Class<? extends Geometry> geometryType;
    private final @Nullable ByteSource prj;
    private boolean crsIsRead;
    private @Nullable CoordinateReferenceSystem crs;

    protected FileTable(ByteSource source, @Nullable ByteSource prj) {
        this.source = source;
        this.prj = prj;
    }

    /** The CRS of a file that has no .prj. */
    protected abstract @Nullable CoordinateReferenceSystem readCrs();

    /** The CRS of well-known text, or null where that says that there is none or only a local one. */
    protected final @Nullable CoordinateReferenceSystem fromWkt(String text) {
        return PrjFile.fromText(text, warnings);
    }

    /** Looked up when first needed, because that is slow, and needless if the user names the CRS. */
    @Override
    public final synchronized @Nullable CoordinateReferenceSystem crs() {
        if (!crsIsRead) {
            try {
                crs = prj == null ? readCrs() : PrjFile.read(prj, warnings);
            } catch (Refusal unknown) {
                String file = (prj == null ? source : prj).name();
                throw new Refusal("invalid-crs.declared", file, unknown.reason()).causedBy(unknown);
            }
            crsIsRead = true;
        }
        return crs;
    }

    @Override
    public String name() {
        return source.name();
    }

    @Override
    public final List<Column> columns() {
        return columns;
    }

    @Override
    public final @Nullable Class<? extends Geometry> geometryType() {
        return geometryType;
    }

    @Override
    public final List<Message> warnings() {
        return warnings.list();
    }

    /** A cursor that numbers its rows. */
    protected abstract static class CountingCursor implements Cursor {
        private int row;

        /** Moves to the next row, if there is one. Meanwhile {@link #row} is still that of the last. */
        protected abstract boolean advance();

        @Override
        public final boolean next() {
            boolean found = advance();
            row += found ? 1 : 0;
            return found;
        }

        @Override
        public final int row() {
            return row;
        }
    }
}
