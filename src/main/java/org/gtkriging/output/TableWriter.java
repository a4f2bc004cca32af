package org.gtkriging.output;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NoSuchElementException;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.gtkriging.data.Refusal;
import org.gtkriging.data.Warnings;
import org.gtkriging.geo.Table;
import org.jspecify.annotations.Nullable;

/** Writes features as CSV, GeoPackage or GeoJSON, a row at a time. */
public final class TableWriter {
    private TableWriter() {}

    /** Refuses a name whose extension is not that of a format for tables. */
    public static void check(Path target) {
        if (!List.of("csv", "gpkg", "geojson").contains(extension(target))) {
            throw new Refusal("Cannot tell the format of " + target + ". End its name in .csv, .gpkg or .geojson.");
        }
    }

    /** Drafts the file in the format that its extension names. */
    public static void write(SimpleFeatureCollection features, Path target, OutputFiles files, Warnings warnings) {
        check(target);
        Table table = Table.of(features);
        String layer = String.valueOf(target.getFileName()).replaceFirst("\\.[^.]*$", "");
        files.write(target, draft -> {
            if (extension(target).equals("gpkg")) {
                GeoPackageWriter.write(table, layer, draft);
                return;
            }
            try (Writer out = Files.newBufferedWriter(draft)) {
                if (extension(target).equals("csv")) {
                    CsvText.write(table, out);
                } else {
                    GeoJsonWriter.write(table, layer, out, warnings);
                }
            }
        });
    }

    /** Writes CSV, and flushes it. */
    public static void csv(SimpleFeatureCollection features, Writer out) throws IOException {
        CsvText.write(Table.of(features), out);
    }

    /** The rows that CSV would have, with typed cells. Each iterator has to be run to its end. */
    public static Iterable<Map<String, @Nullable Object>> rows(SimpleFeatureCollection features) {
        Table table = Table.of(features);
        FlatColumns columns = new FlatColumns(table);
        StoredColumns stored = new StoredColumns(table);
        return () -> new Iterator<>() {
            private final Table.Cursor cursor = table.open();
            private boolean more = advance();

            private boolean advance() {
                boolean found = cursor.next();
                if (!found) {
                    cursor.close();
                }
                return found;
            }

            @Override
            public boolean hasNext() {
                return more;
            }

            @Override
            public Map<String, @Nullable Object> next() {
                if (!more) {
                    throw new NoSuchElementException();
                }
                Map<String, @Nullable Object> row = new LinkedHashMap<>();
                for (double ordinate : columns.place(cursor)) {
                    row.put(columns.names().get(row.size()), Double.isNaN(ordinate) ? null : ordinate);
                }
                for (int i = 0; i < table.columns().size(); i++) {
                    Object cell = stored.cell(cursor, i);
                    row.put(columns.names().get(row.size()), cell instanceof byte[] ? cursor.text(i) : cell);
                }
                more = advance();
                return row;
            }
        };
    }

    private static String extension(Path file) {
        return String.valueOf(file.getFileName())
                .replaceFirst("(?s)^(.*\\.|.*)", "")
                .toLowerCase(Locale.ROOT);
    }
}
