package org.gtkriging;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.gtkriging.internal.command.Commands;
import org.gtkriging.internal.command.Outcome;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.internal.run.InputFiles;
import org.gtkriging.internal.run.Run;
import org.gtkriging.internal.settings.Combinations;
import org.gtkriging.internal.settings.Command;
import org.gtkriging.internal.settings.Setting;
import org.gtkriging.internal.settings.SettingTable;
import org.gtkriging.internal.settings.Settings;
import org.gtkriging.internal.settings.SpatialValues;
import org.locationtech.jts.geom.Geometry;

/**
 * Kriging of one attribute of some features: choose settings, then run a command.
 *
 * <pre>{@code
 * SimpleFeatureCollection features = PointFile.open(Path.of("heights.gpkg")).features();
 * KrigingResult dem = Kriging.of(features, "elevation").cellSize("30m").interpolate();
 * dem.write(Path.of("dem.tif"));
 * }</pre>
 *
 * <p>Immutable and thread-safe: each setting gives a new object. Settings are named and spelt as on the command line.
 * A distance is text: a bare number is in metres if the points have a CRS, whatever that CRS's unit, and {@code "2km"}
 * or {@code "3000ft"} will do too. A command passes over the settings that belong to other commands, so one object can
 * serve them all; but it refuses one without which its result would be wrong, such as {@link #indicator} in {@link
 * #simulate(int)}, and warns of one that makes it doubtful. Whatever cannot be used ends in a {@link KrigingException};
 * interrupting the thread ends a command with a {@link CancellationException}.
 */
public final class Kriging {
    private final SimpleFeatureCollection features;
    private final Settings settings;

    private Kriging(SimpleFeatureCollection features, Settings settings) {
        this.features = features;
        this.settings = settings;
    }

    /** Kriging of the only numeric attribute that is neither a coordinate nor an id. */
    public static Kriging of(SimpleFeatureCollection features) {
        return new Kriging(features, Settings.DEFAULTS);
    }

    /** Kriging of an attribute, named in any letter case; {@code "@z"} is the geometry's Z. */
    public static Kriging of(SimpleFeatureCollection features, String attribute) {
        return of(features).with(SettingTable.VALUE, attribute);
    }

    /** Kriging of {@linkplain PointFile#open(List) pooled files}, each of which uses the first attribute that it has. */
    public static Kriging of(SimpleFeatureCollection features, String attribute, String... otherwise) {
        return of(features)
                .with(
                        SettingTable.VALUE,
                        Stream.concat(Stream.of(attribute), Stream.of(otherwise))
                                .toList());
    }

    /**
     * Kriges a grid into memory.
     *
     * <pre>{@code GridCoverage2D dem = kriging.cellSize("30m").mask("hull").interpolate().prediction();}</pre>
     */
    public KrigingResult interpolate() {
        return run(Command.INTERPOLATE, KrigingResult::new);
    }

    /**
     * Kriges a grid straight into the files that {@link KrigingResult#write} gives, so it need not fit in memory.
     *
     * <pre>{@code Result done = kriging.size(20_000, 20_000).interpolateTo(Path.of("dem.tif"));}</pre>
     */
    public Result interpolateTo(Path file) {
        return with(SettingTable.OUTPUT, file).run(Command.INTERPOLATE, Result::new);
    }

    /**
     * Kriges at points, or over polygons. The result is the targets with {@code prediction} and {@code variance}.
     *
     * <pre>{@code double[] heights = kriging.predict(sites).column("prediction");}</pre>
     */
    public FeatureResult predict(SimpleFeatureCollection targets) {
        return with(SettingTable.AT, targets).run(Command.PREDICT, FeatureResult::new);
    }

    /**
     * Computes the empirical variogram, and fits the model.
     *
     * <pre>{@code String model = kriging.model("spherical").fit("wls").lag("100m").variogram().model();}</pre>
     */
    public VariogramResult variogram() {
        return run(Command.VARIOGRAM, VariogramResult::new);
    }

    /**
     * Scores the predictions and their variances, by default leaving out each point in turn.
     *
     * <pre>{@code double rmse = kriging.folds(10).validate().rmse();}</pre>
     */
    public ValidationResult validate() {
        return run(Command.VALIDATE, ValidationResult::new);
    }

    /**
     * Says at which cells of the grid to measure next, best first.
     *
     * <pre>{@code kriging.mask("hull").suggest(5).write(Path.of("next.gpkg"));}</pre>
     */
    public FeatureResult suggest(int count) {
        return with(SettingTable.COUNT, count).run(Command.SUGGEST, FeatureResult::new);
    }

