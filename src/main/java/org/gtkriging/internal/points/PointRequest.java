package org.gtkriging.internal.points;

import java.util.List;
import org.gtkriging.internal.diagnostic.SettingName;
import org.jspecify.annotations.Nullable;

/**
 * Which attributes hold the value, the coordinates and the rest. They are named in any letter case.
 *
 * @param value an attribute or {@code @z}; null for the only candidate
 * @param coords attributes or {@code @xyz}; empty for the geometry, or else the columns whose names fit
 * @param crs the code of a CRS in place of the features' own, or {@code none}
 * @param ignoreValue a value that means "not measured"
 * @param errorVariance a number or an attribute
 * @param drifts attributes
 * @param valueSetting what messages call the setting that names the value
 * @param belowLimit what a value below a detection limit counts as
 * @param outlines whether the outlines of polygons are read as lines
 */
public record PointRequest(
        @Nullable String value,
        List<String> coords,
        @Nullable String crs,
        @Nullable Double ignoreValue,
        @Nullable String errorVariance,
        List<String> drifts,
        SettingName valueSetting,
        String belowLimit,
        boolean outlines) {

    /** A request whose value is named by the setting {@code value}. */
    public PointRequest(
            @Nullable String value,
            List<String> coords,
            @Nullable String crs,
            @Nullable Double ignoreValue,
            @Nullable String errorVariance,
            List<String> drifts) {
        this(value, coords, crs, ignoreValue, errorVariance, drifts, SettingName.of("value"), "half", false);
    }

    /** A request for one attribute and nothing else. */
    public static PointRequest of(@Nullable String value) {
        return new PointRequest(value, List.of(), null, null, null, List.of());
    }

    /** The same request, which also reads the outlines of polygons. */
    public PointRequest withOutlines() {
        return new PointRequest(value, coords, crs, ignoreValue, errorVariance, drifts, valueSetting, belowLimit, true);
    }

    /** Whether the number is the ignored value, or that value after a trip through single precision. */
    boolean ignores(double number) {
        return ignoreValue != null
                && (number == ignoreValue
                        || (number == (float) number && (float) number == ignoreValue.floatValue())
                        || (Math.abs(ignoreValue) > 1e30 && Math.abs(number / ignoreValue - 1) < 1e-5));
    }

    /** Whether the number stands for "not measured", because the user says so or by custom. */
    boolean isMissing(double number) {
        return ignores(number) || MissingCodes.isFill(number);
    }
}
