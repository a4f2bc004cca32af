package org.gtkriging.internal.cluster.io;

import static org.gtkriging.internal.settings.SettingTable.DECIMAL;
import static org.gtkriging.internal.settings.SettingTable.DELIMITER;
import static org.gtkriging.internal.settings.SettingTable.ERROR_VARIANCE;

import java.io.InputStream;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.StructType;
import org.gtkriging.internal.cluster.plan.JobOptions;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.internal.format.text.TextLines;
import org.gtkriging.internal.points.InputPoints;
import org.gtkriging.internal.run.InputFiles;
import org.gtkriging.internal.settings.Setting;
import org.gtkriging.internal.settings.SettingTable;
import org.gtkriging.internal.settings.Settings;
import org.gtkriging.internal.table.ColumnNames;
import org.gtkriging.internal.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * The input as an RDD, with the means to read any of its partitions as a {@link Table}.
 *
 * @param <T> a line of text, a row of a Dataset, or the path of a tile
 */
public record RowSource<T>(JavaRDD<T> items, Format<T> format) {

    /** The lines that decide the layout: as many as one machine looks at, and a round 100 more for titles. */
    private static final int FIRST_LINES = Table.SAMPLE_ROWS + 100;

    /** Reads every partition with the columns of the input's first rows, its {@code head}. */
    public interface Format<T> extends Serializable {
        Table head();

        /** Whether the points are a scanner's, which decides the default grid. */
        default boolean isCloud() {
            return false;
        }

        Table.Cursor open(Iterator<T> items, Warnings warnings);
    }

    /** A file, a folder or a pattern, of LAS and LAZ, of Parquet or of delimited text. */
    public static RowSource<?> open(SparkSession spark, String input, JobOptions options, Warnings warnings) {
        try {
            String name = new Path(input).getName();
            InputListing listing = InputListing.of(input, spark.sparkContext().hadoopConfiguration(), warnings);
            if (listing.holdsClouds()) {
                return CloudFormat.open(
                        JavaSparkContext.fromSparkContext(spark.sparkContext()), name, listing.files(), options);
            }
            try (InputStream in = listing.system().open(listing.files().get(0))) {
                if (new String(in.readNBytes(4), StandardCharsets.ISO_8859_1).equals("PAR1")) {
                    return of(
                            spark.read().option("recursiveFileLookup", true).parquet(listing.patterns()),
                            name,
                            options);
                }
            }
            refuseClasses(options, name);
            Dataset<String> lines =
                    spark.read().option("recursiveFileLookup", true).textFile(listing.patterns());
            List<String> head = List.copyOf(lines.takeAsList(FIRST_LINES));
            return new RowSource<>(lines.javaRDD(), new Text(name, head, listing.commonPrj(warnings), options));
        } catch (Refusal refusal) {
            throw refusal;
        } catch (Exception e) {
            // Spark's exceptions are checked but not declared, and wrap the one that says why.
            Throwable cause = e;
            while (cause.getCause() != null) {
                cause = cause.getCause();
            }
            throw new Refusal("unreadable-file.spark-input", input, String.valueOf(cause.getMessage())).causedBy(e);
        }
    }

    private static void refuseClasses(JobOptions options, String name) {
        if (options.settings().has(SettingTable.CLASSES)) {
            throw new Refusal("not-supported.spark-classes", SettingTable.CLASSES.mention(), name);
        }
    }

    /** Only the columns that are needed are read. */
    public static RowSource<Row> of(Dataset<Row> rows, String name, JobOptions options) {
        refuseClasses(options, name);
        Settings settings = options.settings();
        Setting<?> forText = settings.has(DELIMITER) ? DELIMITER : DECIMAL;
        if (settings.has(forText)) {
            throw new Refusal("conflicting-settings.spark-text-only", forText.mention(), name);
        }
        Typed all = new Typed(name, rows.schema(), List.copyOf(rows.takeAsList(Table.SAMPLE_ROWS)));
        InputPoints names = InputScan.describe(all.head(), options, new Warnings());
        List<String> fields = List.of(rows.columns());
        List<String> needed = new ArrayList<>(names.coordinateNames());
        needed.add(names.valueName());
        needed.addAll(names.selection().companions());
        if (!fields.containsAll(needed)
                || ColumnNames.distinct(fields).stream().anyMatch(field -> !fields.contains(field))) {
            return new RowSource<>(rows.javaRDD(), all);
        }
        Column[] columns = fields.stream()
                .map(field -> needed.contains(field) || field.equalsIgnoreCase(settings.find(ERROR_VARIANCE))
                        ? rows.col("`" + field.replace("`", "``") + "`")
                        : functions.lit(null))
                .toArray(Column[]::new);
        return new RowSource<>(rows.select(columns).javaRDD(), all);
    }

    private record Text(
            String name, List<String> first, @Nullable String prj, JobOptions options) implements Format<String> {
        private TextLines lines() {
            return new TextLines(name, first, prj, InputFiles.options(options.settings()));
        }

        @Override
        public Table head() {
            return lines().head();
        }

        @Override
        public Table.Cursor open(Iterator<String> items, Warnings warnings) {
            return lines().open(items, warnings);
        }
    }

    private record Typed(String name, StructType schema, List<Row> first) implements Format<Row> {
        @Override
        public Table head() {
            return RowTable.of(name, schema, first);
        }

        @Override
        public Table.Cursor open(Iterator<Row> items, Warnings warnings) {
            return new RowTable.RowCursor(items);
        }
    }
}
