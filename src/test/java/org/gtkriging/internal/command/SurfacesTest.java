package org.gtkriging.internal.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.gtkriging.FeatureResult;
import org.gtkriging.Kriging;
import org.gtkriging.testing.Wells;
import org.junit.jupiter.api.Test;

/** Transforms, derived surfaces and the warnings about them, through the API. */
class SurfacesTest {
    private static final SimpleFeatureCollection PLACE = Wells.features(new double[][] {{10, 7.5}});

    private final Kriging wells = Kriging.of(Wells.features()).model(Wells.MODEL_TEXT);

    private static double[][] mapped(DoubleUnaryOperator change) {
        return Arrays.stream(Wells.ROWS)
                .map(row -> new double[] {row[0], row[1], change.applyAsDouble(row[2])})
                .toArray(double[][]::new);
    }

    @Test
    void quantilesAndExceedanceFollowTheNormalCurve() {
        double[] kriged = Wells.krige(Wells.ROWS, 10, 7.5);
        double deviation = Math.sqrt(kriged[1]);
        String oneUp = "exceeds:" + (kriged[0] + deviation);
        FeatureResult result =
                wells.surfaces("stddev", "lower", "quantile:0.99", oneUp).predict(PLACE);
        assertThat(result.column("stddev")[0]).isCloseTo(deviation, within(1e-9));
        assertThat(result.column("lower")[0]).isCloseTo(kriged[0] - 1.959963985 * deviation, within(1e-8));
        assertThat(result.column("quantile_0.99")[0]).isCloseTo(kriged[0] + 2.326347874 * deviation, within(1e-8));
        assertThat(result.column(oneUp.replace(':', '_'))[0]).isCloseTo(0.158655254, within(1e-8));
    }

    @Test
    void theLogarithmComesBackWithItsLagrangeTerm() {
        double[] log = Wells.krige(mapped(Math::log), 10, 7.5);
        double mean = Math.exp(log[0] + log[1] / 2 - log[2]);
        FeatureResult result = wells.transform("log").surfaces("quantile:0.5").predict(PLACE);
        assertThat(result.column("prediction")[0]).isCloseTo(mean, within(1e-9));
        assertThat(result.column("variance")[0]).isCloseTo(mean * mean * Math.expm1(log[1]), within(1e-9));
        assertThat(result.column("quantile_0.5")[0]).isCloseTo(Math.exp(log[0]), within(1e-9));
    }

    @Test
    void aLogPredictionAloneStillGetsItsVariance() {
        Kriging cell = wells.transform("log")
                .extent(Wells.EAST + 9, Wells.NORTH + 7, Wells.EAST + 11, Wells.NORTH + 8)
                .size(1, 1);
        double[] log = Wells.krige(mapped(Math::log), 10, 7.5);
        assertThat(Wells.cell(cell.surfaces("prediction").interpolate().prediction(), 0, 0))
                .isCloseTo(Math.exp(log[0] + log[1] / 2 - log[2]), within(1e-6));
    }

    @Test
    void anIndicatorCountsValuesAboveTheThreshold() {
        assertThat(wells.indicator(6).predict(PLACE).column("prediction")[0])
                .isCloseTo(Wells.krige(mapped(depth -> depth > 6 ? 1 : 0), 10, 7.5)[0], within(1e-9));
    }

    @Test
    void clampingIsCounted() {
        FeatureResult result = wells.clamp(5.95, Double.POSITIVE_INFINITY).predict(Wells.features());
        assertThat(result.column("prediction")).containsExactly(new double[] {6.2, 6.0, 5.95, 6.1, 5.95}, within(1e-9));
        assertThat(result.warnings()).singleElement().asString().startsWith("Clamped 2 of 5 targets");
    }

    @Test
    void aSwingingSurfaceIsCalledOut() {
        double[][] rows = {{0, 0, 1}, {10, 0, 1}, {10.2, 0, 2}, {20, 0, 2}, {10, 9, 1}};
        FeatureResult result = Kriging.of(Wells.features(rows, "z"))
                .model("gaussian(1, 10)")
                .predict(Wells.features(new double[][] {{14, 0}}));
        assertThat(result.column("prediction")[0]).isGreaterThan(5);
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("overshoots") && warning.contains("nugget"));
    }

    @Test
    void farTargetsAreCalledOut() {
        assertThat(wells.predict(Wells.features(new double[][] {{90_000, 0}})).warnings())
                .anyMatch(warning -> warning.contains("far"));
    }

    @Test
    void aTargetWithoutItsDriftGetsNothing() {
        double[][] rows = Arrays.stream(Wells.ROWS)
                .map(row -> new double[] {row[0], row[1], 2 * row[2] + 1, row[2]})
                .toArray(double[][]::new);
        double[][] targets = {{9, 9, 6.05}, {8, 8, Double.NaN}};
        FeatureResult result = Kriging.of(Wells.features(rows, "z", "height"), "z")
                .model(Wells.MODEL_TEXT)
                .drift("height")
                .predict(Wells.features(targets, "height"));
        assertThat(result.column("prediction")[0]).isCloseTo(13.1, within(1e-9));
        assertThat(result.column("prediction")[1]).isNaN();
        assertThat(result.warnings()).anyMatch(warning -> warning.contains("drift"));
    }

    @Test
    void aMeanOrAModelInRawUnitsIsCalledOutUnderTheLogarithm() {
        Kriging log = wells.transform("log").model("spherical(0.002, 9)");
        assertThat(log.mean(1.8).predict(PLACE).warnings()).isEmpty();
        assertThat(log.mean(6).predict(PLACE).warnings())
                .anyMatch(warning -> warning.startsWith("mean(...) 6") && warning.contains("log units"));
        assertThat(log.model("spherical(2000, 9)").predict(PLACE).warnings())
                .anyMatch(warning -> warning.contains("model(...) in log units"));
    }

    @Test
    void messagesSayWhichFileAndWhichUnit() {
        assertThatThrownBy(() -> wells.transform("log")
                        .test(Wells.features(new double[][] {{1, 1, 0}}, "depth"))
                        .validate())
                .hasMessageContaining("row 1 of test(...)");
        double[][] twice = {{0, 0, 1}, {0, 0, Math.E}, {5, 0, 2}};
        assertThat(Kriging.of(Wells.features(twice, "z"))
                        .model(Wells.MODEL_TEXT)
                        .transform("log")
                        .predict(PLACE)
                        .warnings())
                .anyMatch(warning -> warning.contains("by up to 1,") && warning.endsWith("in log units."));
    }

    @Test
    void theLogarithmOfZeroIsRefusedByRow() {
        assertThatThrownBy(() -> Kriging.of(Wells.features(mapped(depth -> depth - 5.7), "z"))
                        .transform("log")
                        .variogram())
                .hasMessageContainingAll("positive", "row 3");
    }
}
