package org.gtkriging.geo;

import java.math.BigDecimal;
import java.util.Arrays;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.gtkriging.data.Length;
import org.gtkriging.data.Numbers;
import org.gtkriging.data.Refusal;
import org.gtkriging.data.Warnings;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * What the user asked of a grid. Whatever is null is chosen to suit the points.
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

    private static final double MOST_CELLS = 1e10;
    private static final double MOST_CELLS_A_SIDE = 1e7;
    private static final double CELLS_A_POINT = 25;
    /** Rounding the cell size changes the count by a factor of two at most. */
    private static final double FEWEST_DEFAULT_CELLS = 50_000;

    private static final double MOST_DEFAULT_CELLS = 2_000_000;

    /** Outer edges. In longitude/latitude, an east below the west lies across the antimeridian. */
    public record Extent(double west, double south, double east, double north) {}

    public record Size(int columns, int rows) {}

    /** The grid for points at {@code coordinates[axis][point]}, which are in the space's CRS. */
    public Grid resolve(Space space, double[][] coordinates, Warnings warnings) {
        checkCombination(space);
        CoordinateReferenceSystem asked = like == null ? crs : like.crs();
        CoordinateReferenceSystem chosen = asked == null || Crs.isPlain(asked) ? space.crs() : asked;
        CoordinateReferenceSystem output = chosen == null ? null : Crs.eastFirst(chosen);
        space.warnOfShift(output, warnings);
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
        } else {
            Envelope box = extent == null ? PointBounds.of(space, coordinates, output) : box(extent, output);
            if (extent == null && isTorn(box, space, output)) {
                warnings.add("The points lie on both sides of the edge of the map in " + Crs.name(output)
                        + ", so the grid spans the world and few cells are near them. Choose a --crs that is centred on"
                        + " them, such as EPSG:3832 for the Pacific, or EPSG:4326; or give an --extent.");
            }
            grid = size == null ? byCellSize(box, output, coordinates[0].length) : bySize(size, box, output);
        }
        if ((space.isGeodesic() || !Crs.same(space.crs(), output)) && isBeyondProjection(grid)) {
            warnings.add("The grid reaches so far out that " + Crs.name(output) + " cannot place its outer cells on the"
                    + " Earth, so their values are wrong. Give a smaller --extent, or a --crs that suits the area.");
        }
        if ((extent != null || like != null) && isFar(grid, space)) {
            Envelope points = bounds(Reprojection.between(space.crs(), output).apply(space.landmarks()));
            warnings.add("The grid's extent lies far from all the points, so the map says little. Check "
                    + (like == null ? "--extent, which is XMIN,YMIN,XMAX,YMAX in the output CRS." : "--like.")
                    + (points.isNull() ? "" : " The points lie within about " + describe(points) + "."));
        }
        return grid;
    }

    private void checkCombination(Space space) {
        if (space.frame().dimensions() != 2) {
            throw new Refusal("A grid needs points with two coordinates, and these have "
                    + space.frame().dimensions() + ". Name two with --coords, or give places with --at.");
        }
        if (like != null && (extent != null || cellSize != null || size != null || crs != null)) {
            throw new Refusal(
                    "--like copies a raster's whole grid. Leave out --extent, --cell-size, --size and --crs.");
        }
        if (cellSize != null && size != null) {
            throw new Refusal("Give either --cell-size or --size, not both.");
        }
        if (crs != null && !Crs.isPlain(crs) && space.crs() == null) {
            throw new Refusal("The points have no CRS, so they cannot be brought into " + Crs.name(crs)
                    + ". Say which CRS they are in with --input-crs.");
        }
    }

    private static Envelope box(Extent extent, @Nullable CoordinateReferenceSystem crs) {
        double turn = Units.turn(crs);
        double east =
                extent.east < extent.west && extent.west > 0 && extent.east < 0 ? extent.east + turn : extent.east;
        if (!(east > extent.west && extent.north > extent.south)
                || !Double.isFinite(east - extent.west + extent.north - extent.south)) {
            throw new Refusal("--extent has no area. Give XMIN,YMIN,XMAX,YMAX, each maximum above its minimum.");
        }
        if (turn > 0
                && (extent.south >= turn / 4 || extent.north <= -turn / 4 || extent.north - extent.south > 4 * turn)) {
            throw new Refusal("--extent is not on the Earth: it is in the output CRS, " + Crs.name(crs) + ", where y is"
                    + " a latitude of at most 90 degrees. Give degrees, or name the extent's CRS with --crs.");
        }
        return new Envelope(extent.west, east, extent.south, extent.north);
    }

    private Grid bySize(Size cells, Envelope box, @Nullable CoordinateReferenceSystem output) {
        if (cells.columns < 1 || cells.rows < 1) {
            throw new Refusal("--size needs at least one column and one row, such as 800x600.");
        }
        checkCount(cells.columns, cells.rows, "Give a smaller --size.");
        Envelope edges = new Envelope(box);
        if (extent == null) {
            // The outermost points fall on cell centres.
            edges.expandBy(
                    cells.columns > 1 ? box.getWidth() / (cells.columns - 1) / 2 : 0,
                    cells.rows > 1 ? box.getHeight() / (cells.rows - 1) / 2 : 0);
            edges = onEarth(edges, box, Units.turn(output));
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

    private Grid byCellSize(Envelope box, @Nullable CoordinateReferenceSystem output, int points) {
        double wanted = Math.max(FEWEST_DEFAULT_CELLS, Math.min(MOST_DEFAULT_CELLS, CELLS_A_POINT * points));
        double suited = round(Math.max(Math.sqrt(box.getArea() / wanted), box.maxExtent() / wanted));
        double[] cell = cellSize == null ? new double[] {suited, suited} : inUnits(cellSize, box, output);
        Envelope edges = box;
        if (extent == null) {
            Envelope snapped = new Envelope(
                    multiple(Math.ceil(box.getMinX() / cell[0]) - 1, cell[0]),
                    multiple(Math.floor(box.getMaxX() / cell[0]) + 1, cell[0]),
                    multiple(Math.ceil(box.getMinY() / cell[1]) - 1, cell[1]),
                    multiple(Math.floor(box.getMaxY() / cell[1]) + 1, cell[1]));
            edges = onEarth(snapped, box, Units.turn(output));
        }
        double columns = count(edges.getWidth(), cell[0]);
        double rows = count(edges.getHeight(), cell[1]);
        checkCount(
                columns,
                rows,
                "Give a larger --cell-size (" + Numbers.exact(suited) + (Units.turn(output) > 0 ? "deg" : "")
                        + " would suit) or a smaller --extent. The grid covers " + describe(box) + ".");
        return new Grid(output, edges.getMinX(), edges.getMaxY(), cell[0], cell[1], (int) columns, (int) rows);
    }

    /** A cell's width and height in the CRS's unit. */
    private static double[] inUnits(Length length, Envelope box, @Nullable CoordinateReferenceSystem crs) {
        double value = length.value();
        double turn = Units.turn(crs);
        if (!(value > 0)) {
            throw new Refusal("--cell-size must be above 0.");
        }
        if (turn > 0 && length.unit() == Length.Unit.BARE) {
            throw new Refusal("The output is in longitude/latitude, so --cell-size needs a unit: "
                    + Numbers.exact(value) + "m on the ground, or " + Numbers.exact(value) + "deg. Or choose a"
                    + " projected --crs.");
        }
        if (turn > 0 && length.unit() == Length.Unit.DEGREES) {
            return new double[] {value * (turn / 360), value * (turn / 360)};
        }
        if (crs == null || length.unit() != Length.Unit.METRES) {
            double bare = length.in(crs == null ? Length.Unit.BARE : Length.Unit.METRES, "--cell-size");
            return new double[] {bare, bare};
        }
        if (Reprojection.isOnEllipsoid(crs)) {
            Globe.Scale scale = new Globe(crs).scale(box.centre().x, box.centre().y);
            // Where the map's metres are as good as true, 30m is the round 30 that its users expect.
            if (turn > 0 || scale.error(Units.metres(crs)) > Globe.Scale.TOLERANCE) {
                double width = value / scale.alongX();
                double height = value / scale.alongY();
                return new double[] {Math.abs(width / height - 1) < 1e-6 ? height : width, height};
            }
        }
        double units = Numbers.round(value / Units.metres(crs), 14);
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

    private static void checkCount(double columns, double rows, String remedy) {
        if (!(columns * rows <= MOST_CELLS && Math.max(columns, rows) <= MOST_CELLS_A_SIDE)) {
            throw new Refusal("A grid of " + Numbers.brief(columns) + " x " + Numbers.brief(rows) + " cells is too"
                    + " large: the limit is 10 billion cells, and 10 million a side. " + remedy);
        }
    }

    /** Whether points are a quarter of the equator apart on the map, and far closer on the ground. */
    private static boolean isTorn(Envelope box, Space space, @Nullable CoordinateReferenceSystem output) {
        if (!(output instanceof ProjectedCRS) || space.frame().unit() != Length.Unit.METRES) {
            return false;
        }
        double ground = Arrays.stream(space.toAxes(space.landmarks(), null))
                .map(Spread::range)
                .mapToDouble(range -> range[1] - range[0])
                .max()
                .orElse(0);
        return box.getWidth() * Units.metres(output) > Math.max(1e7, 4 * ground);
    }

    /** Judged at the corner cells, to within a cell or 100 m. */
    private static boolean isBeyondProjection(Grid grid) {
        double west = grid.west() + grid.cellWidth() / 2;
        double east = grid.east() - grid.cellWidth() / 2;
        double south = grid.south() + grid.cellHeight() / 2;
        double north = grid.north() - grid.cellHeight() / 2;
        double[][] corners = {{west, east, west, east}, {south, south, north, north}};
        return CrsFaults.breaksDown(grid.crs(), corners, Math.max(100, grid.cellWidth()));
    }

    /** Whether the grid holds none of the points, and none of it is near them. */
    private static boolean isFar(Grid grid, Space space) {
        double[][] points = Reprojection.between(space.crs(), grid.crs()).apply(space.landmarks());
        Envelope box = grid.extent();
        double[] x = Units.wrap(points[0], box.centre().x, Units.turn(grid.crs()));
        double[][] nearest = new double[2][x.length];
        for (int i = 0; i < x.length; i++) {
            nearest[0][i] = Math.max(box.getMinX(), Math.min(box.getMaxX(), x[i]));
            nearest[1][i] = Math.max(box.getMinY(), Math.min(box.getMaxY(), points[1][i]));
        }
        double[][] axes = space.toAxes(nearest, grid.crs());
        return space.countFar(axes)
                == Arrays.stream(axes[0]).filter(Double::isFinite).count();
    }

    private static Envelope bounds(double[][] places) {
        double[] x = Spread.range(places[0]);
        double[] y = Spread.range(places[1]);
        return x[0] <= x[1] ? new Envelope(x[0], x[1], y[0], y[1]) : new Envelope();
    }

    private static String describe(Envelope box) {
        return String.join(
                ",",
                Arrays.stream(new double[] {box.getMinX(), box.getMinY(), box.getMaxX(), box.getMaxY()})
                        .mapToObj(edge -> Numbers.exact(Numbers.round(edge, 7)))
                        .toList());
    }
}
