package org.gtkriging.output;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.gtkriging.data.Warnings;
import org.gtkriging.data.Workers;
import org.gtkriging.geo.Grid;
import org.gtkriging.geo.Nodata;
import org.gtkriging.geo.TileSource;
import org.gtkriging.geo.Window;

/**
 * Computes a grid once, window by window on all threads, into GeoTIFFs with their QGIS styles. Windows are taken in
 * Z order, so that only a few tiles of each overview are unfinished at a time, however large the grid.
 *
 * @param metadata what every file records, such as the model
 */
public record RasterWriter(Grid grid, List<RasterSpec> rasters, double nodata, Map<String, String> metadata) {
    /**
     * Drafts the files. The source's bands go to the rasters in turn.
     *
     * @return the statistics of each of the source's bands
     */
    public List<Statistics> write(
            TileSource source, OutputFiles files, String task, Workers workers, Warnings warnings) {
        Nodata empty = new Nodata(nodata);
        List<GeoTiff> tiffs = new ArrayList<>();
        try {
            for (RasterSpec raster : rasters) {
                tiffs.add(new GeoTiff(raster, files.reserve(raster.path()), grid, empty));
            }
            int side = Math.min(
                    grid.windowSide(),
                    tiffs.stream().mapToInt(GeoTiff::tileSide).min().orElseThrow());
            int[] order = zOrder(grid.whole().across(side), grid.whole().down(side));
            workers.forEach(task, order.length, index -> {
                Window window = grid.whole().part(order[index], side);
                float[][] bands = source.compute(window);
                int first = 0;
                for (GeoTiff tiff : tiffs) {
                    tiff.add(window, Arrays.copyOfRange(bands, first, first + tiff.bandCount()));
                    first += tiff.bandCount();
                }
            });
            workers.forEach(tiffs.size(), index -> tiffs.get(index).finish(metadata));
        } finally {
            tiffs.forEach(GeoTiff::close);
        }
        empty.report(warnings);
        List<Statistics> statistics = new ArrayList<>();
        for (int i = 0; i < tiffs.size(); i++) {
            writeStyle(rasters.get(i), tiffs.get(i).statistics().get(0), files, warnings);
            statistics.addAll(tiffs.get(i).statistics());
        }
        return statistics;
    }

    /** A raster's style cannot be that of a table of points, so heights.csv may give heights.tif again and again. */
    private static boolean isOwnToReplace(Path style, OutputFiles files) {
        try (InputStream in = Files.newInputStream(style)) {
            return !files.belongsToInputRaster(style)
                    && new String(in.readNBytes(1 << 16), StandardCharsets.UTF_8).contains("<rasterrenderer");
        } catch (IOException unreadable) {
            return false;
        }
    }

    /** Drafts the style that QGIS loads with a raster. */
    public static void writeStyle(RasterSpec raster, Statistics statistics, OutputFiles files, Warnings warnings) {
        String name = String.valueOf(raster.path().getFileName());
        Path style = raster.path().resolveSibling(name.replaceFirst("\\.[^.]*$", "") + ".qml");
        if (files.belongsToInput(style) && Files.exists(style) && !isOwnToReplace(style, files)) {
            warnings.add(raster.path() + " got no QGIS style, because " + style + " may be the style of an input."
                    + " Give the output another name, or delete that file.");
            return;
        }
        files.write(style, file -> writeStyle(file, raster.ramp(), statistics));
    }

    private static void writeStyle(Path file, Ramp ramp, Statistics statistics) throws IOException {
        Files.writeString(file, QgisStyle.of(ramp, statistics.minimum(), statistics.maximum()));
    }

    /** The row-major indexes of a lattice, quadrant by quadrant. */
    private static int[] zOrder(int across, int down) {
        int[] order = new int[across * down];
        visit(new Window(0, 0, across, down), Integer.highestOneBit(Math.max(across, down)), across, order, 0);
        return order;
    }

    private static int visit(Window part, int half, int across, int[] order, int count) {
        if (part.width() == 1 && part.height() == 1) {
            order[count] = part.row() * across + part.column();
            return count + 1;
        }
        int visited = count;
        for (int quadrant = 0; quadrant < part.partCount(half); quadrant++) {
            visited = visit(part.part(quadrant, half), half / 2, across, order, visited);
        }
        return visited;
    }
}
