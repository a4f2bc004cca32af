package org.gtkriging.internal.settings;

import static org.gtkriging.internal.settings.Command.INTERPOLATE;
import static org.gtkriging.internal.settings.Command.PREDICT;
import static org.gtkriging.internal.settings.Command.SIMULATE;
import static org.gtkriging.internal.settings.Command.SUGGEST;
import static org.gtkriging.internal.settings.Command.VALIDATE;
import static org.gtkriging.internal.settings.Command.VARIOGRAM;
import static org.gtkriging.internal.settings.Setting.Group.FILES;
import static org.gtkriging.internal.settings.Setting.Group.GRID;
import static org.gtkriging.internal.settings.Setting.Group.INPUT;
import static org.gtkriging.internal.settings.Setting.Group.KIND;
import static org.gtkriging.internal.settings.Setting.Group.NEIGHBOURHOOD;
import static org.gtkriging.internal.settings.Setting.Group.RESULTS;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.gtkriging.internal.crs.DistanceKind;
import org.gtkriging.internal.data.Length;
import org.gtkriging.internal.diagnostic.Message;
import org.gtkriging.internal.empirical.Binning;
import org.gtkriging.internal.fit.FitMethod;
import org.gtkriging.internal.grid.Grid;
import org.gtkriging.internal.grid.GridRequest;
import org.gtkriging.internal.problem.Trend;
import org.gtkriging.internal.sampling.Goal;
import org.gtkriging.internal.search.DuplicateRule;
import org.gtkriging.internal.settings.Setting.Group;
import org.gtkriging.internal.variogram.LineReading;
import org.gtkriging.internal.variogram.ModelTemplate;
import org.jspecify.annotations.Nullable;

/** Every setting: its group, name, type with its check, default, the commands that take it, and what it means. */
public final class SettingTable {
    private static final List<Setting<?>> ALL = new ArrayList<>();

    private static final Scope EVERY = Scope.of(Command.values());
    private static final Scope ESTIMATING = Scope.of(INTERPOLATE, PREDICT, VALIDATE, SUGGEST, SIMULATE);
    private static final Scope GRIDDED = Scope.of(INTERPOLATE, SUGGEST, SIMULATE);
    private static final Scope MAPPING = Scope.of(INTERPOLATE, PREDICT);
    private static final Scope SCORED = Scope.of(INTERPOLATE, PREDICT, VALIDATE);

    private static final String METRES = " In metres, or with a unit: 2km, 3000ft.";
    private static final int ANY = Integer.MAX_VALUE;

    // The upper limits of blockPoints, idw and threads are round numbers far above real use. That of count is the most
    // bands that a TIFF can have, and that of nodata the largest 32-bit float.
    // spotless:off
    public static final Setting<List<String>> VALUE = add(INPUT, "value", SettingType.texts("NAME"), null, EVERY,
            "The attribute to interpolate, in any letter case; @z is the geometry's Z. Default: the only numeric"
                    + " attribute that is neither a coordinate nor an id.");
    public static final Setting<List<String>> COORDS = add(INPUT, "coords", SettingType.names("A,B"), null, EVERY,
            "The attributes that hold the coordinates, with commas between them. One, or three and more, krige in that"
                    + " many dimensions; @xyz is the geometry in 3-D. Default: the geometry, or columns such as x,y.");
    public static final Setting<String> INPUT_CRS = add(INPUT, "inputCrs", SettingType.text("CODE"), null, EVERY,
            "The points' CRS, such as EPSG:32633, where they have none or a wrong one; none for plain numbers.");
    public static final Setting<Double> IGNORE_VALUE = add(INPUT, "ignoreValue", SettingType.number("V"), null, EVERY,
            "A value that means \"not measured\", such as -9999. Empty and non-numeric values are skipped anyway.");
    public static final Setting<String> BELOW_LIMIT = add(
            INPUT, "belowLimit", SettingType.choice(List.of("half", "zero", "limit", "skip")), "half", EVERY,
            "What a value below a detection limit, such as <0.5, counts as.");
    public static final Setting<DuplicateRule> DUPLICATES = add(
            INPUT, "duplicates", SettingType.choice(DuplicateRule.class), "mean", EVERY,
            "What becomes of several points at one location.");
    public static final Setting<Length> TOLERANCE = add(
            INPUT, "tolerance", SettingType.parsed("D", SettingValues::tolerance), null, EVERY,
            "Points this close count as being at one location." + METRES);
    public static final Setting<String> ERROR_VARIANCE = add(INPUT, "errorVariance", SettingType.text("V|NAME"), null, EVERY,
            "The variance of the measurement error, in squared units of what is kriged: one number, or an attribute."
                    + " The surface then smooths the points.");
    public static final Setting<DistanceKind> DISTANCE = add(
            INPUT, "distance", SettingType.choice(DistanceKind.class), "auto", EVERY,
            "How distances are measured. auto uses the plane where the projection's scale is true to 0.2 %, and"
                    + " otherwise the ellipsoid.");

