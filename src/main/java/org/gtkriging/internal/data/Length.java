package org.gtkriging.internal.data;

import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gtkriging.internal.diagnostic.Refusal;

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

    /** A bare number is in the unit of whatever it is used for. */
    public enum Unit {
        BARE,
        METRES,
        DEGREES
    }

    /** Reads the text given for {@code what}, which a refusal names: a setting's name, or a part of a message. */
    public static Length parse(String text, Object what) {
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
        throw new Refusal("invalid-setting.no-distance", text, what);
    }

    /** The distance in the unit that the engine measures in, which is {@code measured}. */
    public double in(Unit measured, Object what) {
        if (unit == Unit.BARE || unit == measured) {
            return value;
        }
        throw switch (measured) {
            case BARE -> new Refusal("invalid-setting.unit-without-crs", what);
            case METRES -> new Refusal("invalid-setting.degrees-for-metres", what);
            case DEGREES -> new Refusal("invalid-setting.length-for-degrees", what);
        };
    }
}
