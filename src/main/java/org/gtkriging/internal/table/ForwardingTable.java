package org.gtkriging.internal.table;

import java.util.List;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.gtkriging.internal.diagnostic.Message;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** A table that passes every call on, for those that change a little of another. */
public abstract class ForwardingTable implements Table {
    protected final Table source;

    protected ForwardingTable(Table source) {
        this.source = source;
    }

    /** The table as it was read from its file. */
    public static Table original(Table table) {
        return table instanceof ForwardingTable changed ? original(changed.source) : table;
    }

    /** The same table under another name in messages. */
    public static Table renamed(Table table, String name) {
        return new ForwardingTable(table) {
            @Override
            public String name() {
                return name;
            }
        };
    }

    @Override
    public Cursor open() {
        return source.open();
    }

    @Override
    public boolean derivesGeometry() {
        return source.derivesGeometry();
    }

    @Override
    public boolean holdsHeights() {
        return source.holdsHeights();
    }

    @Override
    public String name() {
        return source.name();
    }

    @Override
    public List<Column> columns() {
        return source.columns();
    }

    @Override
    public @Nullable Class<? extends Geometry> geometryType() {
        return source.geometryType();
    }

    @Override
    public @Nullable CoordinateReferenceSystem crs() {
        return source.crs();
    }

    @Override
    public int idColumn() {
        return source.idColumn();
    }

    @Override
    public List<Message> warnings() {
        return source.warnings();
    }

    @Override
    public List<Message> notes() {
        return source.notes();
    }

    @Override
    public boolean hasHeader() {
        return source.hasHeader();
    }
}
