package org.gtkriging;

import static org.gtkriging.settings.SettingTable.ANGLE_TOLERANCE;
import static org.gtkriging.settings.SettingTable.AT;
import static org.gtkriging.settings.SettingTable.BLOCK;
import static org.gtkriging.settings.SettingTable.BLOCK_POINTS;
import static org.gtkriging.settings.SettingTable.CELL_SIZE;
import static org.gtkriging.settings.SettingTable.CLAMP;
import static org.gtkriging.settings.SettingTable.CONTOURS;
import static org.gtkriging.settings.SettingTable.COORDS;
import static org.gtkriging.settings.SettingTable.COUNT;
import static org.gtkriging.settings.SettingTable.CROSS_MODEL;
import static org.gtkriging.settings.SettingTable.CRS;
import static org.gtkriging.settings.SettingTable.CUTOFF;
import static org.gtkriging.settings.SettingTable.DIRECTION;
import static org.gtkriging.settings.SettingTable.DISTANCE;
import static org.gtkriging.settings.SettingTable.DRIFT;
import static org.gtkriging.settings.SettingTable.DUPLICATES;
import static org.gtkriging.settings.SettingTable.ERROR_VARIANCE;
import static org.gtkriging.settings.SettingTable.ESTIMATOR;
import static org.gtkriging.settings.SettingTable.EXTENT;
import static org.gtkriging.settings.SettingTable.FIT;
import static org.gtkriging.settings.SettingTable.FOLDS;
import static org.gtkriging.settings.SettingTable.GOAL;
import static org.gtkriging.settings.SettingTable.IDW;
import static org.gtkriging.settings.SettingTable.IGNORE_VALUE;
import static org.gtkriging.settings.SettingTable.INDICATOR;
import static org.gtkriging.settings.SettingTable.INPUT_CRS;
import static org.gtkriging.settings.SettingTable.LAG;
import static org.gtkriging.settings.SettingTable.LIKE;
import static org.gtkriging.settings.SettingTable.MASK;
import static org.gtkriging.settings.SettingTable.MEAN;
import static org.gtkriging.settings.SettingTable.MIN_NEIGHBOURS;
import static org.gtkriging.settings.SettingTable.MIN_PAIRS;
import static org.gtkriging.settings.SettingTable.MODEL;
import static org.gtkriging.settings.SettingTable.NEIGHBOURS;
import static org.gtkriging.settings.SettingTable.NODATA;
import static org.gtkriging.settings.SettingTable.OUTPUT;
import static org.gtkriging.settings.SettingTable.RADIUS;
import static org.gtkriging.settings.SettingTable.REPORT;
import static org.gtkriging.settings.SettingTable.SECONDARY;
import static org.gtkriging.settings.SettingTable.SECONDARY_MODEL;
import static org.gtkriging.settings.SettingTable.SECTORS;
import static org.gtkriging.settings.SettingTable.SEED;
import static org.gtkriging.settings.SettingTable.SIZE;
import static org.gtkriging.settings.SettingTable.SURFACES;
import static org.gtkriging.settings.SettingTable.TEST;
import static org.gtkriging.settings.SettingTable.THREADS;
import static org.gtkriging.settings.SettingTable.TOLERANCE;
import static org.gtkriging.settings.SettingTable.TRANSFORM;
import static org.gtkriging.settings.SettingTable.TREND;
import static org.gtkriging.settings.SettingTable.UNCERTAINTY;
import static org.gtkriging.settings.SettingTable.VALUE;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.BiFunction;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.gtkriging.data.Warnings;
import org.gtkriging.job.FileFeatures;
import org.gtkriging.job.Jobs;
import org.gtkriging.job.Outcome;
import org.gtkriging.job.Run;
import org.gtkriging.settings.Command;
import org.gtkriging.settings.Layers;
import org.gtkriging.settings.Setting;
import org.gtkriging.settings.Settings;
import org.locationtech.jts.geom.Geometry;

