package org.gtkriging.internal.format.xlsx;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.function.Function;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.gtkriging.internal.format.file.ReadLimits;
import org.gtkriging.internal.format.xlsx.SheetScan.Merge;

/**
 * A sheet as it streams by, in UTF-8 with tabs between the cells. Each line is the row of that number. A cell that is
 * merged downwards is repeated in each of its rows.
 */
final class SheetText extends InputStream {
    private final ReadableWorkbook workbook;
    private final Iterator<Row> rows;
    private final SheetScan scan;
    private final CellText cells;
    private final Function<RuntimeException, RuntimeException> onFailure;

    private record Repeated(String text, int lastRow) {}

    private final Map<Integer, Repeated> repeated = new HashMap<>();
    private int nextMerge;
    private int lastRow;
    private InputStream line = InputStream.nullInputStream();

    /** Takes over the workbook. {@code onFailure} gives what to throw when the library fails. */
    SheetText(
            ReadableWorkbook workbook,
            Iterator<Row> rows,
            SheetScan scan,
            CellText cells,
            Function<RuntimeException, RuntimeException> onFailure) {
        this.workbook = workbook;
        this.rows = rows;
        this.scan = scan;
        this.cells = cells;
        this.onFailure = onFailure;
    }

    @Override
    public int read() throws IOException {
        return fill() ? line.read() : -1;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        return fill() ? line.read(into, offset, length) : -1;
    }

    private boolean fill() throws IOException {
        try {
            if (line.available() == 0 && rows.hasNext()) {
                line = new ByteArrayInputStream(text(rows.next()).getBytes(StandardCharsets.UTF_8));
            }
        } catch (RuntimeException e) {
            throw onFailure.apply(e);
        }
        return line.available() > 0;
    }

    private String text(Row row) {
        int number = Math.max(lastRow + 1, Math.min(row.getRowNum(), SheetScan.ROWS));
        StringBuilder text = new StringBuilder("\n".repeat(number - lastRow - 1));
        lastRow = number;
        for (; nextMerge < scan.merges().size() && scan.merges().get(nextMerge).firstRow() <= number; nextMerge++) {
            Merge merge = scan.merges().get(nextMerge);
            if (merge.firstRow() == number) {
                repeated.put(merge.column(), new Repeated(cell(row, merge.column()), merge.lastRow()));
            }
        }
        for (int i = 0; i < scan.width() && text.length() <= ReadLimits.ROW_LENGTH + SheetScan.ROWS; i++) {
            int column = scan.firstColumn() + i;
            Repeated above = repeated.get(column);
            String cell = above != null && number <= above.lastRow() ? above.text() : cell(row, column);
            text.append(i == 0 ? "" : "\t").append(quoted(cell));
        }
        return text.append('\n').toString();
    }

    private String cell(Row row, int column) {
        return column >= 0 && column < row.getCellCount() ? cells.of(row.getCell(column)) : "";
    }

    /** Line breaks and tabs become blanks. */
    private static String quoted(String cell) {
        if (cell.chars().allMatch(c -> c >= ' ' && c != '"')) {
            return cell;
        }
        return '"' + cell.replaceAll("\\p{Cntrl}+", " ").replace("\"", "\"\"") + '"';
    }

    @Override
    public void close() throws IOException {
        workbook.close();
    }
}
