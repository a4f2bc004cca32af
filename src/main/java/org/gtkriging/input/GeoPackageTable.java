package org.gtkriging.input;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.gtkriging.data.Refusal;
import org.gtkriging.data.Warnings;
import org.gtkriging.geo.Crs;
import org.gtkriging.geo.Table;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.MultiLineString;
import org.locationtech.jts.geom.MultiPoint;
import org.locationtech.jts.geom.MultiPolygon;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.io.ParseException;
import org.sqlite.ProgressHandler;

/** One table or view of a GeoPackage. */
final class GeoPackageTable implements Table {
    private static final Map<String, Class<? extends Geometry>> GEOMETRIES = Map.of(
            "POINT",
            Point.class,
            "MULTIPOINT",
            MultiPoint.class,
            "LINESTRING",
            LineString.class,
            "MULTILINESTRING",
            MultiLineString.class,
            "POLYGON",
            Polygon.class,
            "MULTIPOLYGON",
            MultiPolygon.class);
    /** A view is given up after so many million of SQLite's steps without a row. */
    private static final int MOST_IDLE_STEPS = 500;

    private final Warnings warnings = new Warnings();
    private final GeoPackage file;
    private final String name;
    private final List<Column> columns = new ArrayList<>();
    private final @Nullable Class<? extends Geometry> type;
    private final int idColumn;
    /** Selects the columns and then the geometry. */
    private final String select;

    private final DeclaredCrs crs;

    static Table open(Content content, @Nullable String layer) {
        GeoPackage file = new GeoPackage(content);
        // Loading SQLite takes as long as loading GeoTools.
        Crs.preload();
        try (Connection connection = file.connect()) {
            return new GeoPackageTable(file, content.name(), connection, layer);
        } catch (SQLException e) {
            throw file.unreadable(e);
        }
    }

    private GeoPackageTable(GeoPackage file, String fileName, Connection connection, @Nullable String wanted)
            throws SQLException {
        this.file = file;
        name = fileName;
        List<List<String>> layers = layers(connection, wanted != null);
        if (layers.isEmpty()) {
            throw new Refusal("The GeoPackage " + name + " has no layer of features. Export the points again.");
        }
        List<String> layer =
                layers.get(LayerChoice.of(layers.stream().map(row -> row.get(0)).toList(), wanted, name));
        String geometry = layer.get(1);
        type = geometry.isEmpty()
                ? null
                : GEOMETRIES.getOrDefault(layer.get(2).toUpperCase(Locale.ROOT), Geometry.class);
        String from = " FROM " + quoted(layer.get(0));
        List<String> selected = new ArrayList<>();
        int id = -1;
        for (List<String> column :
                GeoPackage.query(connection, "SELECT name, upper(type), pk FROM pragma_table_xinfo(?)", layer.get(0))) {
            if (!column.get(0).equalsIgnoreCase(geometry)) {
                id = column.get(2).equals("1") && column.get(1).equals("INTEGER") ? columns.size() : id;
                String declared = column.get(1);
                if (declared.isEmpty()) {
                    // A view's computed column has no type but that of its values.
                    String sql = "SELECT upper(typeof(c)) FROM (SELECT " + quoted(column.get(0)) + " AS c" + from
                            + " LIMIT " + SAMPLE_ROWS + ") WHERE c NOT NULL ORDER BY 1 DESC LIMIT 1";
                    declared = GeoPackage.query(guarded(connection, new int[1]), sql)
                            .toString();
                }
                columns.add(new Column(column.get(0), classOf(declared)));
                selected.add(quoted(column.get(0)));
            }
        }
        idColumn = id;
        selected.add(geometry.isEmpty() ? "NULL" : quoted(layer.get(0)) + "." + quoted(geometry));
        select = "SELECT " + String.join(", ", selected) + from + (id < 0 ? "" : " ORDER BY " + (id + 1));
        List<List<String>> systems = geometry.isEmpty()
                ? List.of()
                : GeoPackage.query(
                        connection,
                        "SELECT upper(organization), organization_coordsys_id, * FROM gpkg_spatial_ref_sys WHERE srs_id = ?",
                        layer.get(3));
        crs = new DeclaredCrs(
                name, () -> systems.isEmpty() ? unlisted(layer.get(3)) : lookUp(systems.get(0), layer.get(3)));
    }

