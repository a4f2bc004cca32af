package org.gtkriging.settings;

import static org.gtkriging.settings.Command.INTERPOLATE;
import static org.gtkriging.settings.Command.PREDICT;
import static org.gtkriging.settings.Command.SIMULATE;
import static org.gtkriging.settings.Command.SUGGEST;
import static org.gtkriging.settings.Command.VALIDATE;
import static org.gtkriging.settings.Command.VARIOGRAM;
import static org.gtkriging.settings.Setting.Group.FILES;
import static org.gtkriging.settings.Setting.Group.GRID;
import static org.gtkriging.settings.Setting.Group.INPUT;
import static org.gtkriging.settings.Setting.Group.KIND;
import static org.gtkriging.settings.Setting.Group.NEIGHBOURHOOD;
import static org.gtkriging.settings.Setting.Group.RESULTS;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.gtkriging.data.Length;
import org.gtkriging.estimate.Trend;
import org.gtkriging.fit.FitMethod;
import org.gtkriging.geo.DistanceKind;
import org.gtkriging.geo.Grid;
import org.gtkriging.geo.GridRequest;
import org.gtkriging.sampling.Goal;
import org.gtkriging.search.Duplicates;
import org.gtkriging.settings.Setting.Group;
import org.gtkriging.variogram.Binning;
import org.gtkriging.variogram.ModelTemplate;
import org.jspecify.annotations.Nullable;

/** Every setting: its group, name, type with its check, default, the commands that take it, and what it means. */
public final class SettingTable {
    private static final List<Setting<?>> ALL = new ArrayList<>();
    private static final Pattern OPTION = Pattern.compile("(?<![\\w'-])--[a-z]+(?:-[a-z]+)*");

    private static final Set<Command> EVERY = EnumSet.allOf(Command.class);
    private static final Set<Command> ESTIMATING = EnumSet.complementOf(EnumSet.of(VARIOGRAM));
    private static final Set<Command> GRIDDED = EnumSet.of(INTERPOLATE, SUGGEST, SIMULATE);
    private static final Set<Command> MAPPING = EnumSet.of(INTERPOLATE, PREDICT);
    private static final Set<Command> SCORED = EnumSet.of(INTERPOLATE, PREDICT, VALIDATE);

    private static final String METRES = " In metres, or with a unit: 2km, 3000ft.";
    private static final int ANY = Integer.MAX_VALUE;

    // spotless:off
    public static final Setting<String> VALUE = add(INPUT, "value", Type.text("NAME"), null, EVERY,
            "The attribute to interpolate, in any letter case; @z is the geometry's Z. Default: the only numeric"
                    + " attribute that is neither a coordinate nor an id.");
    public static final Setting<List<String>> COORDS = add(INPUT, "coords", Type.names("A,B"), null, EVERY,
            "The attributes that hold the coordinates, with commas between them. One, or three and more, krige in that"
                    + " many dimensions; @xyz is the geometry in 3-D. Default: the geometry, or columns such as x,y.");
    public static final Setting<String> INPUT_CRS = add(INPUT, "inputCrs", Type.text("CODE"), null, EVERY,
            "The points' CRS, such as EPSG:32633, where they have none or a wrong one; none for plain numbers.");
    public static final Setting<Double> IGNORE_VALUE = add(INPUT, "ignoreValue", Type.number("V"), null, EVERY,
            "A value that means \"not measured\", such as -9999. Empty and non-numeric values are skipped anyway.");
    public static final Setting<Duplicates> DUPLICATES = add(
            INPUT, "duplicates", Type.choice(Duplicates.class), "mean", EVERY,
            "What becomes of several points at one place.");
    public static final Setting<Length> TOLERANCE = add(
            INPUT, "tolerance", Type.parsed("D", Values::tolerance), null, EVERY,
            "Points this close count as being at one place." + METRES);
    public static final Setting<String> ERROR_VARIANCE = add(INPUT, "errorVariance", Type.text("V|NAME"), null, EVERY,
            "The variance of the measurement error, in squared units of what is kriged: one number, or an attribute."
                    + " The surface then smooths the points.");
    public static final Setting<DistanceKind> DISTANCE = add(
            INPUT, "distance", Type.choice(DistanceKind.class), "auto", EVERY,
            "How distances are measured. auto uses the plane where the projection's scale is true to 0.2 %, and"
                    + " otherwise the ellipsoid.");

