package org.gtkriging.internal.diagnostic;

import org.jspecify.annotations.Nullable;

/** What one front end calls the settings. */
@FunctionalInterface
public interface Vocabulary {
    Vocabulary COMMAND_LINE = setting -> (setting.option() + " " + setting.value()).strip();

    /** The setting, with its value if it has one; null if this front end's users cannot set it. */
    @Nullable
    String name(SettingName setting);

    /** What a setting that this front end lacks is called where it has to be named, as in the refusal of it. */
    default String missing(SettingName setting) {
        return setting.name();
    }
}