    public static final Setting<LineReading> LINES = add(
            Group.LINES, "lines", SettingType.choice(LineReading.class), "auto", EVERY,
            "What a line in the input says. vertices: those are measurements. along: it holds along its whole length."
                    + " contours: also, the ground between two stays between their levels. auto is contours if the values"
                    + " form a ladder of levels, and otherwise along.");
    public static final Setting<SimpleFeatureCollection> BREAKLINES = add(
            Group.LINES, "breaklines", SettingType.of("FILE", SpatialValues::features), null, EVERY,
            "Lines with Z, such as kerbs and ditches. The surface follows each, and may have a crease there.");
    public static final Setting<SimpleFeatureCollection> FAULTS = add(
            Group.LINES, "faults", SettingType.of("FILE", SpatialValues::features), null, EVERY,
            "Lines across which the surface may jump. Points inform each other only around their ends.");
    public static final Setting<SimpleFeatureCollection> BOUNDARY = add(
            Group.LINES, "boundary", SettingType.of("FILE", SpatialValues::features), null, EVERY,
            "Polygons, such as a lake with islands. No estimates outside, and points inform each other only through the inside.");
    public static final Setting<Double> BOUNDARY_VALUE = add(Group.LINES, "boundaryValue", SettingType.number("V"), null, EVERY,
            "The value along {@boundary}, such as a depth of 0 at the shore.");

    public static final Setting<ModelTemplate> MODEL = add(
            Group.MODEL, "model", SettingType.parsed("TEXT", (text, what) -> ModelTemplate.parse(text)), "auto", EVERY,
            "The variogram model, as a sum such as 'nugget(0.05) + spherical(psill=0.59, range=897)'. Parameters that"
                    + " are left out are fitted; ranges are in metres. auto also chooses the form, and lets it"
                    + " vary from place to place; stationary chooses one variogram for the whole map.");
    public static final Setting<FitMethod> FIT = add(
            Group.MODEL, "fit", SettingType.choice(FitMethod.class), "auto", EVERY,
            "How the model is fitted: weighted or ordinary least squares on the bins, or (restricted) maximum"
                    + " likelihood. auto is restricted likelihood with weak priors.");
    public static final Setting<Binning.Estimator> ESTIMATOR = add(
            Group.MODEL, "estimator", SettingType.choice(Binning.Estimator.class), "matheron", EVERY,
            "How a bin of the empirical variogram is computed. Outliers move cressie less.");
    public static final Setting<Length> CUTOFF = add(Group.MODEL, "cutoff", SettingType.length("D"), null, EVERY,
            "The longest distance in the empirical variogram." + METRES + " Default: a third of the points' diagonal.");
    public static final Setting<Length> LAG = add(Group.MODEL, "lag", SettingType.length("D"), null, EVERY,
            "The width of a bin." + METRES + " Default: a fifteenth of the cutoff.");
    public static final Setting<Integer> MIN_PAIRS = add(Group.MODEL, "minPairs", SettingType.whole("N", 1, ANY), "1", EVERY,
            "Bins with fewer pairs are shown, and left out of the fit.");
    public static final Setting<Double> DIRECTION = add(Group.MODEL, "direction", SettingType.number("DEG"), null, EVERY,
            "Bins hold only pairs along this direction, in degrees clockwise from north.");
    public static final Setting<Double> ANGLE_TOLERANCE = add(
            Group.MODEL, "angleTolerance",
            SettingType.number("DEG", angle -> angle > 0 && angle <= 90, Message.of("phrase.wanted-angle")),
            "22.5", EVERY,
            "How many degrees a pair may lie off {@direction}.");

