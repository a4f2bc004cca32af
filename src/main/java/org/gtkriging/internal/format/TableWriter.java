package org.gtkriging.internal.format;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.internal.format.file.ByteSource;
import org.gtkriging.internal.format.file.OutputFiles;
import org.gtkriging.internal.format.text.CsvTableWriter;
import org.gtkriging.internal.format.text.FlatColumns;
import org.gtkriging.internal.table.ColumnTypes;
import org.gtkriging.internal.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * Writes features in any {@link TableFormat} that has a writer, a row at a time.
 */
public final class TableWriter {
    private TableWriter() {}

    /** Refuses a name whose extension is not that of a format for tables. */
    public static void check(Path target) {
        writer(target);
    }

    private static TableFormat.Saver writer(Path target) {
        String name = String.valueOf(target.getFileName()).toLowerCase(Locale.ROOT);
        for (TableFormat format : TableFormat.ALL) {
            if (format.writer() != null
                    && name.endsWith("." + format.extensions().get(0))) {
                return format.writer();
            }
        }
        throw new Refusal("unsupported-format.table-output", target);
    }

    /** Drafts the file in the format that its extension names. */
    public static void write(SimpleFeatureCollection features, Path target, OutputFiles files, Warnings warnings) {
        TableFormat.Saver writer = writer(target);
        Table table = Table.of(features);
        files.write(target, draft -> writer.write(table, ByteSource.of(target).stem(), draft, warnings));
    }

    /** Writes CSV, and flushes it. */
    public static void csv(SimpleFeatureCollection features, Writer out) throws IOException {
        CsvTableWriter.write(Table.of(features), out);
    }

    /** The rows that CSV would have, with typed cells. Each iterator has to be run to its end. */
    public static Iterable<Map<String, @Nullable Object>> rows(SimpleFeatureCollection features) {
        Table table = Table.of(features);
        FlatColumns columns = new FlatColumns(table);
        ColumnTypes stored = new ColumnTypes(table);
        return () -> Stream.iterate(table.open(), TableWriter::nextOrClose, cursor -> cursor)
                .map(cursor -> {
                    Map<String, @Nullable Object> row = new LinkedHashMap<>();
                    for (double ordinate : columns.position(cursor)) {
                        row.put(columns.names().get(row.size()), Double.isNaN(ordinate) ? null : ordinate);
                    }
                    for (int i = 0; i < table.columns().size(); i++) {
                        Object cell = stored.cell(cursor, i);
                        row.put(columns.names().get(row.size()), cell instanceof byte[] ? cursor.text(i) : cell);
                    }
                    return row;
                })
                .iterator();
    }

    private static boolean nextOrClose(Table.Cursor cursor) {
        boolean found = cursor.next();
        if (!found) {
            cursor.close();
        }
        return found;
    }
}
