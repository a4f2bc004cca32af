package org.gtkriging.internal.column;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** How the degrees, minutes and seconds of an angle are packed into one number. */
public enum Packing {
    NONE("", "(?!)", 0, 0),
    /** As on calculators and total stations. */
    DOTTED_SECONDS("DD.MMSS", "[dg]{1,3}[.,]mm?[.,]?s+", 0, 2),
    DOTTED_MINUTES("DD.MMmm", "[dg]{1,3}[.,]mm+", 0, 1),
    SECONDS("DDMMSS.ss", "[dg]{1,3}mmss+", 4, 2),
    /** As in NMEA. */
    MINUTES("DDMM.mm", "[dg]{1,3}mm+|nmea", 2, 1);

    private static final Pattern NUMBER = Pattern.compile("(\\D*+)(\\d++)(?:[.,](\\d*+))?(\\D*+)");

    private final String label;
    private final Pattern name;
    /** Digits before the decimal mark that are not degrees. */
    private final int packedDigits;

    /** Of minutes and seconds, how many there are. */
    private final int parts;

    Packing(String label, String name, int packedDigits, int parts) {
        this.label = label;
        this.name = Pattern.compile("(?<![a-z])(" + name + ")(?![a-z])");
        this.packedDigits = packedDigits;
        this.parts = parts;
    }

    /** The packing that a heading spells out. */
    public static Packing named(String heading) {
        String lower = heading.toLowerCase(Locale.ROOT);
        for (Packing packing : values()) {
            if (packing.name.matcher(lower).find()) {
                return packing;
            }
        }
        return NONE;
    }

    /** The digits before the decimal mark, if the text is one number with or without letters; otherwise 0. */
    public static int wholeDigits(String text) {
        Matcher number = NUMBER.matcher(text);
        return number.matches() ? number.group(2).length() : 0;
    }

    /** The text with colons between the parts, such as 36:12.6068N for 3612.6068N. Other text stays as it is. */
    public String unpack(String text) {
        Matcher number = NUMBER.matcher(text);
        if (this == NONE || !number.matches()) {
            return text;
        }
        String whole = "0".repeat(Math.max(0, packedDigits + 1 - number.group(2).length())) + number.group(2);
        String digits = whole + (number.group(3) == null ? "" : number.group(3)) + "00000";
        int at = whole.length() - packedDigits;
        StringBuilder angle = new StringBuilder(number.group(1)).append(digits, 0, at);
        for (int part = 0; part < parts; part++, at += 2) {
            angle.append(':').append(digits, at, at + 2);
        }
        return angle.append('.')
                .append(digits.substring(at))
                .append(number.group(4))
                .toString();
    }

    /** Such as DD.MMSS. */
    public String label() {
        return label;
    }
}