    public static final Setting<ModelTemplate> MODEL = add(
            Group.MODEL, "model", Type.parsed("TEXT", (text, option) -> ModelTemplate.parse(text)), "auto", EVERY,
            "The variogram model, as a sum such as 'nugget(0.05) + spherical(psill=0.59, range=897)'. Parameters that"
                    + " are left out are fitted; ranges are in metres. auto also chooses the form.");
    public static final Setting<FitMethod> FIT = add(
            Group.MODEL, "fit", Type.choice(FitMethod.class), "auto", EVERY,
            "How the model is fitted: weighted or ordinary least squares on the bins, or (restricted) maximum"
                    + " likelihood. auto takes whatever predicts best.");
    public static final Setting<Binning.Estimator> ESTIMATOR = add(
            Group.MODEL, "estimator", Type.choice(Binning.Estimator.class), "matheron", EVERY,
            "How a bin of the empirical variogram is computed. Outliers move cressie less.");
    public static final Setting<Length> CUTOFF = add(Group.MODEL, "cutoff", Type.length("D"), null, EVERY,
            "The longest distance in the empirical variogram." + METRES + " Default: a third of the points' diagonal.");
    public static final Setting<Length> LAG = add(Group.MODEL, "lag", Type.length("D"), null, EVERY,
            "The width of a bin." + METRES + " Default: a fifteenth of the cutoff.");
    public static final Setting<Integer> MIN_PAIRS = add(Group.MODEL, "minPairs", Type.whole("N", 1, ANY), "1", EVERY,
            "Bins with fewer pairs are shown, and left out of the fit.");
    public static final Setting<Double> DIRECTION = add(Group.MODEL, "direction", Type.number("DEG"), null, EVERY,
            "Bins hold only pairs along this direction, in degrees clockwise from north.");
    public static final Setting<Double> ANGLE_TOLERANCE = add(
            Group.MODEL, "angleTolerance",
            Type.number("DEG", angle -> angle > 0 && angle <= 90, "degrees above 0, up to 90"),
            "22.5", EVERY,
            "How many degrees a pair may lie off --direction.");

    public static final Setting<Double> MEAN = add(KIND, "mean", Type.number("M"), null, EVERY,
            "Simple kriging about this known mean, in units of what is kriged. Default: ordinary kriging.");
    public static final Setting<Trend> TREND = add(KIND, "trend", Type.choice(Trend.class), "constant", EVERY,
            "Universal kriging with a polynomial trend. The model is fitted to the residuals.");
    public static final Setting<List<Layers.Drift>> DRIFT = add(
            KIND, "drift", Type.of("NAME[=RASTER]", Layers.Drift::readAll), null, EVERY,
            "An external drift, such as elevation for temperature: an attribute of both points and targets, or a raster,"
                    + " which is sampled bilinearly. May be repeated.");
    public static final Setting<Layers.SecondVariable> SECONDARY = add(
            KIND, "secondary", Type.of("NAME[=FILE]", Layers.SecondVariable::read), null, EVERY,
            "Ordinary cokriging with a second variable, measured at the same places or at others.");
    public static final Setting<ModelTemplate> SECONDARY_MODEL = add(
            KIND, "secondaryModel", Type.parsed("TEXT", (text, option) -> ModelTemplate.parse(text)),
            "auto", EVERY,
            "The second variable's model, written like --model.");
    public static final Setting<ModelTemplate> CROSS_MODEL = add(
            KIND, "crossModel", Type.parsed("TEXT", (text, option) -> ModelTemplate.parseCross(text)),
            "auto", EVERY,
            "The cross-variogram of the two variables, whose sills may be negative.");
    public static final Setting<Values.Block> BLOCK = add(
            KIND, "block", Type.parsed("W,H|cell", Values.Block::parse), null, MAPPING,
            "Block kriging: the mean over a rectangle W,H (in metres, or with units) around each place, or with the word"
                    + " cell over each cell.");
    public static final Setting<Integer> BLOCK_POINTS = add(KIND, "blockPoints", Type.whole("N", 1, 100), null, MAPPING,
            "A block or a polygon is stood for by N x N points. Default: 4, and up to 22 for a large polygon.");
    public static final Setting<Values.Transform> TRANSFORM = add(
            KIND, "transform", Type.choice(Values.Transform.class), "none", EVERY,
            "log kriges the logarithm, and transforms back without bias. The model is then in log units.");
    public static final Setting<Values.Bounds> CLAMP = add(
            KIND, "clamp", Type.parsed("MIN,MAX", Values.Bounds::parse), null, ESTIMATING,
            "Keeps predictions within MIN,MAX, in the values' unit. Either may be empty.");
    public static final Setting<Double> INDICATOR = add(
            KIND, "indicator", Type.number("T"), null, EnumSet.complementOf(EnumSet.of(SIMULATE)),
            "Indicator kriging: the probability that the value exceeds this threshold.");
    public static final Setting<Double> IDW = add(
            KIND, "idw",
            Type.number("POWER", power -> power > 0 && power <= 50, "a power above 0, up to 50, such as 2"),
            null, SCORED,
            "Inverse distance weighting with this power, such as 2, instead of kriging. It has no variance.");
    public static final Setting<Values.Uncertainty> UNCERTAINTY = add(
            KIND, "uncertainty", Type.choice(Values.Uncertainty.class), "kriging",
            EnumSet.of(INTERPOLATE, PREDICT, VALIDATE, SUGGEST),
            "kriging is the textbook variance. local rescales it by nearby cross-validation errors: wider on rough"
                    + " ground, narrower on smooth.");

