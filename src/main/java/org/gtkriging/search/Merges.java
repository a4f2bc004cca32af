package org.gtkriging.search;

import java.io.Serializable;
import java.util.Locale;
import org.gtkriging.data.Numbers;

/**
 * What the merging of duplicates did.
 *
 * @param points how many fewer there are now
 * @param widest the largest difference between the values at one place
 * @param row of a point at that place
 */
public record Merges(long points, long places, double widest, int row) implements Serializable {
    /** The warning, given what to call the place where values differ most. */
    public String describe(Duplicates rule, String place) {
        return "Merged " + Numbers.count(points, "duplicate point") + " at " + Numbers.count(places, "place")
                + ", keeping the " + rule.name().toLowerCase(Locale.ROOT) + " value (see --duplicates)."
                + (widest == 0
                        ? ""
                        : " Values at one place differ by up to " + Numbers.brief(widest) + ", at " + place + ".");
    }
}