    /** Each layer's name, geometry column, geometry type and SRS id. Plain tables count if named, or if alone. */
    private static List<List<String>> layers(Connection connection, boolean named) throws SQLException {
        List<List<String>> tables = GeoPackage.query(connection, "SELECT lower(name) FROM sqlite_master");
        List<List<String>> layers = new ArrayList<>();
        if (tables.contains(List.of("gpkg_geometry_columns"))) {
            layers.addAll(
                    GeoPackage.query(
                            connection,
                            "SELECT table_name, column_name, geometry_type_name, srs_id FROM"
                                    + " gpkg_geometry_columns WHERE lower(table_name) IN (SELECT lower(name) FROM sqlite_master) ORDER BY 1"));
        }
        if (named || layers.isEmpty()) {
            layers.addAll(GeoPackage.query(
                    connection,
                    "SELECT table_name, '', '', '' FROM gpkg_contents WHERE data_type"
                            + " IN ('attributes', 'aspatial') AND table_name <> 'layer_styles' ORDER BY 1"));
        }
        return layers;
    }

    private @Nullable CoordinateReferenceSystem unlisted(String id) {
        if (id.matches("[1-9]\\d*")) {
            warnings.add(name + " does not define its SRS " + id + ", and so has no CRS. Name one with --input-crs.");
        }
        return null;
    }

    /** The authority's code comes first, since a definition's axis order is not that of the stored coordinates. */
    private @Nullable CoordinateReferenceSystem lookUp(List<String> system, String id) {
        String definition = system.stream()
                .filter(cell -> cell.matches("(?s)\\s*[A-Z_]+(CS|CRS) ?\\[.*"))
                .findFirst()
                .orElse("");
        if (id.equals("0") || id.equals("-1")) {
            return null;
        }
        if (system.get(0).matches("EPSG|ESRI")) {
            try {
                return Crs.decode(system.get(0) + ":" + system.get(1));
            } catch (Refusal unknown) {
                if (definition.isEmpty()) {
                    throw unknown;
                }
            }
        }
        return DeclaredCrs.fromWkt(definition, warnings);
    }

    private static Class<?> classOf(String declared) {
        if (declared.contains("INT") && !declared.contains("POINT")) {
            return Long.class;
        }
        if (declared.matches(".*(REAL|FLOA|DOUB|NUMERIC|DECIMAL).*")) {
            return Double.class;
        }
        return declared.contains("BOOL") ? Boolean.class : declared.contains("BLOB") ? byte[].class : String.class;
    }

    private static String quoted(String identifier) {
        return '"' + identifier.replace("\"", "\"\"") + '"';
    }

    /** Interrupts a query once {@code idle[0]}, which counts millions of steps, passes the limit. */
    private static Connection guarded(Connection connection, int[] idle) throws SQLException {
        ProgressHandler.setHandler(connection, 1_000_000, new ProgressHandler() {
            @Override
            protected int progress() {
                return ++idle[0] > MOST_IDLE_STEPS ? 1 : 0;
            }
        });
        return connection;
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
        return type;
    }

    @Override
    public int idColumn() {
        return idColumn;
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
        try {
            Connection connection = file.connect();
            try {
                return new Rows(connection);
            } catch (SQLException e) {
                connection.close();
                throw e;
            }
        } catch (SQLException e) {
            throw file.unreadable(e);
        }
    }

    private final class Rows implements Cursor {
        private final int[] idle = new int[1];
        private final Connection connection;
        private final ResultSet results;
        private int row;

        Rows(Connection connection) throws SQLException {
            this.connection = guarded(connection, idle);
            results = connection.createStatement().executeQuery(select);
        }

        @Override
        public boolean next() {
            try {
                idle[0] = 0;
                row++;
                return results.next();
            } catch (SQLException e) {
                throw file.unreadable(e);
            }
        }

        @Override
        public int row() {
            return row;
        }

        @Override
        public @Nullable Object cell(int column) {
            try {
                // SQLite keeps whatever it is given in any column, and getDouble would read text as 0.
                Object cell = results.getObject(column + 1);
                Class<?> declared = columns.get(column).type();
                if (!(cell instanceof Number number) || cell instanceof Double) {
                    return cell;
                }
                if (declared == Boolean.class) {
                    return number.longValue() != 0;
                }
                return declared == Double.class ? (Object) number.doubleValue() : (Object) number.longValue();
            } catch (SQLException e) {
                throw file.unreadable(e);
            }
        }

        @Override
        public @Nullable Geometry geometry() {
            try {
                byte[] blob = results.getBytes(columns.size() + 1);
                return blob == null || blob.length == 0 ? null : GeoPackageBlob.read(blob);
            } catch (SQLException e) {
                throw file.unreadable(e);
            } catch (ParseException e) {
                throw new Refusal(
                        "The geometry in row " + row + " of " + name + " is damaged, or is a curve. Export the"
                                + " layer again with straight segments (ogr2ogr -nlt CONVERT_TO_LINEAR).",
                        e);
            }
        }

        @Override
        public void close() {
            try {
                connection.close();
            } catch (SQLException e) {
                throw file.unreadable(e);
            }
        }
    }
}
