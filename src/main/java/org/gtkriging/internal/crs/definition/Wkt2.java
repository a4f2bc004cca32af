package org.gtkriging.internal.crs.definition;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Translates the horizontal CRS of well-known text 2 (ISO 19162, of 2015 or 2019) to version 1. */
public final class Wkt2 {
    private static final String[] GEOGRAPHIC = {"BASEGEOGCRS", "BASEGEODCRS"};
    private static final String[] ANGLE = {"ANGLEUNIT", "UNIT"};
    private static final String[] LENGTH = {"LENGTHUNIT", "UNIT"};
    private static final List<String> SHIFT = List.of(
            "X-axis translation",
            "Y-axis translation",
            "Z-axis translation",
            "X-axis rotation",
            "Y-axis rotation",
            "Z-axis rotation");

    private Wkt2() {}

    /** The horizontal CRS of a whole text. It stays as it is if it is of version 1, or has no equal there. */
    public static Wkt horizontal(Wkt whole) {
        Wkt crs = whole.horizontal();
        Wkt translated = null;
        if (crs.keyword().matches("PROJ(ECTED)?CRS")) {
            translated = projected(crs, shift(whole));
        } else if (crs.keyword().matches("GEO(G|D|GRAPHIC|DETIC)CRS")
                && child(crs, "CS").name().equalsIgnoreCase("ellipsoidal")) {
            translated = geographic(crs, shift(whole));
        }
        return translated == null ? crs : translated;
    }

    private static @Nullable Wkt geographic(Wkt crs, List<Double> shift) {
        Wkt datum = child(crs, "DATUM", "ENSEMBLE", "TRF", "GEODETICDATUM");
        Wkt ellipsoid = datum.any("ELLIPSOID", "SPHEROID");
        if (ellipsoid == null) {
            return null;
        }
        Wkt meridian = child(crs, "PRIMEM", "PRIMEMERIDIAN");
        double radians = size(child(crs, "AXIS"), ANGLE, size(crs, ANGLE, size(meridian, ANGLE, Geographic.DEGREE)));
        double longitude = meridian.words().isEmpty()
                ? 0
                : meridian.number(1) * Geographic.degrees(size(meridian, ANGLE, radians));
        double major = ellipsoid.number(1) * size(ellipsoid, LENGTH, 1);
        return new Geographic(
                        crs.name(),
                        datum.name().replaceFirst(" ensemble$", ""),
                        major,
                        ellipsoid.number(2),
                        shift,
                        longitude)
                .wkt(radians)
                .withCode(crs.code("EPSG"));
    }

    private static @Nullable Wkt projected(Wkt crs, List<Double> shift) {
        Wkt base = geographic(child(crs, GEOGRAPHIC), shift);
        Wkt conversion = child(crs, "CONVERSION");
        Projection method =
                Projection.byEpsgName(child(conversion, "METHOD", "PROJECTION").name());
        if (base == null || method == null) {
            return null;
        }
        double metres = size(child(crs, "AXIS"), LENGTH, size(crs, LENGTH, 1));
        double radians = child(base, "UNIT").number(1);
        Map<Parameter, Double> values = new EnumMap<>(Parameter.class);
        for (Wkt given : conversion.all("PARAMETER")) {
            Parameter parameter = Parameter.byEpsgName(given.name());
            if (parameter == null || (!method.takes(parameter) && given.number(1) != 0)) {
                return null;
            }
            double unit = parameter == Parameter.SCALE
                    ? size(given, new String[] {"SCALEUNIT", "UNIT"}, 1)
                    : parameter.isLength()
                            ? size(given, LENGTH, metres)
                            : Geographic.degrees(size(given, ANGLE, radians));
            values.put(parameter, given.number(1) * unit);
        }
        Wkt projected = method.crs(crs.name(), base, values, metres);
        for (Wkt axis : crs.all("AXIS").stream().limit(2).toList()) {
            // Polar axes all run south or north, along meridians.
            if (axis.find("MERIDIAN") == null) {
                projected =
                        projected.with(Wkt.of("AXIS", axis.name(), axis.word(1).toUpperCase(Locale.ROOT)));
            }
        }
        return projected.withCode(crs.code("EPSG"));
    }

    /** The Helmert transformation to WGS 84 that the horizontal CRS is bound to; none if it has another kind. */
    private static List<Double> shift(Wkt whole) {
        Wkt bound = whole.keyword().equals("BOUNDCRS") ? whole : child(whole, "BOUNDCRS");
        Wkt shift = child(bound, "ABRIDGEDTRANSFORMATION");
        String method = child(shift, "METHOD").name().toLowerCase(Locale.ROOT);
        boolean toWgs84 = child(bound, "TARGETCRS").children().stream()
                .anyMatch(crs -> crs.name().matches("WGS.?(19)?84"));
        if (!toWgs84 || !method.matches("(geocentric translation|position vector|coordinate frame).*")) {
            return List.of();
        }
        List<Double> numbers = new ArrayList<>();
        for (String name : SHIFT) {
            boolean reversed = name.endsWith("rotation") && method.startsWith("coordinate frame");
            numbers.add(shift.parameter(name, 0) * (reversed ? -1 : 1));
        }
        numbers.add((shift.parameter("Scale difference", 1) - 1) * 1e6);
        return numbers;
    }

    /** An empty node if there is none. */
    private static Wkt child(Wkt node, String... keywords) {
        return Objects.requireNonNullElse(node.any(keywords), new Wkt("", List.of(), List.of()));
    }

    private static double size(Wkt node, String[] units, double otherwise) {
        Wkt unit = node.any(units);
        return unit == null ? otherwise : unit.number(1);
    }
}
