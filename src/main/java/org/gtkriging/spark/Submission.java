package org.gtkriging.spark;

import static org.gtkriging.settings.SettingTable.OUTPUT;

import java.io.PrintStream;
import java.util.List;
import java.util.function.Supplier;
import org.apache.spark.sql.SparkSession;
import org.gtkriging.data.Json;
import org.gtkriging.data.Refusal;
import org.gtkriging.data.Warnings;
import org.gtkriging.job.Summary;
import org.gtkriging.settings.Setting;
import org.gtkriging.settings.SettingTable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** One call through {@code spark-submit}, from its arguments to its exit status. */
final class Submission {
    private static final int REFUSED = 2;
    private static final String USAGE = """
            Usage: spark-submit --class org.gtkriging.spark.Interpolate JAR INPUT -o DIR/dem.vrt [OPTIONS]

            INPUT is Parquet or delimited text: a file, a folder or a pattern, on any Hadoop file system.
            The options are those that krige interpolate --help describes, among them --json and --quiet:
            """;

    private Submission() {}

    /** Spark is started only once the options have passed. */
    static int run(List<String> arguments, Supplier<SparkSession> spark, PrintStream out, PrintStream messages) {
        if (arguments.contains("--help") || arguments.contains("-h")) {
            out.print(USAGE);
            SettingTable.all().stream()
                    .filter(Options::isSupported)
                    .forEach(setting -> out.println(
                            "  " + setting.option() + " " + setting.type().label()));
            return 0;
        }
        Warnings warnings = new Warnings();
        try {
            CommandLine.ParseResult parsed = parse(arguments);
            Options options = options(parsed);
            String output = parsed.matchedOptionValue("-o", "");
            TileFolder.stem(output);
            SparkSession session = spark.get();
            Summary summary = new Pipeline(session, options, output, warnings)
                    .run(Source.open(session, parsed.matchedPositionalValue(0, ""), options));
            boolean json = parsed.hasMatchedOption("--json");
            boolean quiet = parsed.hasMatchedOption("--quiet");
            if (!(json && quiet)) {
                warn(warnings, messages);
            }
            if (json) {
                out.println(Json.text(summary.json(warnings.list())));
            } else if (!quiet) {
                messages.println(summary);
            }
            return 0;
        } catch (Refusal refusal) {
            warn(warnings, messages);
            messages.println("krige: " + refusal.getMessage());
            return REFUSED;
        }
    }

    private static CommandLine.ParseResult parse(List<String> arguments) {
        CommandSpec spec = CommandSpec.create().interpolateVariables(false);
        spec.parser().expandAtFiles(false);
        spec.addPositional(PositionalParamSpec.builder()
                .index("0")
                .paramLabel("INPUT")
                .type(String.class)
                .required(true)
                .build());
        for (Setting<?> setting : SettingTable.all()) {
            String[] names =
                    setting == OUTPUT ? new String[] {"-o", setting.option()} : new String[] {setting.option()};
            spec.addOption(OptionSpec.builder(names)
                    .type(String.class)
                    .paramLabel(setting.type().label())
                    .build());
        }
        spec.addOption(OptionSpec.builder("--json").type(boolean.class).build());
        spec.addOption(OptionSpec.builder("-q", "--quiet").type(boolean.class).build());
        try {
            return new CommandLine(spec).parseArgs(arguments.toArray(String[]::new));
        } catch (CommandLine.ParameterException e) {
            throw new Refusal(e.getMessage() + ". See --help; a value with spaces needs quotes.", e);
        }
    }

    private static Options options(CommandLine.ParseResult parsed) {
        Options options = Options.NONE;
        for (Setting<?> setting : SettingTable.all()) {
            if (setting != OUTPUT && parsed.hasMatchedOption(setting.option())) {
                options = options.with(
                        setting.name(),
                        parsed.matchedOption(setting.option())
                                .originalStringValues()
                                .get(0));
            }
        }
        options.check();
        return options;
    }

    private static void warn(Warnings warnings, PrintStream messages) {
        warnings.list().forEach(warning -> messages.println("Warning: " + warning));
    }
}
