package org.gtkriging.job;

import static org.gtkriging.settings.SettingTable.DRIFT;
import static org.gtkriging.settings.SettingTable.IDW;
import static org.gtkriging.settings.SettingTable.INDICATOR;
import static org.gtkriging.settings.SettingTable.NEIGHBOURS;
import static org.gtkriging.settings.SettingTable.OUTPUT;
import static org.gtkriging.settings.SettingTable.REPORT;
import static org.gtkriging.settings.SettingTable.TRANSFORM;
import static org.gtkriging.settings.SettingTable.TREND;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.gtkriging.data.Estimates;
import org.gtkriging.data.Numbers;
import org.gtkriging.data.Refusal;
import org.gtkriging.data.Samples;
import org.gtkriging.data.Targets;
import org.gtkriging.data.Warnings;
import org.gtkriging.estimate.Estimator;
import org.gtkriging.estimate.Neighbourhood;
import org.gtkriging.fit.Fitting;
import org.gtkriging.geo.Coverages;
import org.gtkriging.geo.Grid;
import org.gtkriging.geo.MapView;
import org.gtkriging.geo.TileSource;
import org.gtkriging.geo.Window;
import org.gtkriging.output.OutputFiles;
import org.gtkriging.output.Ramp;
import org.gtkriging.report.DataPart;
import org.gtkriging.report.MapsPart;
import org.gtkriging.report.Report;
import org.gtkriging.report.ValidationPart;
import org.gtkriging.report.VariogramPart;
import org.gtkriging.settings.Command;
import org.gtkriging.settings.Settings;
import org.gtkriging.settings.Surface;

/** Gathers a report. It has the same parts after every job, so it works out what the job did not, on a small scale. */
final class Reporting {
    private static final int MOST_CELLS = 250_000;
    private static final double FEWEST_CELLS = 10_000;
    private static final int MOST_CELLS_A_SIDE = 900;
    /** Arithmetic operations for the maps: a second or two. */
    private static final double WORK = 4e10;
    /** The smooth surface costs time for every point, however few cells are drawn. */
    private static final int MOST_SMOOTH_POINTS = 50_000;

    private static final int SKETCH_NEIGHBOURS = 12;

    private final Prepared prepared;
    private final Settings settings;
    /** What arises in the report's own work is no warning about the run's results. */
    private final Run quiet;

    private final List<String> omissions = new ArrayList<>();

    private Reporting(Prepared prepared, Run run) {
        this.prepared = prepared;
        settings = run.settings();
        quiet = new Run(settings, run.origin(), new Warnings(), run.workers(), run.host());
    }

    /** Refuses, before any work, a report that could not be written. */
    static void check(Path page, OutputFiles files) {
        if (!String.valueOf(page.getFileName()).matches("(?is).+\\.html?")) {
            throw new Refusal("--report writes a web page, but it is called " + page + ". End its name in .html.");
        }
        Report.checkLibrary();
        files.reserve(page);
    }

    static void write(Command command, Measurements points, Outcome outcome, OutputFiles files, Run run) {
        Report report = new Reporting(outcome.prepared(), run)
                .gather(points, outcome, run.warnings(), commandLine(command, run));
        files.write(run.settings().get(REPORT), report::writeTo);
    }

    private Report gather(Measurements points, Outcome outcome, Warnings warnings, String command) {
        Estimation estimation = Estimation.of(prepared, true, MOST_CELLS, quiet);
        MapView view = null;
        MapsPart maps = null;
        try {
            Estimation drawn = forMaps(estimation);
            view = view(points, drawn.neighbourhood());
            maps = maps(view.grid(), drawn, Validation.rivalEstimator(prepared, estimation, quiet));
        } catch (Refusal noGrid) {
            omissions.add("There is no map of the surface. " + noGrid.getMessage());
        }
        ValidationPart validation = outcome.validation() != null
                ? outcome.validation()
                : Validation.ofSample(prepared, estimation, Validation.sample(prepared, estimation, quiet), quiet);
        if (validation == null) {
            omissions.add("There is no validation, because no point could be predicted from the others.");
        }
        quiet.workers().report("Writing the report", 0);
        Samples samples = prepared.index().samples();
        DataPart data = new DataPart(
                prepared.valueName() + (settings.has(INDICATOR) ? " > " + Numbers.exact(settings.get(INDICATOR)) : ""),
                Arrays.stream(samples.values()).map(Scale.of(settings)::back).toArray(),
                prepared.coordinateNames(),
                samples.coordinates(),
                prepared.space().crs(),
                view);
        return new Report(
                outcome.summary().lines(), warnings.list(), command, data, variogram(), maps, validation, omissions);
    }

