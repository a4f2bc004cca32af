package org.gtkriging.internal.command;

import static org.gtkriging.internal.settings.SettingTable.AT;
import static org.gtkriging.internal.settings.SettingTable.OUTPUT;
import static org.gtkriging.internal.settings.SettingTable.REPORT;

import java.nio.file.Path;
import java.util.List;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.gtkriging.internal.format.TableWriter;
import org.gtkriging.internal.format.file.OutputFiles;
import org.gtkriging.internal.grid.Coverages;
import org.gtkriging.internal.grid.TileSource;
import org.gtkriging.internal.run.InputDataset;
import org.gtkriging.internal.run.RasterOutput;
import org.gtkriging.internal.run.Run;
import org.gtkriging.internal.settings.Combinations;
import org.gtkriging.internal.settings.Command;
import org.gtkriging.internal.settings.Settings;

/**
 * Runs a command, for any front end: checks the settings, reads the input, and writes what was asked for.
 */
public final class Commands {
    private Commands() {}

    /** Runs a command. Where the settings name an output it is written, and a grid then never has to fit in memory. */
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
                ReportBuilder.check(settings.get(REPORT), files);
            }
            InputDataset points = InputDataset.read(features, run);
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
                ReportBuilder.write(command, points, outcome, files, run);
            }
            outcome.summary().reading(run.warnings()).files(files.commit());
            return outcome;
        }
    }

    /** Predicts, with each target's neighbours and weights in place of a table. */
    public static Outcome explain(SimpleFeatureCollection features, Run run) {
        Combinations.check(run.settings(), Command.PREDICT);
        return Explanations.run(InputDataset.read(features, run), run);
    }

    /** Whether the command gives rasters rather than a table. */
    private static boolean isGridded(Command command, Settings settings) {
        return command == Command.INTERPOLATE || (command == Command.SIMULATE && !settings.has(AT));
    }

    /** Writes the grid or the table of a command that ran without an output, and returns the files. */
    public static List<Path> write(Outcome outcome, Path output, Run run) {
        try (OutputFiles files = new OutputFiles(run.origin().inputs())) {
            Outcome.Maps maps = outcome.maps();
            checkOutput(output, maps != null, files);
            if (maps == null) {
                TableWriter.write(outcome.requireTable(), output, files, run.warnings());
            } else {
                RasterOutput rasters = maps.rasters();
                rasters.write(output, TileSource.of(rasters.grid(), maps.bands()), "Writing", files, run);
            }
            return files.commit();
        }
    }

    private static void checkOutput(Path output, boolean gridded, OutputFiles files) {
        files.reserve(output);
        if (gridded) {
            RasterOutput.checkName(output);
        } else {
            TableWriter.check(output);
        }
    }

    private static Outcome deliver(GridCommand command, OutputFiles files, Run run) {
        RasterOutput rasters = command.rasters();
        Path output = run.settings().find(OUTPUT);
        Outcome.Maps maps = null;
        if (output == null) {
            float[][] bands =
                    Coverages.compute(rasters.grid(), command, rasters.bandCount(), command.task(), run.workers());
            maps = new Outcome.Maps(rasters, bands);
        } else {
            rasters.write(output, command, command.task(), files, run);
        }
        return new Outcome(command.dataset(), command.finish(), null, maps, null);
    }
}
