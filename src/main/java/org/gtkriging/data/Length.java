package org.gtkriging.data;

import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A distance as a user typed it, such as {@code 250}, {@code 2km} or {@code 0.001deg}.
 *
 * @param value in metres if a unit of length was given, and otherwise the number itself
 */
public record Length(double value, Unit unit) {
    private static final Pattern TEXT =
            Pattern.compile("([-+]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:e[-+]?\\d++)?)\\s*+([a-z°-]*+)");
    private static final Map<String, Double> METRES_IN = Map.of(
            "m", 1.0, "km", 1000.0, "cm", 0.01, "mm", 0.001, "ft", 0.3048, "us-ft", 1200.0 / 3937, "mi", 1609.344);

    /** What the number counts. */
    public enum Unit {
        BARE,
        METRES,
        DEGREES
    }

    /** Reads the text given for {@code what}, which a refusal names. */
    public static Length parse(String text, String what) {
        Matcher parts = TEXT.matcher(text.strip().toLowerCase(Locale.ROOT));
        if (parts.matches() && Double.isFinite(Double.parseDouble(parts.group(1)))) {
            double number = Double.parseDouble(parts.group(1));
            String unit = parts.group(2);
            Double metres = METRES_IN.get(unit);
            if (metres != null) {
                return new Length(number * metres, Unit.METRES);
            }
            if (unit.isEmpty() || unit.equals("deg") || unit.equals("°")) {
                return new Length(number, unit.isEmpty() ? Unit.BARE : Unit.DEGREES);
            }
        }
        throw new Refusal("Cannot read '" + text + "' as a distance for " + what
                + ". Write a number with a decimal point, and if you like a unit: m, km, cm, mm, ft, us-ft or mi.");
    }

    /** The distance in the unit that the engine measures in, which is {@code measured}. */
    public double in(Unit measured, String what) {
        if (unit == Unit.BARE || unit == measured) {
            return value;
        }
        throw new Refusal(
                switch (measured) {
                    case BARE ->
                        "The points have no CRS, so " + what + " cannot have a unit. Give a bare number in"
                                + " the coordinates' own unit, or name their CRS with --input-crs.";
                    case METRES ->
                        "Distances are in metres here, so " + what + " cannot be in degrees. Give a"
                                + " length such as 500 or 2km.";
                    case DEGREES ->
                        "Planar distances on longitude/latitude are in degrees, so " + what
                                + " cannot be a length. Give degrees, or leave out --distance planar.";
                });
    }
}
