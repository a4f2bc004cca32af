package org.gtkriging.internal.cli;

import static org.gtkriging.internal.settings.SettingTable.OUTPUT;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gtkriging.internal.diagnostic.Message;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.diagnostic.Vocabulary;
import org.gtkriging.internal.settings.Command;
import org.gtkriging.internal.settings.Setting;
import org.gtkriging.internal.settings.SettingTable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** The options of each command, made from the table of settings. */
public final class Syntax {
    static final String JSON = "--json";
    static final String QUIET = "--quiet";
    static final String EXPLAIN = "--explain";

    private Syntax() {}

    static Command command(String word) {
        List<String> words = Arrays.stream(Command.values()).map(Command::word).toList();
        if (!words.contains(word)) {
            throw new Refusal("invalid-call.unknown-command", word, words);
        }
        return List.of(Command.values()).get(words.indexOf(word));
    }

    /**
     * Every setting is parsed, so that one which the command has no use for can be refused with the reason.
     *
     * @param helpCall what to type for the help page, which a refusal points to
     */
    public static ParsedArguments parse(Command command, List<String> arguments, String helpCall) {
        CommandSpec spec = CommandSpec.create().interpolateVariables(false);
        // An argument such as @z is not the name of a file of arguments.
        spec.parser().expandAtFiles(false);
        spec.addPositional(PositionalParamSpec.builder()
                .index("0..*")
                .arity("1..*")
                .paramLabel("INPUT")
                .type(String[].class)
                .required(true)
                .build());
        SettingTable.all().forEach(setting -> spec.addOption(option(setting)));
        switches(command).forEach(spec::addOption);
        try {
            return new ParsedArguments(command, new CommandLine(spec).parseArgs(arguments.toArray(String[]::new)));
        } catch (CommandLine.UnmatchedArgumentException e) {
            String near = String.join(" or ", e.getSuggestions());
            Message hint = near.isEmpty() ? Message.NONE : Message.of("phrase.nearest-option", near);
            throw new Refusal("invalid-call.syntax", String.valueOf(e.getMessage()), hint, helpCall).causedBy(e);
        } catch (CommandLine.ParameterException e) {
            throw new Refusal("invalid-call.syntax", String.valueOf(e.getMessage()), Message.NONE, helpCall)
                    .causedBy(e);
        }
    }

    static OptionSpec option(Setting<?> setting) {
        String[] names =
                setting.equals(OUTPUT) ? new String[] {"-o", setting.option()} : new String[] {setting.option()};
        return OptionSpec.builder(names)
                .type(SettingTable.isRepeatable(setting) ? String[].class : String.class)
                .arity("1")
                .paramLabel(setting.type().label())
                .description(setting.description(Vocabulary.COMMAND_LINE))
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
