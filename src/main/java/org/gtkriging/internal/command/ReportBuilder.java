package org.gtkriging.internal.command;

import static org.gtkriging.internal.settings.SettingTable.DRIFT;
import static org.gtkriging.internal.settings.SettingTable.INDICATOR;
import static org.gtkriging.internal.settings.SettingTable.NEIGHBOURS;
import static org.gtkriging.internal.settings.SettingTable.OUTPUT;
import static org.gtkriging.internal.settings.SettingTable.REPORT;
import static org.gtkriging.internal.settings.SettingTable.TREND;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.gtkriging.internal.constraint.Constraints;
import org.gtkriging.internal.data.Estimates;
import org.gtkriging.internal.data.Samples;
import org.gtkriging.internal.data.Targets;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.diagnostic.Vocabulary;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.internal.estimate.Estimator;
import org.gtkriging.internal.fit.ModelFitting;
import org.gtkriging.internal.format.file.OutputFiles;
import org.gtkriging.internal.format.style.ColourRamp;
import org.gtkriging.internal.grid.Coverages;
import org.gtkriging.internal.grid.Grid;
import org.gtkriging.internal.grid.MapView;
import org.gtkriging.internal.grid.TileSource;
import org.gtkriging.internal.grid.Window;
import org.gtkriging.internal.local.LocalModel;
import org.gtkriging.internal.neighbourhood.Neighbourhood;
import org.gtkriging.internal.problem.KrigingProblem;
import org.gtkriging.internal.report.DataSection;
import org.gtkriging.internal.report.LocalSection;
import org.gtkriging.internal.report.MapLines;
import org.gtkriging.internal.report.MapsSection;
import org.gtkriging.internal.report.Report;
import org.gtkriging.internal.report.ValidationSection;
import org.gtkriging.internal.report.VariogramSection;
import org.gtkriging.internal.run.Estimation;
import org.gtkriging.internal.run.FittedDataset;
import org.gtkriging.internal.run.InputDataset;
import org.gtkriging.internal.run.OutputLocations;
import org.gtkriging.internal.run.RasterOutput;
import org.gtkriging.internal.run.Run;
import org.gtkriging.internal.run.SurfaceFormulas;
import org.gtkriging.internal.settings.Command;
import org.gtkriging.internal.settings.Settings;
import org.gtkriging.internal.settings.Surface;
import org.gtkriging.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * Gathers what a report shows. Every report has the same sections, so whatever the command did not compute is computed
 * here, on a small scale.
 */
final class ReportBuilder {
    // A map's size on the page: enough for a screen, and about a megabyte of HTML.
    private static final int MOST_CELLS = 250_000;
    private static final double FEWEST_CELLS = 10_000;
    private static final int MOST_CELLS_A_SIDE = 900;
    /** Arithmetic operations for the maps: a second or two. */
    private static final double WORK = 4e10;
    /** The smooth surface costs time for every point, however few cells are drawn. */
    private static final int MOST_SMOOTH_POINTS = 50_000;

    private static final int SKETCH_NEIGHBOURS = 12;

    private final FittedDataset dataset;
    private final Settings settings;
    /** What arises in the report's own work is no warning about the run's results. */
    private final Run quiet;

    private final Warnings omissions = new Warnings();

    private ReportBuilder(FittedDataset dataset, Run run) {
        this.dataset = dataset;
        settings = run.settings();
        quiet = run.quietly(settings);
    }

    /** Refuses, before any work, a report that could not be written. */
    static void check(Path page, OutputFiles files) {
        if (!String.valueOf(page.getFileName()).matches("(?is).+\\.html?")) {
            throw new Refusal("unsupported-format.report", page);
        }
        Report.checkLibrary();
        files.reserve(page);
    }

    static void write(Command command, InputDataset points, Outcome outcome, OutputFiles files, Run run) {
        Report report = new ReportBuilder(outcome.dataset(), run)
                .gather(points, outcome, run.warnings(), commandLine(command, run));
        files.write(run.settings().get(REPORT), report::writeTo);
    }