    public static final Setting<Double> MEAN = add(KIND, "mean", SettingType.number("M"), null, EVERY,
            "Simple kriging about this known mean, in units of what is kriged. Default: ordinary kriging.");
    public static final Setting<Trend> TREND = add(KIND, "trend", SettingType.choice(Trend.class), "constant", EVERY,
            "Universal kriging with a polynomial trend. The model is fitted to the residuals.");
    public static final Setting<List<SpatialValues.Drift>> DRIFT = add(
            KIND, "drift", SettingType.of("NAME[=RASTER]", SpatialValues.Drift::readAll), null, EVERY,
            "An external drift, such as elevation for temperature: an attribute of both points and targets, or a raster,"
                    + " which is sampled bilinearly. May be repeated.");
    public static final Setting<SpatialValues.SecondVariable> SECONDARY = add(
            KIND, "secondary", SettingType.of("NAME[=FILE]", SpatialValues.SecondVariable::read), null, EVERY,
            "Ordinary cokriging with a second variable, measured at the same locations or at others.");
    public static final Setting<ModelTemplate> SECONDARY_MODEL = add(
            KIND, "secondaryModel", SettingType.parsed("TEXT", (text, what) -> ModelTemplate.parse(text)),
            "auto", EVERY,
            "The second variable's model, written like {@model}.");
    public static final Setting<ModelTemplate> CROSS_MODEL = add(
            KIND, "crossModel", SettingType.parsed("TEXT", (text, what) -> ModelTemplate.parseCross(text)),
            "auto", EVERY,
            "The cross-variogram of the two variables, whose sills may be negative.");
    public static final Setting<SettingValues.Block> BLOCK = add(
            KIND, "block", SettingType.parsed("W,H|cell", SettingValues.Block::parse), null,
            MAPPING.doubtfulIn(VALIDATE, SUGGEST).wrongIn(SIMULATE),
            "Block kriging: the mean over a rectangle W,H (in metres, or with units) around each target, or with the word"
                    + " cell over each cell.");
    public static final Setting<Integer> BLOCK_POINTS = add(KIND, "blockPoints", SettingType.whole("N", 1, 100), null, MAPPING,
            "A block or a polygon is represented by N x N points. Default: 4, and up to 22 for a large polygon.");
    public static final Setting<SettingValues.Transform> TRANSFORM = add(
            KIND, "transform", SettingType.parsed("none|log|boxcox[:L]|normal-scores", SettingValues.Transform::parse),
            "none", EVERY,
            "For skewed values. log kriges the logarithm; boxcox:L kriges (value^L - 1) / L, with L from 0 to 2, and"
                    + " boxcox fits L; normal-scores kriges the normal quantiles of the ranks. Results are transformed"
                    + " back; the model is in the transformed units.");
    public static final Setting<SettingValues.Bounds> CLAMP = add(
            KIND, "clamp", SettingType.parsed("MIN,MAX", SettingValues.Bounds::parse), null, ESTIMATING,
            "Keeps predictions within MIN,MAX, in the values' unit. Either may be empty.");
    public static final Setting<Double> INDICATOR = add(
            KIND, "indicator", SettingType.number("T"), null,
            Scope.of(INTERPOLATE, PREDICT, VARIOGRAM, VALIDATE, SUGGEST).wrongIn(SIMULATE),
            "Indicator kriging: the probability that the value exceeds this threshold.");
    public static final Setting<Double> IDW = add(
            KIND, "idw",
            SettingType.number("POWER", power -> power > 0 && power <= 50, Message.of("phrase.wanted-power")),
            null, SCORED.wrongIn(SUGGEST, SIMULATE),
            "Inverse distance weighting with this power, such as 2, instead of kriging. It has no variance.");
    public static final Setting<SettingValues.Uncertainty> UNCERTAINTY = add(
            KIND, "uncertainty", SettingType.choice(SettingValues.Uncertainty.class), "kriging",
            Scope.of(INTERPOLATE, PREDICT, VALIDATE, SUGGEST).doubtfulIn(SIMULATE),
            "kriging is the model's own variance. local rescales that of one variogram by nearby cross-validation"
                    + " errors: wider on rough ground, narrower on smooth.");

