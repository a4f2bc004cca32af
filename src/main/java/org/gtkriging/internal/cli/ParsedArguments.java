package org.gtkriging.internal.cli;

import static org.gtkriging.internal.settings.SettingTable.AT;
import static org.gtkriging.internal.settings.SettingTable.OUTPUT;

import java.io.File;
import java.util.List;
import java.util.stream.Stream;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.settings.Combinations;
import org.gtkriging.internal.settings.Command;
import org.gtkriging.internal.settings.Setting;
import org.gtkriging.internal.settings.SettingTable;
import org.gtkriging.internal.settings.Settings;
import picocli.CommandLine;

/**
 * The arguments of one call, split into the input, settings and switches.
 */
public record ParsedArguments(Command command, CommandLine.ParseResult parsed) {

    boolean has(String option) {
        return parsed.hasMatchedOption(option);
    }

    boolean wantsJson() {
        return has(Syntax.JSON) || has(Syntax.EXPLAIN);
    }

    /** These commands print their summary as the result, and give a table only to a file. */
    boolean summaryIsResult() {
        return command == Command.VALIDATE || command == Command.VARIOGRAM;
    }

    /** The settings that were typed, in the table's order. */
    public List<Setting<?>> given() {
        return SettingTable.all().stream()
                .filter(setting -> has(setting.option()))
                .toList();
    }

    /** The settings that need no file, so that a slip in one of them is refused at once. */
    Settings settingsWithoutFiles() {
        Settings settings = Settings.DEFAULTS;
        for (Setting<?> setting : given()) {
            Combinations.checkApplies(setting, command);
            if (!FileArguments.SETTINGS.contains(setting)) {
                settings = settings.with(
                        setting,
                        SettingTable.isRepeatable(setting)
                                ? texts(setting)
                                : texts(setting).get(0));
            }
        }
        boolean gridded = command == Command.INTERPOLATE || (command == Command.SIMULATE && !has(AT.option()));
        if (gridded && !settings.has(OUTPUT)) {
            throw new Refusal("missing-setting.raster-output");
        }
        if (has(Syntax.EXPLAIN) && settings.has(OUTPUT)) {
            throw new Refusal("conflicting-settings.explain-output");
        }
        return settings;
    }

    List<String> arguments() {
        return Stream.concat(Stream.of(command.word()), parsed.originalArgs().stream())
                .toList();
    }

    /**
     * The names of the inputs. Refuses a later one that is likely to be the rest of an option's value: a word that is no
     * file, or one of the files that the shell made of a pattern after an option.
     */
    public List<String> inputs() {
        List<String> inputs = parsed.matchedPositional(0).originalStringValues();
        List<String> typed = parsed.originalArgs();
        for (String input : inputs.subList(1, inputs.size())) {
            int at = typed.lastIndexOf(input);
            boolean followsFile = at >= 2
                    && typed.get(at - 1).contains(".")
                    && FileArguments.SETTINGS.stream().map(Setting::option).anyMatch(typed.get(at - 2)::equals);
            if (followsFile || !(input.matches("(?s)-|.*(\\.\\p{L}|[*?]).*") || new File(input).exists())) {
                throw new Refusal("invalid-call.spare-argument", input);
            }
        }
        return inputs;
    }

    /** What was typed for a given setting: one text, unless it may be repeated. */
    public List<String> texts(Setting<?> setting) {
        return parsed.matchedOption(setting.option()).originalStringValues();
    }
}
