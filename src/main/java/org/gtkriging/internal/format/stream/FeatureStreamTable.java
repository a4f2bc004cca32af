package org.gtkriging.internal.format.stream;

import java.io.IOException;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.gtkriging.internal.crs.Crs;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.format.file.ByteSource;
import org.gtkriging.internal.format.file.FileTable;
import org.gtkriging.internal.format.file.ReadLimits;
import org.gtkriging.internal.table.ColumnNames;
import org.gtkriging.internal.table.DecimalMark;
import org.gtkriging.internal.table.NumberText;
import org.gtkriging.internal.table.Table;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.CoordinateFilter;
import org.locationtech.jts.geom.Geometry;

/** A stream of features as a table of heights. Opening it takes one pass, because any feature may add an attribute. */
public final class FeatureStreamTable extends FileTable {
    private final ByteSource.Access<FeatureStream> features;
    private final boolean inDegrees;
    private final List<String> keys;
    private final int idColumn;
    private final boolean zeroIsNoHeight;

    private FeatureStreamTable(
            ByteSource source,
            @Nullable ByteSource prj,
            boolean inDegrees,
            String label,
            ByteSource.Access<FeatureStream> features) {
        super(source, prj);
        this.features = features;
        this.inDegrees = inDegrees;
        Map<String, Boolean> numeric = new LinkedHashMap<>();
        Set<Class<? extends Geometry>> shapes = new HashSet<>();
        ZeroHeights zeros = new ZeroHeights();
        try (FeatureStream stream = features.get()) {
            for (Feature feature = stream.next(); feature != null; feature = stream.next()) {
                feature.attributes()
                        .forEach((key, text) -> numeric.merge(key, NumberText.isPlain(text), Boolean::logicalAnd));
                if (numeric.size() > ReadLimits.COLUMNS) {
                    throw new Refusal("too-large.columns", name(), ReadLimits.COLUMNS);
                }
                Geometry shape = feature.geometry();
                if (shape != null) {
                    shapes.add(shape.getClass());
                    shape.apply(zeros);
                }
            }
            stream.warnings().forEach(warnings::add);
        } catch (IOException e) {
            throw source.unreadable(e);
        }
        keys = List.copyOf(numeric.keySet());
        List<String> names = ColumnNames.distinct(keys);
        numeric.forEach((key, isNumber) -> {
            String name = names.get(columns.size());
            columns.add(isNumber ? new Column(name, Double.class, DecimalMark.POINT) : new Column(name, String.class));
        });
        geometryType = shapes.size() == 1 ? shapes.iterator().next() : Geometry.class;
        idColumn = keys.indexOf(label);
        zeroIsNoHeight = zeros.areMissing();
    }

    /**
     * Features in longitude and latitude on WGS 84.
     *
     * @param label the attribute that names a feature, and so is never the default value
     */
    public static Table inDegrees(ByteSource source, String label, ByteSource.Access<FeatureStream> features) {
        return new FeatureStreamTable(source, null, true, label, features);
    }

    /** The same for a format that has a CRS only in a .prj file among those {@code beside} it. */
    public static Table withPrj(
            ByteSource source, List<ByteSource> beside, String label, ByteSource.Access<FeatureStream> features) {
        return new FeatureStreamTable(source, source.sibling(beside, "prj"), false, label, features);
    }

    @Override
    protected @Nullable CoordinateReferenceSystem readCrs() {
        return inDegrees ? Crs.decode("EPSG:4326") : null;
    }

    @Override
    public boolean holdsHeights() {
        return true;
    }

    @Override
    public int idColumn() {
        return idColumn;
    }

    @Override
    public Cursor open() {
        return new FeatureCursor();
    }

    private final class FeatureCursor extends CountingCursor {
        private final FeatureStream stream = source.read(features);
        private Feature current = new Feature(null, Map.of());

        @Override
        protected boolean advance() {
            Feature next;
            try {
                next = stream.next();
            } catch (IOException e) {
                throw source.unreadable(e);
            }
            if (next == null) {
                return false;
            }
            current = next;
            if (zeroIsNoHeight && next.geometry() != null) {
                next.geometry().apply((CoordinateFilter) ZeroHeights::erase);
            }
            return true;
        }

        @Override
        public @Nullable Object cell(int column) {
            String text = text(column);
            if (text.isEmpty()) {
                return null;
            }
            return columns.get(column).isNumber() ? (Object) NumberText.parse(text, DecimalMark.POINT) : text;
        }

        @Override
        public String text(int column) {
            return current.attributes().getOrDefault(keys.get(column), "");
        }

        @Override
        public @Nullable Geometry geometry() {
            return current.geometry();
        }

        @Override
        public void close() {
            try {
                stream.close();
            } catch (IOException e) {
                throw source.unreadable(e);
            }
        }
    }
}
