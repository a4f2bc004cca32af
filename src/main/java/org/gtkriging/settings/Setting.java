package org.gtkriging.settings;

import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One entry of the {@link SettingTable}. Descriptions and messages call a setting by its command-line option, and the
 * other doors {@linkplain SettingTable#reword reword} them.
 */
public final class Setting<T> {
    /** A heading in help pages. */
    public enum Group {
        INPUT("Input"),
        MODEL("Model"),
        KIND("Kind of kriging"),
        NEIGHBOURHOOD("Neighbourhood"),
        GRID("Grid"),
        RESULTS("Results"),
        /** These have no process input. */
        FILES("Files and the machine");

        private final String title;

        Group(String title) {
            this.title = title;
        }

        public String title() {
            return title;
        }
    }

    private final Group group;
    private final String name;
    private final Type<T> type;
    private final @Nullable String defaultText;
    private final Set<Command> commands;
    private final String description;

    Setting(
            Group group,
            String name,
            Type<T> type,
            @Nullable String defaultText,
            Set<Command> commands,
            String description) {
        this.group = group;
        this.name = name;
        this.type = type;
        this.defaultText = defaultText;
        this.commands = commands;
        this.description = description;
    }

    public Group group() {
        return group;
    }

    /** Such as {@code cellSize}. */
    public String name() {
        return name;
    }

    /** Such as {@code --cell-size}. */
    public String option() {
        StringBuilder option = new StringBuilder("--");
        name.chars()
                .forEach(c -> option.append(Character.isUpperCase(c) ? "-" : "").append((char) c));
        return option.toString().toLowerCase(Locale.ROOT);
    }

    public Type<T> type() {
        return type;
    }

    /** The default as a user would type it; null if there is none, or if it depends on the data. */
    public @Nullable String defaultText() {
        return defaultText;
    }

    public boolean appliesTo(Command command) {
        return commands.contains(command);
    }

    /** What the setting does, with its unit and its default. */
    public String description() {
        return defaultText == null ? description : description + " Default: " + defaultText + ".";
    }

    T read(Object given) {
        return type.reader().read(given, option());
    }

    @Nullable
    T defaultValue() {
        return defaultText == null ? null : read(defaultText);
    }

    @Override
    public String toString() {
        return option();
    }
}