    public static final Setting<SettingValues.Neighbours> NEIGHBOURS = add(
            NEIGHBOURHOOD, "neighbours", SettingType.parsed("N|all|smooth|auto", SettingValues.Neighbours::parse), "auto", ESTIMATING,
            "Which points an estimate uses: a number N for the N nearest, all, smooth for overlapping neighbourhoods"
                    + " blended without steps, or auto.");
    public static final Setting<Length> RADIUS = add(NEIGHBOURHOOD, "radius", SettingType.length("D"), null, ESTIMATING,
            "Only points within this distance are used." + METRES);
    public static final Setting<Integer> MIN_NEIGHBOURS = add(
            NEIGHBOURHOOD, "minNeighbours", SettingType.whole("N", 1, ANY), "1", ESTIMATING,
            "There is no estimate where fewer points are within reach.");
    public static final Setting<Integer> SECTORS = add(
            NEIGHBOURHOOD, "sectors", SettingType.choice(List.of(1, 4, 8)), "1", SCORED.doubtfulIn(SUGGEST, SIMULATE),
            "Takes an equal share of the neighbours from each of 4 or 8 sectors: for contours and survey lines.");

    public static final Setting<SpatialValues.Box> EXTENT = add(
            GRID, "extent", SettingType.of("XMIN,YMIN,XMAX,YMAX", SpatialValues.Box::read), null, GRIDDED,
            "The grid's outer edges in the output CRS, x being easting or longitude. Default: around the points.");
    public static final Setting<Length> CELL_SIZE = add(GRID, "cellSize", SettingType.length("S"), null, GRIDDED,
            "A cell's side: a bare number in a projected output CRS's unit, or with a unit, as in 30m or 0.001deg."
                    + " Default: a round size that suits the points.");
    public static final Setting<GridRequest.Size> SIZE = add(
            GRID, "size", SettingType.parsed("WxH", SettingValues::size), null, GRIDDED,
            "The grid's columns and rows, instead of {@cellSize}.");
    public static final Setting<Supplier<CoordinateReferenceSystem>> CRS = add(
            GRID, "crs", SettingType.of("CODE", SpatialValues::crs), null, GRIDDED,
            "The output CRS, such as EPSG:3857. Default: that of the points.");
    public static final Setting<Grid> LIKE = add(GRID, "like", SettingType.of("RASTER", SpatialValues::grid), null, GRIDDED,
            "A raster whose CRS, extent and cells are copied.");
    public static final Setting<Double> NODATA = add(
            GRID, "nodata",
            SettingType.number("V", value -> Math.abs(value) <= 3.4028235e38, Message.of("phrase.wanted-float")),
            "-9999", Scope.of(INTERPOLATE, SIMULATE),
            "The number in cells that have no estimate.");

