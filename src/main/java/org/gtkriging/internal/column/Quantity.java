package org.gtkriging.internal.column;

import java.text.Normalizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A measurement with words around its number: {@code 110.2 m}, {@code <0,5}, {@code ND (0.5)}, {@code 0.5 U}, {@code BDL}.
 *
 * @param number as written; empty for a value below a limit that is not given
 * @param unit a known unit as written, or empty
 */
public record Quantity(Bound bound, String number, String unit) {
    /** Characters: far more than any such cell has. */
    private static final int LONGEST = 60;

    private static final Pattern PARTS =
            Pattern.compile("(\\D*?)([-+−]?[.,]?\\d(?:[\\d.,' ]*\\d)?(?:[eE][-+]?\\d+)?)(.*)");
    private static final Pattern BRACKET = Pattern.compile("[()\\[\\]*]");
    private static final Pattern SIGN = Pattern.compile("[<≤>≥=~≈]");

    /** Where the true value lies from the number. */
    public enum Bound {
        AT,
        BELOW,
        ABOVE;

        /** What a sign or a laboratory's flag says, or null if the text is none. */
        public static @Nullable Bound of(String flag) {
            String word = SIGN.matcher(flag).replaceAll("").strip();
            boolean undetected = !word.isEmpty() && Term.NOT_DETECTED.matches(word);
            if (!word.isEmpty() && !undetected && !Term.ESTIMATED.matches(word)) {
                return null;
            }
            if (flag.contains(">") || flag.contains("≥")) {
                return ABOVE;
            }
            return undetected || flag.contains("<") || flag.contains("≤") ? BELOW : AT;
        }
    }

    /** What the text says, or null if it has other words than flags and a known unit. */
    public static @Nullable Quantity of(String cell) {
        if (cell.length() > LONGEST) {
            return null;
        }
        String text = Normalizer.normalize(cell.replace('º', '°'), Normalizer.Form.NFKC);
        Matcher parts = PARTS.matcher(text.strip());
        if (!parts.matches()) {
            boolean below = text.strip().startsWith("<") ? !text.contains(">") : Bound.of(text) == Bound.BELOW;
            return below ? new Quantity(Bound.BELOW, "", "") : null;
        }
        Bound before = Bound.of(withoutBrackets(parts.group(1)));
        // Ledgers put negative numbers in brackets.
        if (before == null || (before == Bound.AT && parts.group(1).contains("("))) {
            return null;
        }
        String after = withoutBrackets(parts.group(3));
        if (Unit.known(after) != null) {
            return new Quantity(before, parts.group(2), after);
        }
        Bound flagged = Bound.of(after);
        return flagged == null ? null : new Quantity(before == Bound.AT ? flagged : before, parts.group(2), "");
    }

    private static String withoutBrackets(String text) {
        return BRACKET.matcher(text).replaceAll(" ").strip();
    }
}
