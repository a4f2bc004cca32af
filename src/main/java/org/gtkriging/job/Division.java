package org.gtkriging.job;

import static org.gtkriging.settings.SettingTable.NODATA;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.gtkriging.data.Columns;
import org.gtkriging.data.Samples;
import org.gtkriging.data.Targets;
import org.gtkriging.estimate.Incidents;
import org.gtkriging.estimate.Mean;
import org.gtkriging.estimate.Neighbourhood;
import org.gtkriging.estimate.Problem;
import org.gtkriging.geo.Grid;
import org.gtkriging.geo.Space;
import org.gtkriging.geo.Survey;
import org.gtkriging.geo.SurveyRequest;
import org.gtkriging.geo.TileSource;
import org.gtkriging.geo.Window;
import org.gtkriging.search.SampleIndex;
import org.gtkriging.settings.SettingTable;
import org.gtkriging.settings.Settings;
import org.gtkriging.settings.Surface;
import org.gtkriging.variogram.Model;

/**
 * An interpolation whose points no one machine holds. Each machine makes the same division, kriges its shares of the
 * cells from the points near them, and hands its notes to the one that reports.
 */
public final class Division {
    private final Prepared rim;
    private final Grid grid;
    private final Neighbourhood neighbourhood;
    private final Run run;
    private final List<Surface> chosen;
    private final Function<Window, Targets> cells;

    /** The {@code rim} holds the outermost points, and those with the lowest and the highest value. */
    public Division(Survey rim, Space space, Model model, Grid grid, Neighbourhood neighbourhood, Run run) {
        Settings settings = run.settings();
        Problem problem = new Problem(
                SampleIndex.ofDistinct(samples(rim, space, run), run.workers()),
                new Mean(settings.find(SettingTable.MEAN), settings.get(SettingTable.TREND)),
                model,
                null);
        this.rim = new Prepared(space, rim.valueName(), rim.coordinateNames(), problem, List.of());
        this.grid = grid;
        this.neighbourhood = neighbourhood;
        this.run = run;
        chosen = Surfaces.chosen(settings);
        cells = Locations.maker(this.rim, run).cells(grid);
    }

    /** What the settings ask to be read. */
    public static SurveyRequest request(Settings settings) {
        return Measurements.request(settings);
    }

    /** A copy of some of the points, as they are kriged. */
    public static Samples samples(Survey some, Space space, Run run) {
        return Measurements.in(space, some, run).samples().select(Columns.range(0, some.size()));
    }

    /** The grid, from a sample of the points that includes the outermost. */
    public static Grid grid(Survey sample, Space space, Run run) {
        return Locations.grid(Measurements.in(space, sample, run), 1, run);
    }

    /** The model, from a sample of points at distinct places. */
    public static Prepared fit(Samples sample, Space space, Run run) {
        return Prepared.of(new Measurements(space, "", List.of(), sample, null), run);
    }

    /** What the neighbourhood that was asked for comes to, for the points that the sample stands for. */
    public static Neighbourhood neighbourhood(Prepared sample, Grid grid, Run run) {
        return Estimation.neighbourhood(sample, grid.cellCount(), run);
    }

    /** The cells of a window, of which those outside the mask are not usable. */
    public Targets targets(Window window) {
        return cells.apply(window);
    }

    /** Estimates from these points, which are at distinct places. */
    public Share share(SampleIndex points) {
        return new Share(points);
    }

    /** The rasters of a job with so many points. */
    public Rasters rasters(long points) {
        Settings settings = run.settings();
        return new Rasters(
                grid,
                Interpolation.layers(chosen, settings),
                settings.get(NODATA),
                Estimation.metadata(rim, describe(points)));
    }

    /** Warns of what the {@linkplain Share#notes notes} of all shares show, and says what was done. */
    public Summary finish(long points, List<double[]> notes) {
        Surfaces surfaces = new Surfaces(rim, run.settings(), chosen);
        Incidents incidents = new Incidents();
        int kinds = incidents.counts().length;
        for (double[] one : notes) {
            incidents.addAll(Arrays.stream(one, 0, kinds)
                    .mapToLong(count -> (long) count)
                    .toArray());
            surfaces.addAll(Arrays.copyOfRange(one, kinds, one.length));
        }
        surfaces.report("cell", run.warnings());
        incidents.report(run.warnings());
        return describe(points);
    }

    private Summary describe(long points) {
        Summary summary = Estimation.describe(rim, neighbourhood, run.settings());
        Locations.describe(grid, summary);
        return rim.describePoints(points, run.settings(), summary);
    }

    /** The surfaces that some of the points give. */
    public final class Share implements TileSource {
        private final Estimation estimation;
        private final Surfaces surfaces = new Surfaces(rim, run.settings(), chosen);

        private Share(SampleIndex points) {
            Prepared near = new Prepared(
                    rim.space(),
                    rim.valueName(),
                    rim.coordinateNames(),
                    rim.problem().withIndex(points),
                    List.of());
            estimation = new Estimation(near, neighbourhood, Surfaces.needVariance(chosen, run.settings()), run);
        }

        @Override
        public float[][] compute(Window window) {
            Targets targets = cells.apply(window);
            return Rasters.asFloats(surfaces.of(targets, estimation.estimator().estimate(targets)));
        }

        /** What was amiss with the windows so far, as numbers for {@link #finish}. */
        public double[] notes() {
            return DoubleStream.concat(
                            Arrays.stream(estimation.incidents().counts()).asDoubleStream(),
                            Arrays.stream(surfaces.notes()))
                    .toArray();
        }
    }
}
