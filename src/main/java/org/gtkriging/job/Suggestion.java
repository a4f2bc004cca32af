package org.gtkriging.job;

import static org.gtkriging.settings.SettingTable.AT;
import static org.gtkriging.settings.SettingTable.COUNT;
import static org.gtkriging.settings.SettingTable.GOAL;
import static org.gtkriging.settings.SettingTable.UNCERTAINTY;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.gtkriging.data.Columns;
import org.gtkriging.data.Estimates;
import org.gtkriging.data.Numbers;
import org.gtkriging.data.Refusal;
import org.gtkriging.data.Targets;
import org.gtkriging.geo.Grid;
import org.gtkriging.geo.Places;
import org.gtkriging.geo.ResultTable;
import org.gtkriging.geo.Units;
import org.gtkriging.sampling.Suggester;
import org.gtkriging.settings.Settings;
import org.gtkriging.settings.Surface;
import org.jspecify.annotations.Nullable;

/** Says at which cells, or at which of some given places, to measure next. */
final class Suggestion {
    /** A candidate's position, its estimates and its share of the search tree. */
    private static final double BYTES_A_CANDIDATE = 140;

    private Suggestion() {}

    static Outcome run(Measurements points, Run run) {
        Settings settings = run.settings();
        if (settings.has(AT)) {
            Places places = Locations.points(points, 1, run);
            Prepared prepared = Prepared.of(points, run);
            return choose(prepared, Locations.targets(places, prepared, run), places.coordinates(), places.crs(), run);
        }
        Grid grid = Locations.grid(points, 1, run);
        if (grid.cellCount() * BYTES_A_CANDIDATE > Runtime.getRuntime().maxMemory()
                || grid.cellCount() > Integer.MAX_VALUE / 2) {
            throw new Refusal(Numbers.count(grid.cellCount(), "cell")
                    + " are more candidates than memory holds. Give a larger --cell-size.");
        }
        Prepared prepared = Prepared.of(points, run);
        Targets cells = Locations.maker(prepared, run).cells(grid).apply(grid.whole());
        double[][] centres = grid.centres(grid.whole());
        // A grid runs on past 180 degrees, but places follow the input.
        double turn = Units.turn(grid.crs());
        boolean pastHalf = Units.turn(prepared.space().crs()) > 0
                && Arrays.stream(prepared.index().samples().coordinates()[0]).anyMatch(x -> x > turn / 2);
        centres[0] = Units.wrap(centres[0], pastHalf ? turn / 2 : 0, turn);
        Outcome outcome = choose(prepared, cells, centres, grid.crs(), run);
        Locations.describe(grid, outcome.summary());
        return outcome;
    }

    private static Outcome choose(
            Prepared prepared,
            Targets candidates,
            double[][] coordinates,
            @Nullable CoordinateReferenceSystem crs,
            Run run) {
        Settings settings = run.settings();
        int count = settings.get(COUNT);
        // Each pick is one more point in every candidate's system.
        run.host().admit(Host.Demand.NEIGHBOURS, count);
        run.host().admit(Host.Demand.WORK, (double) count * count * candidates.size());
        Estimation estimation = Estimation.of(prepared, true, candidates.size(), run);
        Estimates kriged = estimation.kriging().estimate(candidates, run.workers(), "Kriging");
        Estimates rescaled = settings.has(UNCERTAINTY)
                ? estimation.estimator().estimate(candidates, run.workers(), "Rescaling")
                : kriged;
        List<Suggester.Pick> picks = Suggester.suggest(
                prepared.problem(),
                estimation.neighbourhood(),
                candidates,
                kriged,
                rescaled.variances(),
                settings.get(GOAL),
                count,
                run.workers());
        if (picks.isEmpty()) {
            throw new Refusal("None of the candidates can be estimated. Check --mask, --radius and any drift.");
        }
        if (picks.size() < count) {
            run.warnings()
                    .add("Only " + Numbers.count(picks.size(), "candidate")
                            + " can be estimated, which is fewer than --count.");
        }
        Estimates picked = Estimates.missing(picks.size());
        for (int i = 0; i < picks.size(); i++) {
            picked.set(
                    i,
                    picks.get(i).prediction(),
                    picks.get(i).variance(),
                    picks.get(i).lagrange());
        }
        Scale scale = Scale.of(settings);
        Map<String, double[]> columns = new LinkedHashMap<>();
        Stream.of(Surface.PREDICTION, Surface.VARIANCE)
                .forEach(surface -> columns.put(surface.name(), scale.surface(surface, picked)));
        int[] chosen = picks.stream().mapToInt(Suggester.Pick::candidate).toArray();
        List<String> names = coordinates.length == 2 ? List.of("x", "y") : prepared.coordinateNames();
        Summary summary = estimation
                .finish()
                .line(
                        "Picks",
                        Numbers.count(picks.size()) + " of " + Numbers.count(candidates.size(), "candidate")
                                + (settings.has(GOAL) ? ", by expected improvement" : ", by variance"));
        return Outcome.of(
                prepared,
                summary,
                ResultTable.at("suggestions", names, Columns.select(coordinates, chosen), crs, columns));
    }
}