    private Estimation forMaps(Estimation estimation) {
        if (estimation.neighbourhood().kind() != Neighbourhood.Kind.SMOOTH
                || prepared.index().size() <= MOST_SMOOTH_POINTS) {
            return estimation;
        }
        omissions.add("With so many points, the maps on this page are sketches from the " + SKETCH_NEIGHBOURS
                + " nearest. They may show steps, above all in gaps, that the smooth surface does not have.");
        Settings sketch = settings.with(NEIGHBOURS, SKETCH_NEIGHBOURS);
        return Estimation.of(
                prepared,
                true,
                MOST_CELLS,
                new Run(sketch, quiet.origin(), quiet.warnings(), quiet.workers(), quiet.host()));
    }

    private MapView view(Measurements points, Neighbourhood neighbourhood) {
        double work = switch (neighbourhood.kind()) {
            case ALL -> Math.pow(prepared.problem().pointCount(), 2);
            case NEAREST ->
                Math.pow(Math.min(neighbourhood.count(), prepared.index().size()), 3) / 3;
            default -> 0;
        };
        double cells = Math.max(FEWEST_CELLS, Math.min(MOST_CELLS, WORK / work));
        // Cells that hold several points share no neighbours, and cost several times as much.
        cells = prepared.index().size() > MOST_CELLS ? Math.min(cells, MOST_CELLS / 4.0) : cells;
        return MapView.of(Locations.grid(points, 1, quiet), cells, MOST_CELLS_A_SIDE);
    }

    private MapsPart maps(Grid grid, Estimation estimation, Estimator rival) {
        Function<Window, Targets> cells = Locations.maker(prepared, quiet).cells(grid);
        Scale scale = Scale.of(settings);
        TileSource source = window -> {
            Targets targets = cells.apply(window);
            Estimates estimates = estimation.estimator().estimate(targets);
            Targets centres = new Targets(targets.axes(), targets.drifts(), null, targets.columns());
            return Rasters.asFloats(new double[][] {
                scale.surface(Surface.PREDICTION, estimates),
                Arrays.stream(scale.surface(Surface.VARIANCE, estimates))
                        .map(Math::sqrt)
                        .toArray(),
                rival.estimate(centres).predictions()
            });
        };
        float[][] bands = Coverages.compute(grid, source, 3, "Drawing the report's maps", quiet.workers());
        Ramp ramp = settings.has(INDICATOR) ? Ramp.PROBABILITY : Ramp.VALUES;
        return new MapsPart(grid, ramp, bands[0], settings.has(IDW) ? null : bands[1], bands[2]);
    }

    private VariogramPart variogram() {
        String kriged =
                settings.has(TRANSFORM) ? "the logarithm" : settings.has(INDICATOR) ? "the indicator" : "the value";
        return new VariogramPart(
                settings.has(TREND) || settings.has(DRIFT) ? kriged + ", less its trend," : kriged,
                Fitting.residuals(prepared.index(), prepared.problem().mean()),
                Prepared.binning(settings, prepared.space().frame()),
                settings.has(IDW) ? null : prepared.problem().model(),
                quiet.workers());
    }

    /** For a POSIX shell. A script's features and coverages have no file names, so capitals stand for them. */
    private static String commandLine(Command command, Run run) {
        List<String> words = new ArrayList<>(run.origin().arguments());
        if (words.isEmpty()) {
            words.addAll(List.of(command.word(), "INPUT"));
            words.addAll(run.settings().arguments());
            if (command == Command.INTERPOLATE && !run.settings().has(OUTPUT)) {
                words.addAll(List.of("-o", "OUTPUT.tif"));
            }
        }
        return words.stream()
                .map(word -> word.matches("[\\w@%+=:,./-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
                .collect(Collectors.joining(" ", "krige ", ""));
    }
}
