package org.gtkriging.internal.command;

import static org.gtkriging.internal.settings.SettingTable.AT;
import static org.gtkriging.internal.settings.SettingTable.CLAMP;
import static org.gtkriging.internal.settings.SettingTable.COUNT;
import static org.gtkriging.internal.settings.SettingTable.NODATA;
import static org.gtkriging.internal.settings.SettingTable.SEED;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.IntStream;
import org.gtkriging.internal.constraint.Constraints;
import org.gtkriging.internal.data.Estimates;
import org.gtkriging.internal.data.Targets;
import org.gtkriging.internal.format.style.ColourRamp;
import org.gtkriging.internal.grid.Grid;
import org.gtkriging.internal.grid.Window;
import org.gtkriging.internal.points.InputTargets;
import org.gtkriging.internal.points.ResultTable;
import org.gtkriging.internal.run.Estimation;
import org.gtkriging.internal.run.FittedDataset;
import org.gtkriging.internal.run.Host;
import org.gtkriging.internal.run.InputDataset;
import org.gtkriging.internal.run.NegativeResults;
import org.gtkriging.internal.run.OutputLocations;
import org.gtkriging.internal.run.RasterOutput;
import org.gtkriging.internal.run.Run;
import org.gtkriging.internal.run.Summary;
import org.gtkriging.internal.run.SurfaceCalculator;
import org.gtkriging.internal.run.SurfaceFormulas;
import org.gtkriging.internal.settings.Settings;
import org.gtkriging.internal.simulation.Realisations;
import org.gtkriging.internal.simulation.SequentialSimulation;
import org.gtkriging.internal.text.Numbers;

/** Conditional realisations. They are drawn all at once, since each target depends on those drawn before it. */
final class Simulation {
    /** The operations that drawing takes at one target: a system of 36 rows, at 20 for each covariance, rounded up. */
    private static final double WORK_A_PLACE = 1e5;

    private final FittedDataset dataset;
    private final Run run;
    private final SurfaceFormulas scale;
    private final Estimation estimation;
    private final Realisations realisations;
    private final LongAdder clamped = new LongAdder();
    private final NegativeResults negative;

    private Simulation(FittedDataset dataset, Targets targets, String noun, Run run) {
        this.dataset = dataset;
        this.run = run;
        Settings settings = run.settings();
        scale = SurfaceFormulas.of(dataset, settings);
        negative = new NegativeResults(dataset);
        run.host().admit(Host.Demand.WORK, WORK_A_PLACE * targets.size());
        estimation = Estimation.of(dataset, targets.size(), run);
        Estimates kriged = estimation.estimator().estimate(targets, run.workers(), "Kriging");
        SurfaceCalculator mean =
                new SurfaceCalculator(dataset, settings.keeping(setting -> !setting.equals(CLAMP)), List.of());
        mean.count(targets, kriged);
        mean.report(noun, run.warnings());
        realisations = SequentialSimulation.simulate(
                dataset.requireProblem(),
                targets,
                kriged,
                estimation.stationaryVariances(targets, kriged),
                settings.get(COUNT),
                settings.get(SEED),
                estimation.fallbacks(),
                run.workers());
    }

    static Outcome atPlaces(InputDataset points, Run run) {
        InputTargets places = OutputLocations.points(points, admittedCount(run), run);
        SequentialSimulation.requireMemory(places.size(), run.settings().get(COUNT));
        FittedDataset dataset = FittedDataset.of(points, run);
        Simulation simulation = new Simulation(dataset, OutputLocations.targets(places, dataset, run), "target", run);
        Map<String, double[]> columns = new LinkedHashMap<>();
        for (String name : simulation.names()) {
            int realisation = columns.size();
            columns.put(
                    name,
                    IntStream.range(0, places.size())
                            .mapToDouble(place -> simulation.value(realisation, place))
                            .toArray());
        }
        return Outcome.of(
                dataset, simulation.finish(), ResultTable.beside(run.settings().get(AT), places, columns));
    }

    static GridCommand onGrid(InputDataset points, Run run) {
        Grid grid = OutputLocations.grid(points, admittedCount(run), run);
        SequentialSimulation.requireMemory(grid.cellCount(), run.settings().get(COUNT));
        FittedDataset dataset = FittedDataset.of(points, run);
        Simulation simulation = new Simulation(
                dataset, OutputLocations.maker(dataset, run).cells(grid).apply(grid.whole()), "cell", run);
        RasterOutput.warnIfFlattened(dataset, run);
        List<RasterOutput.Layer> layers =
                List.of(new RasterOutput.Layer("simulation", simulation.names(), ColourRamp.VALUES));
        Map<String, String> metadata = simulation.estimation.metadata();
        metadata.put("seed", run.settings().get(SEED).toString());
        return new Cells(
                simulation,
                new RasterOutput(
                        grid, layers, run.settings().get(NODATA), metadata, Constraints.Features.NONE.faults()));
    }

    private static int admittedCount(Run run) {
        run.host().admit(Host.Demand.REALISATIONS, run.settings().get(COUNT));
        return run.settings().get(COUNT);
    }

    private List<String> names() {
        return IntStream.rangeClosed(1, realisations.count())
                .mapToObj(number -> "sim" + number)
                .toList();
    }

    private double value(int realisation, int target) {
        double drawn = dataset.transform().result(realisations.value(realisation, target));
        if (drawn < scale.bounds().min() || drawn > scale.bounds().max()) {
            clamped.increment();
        }
        negative.add(scale.bounds().clamp(drawn));
        return scale.bounds().clamp(drawn);
    }

    private Summary finish() {
        if (clamped.sum() > 0) {
            run.warnings().add("clamped.simulated", clamped.sum());
        }
        negative.report("the simulated values", run.warnings());
        long seed = run.settings().get(SEED);
        return estimation
                .finish()
                .line("Drawn", Numbers.count(realisations.count(), "realisation") + " with seed " + seed)
                .put("count", realisations.count())
                .put("seed", seed);
    }

    private record Cells(Simulation simulation, RasterOutput rasters) implements GridCommand {
        @Override
        public FittedDataset dataset() {
            return simulation.dataset;
        }

        @Override
        public String task() {
            return "Writing";
        }

        @Override
        public float[][] compute(Window window) {
            Window whole = rasters.grid().whole();
            float[][] bands = new float[rasters.bandCount()][window.size()];
            for (int band = 0; band < bands.length; band++) {
                for (int cell = 0; cell < window.size(); cell++) {
                    int target =
                            whole.index(window.column() + cell % window.width(), window.row() + cell / window.width());
                    bands[band][cell] = (float) simulation.value(band, target);
                }
            }
            return bands;
        }

        @Override
        public Summary finish() {
            Summary summary = simulation.finish();
            OutputLocations.describe(rasters.grid(), summary);
            return summary;
        }
    }
}
