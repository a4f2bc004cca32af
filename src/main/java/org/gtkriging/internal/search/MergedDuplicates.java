package org.gtkriging.internal.search;

import java.io.Serializable;
import java.util.Locale;
import org.gtkriging.internal.diagnostic.Message;
import org.gtkriging.internal.diagnostic.Rows;

/**
 * What the merging of duplicates did.
 *
 * @param points how many fewer there are now
 * @param widest the largest difference between the values at one position
 * @param row of a point at that position
 */
public record MergedDuplicates(long points, long places, double widest, int row) implements Serializable {
    /** The warning. Its variant tells whether the merged values differed. */
    public Message message(DuplicateRule rule) {
        String kept = rule.name().toLowerCase(Locale.ROOT);
        return widest == 0
                ? Message.of("duplicates-merged.equal", points, places, kept)
                : Message.of("duplicates-merged.different", points, places, kept, widest, Rows.of(row));
    }
}
