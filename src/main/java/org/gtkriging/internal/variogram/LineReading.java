package org.gtkriging.internal.variogram;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gtkriging.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/** What a line in the input says. The model's text names it in a term such as {@code lines(contours, interval=10)}. */
public enum LineReading {
    /** Contours if the lines' values form a ladder of levels, and otherwise along. */
    AUTO,
    /** It holds along its whole length, and the ground between two lines stays between their levels. */
    CONTOURS,
    /** It holds along its whole length. */
    ALONG,
    /** Its vertices are measurements. */
    VERTICES;

    static final String NAME = "lines";

    private static final Pattern ARGUMENTS =
            Pattern.compile("(?i)\\s*(contours|along|vertices)\\s*(,\\s*interval\\s*=\\s*[\\d.e+-]+\\s*)?");

    /** The reading that a term's arguments name, or null. The interval is for people: the lines themselves give it. */
    static @Nullable LineReading parse(String arguments) {
        Matcher matcher = ARGUMENTS.matcher(arguments);
        return matcher.matches() ? valueOf(matcher.group(1).toUpperCase(Locale.ROOT)) : null;
    }

    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** The term, with the interval unless that is NaN. */
    public String term(double interval) {
        return NAME + "(" + word() + (Double.isNaN(interval) ? "" : ", interval=" + Numbers.exact(interval)) + ")";
    }
}
