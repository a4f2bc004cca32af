package org.gtkriging.internal.column;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A unit of measurement from {@code units.txt}.
 *
 * @param quantity what it measures; only units of one quantity can be converted
 * @param size in metres for a length, and in degrees for an angle
 */
public record Unit(String quantity, double size) {
    private static final Pattern IGNORED = Pattern.compile("[\\s.()\\[\\]^_]");
    private static final Pattern INVERSE = Pattern.compile("[ .·*](l|kg|g)\\^?[-−]1$");
    private static final Map<String, Unit> KNOWN = new HashMap<>();

    static {
        Glossary.read("units.txt", (key, spelling) -> {
            String[] definition = key.split(" ", 2);
            KNOWN.put(spelling(spelling), new Unit(definition[0], Double.parseDouble(definition[1])));
        });
    }

    /** The unit that is written so, or null. */
    public static @Nullable Unit known(String text) {
        return KNOWN.get(spelling(text));
    }

    /** The same, but an unknown unit is a quantity of its own. */
    public static Unit of(String text) {
        return KNOWN.getOrDefault(spelling(text), new Unit(spelling(text), 1));
    }

    private static String spelling(String text) {
        String lower = Normalizer.normalize(text.replace('º', '°'), Normalizer.Form.NFKC)
                .toLowerCase(Locale.ROOT)
                .replace('μ', 'u');
        return IGNORED.matcher(INVERSE.matcher(lower).replaceFirst("/$1")).replaceAll("");
    }

    public boolean isLength() {
        return quantity.equals("length");
    }

    public boolean isAngle() {
        return quantity.equals("angle");
    }

    /** How many of the other unit make one of this, or NaN if it measures something else. */
    public double in(Unit other) {
        return quantity.equals(other.quantity) ? size / other.size : Double.NaN;
    }
}
