package org.gtkriging.internal.cli;

import static org.gtkriging.internal.settings.SettingTable.AT;
import static org.gtkriging.internal.settings.SettingTable.BOUNDARY;
import static org.gtkriging.internal.settings.SettingTable.BOUNDARY_VALUE;
import static org.gtkriging.internal.settings.SettingTable.BREAKLINES;
import static org.gtkriging.internal.settings.SettingTable.CELL_SIZE;
import static org.gtkriging.internal.settings.SettingTable.COLUMNS;
import static org.gtkriging.internal.settings.SettingTable.CONTOURS;
import static org.gtkriging.internal.settings.SettingTable.COORDS;
import static org.gtkriging.internal.settings.SettingTable.COUNT;
import static org.gtkriging.internal.settings.SettingTable.CRS;
import static org.gtkriging.internal.settings.SettingTable.DECIMAL;
import static org.gtkriging.internal.settings.SettingTable.DELIMITER;
import static org.gtkriging.internal.settings.SettingTable.DRIFT;
import static org.gtkriging.internal.settings.SettingTable.ENCODING;
import static org.gtkriging.internal.settings.SettingTable.EXTENT;
import static org.gtkriging.internal.settings.SettingTable.FAULTS;
import static org.gtkriging.internal.settings.SettingTable.IDW;
import static org.gtkriging.internal.settings.SettingTable.INPUT_CRS;
import static org.gtkriging.internal.settings.SettingTable.LAYER;
import static org.gtkriging.internal.settings.SettingTable.LIKE;
import static org.gtkriging.internal.settings.SettingTable.MASK;
import static org.gtkriging.internal.settings.SettingTable.OUTPUT;
import static org.gtkriging.internal.settings.SettingTable.REPORT;
import static org.gtkriging.internal.settings.SettingTable.SECONDARY;
import static org.gtkriging.internal.settings.SettingTable.SIZE;
import static org.gtkriging.internal.settings.SettingTable.TEST;
import static org.gtkriging.internal.settings.SettingTable.VALUE;
import static org.gtkriging.internal.settings.SettingTable.WHERE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.gtkriging.internal.diagnostic.Vocabulary;
import org.gtkriging.internal.settings.Command;
import org.gtkriging.internal.settings.Setting;
import org.gtkriging.internal.settings.SettingTable;
import org.gtkriging.internal.settings.SpatialValues;
import org.gtkriging.internal.text.Json;
import org.jspecify.annotations.Nullable;

/** The algorithms of the QGIS plugin, made from the table of settings. The build writes them to its algorithms.json. */
public final class Toolbox {
    static final String INPUT = "INPUT";
    static final String POINT_CLOUD = "POINT_CLOUD";
    static final String MASK_HULL = "MASK_HULL";
    static final String DRIFT_FIELDS = "DRIFT_FIELDS";
    static final String SECONDARY_FIELD = "SECONDARY_FIELD";
    static final String VARIANCE = "VARIANCE";
    static final String ISOLINES = "ISOLINES";

    /** QGIS has read the files that these are about. */
    private static final Set<Setting<?>> LEFT_OUT =
            Set.of(LAYER, ENCODING, DELIMITER, DECIMAL, COLUMNS, OUTPUT, REPORT);

    /** What a dialog shows at first, in this order. */
    private static final List<Setting<?>> PLAIN =
            List.of(VALUE, AT, COUNT, CELL_SIZE, EXTENT, CONTOURS, BREAKLINES, FAULTS, BOUNDARY, BOUNDARY_VALUE, MASK);

    /** Any other setting is a choice or text. */
    private static final Map<Setting<?>, String> KINDS = Map.ofEntries(
            Map.entry(VALUE, "field"),
            Map.entry(INPUT_CRS, "crs"),
            Map.entry(CRS, "crs"),
            Map.entry(EXTENT, "extent"),
            Map.entry(BREAKLINES, "lines"),
            Map.entry(FAULTS, "lines"),
            Map.entry(BOUNDARY, "polygons"),
            Map.entry(MASK, "polygons"),
            Map.entry(AT, "features"),
            Map.entry(TEST, "features"),
            Map.entry(SECONDARY, "features"),
            Map.entry(LIKE, "raster"),
            Map.entry(DRIFT, "rasters"));

