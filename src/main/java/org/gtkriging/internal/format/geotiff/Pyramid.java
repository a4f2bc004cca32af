package org.gtkriging.internal.format.geotiff;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.gtkriging.internal.grid.Window;

/**
 * Builds a raster's overviews while its windows arrive. Each overview is half the size of the last, down to a single
 * tile, and its cell is the mean of those of its four cells that have a value. The thread that completes a tile passes
 * it to the sink, and its memory is freed. Thread-safe.
 */
final class Pyramid {
    /** Takes a tile's bands, which are NaN beyond the raster's edge. Level 0 is the raster itself. */
    @FunctionalInterface
    interface Sink {
        void accept(int level, int tile, float[][] bands);
    }

    private record Unfinished(float[][] bands, AtomicInteger missingCells) {}

    private final List<Window> levels;
    private final int side;
    private final Sink sink;
    private final Map<Long, Unfinished> unfinished = new ConcurrentHashMap<>();

    Pyramid(List<Window> levels, int side, Sink sink) {
        this.levels = levels;
        this.side = side;
        this.sink = sink;
    }

    /** The cells of a raster and of each of its overviews. */
    static List<Window> levels(Window whole, int side) {
        List<Window> levels = new ArrayList<>(List.of(whole));
        for (Window level = whole; level.partCount(side) > 1; ) {
            level = half(level);
            levels.add(level);
        }
        return levels;
    }

    /** Adds a window of the raster that lies within one tile. */
    void add(Window window, float[][] bands) {
        add(0, window, bands);
    }

    private void add(int level, Window window, float[][] bands) {
        Window whole = levels.get(level);
        int index = window.row() / side * whole.across(side) + window.column() / side;
        Window cells = whole.part(index, side);
        Window square = new Window(cells.column(), cells.row(), side, side);
        long key = ((long) level << 32) | index;
        Unfinished tile = unfinished.computeIfAbsent(key, absent -> blank(bands.length, cells));
        for (int band = 0; band < bands.length; band++) {
            window.copy(bands[band], square, tile.bands[band]);
        }
        if (tile.missingCells.addAndGet(-window.size()) > 0) {
            return;
        }
        unfinished.remove(key);
        sink.accept(level, index, tile.bands);
        if (level + 1 < levels.size()) {
            Window half = half(cells);
            float[][] means = new float[bands.length][half.size()];
            for (int band = 0; band < bands.length; band++) {
                for (int row = 0; row < half.height(); row++) {
                    halveRow(tile.bands[band], row, means[band], half.width());
                }
            }
            add(level + 1, half, means);
        }
    }

    private Unfinished blank(int bandCount, Window cells) {
        float[][] bands = new float[bandCount][side * side];
        for (int band = 0; band < bandCount && cells.size() < side * side; band++) {
            Arrays.fill(bands[band], Float.NaN);
        }
        return new Unfinished(bands, new AtomicInteger(cells.size()));
    }

    private static Window half(Window window) {
        return new Window(window.column() / 2, window.row() / 2, (window.width() + 1) / 2, (window.height() + 1) / 2);
    }

    private void halveRow(float[] tile, int row, float[] means, int width) {
        for (int column = 0; column < width; column++) {
            int corner = 2 * (row * side + column);
            double sum = (double) tile[corner] + tile[corner + 1] + tile[corner + side] + tile[corner + side + 1];
            means[row * width + column] = (float) (Double.isNaN(sum) ? meanOfSome(tile, corner) : sum / 4);
        }
    }

    private double meanOfSome(float[] tile, int corner) {
        double sum = 0;
        int count = 0;
        for (int i = 0; i < 4; i++) {
            float value = tile[corner + i / 2 * side + i % 2];
            if (!Float.isNaN(value)) {
                sum += value;
                count++;
            }
        }
        return sum / count;
    }
}
