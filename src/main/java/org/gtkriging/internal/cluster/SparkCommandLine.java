package org.gtkriging.internal.cluster;

import static org.gtkriging.internal.settings.SettingTable.OUTPUT;
import static org.gtkriging.internal.settings.SettingTable.VALUE;

import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.apache.spark.sql.SparkSession;
import org.gtkriging.internal.cli.Help;
import org.gtkriging.internal.cli.ParsedArguments;
import org.gtkriging.internal.cli.Printer;
import org.gtkriging.internal.cli.Syntax;
import org.gtkriging.internal.cluster.io.RowSource;
import org.gtkriging.internal.cluster.io.TileFolder;
import org.gtkriging.internal.cluster.plan.JobOptions;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.diagnostic.SettingName;
import org.gtkriging.internal.diagnostic.Vocabulary;
import org.gtkriging.internal.run.Summary;
import org.gtkriging.internal.settings.Command;
import org.gtkriging.internal.settings.Setting;
import org.jspecify.annotations.Nullable;

/** One call through {@code spark-submit}, from its arguments to its exit status. */
public final class SparkCommandLine {
    private static final String USAGE =
            "spark-submit --class org.gtkriging.spark.Interpolate JAR INPUT -o DIR/dem.vrt [OPTIONS]";
    private static final String DESCRIPTION =
            "INPUT is LAS, LAZ, Parquet or delimited text: a file, a folder or a pattern, on any Hadoop file system.";

    private static final Vocabulary VOCABULARY = new Vocabulary() {
        @Override
        public @Nullable String name(SettingName setting) {
            return JobOptions.names().contains(setting.name()) || setting.name().equals(OUTPUT.name())
                    ? missing(setting)
                    : null;
        }

        @Override
        public String missing(SettingName setting) {
            return Objects.requireNonNull(Vocabulary.COMMAND_LINE.name(setting));
        }
    };

    private SparkCommandLine() {}

    /** Spark is started only once the options have been checked. */
    public static int run(List<String> arguments, Supplier<SparkSession> spark, PrintStream out, PrintStream messages) {
        Printer printer = new Printer(new OutputStreamWriter(out, StandardCharsets.UTF_8), messages, VOCABULARY);
        return printer.exitStatus(warnings -> {
            if (Help.isAskedFor(arguments)) {
                printer.out().write(Help.page(Command.INTERPOLATE, USAGE, DESCRIPTION, JobOptions::isSupported));
                return;
            }
            ParsedArguments call = Syntax.parse(Command.INTERPOLATE, arguments, "--help");
            JobOptions options = JobOptions.NONE;
            for (Setting<?> setting : call.given()) {
                if (!setting.equals(OUTPUT)) {
                    options = options.with(setting.name(), call.texts(setting).get(0));
                }
            }
            if (call.inputs().size() > 1
                    || (call.given().contains(VALUE) && call.texts(VALUE).size() > 1)) {
                throw new Refusal("not-supported.spark-several-inputs");
            }
            options.check();
            String output = call.given().contains(OUTPUT) ? call.texts(OUTPUT).get(0) : "";
            TileFolder.stem(output);
            SparkSession session = spark.get();
            Summary summary = new SparkDriver(session, options, output, warnings)
                    .run(RowSource.open(session, call.inputs().get(0), options, warnings));
            printer.finish(call, summary, null, warnings);
        });
    }
}