    /** Any other setting's label is its name in words. */
    private static final Map<Setting<?>, String> LABELS = Map.ofEntries(
            Map.entry(VALUE, "Value field"),
            Map.entry(COORDS, "Coordinate fields"),
            Map.entry(INPUT_CRS, "Input CRS"),
            Map.entry(CRS, "Output CRS"),
            Map.entry(AT, "Targets"),
            Map.entry(TEST, "Test points"),
            Map.entry(LIKE, "Raster to match"),
            Map.entry(CONTOURS, "Isoline interval"),
            Map.entry(IDW, "Inverse distance power"),
            Map.entry(DRIFT, "Drift rasters"),
            Map.entry(SECONDARY, "Secondary layer"),
            Map.entry(WHERE, "Filter"),
            Map.entry(SIZE, "Columns x rows"));

    /** Where the command line's help speaks of what a dialog has in another form. */
    private static final Map<Setting<?>, String> HELP = Map.of(
            VALUE,
                    "The field to interpolate. Left empty, it is the geometry's Z, or the only numeric field that is neither a coordinate nor an id.",
            EXTENT, "The grid's outer edges. Default: around the points.",
            CONTOURS, "Also traces isolines at this interval, in the values' unit.",
            MASK, "No estimates outside these polygons.",
            DRIFT, "External drifts, such as elevation for temperature. The first band of each is sampled bilinearly.",
            SECONDARY, "Measurements of a second variable, for ordinary cokriging.");

    private static final String ADVICE =
            "\n\nChoose a vector layer or a point cloud. All else is optional: the model is fitted to the"
                    + " data. Read any warnings in the log, where a row is a feature's place among those that were used.";

    private Toolbox() {}

    /** Takes the file to write. */
    public static void main(String[] file) throws IOException {
        Path path = Path.of(file[0]).toAbsolutePath();
        Files.createDirectories(Objects.requireNonNull(path.getParent()));
        Files.writeString(
                path,
                Json.text(
                        Arrays.stream(Command.values()).map(Toolbox::algorithm).toList()));
    }

    /** The settings that are a command's parameters. Simulating has one output, which is a raster. */
    static List<Setting<?>> settingsOf(Command command) {
        return SettingTable.all().stream()
                .filter(setting -> setting.appliesTo(command) && !LEFT_OUT.contains(setting))
                .filter(setting -> !(command == Command.SIMULATE && setting.equals(AT)))
                .toList();
    }

    /** Such as CELL_SIZE. */
    static String name(Setting<?> setting) {
        return setting.option().substring(2).replace('-', '_').toUpperCase(Locale.ROOT);
    }

    private static String label(Setting<?> setting) {
        String words = setting.option().substring(2).replace('-', ' ');
        return LABELS.getOrDefault(setting, words.substring(0, 1).toUpperCase(Locale.ROOT) + words.substring(1));
    }

    /** The settings as a command's dialog calls them. */
    static Vocabulary vocabulary(Command command) {
        return mention -> settingsOf(command).stream()
                .filter(setting -> setting.name().equals(mention.name()))
                .map(setting -> setting.equals(MASK) && mention.value().equals(SpatialValues.Area.HULL)
                        ? "'Only within the convex hull'"
                        : "'" + label(setting) + "'"
                                + (mention.value().isEmpty() || mention.value().contains("=")
                                        ? ""
                                        : " = " + mention.value()))
                .findFirst()
                .orElse(null);
    }

