package org.gtkriging.internal.format.text;

import java.util.AbstractList;
import org.gtkriging.internal.table.NumberText;

/** The cells of a row, end to end in one array. Most are only ever read as numbers, and never become strings. Immutable. */
final class PackedCells extends AbstractList<String> {
    private final char[] text;
    private final int[] ends;

    PackedCells(char[] text, int[] ends) {
        this.text = text;
        this.ends = ends;
    }

    @Override
    public int size() {
        return ends.length;
    }

    @Override
    public String get(int column) {
        return new String(text, start(column), ends[column] - start(column));
    }

    private int start(int column) {
        return column == 0 ? 0 : ends[column - 1];
    }

    char initial(int column) {
        return column < ends.length && start(column) < ends[column] ? text[start(column)] : ' ';
    }

    double shortDecimal(int column) {
        return column < ends.length ? NumberText.shortDecimal(text, start(column), ends[column]) : Double.NaN;
    }
}
