package org.gtkriging.internal.crs.definition;

import java.util.Arrays;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The units of length that CRSs use, with EPSG's code and PROJ's abbreviation. */
public enum LengthUnit {
    METRE(9001, "m", "metre", 1),
    FOOT(9002, "ft", "foot", 0.3048),
    US_FOOT(9003, "us-ft", "US survey foot", 1200.0 / 3937),
    CLARKES_FOOT(9005, "", "Clarke's foot", 0.3047972654),
    FATHOM(9014, "fath", "fathom", 1.8288),
    NAUTICAL_MILE(9030, "kmi", "nautical mile", 1852),
    GERMAN_METRE(9031, "", "German legal metre", 1.0000135965),
    KILOMETRE(9036, "km", "kilometre", 1000),
    MILE(9093, "mi", "Statute mile", 1609.344),
    YARD(9096, "yd", "yard", 0.9144),
    CHAIN(9097, "ch", "chain", 20.1168),
    LINK(9098, "link", "link", 0.201168),
    CENTIMETRE(1033, "cm", "centimetre", 0.01),
    MILLIMETRE(1025, "mm", "millimetre", 0.001);

    private final int code;
    private final String abbreviation;
    private final String title;
    private final double metres;

    LengthUnit(int code, String abbreviation, String title, double metres) {
        this.code = code;
        this.abbreviation = abbreviation;
        this.title = title;
        this.metres = metres;
    }

    /** Metres in the unit of this code; NaN if it is unknown. */
    public static double metres(int code) {
        LengthUnit found = find(unit -> unit.code == code);
        return found == null ? Double.NaN : found.metres;
    }

    static double metres(String abbreviation) {
        LengthUnit found = find(unit -> !abbreviation.isEmpty() && unit.abbreviation.equals(abbreviation));
        return found == null ? Double.NaN : found.metres;
    }

    /** The code of the unit of this size; 0 if there is none. */
    public static int code(double metres) {
        LengthUnit found = find(unit -> same(unit.metres, metres));
        return found == null ? 0 : found.code;
    }

    /** Whether two sizes differ only by rounding. The two feet differ by 2e-6. */
    public static boolean same(double a, double b) {
        return Math.abs(a / b - 1) < 5e-7;
    }

    public static Wkt wkt(double metres) {
        LengthUnit found = find(unit -> same(unit.metres, metres));
        return found == null ? Wkt.of("UNIT", metres + " m", metres) : Wkt.of("UNIT", found.title, found.metres);
    }

    private static @Nullable LengthUnit find(Predicate<LengthUnit> wanted) {
        return Arrays.stream(values()).filter(wanted).findFirst().orElse(null);
    }
}