    public static final Setting<Values.Neighbours> NEIGHBOURS = add(
            NEIGHBOURHOOD, "neighbours", Type.parsed("N|all|smooth|auto", Values.Neighbours::parse), "auto", ESTIMATING,
            "Which points an estimate uses: a number N for the N nearest, all, smooth for overlapping neighbourhoods"
                    + " blended without steps, or auto.");
    public static final Setting<Length> RADIUS = add(NEIGHBOURHOOD, "radius", Type.length("D"), null, ESTIMATING,
            "Only points within this distance are used." + METRES);
    public static final Setting<Integer> MIN_NEIGHBOURS = add(
            NEIGHBOURHOOD, "minNeighbours", Type.whole("N", 1, ANY), "1", ESTIMATING,
            "There is no estimate where fewer points are within reach.");
    public static final Setting<Integer> SECTORS = add(
            NEIGHBOURHOOD, "sectors", Type.choice(List.of(1, 4, 8)), "1", SCORED,
            "Takes an equal share of the neighbours from each of 4 or 8 sectors: for contours and survey lines.");

    public static final Setting<Layers.Box> EXTENT = add(
            GRID, "extent", Type.of("XMIN,YMIN,XMAX,YMAX", Layers.Box::read), null, GRIDDED,
            "The grid's outer edges in the output CRS, x being easting or longitude. Default: around the points.");
    public static final Setting<Length> CELL_SIZE = add(GRID, "cellSize", Type.length("S"), null, GRIDDED,
            "A cell's side: a bare number in a projected output CRS's unit, or with a unit, as in 30m or 0.001deg."
                    + " Default: a round size that suits the points.");
    public static final Setting<GridRequest.Size> SIZE = add(
            GRID, "size", Type.parsed("WxH", Values::size), null, GRIDDED,
            "The grid's columns and rows, instead of --cell-size.");
    public static final Setting<Supplier<CoordinateReferenceSystem>> CRS = add(
            GRID, "crs", Type.of("CODE", Layers::crs), null, GRIDDED,
            "The output CRS, such as EPSG:3857. Default: that of the points.");
    public static final Setting<Grid> LIKE = add(GRID, "like", Type.of("RASTER", Layers::grid), null, GRIDDED,
            "A raster whose CRS, extent and cells are copied.");
    public static final Setting<Double> NODATA = add(
            GRID, "nodata",
            Type.number("V", value -> Math.abs(value) <= 3.4028235e38, "a number that a 32-bit float can hold"),
            "-9999", EnumSet.of(INTERPOLATE, SIMULATE),
            "The number in cells that have no estimate.");

