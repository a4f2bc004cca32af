package org.gtkriging.internal.cluster.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import org.gtkriging.internal.cluster.plan.JobPlan;
import org.gtkriging.internal.concurrent.Workers;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.internal.format.file.OutputFiles;
import org.gtkriging.internal.format.geotiff.BandStatistics;
import org.gtkriging.internal.format.geotiff.RasterSpec;
import org.gtkriging.internal.format.geotiff.RasterWriter;
import org.gtkriging.internal.grid.Grid;
import org.gtkriging.internal.grid.TileSource;
import org.gtkriging.internal.grid.Window;
import org.gtkriging.internal.run.RasterOutput;

/**
 * Blends a tile from its pieces, writes its GeoTIFFs on the executor's own disk, and copies them to the output.
 */
public final class TileWriter {
    private TileWriter() {}

    public static void write(JobPlan plan, int tile, List<JobPlan.Piece> pieces, TileFolder folder) throws IOException {
        Window window = plan.layout().tile(tile);
        RasterOutput rasters = plan.interpolation(null, new Warnings()).rasters();
        Grid whole = rasters.grid();
        double west = whole.west() + window.column() * whole.cellWidth();
        double north = whole.north() - window.row() * whole.cellHeight();
        Grid grid = new Grid(
                whole.crs(), west, north, whole.cellWidth(), whole.cellHeight(), window.width(), window.height());
        Warnings warnings = new Warnings();
        List<BandStatistics> statistics;
        // The local files are never committed, so closing removes them.
        try (OutputFiles drafts = new OutputFiles(List.of())) {
            List<RasterSpec> specs = rasters.files(
                    Path.of(System.getProperty("java.io.tmpdir"), "gt-kriging-" + UUID.randomUUID(), "tile.tif"));
            TileSource cells = TileSource.of(grid, plan.blend(tile, pieces));
            statistics = new RasterWriter(grid, specs, rasters.nodata(), rasters.metadata())
                    .write(cells, drafts, "Writing", Workers.single(), warnings);
            for (int i = 0; i < specs.size(); i++) {
                Path file = drafts.reserve(specs.get(i).path());
                try (InputStream content = Files.newInputStream(file)) {
                    folder.putTile(rasters.layers().get(i).name(), window, content);
                }
            }
        }
        List<double[]> counters =
                pieces.stream().flatMap(piece -> piece.counters().stream()).toList();
        long points = pieces.stream().mapToLong(JobPlan.Piece::points).sum();
        folder.putManifest(window, new TileManifest(statistics, counters, points, warnings.list()));
    }
}
