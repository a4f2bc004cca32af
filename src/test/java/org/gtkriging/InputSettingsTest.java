package org.gtkriging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.gtkriging.testing.Wells;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The Java API's settings for what the points are. */
class InputSettingsTest {
    private static final double[] TARGET = {10, 7.5};

    @Test
    void coordinatesComeFromTheNamedAttributes() {
        // The geometries lie along a line; the attributes are the wells' places.
        double[][] rows = Arrays.stream(Wells.ROWS)
                .map(well -> new double[] {well[0], 0, well[2], well[0], well[1]})
                .toArray(double[][]::new);
        FeatureResult result = Kriging.of(Wells.features(rows, "depth", "u", "v"), "depth")
                .coords("u", "v")
                .inputCrs("none")
                .model(Wells.MODEL_TEXT)
                .predict(Wells.features(new double[][] {{0, 0, 10, 7.5}}, "u", "v"));
        checkKriged(result, Wells.ROWS);
    }

    @Test
    void anIgnoredValueIsNoMeasurement() {
        checkKriged(predict(wellsAnd(9, 7, -9999).ignoreValue(-9999)), Wells.ROWS);
    }

    @ParameterizedTest
    @CsvSource({"mean, 6.2", "first, 6.0", "min, 5.0", "max, 7.0"})
    void duplicatesBecomeOnePointByTheRule(String rule, double merged) {
        double[][] rows = {{10, 12, 6}, {5, 4, 6.1}, {10, 12, 5}, {10, 12, 7}, {10, 12, 6.8}};
        checkKriged(predict(kriging(rows).duplicates(rule)), new double[][] {{10, 12, merged}, {5, 4, 6.1}});
    }

    @Test
    void duplicatesCanBeRefused() {
        assertThatThrownBy(() -> predict(wellsAnd(10, 12, 7).duplicates("error")))
                .isInstanceOf(KrigingException.class)
                .hasMessageContaining("duplicates");
    }

    @Test
    void pointsWithinTheToleranceAreDuplicates() {
        Kriging close = wellsAnd(10.3, 12, 7).duplicates("first");
        assertThat(predict(close.tolerance("0.2m")).points()).isEqualTo(6);
        checkKriged(predict(close.tolerance("0.4m")), Wells.ROWS);
    }

    @Test
    void oneErrorVarianceServesAllPoints() {
        checkSmoothed(predict(kriging(Wells.ROWS).errorVariance(0.02)), Wells.ROWS, well -> 0.02);
    }

    @Test
    void anAttributeGivesEachPointItsErrorVariance() {
        double[][] rows = Arrays.stream(Wells.ROWS)
                .map(well -> new double[] {well[0], well[1], well[2], well[1] / 100})
                .toArray(double[][]::new);
        Kriging kriging =
                Kriging.of(Wells.features(rows, "depth", "noise"), "depth").model(Wells.MODEL_TEXT);
        checkSmoothed(predict(kriging.errorVariance("noise")), rows, well -> well[3]);
    }

    /** The wells are on the central meridian, where UTM has a scale of 0.9996. */
    @ParameterizedTest
    @CsvSource({"planar, 1", "geodesic, 0.9996"})
    void distancesAreInThePlaneOrOnTheGround(String kind, double scale) {
        VariogramResult result =
                kriging(Wells.ROWS).distance(kind).cutoff("7").lag("7").variogram();
        assertThat(result.bins().get(0).distance()).isCloseTo(Math.sqrt(40) / scale, within(1e-6));
    }

    private static Kriging kriging(double[][] rows) {
        return Kriging.of(Wells.features(rows, "depth")).model(Wells.MODEL_TEXT);
    }

    private static Kriging wellsAnd(double... another) {
        return kriging(
                Stream.concat(Arrays.stream(Wells.ROWS), Stream.of(another)).toArray(double[][]::new));
    }

    private static FeatureResult predict(Kriging kriging) {
        return kriging.predict(Wells.features(new double[][] {TARGET}));
    }

    private static void checkKriged(FeatureResult result, double[][] rows) {
        assertThat(result.points()).isEqualTo(rows.length);
        checkSmoothed(result, rows, well -> 0);
    }

    private static void checkSmoothed(FeatureResult result, double[][] rows, ToDoubleFunction<double[]> noise) {
        Textbook.krige(
                        rows,
                        (a, b) -> 0.07 * Textbook.correlation(a, b) + (a == b ? noise.applyAsDouble(a) : 0),
                        well -> 0.07 * Textbook.correlation(well, TARGET),
                        0.07,
                        Textbook.constant(rows),
                        1)
                .check(result);
    }
}
