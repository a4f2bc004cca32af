package org.gtkriging.cli;

import static org.gtkriging.settings.SettingTable.AT;
import static org.gtkriging.settings.SettingTable.DRIFT;
import static org.gtkriging.settings.SettingTable.LIKE;
import static org.gtkriging.settings.SettingTable.MASK;
import static org.gtkriging.settings.SettingTable.OUTPUT;
import static org.gtkriging.settings.SettingTable.SECONDARY;
import static org.gtkriging.settings.SettingTable.TEST;

import java.util.List;
import java.util.stream.Stream;
import org.gtkriging.data.Refusal;
import org.gtkriging.settings.Combinations;
import org.gtkriging.settings.Command;
import org.gtkriging.settings.Setting;
import org.gtkriging.settings.SettingTable;
import org.gtkriging.settings.Settings;
import picocli.CommandLine;

/** What the arguments ask for. */
record Call(Command command, CommandLine.ParseResult parsed) {
    /** The settings whose text may name a file to read. */
    private static final List<Setting<?>> READ = List.of(AT, TEST, MASK, SECONDARY, DRIFT, LIKE);

    boolean has(String option) {
        return parsed.hasMatchedOption(option);
    }

    /** The settings that need no file, so that a slip in one of them is refused at once. */
    Settings plainSettings() {
        Settings settings = Settings.DEFAULTS;
        for (Setting<?> setting : SettingTable.all()) {
            if (has(setting.option())) {
                Combinations.checkApplies(setting, command);
                if (!READ.contains(setting)) {
                    settings = settings.with(setting, texts(setting).get(0));
                }
            }
        }
        boolean gridded = command == Command.INTERPOLATE || (command == Command.SIMULATE && !has(AT.option()));
        if (gridded && !settings.has(OUTPUT)) {
            throw new Refusal("The output is missing. Name a GeoTIFF to write, as in -o dem.tif.");
        }
        if (has(Syntax.EXPLAIN) && settings.has(OUTPUT)) {
            throw new Refusal("--explain prints JSON and writes no table. Leave out -o, or leave out --explain.");
        }
        return settings;
    }

    /** The plain settings, and with them those whose files have now been opened. */
    Settings withFiles(Settings plain, Opener opener) {
        Settings settings = plain;
        for (Setting<?> setting : READ) {
            if (has(setting.option())) {
                settings = settings.with(setting, opener.open(setting, texts(setting)));
            }
        }
        return settings;
    }

    List<String> arguments() {
        return Stream.concat(Stream.of(command.word()), parsed.originalArgs().stream())
                .toList();
    }

    String input() {
        return parsed.matchedPositionalValue(0, "");
    }

    private List<String> texts(Setting<?> setting) {
        return parsed.matchedOption(setting.option()).originalStringValues();
    }
}
