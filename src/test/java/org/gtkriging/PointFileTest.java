package org.gtkriging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.function.ToLongFunction;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.gtkriging.testing.Clouds;
import org.gtkriging.testing.Wells;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each setting of a file overrules what would be guessed from it. */
class PointFileTest {
    @TempDir
    Path folder;

    @Test
    void aLayerIsChosenByName() throws SQLException {
        Path file = folder.resolve("both.gpkg");
        Kriging.of(Wells.features())
                .model(Wells.MODEL_TEXT)
                .predict(Wells.features())
                .write(file);
        try (Connection database = DriverManager.getConnection("jdbc:sqlite:" + file);
                Statement sql = database.createStatement()) {
            sql.execute("CREATE TABLE deep (fid INTEGER PRIMARY KEY, geom POINT, depth REAL)");
            sql.execute("INSERT INTO deep SELECT fid, geom, depth FROM both WHERE depth > 6");
            sql.execute("INSERT INTO gpkg_contents (table_name, data_type, srs_id) VALUES ('deep', 'features', 32633)");
            sql.execute("INSERT INTO gpkg_geometry_columns VALUES ('deep', 'geom', 'POINT', 32633, 0, 0)");
        }
        assertThat(numbers(PointFile.open(file).layer("deep"), "depth")).containsExactly(6.2, 6.1);
        assertThat(numbers(PointFile.open(file).layer("both"), "depth")).containsExactly(6.2, 6.0, 5.7, 6.1, 5.9);
    }

    @ParameterizedTest
    @CsvSource({"windows-1250, výška", "windows-1251, высота", "ISO-8859-7, ύψος"})
    void anEncodingGivesTheLetters(String encoding, String name) throws IOException {
        Path file = Files.writeString(
                folder.resolve("a.csv"), "x,y," + name + "\n1,2,3\n4,5,6\n", Charset.forName(encoding));
        assertThat(numbers(PointFile.open(file).encoding(encoding), name)).containsExactly(3, 6);
    }

    @Test
    void aDelimiterMayBeAnyCharacter() throws IOException {
        Path file = Files.writeString(folder.resolve("a.csv"), "x:y:z\n1:2:3\n4:5:6\n");
        assertThat(numbers(PointFile.open(file).delimiter(":"), "z")).containsExactly(3, 6);
    }

    @ParameterizedTest
    @CsvSource({"comma, 1.25", "point, 1250"})
    void theDecimalMarkSettlesAnAmbiguousNumber(String mark, double value) throws IOException {
        Path file = Files.writeString(folder.resolve("a.csv"), "x;y;z\n1;2;1,250\n4;5;1,250\n");
        assertThat(numbers(PointFile.open(file).decimal(mark), "z")).containsExactly(value, value);
    }

    /** EPSG:2263 is in US survey feet, and distances are in metres. */
    @Test
    void aCrsGivesTheCoordinatesTheirUnit() throws IOException {
        Path file = Files.writeString(folder.resolve("a.csv"), "x,y,z\n1000000,200000,1\n1000300,200400,2\n");
        VariogramResult result = Kriging.of(
                        PointFile.open(file).inputCrs("EPSG:2263").features())
                .model("linear(1)")
                .cutoff("1km")
                .variogram();
        assertThat(result.bins().get(0).distance()).isCloseTo(500 * 1200 / 3937.0, within(1e-6));
    }

    @Test
    void columnsAreNamedByTheirLetters() throws IOException {
        Path file = Files.writeString(folder.resolve("a.txt"), "1 20 10 7.5 peg\n2 50 50 8.5 peg\n");
        SimpleFeatureCollection north = Wells.features(new double[][] {{10 - Wells.EAST, 20 - Wells.NORTH}});
        assertThat(Kriging.of(PointFile.open(file).columns("PNEZD").features())
                        .model("linear(1)")
                        .predict(north)
                        .column("prediction"))
                .containsExactly(7.5);
    }

    @Test
    void classesOfACloudAreChosen() {
        Path file = Clouds.las(
                folder.resolve("a.las"),
                new int[] {1024, 1, 3072, 32633},
                new double[] {500_000, 5_500_000, 1, 2},
                new double[] {500_010, 5_500_000, 2, 5},
                new double[] {500_000, 5_500_010, 3, 6});
        assertThat(numbers(PointFile.open(file).classes("5,6"), "@z")).containsExactly(2, 3);
    }

    @Test
    void layersArePooled() {
        PointFile site = PointFile.open(Path.of("sample-data/building-site.dxf"));
        ToLongFunction<PointFile> count = file -> file.features().size();
        assertThat(count.applyAsLong(site.layers("SPOT_HEIGHTS", "KERBS")))
                .isEqualTo(count.applyAsLong(site.layer("SPOT_HEIGHTS")) + count.applyAsLong(site.layer("KERBS")));
    }

    @ParameterizedTest
    @CsvSource({"half, 0.25", "zero, 0", "limit, 0.5"})
    void aValueBelowItsLimitCountsAsAsked(String rule, double value) throws IOException {
        Path file = Files.writeString(folder.resolve("a.csv"), "x,y,zinc\n1,2,<0.5\n4,5,3\n9,1,4\n");
        SimpleFeatureCollection samples = PointFile.open(file).features();
        assertThat(Kriging.of(samples, "zinc")
                        .belowLimit(rule)
                        .model("linear(1)")
                        .predict(samples)
                        .column("prediction"))
                .containsExactly(value, 3, 4);
    }

    /** The values as kriging sees them, since it passes through them; to six decimals. */
    private static double[] numbers(PointFile file, String attribute) {
        double[] kriged = Kriging.of(file.features(), attribute)
                .model("linear(1)")
                .predict(file.features())
                .column("prediction");
        return Arrays.stream(kriged).map(value -> Math.rint(value * 1e6) / 1e6).toArray();
    }
}
