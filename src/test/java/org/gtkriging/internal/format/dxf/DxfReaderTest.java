package org.gtkriging.internal.format.dxf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.gtkriging.testing.Reading.refused;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.gtkriging.internal.format.file.ReadOptions;
import org.gtkriging.testing.Drawings;
import org.gtkriging.testing.Programs;
import org.gtkriging.testing.Reading;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DxfReaderTest {
    @TempDir
    Path folder;

    private Path file(String blocks, String entities) {
        return Reading.write(folder.resolve("p.dxf"), Drawings.dxf(blocks, entities));
    }

    private Reading read(String entities) {
        return Reading.of(file("", entities));
    }

    private static void assertPoints(Reading reading, String expected) {
        double[] numbers = Arrays.stream(expected.split("[ ,]+"))
                .mapToDouble(Double::parseDouble)
                .toArray();
        assertThat(Arrays.stream(reading.points())
                        .flatMapToDouble(Arrays::stream)
                        .toArray())
                .containsExactly(numbers, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            POINT 10=1 20=2 30=3                                                      | 1 2 3
            point 10=1,5 20=2 38=3                                                    | 1.5 2 3
            POINT 10=1 20=2 30=3; POINT 67=1 10=9 20=9 30=9                           | 1 2 3
            LINE 10=1 20=2 30=3 11=4 21=5 31=6                                        | 1 2 3, 4 5 6
            LWPOLYLINE 70=1 38=7 10=0 20=0 10=4 20=0 10=4 20=3                        | 0 0 7, 4 0 7, 4 3 7
            LWPOLYLINE 70=1 38=7 10=0 20=0 10=4 20=0 10=4 20=3 10=0 20=0              | 0 0 7, 4 0 7, 4 3 7
            LWPOLYLINE 38=-7 10=-1 20=2 10=-4 20=5 210=0 220=0 230=-1                 | 1 2 7, 4 5 7
            LWPOLYLINE 38=7 10=1 20=2 10=4 20=5 210=1 220=0 230=0                     | 7 1 2, 7 4 5
            POLYLINE 30=7; VERTEX 10=1 20=2 30=0; VERTEX 10=3 20=4 30=0; SEQEND       | 1 2 7, 3 4 7
            POLYLINE; VERTEX 10=1 20=2 30=5; VERTEX 10=3 20=4 30=6; SEQEND            | 1 2 5, 3 4 6
            POLYLINE 70=12; VERTEX 10=9 20=9 30=9 70=48; VERTEX 10=3 20=4 30=6 70=40  | 3 4 6
            POLYLINE 70=64; VERTEX 10=1 20=2 30=3 70=192; VERTEX 70=128 71=1; SEQEND  | 1 2 3
            3DFACE 10=0 20=0 30=1 11=1 21=0 31=2 12=0 22=1 32=3 13=0 23=1 33=3        | 0 0 1, 1 0 2, 0 1 3
            MESH 92=2 10=1 20=2 30=3 10=4 20=5 30=6 93=0 10=9 20=9 30=9               | 1 2 3, 4 5 6
            SPLINE 71=3 11=1 21=2 31=3 11=4 21=5 31=3                                 | 1 2 3, 4 5 3
            INSERT 2=TREE 10=-1 20=2 30=-3 230=-1                                     | 1 2 3
            """)
    void anEntityGivesItsPointsInTheWorld(String entities, String points) {
        Reading reading = read(entities);
        assertPoints(reading, points);
        assertThat(reading.warnings()).isEmpty();
    }

    /** Each is the quarter of the circle of radius 2 around (10, 20) that runs from east to north. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "ARC 10=10 20=20 30=7 40=2 50=360 51=90",
                "ARC 10=-10 20=20 30=-7 40=2 50=90 51=180 230=-1",
                "LWPOLYLINE 38=7 10=12 20=20 42=0.41421356237309503 10=10 20=22",
                "POLYLINE 30=7; VERTEX 10=10 20=22 42=-0.41421356237309503; VERTEX 10=12 20=20; SEQEND",
                "ELLIPSE 10=10 20=20 30=7 11=0 21=-2 40=1 41=1.5707963267948966 42=3.141592653589793",
                "SPLINE 71=2 40=0 40=0 40=0 40=1 40=1 40=1 41=1 41=0.7071067811865476 41=1"
                        + " 10=12 20=20 30=7 10=12 20=22 30=7 10=10 20=22 30=7"
            })
    void aCurveIsFollowedAtItsLevel(String entity) {
        double[][] points = read(entity).points();
        for (double[] point : points) {
            assertThat(Math.hypot(point[0] - 10, point[1] - 20)).isCloseTo(2, within(1e-9));
            assertThat(point[2]).isEqualTo(7);
        }
        double[] angles = Arrays.stream(points)
                .mapToDouble(point -> Math.toDegrees(Math.atan2(point[1] - 20, point[0] - 10)))
                .sorted()
                .toArray();
        assertThat(angles[0]).isCloseTo(0, within(1e-6));
        assertThat(angles[angles.length - 1]).isCloseTo(90, within(1e-6));
        assertThat(IntStream.range(1, angles.length)).allMatch(i -> angles[i] - angles[i - 1] < 10.001);
    }

    @Test
    void aCircleIsClosed() {
        assertThat(read("CIRCLE 10=1 20=1 30=7 40=2").points()).hasNumberOfRows(36);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aBinaryDrawingIsItsText(boolean wideCodes) {
        Path binary = Reading.write(folder.resolve("b.dxf"), Drawings.binary(Drawings.EVERY_ENTITY, wideCodes));
        Path text = Reading.write(folder.resolve("t.dxf"), Drawings.EVERY_ENTITY.replace("\r\n", "\r"));
        assertThat(Reading.of(binary).points()).isDeepEqualTo(Reading.of(text).points());
    }

    @Test
    void layersAreListedAndChosenInAnyCase() {
        Path file = file(
                "",
                "POINT 8=Spots 10=1 20=2 30=3; POINT 8=SPOTS 10=2 20=2 30=4; LINE 8=V\\U+00FDkop 30=1 11=1 31=2; HATCH 8=Fill");
        refused(() -> Reading.of(file), "several layers", "Spots, Výkop.");
        assertPoints(Reading.of(file, ReadOptions.NONE.withLayer("spots")), "1 2 3, 2 2 4");
    }

    @ParameterizedTest
    @CsvSource({"AC1015, windows-1251", "AC1024, UTF-8"})
    void namesAreInTheDeclaredCodePageUntil2007(String version, String charset) {
        String header =
                Drawings.groups("SECTION 2=HEADER 9=$ACADVER 1=" + version + " 9=$DWGCODEPAGE 3=ANSI_1251; ENDSEC");
        String dxf = header + Drawings.dxf("", "POINT 8=Ф 30=3; POINT 8=B 30=4");
        Path file = Reading.write(folder.resolve("p.dxf"), dxf.getBytes(Charset.forName(charset)));
        assertPoints(Reading.of(file, ReadOptions.NONE.withLayer("Ф")), "0 0 3");
    }

    @Test
    void labelsCountOnlyWhereThereIsNothingElse() {
        String dxf = Drawings.dxf(
                "",
                "POINT 8=A 10=1 20=2 30=3; TEXT 8=A 10=5 30=3 1=3.0; HATCH 8=A;"
                        + "TEXT 8=B 10=1 20=1 11=2 21=2 72=1 1=12.5; MTEXT 8=B 10=3 20=4 1=13.5");
        Path file = Reading.write(folder.resolve("p.dxf"), dxf.replace("13.5", "{\\H2.5;13.5}"));
        Reading points = Reading.of(file);
        assertPoints(points, "1 2 3");
        assertThat(points.said()).contains("1 HATCH, 1 TEXT");
        Reading labels = Reading.of(file, ReadOptions.NONE.withLayer("B"));
        assertPoints(labels, "2 2 12.5, 3 4 13.5");
        assertThat(labels.said()).contains("has only text");
    }

    @Test
    void aSymbolIsItsPointAndItsAttributes() {
        String tree = "BLOCK 2=101; LINE 11=0 21=0 31=5; ENDBLK";
        String flat =
                "INSERT 2=101 10=1 20=2; ATTRIB 2=ELEV 1=31.5; SEQEND; INSERT 2=101 10=3 20=4; ATTRIB 2=ELEV 1=32";
        assertPoints(Reading.of(file(tree, flat)), "1 2 31.5, 3 4 32");
        assertPoints(Reading.of(file(tree, flat.replace("2=101", "2=101 30=8"))), "1 2 8, 3 4 8");
    }

    @Test
    void aSurveyThatWasPastedAsABlockIsExploded() {
        String blocks = "BLOCK 2=Inner; POINT 8=0 10=1 20=0 30=5; ENDBLK;"
                + "BLOCK 2=Site 10=10 20=0; POINT 8=Other 10=10 20=1 30=4; INSERT 2=INNER 10=12 20=0 30=1; ENDBLK";
        Path file = file(blocks, "INSERT 8=Survey 2=Site 10=100 20=200 30=50 41=2 42=2 43=1 50=90");
        Reading inner = Reading.of(file, ReadOptions.NONE.withLayer("Survey"));
        assertPoints(inner, "100 206 56");
        assertThat(inner.said()).contains("1 block (Inner)");
        assertPoints(Reading.of(file, ReadOptions.NONE.withLayer("Other")), "98 200 54");
    }

    @Test
    void aFlatFrameAmongHeightsIsNoGround() {
        Reading reading = read("POINT 10=1 30=101; POINT 10=2 30=102; LWPOLYLINE 10=0 20=0 10=9 20=9");
        assertPoints(reading, "1 0 101, 2 0 102");
        assertThat(reading.said()).contains("2 points");
    }

    @Test
    void whatCannotBeUsedIsNamed() {
        refused(() -> read("AECC_COGO_POINT; AECC_COGO_POINT"), "2 AECC_COGO_POINT", "Explode");
        refused(() -> read("INSERT 2=A 10=1 30=5 70=3 71=2"), "1 INSERT");
        refused(() -> read(""), "is empty");
        refused(() -> read("POINT 10=abc"), "damaged", "line 14");
        String whole = Drawings.dxf("", "POINT 30=1; POINT 30=2");
        Path cut = Reading.write(folder.resolve("cut.dxf"), whole.substring(0, whole.lastIndexOf("0\r\nENDSEC")));
        refused(() -> Reading.of(cut), "ends too early");
    }

    @Test
    void contoursThatGdalWroteAreReadWithTheirPrj() {
        Programs.require("ogr2ogr", "--version");
        Path lines = Reading.write(folder.resolve("lines.csv"), """
                WKT,n
                "LINESTRING Z (500000 5500000 10,500010 5500000 10)",1
                "LINESTRING Z (500000 5500020 11,500010 5500020 12)",2
                """);
        Programs.run("ogr2ogr", folder.resolve("p.dxf"), lines);
        Reading.write(
                folder.resolve("p.prj"), Programs.run("gdalsrsinfo", "-o", "wkt_esri", "--single-line", "EPSG:32633"));
        Reading reading = Reading.of(folder.resolve("p.dxf"));
        assertPoints(reading, "500000 5500000 10, 500010 5500000 10, 500000 5500020 11, 500010 5500020 12");
        assertThat(reading.epsg()).isEqualTo(32633);
    }
}
