package org.gtkriging.internal.points;

import static org.assertj.core.api.Assertions.assertThat;

import org.gtkriging.internal.diagnostic.Message;
import org.gtkriging.internal.diagnostic.Rows;
import org.gtkriging.internal.diagnostic.Warnings;
import org.junit.jupiter.api.Test;

class SkipCountsTest {
    @Test
    void reportsEachKeyWithItsCountFirstRowAndFile() {
        SkipCounts counts = new SkipCounts();
        counts.add("twice", 7, "abc");
        SkipCounts later = new SkipCounts();
        later.add("twice", 1, "def");
        later.add("once", 2, null);
        counts.addAll(later, 10);
        Warnings warnings = new Warnings();
        counts.report("a.csv", warnings);
        assertThat(warnings.list())
                .extracting(message -> message.key() + message.values())
                .containsExactly("twice[2, (first: row 7, 'abc'), a.csv]", "once[1, (row 12), a.csv]");
        assertThat(((Message) warnings.list().get(1).values().get(1)).values())
                .contains(Rows.of(12).in("a.csv"));
    }
}
