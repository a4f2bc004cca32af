package org.gtkriging.process;

import static org.gtkriging.internal.settings.SettingTable.AT;
import static org.gtkriging.internal.settings.SettingTable.BOUNDARY;
import static org.gtkriging.internal.settings.SettingTable.BREAKLINES;
import static org.gtkriging.internal.settings.SettingTable.CRS;
import static org.gtkriging.internal.settings.SettingTable.DRIFT;
import static org.gtkriging.internal.settings.SettingTable.EXTENT;
import static org.gtkriging.internal.settings.SettingTable.FAULTS;
import static org.gtkriging.internal.settings.SettingTable.IDW;
import static org.gtkriging.internal.settings.SettingTable.LIKE;
import static org.gtkriging.internal.settings.SettingTable.MASK;
import static org.gtkriging.internal.settings.SettingTable.SECONDARY;
import static org.gtkriging.internal.settings.SettingTable.SIZE;
import static org.gtkriging.internal.settings.SettingTable.SURFACES;
import static org.gtkriging.internal.settings.SettingTable.TEST;
import static org.gtkriging.internal.settings.SettingTable.VALUE;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.geotools.api.data.Parameter;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.diagnostic.Vocabulary;
import org.gtkriging.internal.settings.Setting;
import org.gtkriging.internal.settings.SettingTable;
import org.gtkriging.internal.settings.SettingType;
import org.gtkriging.internal.settings.Settings;
import org.gtkriging.internal.settings.SpatialValues;
import org.gtkriging.internal.settings.Surface;
import org.gtkriging.internal.text.Excerpt;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * The settings as process inputs. Numbers and choices are declared as text: GeoServer turns a number that it cannot
 * parse into the default, and a style would take a choice in one letter case only.
 */
final class Inputs {
    static final String DATA = "data";

    private static final String WIDTH = "outputWidth";
    private static final String HEIGHT = "outputHeight";
    private static final String DRIFT_ATTRIBUTE = "driftAttr";
    private static final String SECONDARY_ATTRIBUTE = "secondaryAttr";
    private static final String HULL = "maskHull";
    private static final String SURFACE = "surface";
    private static final String WITH_VARIANCE = "withVariance";

    /** WPS needs a bound on how often an input is repeated. This one is far above real use. */
    private static final int MOST_DRIFTS = 20;

    private static final Map<Setting<?>, String> RENAMED = Map.of(
            VALUE, "valueAttr", CRS, "outputCRS", EXTENT, "outputBBOX", SIZE, WIDTH + " with " + HEIGHT, AT, "targets");

    /** Settings that take either an object or text have a second input for the text. */
    private static final Map<String, String> TEXT_FORMS =
            Map.of(DRIFT.name(), DRIFT_ATTRIBUTE, SECONDARY.name(), SECONDARY_ATTRIBUTE, MASK.name(), HULL);

    private static final Map<Setting<?>, Class<?>> NOT_TEXT = Map.of(
            CRS,
            CoordinateReferenceSystem.class,
            LIKE,
            GridCoverage2D.class,
            AT,
            SimpleFeatureCollection.class,
            TEST,
            SimpleFeatureCollection.class,
            BREAKLINES,
            SimpleFeatureCollection.class,
            FAULTS,
            SimpleFeatureCollection.class,
            BOUNDARY,
            SimpleFeatureCollection.class);

    private final Service service;
    private final Map<String, Object> given = new HashMap<>();

    /** Takes all values at once, since GeoServer fetches them, and runs chained processes, only when asked. */
    Inputs(Service service, Map<String, ?> values) {
        this.service = service;
        Set<String> known = describe(service).keySet();
        for (String name : values.keySet()) {
            Object value = values.get(name);
            if (value == null || (value instanceof String text && text.isBlank())) {
                continue;
            }
            if (!known.contains(name)) {
                throw new Refusal("invalid-call.unknown-input", Excerpt.of(name), List.copyOf(known));
            }
            given.put(name, value);
        }
    }

    /** The names of a process's inputs. Where a setting has two, it is the one that the request gave, if it did. */
    static Vocabulary vocabulary(Service service, Set<String> given) {
        return mention -> settingsOf(service).stream()
                .filter(setting -> setting.name().equals(mention.name()))
                .map(setting -> spelling(name(setting, service), mention.value(), given))
                .findFirst()
                .orElse(null);
    }

    Vocabulary vocabulary() {
        return vocabulary(service, given.keySet());
    }

    private static String spelling(String input, String value, Set<String> given) {
        String asText = TEXT_FORMS.get(input);
        if (value.isEmpty()) {
            return asText != null && given.contains(asText) ? asText : input;
        }
        if (HULL.equals(asText)) {
            return value.equals(SpatialValues.Area.HULL) ? HULL + "=true" : input;
        }
        // NAME=FILE and WxH are the command line's spellings, of what are features, a coverage or two inputs here.
        return value.matches("\\w+=.*") || input.startsWith(WIDTH)
                ? input
                : Objects.requireNonNullElse(asText, input) + "=" + value;
    }

    private static String name(Setting<?> setting, Service service) {
        return setting.equals(SURFACES) && service == Service.INTERPOLATE
                ? SURFACE
                : RENAMED.getOrDefault(setting, setting.name());
    }

    private static List<Setting<?>> settingsOf(Service service) {
        return SettingTable.all().stream().filter(service::takes).toList();
    }

