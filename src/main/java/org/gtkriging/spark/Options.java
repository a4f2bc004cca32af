package org.gtkriging.spark;

import static org.gtkriging.settings.SettingTable.CONTOURS;
import static org.gtkriging.settings.SettingTable.COORDS;
import static org.gtkriging.settings.SettingTable.CROSS_MODEL;
import static org.gtkriging.settings.SettingTable.DRIFT;
import static org.gtkriging.settings.SettingTable.ENCODING;
import static org.gtkriging.settings.SettingTable.LAYER;
import static org.gtkriging.settings.SettingTable.LIKE;
import static org.gtkriging.settings.SettingTable.MASK;
import static org.gtkriging.settings.SettingTable.NEIGHBOURS;
import static org.gtkriging.settings.SettingTable.OUTPUT;
import static org.gtkriging.settings.SettingTable.RADIUS;
import static org.gtkriging.settings.SettingTable.REPORT;
import static org.gtkriging.settings.SettingTable.SECONDARY;
import static org.gtkriging.settings.SettingTable.SECONDARY_MODEL;
import static org.gtkriging.settings.SettingTable.SECTORS;
import static org.gtkriging.settings.SettingTable.THREADS;
import static org.gtkriging.settings.SettingTable.TOLERANCE;
import static org.gtkriging.settings.SettingTable.UNCERTAINTY;
import static org.gtkriging.settings.SettingTable.WHERE;

import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.gtkriging.data.Refusal;
import org.gtkriging.estimate.Neighbourhood;
import org.gtkriging.settings.Combinations;
import org.gtkriging.settings.Command;
import org.gtkriging.settings.Layers;
import org.gtkriging.settings.Setting;
import org.gtkriging.settings.SettingTable;
import org.gtkriging.settings.Settings;
import org.jspecify.annotations.Nullable;

/**
 * The settings of a job as text, in which they travel to the executors, and the list of those that Spark cannot take.
 *
 * @param texts by the settings' names
 */
record Options(Map<String, String> texts) implements Serializable {
    static final Options NONE = new Options(Map.of());

    private static final String ONE_MACHINE = "Leave it out, or use krige interpolate on one machine.";
    private static final Map<Setting<?>, String> REMEDIES = Map.ofEntries(
            Map.entry(DRIFT, ONE_MACHINE),
            Map.entry(SECONDARY, ONE_MACHINE),
            Map.entry(SECONDARY_MODEL, ONE_MACHINE),
            Map.entry(CROSS_MODEL, ONE_MACHINE),
            Map.entry(UNCERTAINTY, ONE_MACHINE),
            Map.entry(REPORT, "Run krige validate --report on a piece of the points."),
            Map.entry(TOLERANCE, "Round the coordinates beforehand, so that close points become duplicates."),
            Map.entry(CONTOURS, "Run gdal_contour on the VRT afterwards."),
            Map.entry(WHERE, "Filter the rows beforehand, or filter the Dataset in the Java call."),
            Map.entry(LAYER, "Parquet and text have no layers: leave it out."),
            Map.entry(ENCODING, "Text is read as UTF-8: convert the files, or leave it out."),
            Map.entry(THREADS, "Give spark-submit --executor-cores instead."));

    static boolean isSupported(Setting<?> setting) {
        return setting != OUTPUT && setting.appliesTo(Command.INTERPOLATE) && !REMEDIES.containsKey(setting);
    }

    Options with(String name, String text) {
        Setting<?> setting = SettingTable.all().stream()
                .filter(one -> one != OUTPUT && one.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new Refusal("There is no option '" + name + "'. Give one of "
                        + SettingTable.all().stream()
                                .filter(Options::isSupported)
                                .map(Setting::name)
                                .collect(Collectors.joining(", "))
                        + "."));
        Combinations.checkApplies(setting, Command.INTERPOLATE);
        Map<String, String> changed = new HashMap<>(texts);
        changed.put(name, text);
        Options options = new Options(Map.copyOf(changed));
        if (options.settings().has(setting) && REMEDIES.containsKey(setting)) {
            throw new Refusal(setting + " is not available on Spark. " + REMEDIES.get(setting));
        }
        return options;
    }

    /** The text of a setting that names a file, which only the driver opens; otherwise null. */
    @Nullable
    String file(Setting<?> setting) {
        String text = texts.get(setting.name());
        return text != null
                        && (setting == LIKE || (setting == MASK && !text.strip().equalsIgnoreCase(Layers.Area.HULL)))
                ? text
                : null;
    }

    /** The settings, but for those that name a file. */
    Settings settings() {
        Settings settings = Settings.DEFAULTS;
        for (Setting<?> setting : SettingTable.all()) {
            String text = texts.get(setting.name());
            if (text != null && file(setting) == null) {
                settings = settings.with(setting, text);
            }
        }
        return settings;
    }

    /** Refuses what makes no sense together, and neighbourhoods that no halo can hold. */
    void check() {
        Settings settings = settings();
        Combinations.check(settings, Command.INTERPOLATE);
        if (settings.get(NEIGHBOURS).kind() == Neighbourhood.Kind.ALL && !settings.has(RADIUS)) {
            throw new Refusal("--neighbours all needs a --radius on Spark, where no executor holds all the points."
                    + " Give one, or give a number of neighbours or smooth.");
        }
        if (settings.has(SECTORS) && !settings.has(RADIUS)) {
            throw new Refusal("--sectors needs a --radius on Spark, as the search of an empty sector would cross all"
                    + " the points. Give one, or leave out --sectors.");
        }
        if (settings.has(COORDS) && settings.get(COORDS).size() > 2) {
            throw new Refusal("--coords names more than two coordinates, and a grid has two. Name two.");
        }
    }
}
