package org.gtkriging.internal.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.gtkriging.Kriging;
import org.gtkriging.ValidationResult;
import org.gtkriging.testing.JsonText;
import org.gtkriging.testing.Wells;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;

class ExpectedErrorTest {
    /** Noise with a standard deviation of 1 west of 500 m, and of 10 east of it, about a mean of 100. */
    private static final double[][] NOISE = noise();

    private static double[][] noise() {
        SplittableRandom random = new SplittableRandom(1);
        double[][] rows = new double[1500][];
        for (int i = 0; i < rows.length; i++) {
            double x = random.nextDouble(1000);
            rows[i] = new double[] {x, random.nextDouble(1000), 100 + (x < 500 ? 1 : 10) * random.nextGaussian()};
        }
        return rows;
    }

    private static Kriging of(double[][] rows) {
        return Kriging.of(Wells.features(rows, "z"), "z").model("nugget(50)").neighbours(16);
    }

    private static double rmse(Kriging kriging) {
        return (Double) JsonText.read(kriging.interpolate().json()).get("/crossValidation/rmse");
    }

    private static Kriging strip(Kriging kriging, double west, double east) {
        return kriging.extent(Wells.EAST + west, Wells.NORTH, Wells.EAST + east, Wells.NORTH + 1000)
                .size(40, 60);
    }

    @Test
    void onlyTheCellsThatGetAValueCount() {
        double ofSixteen = Math.sqrt(1 + 1 / 16.0);
        assertThat(rmse(strip(of(NOISE), 0, 400))).isCloseTo(ofSixteen, withinPercentage(10));
        assertThat(rmse(strip(of(NOISE), 600, 1000))).isCloseTo(10 * ofSixteen, withinPercentage(10));
        Geometry west = new GeometryFactory()
                .toGeometry(new Envelope(Wells.EAST, Wells.EAST + 400, Wells.NORTH, Wells.NORTH + 1000));
        assertThat(rmse(of(NOISE).size(90, 90).mask(west))).isCloseTo(ofSixteen, withinPercentage(10));
    }

    @Test
    void theErrorIsInTheUnitOfTheValues() {
        assertThat(rmse(strip(of(NOISE).model("nugget(0.01)").transform("log"), 600, 1000)))
                .isCloseTo(10.3, withinPercentage(10));
    }

    @Test
    void threadsAndTheOrderOfRowsChangeNothing() {
        double[][] reversed = NOISE.clone();
        Collections.reverse(Arrays.asList(reversed));
        String model = "nugget(20) + spherical(30, 200)";
        assertThat(rmse(strip(of(reversed).model(model).threads(3), 0, 1000)))
                .isEqualTo(rmse(strip(of(NOISE).model(model).threads(1), 0, 1000)));
    }

    @Test
    void samplesThatLoseTheirNeighboursAreNoWarningAboutTheMap() {
        double[][] lattice = IntStream.range(0, 100)
                .mapToObj(i -> new double[] {i % 10 * 100, Math.floor(i / 10.0) * 100, i % 7})
                .toArray(double[][]::new);
        // Every cell has a point within the radius, and no point has another.
        Map<String, Object> json = JsonText.read(
                of(lattice).radius("90").size(30, 30).interpolate().json());
        assertThat(json.keySet()).noneMatch(key -> key.matches("/(warnings/|crossValidation).*"));
    }

    @Test
    void validationShowsTheErrorOfTheDefaultGridWhereItDiffers() {
        double[][] tracks = IntStream.range(0, 600)
                .mapToObj(i -> new double[] {i % 100 * 5, Math.floor(i / 100.0) * 100, 0})
                .toArray(double[][]::new);
        Arrays.stream(tracks).forEach(row -> row[2] = Math.sin(row[0] / 30 + row[1] / 40));
        Kriging kriging = of(tracks).model("exponential(1, 100)");
        ValidationResult result = kriging.validate();
        assertThat((Double) JsonText.read(result.json()).get("/map/rmse"))
                .isEqualTo(rmse(kriging))
                .isGreaterThan(5 * result.rmse());
        assertThat(result.toString()).contains("expected in the cells of the default grid");
        assertThat(of(NOISE).validate().toString()).doesNotContain("expected in");
    }
}
