package org.gtkriging.process;

import static org.gtkriging.settings.SettingTable.AT;
import static org.gtkriging.settings.SettingTable.CRS;
import static org.gtkriging.settings.SettingTable.DRIFT;
import static org.gtkriging.settings.SettingTable.EXTENT;
import static org.gtkriging.settings.SettingTable.IDW;
import static org.gtkriging.settings.SettingTable.LIKE;
import static org.gtkriging.settings.SettingTable.MASK;
import static org.gtkriging.settings.SettingTable.SECONDARY;
import static org.gtkriging.settings.SettingTable.SIZE;
import static org.gtkriging.settings.SettingTable.SURFACES;
import static org.gtkriging.settings.SettingTable.TEST;
import static org.gtkriging.settings.SettingTable.VALUE;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.geotools.api.data.Parameter;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.util.SimpleInternationalString;
import org.gtkriging.data.Refusal;
import org.gtkriging.geo.ColumnNames;
import org.gtkriging.settings.Command;
import org.gtkriging.settings.Layers;
import org.gtkriging.settings.Setting;
import org.gtkriging.settings.SettingTable;
import org.gtkriging.settings.Settings;
import org.gtkriging.settings.Surface;
import org.gtkriging.settings.Type;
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
    private static final int MOST_DRIFTS = 20;

    private static final Map<Setting<?>, String> RENAMED = Map.of(
            VALUE, "valueAttr", CRS, "outputCRS", EXTENT, "outputBBOX", SIZE, WIDTH + " with " + HEIGHT, AT, "targets");

    private static final Map<Setting<?>, Class<?>> NOT_TEXT = Map.of(
            CRS, CoordinateReferenceSystem.class,
            EXTENT, ReferencedEnvelope.class,
            LIKE, GridCoverage2D.class,
            AT, SimpleFeatureCollection.class,
            TEST, SimpleFeatureCollection.class);

    private final Command command;
    private final Map<String, Object> given = new HashMap<>();

    /** Takes all values at once, since GeoServer fetches them, and runs chained processes, only when asked. */
    Inputs(Command command, Map<String, ?> values) {
        this.command = command;
        Set<String> known = describe(command).keySet();
        for (String name : values.keySet()) {
            Object value = values.get(name);
            if (value == null || (value instanceof String text && text.isBlank())) {
                continue;
            }
            if (!known.contains(name)) {
                throw new Refusal("There is no input '" + ColumnNames.excerpt(name) + "'. The inputs are "
                        + String.join(", ", known) + ".");
            }
            given.put(name, value);
        }
    }

    /** The text with each command-line option in it replaced by the input's name. */
    static String reword(String text, Command command) {
        return SettingTable.reword(text, setting -> name(setting, command));
    }

    private static String name(Setting<?> setting, Command command) {
        return setting == SURFACES && command == Command.INTERPOLATE
                ? SURFACE
                : RENAMED.getOrDefault(setting, setting.name());
    }

    private static List<Setting<?>> settingsOf(Command command) {
        return SettingTable.all().stream()
                .filter(setting -> setting.appliesTo(command) && setting.group() != Setting.Group.FILES)
                // Suggest gives features either way, but Simulate's one result is a coverage.
                .filter(setting -> setting != AT || command != Command.SIMULATE)
                .toList();
    }

    static Map<String, Parameter<?>> describe(Command command) {
        Map<String, Parameter<?>> inputs = new LinkedHashMap<>();
        inputs.put(
                DATA,
                parameter(
                        DATA,
                        SimpleFeatureCollection.class,
                        1,
                        1,
                        "The measurements: points, or lines such as contours."));
        settingsOf(command)
                .forEach(setting -> describe(setting, command).forEach(input -> inputs.put(input.key, input)));
        return inputs;
    }

    private static List<Parameter<?>> describe(Setting<?> setting, Command command) {
        String name = name(setting, command);
        if (setting == SIZE) {
            return List.of(
                    text(WIDTH, "The grid's number of columns. Goes with " + HEIGHT + ", instead of cellSize."),
                    text(HEIGHT, "The grid's number of rows. Goes with " + WIDTH + ", instead of cellSize."));
        }
        if (setting == DRIFT) {
            return List.of(
                    parameter(
                            name,
                            GridCoverage2D.class,
                            0,
                            MOST_DRIFTS,
                            "An external drift in any CRS, such as elevation for temperature. Its first band is sampled bilinearly."),
                    text(
                            DRIFT_ATTRIBUTE,
                            "External drifts that are attributes of both data and targets, with commas between them."));
        }
        if (setting == SECONDARY) {
            return List.of(
                    parameter(
                            name,
                            SimpleFeatureCollection.class,
                            0,
                            1,
                            "Measurements of a second variable, for ordinary cokriging."),
                    text(
                            SECONDARY_ATTRIBUTE,
                            "The second variable's attribute: of secondary, or without that of data."));
        }
        if (setting == MASK) {
            return List.of(
                    parameter(
                            name,
                            Geometry.class,
                            0,
                            1,
                            "No estimates outside this polygon. If it has no CRS of its own, it is in that of data."),
                    text(HULL, "With true, no estimates outside the points' convex hull. Default: false."));
        }
        if (name.equals(SURFACE)) {
            return List.of(
                    text(
                            SURFACE,
                            "What the output result holds: prediction, variance, stddev, lower or upper (the 95 % interval), quantile:P or exceeds:T (a probability). Default: prediction."));
        }
        List<String> choices = setting.type().choices();
        String description = reword(setting.description(), command)
                + (choices.isEmpty() ? "" : " Choices: " + String.join(", ", choices) + ".");
        if (NOT_TEXT.containsKey(setting)) {
            int least = setting == AT && command == Command.PREDICT ? 1 : 0;
            return List.of(parameter(
                    name,
                    NOT_TEXT.get(setting),
                    least,
                    1,
                    setting == EXTENT
                            ? "The grid's outer edges. Their CRS is the output's, unless outputCRS is given. Default: around the points."
                            : description));
        }
        Map<String, Object> metadata = choices.isEmpty() ? Map.of() : Map.of(Parameter.OPTIONS, choices);
        return List.of(new Parameter<>(
                name,
                String.class,
                international(name),
                international(description),
                false,
                0,
                1,
                setting.defaultText(),
                metadata));
    }

    private static Parameter<?> text(String name, String description) {
        return parameter(name, String.class, 0, 1, description);
    }

    static <T> Parameter<T> parameter(String name, Class<T> type, int least, int most, String description) {
        return new Parameter<>(
                name, type, international(name), international(description), least > 0, least, most, null, Map.of());
    }

    private static SimpleInternationalString international(String text) {
        return new SimpleInternationalString(text);
    }

    SimpleFeatureCollection data() {
        Object data = given.get(DATA);
        if (data == null) {
            throw new Refusal("The input data is missing. Give the features that hold the measurements.");
        }
        return Layers.features(data, DATA);
    }

    /** What an interpolation's first output holds. */
    Surface surface() {
        return given.containsKey(SURFACE) ? Surface.parse(given.get(SURFACE).toString(), SURFACE) : Surface.PREDICTION;
    }

    /** The settings; an interpolation computes its chosen surface, and if that is wanted the variance. */
    Settings settings(boolean withVariance) {
        Settings settings = Settings.DEFAULTS;
        for (Setting<?> setting : settingsOf(command)) {
            Object value = value(setting, withVariance && !settings.has(IDW));
            if (value != null) {
                settings = settings.with(setting, value);
            }
        }
        return settings;
    }

    private @Nullable Object value(Setting<?> setting, boolean withVariance) {
        Object own = given.get(name(setting, command));
        if (setting == SIZE) {
            if (given.containsKey(WIDTH) != given.containsKey(HEIGHT)) {
                throw new Refusal(WIDTH + " and " + HEIGHT + " go together. Give both, or cellSize.");
            }
            return given.containsKey(WIDTH) ? given.get(WIDTH) + "x" + given.get(HEIGHT) : null;
        }
        if (setting == DRIFT) {
            Object names = given.get(DRIFT_ATTRIBUTE);
            List<Object> drifts = new ArrayList<>(names == null ? List.of() : Type.parts(names, DRIFT_ATTRIBUTE));
            Stream.ofNullable(own).flatMap(Type::elements).forEach(drifts::add);
            return drifts.isEmpty() ? null : drifts;
        }
        if (setting == SECONDARY && given.containsKey(SECONDARY_ATTRIBUTE)) {
            return new Layers.SecondVariable(
                    given.get(SECONDARY_ATTRIBUTE).toString().strip(),
                    own == null ? null : Layers.features(own, SECONDARY.name()));
        }
        if (setting == MASK && wantsHull()) {
            if (own != null) {
                throw new Refusal("mask and " + HULL + " do not go together. Leave one out.");
            }
            return Layers.Area.HULL;
        }
        if (setting == SURFACES && command == Command.INTERPOLATE) {
            return withVariance
                    ? List.of(surface().name(), Surface.VARIANCE.name())
                    : surface().name();
        }
        return own;
    }

    private boolean wantsHull() {
        Object hull = given.getOrDefault(HULL, "false");
        return Type.choice(List.of(true, false)).reader().read(hull, HULL);
    }
}
