package org.gtkriging.internal.table;

import java.util.Collection;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gtkriging.internal.column.Quantity;
import org.gtkriging.internal.diagnostic.Refusal;

/** Numbers as people write them: {@code 1234.5}, {@code 1 234,5}, {@code 1,234.5}, {@code 1'234.5}, {@code 1.2D+03}. */
public final class NumberText {
    /** Characters: a round bound above the 309 digits of the largest double. */
    private static final int LONGEST = 400;

    private static final Pattern WRITTEN = Pattern.compile("(?<sign>[-+]?) ?"
            + "(?<whole>[1-9]\\d{0,2}(?<group>[ '.,])(?:\\d{2,3}\\k<group>)*\\d{3}|\\d*)"
            + "(?:(?<mark>[.,])(?<fraction>\\d*))?(?:[eEdD](?<exponent>[-+]?\\d+))?");
    private static final Pattern AMBIGUOUS = Pattern.compile("[-+]? ?[1-9]\\d{0,2}[.,]\\d{3}");

    private static final double[] POWERS = {
        1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15
    };

    private NumberText() {}

    /** The number, or NaN if the text is none. */
    public static double parse(String text, DecimalMark mark) {
        return parse(text, mark, Double::parseDouble);
    }

    /** As {@link #parse(String, DecimalMark)}, with a faster parser for text in Java's own notation. */
    public static double parse(String text, DecimalMark mark, ToDoubleFunction<String> parser) {

        String dotted = text.replace(',', '.');
        boolean commas = text.indexOf(',') >= 0;
        boolean isFraction =
                commas ? mark == DecimalMark.COMMA || mark == DecimalMark.EITHER : mark != DecimalMark.COMMA;
        if (isFraction && isPlain(dotted)) {
            return parser.applyAsDouble(dotted);
        }
        String tidy = tidy(text);
        if (AMBIGUOUS.matcher(tidy).matches()) {
            if (commas && mark == DecimalMark.UNKNOWN) {
                throw new Refusal("ambiguous-input.fraction-or-thousands", tidy);
            }
            return parser.applyAsDouble(tidy.replace(" ", "").replace(',', '.').replace(".", isFraction ? "." : ""));
        }
        Matcher parts = WRITTEN.matcher(tidy);
        if (!isWritten(parts)) {
            return Double.NaN;
        }
        String group = parts.group("group");
        String whole =
                group == null ? parts.group("whole") : parts.group("whole").replace(group, "");
        if (group != null && isPlain(tidy.replace(',', '.'))) {
            // 1.234e5: an exponent never follows grouped digits.
            return parser.applyAsDouble(tidy.replace(',', '.'));
        }
        String fraction = parts.group("fraction");
        String exponent = parts.group("exponent");
        return parser.applyAsDouble(parts.group("sign") + "0" + whole + "." + (fraction == null ? "" : fraction) + "0e"
                + (exponent == null ? "0" : exponent));
    }

    public static boolean isNumber(String text) {
        return !Double.isNaN(parse(text, DecimalMark.EITHER));
    }

    /**
     * The usual cell, such as -1234.56, in one pass; NaN for any other. Up to 15 digits and a power of ten are both exact, so
     * their quotient is correctly rounded (Clinger 1990).
     */
    public static double shortDecimal(char[] text, int from, int to) {
        int start = from < to && text[from] == '-' ? from + 1 : from;
        if (start == to || to - start > POWERS.length) {
            return Double.NaN;
        }
        long digits = 0;
        int point = -1;
        for (int i = start; i < to; i++) {
            int digit = text[i] - '0';
            if (digit >= 0 && digit <= 9) {
                digits = 10 * digits + digit;
            } else if (text[i] == '.' && point < 0 && to - start > 1) {
                point = i;
            } else {
                return Double.NaN;
            }
        }
        double size = point < 0 ? (double) digits : digits / POWERS[to - 1 - point];
        return start == from ? size : -size;
    }

