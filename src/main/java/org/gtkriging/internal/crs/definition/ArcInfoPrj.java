package org.gtkriging.internal.crs.definition;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.text.Excerpt;

/**
 * Translates the .prj file of ArcInfo, which ArcGIS still writes beside an ASCII grid, to a PROJ string. It has lines
 * of a keyword and a word, and after "Parameters" a number or an angle on each line.
 */
public final class ArcInfoPrj {
    /** PROJ's name of each projection, and its keys for the parameters in their order. */
    private static final Map<String, String> PROJECTIONS = Map.of(
            "GEOGRAPHIC", "longlat",
            "UTM", "utm",
            "TRANSVERSE", "tmerc k lon_0 lat_0 x_0 y_0",
            "ALBERS", "aea lat_1 lat_2 lon_0 lat_0 x_0 y_0",
            "LAMBERT", "lcc lat_1 lat_2 lon_0 lat_0 x_0 y_0");

    private static final Map<String, String> SPHEROIDS = Map.of(
            "WGS84", "WGS84",
            "GRS80", "GRS80",
            "GRS1980", "GRS80",
            "CLARKE1866", "clrk66",
            "INTERNATIONAL1909", "intl",
            "BESSEL", "bessel",
            "AIRY", "airy",
            "KRASOVSKY", "krass");

    /** Its foot is the US survey foot. */
    private static final Map<String, String> UNITS = Map.of("METERS", "m", "FEET", "us-ft", "DD", "m");

    private final Map<String, String> entries = new HashMap<>();
    private final List<Double> parameters = new ArrayList<>();

    private ArcInfoPrj(String text) {
        for (String line : text.toUpperCase(Locale.ROOT).lines().toList()) {
            String[] words = line.replaceFirst("/\\*.*", "").strip().split("\\s+", -1);
            if (words[0].matches("[A-Z]+")) {
                entries.put(words[0], words.length > 1 ? words[1] : "");
            } else if (!words[0].isEmpty()) {
                parameters.add(number(words));
            }
        }
    }

    public static boolean matches(String text) {
        return text.matches("(?is)\\s*projection[ \\t]+\\w.*");
    }

    public static String translate(String text) {
        return new ArcInfoPrj(text).projString();
    }

    private String projString() {
        String[] keys = lookUp(PROJECTIONS, "PROJECTION").split(" ", -1);
        if (parameters.size() != keys.length - 1) {
            throw refusal("PARAMETERS");
        }
        List<String> terms = new ArrayList<>(List.of("+proj=" + keys[0], "+units=" + lookUp(UNITS, "UNITS")));
        for (int i = 1; i < keys.length; i++) {
            terms.add("+" + keys[i] + "=" + parameters.get(i - 1));
        }
        String datum = entry("DATUM");
        terms.add(datum.matches("WGS84|NAD83|NAD27") ? "+datum=" + datum : "+ellps=" + lookUp(SPHEROIDS, "SPHEROID"));
        boolean southern = keys[0].equals("utm") && entry("YSHIFT").matches("10000000(\\.0*)?");
        if (keys[0].equals("utm")) {
            terms.add("+zone=" + entry("ZONE").replace("-", "")
                    + (southern || entry("ZONE").startsWith("-") ? " +south" : ""));
        }
        for (String shift : southern ? List.of("XSHIFT") : List.of("XSHIFT", "YSHIFT")) {
            if (!entry(shift).matches("0*\\.?0*")) {
                throw refusal(shift);
            }
        }
        if (entry("ZUNITS").matches("METERS|FEET")) {
            terms.add("+vunits=" + lookUp(UNITS, "ZUNITS"));
        }
        return String.join(" ", terms);
    }

    /** One number, or degrees, minutes and seconds. */
    private double number(String[] words) {
        double sum = 0;
        for (int i = 0; i < words.length; i++) {
            if (i > 2 || !words[i].matches("-?(\\d+\\.?\\d*|\\.\\d+)")) {
                throw refusal("PARAMETERS");
            }
            sum += Math.abs(Double.parseDouble(words[i])) / Math.pow(60, i);
        }
        return words[0].startsWith("-") ? -sum : sum;
    }

    private String entry(String keyword) {
        return entries.getOrDefault(keyword, "");
    }

    private String lookUp(Map<String, String> known, String keyword) {
        String found = known.get(entry(keyword));
        if (found == null) {
            throw refusal(keyword);
        }
        return found;
    }

    private Refusal refusal(String keyword) {
        return new Refusal("invalid-crs.arcinfo", Excerpt.of((keyword + " " + entry(keyword)).strip()));
    }
}
