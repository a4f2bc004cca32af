package org.gtkriging.internal.format.geojson;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.gtkriging.internal.crs.Crs;
import org.gtkriging.internal.diagnostic.Message;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.diagnostic.Rows;
import org.gtkriging.internal.format.file.ByteSource;
import org.gtkriging.internal.format.file.Encodings;
import org.gtkriging.internal.format.file.FileTable;
import org.gtkriging.internal.format.file.ReadLimits;
import org.gtkriging.internal.format.file.ReadOptions;
import org.gtkriging.internal.table.ColumnNames;
import org.gtkriging.internal.table.DecimalMark;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/** A GeoJSON file. Opening it takes one pass, because any feature may add a property and the CRS may come last. */
public final class GeoJsonTable extends FileTable {

    private final Charset charset;
    private final List<String> keys;
    private final Envelope bounds = new Envelope();
    private final @Nullable String crsName;

    public GeoJsonTable(ByteSource source, List<ByteSource> beside, ReadOptions options) {
        super(source, null);
        charset = Encodings.of(source, options.charset(), warnings);
        Map<String, Class<?>> types = new LinkedHashMap<>();
        Set<Class<? extends Geometry>> shapes = new HashSet<>();
        try (FeatureCursor rows = new FeatureCursor()) {
            while (rows.next()) {
                Map<String, @Nullable Object> cells = rows.features.properties();
                cells.forEach((key, value) ->
                        types.merge(key, value == null ? Void.class : value.getClass(), GeoJsonTable::wider));
                if (types.size() > ReadLimits.COLUMNS) {
                    throw new Refusal("too-large.columns", name(), ReadLimits.COLUMNS);
                }
                Geometry shape = rows.geometry();
                if (shape != null) {
                    shapes.add(shape.getClass());
                    bounds.expandToInclude(shape.getEnvelopeInternal());
                }
            }
            if (rows.row() == 0) {
                throw new Refusal("damaged-file.no-features", name());
            }
            crsName = rows.features.crs();
        }
        keys = List.copyOf(types.keySet());
        List<String> names = ColumnNames.distinct(keys);
        for (Class<?> found : types.values()) {
            Class<?> kept = found == Void.class ? String.class : found;
            columns.add(new Column(names.get(columns.size()), kept, kept == String.class ? options.mark() : null));
        }
        geometryType = shapes.size() == 1 ? shapes.iterator().next() : Geometry.class;
    }

    /** The type of a property that holds both types: numbers among text are text, which can still be read as numbers. */
    private static Class<?> wider(Class<?> a, Class<?> b) {
        if (a == b || a == Void.class || b == Void.class) {
            return a == Void.class ? b : a;
        }
        return Number.class.isAssignableFrom(a) && Number.class.isAssignableFrom(b) ? Double.class : String.class;
    }

    @Override
    protected @Nullable CoordinateReferenceSystem readCrs() {
        if (crsName != null) {
            return crsName.isEmpty() ? null : Crs.decode(crsName);
        }
        if (!bounds.isNull() && !bounds.intersects(new Envelope(-360, 360, -360, 360))) {
            warnings.add("crs-undeclared.geojson", name());
            return null;
        }
        return Crs.decode("EPSG:4326");
    }

    @Override
    public Cursor open() {
        return new FeatureCursor();
    }

    private final class FeatureCursor extends CountingCursor {
        private final GeoJsonFeatures features =
                source.read(() -> new GeoJsonFeatures(Encodings.reader(source, charset)));

        @Override
        protected boolean advance() {
            try {
                return features.next();
            } catch (StreamConstraintsException e) {
                throw new Refusal("too-large.json", name(), ReadLimits.JSON_DEPTH).causedBy(e);
            } catch (JsonProcessingException e) {
                JsonLocation at = e.getLocation();
                if (at == null) {
                    throw source.damaged(Message.of("phrase.json-invalid"));
                }
                Rows line = Rows.line(at.getLineNr()).in(name());
                throw source.damaged(Message.of("phrase.json-invalid-at", line, String.valueOf(at.getColumnNr())));
            } catch (IllegalArgumentException e) {
                Rows row = Rows.of(row() + 1L).in(name());
                throw source.damaged(Message.of("phrase.json-geometry", String.valueOf(row() + 1), row));
            } catch (IOException e) {
                throw source.unreadable(e);
            }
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
                    : super.number(column, mark);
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
                throw source.unreadable(e);
            }
        }
    }
}
