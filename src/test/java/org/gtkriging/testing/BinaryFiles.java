package org.gtkriging.testing;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Small files built from their formats' specifications, each with the same three points. */
public final class BinaryFiles {
    public static final double[][] POINTS = {{500000, 5500000, 1.5}, {500010, 5500020, -2}, {500030, 5500005, 30.25}};
    public static final String CSV =
            "x,y,z,name\n500000,5500000,1.5,\"a\"\n500010,5500020,-2,b\n500030,5500005,30.25,c\n";
    public static final String GEOJSON = Arrays.stream(POINTS)
            .map(p -> "{\"type\":\"Feature\",\"properties\":{\"z\":" + p[2]
                    + "},\"geometry\":{\"type\":\"Point\",\"coordinates\":[" + p[0] + "," + p[1] + "]}}")
            .collect(Collectors.joining(
                    ",",
                    "{\"type\":\"FeatureCollection\",\"features\":[",
                    "],\"crs\":{\"type\":\"name\",\"properties\":{\"name\":\"urn:ogc:def:crs:EPSG::32633\"}}}"));

    private BinaryFiles() {}

    /** Writes p.shp, p.shx and p.dbf, which has one numeric field of 12 bytes under each name. */
    public static Path shapefile(Path folder, byte[]... fields) {
        ByteBuffer shp = header(100 + 3 * 28);
        ByteBuffer shx = header(100 + 3 * 8);
        int headerLength = 33 + 32 * fields.length;
        ByteBuffer dbf =
                ByteBuffer.allocate(headerLength + 3 * (1 + 12 * fields.length)).order(ByteOrder.LITTLE_ENDIAN);
        dbf.putInt(3).putInt(3).putShort((short) headerLength).putShort((short) (1 + 12 * fields.length));
        for (int i = 0; i < fields.length; i++) {
            dbf.position(32 + 32 * i)
                    .put(fields[i])
                    .position(43 + 32 * i)
                    .put((byte) 'N')
                    .putInt(0)
                    .put((byte) 12)
                    .put((byte) 3);
        }
        dbf.position(headerLength - 1).put((byte) '\r');
        for (int i = 0; i < 3; i++) {
            shx.putInt(shp.position() / 2).putInt(10);
            shp.order(ByteOrder.BIG_ENDIAN).putInt(i + 1).putInt(10);
            shp.order(ByteOrder.LITTLE_ENDIAN).putInt(1).putDouble(POINTS[i][0]).putDouble(POINTS[i][1]);
            dbf.put((" " + String.format(Locale.ROOT, "%12.3f", POINTS[i][2]).repeat(fields.length))
                    .getBytes(StandardCharsets.US_ASCII));
        }
        Reading.write(folder.resolve("p.shx"), shx.array());
        Reading.write(folder.resolve("p.dbf"), dbf.array());
        return Reading.write(folder.resolve("p.shp"), shp.array());
    }

    public static Path shapefile(Path folder) {
        return shapefile(folder, new byte[] {'z'});
    }

    private static ByteBuffer header(int length) {
        return ByteBuffer.allocate(length)
                .putInt(9994)
                .putInt(24, length / 2)
                .putInt(28, Integer.reverseBytes(1000))
                .putInt(32, 1 << 24)
                .position(100);
    }

    /** Writes p.gpkg with the layer {@code heights}, in big-endian geometries with envelopes. */
    public static Path geoPackage(Path folder) {
        Path file = folder.resolve("p.gpkg");
        StringBuilder sql = new StringBuilder("""
                PRAGMA page_size = 512;
                CREATE TABLE gpkg_spatial_ref_sys (srs_name, srs_id INTEGER, organization, organization_coordsys_id, definition);
                CREATE TABLE gpkg_contents (table_name, data_type);
                CREATE TABLE gpkg_geometry_columns (table_name, column_name, geometry_type_name, srs_id);
                CREATE TABLE heights (number INTEGER PRIMARY KEY, place POINT, z REAL);
                INSERT INTO gpkg_spatial_ref_sys VALUES ('UTM', 7, 'epsg', 32633, 'undefined');
                INSERT INTO gpkg_contents VALUES ('heights', 'features');
                INSERT INTO gpkg_geometry_columns VALUES ('heights', 'place', 'POINT', 7);
                """);
        for (double[] p : POINTS) {
            ByteBuffer blob =
                    ByteBuffer.allocate(61).put(new byte[] {'G', 'P', 0, 2}).putInt(7);
            blob.putDouble(p[0])
                    .putDouble(p[0])
                    .putDouble(p[1])
                    .putDouble(p[1])
                    .put((byte) 0)
                    .putInt(1)
                    .putDouble(p[0])
                    .putDouble(p[1]);
            sql.append("INSERT INTO heights VALUES (NULL, x'" + HexFormat.of().formatHex(blob.array()) + "', " + p[2]
                    + ");");
        }
        execute(file, sql.toString());
        return file;
    }

    public static void execute(Path file, String sql) {
        try (Connection connection = DriverManager.getConnection("jdbc:sqlite:" + file);
                Statement statement = connection.createStatement()) {
            statement.executeUpdate(sql);
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Packs files, each under the name that {@code naming} makes of its own. */
    public static Path zip(Path archive, List<Path> files, UnaryOperator<String> naming) throws IOException {
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(archive))) {
            for (Path file : files) {
                zip.putNextEntry(new ZipEntry(naming.apply(String.valueOf(file.getFileName()))));
                Files.copy(file, zip);
            }
        }
        return archive;
    }

    /** Changes a file's bytes in place. */
    public static void alter(Path file, Consumer<ByteBuffer> change) throws IOException {
        ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file));
        change.accept(bytes);
        Files.write(file, Arrays.copyOf(bytes.array(), bytes.limit()));
    }
}
