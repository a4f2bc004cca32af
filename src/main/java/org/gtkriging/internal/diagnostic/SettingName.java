package org.gtkriging.internal.diagnostic;

import java.io.Serializable;

/**
 * A setting that a message mentions, which each front end calls by its own name.
 *
 * @param name as in the table of settings, such as {@code cellSize}
 * @param value what it is or should be set to; empty if that is not said
 */
public record SettingName(String name, String value) implements Serializable {
    public static SettingName of(String name) {
        return new SettingName(name, "");
    }

    /** Such as {@code --cell-size}. */
    public String option() {
        StringBuilder option = new StringBuilder("--");
        for (int i = 0; i < name.length(); i++) {
            char c = name.charAt(i);
            option.append(Character.isUpperCase(c) ? "-" : "").append(Character.toLowerCase(c));
        }
        return option.toString();
    }
}
