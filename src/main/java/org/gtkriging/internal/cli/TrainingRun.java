package org.gtkriging.internal.cli;

import java.io.Writer;

/** Runs a few small commands, so that the launcher can archive the classes which they load. */
public final class TrainingRun {
    private TrainingRun() {}

    /** Takes the folder of the sample data, and a folder to write into. */
    public static void main(String[] folders) {
        String towns = folders[0] + "/czech-elevations.gpkg";
        String heights = folders[0] + "/jacksboro-spot-heights.shp";
        String wells = folders[0] + "/wells.csv";
        String raster = folders[1] + "/dem.tif";
        String model = "nugget(1) + spherical(20000, 6000)";
        Cli cli = new Cli(Writer.nullWriter(), System.err, false);
        cli.run("interpolate", "--help");
        cli.run("interpolate", towns, "--size", "30x20", "--crs", "EPSG:3857", "-o", raster);
        cli.run("interpolate", heights, "--size", "30x20", "--model", model, "--neighbours", "8", "-o", raster);
        cli.run("predict", wells, "--at", wells, "--input-crs", "EPSG:32633");
        cli.run("variogram", wells, "--json");
        cli.run("validate", wells);
    }
}
