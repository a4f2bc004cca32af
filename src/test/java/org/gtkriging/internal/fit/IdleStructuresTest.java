package org.gtkriging.internal.fit;

import static org.assertj.core.api.Assertions.assertThat;

import org.gtkriging.testing.Fields;
import org.junit.jupiter.api.Test;

class IdleStructuresTest {
    private static String kept(String model) {
        return IdleStructures.removeFrom(Fields.model(model), Fields.measured(Fields.scatter(200, 1)))
                .toString();
    }

    @Test
    void whatIsNothingAtEveryLagGoes() {
        assertThat(kept("nugget(0) + matern(0.00009, 10, 1) + matern(8.8, 30, 1)"))
                .isEqualTo("matern(psill=8.8, range=30, smoothness=1)");
    }

    @Test
    void aSmallSillThatRulesTheShortLagsStays() {
        assertThat(kept("matern(0.001, 1, 0.5) + matern(8.8, 3000, 1.5)")).contains("psill=0.001");
    }

    @Test
    void aTinyNuggetStaysOnlyWhereASmoothModelNeedsIt() {
        assertThat(kept("nugget(1e-10) + matern(1, 30, 1.2)")).doesNotContain("nugget");
        assertThat(kept("nugget(1e-10) + matern(1, 30, 4)")).contains("nugget");
        assertThat(kept("nugget(0.0005) + matern(1, 30, 1.2)")).contains("nugget");
    }
}
