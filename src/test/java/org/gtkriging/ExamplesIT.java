package org.gtkriging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.gtkriging.testing.Built;
import org.gtkriging.testing.JsonText;
import org.gtkriging.testing.Programs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The examples give what their page says. */
class ExamplesIT {
    private static final Path KRIGE = Path.of("krige").toAbsolutePath();
    private static final Path EXAMPLES = Path.of("examples").toAbsolutePath();
    private static final Path SAMPLES = Path.of("sample-data").toAbsolutePath();

    @TempDir
    Path folder;

    @Test
    void theFiveWeightsSolveTheSystem() {
        Map<String, Object> found = json(
                "predict",
                SAMPLES.resolve("wells.csv"),
                "--at",
                EXAMPLES.resolve("five-wells/place.csv"),
                "--model",
                "spherical(0.07, 9)",
                "--explain");
        double[][] wells = {{17, 8}, {10, 12}, {3, 10}, {5, 4}, {15, 2}};
        for (double[] well : wells) {
            double sum = (double) found.get("/targets/0/lagrange");
            for (int i = 0; i < wells.length; i++) {
                double[] other = wells[(int) (double) found.get("/targets/0/neighbours/" + i + "/point") - 1];
                sum += (double) found.get("/targets/0/neighbours/" + i + "/weight") * gamma(well, other);
            }
            assertThat(sum).isCloseTo(gamma(well, new double[] {9, 8}), within(1e-12));
        }
        assertThat((double) found.get("/targets/0/prediction")).isCloseTo(5.989, within(5e-4));
    }

    private static double gamma(double[] a, double[] b) {
        double r = Math.min(1, Math.hypot(a[0] - b[0], a[1] - b[1]) / 9);
        return 0.07 * (1.5 * r - 0.5 * r * r * r);
    }

    @Test
    void theWellsClimbToTheSummit() throws IOException {
        String out = Built.run(
                        folder, Built.JAVA, "-cp", Built.file("-cli.jar"), EXAMPLES.resolve("summit/Summit.java"))
                .out();
        assertThat(out.lines()).hasSize(6);
        assertThat(Files.readAllLines(EXAMPLES.resolve("README.md")))
                .containsSequence(out.lines().toList());
    }

    @Test
    void theTubeMayBeNarrowerThanAnyMeasurement() {
        Map<String, Object> found = json(
                "predict",
                EXAMPLES.resolve("tube/diameters.csv"),
                "--coords",
                "position",
                "--at",
                EXAMPLES.resolve("tube/positions.csv"),
                "--model",
                "nugget(0.0001) + matern(0.012, 90, 1.5)",
                "--surfaces",
                "quantile:0.01");
        for (int row = 0; row <= 20; row++) {
            assertThat((double) found.get("/rows/" + row + "/prediction")).isGreaterThan(29.81);
            assertThat((double) found.get("/rows/" + row + "/quantile_0.01") < 29.8)
                    .isEqualTo(row >= 7 && row <= 9);
        }
    }

    @Test
    void theTerrainExplainsTheTemperature() {
        json("interpolate", SAMPLES.resolve("jacksboro-spot-heights.shp"), "--cell-size", "100m", "-o", "terrain.tif");
        Path stations = EXAMPLES.resolve("elevation-drift/stations.csv");
        assertThat((double)
                        json("validate", stations, "--input-crs", "EPSG:32616").get("/rmse"))
                .isBetween(0.75, 1.05);
        // The temperatures were made with noise of 0.1 degrees.
        assertThat((double) json("validate", stations, "--input-crs", "EPSG:32616", "--drift", "elevation=terrain.tif")
                        .get("/rmse"))
                .isBetween(0.07, 0.14);
    }

    private Map<String, Object> json(Object... words) {
        Programs.require("bash", "-c", "test -x krige");
        Object[] command = Stream.of(Stream.of(KRIGE), Stream.of(words), Stream.of("--json"))
                .flatMap(part -> part)
                .toArray();
        return JsonText.read(Built.run(folder, command).out());
    }
}
