package org.gtkriging.internal.settings;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.gtkriging.internal.variogram.LineReading;
import org.gtkriging.internal.variogram.ModelTemplate;
import org.jspecify.annotations.Nullable;

/** Values for the entries of the {@link SettingTable}, each checked on its own. Immutable. */
public final class Settings {
    public static final Settings DEFAULTS = new Settings(Map.of(), Map.of());

    private final Map<Setting<?>, Object> values;

    /** Each value as it was given, for {@link #arguments}. */
    private final Map<Setting<?>, List<String>> texts;

    private Settings(Map<Setting<?>, Object> values, Map<Setting<?>, List<String>> texts) {
        this.values = values;
        this.texts = texts;
    }

    /** These settings with one more, as text, a number or an object. Giving a default is the same as giving nothing. */
    public Settings with(Setting<?> setting, Object given) {
        Map<Setting<?>, Object> changed = new HashMap<>(values);
        Object value = setting.read(given);
        if (value.equals(setting.defaultValue())) {
            changed.remove(setting);
        } else {
            changed.put(setting, value);
        }
        Map<Setting<?>, List<String>> typed = new HashMap<>(texts);
        List<?> parts = SettingType.elements(given).toList();
        boolean hasText = parts.stream()
                .allMatch(part -> part instanceof String || part instanceof Number || part instanceof Path);
        List<String> words = hasText
                ? parts.stream()
                        .map(part -> SettingType.textOf(part, setting.mention()))
                        .toList()
                : List.of(setting.type().label());
        typed.put(setting, SettingTable.isRepeatable(setting) ? words : List.of(String.join(",", words)));
        return new Settings(changed, typed);
    }

    /** These settings as options of the command line. What has no text, such as features, shows as its label. */
    public List<String> arguments() {
        return given().stream()
                .flatMap(setting ->
                        texts.getOrDefault(setting, List.of()).stream().map(text -> setting.option() + "=" + text))
                .toList();
    }

    /** These settings with all but the chosen ones back at their defaults. */
    public Settings keeping(Predicate<Setting<?>> chosen) {
        Map<Setting<?>, Object> kept = new HashMap<>(values);
        kept.keySet().removeIf(chosen.negate());
        return new Settings(kept, texts);
    }

    /** Whether the setting is other than its default. */
    public boolean has(Setting<?> setting) {
        return values.containsKey(setting);
    }

    /** The settings that are other than their defaults, in the table's order. */
    public List<Setting<?>> given() {
        return SettingTable.all().stream().filter(this::has).toList();
    }

    /** The value, the default, or null. */
    @SuppressWarnings("unchecked") // Each value was made by its own setting.
    public <T> @Nullable T find(Setting<T> setting) {
        return has(setting) ? (T) values.get(setting) : setting.defaultValue();
    }

    /** The value of a setting that is given or has a default. */
    public <T> T get(Setting<T> setting) {
        return Objects.requireNonNull(find(setting), setting.name());
    }

    public <T> T get(Setting<T> setting, T otherwise) {
        T value = find(setting);
        return value == null ? otherwise : value;
    }

    /** How the input's lines are to be read. A whole model that does not say keeps the results of the first release. */
    public LineReading lineReading() {
        ModelTemplate model = get(SettingTable.MODEL);
        LineReading named = has(SettingTable.LINES) ? get(SettingTable.LINES) : model.lines();
        boolean released = has(SettingTable.IDW) || (model.isComplete() && model.local() == null);
        return named == LineReading.AUTO && released ? LineReading.VERTICES : named;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Settings settings && values.equals(settings.values);
    }

    @Override
    public int hashCode() {
        return values.hashCode();
    }
}