    private Report gather(InputDataset points, Outcome outcome, Warnings warnings, String command) {
        Estimation estimation = Estimation.of(dataset, MOST_CELLS, quiet);
        MapView view = null;
        MapsSection maps = null;
        try {
            Estimation drawn = forMaps(estimation);
            view = view(points, drawn.neighbourhood());
            maps = maps(view, drawn, Validation.baselineEstimator(dataset, estimation, quiet));
        } catch (Refusal noGrid) {
            omissions.add("phrase.report-no-map", noGrid.reason());
        }
        ValidationSection validation = outcome.validation() != null
                ? outcome.validation()
                : Validation.ofSample(dataset, estimation, Validation.sample(dataset, estimation, quiet), quiet);
        if (validation == null) {
            omissions.add("phrase.report-no-validation");
        }
        quiet.workers().report("Writing the report", 0);
        Samples samples = dataset.index().measured(quiet.workers()).samples();
        DataSection data = new DataSection(
                dataset.valueName() + (settings.has(INDICATOR) ? " > " + Numbers.exact(settings.get(INDICATOR)) : ""),
                Arrays.stream(samples.values()).map(dataset.transform()::back).toArray(),
                dataset.coordinateNames(),
                samples.coordinates(),
                dataset.space().crs(),
                view);
        return new Report(
                outcome.summary().lines(Vocabulary.COMMAND_LINE),
                warnings.texts(Vocabulary.COMMAND_LINE),
                command,
                data,
                variogram(),
                maps,
                view == null || maps == null ? null : local(view),
                validation,
                ExpectedError.statedRmse(outcome.summary()),
                omissions.texts(Vocabulary.COMMAND_LINE));
    }

    private Estimation forMaps(Estimation estimation) {
        if (estimation.neighbourhood().kind() != Neighbourhood.Kind.SMOOTH
                || dataset.index().size() <= MOST_SMOOTH_POINTS) {
            return estimation;
        }
        omissions.add("phrase.report-sketch", SKETCH_NEIGHBOURS);
        return Estimation.of(dataset, MOST_CELLS, quiet.quietly(settings.with(NEIGHBOURS, SKETCH_NEIGHBOURS)));
    }

    private MapView view(InputDataset points, Neighbourhood neighbourhood) {
        double work = switch (neighbourhood.kind()) {
            case ALL -> Math.pow(dataset.index().size(), 2);
            case NEAREST ->
                Math.pow(Math.min(neighbourhood.count(), dataset.index().size()), 3) / 3;
            default -> 0;
        };
        double cells = Math.max(FEWEST_CELLS, Math.min(MOST_CELLS, WORK / work));
        // Cells that hold several points share no neighbours, and cost several times as much.
        cells = dataset.index().size() > MOST_CELLS ? Math.min(cells, MOST_CELLS / 4.0) : cells;
        return MapView.of(OutputLocations.grid(points, 1, quiet), cells, MOST_CELLS_A_SIDE);
    }

    private MapsSection maps(MapView view, Estimation estimation, Estimator baseline) {
        Grid grid = view.grid();
        Function<Window, Targets> cells = OutputLocations.maker(dataset, quiet).cells(grid);
        SurfaceFormulas scale = SurfaceFormulas.of(dataset, settings);
        TileSource source = window -> {
            Targets targets = cells.apply(window);
            Estimates estimates = estimation.estimator().estimate(targets);
            Targets centres = new Targets(targets.axes(), targets.drifts(), null, targets.columns());
            return RasterOutput.asFloats(new double[][] {
                scale.surface(Surface.PREDICTION, estimates),
                Arrays.stream(scale.surface(Surface.VARIANCE, estimates))
                        .map(Math::sqrt)
                        .toArray(),
                baseline.estimate(centres).predictions()
            });
        };
        float[][] bands = Coverages.compute(grid, source, 3, "Drawing the report's maps", quiet.workers());
        ColourRamp ramp = Interpolation.ramp(Surface.PREDICTION, settings);
        Constraints.Features given = dataset.constraints().features();
        MapLines lines = MapLines.of(view, dataset.space().crs(), given.breaklines(), given.faults(), given.boundary());
        return new MapsSection(grid, ramp, bands[0], quiet.method().hasModel() ? bands[1] : null, bands[2], lines);
    }

    private @Nullable LocalSection local(MapView view) {
        KrigingProblem problem = dataset.problem();
        LocalModel model = problem == null ? null : LocalModel.of(problem);
        return model == null ? null : new LocalSection(view, dataset.space(), model::at, quiet.workers());
    }

    private VariogramSection variogram() {
        String kriged = dataset.transform().subject();
        KrigingProblem problem = dataset.problem();
        return new VariogramSection(
                settings.has(TREND) || settings.has(DRIFT) ? kriged + ", less its trend," : kriged,
                ModelFitting.residuals(dataset.index().measured(quiet.workers()), FittedDataset.mean(settings)),
                FittedDataset.binning(settings, dataset.space().frame()),
                problem == null ? null : problem.model(),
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
