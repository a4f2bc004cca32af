package org.gtkriging.job;

import static org.gtkriging.settings.SettingTable.AT;
import static org.gtkriging.settings.SettingTable.OUTPUT;
import static org.gtkriging.settings.SettingTable.REPORT;

import java.nio.file.Path;
import java.util.List;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.gtkriging.geo.Coverages;
import org.gtkriging.geo.TileSource;
import org.gtkriging.output.OutputFiles;
import org.gtkriging.output.TableWriter;
import org.gtkriging.settings.Combinations;
import org.gtkriging.settings.Command;
import org.gtkriging.settings.Settings;

/** The one way into the six jobs, which all doors take. */
public final class Jobs {
    private Jobs() {}

    /** Runs a job. Where the settings name an output it is written, and a grid then never has to fit in memory. */
    public static Outcome run(Command command, SimpleFeatureCollection features, Run run) {
        Settings settings = run.settings();
        Combinations.check(settings, command);
        Combinations.warnOfIdleBins(settings, command, run.warnings());
        Path output = settings.find(OUTPUT);
        try (OutputFiles files = new OutputFiles(run.origin().inputs())) {
            if (output != null) {
                checkOutput(output, isGridded(command, settings), files);
            }
            if (settings.has(REPORT)) {
                Reporting.check(settings.get(REPORT), files);
            }
            Measurements points = Measurements.read(features, run);
            Outcome outcome = switch (command) {
                case INTERPOLATE -> deliver(Interpolation.of(points, run), files, run);
                case PREDICT -> Prediction.run(points, run);
                case VARIOGRAM -> Variography.run(points, run);
                case VALIDATE -> Validation.run(points, run);
                case SUGGEST -> Suggestion.run(points, run);
                case SIMULATE ->
                    settings.has(AT)
                            ? Simulation.atPlaces(points, run)
                            : deliver(Simulation.onGrid(points, run), files, run);
            };
            if (output != null && outcome.table() != null) {
                TableWriter.write(outcome.requireTable(), output, files, run.warnings());
            }
            if (settings.has(REPORT)) {
                Reporting.write(command, points, outcome, files, run);
            }
            outcome.summary().files(files.commit());
            return outcome;
        }
    }

    /** Predicts, with each target's neighbours and weights in place of a table. */
    public static Outcome explain(SimpleFeatureCollection features, Run run) {
        Combinations.check(run.settings(), Command.PREDICT);
        return Explanations.run(Measurements.read(features, run), run);
    }

    /** Whether the job gives rasters rather than a table. */
    private static boolean isGridded(Command command, Settings settings) {
        return command == Command.INTERPOLATE || (command == Command.SIMULATE && !settings.has(AT));
    }

    /** Writes the grid or the table of a job that ran without an output, and returns the files. */
    public static List<Path> write(Outcome outcome, Path output, Run run) {
        try (OutputFiles files = new OutputFiles(run.origin().inputs())) {
            Outcome.Maps maps = outcome.maps();
            checkOutput(output, maps != null, files);
            if (maps == null) {
                TableWriter.write(outcome.requireTable(), output, files, run.warnings());
            } else {
                Rasters rasters = maps.rasters();
                rasters.write(output, TileSource.of(rasters.grid(), maps.bands()), "Writing", files, run);
            }
            return files.commit();
        }
    }

    private static void checkOutput(Path output, boolean gridded, OutputFiles files) {
        files.reserve(output);
        if (gridded) {
            Rasters.checkName(output);
        } else {
            TableWriter.check(output);
        }
    }

    private static Outcome deliver(GridJob job, OutputFiles files, Run run) {
        Rasters rasters = job.rasters();
        Path output = run.settings().find(OUTPUT);
        Outcome.Maps maps = null;
        if (output == null) {
            float[][] bands = Coverages.compute(rasters.grid(), job, rasters.bandCount(), job.task(), run.workers());
            maps = new Outcome.Maps(rasters, bands);
        } else {
            rasters.write(output, job, job.task(), files, run);
        }
        return new Outcome(job.prepared(), job.finish(), null, maps, null, job.validation());
    }
}
