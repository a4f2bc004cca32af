package org.gtkriging.spark;

import static org.gtkriging.settings.SettingTable.DECIMAL;
import static org.gtkriging.settings.SettingTable.DELIMITER;
import static org.gtkriging.settings.SettingTable.ERROR_VARIANCE;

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
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.StructType;
import org.gtkriging.data.Refusal;
import org.gtkriging.data.Warnings;
import org.gtkriging.geo.ColumnNames;
import org.gtkriging.geo.Survey;
import org.gtkriging.geo.Table;
import org.gtkriging.input.TextLines;
import org.gtkriging.job.FileFeatures;
import org.gtkriging.settings.Settings;
import org.jspecify.annotations.Nullable;

/**
 * The input's rows, and how the command line's readers get at them.
 *
 * @param <T> a line of text, or a row of a Dataset
 */
record Source<T>(JavaRDD<T> items, Format<T> format) {
    private static final Pattern OTHER_FORMAT =
            Pattern.compile("(?i).*\\.(shp|dbf|zip|gpkg|(geo)?json|la[sz]|tiff?|xlsx?|orc|avro|fgb|gml|km[lz])");

    /** Lines that are looked at for the layout: a table's sample, and room for titles. */
    private static final int FIRST_LINES = Table.SAMPLE_ROWS + 100;

    /** What executors need in order to read any run of items in the same way. */
    interface Format<T> extends Serializable {
        Table head();

        Table.Cursor open(Iterator<T> items, Warnings warnings);
    }

    /** A file, a folder or a pattern, of Parquet or of delimited text. */
    static Source<?> open(SparkSession spark, String input, Options options) {
        try {
            Path path = new Path(input);
            FileSystem files = path.getFileSystem(spark.sparkContext().hadoopConfiguration());
            Path first = firstFile(files, files.globStatus(path));
            if (first == null) {
                throw new Refusal("The input " + input + " does not exist, or is empty. Check its name.");
            }
            if (OTHER_FORMAT.matcher(first.getName()).matches()) {
                throw new Refusal("The format of " + first.getName() + " is not one that Spark reads points from."
                        + " Convert it to Parquet or CSV; ogr2ogr and PDAL can.");
            }
            // Otherwise Spark passes over inner folders without a word.
            DataFrameReader reader = spark.read().option("recursiveFileLookup", true);
            try (InputStream in = files.open(first)) {
                if (new String(in.readNBytes(4), StandardCharsets.ISO_8859_1).equals("PAR1")) {
                    return of(reader.parquet(input), path.getName(), options);
                }
            }
            Dataset<String> lines = reader.textFile(input);
            return new Source<>(
                    lines.javaRDD(),
                    new Text(
                            path.getName(),
                            List.copyOf(lines.takeAsList(FIRST_LINES)),
                            prjBeside(files, first),
                            options));
        } catch (Refusal refusal) {
            throw refusal;
        } catch (Exception e) {
            // Spark's exceptions are checked but not declared, and wrap the one that says why.
            Throwable cause = e;
            while (cause.getCause() != null) {
                cause = cause.getCause();
            }
            throw new Refusal(
                    "Cannot read " + input + ": " + cause.getMessage()
                            + ". Check its name, that it is whole, and that every executor may read it.",
                    e);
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

    /** The first file that Spark would not pass over as hidden. */
    private static @Nullable Path firstFile(FileSystem files, FileStatus @Nullable [] entries) throws IOException {
        for (FileStatus entry : entries == null ? new FileStatus[0] : entries) {
            Path path = entry.getPath();
            Path first = entry.isDirectory()
                    ? firstFile(
                            files,
                            files.listStatus(path, inner -> !inner.getName().matches("[_.].*")))
                    : entry.getLen() > 0 ? path : null;
            if (first != null) {
                return first;
            }
        }
        return null;
    }

    /** Only the columns that are needed are read. */
    static Source<Row> of(Dataset<Row> rows, String name, Options options) {
        Settings settings = options.settings();
        if (settings.has(DELIMITER) || settings.has(DECIMAL)) {
            throw new Refusal((settings.has(DELIMITER) ? DELIMITER : DECIMAL) + " is for text files, and " + name
                    + " is none. Leave it out.");
        }
        Typed all = new Typed(name, rows.schema(), List.copyOf(rows.takeAsList(Table.SAMPLE_ROWS)));
        Survey names = Scan.describe(all.head(), options, new Warnings());
        List<String> fields = List.of(rows.columns());
        List<String> needed = new ArrayList<>(names.coordinateNames());
        needed.add(names.valueName());
        if (!fields.containsAll(needed)
                || ColumnNames.distinct(fields).stream().anyMatch(field -> !fields.contains(field))) {
            return new Source<>(rows.javaRDD(), all);
        }
        Column[] columns = fields.stream()
                .map(field -> needed.contains(field) || field.equalsIgnoreCase(settings.find(ERROR_VARIANCE))
                        ? rows.col("`" + field.replace("`", "``") + "`")
                        : functions.lit(null))
                .toArray(Column[]::new);
        return new Source<>(rows.select(columns).javaRDD(), all);
    }

    private record Text(
            String name, List<String> first, @Nullable String prj, Options options) implements Format<String> {
        private TextLines lines() {
            return new TextLines(name, first, prj, FileFeatures.options(options.settings()));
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
            return new RowTable.Rows(items);
        }
    }
}