    static Map<String, Parameter<?>> describe(Service service) {
        Parameters inputs = new Parameters();
        inputs.required(DATA, SimpleFeatureCollection.class, "The measurements: points, or lines such as contours.");
        settingsOf(service).forEach(setting -> describe(setting, service, inputs));
        if (service == Service.INTERPOLATE) {
            inputs.text(
                    WITH_VARIANCE,
                    "With false, the output variance is all nodata, which saves most of the time. Default: true.");
        }
        return inputs.byName();
    }

    private static void describe(Setting<?> setting, Service service, Parameters inputs) {
        String name = name(setting, service);
        String description = setting.description(vocabulary(service, Set.of()));
        if (setting.equals(SIZE)) {
            inputs.text(WIDTH, "The grid's number of columns. Goes with " + HEIGHT + ", instead of cellSize.");
            inputs.text(HEIGHT, "The grid's number of rows. Goes with " + WIDTH + ", instead of cellSize.");
        } else if (setting.equals(DRIFT)) {
            description =
                    "An external drift in any CRS, such as elevation for temperature. Its first band is sampled bilinearly.";
            inputs.optional(name, GridCoverage2D.class, MOST_DRIFTS, description);
            inputs.text(
                    DRIFT_ATTRIBUTE,
                    "External drifts that are attributes of both data and targets, with commas between them.");
        } else if (setting.equals(SECONDARY)) {
            inputs.optional(
                    name,
                    SimpleFeatureCollection.class,
                    1,
                    "Measurements of a second variable, for ordinary cokriging.");
            inputs.text(SECONDARY_ATTRIBUTE, "The second variable's attribute: of secondary, or without that of data.");
        } else if (setting.equals(MASK)) {
            description = "No estimates outside this polygon. If it has no CRS of its own, it is in that of data.";
            inputs.optional(name, Geometry.class, 1, description);
            inputs.text(HULL, "With true, no estimates outside the points' convex hull. Default: false.");
        } else if (name.equals(SURFACE)) {
            inputs.text(
                    SURFACE,
                    "What the output result holds: prediction, variance, stddev, lower or upper (the 95 % interval), quantile:P or exceeds:T (a probability). Default: prediction.");
        } else if (setting.equals(EXTENT)) {
            description =
                    "The grid's outer edges. Their CRS is the output's, unless outputCRS is given. Default: around the points.";
            inputs.optional(name, ReferencedEnvelope.class, 1, description);
        } else if (setting.equals(AT) && service.needsTargets()) {
            inputs.required(name, SimpleFeatureCollection.class, description);
        } else if (NOT_TEXT.containsKey(setting)) {
            inputs.optional(name, NOT_TEXT.get(setting), 1, description);
        } else {
            inputs.text(name, description, setting.defaultText(), setting.type().choices());
        }
    }

    SimpleFeatureCollection data() {
        Object data = given.get(DATA);
        if (data == null) {
            throw new Refusal("missing-setting.process-data");
        }
        return SpatialValues.features(data, DATA);
    }

    /** What an interpolation's first output holds. */
    Surface surface() {
        return given.containsKey(SURFACE) ? Surface.parse(given.get(SURFACE).toString(), SURFACE) : Surface.PREDICTION;
    }

    /** The settings; an interpolation computes its chosen surface, and unless it is for a style or unwanted the variance. */
    Settings settings(boolean forStyle) {
        if (service == Service.SIMULATE_AT && !given.containsKey(name(AT, service))) {
            throw new Refusal("missing-setting.process-targets");
        }
        boolean withVariance = isTrue(WITH_VARIANCE, true) && !forStyle;
        Settings settings = Settings.DEFAULTS;
        for (Setting<?> setting : settingsOf(service)) {
            Object value = value(setting, withVariance && !settings.has(IDW));
            if (value != null) {
                settings = settings.with(setting, value);
            }
        }
        return settings;
    }

    private @Nullable Object value(Setting<?> setting, boolean withVariance) {
        Object own = given.get(name(setting, service));
        if (setting.equals(SIZE)) {
            if (given.containsKey(WIDTH) != given.containsKey(HEIGHT)) {
                throw new Refusal("missing-setting.width-or-height");
            }
            return given.containsKey(WIDTH) ? given.get(WIDTH) + "x" + given.get(HEIGHT) : null;
        }
        if (setting.equals(DRIFT)) {
            Object names = given.get(DRIFT_ATTRIBUTE);
            List<Object> drifts =
                    new ArrayList<>(names == null ? List.of() : SettingType.parts(names, DRIFT_ATTRIBUTE));
            Stream.ofNullable(own).flatMap(SettingType::elements).forEach(drifts::add);
            return drifts.isEmpty() ? null : drifts;
        }
        if (setting.equals(SECONDARY) && given.containsKey(SECONDARY_ATTRIBUTE)) {
            return new SpatialValues.SecondVariable(
                    given.get(SECONDARY_ATTRIBUTE).toString().strip(),
                    own == null ? null : SpatialValues.features(own, SECONDARY.name()));
        }
        if (setting.equals(MASK) && isTrue(HULL, false)) {
            if (own != null) {
                throw new Refusal("conflicting-settings.mask-and-hull");
            }
            return SpatialValues.Area.HULL;
        }
        if (setting.equals(SURFACES) && service == Service.INTERPOLATE) {
            return withVariance
                    ? List.of(surface().name(), Surface.VARIANCE.name())
                    : surface().name();
        }
        return own;
    }

    private boolean isTrue(String input, boolean usual) {
        return SettingType.choice(List.of(true, false))
                .reader()
                .read(given.getOrDefault(input, String.valueOf(usual)), input);
    }
}
