package org.gtkriging.internal.table;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.data.simple.SimpleFeatureIterator;
import org.geotools.feature.collection.BaseSimpleFeatureCollection;
import org.geotools.feature.simple.SimpleFeatureImpl;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.geotools.filter.identity.FeatureIdImpl;
import org.gtkriging.internal.diagnostic.Warnings;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Point;

/**
 * A table as a feature collection that streams. Its geometry is the last attribute; a table without one gets it from
 * its coordinate columns. The schema is built when first asked for, because it needs the CRS.
 */
public final class TableFeatures extends BaseSimpleFeatureCollection {
    /** The key, in a geometry descriptor's user data, that marks a geometry as made from other attributes. */
    static final String DERIVED = "org.gtkriging.derived";

    private final Table table;
    private final List<String> coords;
    private final @Nullable String crs;
    private List<Path> files = List.of();

    /**
     * Wraps a table.
     *
     * @param coords the coordinate columns, or none to find them by name
     * @param crs the code of a CRS in place of the table's, or {@code none}
     */
    public TableFeatures(Table table, List<String> coords, @Nullable String crs) {
        super(null);
        this.table = table;
        this.coords = coords;
        this.crs = crs;
    }

    /** These features, knowing the files that they come from, so that no output replaces one. */
    public TableFeatures readFrom(List<Path> sources) {
        TableFeatures copy = new TableFeatures(table, coords, crs);
        copy.files = List.copyOf(sources);
        return copy;
    }

    public List<Path> files() {
        return files;
    }

    Table table() {
        return table;
    }

    /** The coordinate columns asked for, or else those that the features were opened with. */
    public static List<String> coords(SimpleFeatureCollection features, List<String> asked) {
        return asked.isEmpty() && features instanceof TableFeatures backed ? backed.coords : asked;
    }

    /** The code of the CRS asked for, or else the one that the features were opened with. */
    public static @Nullable String crs(SimpleFeatureCollection features, @Nullable String asked) {
        return asked == null && features instanceof TableFeatures backed ? backed.crs : asked;
    }

    @Override
    public synchronized SimpleFeatureType getSchema() {
        if (schema == null) {
            SimpleFeatureTypeBuilder builder = new SimpleFeatureTypeBuilder();
            builder.setName(table.name().replaceFirst("\\.\\w+$", ""));
            List<String> names = new ArrayList<>();
            for (Table.Column column : table.columns()) {
                if (column.mark() != null) {
                    builder.userData(DecimalMark.class, column.mark());
                }
                builder.add(column.name(), column.type());
                names.add(column.name());
            }
            CoordinateColumns locator = locator();
            if (locator != null) {
                names.add("geometry");
                Class<? extends Geometry> type = table.geometryType();
                if (type == null || table.derivesGeometry()) {
                    builder.userData(DERIVED, true);
                }
                if (type == null) {
                    type = locator.usesGeometry() ? Geometry.class : Point.class;
                }
                builder.crs(locator.crs(crs)).add(ColumnNames.distinct(names).get(names.size() - 1), type);
            }
            schema = builder.buildFeatureType();
        }
        return schema;
    }

    @Override
    public String getID() {
        return table.name();
    }

    @Override
    public boolean isEmpty() {
        try (Table.Cursor cursor = table.open()) {
            return !cursor.next();
        }
    }

    @Override
    public int size() {
        int size = 0;
        try (Table.Cursor cursor = table.open()) {
            while (cursor.next()) {
                size++;
            }
        }
        return size;
    }

    @Override
    public SimpleFeatureIterator features() {
        return new Features(getSchema(), locator(), table.open());
    }

    /** What gives the rows a geometry, or null. Reading them as points or targets is what warns and refuses. */
    private @Nullable CoordinateColumns locator() {
        boolean named = table.geometryType() == null && CoordinateColumns.fits(table, coords);
        CoordinateColumns locator = CoordinateColumns.find(table, named ? coords : List.of(), crs, new Warnings());
        if (locator == null || locator.axes().size() < 2) {
            return null;
        }
        return locator.in(locator.crs(crs), crs, new Warnings());
    }

    private static final class Features implements SimpleFeatureIterator {
        private final SimpleFeatureType type;
        private final @Nullable CoordinateColumns locator;
        private final Table.Cursor cursor;
        private final Map<String, Integer> index = new HashMap<>();
        private final boolean fromGeometry;
        private boolean looked;
        private boolean found;

        Features(SimpleFeatureType type, @Nullable CoordinateColumns locator, Table.Cursor cursor) {
            this.type = type;
            this.locator = locator;
            this.cursor = cursor;
            fromGeometry = locator != null && locator.usesGeometry();
            type.getAttributeDescriptors().forEach(attribute -> index.put(attribute.getLocalName(), index.size()));
            if (locator != null) {
                // GeoTools looks the default geometry up under null.
                index.put(null, index.size() - 1);
            }
        }

        @Override
        public boolean hasNext() {
            if (!looked) {
                found = cursor.next();
                looked = true;
            }
            return found;
        }

        @Override
        public SimpleFeature next() {
            if (!hasNext()) {
                throw new NoSuchElementException();
            }
            looked = false;
            @Nullable Object[] cells = new Object[type.getAttributeCount()];
            for (int i = 0; i < cells.length; i++) {
                cells[i] = locator != null && i == cells.length - 1 ? geometry(locator) : cursor.cell(i);
            }
            return new SimpleFeatureImpl(
                    cells, type, new FeatureIdImpl(type.getTypeName() + "." + cursor.row()), false, index);
        }

        private @Nullable Geometry geometry(CoordinateColumns source) {
            if (fromGeometry) {
                return source.geometry(cursor);
            }
            Coordinate location =
                    new Coordinate(source.coordinate(0, cursor, null), source.coordinate(1, cursor, null));
            if (source.axes().size() == 3) {
                location.setZ(source.coordinate(2, cursor, null));
            }
            return location.isValid() ? GeometryParts.FACTORY.createPoint(location) : null;
        }

        @Override
        public void close() {
            cursor.close();
        }
    }
}