/**
 * Kriging of one attribute of some features: choose settings, then run a job.
 *
 * <pre>{@code
 * SimpleFeatureCollection features = PointFile.open(Path.of("heights.gpkg")).features();
 * KrigingResult dem = Kriging.of(features, "elevation").cellSize("30m").interpolate();
 * dem.write(Path.of("dem.tif"));
 * }</pre>
 *
 * <p>Immutable and thread-safe: each setting gives a new object. Settings are named and spelt as on the command line.
 * A distance is text: a bare number is in metres if the points have a CRS, whatever that CRS's unit, and {@code "2km"}
 * or {@code "3000ft"} will do too. A job passes over the settings that belong to other jobs, so one object can serve
 * them all. Whatever cannot be used ends in a {@link KrigingException}; interrupting the thread ends a job with a
 * {@link CancellationException}.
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
        return of(features).with(VALUE, attribute);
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
        return with(OUTPUT, file).run(Command.INTERPOLATE, Result::new);
    }

    /**
     * Kriges at points, or over polygons. The result is the targets with {@code prediction} and {@code variance}.
     *
     * <pre>{@code double[] heights = kriging.predict(sites).column("prediction");}</pre>
     */
    public FeatureResult predict(SimpleFeatureCollection targets) {
        return with(AT, targets).run(Command.PREDICT, FeatureResult::new);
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
        return with(COUNT, count).run(Command.SUGGEST, FeatureResult::new);
    }

    /** Says at which of the candidates to measure next, best first. */
    public FeatureResult suggest(int count, SimpleFeatureCollection candidates) {
        return with(AT, candidates).suggest(count);
    }

    /**
     * Draws conditional realisations on the grid.
     *
     * <pre>{@code GridCoverage2D ten = kriging.seed(7).simulate(10).realisations();}</pre>
     */
    public SimulationResult simulate(int count) {
        return with(COUNT, count).run(Command.SIMULATE, SimulationResult::new);
    }

    /** Draws conditional realisations at the targets, which gain the attributes {@code sim1} to {@code simN}. */
    public FeatureResult simulate(int count, SimpleFeatureCollection targets) {
        return with(AT, targets).with(COUNT, count).run(Command.SIMULATE, FeatureResult::new);
    }

    /** The attributes that hold the coordinates: one, or three and more, for that many dimensions; or {@code "@xyz"}. */
    public Kriging coords(String... attributes) {
        return with(COORDS, String.join(",", attributes));
    }

    /** The points' CRS, such as {@code "EPSG:32633"}, where they have none or a wrong one; or {@code "none"}. */
    public Kriging inputCrs(String code) {
        return with(INPUT_CRS, code);
    }

    /** A value that means "not measured", such as -9999. */
    public Kriging ignoreValue(double value) {
        return with(IGNORE_VALUE, value);
    }

    /** What becomes of points at one place: {@code mean} (the default), first, min, max or error. */
    public Kriging duplicates(String rule) {
        return with(DUPLICATES, rule);
    }

    /** Points within this distance count as being at one place. */
    public Kriging tolerance(String distance) {
        return with(TOLERANCE, distance);
    }

    /** The variance of every measurement's error, in the square of the kriged unit. The surface then smooths. */
    public Kriging errorVariance(double variance) {
        return with(ERROR_VARIANCE, variance);
    }

    /** The attribute that holds the variance of each measurement's error. */
    public Kriging errorVariance(String attribute) {
        return with(ERROR_VARIANCE, attribute);
    }

    /** How distances are measured: {@code auto} (the default), planar or geodesic. */
    public Kriging distance(String kind) {
        return with(DISTANCE, kind);
    }

    /** The model, such as {@code "nugget(0.05) + spherical(range=897)"}. What is left out is fitted. Default: auto. */
    public Kriging model(String text) {
        return with(MODEL, text);
    }

    /** How the model is fitted: {@code auto} (the default), wls, ols, ml or reml. */
    public Kriging fit(String method) {
        return with(FIT, method);
    }

    /** How a bin of the variogram is computed: {@code matheron} (the default) or cressie. */
    public Kriging estimator(String name) {
        return with(ESTIMATOR, name);
    }

    /** The longest distance in the empirical variogram. Default: a third of the points' diagonal. */
    public Kriging cutoff(String distance) {
        return with(CUTOFF, distance);
    }

    /** The width of a bin. Default: a fifteenth of the cutoff. */
    public Kriging lag(String distance) {
        return with(LAG, distance);
    }

    /** Bins with fewer pairs are left out of the fit. */
    public Kriging minPairs(int pairs) {
        return with(MIN_PAIRS, pairs);
    }

    /** Bins hold only pairs along this direction, in degrees clockwise from north. */
    public Kriging direction(double degrees) {
        return with(DIRECTION, degrees);
    }

    /** How many degrees a pair may lie off the {@link #direction}. Default: 22.5. */
    public Kriging angleTolerance(double degrees) {
        return with(ANGLE_TOLERANCE, degrees);
    }

    /** Simple kriging about this known mean, in the kriged unit. */
    public Kriging mean(double mean) {
        return with(MEAN, mean);
    }

    /** Universal kriging with a {@code linear} or {@code quadratic} trend. */
    public Kriging trend(String degree) {
        return with(TREND, degree);
    }

    /** Adds an external drift from an attribute that both the points and the targets have. */
    public Kriging drift(String attribute) {
        return with(DRIFT, drifts(attribute));
    }

    /** Adds an external drift from the first band of a coverage in any CRS, which is sampled bilinearly. */
    public Kriging drift(GridCoverage2D raster) {
        return with(DRIFT, drifts(raster));
    }

    /** Cokriging with another attribute of the same features. */
    public Kriging secondary(String attribute) {
        return with(SECONDARY, attribute);
    }

    /** Cokriging with an attribute of other features. */
    public Kriging secondary(SimpleFeatureCollection others, String attribute) {
        return with(SECONDARY, new Layers.SecondVariable(attribute, others));
    }

    /** The second variable's model. Default: fitted. */
    public Kriging secondaryModel(String text) {
        return with(SECONDARY_MODEL, text);
    }

    /** The cross-variogram of the two variables. Default: fitted. */
    public Kriging crossModel(String text) {
        return with(CROSS_MODEL, text);
    }

    /** Block kriging: the mean over a rectangle such as {@code "200,100"} (two distances), or over each {@code "cell"}. */
    public Kriging block(String size) {
        return with(BLOCK, size);
    }

    /** A block or a polygon is stood for by this many points a side. Default: 4, and up to 22 for a large polygon. */
    public Kriging blockPoints(int side) {
        return with(BLOCK_POINTS, side);
    }

    /** With {@code "log"}, kriges the logarithm and transforms back without bias. The model is then in log units. */
    public Kriging transform(String name) {
        return with(TRANSFORM, name);
    }

    /** Keeps predictions within limits, in the unit of the values. Either may be infinite. */
    public Kriging clamp(double min, double max) {
        return with(
                CLAMP,
                (min == Double.NEGATIVE_INFINITY ? "" : min) + "," + (max == Double.POSITIVE_INFINITY ? "" : max));
    }

    /** Indicator kriging: the prediction is the probability that the value exceeds this threshold. */
    public Kriging indicator(double threshold) {
        return with(INDICATOR, threshold);
    }

    /** Inverse distance weighting with this power, instead of kriging. It has no variance. */
    public Kriging idw(double power) {
        return with(IDW, power);
    }

    /** With {@code "local"}, the variance is rescaled by nearby cross-validation errors. Default: kriging. */
    public Kriging uncertainty(String kind) {
        return with(UNCERTAINTY, kind);
    }

    /** Each estimate uses exactly this many of the nearest points. */
    public Kriging neighbours(int count) {
        return with(NEIGHBOURS, count);
    }

    /** Which points an estimate uses: {@code auto} (the default), all or smooth. */
    public Kriging neighbours(String kind) {
        return with(NEIGHBOURS, kind);
    }

    /** Only points within this distance are used. */
    public Kriging radius(String distance) {
        return with(RADIUS, distance);
    }

    /** There is no estimate where fewer points are within reach. Default: 1. */
    public Kriging minNeighbours(int count) {
        return with(MIN_NEIGHBOURS, count);
    }

    /** Takes an equal share of the neighbours from each of 4 or 8 sectors. */
    public Kriging sectors(int count) {
        return with(SECTORS, count);
    }

    /** The grid's outer edges in the output CRS, x being easting or longitude. Default: around the points. */
    public Kriging extent(double minX, double minY, double maxX, double maxY) {
        return with(EXTENT, List.of(minX, minY, maxX, maxY));
    }

    /** The grid's outer edges, in the box's own CRS and axis order. That is also the output CRS, unless one is set. */
    public Kriging extent(ReferencedEnvelope box) {
        return with(EXTENT, box);
    }

    /** A cell's side: {@code "30m"}, {@code "0.001deg"}, or a bare number in a projected output CRS's unit. */
    public Kriging cellSize(String size) {
        return with(CELL_SIZE, size);
    }

    /** The grid's columns and rows, instead of a cell size. */
    public Kriging size(int columns, int rows) {
        return with(SIZE, columns + "x" + rows);
    }

    /** The output CRS, such as {@code "EPSG:3857"}. Default: that of the points. */
    public Kriging crs(String code) {
        return with(CRS, code);
    }

    /** The output CRS. Coverages have easting or longitude first, whatever its axis order. */
    public Kriging crs(CoordinateReferenceSystem crs) {
        return with(CRS, crs);
    }

    /** Copies the CRS, extent and cells of a coverage. */
    public Kriging like(GridCoverage2D raster) {
        return with(LIKE, raster);
    }

    /** The number in cells that have no estimate. Default: -9999. */
    public Kriging nodata(double value) {
        return with(NODATA, value);
    }

    /** With {@code "hull"}, there are no estimates outside the points' convex hull. */
    public Kriging mask(String hull) {
        return with(MASK, hull);
    }

    /** No estimates outside a polygon. Its CRS is its user data, its SRID, or else that of the points. */
    public Kriging mask(Geometry polygon) {
        return with(MASK, polygon);
    }

    /** No estimates outside these polygons. */
    public Kriging mask(SimpleFeatureCollection polygons) {
        return with(MASK, polygons);
    }

    /** What to give besides the prediction: variance (the default), stddev, lower, upper, quantile:P, exceeds:T. */
    public Kriging surfaces(String... names) {
        return with(SURFACES, List.of(names));
    }

    /** Validation leaves out each of this many random parts in turn, rather than each point. */
    public Kriging folds(int count) {
        return with(FOLDS, count);
    }

    /** Validation scores against these measurements, rather than by leaving points out. */
    public Kriging test(SimpleFeatureCollection measurements) {
        return with(TEST, measurements);
    }

    /** What suggestions aim at: {@code variance} (the default), maximum or minimum. */
    public Kriging goal(String goal) {
        return with(GOAL, goal);
    }

    /** The same seed gives the same realisations. Default: 1. */
    public Kriging seed(long seed) {
        return with(SEED, seed);
    }

    /** Writing a grid also writes isolines at this interval, in the values' unit, as in {@code dem_contours.gpkg}. */
    public Kriging contours(double interval) {
        return with(CONTOURS, interval);
    }

    /** Interpolation, variogram and validation also write a self-contained HTML report to this file. */
    public Kriging report(Path file) {
        return with(REPORT, file);
    }

    /** How many threads work. The result is the same for any number. Default: one for each processor. */
    public Kriging threads(int count) {
        return with(THREADS, count);
    }

    private List<Object> drifts(Object another) {
        List<Object> all = new ArrayList<>(settings.get(DRIFT, List.of()));
        all.add(another);
        return all;
    }

    private Kriging with(Setting<?> setting, Object value) {
        return new Kriging(features, KrigingException.around(() -> settings.with(setting, value)));
    }

    private <R> R run(Command command, BiFunction<Outcome, Run, R> result) {
        Settings own = settings.keeping(
                setting -> setting.appliesTo(command) && !(settings.has(AT) && setting.group() == Setting.Group.GRID));
        Run run = Run.alone(
                own,
                new Run.Origin(FileFeatures.filesOf(features, own), List.of()),
                new Warnings(),
                (task, fraction) -> {
                    if (Thread.currentThread().isInterrupted()) {
                        throw new CancellationException("The work was cancelled by an interrupt.");
                    }
                });
        return KrigingException.around(() -> result.apply(Jobs.run(command, features, run), run));
    }
}
