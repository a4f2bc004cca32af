package org.gtkriging.internal.run;

import static org.gtkriging.internal.settings.SettingTable.CONTOURS;

import java.nio.file.Path;
import java.util.List;
import org.gtkriging.internal.contour.IsolineTable;
import org.gtkriging.internal.contour.Isolines;
import org.gtkriging.internal.diagnostic.Message;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.internal.format.TableWriter;
import org.gtkriging.internal.format.file.OutputFiles;
import org.gtkriging.internal.format.geotiff.BandStatistics;
import org.gtkriging.internal.format.geotiff.GeoTiffReader;
import org.gtkriging.internal.grid.Grid;
import org.gtkriging.internal.grid.RasterBand;
import org.gtkriging.internal.grid.TileSource;
import org.gtkriging.internal.table.TableFeatures;
import org.locationtech.jts.geom.Geometry;

/** The isolines of a prediction. They are traced from the raster file as it is being written, so the grid need not fit in memory. */
final class ContourOutput {
    private ContourOutput() {}

    /** Such as dem_contours.gpkg for dem.tif. */
    static Path fileFor(Path raster) {
        return raster.resolveSibling(RasterOutput.checkName(raster).group(1) + "_contours.gpkg");
    }

    static void write(Path raster, Grid grid, Geometry faults, BandStatistics values, OutputFiles files, Run run) {
        double interval = run.settings().get(CONTOURS);
        RasterBand band =
                GeoTiffReader.open(files.reserve(raster), new Warnings()).band();
        TileSource cells = window -> {
            run.workers().report("Tracing isolines", window.row() / (double) grid.rows());
            return new float[][] {band.read(window)};
        };
        Isolines lines = new Isolines(grid, cells, interval, faults);
        if (!lines.checkSize()) {
            run.warnings()
                    .add(
                            values.maximum() > values.minimum()
                                    ? Message.of("no-isolines.interval", interval)
                                    : Message.of(values.count() == 0 ? "no-isolines.empty" : "no-isolines.constant"));
        }
        TableWriter.write(
                new TableFeatures(new IsolineTable(lines), List.of(), null), fileFor(raster), files, run.warnings());
    }
}