    private static Map<String, @Nullable Object> algorithm(Command command) {
        List<Map<String, @Nullable Object>> parameters = new ArrayList<>();
        parameters.add(parameter(
                INPUT,
                "Input layer",
                "features",
                "The measurements: points, lines such as contours, or a table with coordinates.",
                false));
        parameters.add(parameter(
                POINT_CLOUD,
                "Or a point cloud",
                "cloud",
                "Lidar in a LAS or LAZ file. Its ground points are used.",
                false));
        List<Setting<?>> settings = settingsOf(command);
        PLAIN.stream().filter(settings::contains).forEach(setting -> add(setting, command, parameters));
        settings.stream()
                .filter(setting -> !PLAIN.contains(setting))
                .forEach(setting -> add(setting, command, parameters));
        boolean raster = command == Command.INTERPOLATE || command == Command.SIMULATE;
        parameters.add(parameter(
                name(OUTPUT),
                result(command),
                raster ? "raster_output" : "vector_output",
                command.description(),
                false));
        parameters.get(parameters.size() - 1).put("optional", false);
        if (command == Command.INTERPOLATE) {
            parameters.add(
                    parameter(VARIANCE, "Variance", "raster_output", "The variance of the prediction's error.", false));
            parameters.add(parameter(
                    ISOLINES,
                    "Isolines",
                    "vector_output",
                    "Made only if an isoline interval is given, as a GeoPackage.",
                    false));
        }
        if (REPORT.appliesTo(command)) {
            parameters.add(parameter(
                    name(REPORT),
                    "Report",
                    "html_output",
                    "Maps and plots, in one file that needs no network.",
                    false));
        }
        return Json.object(
                "name",
                command.word(),
                "label",
                title(command),
                "help",
                command.description() + ADVICE,
                "parameters",
                parameters);
    }

    private static String title(Command command) {
        return switch (command) {
            case INTERPOLATE -> "Interpolate a surface";
            case PREDICT -> "Predict at points or polygons";
            case VARIOGRAM -> "Fit a variogram";
            case VALIDATE -> "Validate";
            case SUGGEST -> "Suggest where to measure";
            case SIMULATE -> "Simulate surfaces";
        };
    }

    /** What a command's main output is called. */
    static String result(Command command) {
        return switch (command) {
            case INTERPOLATE, PREDICT -> "Prediction";
            case VARIOGRAM -> "Variogram";
            case VALIDATE -> "Residuals";
            case SUGGEST -> "Suggested places";
            case SIMULATE -> "Realisations";
        };
    }

    private static void add(Setting<?> setting, Command command, List<Map<String, @Nullable Object>> parameters) {
        boolean needed = setting.equals(AT) && command == Command.PREDICT;
        boolean advanced = !PLAIN.contains(setting) || (setting.equals(AT) && !needed);
        List<String> choices = setting.type().choices();
        String kind = KINDS.getOrDefault(setting, choices.isEmpty() ? "text" : "choice");
        Map<String, @Nullable Object> parameter = parameter(
                name(setting),
                label(setting),
                kind,
                HELP.getOrDefault(setting, setting.description(vocabulary(command))),
                advanced);
        parameter.putAll(Json.object("optional", !needed, "choices", choices, "default", setting.defaultText()));
        parameters.add(parameter);
        if (setting.equals(MASK)) {
            parameters.add(parameter(
                    MASK_HULL,
                    "Only within the convex hull",
                    "flag",
                    "No estimates outside the points' convex hull.",
                    false));
        } else if (setting.equals(DRIFT)) {
            parameters.add(parameter(
                    DRIFT_FIELDS,
                    "Drift fields",
                    "fields",
                    "External drifts that are fields of both the input and the targets.",
                    true));
        } else if (setting.equals(SECONDARY)) {
            parameters.add(parameter(
                    SECONDARY_FIELD,
                    "Secondary field",
                    "text",
                    "The second variable's field: of the secondary layer, or without one of the input.",
                    true));
        }
    }

    private static Map<String, @Nullable Object> parameter(
            String name, String label, String kind, String help, boolean advanced) {
        return new LinkedHashMap<>(Json.object(
                "name", name, "label", label, "kind", kind, "help", help, "advanced", advanced, "optional", true));
    }
}