    /** Says at which of the candidates to measure next, best first. */
    public FeatureResult suggest(int count, SimpleFeatureCollection candidates) {
        return with(SettingTable.AT, candidates).suggest(count);
    }

    /**
     * Draws conditional realisations on the grid.
     *
     * <pre>{@code GridCoverage2D ten = kriging.seed(7).simulate(10).realisations();}</pre>
     */
    public SimulationResult simulate(int count) {
        return with(SettingTable.COUNT, count).run(Command.SIMULATE, SimulationResult::new);
    }

    /** Draws conditional realisations at the targets, which gain the attributes {@code sim1} to {@code simN}. */
    public FeatureResult simulate(int count, SimpleFeatureCollection targets) {
        return with(SettingTable.AT, targets).with(SettingTable.COUNT, count).run(Command.SIMULATE, FeatureResult::new);
    }

    /** The attributes that hold the coordinates: one, or three and more, for that many dimensions; or {@code "@xyz"}. */
    public Kriging coords(String... attributes) {
        return with(SettingTable.COORDS, String.join(",", attributes));
    }

    /** The points' CRS, such as {@code "EPSG:32633"}, where they have none or a wrong one; or {@code "none"}. */
    public Kriging inputCrs(String code) {
        return with(SettingTable.INPUT_CRS, code);
    }

    /** A value that means "not measured", such as -9999. */
    public Kriging ignoreValue(double value) {
        return with(SettingTable.IGNORE_VALUE, value);
    }

    /** What a value such as {@code <0.5} counts as: {@code half} of that limit (the default), zero, limit or skip. */
    public Kriging belowLimit(String rule) {
        return with(SettingTable.BELOW_LIMIT, rule);
    }

    /** What becomes of points at one location: {@code mean} (the default), first, min, max or error. */
    public Kriging duplicates(String rule) {
        return with(SettingTable.DUPLICATES, rule);
    }

    /** Points within this distance count as being at one location. */
    public Kriging tolerance(String distance) {
        return with(SettingTable.TOLERANCE, distance);
    }

    /** The variance of every measurement's error, in the square of the kriged unit. The surface then smooths. */
    public Kriging errorVariance(double variance) {
        return with(SettingTable.ERROR_VARIANCE, variance);
    }

    /** The attribute that holds the variance of each measurement's error. */
    public Kriging errorVariance(String attribute) {
        return with(SettingTable.ERROR_VARIANCE, attribute);
    }

    /** How distances are measured: {@code auto} (the default), planar or geodesic. */
    public Kriging distance(String kind) {
        return with(SettingTable.DISTANCE, kind);
    }

    /** The model, such as {@code "nugget(0.05) + spherical(range=897)"}. What is left out is fitted. Default: auto. */
    public Kriging model(String text) {
        return with(SettingTable.MODEL, text);
    }

    /** How the model is fitted: wls, ols, ml, reml, or {@code auto} (the default), which is reml with weak priors. */
    public Kriging fit(String method) {
        return with(SettingTable.FIT, method);
    }

    /** How a bin of the variogram is computed: {@code matheron} (the default) or cressie. */
    public Kriging estimator(String name) {
        return with(SettingTable.ESTIMATOR, name);
    }

    /** The longest distance in the empirical variogram. Default: a third of the points' diagonal. */
    public Kriging cutoff(String distance) {
        return with(SettingTable.CUTOFF, distance);
    }

    /** The width of a bin. Default: a fifteenth of the cutoff. */
    public Kriging lag(String distance) {
        return with(SettingTable.LAG, distance);
    }

    /** Bins with fewer pairs are left out of the fit. */
    public Kriging minPairs(int pairs) {
        return with(SettingTable.MIN_PAIRS, pairs);
    }

    /** Bins hold only pairs along this direction, in degrees clockwise from north. */
    public Kriging direction(double degrees) {
        return with(SettingTable.DIRECTION, degrees);
    }

    /** How many degrees a pair may lie off the {@link #direction}. Default: 22.5. */
    public Kriging angleTolerance(double degrees) {
        return with(SettingTable.ANGLE_TOLERANCE, degrees);
    }

    /** Simple kriging about this known mean, in the kriged unit. */
    public Kriging mean(double mean) {
        return with(SettingTable.MEAN, mean);
    }

    /** Universal kriging with a {@code linear} or {@code quadratic} trend. */
    public Kriging trend(String degree) {
        return with(SettingTable.TREND, degree);
    }

