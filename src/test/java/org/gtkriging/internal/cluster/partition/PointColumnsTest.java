package org.gtkriging.internal.cluster.partition;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.gtkriging.internal.diagnostic.Message;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.internal.search.DuplicateRule;
import org.gtkriging.internal.search.MergedDuplicates;
import org.junit.jupiter.api.Test;

class PointColumnsTest {
    private static final PointColumns SAMPLE = new PointColumns(
            new double[][] {{0, 1}, {0, 1}}, new double[] {1, 2}, new double[0], new double[] {17, 5e9});

    private static List<Message> reported(long total) {
        Warnings own = new Warnings();
        own.add(new MergedDuplicates(1, 1, 0.5, 2).message(DuplicateRule.MEAN));
        Warnings warnings = new Warnings();
        SAMPLE.report(own, total, warnings);
        return warnings.list();
    }

    @Test
    void aWarningGetsTheRowsOfTheInput() {
        assertThat(reported(2)).singleElement().asString().contains("row 5000000000");
    }

    @Test
    void aWarningAboutASampleKeepsItsCodeAndIsMarked() {
        assertThat(reported(9000)).extracting(Message::code).containsExactly("duplicates-merged", "counted-in-sample");
        assertThat(reported(9000).get(1).toString()).contains("2 of the 9,000 points");
    }
}
