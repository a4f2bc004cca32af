package org.gtkriging.internal.points;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.table.GeometryParts;
import org.gtkriging.internal.table.Table;
import org.gtkriging.internal.table.TableFeatures;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Point;

/**
 * Results as a table: appended to the target features' columns, or with geometries of their own. Results are named by a
 * map whose order is that of the columns, and NaN becomes an empty cell.
 */
public final class ResultTable implements Table {
    private final String name;
    private final @Nullable Table source;
    private final int size;
    private final Geometries geometries;
    private final @Nullable CoordinateReferenceSystem crs;
    private final List<Column> columns = new ArrayList<>();
    private final double[][] results;

    /** Where the rows are; without {@code ofRow}, where their source says. */
    private record Geometries(
            @Nullable Class<? extends Geometry> type,
            boolean derived,
            @Nullable IntFunction<@Nullable Geometry> ofRow) {}

    private ResultTable(
            String name,
            @Nullable Table source,
            int size,
            Geometries geometries,
            @Nullable CoordinateReferenceSystem crs,
            Map<String, double[]> results) {
        this.name = name;
        this.source = source;
        this.size = size;
        this.geometries = geometries;
        this.crs = crs;
        this.results = results.values().toArray(double[][]::new);
        List<Column> given = source == null ? List.of() : source.columns();
        List<String> names = new ArrayList<>(results.keySet());
        given.forEach(column -> names.add(column.name()));
        for (Column column : given) {
            String free = column.name();
            if (results.keySet().stream().anyMatch(free::equalsIgnoreCase)) {
                while (names.stream().anyMatch(free::equalsIgnoreCase)) {
                    free = "input_" + free;
                }
            }
            columns.add(new Column(free, column.type(), column.mark(), "", column.time()));
        }
        results.keySet().forEach(result -> columns.add(new Column(result, Double.class)));
    }

    /**
     * The targets with their results; a column with a result's name becomes {@code input_NAME}. The targets are read
     * again whenever the result is.
     *
     * @param read the locations of these targets
     */
    public static SimpleFeatureCollection beside(
            SimpleFeatureCollection targets, InputTargets read, Map<String, double[]> results) {
        Table source = Table.of(targets);
        if (source.geometryType() != null) {
            Geometries own = new Geometries(source.geometryType(), source.derivesGeometry(), null);
            CoordinateReferenceSystem crs = TableFeatures.crs(targets, null) == null ? source.crs() : null;
            return features(
                    new ResultTable("predictions", source, read.size(), own, crs == null ? read.crs() : crs, results));
        }
        Geometries made = points(read.coordinates(), read.areas());
        return features(new ResultTable("predictions", source, read.size(), made, read.crs(), results));
    }

    /** Points whose first columns are their coordinates, given as {@code coordinates[axis][point]}. */
    public static SimpleFeatureCollection at(
            String name,
            List<String> coordinateNames,
            double[][] coordinates,
            @Nullable CoordinateReferenceSystem crs,
            Map<String, double[]> results) {
        Map<String, double[]> all = new LinkedHashMap<>();
        for (int axis = 0; axis < coordinates.length; axis++) {
            String column = coordinateNames.get(axis);
            all.put(
                    results.keySet().stream().anyMatch(column::equalsIgnoreCase) ? "input_" + column : column,
                    coordinates[axis]);
        }
        all.putAll(results);
        return features(new ResultTable(name, null, coordinates[0].length, points(coordinates, null), crs, all));
    }

    /** Geometries of one type, such as contour lines, with their results. */
    public static <G extends Geometry> SimpleFeatureCollection shapes(
            String name,
            Class<G> type,
            List<? extends G> shapes,
            @Nullable CoordinateReferenceSystem crs,
            Map<String, double[]> results) {
        return features(
                new ResultTable(name, null, shapes.size(), new Geometries(type, false, shapes::get), crs, results));
    }

    private static SimpleFeatureCollection features(ResultTable table) {
        return new TableFeatures(table, List.of(), null);
    }

    private static Geometries points(double[][] at, @Nullable Geometry @Nullable [] areas) {
        if (at.length < 2) {
            return new Geometries(null, true, null);
        }
        return new Geometries(areas == null ? Point.class : Geometry.class, true, row -> {
            if (areas != null && areas[row] != null) {
                return areas[row];
            }
            Coordinate location = new Coordinate(at[0][row], at[1][row], at.length == 3 ? at[2][row] : Double.NaN);
            return location.isValid() ? GeometryParts.FACTORY.createPoint(location) : null;
        });
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public List<Column> columns() {
        return columns;
    }

    @Override
    public @Nullable Class<? extends Geometry> geometryType() {
        return geometries.type();
    }

    @Override
    public boolean derivesGeometry() {
        return geometries.derived();
    }

    @Override
    public @Nullable CoordinateReferenceSystem crs() {
        return crs;
    }

    @Override
    public Cursor open() {
        return new ResultCursor(source == null ? null : source.open());
    }

    private final class ResultCursor implements Cursor {
        private final @Nullable Cursor given;
        private final int firstResult = columns.size() - results.length;
        private int index = -1;

        ResultCursor(@Nullable Cursor given) {
            this.given = given;
        }

        @Override
        public boolean next() {
            index++;
            if (given != null && given.next() != (index < size)) {
                throw new Refusal("unreadable-file.targets-changed");
            }
            return index < size;
        }

        @Override
        public int row() {
            return index + 1;
        }

        @Override
        public @Nullable Object cell(int column) {
            if (given != null && column < firstResult) {
                return given.cell(column);
            }
            double result = results[column - firstResult][index];
            return Double.isNaN(result) ? null : result;
        }

        @Override
        public String text(int column) {
            return given != null && column < firstResult ? given.text(column) : Cursor.super.text(column);
        }

        @Override
        public @Nullable Geometry geometry() {
            IntFunction<@Nullable Geometry> ofRow = geometries.ofRow();
            return ofRow != null ? ofRow.apply(index) : given == null ? null : given.geometry();
        }

        @Override
        public void close() {
            if (given != null) {
                given.close();
            }
        }
    }
}