    public static final Setting<SimpleFeatureCollection> AT = add(
            RESULTS, "at", SettingType.of("FILE", SpatialValues::features), null, Scope.of(PREDICT, SUGGEST, SIMULATE),
            "The targets to work at, instead of a grid. In a prediction, a polygon gets its mean.");
    public static final Setting<SpatialValues.Area> MASK = add(
            RESULTS, "mask", SettingType.of("hull|FILE", SpatialValues.Area::read),
            null, Scope.of(INTERPOLATE, PREDICT, SUGGEST, SIMULATE),
            "No estimates outside the points' convex hull, or outside polygons.");
    public static final Setting<List<Surface>> SURFACES = add(
            RESULTS, "surfaces", SettingType.of("LIST", Surface::readAll), null, MAPPING,
            "What to give besides the prediction, from variance, stddev, lower and upper (the 95 % interval), quantile:P"
                    + " and exceeds:T (a probability). Default: variance.");
    public static final Setting<Integer> FOLDS = add(
            RESULTS, "folds", SettingType.whole("K", 2, ANY), null, Scope.of(VALIDATE),
            "Leaves out each of this many random parts in turn. Default: each point in turn.");
    public static final Setting<SimpleFeatureCollection> TEST = add(
            RESULTS, "test", SettingType.of("FILE", SpatialValues::features), null, Scope.of(VALIDATE),
            "Held-out measurements to score against, instead of cross-validation.");
    public static final Setting<Integer> COUNT = add(
            RESULTS, "count", SettingType.whole("N", 1, 65_535), "1", Scope.of(SUGGEST, SIMULATE),
            "How many locations to suggest, or realisations to draw.");
    public static final Setting<Goal> GOAL = add(
            RESULTS, "goal", SettingType.choice(Goal.class), "variance", Scope.of(SUGGEST),
            "variance picks the least known locations; maximum and minimum those most likely to beat the best value.");
    public static final Setting<Long> SEED = add(
            RESULTS, "seed", SettingType.parsed("S", SettingValues::seed), "1", Scope.of(SIMULATE),
            "A whole number. The same seed gives the same realisations.");

    public static final Setting<Path> OUTPUT = add(
            FILES, "output", SettingType.file(), null, EVERY,
            "The file to write: .tif for a grid; .csv, .gpkg or .geojson for a table.");
    public static final Setting<Double> CONTOURS = add(
            FILES, "contours", SettingType.number("INTERVAL", step -> step > 0, Message.of("phrase.wanted-interval")),
            null, Scope.of(INTERPOLATE),
            "Also writes isolines at this interval, as in dem_contours.gpkg.");
    public static final Setting<Path> REPORT = add(
            FILES, "report", SettingType.file(), null, Scope.of(INTERPOLATE, VARIOGRAM, VALIDATE),
            "Also writes a report with maps and plots: one .html file that needs no network.");
    public static final Setting<List<String>> LAYER = add(FILES, "layer", SettingType.texts("NAME"), null, EVERY,
            "Which layer of the input to read, where it has several. May be repeated.");
    public static final Setting<String> WHERE = add(FILES, "where", SettingType.text("CQL"), null, EVERY,
            "Reads only the features that pass this filter, such as \"depth < 50\".");
    public static final Setting<String> ENCODING = add(FILES, "encoding", SettingType.text("NAME"), null, EVERY,
            "The input's character set, such as windows-1250. Default: found from the file.");
    public static final Setting<String> DELIMITER = add(
            FILES, "delimiter", SettingType.of("CHAR|tab|space", (given, what) -> given.toString()), null, EVERY,
            "What separates the cells of a text file. Default: found from the file.");
    public static final Setting<String> DECIMAL = add(
            FILES, "decimal", SettingType.choice(List.of("point", "comma")), null, EVERY,
            "The decimal mark of a text file. Default: found from the file.");
    public static final Setting<String> COLUMNS = add(FILES, "columns", SettingType.text("PNEZD|A,B,..."), null, EVERY,
            "The columns of a text file with no header: their names, or letters for point, northing, easting, height"
                    + " and description.");
    public static final Setting<String> CLASSES = add(
            FILES, "classes", SettingType.parsed("LIST|all", SettingValues::classes), null, EVERY,
            "The classes of a point cloud to use, such as 2,9. Default: the ground, or else all but noise.");
    public static final Setting<Integer> THREADS = add(FILES, "threads", SettingType.whole("N", 1, 1024), null, EVERY,
            "How many threads work; the result is the same for any number. Default: one for each processor.");
    // spotless:on

    private SettingTable() {}

    private static <T> Setting<T> add(
            Group group, String name, SettingType<T> type, @Nullable String usual, Scope scope, String description) {
        Setting<T> setting = new Setting<>(group, name, type, usual, scope, description);
        ALL.add(setting);
        return setting;
    }

    /** Whether the command line takes the setting's option more than once. */
    public static boolean isRepeatable(Setting<?> setting) {
        return List.of(VALUE, LAYER, DRIFT).contains(setting);
    }

    public static List<Setting<?>> all() {
        return Collections.unmodifiableList(ALL);
    }
}
