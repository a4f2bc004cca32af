package org.gtkriging.internal.cluster.partition;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.gtkriging.internal.concurrent.Workers;
import org.gtkriging.internal.crs.CrsUnits;
import org.gtkriging.internal.grid.Grid;
import org.gtkriging.internal.grid.Window;
import org.gtkriging.internal.search.KdTree;
import org.gtkriging.internal.search.NeighbourSearch;

/**
 * The grid cut into square tiles, which are the files, and each tile into partitions, which are the tasks and are
 * smaller where points are dense. It depends on the points and the settings alone, and not on the cluster.
 */
public record TileLayout(Window whole, int tileSide, List<GridPartition> partitions) implements Serializable {
    /**
     * Tiles double from this side until there are few enough. It is GDAL's default block size for a tiled GeoTIFF.
     */
    private static final int SMALLEST_TILE = 256;
    /** A task holds a whole tile, which at this side is 16 MB a band. */
    private static final int LARGEST_TILE = 2048;
    /** Tasks for a small cluster, and few files. Not critical. */
    private static final int ENOUGH_TILES = 64;
    /** In cells. Smaller partitions would be little but margin and halo. */
    private static final int SMALLEST_PARTITION = 16;
    /** Along each side of a partition: a void that lies between two is too shallow to widen the margin. */
    private static final int BORDER_PROBES = 16;

    /**
     * Halves the tiles until each partition has few enough points.
     *
     * @param sample the x and the y, in the grid's CRS, of a uniform sample of the points
     * @param most how many of those a partition may hold
     */
    public static TileLayout of(Grid grid, double[][] sample, double most, boolean blended) {
        Window whole = grid.whole();
        int side = SMALLEST_TILE;
        while (side < LARGEST_TILE && (long) whole.across(side) * whole.down(side) > ENOUGH_TILES) {
            side *= 2;
        }
        List<List<int[]>> cells = new ArrayList<>();
        IntStream.range(0, whole.partCount(side)).forEach(tile -> cells.add(new ArrayList<>()));
        double[] x = CrsUnits.wrap(sample[0], (grid.west() + grid.east()) / 2, CrsUnits.turn(grid.crs()));
        for (int i = 0; i < x.length; i++) {
            int column = (int) Math.floor((x[i] - grid.west()) / grid.cellWidth());
            int row = (int) Math.floor((grid.north() - sample[1][i]) / grid.cellHeight());
            if (Double.isFinite(x[i] + sample[1][i]) && whole.holds(column, row)) {
                cells.get(row / side * whole.across(side) + column / side).add(new int[] {column, row});
            }
        }
        List<Window> cores = new ArrayList<>();
        for (int tile = 0; tile < cells.size(); tile++) {
            divide(whole.part(tile, side), cells.get(tile), most, cores::add);
        }
        List<int[]> all = cells.stream().flatMap(List::stream).toList();
        if (!blended || all.isEmpty()) {
            return new TileLayout(
                    whole,
                    side,
                    cores.stream()
                            .map(core -> blended ? GridPartition.blended(core, 0) : new GridPartition(core, 0))
                            .toList());
        }
        double[][] positions = new double[2][];
        Arrays.setAll(
                positions, axis -> all.stream().mapToDouble(cell -> cell[axis]).toArray());
        NeighbourSearch search =
                new NeighbourSearch(KdTree.build(positions, 0, Workers.single()).tree());
        return new TileLayout(
                whole,
                side,
                cores.stream()
                        .map(core -> GridPartition.blended(core, depth(core, whole, search, most)))
                        .toList());
    }

    /** How far from the points a partition's border with the others runs, in cells, beyond the gaps of the sample. */
    private static double depth(Window core, Window whole, NeighbourSearch sample, double most) {
        double farthest = 0;
        for (int i = 0; i <= BORDER_PROBES; i++) {
            for (int end = 0; end <= 1; end++) {
                int column = core.column() + end * core.width();
                int row = core.row() + end * core.height();
                if (column > 0 && column < whole.width()) {
                    sample.nearest(new double[] {column, core.row() + (double) i * core.height() / BORDER_PROBES}, 1);
                    farthest = Math.max(farthest, sample.reach());
                }
                if (row > 0 && row < whole.height()) {
                    sample.nearest(new double[] {core.column() + (double) i * core.width() / BORDER_PROBES, row}, 1);
                    farthest = Math.max(farthest, sample.reach());
                }
            }
        }
        // A uniform sample rarely leaves a place two spacings from all its points.
        return farthest - 2 * Math.sqrt(core.size() / most);
    }

    private static void divide(Window window, List<int[]> cells, double most, Consumer<Window> partitions) {
        int width = window.width();
        int height = window.height();
        if (cells.size() <= most || Math.max(width, height) <= SMALLEST_PARTITION) {
            partitions.accept(window);
            return;
        }
        int left = width >= height ? width / 2 : 0;
        int top = width >= height ? 0 : height / 2;
        for (Window half : List.of(
                new Window(window.column(), window.row(), left > 0 ? left : width, top > 0 ? top : height),
                new Window(window.column() + left, window.row() + top, width - left, height - top))) {
            List<int[]> inside =
                    cells.stream().filter(cell -> half.holds(cell[0], cell[1])).toList();
            divide(half, inside, most, partitions);
        }
    }

    public int tileCount() {
        return whole.partCount(tileSide);
    }

    /** Tiles count row after row. */
    public Window tile(int tile) {
        return whole.part(tile, tileSide);
    }

    /** The partition's core and margin, within the grid. */
    public Window cells(int partition) {
        return Objects.requireNonNull(partitions.get(partition).within(whole));
    }

    /** The tiles that hold any of those cells. */
    public List<Integer> tilesOf(int partition) {
        Window cells = cells(partition);
        List<Integer> tiles = new ArrayList<>();
        for (int row = cells.row() / tileSide; row * tileSide < cells.row() + cells.height(); row++) {
            for (int column = cells.column() / tileSide; column * tileSide < cells.column() + cells.width(); column++) {
                tiles.add(row * whole.across(tileSide) + column);
            }
        }
        return tiles;
    }
}
