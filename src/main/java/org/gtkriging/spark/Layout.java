package org.gtkriging.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.gtkriging.geo.Grid;
import org.gtkriging.geo.Units;
import org.gtkriging.geo.Window;

/**
 * The grid as square tiles, which are the files, and each tile as parts, which are the smaller the denser the points.
 * It depends on the points and the settings alone, and not on the cluster.
 */
record Layout(Window whole, int tileSide, List<Part> parts) implements Serializable {
    private static final int SMALLEST_TILE = 256;
    private static final int LARGEST_TILE = 2048;
    private static final int ENOUGH_TILES = 64;
    /** Smaller parts would be little but margin and halo. */
    private static final int SMALLEST_PART = 16;

    /**
     * Halves the tiles until each part has few enough points.
     *
     * @param sample the x and the y, in the grid's CRS, of an even sample of the points
     * @param most how many of those a part may hold
     */
    static Layout of(Grid grid, double[][] sample, double most, boolean blended) {
        Window whole = grid.whole();
        int side = SMALLEST_TILE;
        while (side < LARGEST_TILE && (long) whole.across(side) * whole.down(side) > ENOUGH_TILES) {
            side *= 2;
        }
        List<List<int[]>> cells = new ArrayList<>();
        IntStream.range(0, whole.partCount(side)).forEach(tile -> cells.add(new ArrayList<>()));
        double[] x = Units.wrap(sample[0], (grid.west() + grid.east()) / 2, Units.turn(grid.crs()));
        for (int i = 0; i < x.length; i++) {
            int column = (int) Math.floor((x[i] - grid.west()) / grid.cellWidth());
            int row = (int) Math.floor((grid.north() - sample[1][i]) / grid.cellHeight());
            if (Double.isFinite(x[i] + sample[1][i]) && whole.holds(column, row)) {
                cells.get(row / side * whole.across(side) + column / side).add(new int[] {column, row});
            }
        }
        List<Part> parts = new ArrayList<>();
        for (int tile = 0; tile < cells.size(); tile++) {
            divide(whole.part(tile, side), cells.get(tile), most, core -> parts.add(Part.of(core, blended)));
        }
        return new Layout(whole, side, parts);
    }

    private static void divide(Window window, List<int[]> cells, double most, Consumer<Window> parts) {
        int width = window.width();
        int height = window.height();
        if (cells.size() <= most || Math.max(width, height) <= SMALLEST_PART) {
            parts.accept(window);
            return;
        }
        List<Window> halves = width >= height
                ? List.of(
                        new Window(window.column(), window.row(), width / 2, height),
                        new Window(window.column() + width / 2, window.row(), width - width / 2, height))
                : List.of(
                        new Window(window.column(), window.row(), width, height / 2),
                        new Window(window.column(), window.row() + height / 2, width, height - height / 2));
        for (Window half : halves) {
            divide(
                    half,
                    cells.stream().filter(cell -> half.holds(cell[0], cell[1])).toList(),
                    most,
                    parts);
        }
    }

    int tileCount() {
        return whole.partCount(tileSide);
    }

    /** Tiles count row after row. */
    Window tile(int tile) {
        return whole.part(tile, tileSide);
    }

    /** The part's core and margin, within the grid. */
    Window cells(int part) {
        return Objects.requireNonNull(parts.get(part).within(whole));
    }

    /** The tiles that hold any of those. */
    List<Integer> tilesOf(int part) {
        Window cells = cells(part);
        List<Integer> tiles = new ArrayList<>();
        for (int row = cells.row() / tileSide; row * tileSide < cells.row() + cells.height(); row++) {
            for (int column = cells.column() / tileSide; column * tileSide < cells.column() + cells.width(); column++) {
                tiles.add(row * whole.across(tileSide) + column);
            }
        }
        return tiles;
    }
}