    /** The number in a cell such as {@code <0,5} or {@code 110.2 m}; any other cell as it is. */
    public static String withoutWords(String cell) {
        boolean digits = false;
        boolean words = false;
        for (int i = 0; i < cell.length(); i++) {
            boolean digit = Character.isDigit(cell.charAt(i));
            digits |= digit;
            words |= !digit && "+-., ".indexOf(cell.charAt(i)) < 0;
        }
        Quantity written = digits && words ? Quantity.of(cell) : null;
        return written == null ? cell : written.number();
    }

    /** Whether the number is one like 1.234 or 1,234. */
    public static boolean isAmbiguous(String text) {
        return AMBIGUOUS.matcher(tidy(text)).matches();
    }

    /** Whether the cells are measurements: mostly numbers, or numbers and a few words for "missing". */
    public static boolean areNumbers(Collection<String> cells) {
        long numbers = cells.stream().filter(NumberText::isNumber).count();
        return numbers > 0
                && (2 * numbers >= cells.size()
                        || cells.stream()
                                        .filter(cell -> !isNumber(cell))
                                        .distinct()
                                        .count()
                                <= 2);
    }

    /** What the cells that are not ambiguous show about those that are. */
    public static DecimalMark markOf(Collection<String> cells) {
        boolean point = false;
        boolean comma = false;
        for (String cell : cells) {
            String tidy = tidy(withoutWords(cell));
            Matcher parts = WRITTEN.matcher(tidy);
            if (isWritten(parts) && !AMBIGUOUS.matcher(tidy).matches()) {
                boolean grouped = !isPlain(tidy.replace(',', '.'));
                point |= grouped
                        ? ".".equals(parts.group("mark")) || ",".equals(parts.group("group"))
                        : tidy.contains(".");
                comma |= grouped
                        ? ",".equals(parts.group("mark")) || ".".equals(parts.group("group"))
                        : tidy.contains(",");
            }
        }
        if (point) {
            return comma ? DecimalMark.EITHER : DecimalMark.POINT;
        }
        return comma ? DecimalMark.COMMA : DecimalMark.UNKNOWN;
    }

    /** The text with one kind of space, minus and apostrophe, ASCII for wide forms, and nothing around it. */
    static String tidy(String text) {
        if (text.length() > LONGEST) {
            return text.strip().length() > LONGEST ? "" : tidy(text.strip());
        }
        StringBuilder tidy = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (Character.isSpaceChar(c)) {
                tidy.append(' ');
            } else if (c == '−' || c == '–') {
                tidy.append('-');
            } else if (c == '’' || c == '′') {
                tidy.append('\'');
            } else if (c >= '！' && c <= '～') {
                tidy.append((char) (c - '！' + '!'));
            } else if (Character.isDigit(c)) {
                tidy.append(Character.digit(c, 10));
            } else if (Character.getType(c) != Character.FORMAT) {
                tidy.append(c);
            }
        }
        String bare = tidy.toString().strip();
        // Ledgers and some instruments write the minus last.
        return bare.endsWith("-") ? "-" + bare.substring(0, bare.length() - 1) : bare;
    }

    private static boolean isWritten(Matcher parts) {
        if (!parts.matches()) {
            return false;
        }
        String mark = parts.group("mark");
        if (mark == null) {
            return !parts.group("whole").isEmpty();
        }
        return !mark.equals(parts.group("group"))
                && !(parts.group("whole").isEmpty() && parts.group("fraction").isEmpty());
    }

    /** Whether the text is digits with at most a sign, a decimal point and an exponent. */
    public static boolean isPlain(String text) {
        int start = afterSign(text, 0);
        int end = afterDigits(text, start);
        int digits = end - start;
        if (end < text.length() && text.charAt(end) == '.') {
            start = end + 1;
            end = afterDigits(text, start);
            digits += end - start;
        }
        if (digits > 0 && end < text.length() && (text.charAt(end) == 'e' || text.charAt(end) == 'E')) {
            start = afterSign(text, end + 1);
            end = afterDigits(text, start);
            digits = end - start;
        }
        return digits > 0 && end == text.length() && end <= LONGEST;
    }

    private static int afterSign(String text, int at) {
        return at < text.length() && (text.charAt(at) == '-' || text.charAt(at) == '+') ? at + 1 : at;
    }

    private static int afterDigits(String text, int from) {
        int at = from;
        while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
            at++;
        }
        return at;
    }
}
