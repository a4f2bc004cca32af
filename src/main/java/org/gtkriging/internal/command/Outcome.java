package org.gtkriging.internal.command;

import java.util.Objects;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.internal.empirical.EmpiricalVariogram;
import org.gtkriging.internal.report.ValidationSection;
import org.gtkriging.internal.run.FittedDataset;
import org.gtkriging.internal.run.RasterOutput;
import org.gtkriging.internal.run.Summary;
import org.jspecify.annotations.Nullable;

/**
 * What a command found. Of the last four, each command gives what it has.
 *
 * @param table results at targets
 * @param maps results on a grid, unless they went straight to files
 * @param variogram the bins of the variogram command
 * @param validation what the validation command scored
 */
public record Outcome(
        FittedDataset dataset,
        Summary summary,
        @Nullable SimpleFeatureCollection table,
        @Nullable Maps maps,
        @Nullable EmpiricalVariogram variogram,
        @Nullable ValidationSection validation) {
    Outcome(
            FittedDataset dataset,
            Summary summary,
            @Nullable SimpleFeatureCollection table,
            @Nullable Maps maps,
            @Nullable EmpiricalVariogram variogram) {
        this(dataset, summary, table, maps, variogram, null);
    }

    /** Whole bands in memory, as {@code [band][cell]} with NaN where there is no value. */
    public record Maps(RasterOutput rasters, float[][] bands) {
        public GridCoverage2D coverage(String name, Warnings warnings) {
            return rasters.coverage(name, bands, warnings);
        }
    }

    static Outcome of(FittedDataset dataset, Summary summary, @Nullable SimpleFeatureCollection table) {
        return new Outcome(dataset, summary, table, null, null);
    }

    public SimpleFeatureCollection requireTable() {
        return Objects.requireNonNull(table);
    }

    public Maps requireMaps() {
        return Objects.requireNonNull(maps);
    }
}
