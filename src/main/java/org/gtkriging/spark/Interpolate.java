package org.gtkriging.spark;

import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.gtkriging.Diagnostic;
import org.gtkriging.KrigingException;
import org.gtkriging.internal.cluster.SparkCommandLine;
import org.gtkriging.internal.cluster.SparkDriver;
import org.gtkriging.internal.cluster.io.RowSource;
import org.gtkriging.internal.cluster.plan.JobOptions;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.diagnostic.SettingName;
import org.gtkriging.internal.diagnostic.Vocabulary;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.internal.diagnostic.Wording;
import org.gtkriging.internal.run.Summary;
import org.gtkriging.internal.text.Json;

/**
 * Kriges a grid on Spark, as a job for {@code spark-submit} or as a call:
 *
 * <pre>{@code
 * Interpolate.of(points).option("inputCrs", "EPSG:25833").option("cellSize", "2m").write("hdfs:///maps/dem.vrt");
 * }</pre>
 *
 * <p>Immutable: each option gives a new job.
 */
public final class Interpolate {
    private static final Vocabulary VOCABULARY =
            setting -> JobOptions.names().contains(setting.name()) ? call(setting) : null;

    private final Dataset<Row> points;
    private final JobOptions options;

    private Interpolate(Dataset<Row> points, JobOptions options) {
        this.points = points;
        this.options = options;
    }

    /** Takes the arguments of {@code krige interpolate}, with a {@code .vrt} as the output. */
    public static void main(String[] arguments) {
        SparkSession[] started = new SparkSession[1];
        int status;
        try {
            status = SparkCommandLine.run(
                    List.of(arguments),
                    () -> started[0] = SparkSession.builder().getOrCreate(),
                    System.out,
                    System.err);
        } finally {
            if (started[0] != null) {
                started[0].stop();
            }
        }
        if (status != 0) {
            System.exit(status);
        }
    }

    /** A job on rows that have two columns of coordinates and one of values. They may be read more than once. */
    public static Interpolate of(Dataset<Row> points) {
        return new Interpolate(points, JobOptions.NONE);
    }

    /**
     * This job with one more setting, named as in the Java API ({@code cellSize}), and with the text or the number that
     * the command line would take.
     *
     * @throws KrigingException if there is no such setting on Spark, or the value does not suit it
     */
    public Interpolate option(String name, Object value) {
        // The refusal of a setting that Spark lacks still has to name it.
        Vocabulary vocabulary = setting -> setting.name().equals(name) ? call(setting) : VOCABULARY.name(setting);
        return new Interpolate(points, refusing(() -> options.with(name, value.toString()), vocabulary));
    }

    /**
     * Runs the job, and writes a VRT for each surface, with their tiles in a folder beside them.
     *
     * @param output such as {@code dem.vrt}, on any Hadoop file system that the driver and all executors share
     * @throws KrigingException if the settings, the points or the output cannot be used
     */
    public Result write(String output) {
        return refusing(
                () -> {
                    options.check();
                    Warnings warnings = new Warnings();
                    Summary summary = new SparkDriver(points.sparkSession(), options, output, warnings)
                            .run(RowSource.of(points, "the dataset", options));
                    return new Result(summary, warnings);
                },
                VOCABULARY);
    }

    private static <T> T refusing(Supplier<T> work, Vocabulary vocabulary) {
        try {
            return work.get();
        } catch (Refusal refusal) {
            throw new KrigingException(refusal.reason().code(), refusal.reason().text(vocabulary), refusal.getCause());
        }
    }

    private static String call(SettingName setting) {
        return "option(\"" + setting.name() + (setting.value().isEmpty() ? "" : "\", \"" + setting.value()) + "\")";
    }

    /** What a job reports. Its text is the lines that end a run on the command line. */
    public static final class Result {
        private final Summary summary;
        private final Warnings warnings;

        private Result(Summary summary, Warnings warnings) {
            this.summary = summary;
            this.warnings = warnings;
        }

        /** How many points there were, once unusable ones were skipped and duplicates merged. */
        public long points() {
            return (Long) Objects.requireNonNull(summary.get("points"));
        }

        /** The model, as text that the option {@code model} reads back; empty for inverse distance weighting. */
        public String model() {
            return Objects.toString(summary.get("model"), "");
        }

        /** All that was skipped, merged or regularised, and whatever else may make the result wrong. Do read them. */
        public List<String> warnings() {
            return warnings.texts(VOCABULARY);
        }

        /** The same warnings in the same order, each with a stable code and the counts, rows and settings in it. */
        public List<Diagnostic> diagnostics() {
            return warnings.list().stream()
                    .map(warning -> diagnostic(Wording.of(warning, VOCABULARY), warning.code()))
                    .toList();
        }

        private static Diagnostic diagnostic(Wording words, String code) {
            List<Diagnostic.Row> rows = words.rows().stream()
                    .flatMap(some -> some.numbers().stream()
                            .map(row -> new Diagnostic.Row(
                                    some.file(), row, some.noun().equals("line"))))
                    .toList();
            return new Diagnostic(code, words.text(), words.counts(), rows, words.settings());
        }

        /** The JSON object that the job prints with {@code --json}. */
        public String json() {
            return Json.text(summary.json(warnings, VOCABULARY));
        }

        @Override
        public String toString() {
            return summary.text(VOCABULARY)
                    + warnings().stream()
                            .map(warning -> "\nWarning: " + warning)
                            .collect(Collectors.joining());
        }
    }
}
