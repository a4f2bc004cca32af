package org.gtkriging.job;

import static org.gtkriging.settings.SettingTable.INDICATOR;
import static org.gtkriging.settings.SettingTable.NODATA;
import static org.gtkriging.settings.SettingTable.REPORT;

import java.util.List;
import java.util.function.Function;
import org.gtkriging.data.Targets;
import org.gtkriging.geo.Grid;
import org.gtkriging.geo.Window;
import org.gtkriging.output.Ramp;
import org.gtkriging.report.ValidationPart;
import org.gtkriging.settings.Settings;
import org.gtkriging.settings.Surface;
import org.gtkriging.validation.Holdout;
import org.jspecify.annotations.Nullable;

/** Kriges the cells of a grid. A window's values depend on the points, the settings and its own cells alone. */
public final class Interpolation implements GridJob {
    private final Prepared prepared;
    private final Estimation estimation;
    private final Run run;
    private final Rasters rasters;
    private final Surfaces surfaces;
    private final Function<Window, Targets> cells;
    private final boolean withVariance;
    private @Nullable Holdout holdout;

    private Interpolation(Prepared prepared, Grid grid, List<Surface> chosen, Run run) {
        this.prepared = prepared;
        this.run = run;
        cells = Locations.maker(prepared, run).cells(grid);
        withVariance = Surfaces.needVariance(chosen, run.settings());
        estimation = Estimation.of(prepared, withVariance, grid.cellCount(), run);
        surfaces = new Surfaces(prepared, run.settings(), chosen);
        rasters =
                new Rasters(grid, layers(chosen, run.settings()), run.settings().get(NODATA), estimation.metadata());
    }

    static List<Rasters.Layer> layers(List<Surface> chosen, Settings settings) {
        return chosen.stream()
                .map(surface -> new Rasters.Layer(surface.name(), List.of(surface.name()), ramp(surface, settings)))
                .toList();
    }

    static Interpolation of(Measurements points, Run run) {
        List<Surface> chosen = Surfaces.chosen(run.settings());
        Grid grid = Locations.grid(points, chosen.size(), run);
        return new Interpolation(Prepared.of(points, run), grid, chosen, run);
    }

    private static Ramp ramp(Surface surface, Settings settings) {
        return switch (surface.kind()) {
            case VARIANCE, STDDEV -> Ramp.UNCERTAINTY;
            case EXCEEDS -> Ramp.PROBABILITY;
            default -> settings.has(INDICATOR) ? Ramp.PROBABILITY : Ramp.VALUES;
        };
    }

    @Override
    public Prepared prepared() {
        return prepared;
    }

    @Override
    public Rasters rasters() {
        return rasters;
    }

    @Override
    public String task() {
        return "Kriging";
    }

    @Override
    public float[][] compute(Window window) {
        Targets targets = cells.apply(window);
        return Rasters.asFloats(surfaces.of(targets, estimation.estimator().estimate(targets)));
    }

    @Override
    public Summary finish() {
        Rasters.warnIfFlattened(prepared, run);
        surfaces.report("cell", run.warnings());
        Summary summary = estimation.finish();
        Locations.describe(rasters.grid(), summary);
        holdout = run.host().wantsExpectedError() ? Validation.sample(prepared, estimation, run) : null;
        if (holdout != null) {
            Validation.describeExpectedError(prepared, holdout, summary, run);
        }
        return summary;
    }

    @Override
    public @Nullable ValidationPart validation() {
        return withVariance && run.settings().has(REPORT)
                ? Validation.ofSample(prepared, estimation, holdout, run)
                : null;
    }
}
