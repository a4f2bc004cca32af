package org.gtkriging.internal.table;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Longitudes and latitudes as people write them: {@code 50°05'12.3"N}, {@code W 14 25.5}, {@code -3:07:30}, {@code 36-12-36.4N}. */
public final class AngleText {
    private static final String PART = "(\\d{1,3}(?:\\.\\d++)?+)";
    private static final Pattern ANGLE =
            Pattern.compile("([-+NSEW]?) *+" + PART + "(?: *+[°º˚D:] *+|[-_](?=\\d)| ++|(?!\\d))(?:" + PART
                    + "(?: *+['´M:] *+|[-_](?=\\d)| ++|(?!\\d))(?:" + PART + " *+(?:\"|''|″|”|´´)?)?)? *+([NSEW]?)");

    private AngleText() {}

    /** Degrees east or north, or NaN if the text is no angle. */
    public static double parse(String text) {
        Matcher parts = matcher(text);
        if (!parts.matches() || (!parts.group(1).isEmpty() && !parts.group(5).isEmpty())) {
            return Double.NaN;
        }
        double degrees = Double.parseDouble(parts.group(2));
        for (int part = 3; part <= 4 && parts.group(part) != null; part++) {
            double sixtieths = Double.parseDouble(parts.group(part));
            if (sixtieths > 60 || parts.group(part - 1).contains(".")) {
                return Double.NaN;
            }
            degrees += sixtieths / (part == 3 ? 60 : 3600);
        }
        String side = parts.group(1) + parts.group(5);
        return side.equals("-") || side.equals("S") || side.equals("W") ? -degrees : degrees;
    }

    /** Whether the text is an angle, and could be neither a plain number nor a date or a range. */
    public static boolean isPlainlyAngle(String text) {
        return !NumberText.isNumber(text) && !Double.isNaN(parse(text)) && !text.matches("[\\d.,]+([-_][\\d.,]+)+");
    }

    /** 0 for an angle marked E or W, 1 for one marked N or S, and otherwise -1. */
    static int axis(String text) {
        Matcher parts = matcher(text);
        return switch (parts.matches() ? parts.group(1) + parts.group(5) : "") {
            case "E", "W" -> 0;
            case "N", "S" -> 1;
            default -> -1;
        };
    }

    private static Matcher matcher(String text) {
        // In 12d30m15s the last letter stands for seconds, not for south.
        String tidy = NumberText.tidy(text).replaceFirst("(m *[\\d.,]+ *)s", "$1\"");
        return ANGLE.matcher(tidy.toUpperCase(Locale.ROOT).replace(',', '.'));
    }
}
