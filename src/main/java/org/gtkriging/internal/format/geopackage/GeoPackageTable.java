package org.gtkriging.internal.format.geopackage;

import static org.gtkriging.internal.format.geopackage.GeoPackage.quoted;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.gtkriging.internal.crs.Crs;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.diagnostic.Rows;
import org.gtkriging.internal.format.file.ByteSource;
import org.gtkriging.internal.format.file.FileTable;
import org.gtkriging.internal.format.file.ReadOptions;
import org.gtkriging.internal.table.Table;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.io.ParseException;
import org.sqlite.ProgressHandler;

/** One table or view of a GeoPackage. */
public final class GeoPackageTable extends FileTable {

    /** A view that may never end is given up after so many million SQLite steps without a row. A round bound. */
    private static final int MOST_IDLE_STEPS = 500;

    private static final Map<String, Time> TIMES = Map.of("DATE", Time.DATE, "DATETIME", Time.DATETIME);

    private final GeoPackage file;

    private final int idColumn;
    /** Selects the columns and then the geometry. */
    private final String select;

    private final String srsId;
    /** The row of gpkg_spatial_ref_sys for the layer, after its authority and code; empty if there is none. */
    private final List<String> srs;

    public static Table open(ByteSource source, List<ByteSource> beside, ReadOptions options) {
        GeoPackage file = new GeoPackage(source);
        // Loading SQLite takes as long as loading GeoTools.
        Crs.preload();
        try (Connection connection = file.connect()) {
            return new GeoPackageTable(source, file, connection, options);
        } catch (SQLException e) {
            throw file.unreadable(e);
        }
    }

    private GeoPackageTable(ByteSource source, GeoPackage file, Connection connection, ReadOptions options)
            throws SQLException {
        super(source, null);
        this.file = file;
        List<List<String>> layers = layers(connection, options.layer() != null);
        if (layers.isEmpty()) {
            throw new Refusal("damaged-file.no-layers", name());
        }
        List<String> names = layers.stream().map(row -> row.get(0)).toList();
        List<String> layer = layers.get(options.chooseLayer(names, name()));
        String geometry = layer.get(1);
        geometryType = geometry.isEmpty() ? null : geometryClass(layer.get(2));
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
                columns.add(new Column(column.get(0), classOf(declared), null, "", TIMES.get(declared)));
                selected.add(quoted(column.get(0)));
            }
        }
        idColumn = id;
        selected.add(geometry.isEmpty() ? "NULL" : quoted(layer.get(0)) + "." + quoted(geometry));
        select = "SELECT " + String.join(", ", selected) + from + (id < 0 ? "" : " ORDER BY " + (id + 1));
        srsId = layer.get(3);
        String sql =
                "SELECT upper(organization), organization_coordsys_id, * FROM gpkg_spatial_ref_sys WHERE srs_id = ?";
        List<List<String>> systems = geometry.isEmpty() ? List.of() : GeoPackage.query(connection, sql, srsId);
        srs = systems.isEmpty() ? List.of() : systems.get(0);
    }

    private static Class<? extends Geometry> geometryClass(String name) {
        for (Class<? extends Geometry> type : GeometryBlobWriter.TYPES) {
            if (type != GeometryCollection.class && type.getSimpleName().equalsIgnoreCase(name)) {
                return type;
            }
        }
        return Geometry.class;
    }

    /** Each layer's name, geometry column, geometry type and SRS id. Tables without geometry count if named, or if alone. */
    private static List<List<String>> layers(Connection connection, boolean named) throws SQLException {
        List<List<String>> tables = GeoPackage.query(connection, "SELECT lower(name) FROM sqlite_master");
        List<List<String>> layers = new ArrayList<>();
        if (tables.contains(List.of("gpkg_geometry_columns"))) {
            String sql = "SELECT table_name, column_name, geometry_type_name, srs_id FROM gpkg_geometry_columns"
                    + " WHERE lower(table_name) IN (SELECT lower(name) FROM sqlite_master) ORDER BY 1";
            layers.addAll(GeoPackage.query(connection, sql));
        }
        if (named || layers.isEmpty()) {
            layers.addAll(GeoPackage.query(
                    connection,
                    "SELECT table_name, '', '', '' FROM gpkg_contents WHERE data_type"
                            + " IN ('attributes', 'aspatial') AND table_name <> 'layer_styles' ORDER BY 1"));
        }
        return layers;
    }

    /** As in GDAL, an EPSG code comes before the definition. The definition comes before any other code. */
    @Override
    protected @Nullable CoordinateReferenceSystem readCrs() {
        if (srs.isEmpty() && srsId.matches("[1-9]\\d*")) {
            warnings.add("crs-undeclared.geopackage", name(), srsId);
        }
        String definition = srs.stream()
                .filter(cell -> cell.matches("(?s)\\s*[A-Z_]+(CS|CRS) ?\\[.*"))
                .findFirst()
                .orElse("");
        if (srs.isEmpty() || srsId.equals("0") || srsId.equals("-1")) {
            return null;
        }
        if (!srs.get(0).matches("EPSG|ESRI")) {
            return fromWkt(definition);
        }
        String code = srs.get(0) + ":" + srs.get(1);
        if (definition.isEmpty()) {
            return Crs.decode(code);
        }
        boolean standard = code.matches("EPSG:\\d{1,9}") && Integer.parseInt(srs.get(1)) <= Crs.LAST_EPSG_CODE;
        try {
            return standard ? Crs.decode(code) : fromWkt(definition);
        } catch (Refusal unknown) {
            return standard ? fromWkt(definition) : Crs.decode(code);
        }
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
    public int idColumn() {
        return idColumn;
    }

    @Override
    public Cursor open() {
        return file.read(() -> {
            Connection connection = file.connect();
            try {
                return new ResultCursor(connection);
            } catch (SQLException e) {
                connection.close();
                throw e;
            }
        });
    }

    private final class ResultCursor extends CountingCursor {
        private final int[] idle = new int[1];
        private final Connection connection;
        private final ResultSet results;

        ResultCursor(Connection connection) throws SQLException {
            this.connection = guarded(connection, idle);
            results = connection.createStatement().executeQuery(select);
        }

        @Override
        protected boolean advance() {
            idle[0] = 0;
            return file.read(results::next);
        }

        @Override
        public @Nullable Object cell(int column) {
            // SQLite keeps whatever it is given in any column, and getDouble would read text as 0.
            Object cell = file.read(() -> Optional.ofNullable(results.getObject(column + 1)))
                    .orElse(null);
            Class<?> declared = columns.get(column).type();
            if (!(cell instanceof Number number) || cell instanceof Double) {
                return cell;
            }
            if (declared == Boolean.class) {
                return number.longValue() != 0;
            }
            return declared == Double.class ? (Object) number.doubleValue() : (Object) number.longValue();
        }

        @Override
        public @Nullable Geometry geometry() {
            try {
                byte[] blob = results.getBytes(columns.size() + 1);
                return blob == null || blob.length == 0 ? null : GeometryBlobReader.read(blob);
            } catch (SQLException e) {
                throw file.unreadable(e);
            } catch (ParseException e) {
                throw new Refusal("invalid-geometry.geopackage", Rows.of(row()).in(name()), name()).causedBy(e);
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
