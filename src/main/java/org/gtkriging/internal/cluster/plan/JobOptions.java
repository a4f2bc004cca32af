package org.gtkriging.internal.cluster.plan;

import static org.gtkriging.internal.settings.SettingTable.BOUNDARY;
import static org.gtkriging.internal.settings.SettingTable.BOUNDARY_VALUE;
import static org.gtkriging.internal.settings.SettingTable.BREAKLINES;
import static org.gtkriging.internal.settings.SettingTable.CONTOURS;
import static org.gtkriging.internal.settings.SettingTable.COORDS;
import static org.gtkriging.internal.settings.SettingTable.CROSS_MODEL;
import static org.gtkriging.internal.settings.SettingTable.DRIFT;
import static org.gtkriging.internal.settings.SettingTable.ENCODING;
import static org.gtkriging.internal.settings.SettingTable.FAULTS;
import static org.gtkriging.internal.settings.SettingTable.LAYER;
import static org.gtkriging.internal.settings.SettingTable.LIKE;
import static org.gtkriging.internal.settings.SettingTable.LINES;
import static org.gtkriging.internal.settings.SettingTable.MASK;
import static org.gtkriging.internal.settings.SettingTable.MODEL;
import static org.gtkriging.internal.settings.SettingTable.NEIGHBOURS;
import static org.gtkriging.internal.settings.SettingTable.OUTPUT;
import static org.gtkriging.internal.settings.SettingTable.RADIUS;
import static org.gtkriging.internal.settings.SettingTable.REPORT;
import static org.gtkriging.internal.settings.SettingTable.SECONDARY;
import static org.gtkriging.internal.settings.SettingTable.SECONDARY_MODEL;
import static org.gtkriging.internal.settings.SettingTable.SECTORS;
import static org.gtkriging.internal.settings.SettingTable.THREADS;
import static org.gtkriging.internal.settings.SettingTable.TOLERANCE;
import static org.gtkriging.internal.settings.SettingTable.TRANSFORM;
import static org.gtkriging.internal.settings.SettingTable.UNCERTAINTY;
import static org.gtkriging.internal.settings.SettingTable.WHERE;

import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.neighbourhood.Neighbourhood;
import org.gtkriging.internal.settings.Combinations;
import org.gtkriging.internal.settings.Command;
import org.gtkriging.internal.settings.Setting;
import org.gtkriging.internal.settings.SettingTable;
import org.gtkriging.internal.settings.Settings;
import org.gtkriging.internal.settings.SpatialValues;
import org.gtkriging.internal.variogram.LineReading;
import org.jspecify.annotations.Nullable;

/**
 * A job's settings as text, which can be sent to the executors. Refuses the settings that Spark cannot take.
 *
 * @param texts by the settings' names
 */
public record JobOptions(Map<String, String> texts) implements Serializable {
    public static final JobOptions NONE = new JobOptions(Map.of());

    /** What Spark lacks, with the key of the refusal that says what to do instead. */
    private static final Map<Setting<?>, String> UNSUPPORTED = Map.ofEntries(
            Map.entry(DRIFT, "not-supported.spark-one-machine"),
            Map.entry(SECONDARY, "not-supported.spark-one-machine"),
            Map.entry(SECONDARY_MODEL, "not-supported.spark-one-machine"),
            Map.entry(CROSS_MODEL, "not-supported.spark-one-machine"),
            Map.entry(UNCERTAINTY, "not-supported.spark-one-machine"),
            Map.entry(BREAKLINES, "not-supported.spark-one-machine"),
            Map.entry(FAULTS, "not-supported.spark-one-machine"),
            Map.entry(BOUNDARY, "not-supported.spark-one-machine"),
            Map.entry(BOUNDARY_VALUE, "not-supported.spark-one-machine"),
            Map.entry(REPORT, "not-supported.spark-report"),
            Map.entry(TOLERANCE, "not-supported.spark-tolerance"),
            Map.entry(CONTOURS, "not-supported.spark-contours"),
            Map.entry(WHERE, "not-supported.spark-where"),
            Map.entry(LAYER, "not-supported.spark-layer"),
            Map.entry(ENCODING, "not-supported.spark-encoding"),
            Map.entry(THREADS, "not-supported.spark-threads"));

    public static boolean isSupported(Setting<?> setting) {
        return !setting.equals(OUTPUT) && setting.appliesTo(Command.INTERPOLATE) && !UNSUPPORTED.containsKey(setting);
    }

    /** The names of the settings that Spark takes. */
    public static List<String> names() {
        return SettingTable.all().stream()
                .filter(JobOptions::isSupported)
                .map(Setting::name)
                .toList();
    }

    public JobOptions with(String name, String text) {
        Setting<?> setting = SettingTable.all().stream()
                .filter(one -> !one.equals(OUTPUT) && one.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new Refusal("invalid-call.unknown-spark-option", name, names()));
        Combinations.checkApplies(setting, Command.INTERPOLATE);
        if (UNSUPPORTED.containsKey(setting) && setting.group() == Setting.Group.LINES) {
            throw new Refusal(UNSUPPORTED.get(setting), setting.mention());
        }
        Map<String, String> changed = new HashMap<>(texts);
        changed.put(name, text);
        JobOptions options = new JobOptions(Map.copyOf(changed));
        if (options.settings().has(setting) && UNSUPPORTED.containsKey(setting)) {
            throw new Refusal(UNSUPPORTED.get(setting), setting.mention());
        }
        return options;
    }

    /** The text of a setting that names a file, which only the driver opens; otherwise null. */
    public @Nullable String file(Setting<?> setting) {
        String text = texts.get(setting.name());
        boolean hull = text != null && text.strip().equalsIgnoreCase(SpatialValues.Area.HULL);
        return setting.equals(LIKE) || (setting.equals(MASK) && !hull) ? text : null;
    }

    /** The settings, but for those that name a file. */
    public Settings settings() {
        Settings settings = Settings.DEFAULTS;
        for (Setting<?> setting : SettingTable.all()) {
            String text = texts.get(setting.name());
            if (text != null && file(setting) == null) {
                settings = settings.with(setting, text);
            }
        }
        return settings;
    }

    /** Refuses settings that conflict, and neighbourhoods whose halo would be all the points. */
    public void check() {
        Settings settings = settings();
        Combinations.check(settings, Command.INTERPOLATE);
        if (settings.get(NEIGHBOURS).kind() == Neighbourhood.Kind.ALL && !settings.has(RADIUS)) {
            throw new Refusal("missing-setting.spark-radius-for-all");
        }
        if (Stream.of(settings.get(LINES), settings.get(MODEL).lines())
                .anyMatch(reading -> reading == LineReading.CONTOURS || reading == LineReading.ALONG)) {
            throw new Refusal("not-supported.spark-lines");
        }
        if (settings.get(TRANSFORM).isFitted()) {
            throw new Refusal(
                    "not-supported.spark-fitted-transform",
                    settings.get(TRANSFORM).kind().word());
        }
        if (settings.has(SECTORS) && !settings.has(RADIUS)) {
            throw new Refusal("missing-setting.spark-radius-for-sectors");
        }
        if (settings.has(COORDS) && settings.get(COORDS).size() > 2) {
            throw new Refusal("invalid-setting.spark-coords");
        }
    }
}
