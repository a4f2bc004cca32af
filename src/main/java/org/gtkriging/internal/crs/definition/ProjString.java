package org.gtkriging.internal.crs.definition;

import static org.gtkriging.internal.crs.definition.Parameter.AZIMUTH;
import static org.gtkriging.internal.crs.definition.Parameter.FIRST_PARALLEL;
import static org.gtkriging.internal.crs.definition.Parameter.GRID_ANGLE;
import static org.gtkriging.internal.crs.definition.Parameter.LATITUDE;
import static org.gtkriging.internal.crs.definition.Parameter.LONGITUDE;
import static org.gtkriging.internal.crs.definition.Parameter.SCALE;
import static org.gtkriging.internal.crs.definition.Parameter.SECOND_PARALLEL;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.text.Excerpt;

/**
 * Translates a PROJ string, such as {@code +proj=utm +zone=33 +datum=WGS84}, to well-known text 1. Each of its terms
 * is taken as it is understood, and one that is left over refuses the string, since it may move the map.
 */
public final class ProjString {
    private static final Pattern START = Pattern.compile("(?s)\\s*(\\+\\w.*\\+|\\+)?proj ?=.*");
    private static final Pattern SEXAGESIMAL =
            Pattern.compile("(?i)([-+]?)(\\d+\\.?\\d*)(?:d(?:(\\d+\\.?\\d*)')?(?:(\\d+\\.?\\d*)\")?)?([nsew]?)");

    /** These do not move a point on the map. */
    private static final Set<String> IDLE =
            Set.of("no_defs", "wktext", "type", "over", "geoidgrids", "geoid_crs", "approx");

    private static final Map<String, String> UTM_DATUMS =
            Map.of("D_WGS_1984", "WGS_1984", "D_North_American_1983", "NAD_1983", "D_North_American_1927", "NAD_1927");

    private static final double WGS84_MAJOR = 6_378_137;
    private static final String UNKNOWN = "unknown";

    private final Map<String, String> terms = new LinkedHashMap<>();
    private final Set<String> taken = new HashSet<>(IDLE);
    private final Map<Parameter, Double> values = new EnumMap<>(Parameter.class);

    private ProjString(String text) {
        for (String term : text.strip().replaceAll(" ?= ?", "=").split("\\s+", -1)) {
            String[] parts = term.replaceFirst("^\\+", "").split("=", 2);
            terms.putIfAbsent(parts[0], parts.length == 1 ? "" : parts[1]);
        }
    }

    public static boolean matches(String text) {
        return START.matcher(text).matches();
    }

    public static Wkt translate(String text) {
        ProjString string = new ProjString(text);
        Wkt crs = string.withHeights(string.horizontal());
        for (String key : string.terms.keySet()) {
            string.require(string.taken.contains(key), key);
        }
        return crs;
    }

    private Wkt horizontal() {
        String name = take("proj", "");
        Geographic earth = earth(name.equals("webmerc"));
        Wkt base = earth.wkt(Geographic.DEGREE);
        String axes = take("axis", "enu");
        boolean usualAxes = axes.matches("enu|neu");
        if (name.matches("longlat|latlong|lonlat|latlon")) {
            require(usualAxes, "axis");
            take("units", "");
            return base;
        }
        double metres = has("to_meter") ? number("to_meter") : LengthUnit.metres(take("units", "m"));
        require(metres > 0, has("to_meter") ? "to_meter" : "units");
        take("units", "");
        if (name.equals("utm")) {
            require(usualAxes, "axis");
            return utm(earth, metres);
        }
        Projection method = method(name.replace("webmerc", "merc"), axes);
        boolean turned = method == Projection.KROVAK && axes.equals("swu");
        require(usualAxes || turned || method == Projection.SOUTH_ORIENTATED, "axis");
        if (isWebMercator(method, earth, metres)) {
            return Wkt.of("PROJCS", "WGS 84 / Pseudo-Mercator").withCode(3857);
        }
        Wkt crs = method.crs(UNKNOWN, base, values, metres);
        // Without axes, GDAL takes Krovak's to point south and west.
        return turned
                ? crs.with(Wkt.of("AXIS", "Southing", "SOUTH")).with(Wkt.of("AXIS", "Westing", "WEST"))
                : method != Projection.KROVAK
                        ? crs
                        : crs.with(Wkt.of("AXIS", "Easting", "EAST")).with(Wkt.of("AXIS", "Northing", "NORTH"));
    }

    /** Named as in a .prj file where the zone has a code, which is then found. */
    private Wkt utm(Geographic earth, double metres) {
        require(take("zone", "").matches("0?[1-9]|[1-5]\\d|60"), "zone");
        int zone = (int) number("zone");
        boolean south = has("south");
        take("south", "");
        String datum = metres == 1 && earth.meridian() == 0 ? UTM_DATUMS.get(earth.datum()) : null;
        String name = (datum == null ? "UTM zone " : datum + "_UTM_Zone_") + zone + (south ? "S" : "N");
        return Projection.TRANSVERSE_MERCATOR.crs(
                name, earth.wkt(Geographic.DEGREE), Parameter.utm(zone, south), metres);
    }

