package org.gtkriging.internal.format.geopackage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.gtkriging.testing.BinaryFiles.POINTS;
import static org.gtkriging.testing.Reading.refused;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import org.gtkriging.internal.format.TableReader;
import org.gtkriging.internal.format.file.ReadOptions;
import org.gtkriging.testing.BinaryFiles;
import org.gtkriging.testing.Reading;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GeoPackageTableTest {
    @TempDir
    Path folder;

    @Test
    void readsTheOnlyLayerWithTheCrsOfItsAuthority() throws IOException {
        Path odd = Files.move(BinaryFiles.geoPackage(folder), folder.resolve("a b#1%20.GPKG"));
        assertThat(Reading.of(odd).points()).isDeepEqualTo(POINTS);
        assertThat(Reading.of(odd).epsg()).isEqualTo(32633);
    }

    @Test
    void readsAViewWithAnOddNameAndAComputedColumn() {
        Path file = BinaryFiles.geoPackage(folder);
        BinaryFiles.execute(file, """
                CREATE VIEW "a ""b""; DROP TABLE heights" AS SELECT place, 2 * z AS "twice 'z'" FROM heights;
                INSERT INTO gpkg_geometry_columns VALUES ('a "b"; DROP TABLE heights', 'PLACE', 'POINT', -1);
                """);
        refused(() -> Reading.of(file), "--layer", "DROP TABLE heights, heights");
        refused(() -> Reading.of(file, ReadOptions.NONE.withLayer("wells")), "no layer 'wells'");
        Reading view = Reading.of(file, ReadOptions.NONE.withLayer("a \"b\"; DROP TABLE heights"));
        assertThat(view.survey().values()).containsExactly(3, -4, 60.5);
        assertThat(view.survey().crs()).isNull();
        assertThat(TableReader.open(file + "|layername=HEIGHTS", ReadOptions.NONE)
                        .columns())
                .hasSize(2);
    }

    @Test
    void textInAColumnOfNumbersIsNotZero() {
        Path file = BinaryFiles.geoPackage(folder);
        BinaryFiles.execute(
                file, "UPDATE heights SET z = 'dry' WHERE number = 1; UPDATE heights SET z = '2,5' WHERE number = 2");
        assertThat(Reading.of(file).survey().values()).containsExactly(2.5, 30.25);
    }

    @Test
    void seesAPendingLogAndLeavesNothingBehind() throws IOException, SQLException {
        Path file = BinaryFiles.geoPackage(folder);
        Path copied = Files.createDirectory(folder.resolve("copied"));
        try (Connection editor = DriverManager.getConnection("jdbc:sqlite:" + file);
                Statement statement = editor.createStatement()) {
            statement.executeUpdate("PRAGMA journal_mode = WAL; UPDATE heights SET z = 9");
            assertThat(Reading.of(file).survey().values()).containsOnly(9);
            Files.copy(file, copied.resolve("p.gpkg"));
            Files.copy(folder.resolve("p.gpkg-wal"), copied.resolve("p.gpkg-wal"));
        }
        copied.toFile().setWritable(false);
        assertThat(Reading.of(copied.resolve("p.gpkg")).survey().values()).containsOnly(9);
        copied.toFile().setWritable(true);
        assertThat(Reading.of(file).survey().values()).containsOnly(9);
        assertThat(copied.toFile().list()).containsExactlyInAnyOrder("p.gpkg", "p.gpkg-wal");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("p.gpkg", "copied");
    }

    @Test
    void namesWhatIsWrong() throws IOException {
        refused(() -> Reading.of(Reading.write(folder.resolve("page.gpkg"), "<html>")), "not a GeoPackage");
        Path file = BinaryFiles.geoPackage(folder);
        BinaryFiles.execute(file, "UPDATE heights SET place = x'4750000107000000010800000000000000' WHERE number = 2");
        refused(() -> Reading.of(file), "row 2", "curve");
        BinaryFiles.alter(file, bytes -> bytes.limit(1200));
        refused(() -> Reading.of(file), "p.gpkg", "malformed");
    }
}
