package org.gtkriging.internal.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Expected values are R's pnorm. */
class NormalTest {
    @ParameterizedTest
    @CsvSource({
        "0, 0.5",
        "1, 0.841344746068543",
        "-1.959963984540054, 0.025",
        "-5, 2.866515718791939e-7",
        "3, 0.99865010196837"
    })
    void cdfAndQuantileAreInverses(double z, double probability) {
        assertThat(Normal.cdf(z)).isCloseTo(probability, withinPercentage(1e-6));
        assertThat(Normal.quantile(probability)).isCloseTo(z, within(1e-8));
    }
}
