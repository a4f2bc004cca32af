package org.gtkriging.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.gtkriging.testing.JsonText;
import org.gtkriging.testing.Wells;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Files that a release wrote still open, with their values in the right places. */
class ReleasedFilesTest {
    private static final String RELEASES = "org.gtkriging.compatibility.Release#all";
    private static final String MODEL = " --model '" + Wells.MODEL_TEXT + "'";
    private static final String UTM = " --input-crs EPSG:32633";

    @TempDir
    Path folder;

    @ParameterizedTest
    @MethodSource(RELEASES)
    void aGeoTiffGivesItsGrid(Release release) {
        Map<String, Object> json =
                JsonText.read(Krige.run("interpolate " + Release.INPUTS + "wells-utm.csv --value depth" + UTM + MODEL
                        + " --like " + release.geoTiff() + " --json -o '" + folder.resolve("like.tif") + "'"));
        assertThat(json)
                .containsEntry("/grid/columns", 10.0)
                .containsEntry("/grid/rows", 7.0)
                .containsEntry("/grid/extent/0", Wells.EAST)
                .containsEntry("/grid/extent/1", Wells.NORTH)
                .containsEntry("/grid/extent/2", Wells.EAST + 20)
                .containsEntry("/grid/extent/3", Wells.NORTH + 14);
        assertThat(json.get("/grid/crs")).asString().contains("32633");
    }

    /** Values that are a linear function of the drift are predicted as that function everywhere. */
    @ParameterizedTest
    @MethodSource(RELEASES)
    void aGeoTiffServesAsADrift(Release release) throws IOException {
        StringBuilder rows = new StringBuilder("x,y,z\n");
        for (int[] centre : new int[][] {{1, 1}, {3, 11}, {17, 9}, {15, 3}}) {
            rows.append(place(centre[0], centre[1]) + "," + (2 * depth(centre[0], centre[1]) + 1) + "\n");
        }
        Path points = Files.writeString(folder.resolve("points.csv"), rows);
        Path target = Files.writeString(folder.resolve("target.csv"), "x,y\n" + place(5, 5) + "\n");
        Map<String, Object> json = JsonText.read(Krige.run("predict '" + points + "'" + UTM + MODEL + " --drift depth="
                + release.geoTiff() + " --at '" + target + "' --json"));
        assertThat((Double) json.get("/rows/0/prediction")).isCloseTo(2 * depth(5, 5) + 1, within(1e-5));
    }

    @ParameterizedTest
    @MethodSource(RELEASES)
    void aGeoPackageServesAsInput(Release release) {
        Map<String, Object> json = JsonText.read(Krige.run("predict " + release.geoPackage() + " --value prediction"
                + MODEL + " --at " + Release.INPUTS + "wells-targets.csv --json"));
        assertThat(json).containsEntry("/points", 2.0);
        assertThat(json.get("/crs")).asString().contains("32633");
        assertThat((Double) json.get("/rows/0/prediction")).isCloseTo(depth(10, 7.5), within(1e-9));
        assertThat((Double) json.get("/rows/1/prediction")).isCloseTo(depth(14.9, 2.1), within(1e-9));
    }

    private static String place(int x, int y) {
        return (Wells.EAST + x) + "," + (Wells.NORTH + y);
    }

    private static double depth(double x, double y) {
        return Wells.krige(Wells.ROWS, x, y)[0];
    }
}
