package org.gtkriging.cli;

import static org.gtkriging.settings.SettingTable.DRIFT;
import static org.gtkriging.settings.SettingTable.OUTPUT;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.gtkriging.data.Refusal;
import org.gtkriging.settings.Command;
import org.gtkriging.settings.Setting;
import org.gtkriging.settings.SettingTable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** The options of each command, made from the table of settings. */
final class Syntax {
    static final String JSON = "--json";
    static final String QUIET = "--quiet";
    static final String EXPLAIN = "--explain";

    private Syntax() {}

    static Command command(String word) {
        return Arrays.stream(Command.values())
                .filter(command -> command.word().equals(word))
                .findFirst()
                .orElseThrow(() -> new Refusal("'" + word + "' is not a command. Start with one of "
                        + Arrays.stream(Command.values()).map(Command::word).collect(Collectors.joining(", "))
                        + "; krige --help describes them."));
    }

    /** Every setting is parsed, so that one which the command has no use for can be refused with the reason. */
    static CommandLine.ParseResult parse(Command command, List<String> arguments) {
        CommandSpec spec = CommandSpec.create().interpolateVariables(false);
        // An argument such as @z is not the name of a file of arguments.
        spec.parser().expandAtFiles(false);
        spec.addPositional(PositionalParamSpec.builder()
                .index("0")
                .paramLabel("INPUT")
                .type(String.class)
                .required(true)
                .build());
        SettingTable.all().forEach(setting -> spec.addOption(option(setting)));
        switches(command).forEach(spec::addOption);
        try {
            return new CommandLine(spec).parseArgs(arguments.toArray(String[]::new));
        } catch (CommandLine.ParameterException e) {
            if (e instanceof CommandLine.UnmatchedArgumentException spare && !spare.isUnknownOption()) {
                throw new Refusal(
                        "'" + spare.getUnmatched().get(0) + "' is one argument too many. " + command.word()
                                + " reads one input; an output goes after -o, and a value with spaces needs quotes.",
                        e);
            }
            List<String> near =
                    e instanceof CommandLine.UnmatchedArgumentException unmatched && unmatched.isUnknownOption()
                            ? unmatched.getSuggestions()
                            : List.of();
            throw new Refusal(
                    e.getMessage() + (near.isEmpty() ? "." : ". Did you mean " + String.join(" or ", near) + "?")
                            + " See krige " + command.word() + "  --help.",
                    e);
        }
    }

    static OptionSpec option(Setting<?> setting) {
        String[] names = setting == OUTPUT ? new String[] {"-o", setting.option()} : new String[] {setting.option()};
        return OptionSpec.builder(names)
                .type(setting == DRIFT ? String[].class : String.class)
                .arity("1")
                .paramLabel(setting.type().label())
                .description(setting.description())
                .build();
    }

    /** The options that only change what is printed. */
    static List<OptionSpec> switches(Command command) {
        List<OptionSpec> switches = new ArrayList<>();
        if (command == Command.PREDICT) {
            switches.add(flag("Prints, as JSON, each target's neighbours and their weights.", EXPLAIN));
        }
        switches.add(flag("Prints one JSON object, with any table as rows.", JSON));
        switches.add(
                flag("No progress and no closing lines. Warnings stay, unless they are in the JSON.", "-q", QUIET));
        switches.add(flag("Shows this page.", "-h", "--help"));
        return switches;
    }

    private static OptionSpec flag(String description, String... names) {
        return OptionSpec.builder(names)
                .type(boolean.class)
                .description(description)
                .build();
    }
}
