package org.gtkriging.internal.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.gtkriging.internal.concurrent.Workers;
import org.gtkriging.internal.data.Samples;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.diagnostic.Vocabulary;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.testing.Fields;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SampleIndexTest {
    private final Warnings warnings = new Warnings();

    @ParameterizedTest
    @CsvSource({"MEAN, 5", "FIRST, 4", "MIN, 2", "MAX, 9"})
    void samplesAtOnePlaceBecomeOne(DuplicateRule rule, double value) {
        assertThat(index(rule, null).samples().values()).containsExactlyInAnyOrder(value, 20, 30);
        assertThat(warnings.texts(Vocabulary.COMMAND_LINE))
                .singleElement()
                .asString()
                .contains("2 duplicate points", "1 place", "up to 7");
    }

    @ParameterizedTest
    @CsvSource({"2, 2, 15, 1", "1, 4, 12, 0.8", "0, 4, 10, 0"})
    void readingsWeighByTheirPrecision(double first, double second, double value, double variance) {
        Samples given = new Samples(
                Fields.PLANE,
                new double[][] {{1, 1}, {1, 1}},
                new double[] {10, 20},
                new double[] {first, second},
                new double[0][],
                new int[] {1, 2},
                new double[0][]);
        Samples merged = SampleIndex.of(given, DuplicateRule.MEAN, null, warnings, Workers.single())
                .samples();
        assertThat(merged.values()).containsExactly(new double[] {value}, within(1e-12));
        assertThat(merged.errorVariances()).containsExactly(new double[] {variance}, within(1e-12));
    }

    @Test
    void aToleranceWidensThePlace() {
        assertThat(index(DuplicateRule.MAX, 0.6).samples().values()).containsExactlyInAnyOrder(20, 30);
    }

    @Test
    void duplicatesCanBeRefusedByRow() {
        assertThatThrownBy(() -> index(DuplicateRule.ERROR, null))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining("Rows 1 and 3");
    }

    private SampleIndex index(DuplicateRule rule, Double tolerance) {
        Samples samples = Samples.of(
                Fields.PLANE, new double[][] {{1, 1.5, 1, 8, 1}, {1, 1, 1, 8, 1}}, new double[] {4, 20, 9, 30, 2});
        return SampleIndex.of(samples, rule, tolerance, warnings, Workers.single());
    }
}
