package org.gtkriging.internal.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Numbers as text, the same in every locale. */
public final class Numbers {
    private Numbers() {}

    /** Text that reads back to the same double: {@code 897}, {@code 0.05}, {@code 1.5e-9}. */
    public static String exact(double value) {
        String text = Double.toString(value);
        int exponent = text.indexOf('E');
        if (exponent < 0) {
            return text.endsWith(".0") ? text.substring(0, text.length() - 2) : text;
        }
        if (Math.abs(value) >= 1e-6 && Math.abs(value) < 1e15) {
            return new BigDecimal(text).stripTrailingZeros().toPlainString();
        }
        return text.replace(".0E", "E").replace('E', 'e');
    }

    /** Four significant digits, or all the digits before the point: for people to read. */
    public static String brief(double value) {
        return exact(Math.abs(value) >= 1e4 && Math.abs(value) < 1e15 ? Math.rint(value) : round(value, 4));
    }

    /** The value rounded to so many significant digits. */
    public static double round(double value, int digits) {
        return Double.isFinite(value)
                ? new BigDecimal(value).round(new MathContext(digits)).doubleValue()
                : value;
    }

    /** A count with its digits grouped: {@code 1,287}. */
    public static String count(long count) {
        return String.format(Locale.ROOT, "%,d", count);
    }

    /** A count with a noun that takes -s: {@code 1 point}, {@code 1,287 points}. */
    public static String count(long count, String noun) {
        return count(count) + " " + noun + (count == 1 ? "" : "s");
    }
}
