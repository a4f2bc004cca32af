package org.gtkriging.geo;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What to read from features. Attributes are named in any letter case.
 *
 * @param value an attribute or {@code @z}; null for the only candidate
 * @param coords attributes or {@code @xyz}; empty for the geometry, or else the columns whose names fit
 * @param crs the code of a CRS in place of the features' own, or {@code none}
 * @param ignoreValue a value that means "not measured"
 * @param errorVariance a number or an attribute
 * @param drifts attributes
 */
public record SurveyRequest(
        @Nullable String value,
        List<String> coords,
        @Nullable String crs,
        @Nullable Double ignoreValue,
        @Nullable String errorVariance,
        List<String> drifts) {
    /** A request for one attribute and nothing else. */
    public static SurveyRequest of(@Nullable String value) {
        return new SurveyRequest(value, List.of(), null, null, null, List.of());
    }

    /** Whether the number is the ignored value, or that value after a trip through single precision. */
    boolean ignores(double number) {
        return ignoreValue != null
                && (number == ignoreValue
                        || (number == (float) number && (float) number == ignoreValue.floatValue())
                        || (Math.abs(ignoreValue) > 1e30 && Math.abs(number / ignoreValue - 1) < 1e-5));
    }
}
