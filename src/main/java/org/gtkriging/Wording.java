package org.gtkriging;

import org.gtkriging.settings.SettingTable;

/** Messages call a setting by its command-line option; a script knows it as a method. */
final class Wording {
    private Wording() {}

    static String forScripts(String message) {
        return SettingTable.reword(message, setting -> setting.name() + "(...)");
    }
}