    private boolean isWebMercator(Projection method, Geographic earth, double metres) {
        return (method == Projection.MERCATOR_A || method == Projection.MERCATOR_B)
                && earth.major() == WGS84_MAJOR
                && earth.inverseFlattening() == 0
                && earth.meridian() == 0
                && earth.toWgs84().stream().allMatch(number -> number == 0)
                && metres == 1
                && values.keySet().stream().allMatch(this::isUsual);
    }

    /** Reads the parameters, which tell PROJ's variants of a projection apart. */
    private Projection method(String name, String axes) {
        Projection usual = Projection.byProjName(name);
        if (usual == null) {
            throw refusal("proj");
        }
        Map<Parameter, String> keys = new EnumMap<>(Parameter.class);
        for (String key : terms.keySet()) {
            Parameter parameter = Parameter.byProjKey(key);
            if (parameter != null && isKeyOf(name, key)) {
                require(keys.put(parameter, key) == null, key);
                values.put(parameter, parameter == SCALE || parameter.isLength() ? number(key) : angle(key));
            }
        }
        Projection method = switch (name) {
            case "tmerc", "etmerc" -> axes.equals("wsu") ? southOrientated() : usual;
            case "merc" -> isUsual(FIRST_PARALLEL) ? usual : Projection.MERCATOR_B;
            case "lcc" -> lambert();
            case "stere" -> stereographic();
            case "omerc" -> obliqueMercator();
            case "somerc" -> with(usual, Map.of(AZIMUTH, 90.0, GRID_ANGLE, 90.0));
            case "nzmg" ->
                with(
                        usual,
                        Map.of(
                                LATITUDE,
                                -41.0,
                                LONGITUDE,
                                173.0,
                                Parameter.EASTING,
                                2_510_000.0,
                                Parameter.NORTHING,
                                6_023_150.0));
            case "krovak" -> krovak();
            default -> usual;
        };
        keys.forEach((parameter, key) -> require(method.takes(parameter) || isUsual(parameter), key));
        return method;
    }

    /** Of two keys with one meaning, a projection reads only its own. */
    private static boolean isKeyOf(String name, String key) {
        return switch (key) {
            case "lonc" -> name.equals("omerc");
            case "lon_0" -> !name.equals("omerc");
            case "lat_ts" -> name.matches("merc|stere|eqc");
            case "lat_1" -> name.matches("lcc|aea|eqdc");
            default -> true;
        };
    }

    private boolean isUsual(Parameter parameter) {
        double usual = parameter == SCALE ? 1 : 0;
        return values.getOrDefault(parameter, usual) == usual;
    }

    private Projection with(Projection method, Map<Parameter, Double> fixed) {
        values.putAll(fixed);
        return method;
    }

    /** Programs differ on whether a false origin is added before the axes are turned. */
    private Projection southOrientated() {
        require(isUsual(Parameter.EASTING) && isUsual(Parameter.NORTHING), "axis");
        return Projection.SOUTH_ORIENTATED;
    }

    private Projection lambert() {
        double first = values.getOrDefault(FIRST_PARALLEL, 0.0);
        if (!values.containsKey(SECOND_PARALLEL)) {
            values.put(SECOND_PARALLEL, first);
            values.putIfAbsent(LATITUDE, first);
        }
        if (first != values.getOrDefault(SECOND_PARALLEL, 0.0) || first != values.getOrDefault(LATITUDE, 0.0)) {
            return Projection.LAMBERT_2SP;
        }
        values.remove(FIRST_PARALLEL);
        values.remove(SECOND_PARALLEL);
        return Projection.LAMBERT_1SP;
    }

    private Projection stereographic() {
        double latitude = values.getOrDefault(LATITUDE, 0.0);
        if (Math.abs(latitude) != 90) {
            return Projection.STEREOGRAPHIC;
        }
        double parallel = Math.abs(values.getOrDefault(FIRST_PARALLEL, 90.0));
        if (parallel == 90) {
            values.remove(FIRST_PARALLEL);
            return Projection.POLAR_A;
        }
        require(parallel > 0, "lat_ts");
        values.remove(LATITUDE);
        return with(Projection.POLAR_B, Map.of(FIRST_PARALLEL, Math.copySign(parallel, latitude)));
    }

    private Projection obliqueMercator() {
        require(has("alpha"), "proj");
        taken.addAll(List.of("no_uoff", "no_off"));
        return has("no_uoff") || has("no_off") ? Projection.OBLIQUE_MERCATOR_A : Projection.OBLIQUE_MERCATOR_B;
    }