    /** Adds an external drift from an attribute that both the points and the targets have. */
    public Kriging drift(String attribute) {
        return with(SettingTable.DRIFT, drifts(attribute));
    }

    /** Adds an external drift from the first band of a coverage in any CRS, which is sampled bilinearly. */
    public Kriging drift(GridCoverage2D raster) {
        return with(SettingTable.DRIFT, drifts(raster));
    }

    /** Cokriging with another attribute of the same features. */
    public Kriging secondary(String attribute) {
        return with(SettingTable.SECONDARY, attribute);
    }

    /** Cokriging with an attribute of other features. */
    public Kriging secondary(SimpleFeatureCollection others, String attribute) {
        return with(SettingTable.SECONDARY, new SpatialValues.SecondVariable(attribute, others));
    }

    /** The second variable's model. Default: fitted. */
    public Kriging secondaryModel(String text) {
        return with(SettingTable.SECONDARY_MODEL, text);
    }

    /** The cross-variogram of the two variables. Default: fitted. */
    public Kriging crossModel(String text) {
        return with(SettingTable.CROSS_MODEL, text);
    }

    /** Block kriging: the mean over a rectangle such as {@code "200,100"} (two distances), or over each {@code "cell"}. */
    public Kriging block(String size) {
        return with(SettingTable.BLOCK, size);
    }

    /** A block or a polygon is represented by this many points a side. Default: 4, and up to 22 for a large polygon. */
    public Kriging blockPoints(int side) {
        return with(SettingTable.BLOCK_POINTS, side);
    }

    /**
     * Kriges transformed values and transforms the results back: {@code "log"}; {@code "boxcox:L"} with an exponent
     * from 0 to 2, or {@code "boxcox"} to have it fitted; or {@code "normal-scores"}. The model is then in the
     * transformed units.
     */
    public Kriging transform(String name) {
        return with(SettingTable.TRANSFORM, name);
    }

    /** Keeps predictions within limits, in the unit of the values. Either may be infinite. */
    public Kriging clamp(double min, double max) {
        return with(
                SettingTable.CLAMP,
                (min == Double.NEGATIVE_INFINITY ? "" : min) + "," + (max == Double.POSITIVE_INFINITY ? "" : max));
    }

    /** Indicator kriging: the prediction is the probability that the value exceeds this threshold. */
    public Kriging indicator(double threshold) {
        return with(SettingTable.INDICATOR, threshold);
    }

    /** Inverse distance weighting with this power, instead of kriging. It has no variance. */
    public Kriging idw(double power) {
        return with(SettingTable.IDW, power);
    }

    /** With {@code "local"}, the variance is rescaled by nearby cross-validation errors. Default: kriging. */
    public Kriging uncertainty(String kind) {
        return with(SettingTable.UNCERTAINTY, kind);
    }

    /** Each estimate uses exactly this many of the nearest points. */
    public Kriging neighbours(int count) {
        return with(SettingTable.NEIGHBOURS, count);
    }

    /** Which points an estimate uses: {@code auto} (the default), all or smooth. */
    public Kriging neighbours(String kind) {
        return with(SettingTable.NEIGHBOURS, kind);
    }

    /** Only points within this distance are used. */
    public Kriging radius(String distance) {
        return with(SettingTable.RADIUS, distance);
    }

    /** There is no estimate where fewer points are within reach. Default: 1. */
    public Kriging minNeighbours(int count) {
        return with(SettingTable.MIN_NEIGHBOURS, count);
    }

    /** Takes an equal share of the neighbours from each of 4 or 8 sectors. */
    public Kriging sectors(int count) {
        return with(SettingTable.SECTORS, count);
    }

    /** The grid's outer edges in the output CRS, x being easting or longitude. Default: around the points. */
    public Kriging extent(double minX, double minY, double maxX, double maxY) {
        return with(SettingTable.EXTENT, List.of(minX, minY, maxX, maxY));
    }

    /** The grid's outer edges, in the box's own CRS and axis order. That is also the output CRS, unless one is set. */
    public Kriging extent(ReferencedEnvelope box) {
        return with(SettingTable.EXTENT, box);
    }

    /** A cell's side: {@code "30m"}, {@code "0.001deg"}, or a bare number in a projected output CRS's unit. */
    public Kriging cellSize(String size) {
        return with(SettingTable.CELL_SIZE, size);
    }

    /** The grid's columns and rows, instead of a cell size. */
    public Kriging size(int columns, int rows) {
        return with(SettingTable.SIZE, columns + "x" + rows);
    }