    public static final Setting<SimpleFeatureCollection> AT = add(
            RESULTS, "at", Type.of("FILE", Layers::features), null, EnumSet.of(PREDICT, SUGGEST, SIMULATE),
            "The places to work at, instead of a grid. In a prediction, a polygon gets its mean.");
    public static final Setting<Layers.Area> MASK = add(
            RESULTS, "mask", Type.of("hull|FILE", Layers.Area::read),
            null, EnumSet.of(INTERPOLATE, PREDICT, SUGGEST, SIMULATE),
            "No estimates outside the points' convex hull, or outside polygons.");
    public static final Setting<List<Surface>> SURFACES = add(
            RESULTS, "surfaces", Type.of("LIST", Surface::readAll), null, MAPPING,
            "What to give besides the prediction, from variance, stddev, lower and upper (the 95 % interval), quantile:P"
                    + " and exceeds:T (a probability). Default: variance.");
    public static final Setting<Integer> FOLDS = add(
            RESULTS, "folds", Type.whole("K", 2, ANY), null, EnumSet.of(VALIDATE),
            "Leaves out each of this many random parts in turn. Default: each point in turn.");
    public static final Setting<SimpleFeatureCollection> TEST = add(
            RESULTS, "test", Type.of("FILE", Layers::features), null, EnumSet.of(VALIDATE),
            "Held-out measurements to score against, instead of cross-validation.");
    public static final Setting<Integer> COUNT = add(
            RESULTS, "count", Type.whole("N", 1, 65_535), "1", EnumSet.of(SUGGEST, SIMULATE),
            "How many places to suggest, or realisations to draw.");
    public static final Setting<Goal> GOAL = add(
            RESULTS, "goal", Type.choice(Goal.class), "variance", EnumSet.of(SUGGEST),
            "variance picks the least known places; maximum and minimum those most likely to beat the best value.");
    public static final Setting<Long> SEED = add(
            RESULTS, "seed", Type.parsed("S", Values::seed), "1", EnumSet.of(SIMULATE),
            "A whole number. The same seed gives the same realisations.");

    public static final Setting<Path> OUTPUT = add(
            FILES, "output", Type.file(), null, EVERY,
            "The file to write: .tif for a grid; .csv, .gpkg or .geojson for a table.");
    public static final Setting<Double> CONTOURS = add(
            FILES, "contours", Type.number("INTERVAL", step -> step > 0, "an interval above 0, in the values' unit"),
            null, EnumSet.of(INTERPOLATE),
            "Also writes isolines at this interval, as in dem_contours.gpkg.");
    public static final Setting<Path> REPORT = add(
            FILES, "report", Type.file(), null, EnumSet.of(INTERPOLATE, VARIOGRAM, VALIDATE),
            "Also writes a report with maps and plots: one .html file that needs no network.");
    public static final Setting<String> LAYER = add(FILES, "layer", Type.text("NAME"), null, EVERY,
            "Which layer of the input to read, where it has several.");
    public static final Setting<String> WHERE = add(FILES, "where", Type.text("CQL"), null, EVERY,
            "Reads only the features that pass this filter, such as \"depth < 50\".");
    public static final Setting<String> ENCODING = add(FILES, "encoding", Type.text("NAME"), null, EVERY,
            "The input's character set, such as windows-1250. Default: found from the file.");
    public static final Setting<String> DELIMITER = add(
            FILES, "delimiter", Type.of("CHAR|tab|space", (given, option) -> given.toString()), null, EVERY,
            "What separates the cells of a text file. Default: found from the file.");
    public static final Setting<String> DECIMAL = add(
            FILES, "decimal", Type.choice(List.of("point", "comma")), null, EVERY,
            "The decimal mark of a text file. Default: found from the file.");
    public static final Setting<Integer> THREADS = add(FILES, "threads", Type.whole("N", 1, 1024), null, EVERY,
            "How many threads work; the result is the same for any number. Default: one for each processor.");
    // spotless:on

    private SettingTable() {}

    private static <T> Setting<T> add(
            Group group,
            String name,
            Type<T> type,
            @Nullable String defaultText,
            Set<Command> commands,
            String description) {
        Setting<T> setting = new Setting<>(group, name, type, defaultText, commands, description);
        ALL.add(setting);
        return setting;
    }

    public static List<Setting<?>> all() {
        return Collections.unmodifiableList(ALL);
    }

    /** The text with each command-line option in it replaced by what another door calls that setting. */
    public static String reword(String text, Function<Setting<?>, String> name) {
        return OPTION.matcher(text)
                .replaceAll(option -> Matcher.quoteReplacement(ALL.stream()
                        .filter(setting -> setting.option().equals(option.group()))
                        .findFirst()
                        .map(name)
                        .orElse(option.group())));
    }
}
