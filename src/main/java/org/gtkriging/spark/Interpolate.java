package org.gtkriging.spark;

import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.gtkriging.KrigingException;
import org.gtkriging.data.Json;
import org.gtkriging.data.Refusal;
import org.gtkriging.data.Warnings;
import org.gtkriging.job.Summary;
import org.gtkriging.settings.SettingTable;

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
    private final Dataset<Row> points;
    private final Options options;

    private Interpolate(Dataset<Row> points, Options options) {
        this.points = points;
        this.options = options;
    }

    /** Takes the arguments of {@code krige interpolate}, with a {@code .vrt} as the output. */
    public static void main(String[] arguments) {
        SparkSession[] started = new SparkSession[1];
        int status;
        try {
            status = Submission.run(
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
        return new Interpolate(points, Options.NONE);
    }

    /**
     * This job with one more setting, named as in the Java API ({@code cellSize}), and with the text or the number that
     * the command line would take.
     *
     * @throws KrigingException if there is no such setting on Spark, or the value does not suit it
     */
    public Interpolate option(String name, Object value) {
        return new Interpolate(points, refusing(() -> options.with(name, value.toString())));
    }

    /**
     * Runs the job, and writes a VRT for each surface, with their tiles in a folder beside them.
     *
     * @param output such as {@code dem.vrt}, on any Hadoop file system that the driver and all executors share
     * @throws KrigingException if the settings, the points or the output cannot be used
     */
    public Result write(String output) {
        return refusing(() -> {
            options.check();
            Warnings warnings = new Warnings();
            Summary summary = new Pipeline(points.sparkSession(), options, output, warnings)
                    .run(Source.of(points, "the dataset", options));
            return new Result(summary, warnings.list());
        });
    }

    private static <T> T refusing(Supplier<T> work) {
        try {
            return work.get();
        } catch (Refusal refusal) {
            throw new KrigingException(reworded(String.valueOf(refusal.getMessage())), refusal.getCause());
        }
    }

    private static String reworded(String message) {
        return SettingTable.reword(message, setting -> "option(\"" + setting.name() + "\")");
    }

    /** What a job reports. Its text is the lines that end a run on the command line. */
    public static final class Result {
        private final Summary summary;
        private final List<String> warnings;

        private Result(Summary summary, List<String> warnings) {
            this.summary = summary;
            this.warnings = warnings.stream().map(Interpolate::reworded).toList();
        }

        /** How many points there were, once unusable ones were skipped and duplicates merged. */
        public long points() {
            return (Long) Objects.requireNonNull(summary.get("points"));
        }

        /** The model, as text that the option {@code model} reads back; empty for inverse distance weighting. */
        public String model() {
            return Objects.toString(summary.get("model"), "");
        }

        /** All that was skipped, merged or regularised, and whatever else casts doubt on the result. Do read them. */
        public List<String> warnings() {
            return warnings;
        }

        /** The JSON object that the job prints with {@code --json}. */
        public String json() {
            return Json.text(summary.json(warnings));
        }

        @Override
        public String toString() {
            return summary
                    + warnings.stream().map(warning -> "\nWarning: " + warning).collect(Collectors.joining());
        }
    }
}
