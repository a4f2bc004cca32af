package org.gtkriging.input;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.gtkriging.data.Refusal;
import org.gtkriging.data.Warnings;
import org.gtkriging.geo.ColumnNames;
import org.gtkriging.geo.Crs;
import org.gtkriging.geo.DecimalMark;
import org.gtkriging.geo.Table;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/** A GeoJSON file. Opening it takes one pass, because any feature may add a property and the CRS may come last. */
final class GeoJsonTable implements Table {
    private final Warnings warnings = new Warnings();
    private final Content content;
    private final Charset charset;
    private final List<String> keys;
    private final List<Column> columns = new ArrayList<>();
    private final Class<? extends Geometry> type;
    private final DeclaredCrs crs;

    GeoJsonTable(Content content, ReadOptions options) {
        this.content = content;
        charset = Encodings.of(content, options.charset(), warnings);
        Map<String, Class<?>> types = new LinkedHashMap<>();
        Set<Class<? extends Geometry>> shapes = new HashSet<>();
        Envelope bounds = new Envelope();
        String named;
        try (Rows rows = new Rows()) {
            while (rows.next()) {
                rows.features
                        .properties()
                        .forEach((key, value) ->
                                types.merge(key, value == null ? Void.class : value.getClass(), GeoJsonTable::wider));
                if (types.size() > Limits.COLUMNS) {
                    throw Limits.tooManyColumns(content.name());
                }
                Geometry shape = rows.geometry();
                if (shape != null) {
                    shapes.add(shape.getClass());
                    bounds.expandToInclude(shape.getEnvelopeInternal());
                }
            }
            if (rows.row() == 0) {
                throw new Refusal(
                        content.name() + " is empty, or is JSON but not GeoJSON: it has no features. Export it again.");
            }
            named = rows.features.crs();
        }
        keys = List.copyOf(types.keySet());
        List<String> names = ColumnNames.distinct(keys);
        for (Class<?> found : types.values()) {
            Class<?> kept = found == Void.class ? String.class : found;
            columns.add(new Column(names.get(columns.size()), kept, kept == String.class ? options.mark() : null));
        }
        type = shapes.size() == 1 ? shapes.iterator().next() : Geometry.class;
        crs = new DeclaredCrs(content.name(), () -> lookUp(named, bounds));
    }

    /** The type of a property that holds both types: numbers among text are text, which can still be read as numbers. */
    private static Class<?> wider(Class<?> a, Class<?> b) {
        if (a == b || a == Void.class || b == Void.class) {
            return a == Void.class ? b : a;
        }
        return Number.class.isAssignableFrom(a) && Number.class.isAssignableFrom(b) ? Double.class : String.class;
    }

    private @Nullable CoordinateReferenceSystem lookUp(@Nullable String named, Envelope bounds) {
        if (named != null) {
            return named.isEmpty() ? null : Crs.decode(named);
        }
        if (!bounds.isNull() && !bounds.intersects(new Envelope(-360, 360, -360, 360))) {
            warnings.add(name() + " names no CRS, and its coordinates are not the degrees that GeoJSON then has. It is"
                    + " read as having none; --input-crs names that of the points.");
            return null;
        }
        return Crs.decode("EPSG:4326");
    }

    @Override
    public String name() {
        return content.name();
    }

    @Override
    public List<Column> columns() {
        return columns;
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
        private final GeoJsonFeatures features;
        private int row;

        Rows() {
            try {
                features = new GeoJsonFeatures(Encodings.reader(content, charset));
            } catch (IOException e) {
                throw content.unreadable(e);
            }
        }

        @Override
        public boolean next() {
            try {
                boolean found = features.next();
                row += found ? 1 : 0;
                return found;
            } catch (StreamConstraintsException e) {
                throw new Refusal(
                        name() + " nests deeper than " + Limits.JSON_DEPTH + " levels, or holds a text, name or"
                                + " number too long to be real. Export it again without such properties.",
                        e);
            } catch (JsonProcessingException e) {
                JsonLocation place = e.getLocation();
                throw content.damaged("it is cut off or is not valid JSON"
                        + (place == null ? "" : " at line " + place.getLineNr() + ", column " + place.getColumnNr()));
            } catch (IllegalArgumentException e) {
                throw content.damaged("the geometry of feature " + (row + 1) + " is not valid GeoJSON");
            } catch (IOException e) {
                throw content.unreadable(e);
            }
        }

        @Override
        public int row() {
            return row;
        }

        @Override
        public @Nullable Object cell(int column) {
            Object value = features.properties().get(keys.get(column));
            Class<?> declared = columns.get(column).type();
            if (value == null || declared.isInstance(value)) {
                return value;
            }
            return declared == Double.class && value instanceof Number number ? number.doubleValue() : value.toString();
        }

        @Override
        public double number(int column, DecimalMark mark) {
            return features.properties().get(keys.get(column)) instanceof Number number
                    ? number.doubleValue()
                    : Cursor.super.number(column, mark);
        }

        @Override
        public @Nullable Geometry geometry() {
            return features.geometry();
        }

        @Override
        public void close() {
            try {
                features.close();
            } catch (IOException e) {
                throw content.unreadable(e);
            }
        }
    }
}
