package org.gtkriging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.gtkriging.testing.Built;
import org.gtkriging.testing.JsonText;
import org.gtkriging.testing.Programs;
import org.gtkriging.testing.Wells;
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
    void theFiveWeightsSolveTheSystem() throws IOException {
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
        double[] wanted = Wells.krige(Wells.ROWS, 9, 8);
        assertThat((double) found.get("/targets/0/prediction")).isCloseTo(wanted[0], within(1e-12));
        assertThat((double) found.get("/targets/0/variance")).isCloseTo(wanted[1], within(1e-12));
        assertThat(Files.readString(EXAMPLES.resolve("README.md")))
                .contains(
                        String.format(Locale.ROOT, "depth of %.3f. The variance, %.4f,", wanted[0], wanted[1]),
                        String.format(Locale.ROOT, "Lagrange term, %.4f.", wanted[2]));
    }

    private static double gamma(double[] a, double[] b) {
        return Wells.gamma(Math.hypot(a[0] - b[0], a[1] - b[1]));
    }

    @Test
    void theWellsClimbToTheSummit() throws IOException {
        String out = Built.run(
                        folder, Built.JAVA, "-cp", Built.file("-cli.jar"), EXAMPLES.resolve("summit/Summit.java"))
                .out();
        double[] below = out.lines()
                .mapToDouble(line -> Double.parseDouble(line.split(": +| m ", -1)[1]))
                .toArray();
        // The summit is the narrow hill's centre, and the best of the first four wells is at (370, 370).
        double summit = ground(730, 690);
        assertThat(below).hasSize(6);
        assertThat(below[0]).isCloseTo(summit - ground(370, 370), within(0.05));
        // The best well is in the summit's cell of 20 m, or in one of the eight around it.
        assertThat(below[5]).isBetween(0.0, summit - ground(750, 710));
        // The steps between have no outside value: this only keeps the page in step with the program.
        assertThat(Files.readAllLines(EXAMPLES.resolve("README.md")))
                .containsSequence(out.lines().toList());
    }

    private static double ground(double x, double y) {
        return 100
                + 40 * Math.exp(-Math.pow(Math.hypot(x - 250, y - 300) / 260, 2))
                + 60 * Math.exp(-Math.pow(Math.hypot(x - 730, y - 690) / 170, 2));
    }

    /** Ordinary kriging of the tube, with the closed form of the Matern variogram of smoothness 3/2. */
    private static double[] krigeTube(double position) throws IOException {
        double[][] gauged = Files.readAllLines(EXAMPLES.resolve("tube/diameters.csv")).stream()
                .skip(1)
                .map(line -> Stream.of(line.split(",", -1))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toArray(double[][]::new);
        DoubleUnaryOperator gamma = h -> h == 0 ? 0 : 0.0001 + 0.012 * (1 - (1 + h / 90) * Math.exp(-h / 90));
        int n = gauged.length;
        DMatrixRMaj left = new DMatrixRMaj(n + 1, n + 1);
        DMatrixRMaj right = new DMatrixRMaj(n + 1, 1);
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                left.set(i, j, gamma.applyAsDouble(Math.abs(gauged[i][0] - gauged[j][0])));
            }
            left.set(i, n, 1);
            left.set(n, i, 1);
            right.set(i, gamma.applyAsDouble(Math.abs(gauged[i][0] - position)));
        }
        right.set(n, 1);
        DMatrixRMaj weights = new DMatrixRMaj(n + 1, 1);
        CommonOps_DDRM.solve(left, right, weights);
        return new double[] {
            IntStream.range(0, n)
                    .mapToDouble(i -> weights.get(i) * gauged[i][1])
                    .sum(),
            Math.max(0, CommonOps_DDRM.dot(weights, right))
        };
    }

    @Test
    void theTubeMayBeNarrowerThanAnyMeasurement() throws IOException {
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
            double[] wanted = krigeTube(50.0 * row);
            assertThat((double) found.get("/rows/" + row + "/prediction")).isCloseTo(wanted[0], within(1e-6));
            // The normal distribution's 1 % quantile is -2.326348.
            assertThat((double) found.get("/rows/" + row + "/quantile_0.01"))
                    .isCloseTo(wanted[0] - 2.326348 * Math.sqrt(wanted[1]), within(1e-6));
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
