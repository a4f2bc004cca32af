package org.gtkriging.geo;

/** A rectangle of a grid's cells. Columns count from the west and rows from the north, both from 0. */
public record Window(int column, int row, int width, int height) {
    public int size() {
        return width * height;
    }
}
