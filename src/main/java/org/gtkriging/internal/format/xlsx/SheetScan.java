package org.gtkriging.internal.format.xlsx;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import javax.xml.stream.XMLStreamException;
import org.gtkriging.internal.diagnostic.Refusal;

/** What has to be known of a sheet before its rows are read: its width, its merged cells, and that it is within limits. */
final class SheetScan {
    /** Excel's own limits. */
    static final int ROWS = 1 << 20;

    private static final int COLUMNS = 1 << 14;

    /** Rows times columns, empty cells included: a full sheet of 250 columns. */
    private static final long MOST_CELLS = 250L * ROWS;

    /** Cells times array formulas, all of which fastexcel searches for each cell: some seconds of work. */
    private static final long MOST_SEARCHES = 1_000_000_000;

    private static final int MOST_MERGES = 500_000;

    /** A cell that is merged with those below it. Rows count from 1, and columns from 0. */
    record Merge(int column, int firstRow, int lastRow) {}

    private final List<Merge> merges = new ArrayList<>();
    private int firstColumn = COLUMNS;
    private int lastColumn = -1;
    private int lastString = -1;
    private int hiddenRows;
    private int bareFormulas;
    private int zeroFormulas;
    private int formulas;
    private boolean hasIsoDates;

    SheetScan(WorkbookScan.Elements xml, String file) throws XMLStreamException {
        long rows = 0;
        long cells = 0;
        long arrays = 0;
        int column = -1;
        String type = "";
        boolean hidden = false;
        boolean formula = false;
        while (xml.next()) {
            switch (xml.name()) {
                case "row" -> {
                    rows++;
                    column = -1;
                    hidden = xml.attribute("hidden").matches("1|true");
                }
                case "c" -> {
                    cells++;
                    column = xml.attribute("r").isEmpty() ? column + 1 : column(xml.attribute("r"));
                    type = xml.attribute("t");
                    formula = false;
                    hasIsoDates |= type.equals("d");
                }
                case "f" -> {
                    // Conditional formats have formulas too, which come after the cells.
                    formula = column >= 0;
                    arrays += xml.attribute("t").equals("array") ? 1 : 0;
                    formulas += formula ? 1 : 0;
                    bareFormulas += formula ? 1 : 0;
                    use(column);
                }
                case "v", "t" -> {
                    addValue(xml.text(), column, type, formula);
                    hiddenRows += hidden ? 1 : 0;
                    hidden = false;
                }
                case "mergeCell" -> addMerge(xml.attribute("ref"));
                case "extLst" -> column = -1;
                default -> {
                    // Widths, colours and the like.
                }
            }
            if (rows > ROWS
                    || column >= COLUMNS
                    || rows * width() > MOST_CELLS
                    || cells * arrays > MOST_SEARCHES
                    || merges.size() > MOST_MERGES) {
                throw new Refusal("too-large.workbook", file);
            }
        }
        merges.sort(Comparator.comparingInt(Merge::firstRow));
    }

    private void addValue(String text, int column, String type, boolean formula) {
        if (formula && (!text.isEmpty() || type.matches("str|inlineStr"))) {
            bareFormulas--;
            zeroFormulas += text.equals("0") ? 1 : 0;
        }
        if (!text.isEmpty()) {
            use(column);
            lastString = type.equals("s") ? Math.max(lastString, Integer.parseInt(text)) : lastString;
        }
    }

    private void use(int column) {
        if (column >= 0) {
            firstColumn = Math.min(firstColumn, column);
            lastColumn = Math.max(lastColumn, column);
        }
    }

    private void addMerge(String range) {
        String[] corners = range.split(":", -1);
        int firstRow = Integer.parseInt(corners[0].replaceAll("\\D", ""));
        int lastRow = Integer.parseInt(corners[corners.length - 1].replaceAll("\\D", ""));
        if (lastRow > firstRow) {
            merges.add(new Merge(column(corners[0]), firstRow, lastRow));
        }
    }

    /** Of an address such as AB12, counted from 0; just beyond the limit if it is further out. */
    private static int column(String address) {
        int number = 0;
        for (int i = 0; i < address.length() && number <= COLUMNS; i++) {
            char letter = Character.toUpperCase(address.charAt(i));
            number = letter >= 'A' && letter <= 'Z' ? 26 * number + letter - 'A' + 1 : number;
        }
        return number - 1;
    }

    int firstColumn() {
        return firstColumn;
    }

    /** Columns from the first to the last that holds anything; 0 for an empty sheet. */
    int width() {
        return Math.max(0, lastColumn - firstColumn + 1);
    }

    /** In the order of their first rows. */
    List<Merge> merges() {
        return merges;
    }

    /** The highest index into the workbook's strings, or -1. */
    int lastString() {
        return lastString;
    }

    int hiddenRows() {
        return hiddenRows;
    }

    int formulas() {
        return formulas;
    }

    /** Formulas that have no stored result, or with {@code zeroIsNone} only zeros among them all. */
    int uncalculated(boolean zeroIsNone) {
        return zeroIsNone && bareFormulas + zeroFormulas == formulas ? formulas : bareFormulas;
    }

    /** Whether any date is stored as text of its own type, which fastexcel cannot read. */
    boolean hasIsoDates() {
        return hasIsoDates;
    }
}