    /** The output CRS, such as {@code "EPSG:3857"}. Default: that of the points. */
    public Kriging crs(String code) {
        return with(SettingTable.CRS, code);
    }

    /** The output CRS. Coverages have easting or longitude first, whatever its axis order. */
    public Kriging crs(CoordinateReferenceSystem crs) {
        return with(SettingTable.CRS, crs);
    }

    /** Copies the CRS, extent and cells of a coverage. */
    public Kriging like(GridCoverage2D raster) {
        return with(SettingTable.LIKE, raster);
    }

    /** The number in cells that have no estimate. Default: -9999. */
    public Kriging nodata(double value) {
        return with(SettingTable.NODATA, value);
    }

    /** With {@code "hull"}, there are no estimates outside the points' convex hull. */
    public Kriging mask(String hull) {
        return with(SettingTable.MASK, hull);
    }

    /** No estimates outside a polygon. Its CRS is its user data, its SRID, or else that of the points. */
    public Kriging mask(Geometry polygon) {
        return with(SettingTable.MASK, polygon);
    }

    /** No estimates outside these polygons. */
    public Kriging mask(SimpleFeatureCollection polygons) {
        return with(SettingTable.MASK, polygons);
    }

    /** What a line among the features says: {@code "contours"}, {@code "along"} or {@code "vertices"}. Default: auto. */
    public Kriging lines(String reading) {
        return with(SettingTable.LINES, reading);
    }

    /** Lines with Z, such as kerbs and ditches. The surface follows each, and may have a crease there. */
    public Kriging breaklines(SimpleFeatureCollection lines) {
        return with(SettingTable.BREAKLINES, lines);
    }

    /** Lines across which the surface may jump. */
    public Kriging faults(SimpleFeatureCollection lines) {
        return with(SettingTable.FAULTS, lines);
    }

    /** Polygons, such as a lake. No estimates outside, and points inform each other only through the inside. */
    public Kriging boundary(SimpleFeatureCollection polygons) {
        return with(SettingTable.BOUNDARY, polygons);
    }

    /** The value along the {@link #boundary}, such as a depth of 0 at the shore. */
    public Kriging boundaryValue(double value) {
        return with(SettingTable.BOUNDARY_VALUE, value);
    }

    /** What to give besides the prediction: variance (the default), stddev, lower, upper, quantile:P, exceeds:T. */
    public Kriging surfaces(String... names) {
        return with(SettingTable.SURFACES, List.of(names));
    }

    /** Validation leaves out each of this many random parts in turn, rather than each point. */
    public Kriging folds(int count) {
        return with(SettingTable.FOLDS, count);
    }

    /** Validation scores against these measurements, rather than by leaving points out. */
    public Kriging test(SimpleFeatureCollection measurements) {
        return with(SettingTable.TEST, measurements);
    }

    /** What suggestions aim at: {@code variance} (the default), maximum or minimum. */
    public Kriging goal(String goal) {
        return with(SettingTable.GOAL, goal);
    }

    /** The same seed gives the same realisations. Default: 1. */
    public Kriging seed(long seed) {
        return with(SettingTable.SEED, seed);
    }

    /** Writing a grid also writes isolines at this interval, in the values' unit, as in {@code dem_contours.gpkg}. */
    public Kriging contours(double interval) {
        return with(SettingTable.CONTOURS, interval);
    }

    /** Interpolation, variogram and validation also write a self-contained HTML report to this file. */
    public Kriging report(Path file) {
        return with(SettingTable.REPORT, file);
    }

    /** How many threads work. The result is the same for any number. Default: one for each processor. */
    public Kriging threads(int count) {
        return with(SettingTable.THREADS, count);
    }

    private List<Object> drifts(Object another) {
        List<Object> all = new ArrayList<>(settings.get(SettingTable.DRIFT, List.of()));
        all.add(another);
        return all;
    }

    private Kriging with(Setting<?> setting, Object value) {
        return new Kriging(features, KrigingException.around(() -> settings.with(setting, value)));
    }

    private <R> R run(Command command, BiFunction<Outcome, Run, R> result) {
        return KrigingException.around(() -> {
            Warnings warnings = new Warnings();
            Settings own = Combinations.narrowTo(command, settings, warnings);
            Run.Origin origin = new Run.Origin(InputFiles.filesOf(features, own), List.of());
            Run run = Run.alone(own, origin, warnings, (task, fraction) -> {
                if (Thread.currentThread().isInterrupted()) {
                    throw new CancellationException("The work was cancelled by an interrupt.");
                }
            });
            return result.apply(Commands.run(command, features, run), run);
        });
    }
}
