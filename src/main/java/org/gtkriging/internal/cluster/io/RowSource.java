package org.gtkriging.internal.cluster.io;

import static org.gtkriging.internal.settings.SettingTable.DECIMAL;
import static org.gtkriging.internal.settings.SettingTable.DELIMITER;
import static org.gtkriging.internal.settings.SettingTable.ERROR_VARIANCE;

import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.PathFilter;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.DataFrameReader;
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
import org.gtkriging.internal.settings.Settings;
import org.gtkriging.internal.table.ColumnNames;
import org.gtkriging.internal.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * The input as an RDD, with the means to read any of its partitions as a {@link Table}.
 *
 * @param <T> a line of text, or a row of a Dataset
 */
public record RowSource<T>(JavaRDD<T> items, Format<T> format) {
    private static final Pattern OTHER_FORMAT =
            Pattern.compile("(?i).*\\.(shp|dbf|zip|gpkg|(geo)?json|la[sz]|tiff?|xlsx?|orc|avro|fgb|gml|km[lz])");

    private static final PathFilter VISIBLE = path -> !path.getName().matches("[_.].*");

    /** The lines that decide the layout: as many as one machine looks at, and a round 100 more for titles. */
    private static final int FIRST_LINES = Table.SAMPLE_ROWS + 100;

    /** Reads every partition with the columns of the input's first rows, its {@code head}. */
    public interface Format<T> extends Serializable {
        Table head();

        Table.Cursor open(Iterator<T> items, Warnings warnings);
    }

    /** A file, a folder or a pattern, of Parquet or of delimited text. */
    public static RowSource<?> open(SparkSession spark, String input, JobOptions options) {
        try {
            Path path = new Path(input);
            FileSystem files = path.getFileSystem(spark.sparkContext().hadoopConfiguration());
            Path first = firstFile(files, files.globStatus(path));
            if (first == null) {
                throw new Refusal("file-not-found.spark-input", input);
            }
            if (OTHER_FORMAT.matcher(first.getName()).matches()) {
                throw new Refusal("unsupported-format.spark-input", first.getName());
            }
            // Otherwise Spark silently skips subfolders.
            DataFrameReader reader = spark.read().option("recursiveFileLookup", true);
            try (InputStream in = files.open(first)) {
                if (new String(in.readNBytes(4), StandardCharsets.ISO_8859_1).equals("PAR1")) {
                    return of(reader.parquet(input), path.getName(), options);
                }
            }
            Dataset<String> lines = reader.textFile(input);
            List<String> head = List.copyOf(lines.takeAsList(FIRST_LINES));
            return new RowSource<>(lines.javaRDD(), new Text(path.getName(), head, prjBeside(files, first), options));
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

    /** The text of the .prj file that QGIS writes beside a CSV file, or null. */
    private static @Nullable String prjBeside(FileSystem files, Path text) throws IOException {
        Path prj = new Path(text.getParent(), "./" + text.getName().replaceFirst("\\.[^.]*$", "") + ".prj");
        if (!files.exists(prj)) {
            return null;
        }
        try (InputStream in = files.open(prj)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    /** The first file that Spark would not skip as hidden. */
    private static @Nullable Path firstFile(FileSystem files, FileStatus @Nullable [] entries) throws IOException {
        for (FileStatus entry : entries == null ? new FileStatus[0] : entries) {
            Path path = entry.getPath();
            Path file = entry.getLen() > 0 ? path : null;
            Path first = entry.isDirectory() ? firstFile(files, files.listStatus(path, VISIBLE)) : file;
            if (first != null) {
                return first;
            }
        }
        return null;
    }

    /** Only the columns that are needed are read. */
    public static RowSource<Row> of(Dataset<Row> rows, String name, JobOptions options) {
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
