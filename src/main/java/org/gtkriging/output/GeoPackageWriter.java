package org.gtkriging.output;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.gtkriging.geo.ColumnNames;
import org.gtkriging.geo.Crs;
import org.gtkriging.geo.Table;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.sqlite.SQLiteConfig;

/** Writes a table as the one layer of a new GeoPackage 1.2, without a spatial index. */
final class GeoPackageWriter {
    private static final int OWN_SRS = 100_000;
    private static final int BATCH = 1000;
    private static final Map<Class<?>, String> TYPES =
            Map.of(Long.class, "INTEGER", Double.class, "REAL", Boolean.class, "BOOLEAN", byte[].class, "BLOB");
    private static final String SCHEMA = """
            PRAGMA application_id = 1196444487;
            PRAGMA user_version = 10200;
            CREATE TABLE gpkg_spatial_ref_sys (srs_name TEXT NOT NULL, srs_id INTEGER NOT NULL PRIMARY KEY,
              organization TEXT NOT NULL, organization_coordsys_id INTEGER NOT NULL, definition TEXT NOT NULL,
              description TEXT);
            CREATE TABLE gpkg_contents (table_name TEXT NOT NULL PRIMARY KEY, data_type TEXT NOT NULL,
              identifier TEXT UNIQUE, description TEXT DEFAULT '',
              last_change DATETIME NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%fZ','now')),
              min_x DOUBLE, min_y DOUBLE, max_x DOUBLE, max_y DOUBLE,
              srs_id INTEGER REFERENCES gpkg_spatial_ref_sys(srs_id));
            CREATE TABLE gpkg_geometry_columns (table_name TEXT NOT NULL UNIQUE REFERENCES gpkg_contents(table_name),
              column_name TEXT NOT NULL, geometry_type_name TEXT NOT NULL,
              srs_id INTEGER NOT NULL REFERENCES gpkg_spatial_ref_sys(srs_id), z TINYINT NOT NULL, m TINYINT NOT NULL,
              PRIMARY KEY (table_name, column_name));
            INSERT INTO gpkg_spatial_ref_sys VALUES
              ('Undefined Cartesian SRS', -1, 'NONE', -1, 'undefined', NULL),
              ('Undefined geographic SRS', 0, 'NONE', 0, 'undefined', NULL),
              ('WGS 84', 4326, 'EPSG', 4326, 'GEOGCS["WGS 84",DATUM["WGS_1984",SPHEROID["WGS 84",6378137,298.257223563]],'
                || 'PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433],AUTHORITY["EPSG","4326"]]', NULL);
            """;

    private final Connection connection;
    private final Table table;
    private final String layer;
    private final Envelope bounds = new Envelope();
    private final Set<Boolean> heights = new HashSet<>();

    private GeoPackageWriter(Connection connection, Table table, String layer) {
        this.connection = connection;
        this.table = table;
        // The format and SQLite keep these beginnings for themselves.
        this.layer = layer.matches("(?is)|(gpkg|sqlite_|rtree_).*") ? "layer_" + layer : layer;
    }

