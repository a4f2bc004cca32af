package org.gtkriging.internal.command;

import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import org.gtkriging.internal.constraint.Constraints;
import org.gtkriging.internal.data.Columns;
import org.gtkriging.internal.data.Estimates;
import org.gtkriging.internal.data.Targets;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.grid.Grid;
import org.gtkriging.internal.neighbourhood.Neighbourhood;
import org.gtkriging.internal.neighbourhood.TargetGroups;
import org.gtkriging.internal.problem.KrigingProblem;
import org.gtkriging.internal.run.Estimation;
import org.gtkriging.internal.run.FittedDataset;
import org.gtkriging.internal.run.InputDataset;
import org.gtkriging.internal.run.OutputLocations;
import org.gtkriging.internal.run.Run;
import org.gtkriging.internal.run.Summary;
import org.gtkriging.internal.run.SurfaceFormulas;
import org.gtkriging.internal.search.NeighbourSearch;
import org.gtkriging.internal.search.SampleIndex;
import org.gtkriging.internal.settings.Surface;
import org.gtkriging.internal.targets.TargetFactory;
import org.gtkriging.internal.text.Json;
import org.gtkriging.internal.text.Numbers;
import org.gtkriging.internal.validation.MapError;
import org.gtkriging.internal.validation.MapValidation;
import org.gtkriging.internal.validation.ReferenceVariance;
import org.jspecify.annotations.Nullable;

/** Finds the error to expect in the cells of a grid, and words it. */
final class ExpectedError {
    /** The summary's keys: for the grid that was made, and for the one that {@code interpolate} would choose. */
    static final String OF_OUTPUT = "crossValidation";

    static final String OF_DEFAULT_GRID = "map";

    /** So many cells stand for the map. A round number: their own sampling error is then the smaller one. */
    private static final int CELLS = 4000;

    /** The most cells that are looked at to find them, where few have a value. */
    private static final int MOST_CELLS = 250_000;

    /** Up to this round size a system of all points is solved again for each fold. */
    private static final int MOST_IN_ONE_SYSTEM = 1500;

    /** Beyond it, so many nearest points stand in for all. */
    private static final int IN_PLACE_OF_ALL = 96;

    private ExpectedError() {}

    /** The error of the grid's cells; null if there is nothing to go by. It adds no warnings to the run. */
    static @Nullable MapError of(FittedDataset dataset, Grid grid, Neighbourhood used, Run run) {
        Run quiet = run.quietly(run.settings());
        Neighbourhood neighbourhood = affordable(used, dataset);
        SurfaceFormulas scale = SurfaceFormulas.of(dataset, run.settings());
        Constraints lines = dataset.constraints();
        if (lines.areMostlyContours(dataset.index().size())) {
            // A contour that is left out lies on the edge of a band, unlike any cell.
            Targets cells = cells(grid, dataset.index(), used, OutputLocations.maker(dataset, quiet));
            Estimates estimates = new Estimation(dataset, dataset.index(), neighbourhood, true, quiet)
                    .estimator()
                    .estimate(cells, run.workers(), "Validating");
            return MapError.ofVariances(dataset.index(), cells, scale.surface(Surface.VARIANCE, estimates));
        }
        MapValidation validation = new MapValidation(
                new ReferenceVariance(dataset.index(), dataset.problem(), used),
                rest -> new Estimation(dataset, rest, neighbourhood, true, quiet).estimator(),
                estimates -> scale.surface(Surface.PREDICTION, estimates),
                scale.transform(),
                run.workers());
        try {
            return validation.of(cells(grid, dataset.index(), used, OutputLocations.maker(dataset, quiet)));
        } catch (Refusal unsolvable) {
            // A fold that cannot be solved must not cost the user a finished map.
            return null;
        }
    }

    /** The same for the grid that {@code interpolate} would choose; null also where it could make none. */
    static @Nullable MapError ofDefaultGrid(InputDataset input, FittedDataset dataset, Neighbourhood used, Run run) {
        try {
            return of(dataset, OutputLocations.grid(input, 1, run.quietly(run.settings())), used, run);
        } catch (Refusal noGrid) {
            return null;
        }
    }

    /** The RMSE that a summary states for the cells of a map, or NaN. */
    static double statedRmse(Summary summary) {
        Object stated = summary.get(summary.get(OF_OUTPUT) != null ? OF_OUTPUT : OF_DEFAULT_GRID);
        return stated instanceof Map<?, ?> error && error.get("rmse") instanceof Double rmse ? rmse : Double.NaN;
    }

    private static Neighbourhood affordable(Neighbourhood used, FittedDataset dataset) {
        KrigingProblem problem = dataset.problem();
        boolean oneSystem = problem != null && !used.hasRadius() && used.limit() >= problem.pointCount();
        return oneSystem
                        && used.kind() != Neighbourhood.Kind.SMOOTH
                        && dataset.index().size() > MOST_IN_ONE_SYSTEM
                ? Neighbourhood.nearest(IN_PLACE_OF_ALL)
                : used;
    }

    /** A sample of the cells, which is the larger the fewer of them a mask, a drift or the search radius leaves. */
    private static Targets cells(Grid grid, SampleIndex index, Neighbourhood used, TargetFactory factory) {
        Targets first = factory.cells(grid, spread(grid, CELLS));
        NeighbourSearch search = new NeighbourSearch(index.tree());
        double[] place = new double[first.axes().length];
        double radius = index.frame().chord(used.radius());
        long valued = Arrays.stream(TargetGroups.usable(first))
                .filter(cell -> search.nearest(Columns.row(first.axes(), cell, place), 1, radius, 1, null) > 0)
                .count();
        return 2 * valued > CELLS
                ? first
                : factory.cells(grid, spread(grid, (int) Math.min(MOST_CELLS, CELLS * CELLS / Math.max(1, valued))));
    }

    /** The centres of at most so many cells: one, by a fixed seed, from each of equal runs. */
    private static double[][] spread(Grid grid, int most) {
        long cells = grid.cellCount();
        int count = (int) Math.min(cells, most);
        SplittableRandom random = new SplittableRandom(cells);
        double[][] centres = new double[2][count];
        for (int i = 0; i < count; i++) {
            long cell = random.nextLong(i * cells / count, (i + 1) * cells / count);
            long row = cell / grid.columns();
            centres[0][i] = grid.x((double) (cell % grid.columns()));
            centres[1][i] = grid.y((double) row);
        }
        return centres;
    }

    /** Such as "RMSE 8.4 to expect in the cells, judged from ...". */
    static String describe(MapError error, String cells) {
        long uncounted = Math.round(100 * error.uncounted());
        return "RMSE " + Numbers.brief(Numbers.round(error.rmse(), 3)) + " expected in " + cells
                + (Double.isNaN(error.coverage95())
                        ? ""
                        : ", and " + Math.round(100 * error.coverage95()) + " % within their 95 % interval")
                + (error.count() == 0
                        ? ", by their variance; contours cannot be left out to check it"
                        : "; from " + Numbers.count(error.count(), "point") + " left out with gaps like the cells'")
                + (uncounted == 0 ? "" : ". Not counted: " + uncounted + " % of the cells, outside the points' hull");
    }

    static Map<String, @Nullable Object> json(MapError error) {
        return Json.object(
                "count", error.count(), "rmse", error.rmse(), "mae", error.mae(), "coverage95", error.coverage95());
    }
}
