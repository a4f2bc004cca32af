package org.gtkriging.internal.grid;

import java.util.function.Function;

/**
 * The values of an existing raster, to be read tile by tile.
 *
 * @param reader gives the cells of one tile, cut off at the raster's edges, row after row with NaN for nodata
 */
public record RasterBand(int columns, int rows, int tileWidth, int tileHeight, Function<Window, double[]> reader) {
    /** The tile that holds a cell. */
    Window tileAt(int column, int row) {
        int left = column - column % tileWidth;
        int top = row - row % tileHeight;
        return new Window(left, top, Math.min(tileWidth, columns - left), Math.min(tileHeight, rows - top));
    }

    /** Any window, from the tiles that it touches. */
    public float[] read(Window window) {
        float[] values = new float[window.size()];
        Window first = tileAt(window.column(), window.row());
        for (int top = first.row(); top < window.row() + window.height(); top += tileHeight) {
            for (int left = first.column(); left < window.column() + window.width(); left += tileWidth) {
                Window tile = tileAt(left, top);
                double[] exact = reader.apply(tile);
                float[] rounded = new float[exact.length];
                for (int i = 0; i < exact.length; i++) {
                    rounded[i] = (float) exact[i];
                }
                tile.copy(rounded, window, values);
            }
        }
        return values;
    }

    /** Tiles count row after row. */
    int tileIndex(int column, int row) {
        return row / tileHeight * ((columns - 1) / tileWidth + 1) + column / tileWidth;
    }
}
