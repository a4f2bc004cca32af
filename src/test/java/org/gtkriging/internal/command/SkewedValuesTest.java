package org.gtkriging.internal.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.gtkriging.FeatureResult;
import org.gtkriging.Kriging;
import org.gtkriging.testing.Wells;
import org.junit.jupiter.api.Test;

/** Box-Cox, normal scores and the warning of negative results, through the API. */
class SkewedValuesTest {
    private static final double[][] RAIN = {{0, 0, 0}, {4, 1, 0}, {6, 0, 25}, {12, 7, 4}, {3, 9, 1}, {9, 12, 0.3}};
    private static final SimpleFeatureCollection PLACES = Wells.features(new double[][] {{2, 0.5}, {10, 7.5}});
    private static final List<String> TRANSFORMS = List.of("boxcox", "boxcox:0.3", "boxcox:2", "normal-scores");

    private final SimpleFeatureCollection gauges = Wells.features(RAIN, "rain");
    private final Kriging rain = Kriging.of(gauges).model(Wells.MODEL_TEXT);

    @Test
    void theSquareRootComesBackWithTheMomentsOfASquare() {
        double[][] roots = Arrays.stream(Wells.ROWS)
                .map(row -> new double[] {row[0], row[1], 2 * Math.sqrt(1e4 * row[2]) - 2})
                .toArray(double[][]::new);
        double[][] values = Arrays.stream(Wells.ROWS)
                .map(row -> new double[] {row[0], row[1], 1e4 * row[2]})
                .toArray(double[][]::new);
        double[] kriged = Wells.krige(roots, 10, 7.5);
        double square = Math.pow(1 + kriged[0] / 2, 2);
        double spread = kriged[1] / 4;
        FeatureResult result = Kriging.of(Wells.features(values, "z"))
                .model(Wells.MODEL_TEXT)
                .transform("boxcox:0.5")
                .surfaces("exceeds:" + square)
                .predict(PLACES);
        assertThat(result.column("prediction")[1]).isCloseTo(square + spread, within(1e-7));
        assertThat(result.column("variance")[1]).isCloseTo(4 * square * spread + 2 * spread * spread, within(1e-6));
        assertThat(result.column("exceeds_" + square)[1]).isCloseTo(0.5, within(1e-9));
    }

    @Test
    void theSamplesComeBackAndZerosStayDry() {
        double[][] places =
                Arrays.stream(RAIN).map(row -> Arrays.copyOf(row, 2)).toArray(double[][]::new);
        for (String transform : TRANSFORMS) {
            FeatureResult result = rain.transform(transform)
                    .surfaces("exceeds:0", "exceeds:-1")
                    .predict(Wells.features(places));
            assertThat(result.column("prediction")).containsExactly(new double[] {0, 0, 25, 4, 1, 0.3}, within(1e-9));
            assertThat(result.column("variance")).containsOnly(0);
            assertThat(result.column("exceeds_0")).containsExactly(0, 0, 1, 1, 1, 1);
            assertThat(result.column("exceeds_-1")).containsOnly(1);
        }
    }

    @Test
    void negativeResultsAreCountedAndEachRemedyWorks() {
        Kriging smooth = rain.model("gaussian(3, 5)");
        FeatureResult plain = smooth.predict(PLACES);
        assertThat(plain.column("prediction")[0]).isNegative();
        assertThat(plain.warnings()).anyMatch(text -> text.contains("negative") && text.contains("1 of 2 targets"));
        for (Kriging remedy : List.of(
                smooth.transform("boxcox"),
                smooth.transform("normal-scores"),
                smooth.clamp(0, Double.POSITIVE_INFINITY))) {
            FeatureResult result = remedy.surfaces("lower").predict(PLACES);
            assertThat(Arrays.stream(result.column("lower"))).allMatch(value -> value >= 0);
            assertThat(result.warnings()).noneMatch(text -> text.contains("negative"));
            assertThat(remedy.simulate(50, PLACES).warnings()).noneMatch(text -> text.contains("negative"));
        }
        FeatureResult drawn = smooth.simulate(50, PLACES);
        long negative = IntStream.rangeClosed(1, 50)
                .mapToLong(i -> Arrays.stream(drawn.column("sim" + i))
                        .filter(value -> value < 0)
                        .count())
                .sum();
        assertThat(drawn.warnings())
                .filteredOn(text -> text.contains("negative"))
                .singleElement()
                .asString()
                .startsWith(negative + " of the simulated");
    }

    @Test
    void negativeValuesAreNoNewsAndNeedNormalScores() {
        double[][] rows = RAIN.clone();
        rows[0] = new double[] {0, 0, -0.1};
        Kriging heights = Kriging.of(Wells.features(rows, "z")).model("gaussian(3, 5)");
        assertThat(heights.predict(PLACES).warnings()).noneMatch(text -> text.contains("negative"));
        assertThat(heights.transform("normal-scores").predict(PLACES).column("prediction")[0])
                .isNegative();
        assertThatThrownBy(() -> heights.transform("boxcox").variogram())
                .hasMessageContainingAll("row 1", "normal-scores");
    }

    @Test
    void testPointsMayLieBeyondTheValues() {
        double[][] test = {{2, 5, -3}, {8, 8, 90}};
        Kriging scores = rain.transform("normal-scores");
        double[] predicted =
                scores.predict(Wells.features(new double[][] {{2, 5}, {8, 8}})).column("prediction");
        assertThat(scores.test(Wells.features(test, "rain")).validate().mae())
                .isCloseTo((predicted[0] + 3 + 90 - predicted[1]) / 2, within(1e-9));
    }

    @Test
    void anErrorVarianceInRawUnitsIsCalledOut() {
        assertThat(rain.transform("normal-scores")
                        .errorVariance(9)
                        .predict(PLACES)
                        .warnings())
                .anyMatch(text -> text.endsWith("error in normal scores."));
    }

    @Test
    void aBadExponentIsRefused() {
        for (String text : List.of("boxcox:", "boxcox:-0.5", "boxcox:2.1", "log:1", "sqrt")) {
            assertThatThrownBy(() -> rain.transform(text)).hasMessageContaining("from 0 to 2");
        }
    }
}