    static void write(Table table, String layer, Path file) throws IOException {
        SQLiteConfig config = new SQLiteConfig();
        // The file is a draft until it is whole.
        config.setJournalMode(SQLiteConfig.JournalMode.OFF);
        config.setGetGeneratedKeys(false);
        try (Connection connection = config.createConnection("jdbc:sqlite:" + file.toUri())) {
            connection.setAutoCommit(false);
            new GeoPackageWriter(connection, table, layer).write();
            connection.commit();
        } catch (SQLException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    private void write() throws SQLException {
        execute(SCHEMA);
        int srsId = addCrs(table.crs());
        boolean spatial = table.geometryType() != null;
        String kind = spatial ? kind() : "";
        StoredColumns stored = new StoredColumns(table);
        List<String> names =
                new ArrayList<>(table.columns().stream().map(Table.Column::name).toList());
        int count = names.size();
        names.addAll(List.of("geom", "fid"));
        names = ColumnNames.distinct(names);
        List<String> definitions =
                new ArrayList<>(List.of(quoted(names.get(count + 1)) + " INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL"));
        for (int i = 0; i < count; i++) {
            definitions.add(quoted(names.get(i)) + " " + TYPES.getOrDefault(stored.type(i), "TEXT"));
        }
        if (spatial) {
            definitions.add(quoted(names.get(count)) + " " + kind);
        }
        execute("CREATE TABLE " + quoted(layer) + " (" + String.join(", ", definitions) + ")");
        addRows(stored, spatial, srsId);
        insert(
                "gpkg_contents (table_name, data_type, identifier, min_x, min_y, max_x, max_y, srs_id)",
                layer,
                spatial ? "features" : "attributes",
                layer,
                edge(bounds.getMinX()),
                edge(bounds.getMinY()),
                edge(bounds.getMaxX()),
                edge(bounds.getMaxY()),
                srsId);
        if (spatial) {
            insert(
                    "gpkg_geometry_columns",
                    layer,
                    names.get(count),
                    kind,
                    srsId,
                    heights.size() > 1 ? 2 : heights.contains(true) ? 1 : 0,
                    0);
        }
    }

    private String kind() {
        return Objects.requireNonNull(table.geometryType()).getSimpleName().toUpperCase(Locale.ROOT);
    }

    private @Nullable Double edge(double coordinate) {
        return bounds.isNull() ? null : coordinate;
    }

    private int addCrs(@Nullable CoordinateReferenceSystem crs) throws SQLException {
        if (crs == null) {
            return -1;
        }
        Integer code = Crs.epsgCode(crs);
        int id = code == null ? OWN_SRS : code;
        if (id != 4326) {
            insert(
                    "gpkg_spatial_ref_sys",
                    crs.getName().getCode(),
                    id,
                    code == null ? "NONE" : "EPSG",
                    id,
                    Crs.wkt(crs),
                    null);
        }
        return id;
    }

    private void addRows(StoredColumns stored, boolean spatial, int srsId) throws SQLException {
        int count = table.columns().size();
        String sql = "INSERT INTO " + quoted(layer) + " VALUES (NULL" + ", ?".repeat(count + (spatial ? 1 : 0)) + ")";
        try (PreparedStatement insert = connection.prepareStatement(sql);
                Table.Cursor cursor = table.open()) {
            for (int row = 1; cursor.next(); row++) {
                for (int i = 0; i < count; i++) {
                    insert.setObject(i + 1, stored.cell(cursor, i));
                }
                if (spatial) {
                    insert.setBytes(count + 1, encode(cursor.geometry(), srsId));
                }
                insert.addBatch();
                if (row % BATCH == 0) {
                    insert.executeBatch();
                }
            }
            insert.executeBatch();
        }
    }

    private byte @Nullable [] encode(@Nullable Geometry shape, int srsId) {
        if (shape == null
                || shape.isEmpty()
                || shape.getCoordinate() == null
                || !shape.getCoordinate().isValid()) {
            return null;
        }
        bounds.expandToInclude(shape.getEnvelopeInternal());
        heights.add(GeoPackageGeometry.hasZ(shape));
        return GeoPackageGeometry.encode(shape, srsId);
    }

    private void execute(String sql) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.executeUpdate(sql);
        }
    }

    private void insert(String into, @Nullable Object... values) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(
                "INSERT INTO " + into + " VALUES (?" + ", ?".repeat(values.length - 1) + ")")) {
            for (int i = 0; i < values.length; i++) {
                statement.setObject(i + 1, values[i]);
            }
            statement.executeUpdate();
        }
    }

    private static String quoted(String identifier) {
        return '"' + identifier.replace("\"", "\"\"").replace('\0', ' ') + '"';
    }
}
