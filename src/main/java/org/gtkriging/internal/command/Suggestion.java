package org.gtkriging.internal.command;

import static org.gtkriging.internal.settings.SettingTable.AT;
import static org.gtkriging.internal.settings.SettingTable.COUNT;
import static org.gtkriging.internal.settings.SettingTable.GOAL;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.gtkriging.internal.crs.CrsUnits;
import org.gtkriging.internal.data.Columns;
import org.gtkriging.internal.data.Estimates;
import org.gtkriging.internal.data.Targets;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.grid.Grid;
import org.gtkriging.internal.points.InputTargets;
import org.gtkriging.internal.points.ResultTable;
import org.gtkriging.internal.run.Estimation;
import org.gtkriging.internal.run.FittedDataset;
import org.gtkriging.internal.run.Host;
import org.gtkriging.internal.run.InputDataset;
import org.gtkriging.internal.run.OutputLocations;
import org.gtkriging.internal.run.Run;
import org.gtkriging.internal.run.Summary;
import org.gtkriging.internal.run.SurfaceFormulas;
import org.gtkriging.internal.sampling.SamplingDesign;
import org.gtkriging.internal.settings.Settings;
import org.gtkriging.internal.settings.Surface;
import org.gtkriging.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/** Says at which cells, or at which of some given candidates, to measure next. */
final class Suggestion {
    /** A candidate's position, its estimates and its share of the search tree. */
    private static final double BYTES_A_CANDIDATE = 140;

    private Suggestion() {}

    static Outcome run(InputDataset points, Run run) {
        Settings settings = run.settings();
        if (settings.has(AT)) {
            InputTargets places = OutputLocations.points(points, 1, run);
            FittedDataset dataset = FittedDataset.of(points, run);
            return choose(
                    dataset, OutputLocations.targets(places, dataset, run), places.coordinates(), places.crs(), run);
        }
        Grid grid = OutputLocations.grid(points, 1, run);
        if (grid.cellCount() * BYTES_A_CANDIDATE > Runtime.getRuntime().maxMemory()
                || grid.cellCount() > Integer.MAX_VALUE / 2) {
            throw new Refusal("too-large.candidates", grid.cellCount());
        }
        FittedDataset dataset = FittedDataset.of(points, run);
        Targets cells = OutputLocations.maker(dataset, run).cells(grid).apply(grid.whole());
        double[][] centres = grid.centres(grid.whole());
        // A grid runs on past 180 degrees, but suggestions follow the input.
        double turn = CrsUnits.turn(grid.crs());
        boolean pastHalf = CrsUnits.turn(dataset.space().crs()) > 0
                && Arrays.stream(dataset.index().samples().coordinates()[0]).anyMatch(x -> x > turn / 2);
        centres[0] = CrsUnits.wrap(centres[0], pastHalf ? turn / 2 : 0, turn);
        Outcome outcome = choose(dataset, cells, centres, grid.crs(), run);
        OutputLocations.describe(grid, outcome.summary());
        return outcome;
    }

    private static Outcome choose(
            FittedDataset dataset,
            Targets candidates,
            double[][] coordinates,
            @Nullable CoordinateReferenceSystem crs,
            Run run) {
        Settings settings = run.settings();
        int count = settings.get(COUNT);
        // Each pick is one more point in every candidate's system.
        run.host().admit(Host.Demand.NEIGHBOURS, count);
        run.host().admit(Host.Demand.WORK, (double) count * count * candidates.size());
        Estimation estimation = Estimation.of(dataset, candidates.size(), run);
        Estimates rescaled = estimation.estimator().estimate(candidates, run.workers(), "Kriging");
        Estimates kriged = new Estimates(
                rescaled.predictions(), estimation.stationaryVariances(candidates, rescaled), rescaled.lagranges());
        List<SamplingDesign.Pick> picks = SamplingDesign.suggest(
                dataset.requireProblem(),
                estimation.neighbourhood(),
                candidates,
                kriged,
                rescaled.variances(),
                settings.get(GOAL),
                count,
                run.workers());
        if (picks.isEmpty()) {
            throw new Refusal("no-estimates.candidates");
        }
        if (picks.size() < count) {
            run.warnings().add("few-candidates", picks.size());
        }
        Estimates picked = Estimates.missing(picks.size());
        for (int i = 0; i < picks.size(); i++) {
            SamplingDesign.Pick pick = picks.get(i);
            picked.set(i, pick.prediction(), pick.variance(), rescaled.lagranges()[pick.candidate()]);
        }
        SurfaceFormulas scale = SurfaceFormulas.of(dataset, settings);
        Map<String, double[]> columns = new LinkedHashMap<>();
        Stream.of(Surface.PREDICTION, Surface.VARIANCE)
                .forEach(surface -> columns.put(surface.name(), scale.surface(surface, picked)));
        int[] chosen = picks.stream().mapToInt(SamplingDesign.Pick::candidate).toArray();
        List<String> names = coordinates.length == 2 ? List.of("x", "y") : dataset.coordinateNames();
        Summary summary = estimation
                .finish()
                .line(
                        "Picks",
                        Numbers.count(picks.size()) + " of " + Numbers.count(candidates.size(), "candidate")
                                + (settings.has(GOAL) ? ", by expected improvement" : ", by variance"));
        return Outcome.of(
                dataset,
                summary,
                ResultTable.at("suggestions", names, Columns.select(coordinates, chosen), crs, columns));
    }
}
