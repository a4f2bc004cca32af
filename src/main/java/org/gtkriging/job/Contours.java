package org.gtkriging.job;

import static org.gtkriging.settings.SettingTable.CONTOURS;

import java.nio.file.Path;
import java.util.List;
import org.gtkriging.data.Numbers;
import org.gtkriging.data.Warnings;
import org.gtkriging.geo.Band;
import org.gtkriging.geo.Grid;
import org.gtkriging.geo.IsolineTable;
import org.gtkriging.geo.Isolines;
import org.gtkriging.geo.TableFeatures;
import org.gtkriging.geo.TileSource;
import org.gtkriging.input.RasterFile;
import org.gtkriging.output.OutputFiles;
import org.gtkriging.output.Statistics;
import org.gtkriging.output.TableWriter;

/** The isolines of a prediction. They are traced from its drafted raster, so the grid need not fit in memory. */
final class Contours {
    private Contours() {}

    /** Such as dem_contours.gpkg for dem.tif. */
    static Path fileFor(Path raster) {
        return raster.resolveSibling(Rasters.checkName(raster).group(1) + "_contours.gpkg");
    }

    static void write(Path raster, Grid grid, Statistics values, OutputFiles files, Run run) {
        double interval = run.settings().get(CONTOURS);
        Band band = RasterFile.open(files.reserve(raster), new Warnings()).band();
        TileSource cells = window -> {
            run.workers().report("Tracing isolines", window.row() / (double) grid.rows());
            return new float[][] {band.read(window)};
        };
        Isolines lines = new Isolines(grid, cells, interval);
        if (!lines.checkSize()) {
            run.warnings()
                    .add("There are no isolines, because "
                            + (values.maximum() > values.minimum()
                                    ? "the prediction crosses no multiple of " + Numbers.exact(interval)
                                            + ". Give a smaller --contours."
                                    : values.count() == 0 ? "no cell has a value." : "all cells have the same value."));
        }
        TableWriter.write(
                new TableFeatures(new IsolineTable(lines), List.of(), null), fileFor(raster), files, run.warnings());
    }
}
