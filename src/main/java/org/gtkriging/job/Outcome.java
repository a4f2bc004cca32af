package org.gtkriging.job;

import java.util.Objects;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.gtkriging.data.Warnings;
import org.gtkriging.report.ValidationPart;
import org.gtkriging.variogram.EmpiricalVariogram;
import org.jspecify.annotations.Nullable;

/**
 * What a job found. Of the last four, each job gives what it has.
 *
 * @param table results at places
 * @param maps results on a grid, unless they went straight to files
 * @param variogram the bins of the variogram job
 * @param validation what the validation job scored
 */
public record Outcome(
        Prepared prepared,
        Summary summary,
        @Nullable SimpleFeatureCollection table,
        @Nullable Maps maps,
        @Nullable EmpiricalVariogram variogram,
        @Nullable ValidationPart validation) {
    Outcome(
            Prepared prepared,
            Summary summary,
            @Nullable SimpleFeatureCollection table,
            @Nullable Maps maps,
            @Nullable EmpiricalVariogram variogram) {
        this(prepared, summary, table, maps, variogram, null);
    }

    /** Whole bands in memory, as {@code [band][cell]} with NaN where there is no value. */
    public record Maps(Rasters rasters, float[][] bands) {
        public GridCoverage2D coverage(String name, Warnings warnings) {
            return rasters.coverage(name, bands, warnings);
        }
    }

    static Outcome of(Prepared prepared, Summary summary, @Nullable SimpleFeatureCollection table) {
        return new Outcome(prepared, summary, table, null, null);
    }

    public SimpleFeatureCollection requireTable() {
        return Objects.requireNonNull(table);
    }

    public Maps requireMaps() {
        return Objects.requireNonNull(maps);
    }
}
