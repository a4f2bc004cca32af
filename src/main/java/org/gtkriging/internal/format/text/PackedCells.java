package org.gtkriging.internal.format.text;

import java.util.AbstractList;
import java.util.Arrays;
import org.gtkriging.internal.table.NumberText;

/** The cells of a row, as ranges of one array. Most are only ever read as numbers, and never become strings. Immutable. */
final class PackedCells extends AbstractList<String> {
    private final char[] text;

    /** Where each cell starts, and then where it ends. */
    private final int[] bounds;

    PackedCells(char[] text, int[] bounds) {
        this.text = text;
        this.bounds = bounds;
    }

    /** Notes a cell's range without the blanks around it, or the Ctrl-Z that ends a DOS file. The array may have to grow. */
    static int[] noteTrimmed(char[] text, int start, int end, int[] bounds, int cell) {
        int from = start;
        int to = end;
        while (from < to && text[from] <= ' ') {
            from++;
        }
        while (from < to && text[to - 1] <= ' ') {
            to--;
        }
        int[] roomy = 2 * cell < bounds.length ? bounds : Arrays.copyOf(bounds, 2 * bounds.length);
        roomy[2 * cell] = from;
        roomy[2 * cell + 1] = to;
        return roomy;
    }

    @Override
    public int size() {
        return bounds.length / 2;
    }

    @Override
    public String get(int column) {
        return new String(text, bounds[2 * column], bounds[2 * column + 1] - bounds[2 * column]);
    }

    char initial(int column) {
        return column < size() && bounds[2 * column] < bounds[2 * column + 1] ? text[bounds[2 * column]] : ' ';
    }

    double shortDecimal(int column) {
        return column < size() ? NumberText.shortDecimal(text, bounds[2 * column], bounds[2 * column + 1]) : Double.NaN;
    }
}
