package org.gtkriging.internal.grid;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.gtkriging.internal.crs.CoordinateStatistics;
import org.gtkriging.internal.crs.Crs;
import org.gtkriging.internal.crs.CrsEllipsoid;
import org.gtkriging.internal.crs.CrsLimitations;
import org.gtkriging.internal.crs.CrsUnits;
import org.gtkriging.internal.crs.MetricSpace;
import org.gtkriging.internal.crs.Reprojection;
import org.gtkriging.internal.data.Length;
import org.gtkriging.internal.diagnostic.Message;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.diagnostic.SettingName;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.internal.text.Numbers;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * The settings for the output grid. Whatever is null is chosen to suit the points.
 *
 * @param extent in the output CRS, x being easting or longitude whatever that CRS's axis order
 * @param like a raster whose cells are copied
 */
public record GridRequest(
        @Nullable Extent extent,
        @Nullable Length cellSize,
        @Nullable Size size,
        @Nullable CoordinateReferenceSystem crs,
        @Nullable Grid like) {
    public static final GridRequest DEFAULT = new GridRequest(null, null, null, null, null);

    /** Round bounds that catch a cell size in the wrong unit: one band of so many cells is 40 GB. */
    private static final double MOST_CELLS = 1e10;

    private static final double MOST_CELLS_A_SIDE = 1e7;
    /** A choice, not a measurement: five cells between neighbouring points show the surface between them. */
    private static final double CELLS_A_POINT = 25;
    /** From a small picture to a full screen. Rounding the cell size changes the count by a factor of two at most. */
    private static final double FEWEST_DEFAULT_CELLS = 50_000;

    private static final double MOST_DEFAULT_CELLS = 2_000_000;

    /** Outer edges. In longitude/latitude, an east below the west lies across the antimeridian. */
    public record Extent(double west, double south, double east, double north) {}

    public record Size(int columns, int rows) {}

    /** The grid for points at {@code coordinates[axis][point]}, which are in the space's CRS. */
    public Grid resolve(MetricSpace space, double[][] coordinates, Sampling sampling, Warnings warnings) {
        checkCombination(space);
        CoordinateReferenceSystem asked = like == null ? crs : like.crs();
        CoordinateReferenceSystem chosen = asked == null || Crs.isPlain(asked) ? space.crs() : asked;
        CoordinateReferenceSystem output = chosen == null ? null : Crs.eastFirst(chosen);
        space.warnOfShift(output, warnings);
        Grid inherited = like == null && sampling instanceof Sampling.Raster raster && Crs.same(space.crs(), output)
                ? likeInput(raster.cells(), coordinates, output)
                : null;
        Grid grid;
        if (like != null) {
            grid = new Grid(
                    output,
                    like.west(),
                    like.north(),
                    like.cellWidth(),
                    like.cellHeight(),
                    like.columns(),
                    like.rows());
        } else if (inherited != null) {
            grid = inherited;
        } else {
            Envelope box = extent == null ? PointBounds.of(space, coordinates, output) : box(extent, output);
            if (extent == null && isTorn(box, space, output)) {
                Message pacific = isInPacific(space) ? Message.of("phrase.pacific-crs") : Message.NONE;
                warnings.add("grid-spans-world", Crs.name(output), pacific);
            }
            grid = size == null
                    ? byCellSize(box, output, suited(box, space, coordinates, sampling, output))
                    : bySize(size, box, output);
        }
        if ((space.isGeodesic() || !Crs.same(space.crs(), output)) && isBeyondProjection(grid)) {
            warnings.add("beyond-projection.grid", Crs.name(output));
        }
        if ((extent != null || like != null) && isFar(grid, space)) {
            Envelope points = CoordinateStatistics.bounds(
                    Reprojection.between(space.crs(), output).apply(space.landmarks()));
            Object setting = like == null ? Message.of("phrase.extent-order") : SettingName.of("like");
            Message hint = points.isNull() ? Message.NONE : Message.of("phrase.points-within", describe(points));
            warnings.add("far-from-points.grid", setting, hint);
        }
        return grid;
    }

    private void checkCombination(MetricSpace space) {
        if (space.frame().dimensions() != 2) {
            throw new Refusal(
                    "conflicting-settings.grid-dimensions", space.frame().dimensions());
        }
        if (like != null && (extent != null || cellSize != null || size != null || crs != null)) {
            throw new Refusal("conflicting-settings.like-and-grid");
        }
        if (cellSize != null && size != null) {
            throw new Refusal("conflicting-settings.cell-size-and-size");
        }
        if (crs != null && !Crs.isPlain(crs) && space.crs() == null) {
            throw new Refusal("missing-setting.crs-to-reproject-from", Crs.name(crs));
        }
    }

    private static Envelope box(Extent extent, @Nullable CoordinateReferenceSystem crs) {
        double turn = CrsUnits.turn(crs);
        double east =
                extent.east < extent.west && extent.west > 0 && extent.east < 0 ? extent.east + turn : extent.east;
        if (!(east > extent.west && extent.north > extent.south)
                || !Double.isFinite(east - extent.west + extent.north - extent.south)) {
            throw new Refusal("invalid-setting.extent-without-area");
        }
        if (turn > 0
                && (extent.south >= turn / 4 || extent.north <= -turn / 4 || extent.north - extent.south > 4 * turn)) {
            throw new Refusal("invalid-setting.extent-off-earth", Crs.name(crs));
        }
        return new Envelope(extent.west, east, extent.south, extent.north);
    }

    private Grid bySize(Size cells, Envelope box, @Nullable CoordinateReferenceSystem output) {
        if (cells.columns < 1 || cells.rows < 1) {
            throw new Refusal("invalid-setting.size-without-cells");
        }
        checkCount(cells.columns, cells.rows, Message.of("phrase.smaller-size"));
        Envelope edges = new Envelope(box);
        if (extent == null) {
            // The outermost points fall on cell centres.
            edges.expandBy(
                    cells.columns > 1 ? box.getWidth() / (cells.columns - 1) / 2 : 0,
                    cells.rows > 1 ? box.getHeight() / (cells.rows - 1) / 2 : 0);
            edges = onEarth(edges, box, CrsUnits.turn(output));
        }
        return new Grid(
                output,
                edges.getMinX(),
                edges.getMaxY(),
                edges.getWidth() / cells.columns,
                edges.getHeight() / cells.rows,
                cells.columns,
                cells.rows);
    }

    /**
     * The cells of a raster that is the input, with more of them where other inputs reach further, as far as the settings
     * leave that open. Null if the others are so far away that its cells would be too many.
     */
    private @Nullable Grid likeInput(Grid cells, double[][] coordinates, @Nullable CoordinateReferenceSystem output) {
        double width = cells.cellWidth();
        double height = cells.cellHeight();
        Envelope own = cells.extent();
        Envelope points = CoordinateStatistics.bounds(coordinates);
        Extent edges = extent != null
                ? extent
                : new Extent(
                        own.getMinX() - width * beyond(own.getMinX() - points.getMinX(), width),
                        own.getMinY() - height * beyond(own.getMinY() - points.getMinY(), height),
                        own.getMaxX() + width * beyond(points.getMaxX() - own.getMaxX(), width),
                        own.getMaxY() + height * beyond(points.getMaxY() - own.getMaxY(), height));
        Envelope box = box(edges, output);
        if (size != null || cellSize != null) {
            GridRequest within = new GridRequest(edges, cellSize, size, crs, null);
            return size == null ? within.byCellSize(box, output, width) : within.bySize(size, box, output);
        }
        double columns = count(box.getWidth(), width);
        double rows = count(box.getHeight(), height);
        double most = Math.max(MOST_DEFAULT_CELLS, 4.0 * Math.max(cells.cellCount(), coordinates[0].length));
        return columns * rows > most || Math.max(columns, rows) > MOST_CELLS_A_SIDE
                ? null
                : new Grid(output, box.getMinX(), box.getMaxY(), width, height, (int) columns, (int) rows);
    }

    private static double beyond(double distance, double cell) {
        return Math.max(0, Math.ceil(distance / cell));
    }

    /** The default size of a cell. */
    private double suited(
            Envelope box,
            MetricSpace space,
            double[][] coordinates,
            Sampling sampling,
            @Nullable CoordinateReferenceSystem output) {
        boolean surveyed = sampling instanceof Sampling.Survey;
        double share = sampling instanceof Sampling.Cloud cloud ? cloud.share() : 1;
        double wanted = (surveyed ? CELLS_A_POINT : 1) * coordinates[0].length / share;
        double side = side(box, Math.max(FEWEST_DEFAULT_CELLS, wanted));
        if (cellSize == null && extent == null && wanted < MOST_DEFAULT_CELLS) {
            double[][] placed = Reprojection.between(space.crs(), output).apply(coordinates);
            double[] x = CrsUnits.wrap(placed[0], box.centre().x, CrsUnits.turn(output));
            // Among points at random, the nearest is half their spacing away.
            side = Math.min(side, Corridor.spacing(x, placed[1], box) * (surveyed ? 0.5 : 2 * Math.sqrt(share)));
        }
        return round(Math.max(side, side(box, MOST_DEFAULT_CELLS)));
    }

    private static double side(Envelope box, double cells) {
        return Math.max(Math.sqrt(box.getArea() / cells), box.maxExtent() / cells);
    }

    private Grid byCellSize(Envelope box, @Nullable CoordinateReferenceSystem output, double suited) {
        double[] cell = cellSize == null ? new double[] {suited, suited} : inUnits(cellSize, box, output);
        Envelope edges = box;
        if (extent == null) {
            Envelope snapped = new Envelope(
                    multiple(Math.ceil(box.getMinX() / cell[0]) - 1, cell[0]),
                    multiple(Math.floor(box.getMaxX() / cell[0]) + 1, cell[0]),
                    multiple(Math.ceil(box.getMinY() / cell[1]) - 1, cell[1]),
                    multiple(Math.floor(box.getMaxY() / cell[1]) + 1, cell[1]));
            edges = onEarth(snapped, box, CrsUnits.turn(output));
        }
        double columns = count(edges.getWidth(), cell[0]);
        double rows = count(edges.getHeight(), cell[1]);
        String suggested = Numbers.exact(suited) + (CrsUnits.turn(output) > 0 ? "deg" : "");
        checkCount(columns, rows, Message.of("phrase.larger-cells", suggested, describe(box)));
        return new Grid(output, edges.getMinX(), edges.getMaxY(), cell[0], cell[1], (int) columns, (int) rows);
    }

    /** A cell's width and height in the CRS's unit. */
    private static double[] inUnits(Length length, Envelope box, @Nullable CoordinateReferenceSystem crs) {
        double value = length.value();
        double turn = CrsUnits.turn(crs);
        if (!(value > 0)) {
            throw new Refusal("invalid-setting.cell-size-not-positive");
        }
        if (turn > 0 && length.unit() == Length.Unit.BARE) {
            throw new Refusal("invalid-setting.cell-size-without-unit", Numbers.exact(value));
        }
        if (turn > 0 && length.unit() == Length.Unit.DEGREES) {
            return new double[] {value * (turn / 360), value * (turn / 360)};
        }
        if (crs == null || length.unit() != Length.Unit.METRES) {
            SettingName setting = SettingName.of("cellSize");
            double bare = length.in(crs == null ? Length.Unit.BARE : Length.Unit.METRES, setting);
            return new double[] {bare, bare};
        }
        if (Reprojection.isOnEllipsoid(crs)) {
            CrsEllipsoid.Scale scale = new CrsEllipsoid(crs).scale(box.centre().x, box.centre().y);
            // Where the map's metres are as good as true, 30m is the round 30 that its users expect.
            if (turn > 0 || scale.error(CrsUnits.metres(crs)) > CrsEllipsoid.Scale.TOLERANCE) {
                double width = value / scale.alongX();
                double height = value / scale.alongY();
                return new double[] {Math.abs(width / height - 1) < 1e-6 ? height : width, height};
            }
        }
        double units = Numbers.round(value / CrsUnits.metres(crs), 14);
        return new double[] {units, units};
    }

    /** Keeps a margin around the points from passing a pole or lapping the globe. */
    private static Envelope onEarth(Envelope padded, Envelope points, double turn) {
        if (turn == 0) {
            return padded;
        }
        boolean laps = padded.getWidth() > turn;
        double west = laps ? (points.getMaxX() <= turn / 2 ? -turn / 2 : points.getMinX()) : padded.getMinX();
        return new Envelope(
                west,
                laps ? west + turn : padded.getMaxX(),
                Math.max(-turn / 4, padded.getMinY()),
                Math.min(turn / 4, padded.getMaxY()));
    }

    /** The cells that it takes to fill a length. A shortfall from rounding does not earn another. */
    private static double count(double length, double cell) {
        return Math.max(1, Math.ceil(length / cell - 1e-6));
    }

    /** The product in decimal, so that edges are as round as the cell size. */
    private static double multiple(double count, double cell) {
        return Double.isFinite(count * cell)
                ? BigDecimal.valueOf(count).multiply(BigDecimal.valueOf(cell)).doubleValue()
                : count;
    }

    /** The nearest of 1, 2, 2.5 and 5 times a power of ten. */
    private static double round(double size) {
        double power = Math.pow(10, Math.floor(Math.log10(size)));
        double best = 1;
        for (double step : new double[] {2, 2.5, 5, 10}) {
            best = size / power > Math.sqrt(best * step) ? step : best;
        }
        return Numbers.round(best * power, 2);
    }

    private static void checkCount(double columns, double rows, Message remedy) {
        if (!(columns * rows <= MOST_CELLS && Math.max(columns, rows) <= MOST_CELLS_A_SIDE)) {
            throw new Refusal("too-large.grid-cells", columns, rows, remedy);
        }
    }

    /** Whether points are a quarter of the equator apart on the map, and far closer on the ground. */
    private static boolean isTorn(Envelope box, MetricSpace space, @Nullable CoordinateReferenceSystem output) {
        if (!(output instanceof ProjectedCRS) || space.frame().unit() != Length.Unit.METRES) {
            return false;
        }
        double ground = Arrays.stream(space.toAxes(space.landmarks(), null))
                .map(CoordinateStatistics::range)
                .mapToDouble(range -> range[1] - range[0])
                .max()
                .orElse(0);
        return box.getWidth() * CrsUnits.metres(output) > Math.max(1e7, 4 * ground);
    }

    /** Whether all points are in the longitudes of EPSG:3832, roughly 100 E to 70 W. */
    private static boolean isInPacific(MetricSpace space) {
        double[] longitudes =
                Reprojection.between(space.crs(), Crs.decode("EPSG:4326")).apply(space.landmarks())[0];
        return Arrays.stream(CrsUnits.wrap(longitudes, 180, 360)).allMatch(east -> east > 100 && east < 290);
    }

    /** Judged at the corner cells, to within a cell or 100 m. */
    private static boolean isBeyondProjection(Grid grid) {
        double[] x = {grid.x(0), grid.x(grid.columns() - 1)};
        double[] y = {grid.y(0), grid.y(grid.rows() - 1)};
        double[][] corners = {{x[0], x[1], x[0], x[1]}, {y[0], y[0], y[1], y[1]}};
        return CrsLimitations.breaksDown(grid.crs(), corners, Math.max(100, grid.cellWidth()));
    }

    /** Whether the grid holds none of the points, and none of it is near them. */
    private static boolean isFar(Grid grid, MetricSpace space) {
        double[][] points = Reprojection.between(space.crs(), grid.crs()).apply(space.landmarks());
        Envelope box = grid.extent();
        double[] x = CrsUnits.wrap(points[0], box.centre().x, CrsUnits.turn(grid.crs()));
        double[][] nearest = new double[2][x.length];
        for (int i = 0; i < x.length; i++) {
            nearest[0][i] = Math.max(box.getMinX(), Math.min(box.getMaxX(), x[i]));
            nearest[1][i] = Math.max(box.getMinY(), Math.min(box.getMaxY(), points[1][i]));
        }
        double[][] axes = space.toAxes(nearest, grid.crs());
        return space.countFar(axes)
                == Arrays.stream(axes[0]).filter(Double::isFinite).count();
    }

    private static String describe(Envelope box) {
        return DoubleStream.of(box.getMinX(), box.getMinY(), box.getMaxX(), box.getMaxY())
                .mapToObj(edge -> Numbers.exact(Numbers.round(edge, 7)))
                .collect(Collectors.joining(","));
    }
}
