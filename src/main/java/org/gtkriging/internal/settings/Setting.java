package org.gtkriging.internal.settings;

import org.gtkriging.internal.diagnostic.SettingName;
import org.gtkriging.internal.diagnostic.Vocabulary;
import org.gtkriging.internal.diagnostic.Wording;
import org.jspecify.annotations.Nullable;

/**
 * One entry of the {@link SettingTable}. Its description mentions other settings by placeholders, as a message does,
 * so that each front end can put in its own names.
 *
 * @param name such as {@code cellSize}
 * @param defaultText the default as a user would type it; null if there is none, or if it depends on the data
 */
public record Setting<T>(
        Group group,
        String name,
        SettingType<T> type,
        @Nullable String defaultText,
        Scope scope,
        String help) {
    /** A heading in help pages. */
    public enum Group {
        INPUT("Input"),
        LINES("Lines"),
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

    /** The setting as a value of a message, which each front end turns into its own name for it. */
    public SettingName mention() {
        return SettingName.of(name);
    }

    /** Such as {@code --cell-size}. */
    public String option() {
        return mention().option();
    }

    public boolean appliesTo(Command command) {
        return scope.takers().contains(command);
    }

    /** What the setting does, with its unit and its default. */
    public String description(Vocabulary vocabulary) {
        return Wording.of(help, vocabulary) + (defaultText == null ? "" : " Default: " + defaultText + ".");
    }

    T read(Object given) {
        return type.reader().read(given, mention());
    }

    @Nullable
    T defaultValue() {
        return defaultText == null ? null : read(defaultText);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Setting<?> setting && name.equals(setting.name);
    }

    @Override
    public int hashCode() {
        return name.hashCode();
    }

    @Override
    public String toString() {
        return option();
    }
}
