package org.gtkriging.internal.format.geotiff;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.gtkriging.internal.concurrent.Workers;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.internal.format.file.ByteSource;
import org.gtkriging.internal.format.file.OutputFiles;
import org.gtkriging.internal.format.style.QgisStyle;
import org.gtkriging.internal.grid.Grid;
import org.gtkriging.internal.grid.Nodata;
import org.gtkriging.internal.grid.TileSource;
import org.gtkriging.internal.grid.Window;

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
    public List<BandStatistics> write(
            TileSource source, OutputFiles files, String task, Workers workers, Warnings warnings) {
        Nodata empty = new Nodata(nodata);
        List<GeoTiffWriter> tiffs = new ArrayList<>();
        try {
            for (RasterSpec raster : rasters) {
                tiffs.add(new GeoTiffWriter(raster, files.reserve(raster.path()), raster.gridFrom(grid), empty));
            }
            int side = Math.min(
                    grid.windowSide(),
                    tiffs.stream().mapToInt(GeoTiffWriter::tileSide).min().orElseThrow());
            int[] order = zOrder(grid.whole().across(side), grid.whole().down(side));
            workers.forEach(task, order.length, index -> {
                Window window = grid.whole().part(order[index], side);
                float[][] bands = source.compute(window);
                int first = 0;
                for (GeoTiffWriter tiff : tiffs) {
                    tiff.add(window, Arrays.copyOfRange(bands, first, first + tiff.bandCount()));
                    first += tiff.bandCount();
                }
            });
            workers.forEach(tiffs.size(), index -> tiffs.get(index).finish(metadata));
        } finally {
            tiffs.forEach(GeoTiffWriter::close);
        }
        empty.report(warnings);
        List<BandStatistics> statistics = new ArrayList<>();
        for (int i = 0; i < tiffs.size(); i++) {
            writeStyle(rasters.get(i), tiffs.get(i).statistics().get(0), files, warnings);
            statistics.addAll(tiffs.get(i).statistics());
        }
        return statistics;
    }

    /** Whether an existing style is that of an earlier output: it is a raster's, and no input raster has its name. */
    private static boolean isOwnToReplace(Path style, OutputFiles files) {
        try (InputStream in = Files.newInputStream(style)) {
            return !files.belongsToInputRaster(style)
                    && new String(in.readNBytes(1 << 16), StandardCharsets.UTF_8).contains("<rasterrenderer");
        } catch (IOException unreadable) {
            return false;
        }
    }

    /** Drafts the style that QGIS loads with a raster. */
    public static void writeStyle(RasterSpec raster, BandStatistics statistics, OutputFiles files, Warnings warnings) {
        Path style = raster.path().resolveSibling(ByteSource.of(raster.path()).stem() + ".qml");
        if (files.belongsToInput(style) && Files.exists(style) && !isOwnToReplace(style, files)) {
            warnings.add("style-not-written", raster.path(), style);
            return;
        }
        String text = QgisStyle.of(raster.ramp(), statistics.minimum(), statistics.maximum());
        files.write(style, file -> Files.writeString(file, text));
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
