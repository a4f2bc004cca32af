package org.gtkriging.internal.command;

import static org.gtkriging.internal.settings.SettingTable.BLOCK;
import static org.gtkriging.internal.settings.SettingTable.INDICATOR;
import static org.gtkriging.internal.settings.SettingTable.NODATA;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.gtkriging.internal.crs.Crs;
import org.gtkriging.internal.crs.Reprojection;
import org.gtkriging.internal.data.Estimates;
import org.gtkriging.internal.data.Samples;
import org.gtkriging.internal.data.Targets;
import org.gtkriging.internal.format.style.ColourRamp;
import org.gtkriging.internal.grid.Grid;
import org.gtkriging.internal.grid.KnownCells;
import org.gtkriging.internal.grid.Sampling;
import org.gtkriging.internal.grid.Window;
import org.gtkriging.internal.neighbourhood.Neighbourhood;
import org.gtkriging.internal.run.Estimation;
import org.gtkriging.internal.run.FittedDataset;
import org.gtkriging.internal.run.InputDataset;
import org.gtkriging.internal.run.OutputLocations;
import org.gtkriging.internal.run.RasterOutput;
import org.gtkriging.internal.run.Run;
import org.gtkriging.internal.run.Summary;
import org.gtkriging.internal.run.SurfaceCalculator;
import org.gtkriging.internal.search.SampleIndex;
import org.gtkriging.internal.settings.Settings;
import org.gtkriging.internal.settings.Surface;
import org.gtkriging.internal.validation.MapError;
import org.jspecify.annotations.Nullable;

/**
 * Kriges the cells of a grid. A window's values depend on the samples, the settings and its own cells alone, so on a
 * cluster each part of the grid has an interpolation of its own, and their counts are added up at the end.
 */
public final class Interpolation implements GridCommand {
    /** A raster that is emptier than this is kriged like any points, which needs no table of its cells. */
    private static final long MOST_CELLS_A_SAMPLE = 1000;

    private final FittedDataset dataset;
    private final Estimation estimation;
    private final Run run;
    private final RasterOutput rasters;
    private final SurfaceCalculator surfaces;
    private final Function<Window, Targets> cells;
    private final @Nullable KnownCells known;

    /** Interpolates from {@code samples}: the dataset's own, or on a cluster those near one part of the grid. */
    public Interpolation(FittedDataset dataset, SampleIndex samples, Grid grid, Neighbourhood neighbourhood, Run run) {
        this(dataset, samples, grid, neighbourhood, null, run);
    }

    private Interpolation(
            FittedDataset dataset,
            SampleIndex samples,
            Grid grid,
            Neighbourhood neighbourhood,
            @Nullable KnownCells known,
            Run run) {
        this.known = known;
        this.dataset = dataset;
        this.run = run;
        List<Surface> chosen = SurfaceCalculator.chosen(run.settings());
        cells = OutputLocations.maker(dataset, run).cells(grid);
        surfaces = new SurfaceCalculator(dataset, run.settings(), chosen);
        estimation = new Estimation(dataset, samples, neighbourhood, surfaces.needsVariance(), run);
        List<RasterOutput.Layer> layers = chosen.stream()
                .map(surface ->
                        new RasterOutput.Layer(surface.name(), List.of(surface.name()), ramp(surface, run.settings())))
                .toList();
        rasters = new RasterOutput(
                grid,
                layers,
                run.settings().get(NODATA),
                estimation.metadata(),
                Reprojection.between(dataset.space().crs(), grid.crs())
                        .apply(dataset.constraints().features().faults()));
    }

    static Interpolation of(InputDataset input, Run run) {
        Grid grid = OutputLocations.grid(
                input, SurfaceCalculator.chosen(run.settings()).size(), run);
        FittedDataset dataset = FittedDataset.of(input, run);
        Samples samples = dataset.index().samples();
        // Blocks and measurement errors are asked for in order to smooth.
        boolean fillsVoids = input.sampling() instanceof Sampling.Raster
                && Crs.same(input.space().crs(), grid.crs())
                && grid.cellCount() <= Math.min(MOST_CELLS_A_SAMPLE * samples.size(), Integer.MAX_VALUE / 2)
                && samples.errorVariances() == null
                && !run.settings().has(BLOCK);
        KnownCells known = fillsVoids ? new KnownCells(grid, samples.coordinates()) : null;
        return new Interpolation(
                dataset, dataset.index(), grid, Estimation.neighbourhood(dataset, grid, run), known, run);
    }

    static ColourRamp ramp(Surface surface, Settings settings) {
        return switch (surface.kind()) {
            case VARIANCE, STDDEV -> ColourRamp.UNCERTAINTY;
            case EXCEEDS -> ColourRamp.PROBABILITY;
            default -> settings.has(INDICATOR) ? ColourRamp.PROBABILITY : ColourRamp.VALUES;
        };
    }

    @Override
    public FittedDataset dataset() {
        return dataset;
    }

    @Override
    public RasterOutput rasters() {
        return rasters;
    }

    @Override
    public String task() {
        return "Kriging";
    }

    @Override
    public float[][] compute(Window window) {
        Targets targets = cells.apply(window);
        Estimates estimates =
                known == null ? estimation.estimator().estimate(targets) : fillVoids(targets, known.samples(window));
        return RasterOutput.asFloats(surfaces.of(targets, estimates));
    }

    /** Kriges only the cells that have no sample. The others get its value, as kriging would give it to them. */
    private Estimates fillVoids(Targets targets, int[] samples) {
        int[] measured = IntStream.range(0, samples.length)
                .filter(cell -> samples[cell] >= 0 && targets.isUsable(cell))
                .toArray();
        double[][] axes = Arrays.stream(targets.axes()).map(double[]::clone).toArray(double[][]::new);
        for (int cell : measured) {
            Arrays.stream(axes).forEach(axis -> axis[cell] = Double.NaN);
        }
        Estimates estimates = measured.length == samples.length
                ? Estimates.missing(samples.length)
                : estimation.estimator().estimate(new Targets(axes, targets.drifts(), null, targets.columns()));
        double[] values = dataset.index().samples().values();
        for (int cell : measured) {
            estimates.set(cell, values[samples[cell]], 0, 0);
        }
        return estimates;
    }

    /** What has been counted in the windows so far, for {@link #addCounts}. */
    public double[] counts() {
        return DoubleStream.concat(
                        Arrays.stream(estimation.fallbacks().counts()).asDoubleStream(),
                        Arrays.stream(surfaces.counts()))
                .toArray();
    }

    /** Adds the counts of another part of the same grid. */
    public void addCounts(double[] counts) {
        int kinds = estimation.fallbacks().counts().length;
        estimation
                .fallbacks()
                .addAll(Arrays.stream(counts, 0, kinds)
                        .mapToLong(count -> (long) count)
                        .toArray());
        surfaces.addAll(Arrays.copyOfRange(counts, kinds, counts.length));
    }

    @Override
    public Summary finish() {
        RasterOutput.warnIfFlattened(dataset, run);
        surfaces.report("cell", run.warnings());
        Summary summary = estimation.finish();
        OutputLocations.describe(rasters.grid(), summary);
        MapError error = run.host().wantsExpectedError()
                ? ExpectedError.of(dataset, rasters.grid(), estimation.neighbourhood(), run)
                : null;
        if (error != null) {
            summary.line("Error", ExpectedError.describe(error, "the cells"))
                    .put(ExpectedError.OF_OUTPUT, ExpectedError.json(error));
        }
        return summary;
    }
}
