package org.gtkriging.internal.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.gtkriging.internal.concurrent.Progress;
import org.gtkriging.internal.diagnostic.Vocabulary;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.internal.format.TableReader;
import org.gtkriging.internal.format.TableWriter;
import org.gtkriging.internal.format.file.ReadOptions;
import org.gtkriging.internal.run.Run;
import org.gtkriging.internal.settings.Command;
import org.gtkriging.internal.settings.SettingTable;
import org.gtkriging.internal.settings.Settings;
import org.gtkriging.internal.table.TableFeatures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AwkwardMapsTest {
    private static final Settings SPHERICAL = Settings.DEFAULTS.with(SettingTable.MODEL, "spherical(20, 150)");

    @TempDir
    Path folder;

    private final Warnings warnings = new Warnings();

    private TableFeatures table(String name, String text) throws IOException {
        Path file = Files.writeString(folder.resolve(name), text);
        return new TableFeatures(TableReader.open(file, ReadOptions.NONE), List.of(), null);
    }

    private Outcome run(Command command, String points, Settings settings) throws IOException {
        return Commands.run(
                command, table("p.csv", points), Run.alone(settings, Run.Origin.NONE, warnings, Progress.NONE));
    }

    private double farSquaresVariance(Settings settings) throws IOException {
        TableFeatures square = table("at.csv", "id,WKT\n1,\"POLYGON((0 0, 800 0, 800 800, 0 800, 0 0))\"\n");
        Outcome outcome = run(
                Command.PREDICT,
                "x,y,z\n-900,0,1\n0,-900,2\n-900,-900,3\n",
                settings.with(SettingTable.MEAN, 0).with(SettingTable.AT, square));
        return ((Number) TableWriter.rows(outcome.requireTable())
                        .iterator()
                        .next()
                        .get("variance"))
                .doubleValue();
    }

    /** The mean spherical covariance in a square, with r = range / side: sill (pi r^2 / 5 - r^3 / 3 + 3 r^4 / 70). */
    @Test
    void aLargePolygonsVarianceIsThatOfItsArea() throws IOException {
        double r = 150 / 800.0;
        double exact = 20 * r * r * (Math.PI / 5 - r / 3 + 3 * r * r / 70);
        assertThat(farSquaresVariance(SPHERICAL)).isCloseTo(exact, withinPercentage(3));
        assertThat(farSquaresVariance(SPHERICAL.with(SettingTable.BLOCK_POINTS, 4)))
                .isCloseTo(20 / 16.0, withinPercentage(1e-6));
    }

    @Test
    void valuesThatARasterWouldFlattenAreNamed() throws IOException {
        Settings settings = SPHERICAL.with(SettingTable.SIZE, "5x5").with(SettingTable.OUTPUT, folder.resolve("o.tif"));
        run(Command.INTERPOLATE, "x,y,z\n0,0,981.01\n900,0,980.99\n0,900,981\n", settings);
        assertThat(warnings.texts(Vocabulary.COMMAND_LINE)).noneMatch(warning -> warning.contains("32-bit"));
        run(
                Command.INTERPOLATE,
                "x,y,z\n0,0,981000.01\n900,0,980999.99\n0,900,981000\n",
                settings.with(SettingTable.CONTOURS, 0.005));
        assertThat(String.join(" ", warnings.texts(Vocabulary.COMMAND_LINE)))
                .contains("steps of 0.0625", "Subtract a constant", "all cells have the same value")
                .doesNotContain("smaller --contours");
    }

    @Test
    void anAttributeOfJunkIsNamedWithoutTheCoordinates() {
        assertThatThrownBy(() -> run(Command.VARIOGRAM, "x,y,z\n0,0,1\n1,0,a\n0,1,b\n1,1,c\n2,2,d\n", SPHERICAL))
                .hasMessageContaining("no number in z.");
    }
}
