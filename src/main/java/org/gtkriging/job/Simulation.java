package org.gtkriging.job;

import static org.gtkriging.settings.SettingTable.AT;
import static org.gtkriging.settings.SettingTable.CLAMP;
import static org.gtkriging.settings.SettingTable.COUNT;
import static org.gtkriging.settings.SettingTable.NODATA;
import static org.gtkriging.settings.SettingTable.SEED;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.IntStream;
import org.gtkriging.data.Estimates;
import org.gtkriging.data.Numbers;
import org.gtkriging.data.Targets;
import org.gtkriging.geo.Grid;
import org.gtkriging.geo.Places;
import org.gtkriging.geo.ResultTable;
import org.gtkriging.geo.Window;
import org.gtkriging.output.Ramp;
import org.gtkriging.settings.Settings;
import org.gtkriging.simulation.Realisations;
import org.gtkriging.simulation.Simulator;

/** Conditional realisations. They are drawn all at once, since each place depends on those drawn before it. */
final class Simulation {
    /** Roughly the operations that drawing takes at one place, besides the kriging. */
    private static final double WORK_A_PLACE = 1e5;

    private final Prepared prepared;
    private final Run run;
    private final Scale scale;
    private final Estimation estimation;
    private final Realisations realisations;
    private final LongAdder clamped = new LongAdder();

    private Simulation(Prepared prepared, Targets targets, String noun, Run run) {
        this.prepared = prepared;
        this.run = run;
        Settings settings = run.settings();
        scale = Scale.of(settings);
        run.host().admit(Host.Demand.WORK, WORK_A_PLACE * targets.size());
        estimation = Estimation.of(prepared, true, targets.size(), run);
        Estimates kriged = estimation.kriging().estimate(targets, run.workers(), "Kriging");
        Surfaces mean = new Surfaces(prepared, settings.keeping(setting -> setting != CLAMP), List.of());
        mean.count(targets, kriged);
        mean.report(noun, run.warnings());
        realisations = Simulator.simulate(
                prepared.problem(),
                targets,
                kriged,
                settings.get(COUNT),
                settings.get(SEED),
                estimation.incidents(),
                run.workers());
    }

    static Outcome atPlaces(Measurements points, Run run) {
        Places places = Locations.points(points, admittedCount(run), run);
        Simulator.requireMemory(places.size(), run.settings().get(COUNT));
        Prepared prepared = Prepared.of(points, run);
        Simulation simulation = new Simulation(prepared, Locations.targets(places, prepared, run), "target", run);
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
                prepared, simulation.finish(), ResultTable.beside(run.settings().get(AT), places, columns));
    }

    static GridJob onGrid(Measurements points, Run run) {
        Grid grid = Locations.grid(points, admittedCount(run), run);
        Simulator.requireMemory(grid.cellCount(), run.settings().get(COUNT));
        Prepared prepared = Prepared.of(points, run);
        Simulation simulation = new Simulation(
                prepared, Locations.maker(prepared, run).cells(grid).apply(grid.whole()), "cell", run);
        Rasters.warnIfFlattened(prepared, run);
        List<Rasters.Layer> layers = List.of(new Rasters.Layer("simulation", simulation.names(), Ramp.VALUES));
        Map<String, String> metadata = simulation.estimation.metadata();
        metadata.put("seed", run.settings().get(SEED).toString());
        return new Cells(simulation, new Rasters(grid, layers, run.settings().get(NODATA), metadata));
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
        double drawn = scale.back(realisations.value(realisation, target));
        if (drawn < scale.bounds().min() || drawn > scale.bounds().max()) {
            clamped.increment();
        }
        return scale.bounds().clamp(drawn);
    }

    private Summary finish() {
        if (clamped.sum() > 0) {
            run.warnings()
                    .add("Clamped " + Numbers.count(clamped.sum(), "simulated value") + " to the limits of --clamp.");
        }
        long seed = run.settings().get(SEED);
        return estimation
                .finish()
                .line("Drawn", Numbers.count(realisations.count(), "realisation") + " with seed " + seed)
                .put("count", realisations.count())
                .put("seed", seed);
    }

    private record Cells(Simulation simulation, Rasters rasters) implements GridJob {
        @Override
        public Prepared prepared() {
            return simulation.prepared;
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
            Locations.describe(rasters.grid(), summary);
            return summary;
        }
    }
}