    /** PROJ fixes the cone and the ellipsoid, whatever the string says, and counts the origin from its own meridian. */
    private Projection krovak() {
        require(take("ellps", "").equals("bessel"), "ellps");
        require(has("lon_0") || !has("pm"), "pm");
        require(isUsual(Parameter.EASTING) && isUsual(Parameter.NORTHING), "x_0");
        Map.of(LATITUDE, 49.5, LONGITUDE, 24 + 50 / 60.0, SCALE, 0.9999).forEach(values::putIfAbsent);
        return with(Projection.KROVAK, Map.of(AZIMUTH, 30.2881397527778, FIRST_PARALLEL, 78.5));
    }

    private Geographic earth(boolean sphere) {
        boolean shaped = Stream.of("ellps", "a", "R").anyMatch(this::has);
        List<String> datum = ProjNames.datum(take("datum", shaped ? "" : "WGS84"));
        require(!datum.isEmpty() || !has("datum"), "datum");
        List<String> own = ProjNames.ellipsoid(datum.isEmpty() ? "" : datum.get(0));
        List<String> ellipsoid = has("ellps") ? ProjNames.ellipsoid(take("ellps", "")) : own;
        require(!ellipsoid.isEmpty() || !has("ellps"), "ellps");
        // With a datum, PROJ's versions differ on which ellipsoid counts.
        require(datum.isEmpty() || !(has("a") || has("R")), "datum");
        require(datum.isEmpty() || own.get(0).equals(ellipsoid.get(0)), "ellps");
        double major = has("R") ? number("R") : has("a") ? number("a") : Double.parseDouble(ellipsoid.get(0));
        require(major > 0, has("R") ? "R" : "a");
        double inverse =
                has("R") ? 0 : inverseFlattening(major, ellipsoid.isEmpty() ? 0 : Double.parseDouble(ellipsoid.get(1)));
        List<Double> shift = shift();
        String grids = take("nadgrids", "@null");
        // A correction grid is not at hand, so its datum is one with a name and no known shift.
        String name = !datum.isEmpty() ? datum.get(1) : grids.equals("@null") ? UNKNOWN : grids;
        String prefix = datum.isEmpty() ? "" : "D_";
        return new Geographic(
                UNKNOWN, prefix + name, major, sphere || Double.isInfinite(inverse) ? 0 : inverse, shift, meridian());
    }

    private double inverseFlattening(double major, double otherwise) {
        if (has("rf")) {
            return number("rf");
        }
        if (has("f")) {
            return 1 / number("f");
        }
        if (has("es")) {
            return 1 / (1 - Math.sqrt(1 - number("es")));
        }
        return has("b") ? major / (major - number("b")) : otherwise;
    }

    private List<Double> shift() {
        if (!has("towgs84")) {
            return List.of();
        }
        List<Double> numbers = Arrays.stream(take("towgs84", "").split(","))
                .map(word -> parse(word, "towgs84"))
                .toList();
        require(numbers.size() == 3 || numbers.size() == 7, "towgs84");
        return numbers;
    }

    private double meridian() {
        List<String> named = ProjNames.meridian(take("pm", "greenwich"));
        return named.isEmpty() ? angle("pm") : Double.parseDouble(named.get(0));
    }

    private Wkt withHeights(Wkt horizontal) {
        if (!has("vunits") && !has("vto_meter")) {
            return horizontal;
        }
        double metres = has("vunits") ? LengthUnit.metres(take("vunits", "")) : number("vto_meter");
        require(metres > 0, has("vunits") ? "vunits" : "vto_meter");
        return Wkt.of("COMPD_CS", horizontal.name(), horizontal, Wkt.of("VERT_CS", UNKNOWN, LengthUnit.wkt(metres)));
    }

    /** In degrees, from decimals or from such as {@code 17d40'W}. */
    private double angle(String key) {
        Matcher parts = SEXAGESIMAL.matcher(take(key, ""));
        if (!parts.matches()) {
            return number(key);
        }
        double degrees = 0;
        for (int part = 0; part < 3; part++) {
            degrees += Double.parseDouble(Objects.requireNonNullElse(parts.group(part + 2), "0")) / Math.pow(60, part);
        }
        return parts.group(1).equals("-") || parts.group(5).matches("(?i)[sw]") ? -degrees : degrees;
    }

    private double number(String key) {
        return parse(take(key, ""), key);
    }

    private double parse(String word, String key) {
        require(word.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d\\d?)?"), key);
        return Double.parseDouble(word);
    }

    private boolean has(String key) {
        return terms.containsKey(key);
    }

    private String take(String key, String otherwise) {
        taken.add(key);
        return terms.getOrDefault(key, otherwise);
    }

    private void require(boolean condition, String key) {
        if (!condition) {
            throw refusal(key);
        }
    }

    private Refusal refusal(String key) {
        String value = terms.getOrDefault(key, "");
        return has(key)
                ? new Refusal("invalid-crs.proj-term", Excerpt.of("+" + key + (value.isEmpty() ? "" : "=" + value)))
                : new Refusal("invalid-crs.proj-lacks", "+" + key);
    }
}
