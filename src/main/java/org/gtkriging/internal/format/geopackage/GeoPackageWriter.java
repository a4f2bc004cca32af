package org.gtkriging.internal.format.geopackage;

import static org.gtkriging.internal.format.geopackage.GeoPackage.quoted;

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
import java.util.Set;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.gtkriging.internal.crs.Crs;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.internal.table.ColumnNames;
import org.gtkriging.internal.table.ColumnTypes;
import org.gtkriging.internal.table.Table;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.sqlite.SQLiteConfig;

/** Writes a table as the one layer of a new GeoPackage 1.2, without a spatial index. */
public final class GeoPackageWriter {
    /** The id for a CRS without an EPSG code. */
    private static final int OWN_SRS = 100_000;
    /** Rows in one call to SQLite. Not critical: all are in one transaction. */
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

    public static void write(Table table, String layer, Path file, Warnings warnings) throws IOException {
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
        Class<?> type = table.geometryType();
        boolean spatial = type != null;
        String kind = type == null ? "" : type.getSimpleName().toUpperCase(Locale.ROOT);
        ColumnTypes stored = new ColumnTypes(table);
        List<String> names =
                new ArrayList<>(table.columns().stream().map(Table.Column::name).toList());
        int count = names.size();
        names.addAll(List.of("geom", "fid"));
        names = ColumnNames.distinct(names);
        List<String> definitions =
                new ArrayList<>(List.of(quoted(names.get(count + 1)) + " INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL"));
        for (int i = 0; i < count; i++) {
            Table.Time time = table.columns().get(i).time();
            String declared = time != null ? time.name() : TYPES.getOrDefault(stored.type(i), "TEXT");
            definitions.add(quoted(names.get(i)) + " " + declared);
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
            int z = heights.size() > 1 ? 2 : heights.contains(true) ? 1 : 0; // optional, mandatory or prohibited
            insert("gpkg_geometry_columns", layer, names.get(count), kind, srsId, z, 0);
        }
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
            String authority = code == null ? "NONE" : "EPSG";
            insert(
                    "gpkg_spatial_ref_sys",
                    crs.getName().getCode(),
                    id,
                    authority,
                    id,
                    Crs.wkt(Crs.horizontal(crs)),
                    null);
        }
        return id;
    }

    private void addRows(ColumnTypes stored, boolean spatial, int srsId) throws SQLException {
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
        Coordinate first = shape == null ? null : shape.getCoordinate();
        if (shape == null || first == null || !first.isValid()) {
            return null;
        }
        bounds.expandToInclude(shape.getEnvelopeInternal());
        heights.add(GeometryBlobWriter.hasZ(shape));
        return GeometryBlobWriter.encode(shape, srsId);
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
}
