package org.gtkriging.internal.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BoundedNormalTest {
    @ParameterizedTest
    @CsvSource({"5, 1", "9.5, 2", "-3, 0.5", "14, 8", "0, 0.001"})
    void itsValuesChancesAndVarianceAgree(double centre, double deviation) {
        BoundedNormal bounded = BoundedNormal.within(centre, deviation, 0, 10);
        double[] values = IntStream.range(0, 5000)
                .mapToDouble(i -> bounded.atScore(Normal.quantile((i + 0.5) / 5000)))
                .toArray();
        assertThat(values).isSorted();
        assertThat(Arrays.stream(values)).allMatch(value -> value >= 0 && value <= 10);
        assertThat(bounded.variance())
                .isCloseTo(
                        Arrays.stream(values)
                                        .map(value -> Math.pow(value - bounded.median(), 2))
                                        .sum()
                                / 5000,
                        withinPercentage(10));
        assertThat(bounded.exceedance(values[3499])).isCloseTo(0.3, within(1e-3));
        assertThat(bounded.exceedance(values[1999])).isCloseTo(0.6, within(1e-3));
    }

    @Test
    void farFromItsLimitsItIsNormal() {
        BoundedNormal free = BoundedNormal.within(3, 2, Double.NEGATIVE_INFINITY, 1e9);
        assertThat(free.atScore(1.5)).isCloseTo(6, within(1e-6));
        assertThat(free.variance()).isCloseTo(4, within(1e-6));
    }
}
