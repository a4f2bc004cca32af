package org.gtkriging.internal.format.text;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.internal.table.DecimalMark;
import org.gtkriging.internal.table.NumberText;
import org.gtkriging.internal.table.Table;
import org.gtkriging.internal.text.Numbers;

/**
 * Writes a table as CSV with commas and decimal points. Text that a spreadsheet would run as a formula gets an
 * apostrophe in front.
 */
public final class CsvTableWriter {
    private CsvTableWriter() {}

    public static void write(Table table, String layer, Path file, Warnings warnings) throws IOException {
        try (Writer out = Files.newBufferedWriter(file)) {
            write(table, out);
        }
    }

    public static void write(Table table, Writer out) throws IOException {
        FlatColumns flat = new FlatColumns(table);
        List<Table.Column> columns = table.columns();
        CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
        try (Table.Cursor cursor = table.open()) {
            csv.writeRecord(
                    flat.names().stream().map(CsvTableWriter::escapeFormula).toList());
            List<String> cells = new ArrayList<>();
            while (cursor.next()) {
                cells.clear();
                for (double ordinate : flat.position(cursor)) {
                    cells.add(Double.isNaN(ordinate) ? "" : Numbers.exact(ordinate));
                }
                for (int i = 0; i < columns.size(); i++) {
                    cells.add(cell(cursor, i, columns.get(i)));
                }
                csv.writeRecord(cells);
            }
            csv.flush();
        } catch (UncheckedIOException e) {
            throw Objects.requireNonNull(e.getCause());
        }
    }

    /** A cell as it was written, but for a number whose spelling other programs would misread. */
    private static String cell(Table.Cursor cursor, int index, Table.Column column) {
        String text = cursor.text(index);
        DecimalMark mark = column.mark();
        boolean unclear = mark == DecimalMark.UNKNOWN && text.contains(",") && NumberText.isAmbiguous(text);
        if (mark != null
                && column.isNumber()
                && !unclear
                && (!NumberText.isPlain(text) || (mark == DecimalMark.COMMA && text.contains(".")))) {
            double number = NumberText.parse(text, mark);
            return Double.isFinite(number) ? Numbers.exact(number) : escapeFormula(text);
        }
        return escapeFormula(text);
    }

    private static String escapeFormula(String text) {
        String start = text.stripLeading();
        boolean formula = start.length() > 1 && "=+-@".indexOf(start.charAt(0)) >= 0 && !NumberText.isPlain(start);
        return formula ? "'" + text : text;
    }
}
