package org.gtkriging.internal.format;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.format.shapefile.ShapeRecord;
import org.gtkriging.testing.BinaryFiles;
import org.gtkriging.testing.Clouds;
import org.gtkriging.testing.Drawings;
import org.gtkriging.testing.Programs;
import org.gtkriging.testing.Reading;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Geometry;

/** Whatever happens to a file, reading it ends in points or in a refusal, and needs little memory. */
class DamagedFilesTest {
    private static final int ROUNDS = Integer.getInteger("damaged.rounds", 300);
    private static final byte[] TELLING = "\0\1\5\10\r\n\t \",;#*-.e019[]{}:\177".getBytes(StandardCharsets.US_ASCII);

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "p.csv",
                "p.geojson",
                "p.gpkg",
                "p.shp",
                "p.shx",
                "p.dbf",
                "p.zip",
                "p.las",
                "format3.laz",
                "format8.laz",
                "p.dxf",
                "b.dxf",
                "p.kml",
                "p.gpx",
                "p.bln"
            })
    void aCutOrAlteredFileIsReadOrRefused(String name) throws IOException {
        BinaryFiles.zip(folder.resolve("p.zip"), TableReader.parts(BinaryFiles.shapefile(folder)), part -> part);
        BinaryFiles.geoPackage(folder);
        Reading.write(folder.resolve("p.csv"), BinaryFiles.CSV);
        Reading.write(folder.resolve("p.geojson"), BinaryFiles.GEOJSON);
        Reading.write(folder.resolve("p.dxf"), Drawings.EVERY_ENTITY);
        Reading.write(folder.resolve("b.dxf"), Drawings.binary(Drawings.EVERY_ENTITY, true));
        Reading.write(folder.resolve("p.kml"), Drawings.KML);
        Reading.write(folder.resolve("p.gpx"), Drawings.GPX);
        Reading.write(
                folder.resolve("p.bln"), "4,0\n0,0\n9,0\n9,9\n0,0\n4,1\n5,1\n8,1\n8,4\n5,1\n2,1,a\n1,2,3\n4,5,6\n");
        Clouds.las(folder.resolve("p.las"), new int[] {1024, 1, 3072, 32633}, new double[] {500_000, 5_500_000, 1, 2});
        if (name.endsWith(".laz")) {
            Files.copy(Clouds.PACKED.resolve(name), folder.resolve(name));
        }
        Path file = folder.resolve(name);
        byte[] whole = Files.readAllBytes(file);
        Random random = new Random(name.hashCode());
        int refusals = 0;
        for (int round = 0; round < ROUNDS; round++) {
            Files.write(file, damaged(whole, random));
            try {
                double[][] points = Reading.of(file, name.matches(".*(dxf|kml|gpx|bln)") ? "@z" : "z")
                        .points();
                assertThat(Arrays.stream(points).flatMapToDouble(Arrays::stream))
                        .allMatch(Double::isFinite);
                if (name.equals("p.zip")) {
                    assertThat(points).as("an archive has checksums").isDeepEqualTo(BinaryFiles.POINTS);
                }
            } catch (Refusal refusal) {
                assertThat(refusal.getMessage()).endsWith(".").doesNotContain("Exception");
                refusals++;
            }
        }
        assertThat(refusals).isBetween(1, ROUNDS - 1);
    }

    @Test
    void aShapeOfRandomNumbersIsReadOrRejected() {
        Random random = new Random(3);
        int read = 0;
        for (int round = 0; round < 30 * ROUNDS; round++) {
            ByteBuffer record =
                    ByteBuffer.allocate(200).order(ByteOrder.LITTLE_ENDIAN).putInt(random.nextInt(32));
            while (record.hasRemaining()) {
                record.putInt(random.nextInt(9) == 0 ? random.nextInt() : random.nextInt(5));
            }
            try {
                Geometry shape = ShapeRecord.read(record, 0, random.nextInt(201));
                read += shape == null ? 0 : 1;
            } catch (IllegalArgumentException rejected) {
                assertThat(rejected).hasMessageMatching(".*(shape|ring).*");
            }
        }
        assertThat(read).isPositive();
    }

    private static byte[] damaged(byte[] whole, Random random) {
        byte[] bytes = Arrays.copyOf(whole, random.nextInt(4) == 0 ? random.nextInt(whole.length) : whole.length);
        for (int i = random.nextInt(4); i > 0 && bytes.length > 0; i--) {
            bytes[random.nextInt(bytes.length)] =
                    random.nextBoolean() ? (byte) random.nextInt() : TELLING[random.nextInt(TELLING.length)];
        }
        return bytes;
    }

    @Test
    void limitsHoldAndAMillionRowsFitInASmallHeap() throws IOException {
        Path shapefile = BinaryFiles.shapefile(folder);
        BinaryFiles.alter(shapefile, shp -> shp.putInt(104, 100_000_000));
        BinaryFiles.alter(folder.resolve("p.shx"), shx -> shx.putInt(104, 100_000_000));
        Path bomb = folder.resolve("bomb.zip");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(bomb))) {
            zip.putNextEntry(new ZipEntry("p.csv"));
            byte[] lines = "\n".repeat(1 << 20).getBytes(StandardCharsets.US_ASCII);
            for (int i = 0; i < 140; i++) {
                zip.write(lines);
            }
        }
        String said = Programs.run(
                Path.of(System.getProperty("java.home"), "bin", "java"),
                "-Xmx96m",
                "-cp",
                System.getProperty("java.class.path"),
                Opener.class.getName(),
                shapefile,
                bomb,
                Reading.write(folder.resolve("line.csv"), "x,y,z\n1,2," + "3".repeat(30_000_000)),
                Reading.write(folder.resolve("wide.csv"), "1,".repeat(1_000_000)),
                Reading.write(folder.resolve("text.geojson"), "{\"properties\":{\"a\":\"" + "a".repeat(30_000_000)),
                Reading.write(folder.resolve("line.dxf"), Drawings.dxf("", "POINT 8=" + "a".repeat(100_000))),
                Reading.write(
                        folder.resolve("arcs.dxf"), Drawings.dxf("", "LWPOLYLINE" + " 10=1 42=99".repeat(40_000))),
                Reading.write(folder.resolve("long.dxf"), Drawings.dxf("", "POLYLINE;" + "VERTEX;".repeat(1_000_000))),
                Reading.write(folder.resolve("text.kml"), Drawings.kml("<Placemark>" + "a".repeat(30_000_000))),
                Reading.write(folder.resolve("note.kml"), Drawings.kml("<!--" + "a".repeat(30_000_000))),
                Reading.write(folder.resolve("wide.gpx"), "<gpx><wpt>" + "<a b='1'>2</a>".repeat(1_000_000)),
                Reading.write(folder.resolve("many.csv"), "x,y,z\n" + "1,2,3\n".repeat(1_000_000)));
        assertThat(said)
                .containsSubsequence(
                        "record 1 is cut off",
                        "500 times its size",
                        "longer than 4,000,000",
                        "20,000 columns",
                        "too long",
                        "65,536 characters",
                        "An entity of arcs.dxf",
                        "An entity of long.dxf",
                        "A feature of text.kml",
                        "A feature of note.kml",
                        "A feature of wide.gpx",
                        "1000000 points");
    }

    /** Reads each file, in a JVM of its own. */
    static final class Opener {
        private Opener() {}

        public static void main(String[] files) {
            for (String file : files) {
                try {
                    System.out.println(Reading.of(Path.of(file)).survey().size() + " points");
                } catch (Refusal refusal) {
                    System.out.println(refusal.getMessage());
                }
            }
        }
    }
}
