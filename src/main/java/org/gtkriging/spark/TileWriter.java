package org.gtkriging.spark;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import org.gtkriging.data.Warnings;
import org.gtkriging.data.Workers;
import org.gtkriging.geo.Grid;
import org.gtkriging.geo.TileSource;
import org.gtkriging.geo.Window;
import org.gtkriging.job.Rasters;
import org.gtkriging.output.OutputFiles;
import org.gtkriging.output.RasterSpec;
import org.gtkriging.output.RasterWriter;
import org.gtkriging.output.Statistics;

/** Makes a tile of its pieces, and writes it through the executor's own disk. */
final class TileWriter {
    private TileWriter() {}

    static void write(Plan plan, int tile, List<Plan.Piece> pieces, TileFolder folder) throws IOException {
        Window window = plan.layout().tile(tile);
        Rasters rasters = plan.division(new Warnings()).rasters(plan.points());
        Grid whole = rasters.grid();
        Grid grid = new Grid(
                whole.crs(),
                whole.west() + window.column() * whole.cellWidth(),
                whole.north() - window.row() * whole.cellHeight(),
                whole.cellWidth(),
                whole.cellHeight(),
                window.width(),
                window.height());
        Warnings warnings = new Warnings();
        List<Statistics> statistics;
        // The files are only ever drafts, which closing removes.
        try (OutputFiles drafts = new OutputFiles(List.of())) {
            List<RasterSpec> specs = rasters.files(
                    Path.of(System.getProperty("java.io.tmpdir"), "gt-kriging-" + UUID.randomUUID(), "tile.tif"));
            statistics = new RasterWriter(grid, specs, rasters.nodata(), rasters.metadata())
                    .write(
                            TileSource.of(grid, plan.blend(tile, pieces)),
                            drafts,
                            "Writing",
                            Workers.single(),
                            warnings);
            for (int i = 0; i < specs.size(); i++) {
                try (InputStream content =
                        Files.newInputStream(drafts.reserve(specs.get(i).path()))) {
                    folder.putTile(rasters.layers().get(i).name(), window, content);
                }
            }
        }
        folder.putReceipt(
                window,
                new Receipt(
                        statistics,
                        pieces.stream().flatMap(piece -> piece.notes().stream()).toList(),
                        pieces.stream().mapToLong(Plan.Piece::points).sum(),
                        warnings.list()));
    }
}
