package org.gtkriging.process;

import java.util.Set;
import org.gtkriging.internal.settings.Command;
import org.gtkriging.internal.settings.Setting;
import org.gtkriging.internal.settings.SettingTable;

/** The processes: one for each command, and a second for simulating, whose result is a coverage or features. */
enum Service {
    INTERPOLATE("Interpolate", Command.INTERPOLATE),
    PREDICT("Predict", Command.PREDICT),
    VARIOGRAM("Variogram", Command.VARIOGRAM),
    VALIDATE("Validate", Command.VALIDATE),
    SUGGEST("Suggest", Command.SUGGEST),
    SIMULATE("Simulate", Command.SIMULATE),
    SIMULATE_AT("SimulateAt", Command.SIMULATE);

    final String localName;
    final Command command;

    Service(String localName, Command command) {
        this.localName = localName;
        this.command = command;
    }

    String title() {
        return "Kriging: " + command.word() + (this == SIMULATE_AT ? " at targets" : "");
    }

    String description() {
        return this == SIMULATE_AT
                ? "Draws values at given points that agree with the measurements and vary as the model says."
                : command.description();
    }

    boolean needsTargets() {
        return this == PREDICT || this == SIMULATE_AT;
    }

    /** Whether a setting is among its inputs. */
    boolean takes(Setting<?> setting) {
        return setting.appliesTo(command)
                && setting.group() != Setting.Group.FILES
                && !(this == SIMULATE && setting.equals(SettingTable.AT))
                && !(this == SIMULATE_AT && GRID.contains(setting));
    }

    private static final Set<Setting<?>> GRID = Set.of(
            SettingTable.EXTENT,
            SettingTable.CELL_SIZE,
            SettingTable.SIZE,
            SettingTable.CRS,
            SettingTable.LIKE,
            SettingTable.NODATA);
}
