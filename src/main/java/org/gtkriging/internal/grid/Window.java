package org.gtkriging.internal.grid;

import java.io.Serializable;

/** A rectangle of a grid's cells. Columns count from the west and rows from the north, both from 0. */
public record Window(int column, int row, int width, int height) implements Serializable {
    public int size() {
        return Math.multiplyExact(width, height);
    }

    /** How many squares of this side it takes to cover the window. */
    public int partCount(int side) {
        return Math.multiplyExact(across(side), down(side));
    }

    public int across(int side) {
        return (width + side - 1) / side;
    }

    public int down(int side) {
        return (height + side - 1) / side;
    }

    /** One of those squares, counted row after row, and cut off at the window's edges. */
    public Window part(int index, int side) {
        int left = index % across(side) * side;
        int top = index / across(side) * side;
        return new Window(column + left, row + top, Math.min(side, width - left), Math.min(side, height - top));
    }

    /** Copies the cells that this window shares with another from its own row-major array to the other's. */
    public void copy(float[] values, Window other, float[] otherValues) {
        int left = Math.max(column, other.column);
        int length = Math.min(column + width, other.column + other.width) - left;
        int bottom = Math.min(row + height, other.row + other.height);
        for (int y = Math.max(row, other.row); length > 0 && y < bottom; y++) {
            System.arraycopy(values, index(left, y), otherValues, other.index(left, y), length);
        }
    }

    public boolean holds(int gridColumn, int gridRow) {
        return gridColumn >= column && gridColumn < column + width && gridRow >= row && gridRow < row + height;
    }

    /** Where a cell of the grid is in the window's row-major arrays. */
    public int index(int gridColumn, int gridRow) {
        return (gridRow - row) * width + gridColumn - column;
    }
}
