package org.gtkriging.internal.fit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.gtkriging.internal.concurrent.Progress;
import org.gtkriging.internal.concurrent.Workers;
import org.gtkriging.internal.diagnostic.Message;
import org.gtkriging.internal.diagnostic.Rows;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.internal.likelihood.DetrendedSamples;
import org.gtkriging.internal.problem.Mean;
import org.gtkriging.testing.KnownVariograms;
import org.junit.jupiter.api.Test;

class OutlierScreeningTest {
    @Test
    void outliersBeyondMuchRoughGroundAreNamedOnAnyNumberOfThreads() {
        // Along a line, whose order is the tree's, each of the first 24,000 values jumps without being an outlier.
        double[] values = new Random(1).doubles(300_000).toArray();
        for (int i = 0; i < 24_000; i++) {
            values[i] += i % 2 == 0 ? 100 : -100;
        }
        values[4096 * 70 - 1] = 700;
        values[4096 * 71] = -800;
        values[299_999] = 900;
        double[][] line = {KnownVariograms.column(values.length, i -> i)};
        DetrendedSamples variable = new DetrendedSamples(KnownVariograms.index(line, values), Mean.ORDINARY);
        for (int threads : new int[] {1, 3}) {
            Warnings warnings = new Warnings();
            OutlierScreening.without(variable, Message.NONE, warnings, new Workers(threads, Progress.NONE));
            assertThat(warnings.list())
                    .containsExactly(Message.of(
                            "outliers-found", 3, Message.NONE, Rows.of(300_000, 290_817, 286_720), Message.NONE));
        }
    }
}
