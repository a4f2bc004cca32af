package org.gtkriging.internal.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.gtkriging.testing.KnownVariograms.PLANE;

import org.gtkriging.internal.data.Estimates;
import org.gtkriging.internal.data.Samples;
import org.gtkriging.internal.distribution.Logarithm;
import org.gtkriging.internal.distribution.Normal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScoresTest {
    private static Holdout holdout(double[] values, double[] errorVariances, double[] predictions, double[] variances) {
        int size = values.length;
        Samples samples = new Samples(
                PLANE, new double[2][size], values, errorVariances, new double[0][], new int[size], new double[0][]);
        return new Holdout(samples, new Estimates(predictions, variances, new double[size]));
    }

    @Test
    void countsMissesAndAddsTheMeasurementErrorBack() {
        Scores scores = Scores.of(
                holdout(new double[] {1, 2, 3}, new double[] {3, 0, 0}, new double[] {3, Double.NaN, -1}, new double[] {
                    1, Double.NaN, 1
                }));
        assertThat(scores)
                .extracting(
                        Scores::count,
                        Scores::missed,
                        Scores::meanError,
                        Scores::mae,
                        Scores::rmse,
                        Scores::msdr,
                        Scores::coverage95)
                .containsExactly(2, 1, -1.0, 3.0, Math.sqrt(10), 8.5, 0.5);
    }

    @Test
    void withoutVariancesThereAreOnlyErrors() {
        Scores scores =
                Scores.of(holdout(new double[] {1}, new double[1], new double[] {3}, new double[] {Double.NaN}));
        assertThat(scores.rmse()).isEqualTo(2);
        assertThat(scores.crps()).isNaN();
        assertThat(scores.coverage95()).isNaN();
        assertThat(scores.verdict(false).toString()).contains("no error bars");
    }

    @Test
    void theLognormalCrpsIsItsIntegral() {
        double integral = 0;
        for (double x = 0.0005; x < 200; x += 0.001) {
            integral += 0.001 * Math.pow(Normal.cdf((Math.log(x) - 1) / 0.5) - (x > 4 ? 1 : 0), 2);
        }
        Holdout logs = holdout(new double[] {Math.log(4)}, new double[1], new double[] {1}, new double[] {0.25});
        assertThat(Scores.of(logs, new double[] {3}, new Logarithm()).crps()).isCloseTo(integral, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({
        "500, 1.1, 0.94, can be trusted",
        "500, 3, 0.75, too narrow",
        "500, 3, 0.95, a few errors are far larger",
        "500, 0.3, 1, too wide",
        "25, 1.5, 0.88, can be trusted",
        "5, 1, 1, no telling"
    })
    void theVerdictAllowsForChance(int count, double msdr, double coverage, String words) {
        assertThat(new Scores(count, 0, 0, 1, 1, msdr, coverage, 1)
                        .verdict(false)
                        .toString())
                .contains(words);
    }
}
