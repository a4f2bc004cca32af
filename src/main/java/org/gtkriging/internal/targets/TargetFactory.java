package org.gtkriging.internal.targets;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.gtkriging.internal.crs.CoordinateMapping;
import org.gtkriging.internal.crs.Crs;
import org.gtkriging.internal.crs.CrsEllipsoid;
import org.gtkriging.internal.crs.CrsUnits;
import org.gtkriging.internal.crs.MetricSpace;
import org.gtkriging.internal.crs.Reprojection;
import org.gtkriging.internal.data.Blocks;
import org.gtkriging.internal.data.Columns;
import org.gtkriging.internal.data.Targets;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.grid.CellMapping;
import org.gtkriging.internal.grid.DriftRaster;
import org.gtkriging.internal.grid.Grid;
import org.gtkriging.internal.grid.Window;
import org.gtkriging.internal.targets.PolygonDiscretisation.Piece;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/** Turns cells, points and polygons into the engine's targets, with their mask, drifts and blocks. Thread-safe. */
public final class TargetFactory {
    private final MetricSpace space;
    private final List<@Nullable DriftRaster> drifts;
    private final Support support;
    private final List<Mask> masks;

    /** There is one entry in {@code drifts} for each drift of the samples: its raster, or null for an attribute. */
    public TargetFactory(MetricSpace space, List<@Nullable DriftRaster> drifts, Support support, List<Mask> masks) {
        this.space = space;
        this.drifts = new ArrayList<>(drifts);
        this.support = support;
        this.masks = masks;
    }

    /** Gives the cells of any window of the grid as targets, row after row. */
    public Function<Window, Targets> cells(Grid grid) {
        requireDriftRasters();
        Function<Window, Targets> all = support.shape() == Support.Shape.POINT
                ? centres(grid)
                : window -> cellBlocks(grid, grid.centres(window), window.width());
        for (Mask mask : masks) {
            Function<Window, Targets> unmasked = all;
            Function<Window, boolean[]> inside = mask.on(grid);
            all = window -> masked(unmasked.apply(window), inside.apply(window));
        }
        return all;
    }

    /** Some cells of the grid, given by their centres. */
    public Targets cells(Grid grid, double[][] centres) {
        requireDriftRasters();
        if (support.shape() != Support.Shape.CELL) {
            return at(centres, null, grid.crs(), new double[0][]);
        }
        return masked(cellBlocks(grid, centres, 0), centres, grid.crs());
    }

    private void requireDriftRasters() {
        if (drifts.contains(null)) {
            throw new Refusal("missing-setting.drift-raster");
        }
    }

    /**
     * One target for each location.
     *
     * @param coordinates as {@code [axis][location]}, NaN where a location is unknown
     * @param shapes null, or for each location the polygon that it stands for, if any
     * @param crs of both, or null for the points' own
     * @param attributes the values of those drifts that have no raster, in their order
     */
    public Targets at(
            double[][] coordinates,
            @Nullable Geometry @Nullable [] shapes,
            @Nullable CoordinateReferenceSystem crs,
            double[][] attributes) {
        if (support.shape() == Support.Shape.CELL) {
            throw new Refusal("conflicting-settings.cell-blocks-without-grid");
        }
        CoordinateReferenceSystem from = crs == null ? space.crs() : crs;
        double[][] axes = space.toAxes(coordinates, from);
        Targets targets;
        if (support.shape() == Support.Shape.POINT
                && (shapes == null || Arrays.stream(shapes).noneMatch(TargetFactory::isArea))) {
            targets = new Targets(axes, drifts(coordinates, from, null, attributes), null, 0);
        } else {
            BlockPoints points = support.shape() == Support.Shape.POINT
                    ? BlockPoints.even(coordinates, coordinates)
                    : rectangles(coordinates, from);
            targets = blocks(shapes == null ? points : withPolygons(points, shapes, from), from, attributes, 0);
        }
        return masked(targets, coordinates, from);
    }

    private Function<Window, Targets> centres(Grid grid) {
        boolean cheap = !space.isGeodesic()
                && Reprojection.between(grid.crs(), space.crs()).isIdentity();
        double negligible = CrsUnits.negligible(space.isGeodesic() ? null : space.crs());
        CellMapping positions = new CellMapping(grid, space.placement(grid.crs()), cheap ? 0 : negligible);
        List<Function<Window, double[]>> samplers = drifts.stream()
                .map(raster -> Objects.requireNonNull(raster).on(grid, space))
                .toList();
        return window -> new Targets(
                positions.apply(window),
                samplers.stream().map(sampler -> sampler.apply(window)).toArray(double[][]::new),
                null,
                window.width());
    }

    private Targets cellBlocks(Grid grid, double[][] centres, int columns) {
        if (support.shape() == Support.Shape.RECTANGLE) {
            return blocks(rectangles(centres, grid.crs()), grid.crs(), new double[0][], columns);
        }
        double[][] offsets = support.offsets(grid.cellWidth(), grid.cellHeight());
        int each = offsets[0].length;
        double[][] points = new double[2][centres[0].length * each];
        for (int axis = 0; axis < 2; axis++) {
            for (int i = 0; i < points[axis].length; i++) {
                points[axis][i] = centres[axis][i / each] + offsets[axis][i % each];
            }
        }
        return blocks(BlockPoints.even(centres, points), grid.crs(), new double[0][], columns);
    }

    private BlockPoints rectangles(double[][] centres, @Nullable CoordinateReferenceSystem from) {
        if (centres.length < 2) {
            throw new Refusal("conflicting-settings.block-dimensions");
        }
        double[][] offsets = support.offsets(support.width(), support.height());
        double[][] points =
                space.around(Reprojection.between(from, space.crs()).apply(centres), offsets[0], offsets[1]);
        return BlockPoints.even(centres, Reprojection.between(space.crs(), from).apply(points));
    }

    private BlockPoints withPolygons(
            BlockPoints others, @Nullable Geometry[] shapes, @Nullable CoordinateReferenceSystem from) {
        CrsEllipsoid ellipsoid = from != null && Reprojection.isOnEllipsoid(Crs.horizontal(from)) && space.isGeodesic()
                ? new CrsEllipsoid(Crs.horizontal(from))
                : null;
        CoordinateMapping placement = space.placement(from);
        int[] starts = new int[shapes.length + 1];
        List<Piece> pieces = new ArrayList<>();
        for (int block = 0; block < shapes.length; block++) {
            Geometry shape = shapes[block];
            if (shape != null && isArea(shape)) {
                int side = support.polygonSide(across(shape, others.centres.length, placement));
                for (Piece piece : PolygonDiscretisation.pieces(shape, side)) {
                    double scale = ellipsoid == null
                            ? 1
                            : ellipsoid.scale(piece.x(), piece.y()).area();
                    pieces.add(new Piece(piece.x(), piece.y(), piece.area() * scale));
                }
            }
            if (pieces.size() == starts[block]) {
                for (int i = others.starts[block]; i < others.starts[block + 1]; i++) {
                    pieces.add(new Piece(others.points[0][i], others.points[1][i], 1));
                }
            }
            starts[block + 1] = pieces.size();
        }
        double[][] points = {
            pieces.stream().mapToDouble(Piece::x).toArray(),
            pieces.stream().mapToDouble(Piece::y).toArray()
        };
        double[] areas = pieces.stream().mapToDouble(Piece::area).toArray();
        return new BlockPoints(others.centres, starts, points, areas);
    }

    /** The diagonal of a shape's bounds, in the frame's unit. */
    private static double across(Geometry shape, int dimensions, CoordinateMapping placement) {
        Envelope box = shape.getEnvelopeInternal();
        double[][] corners = new double[dimensions][2];
        corners[0] = new double[] {box.getMinX(), box.getMaxX()};
        corners[1] = new double[] {box.getMinY(), box.getMaxY()};
        return Math.sqrt(Arrays.stream(placement.apply(corners))
                .mapToDouble(axis -> Math.pow(axis[1] - axis[0], 2))
                .sum());
    }

    private Targets blocks(
            BlockPoints parts, @Nullable CoordinateReferenceSystem from, double[][] attributes, int columns) {
        double[][] coordinates = parts.coordinates();
        Blocks blocks = new Blocks(parts.starts, space.toAxes(coordinates, from), parts.weights());
        double[][] centres =
                Arrays.stream(blocks.axes()).map(axis -> means(axis, blocks)).toArray(double[][]::new);
        return new Targets(centres, drifts(coordinates, from, blocks, attributes), blocks, columns);
    }

    private double[][] drifts(
            double[][] coordinates,
            @Nullable CoordinateReferenceSystem from,
            @Nullable Blocks blocks,
            double[][] attributes) {
        double[][] columns = new double[drifts.size()][];
        int attribute = 0;
        for (int i = 0; i < columns.length; i++) {
            DriftRaster raster = drifts.get(i);
            columns[i] = raster == null ? attributes[attribute++] : raster.sample(space, coordinates, from);
            columns[i] = raster == null || blocks == null ? columns[i] : means(columns[i], blocks);
        }
        return columns;
    }

    /** Sums differences from a block's first point, so that large coordinates lose no digits. */
    private static double[] means(double[] values, Blocks blocks) {
        double[] means = new double[blocks.starts().length - 1];
        for (int block = 0; block < means.length; block++) {
            double first = values[blocks.starts()[block]];
            double sum = 0;
            for (int i = blocks.starts()[block]; i < blocks.starts()[block + 1]; i++) {
                sum += blocks.weights()[i] * (values[i] - first);
            }
            means[block] = first + sum;
        }
        return means;
    }

    private Targets masked(Targets targets, double[][] coordinates, @Nullable CoordinateReferenceSystem crs) {
        Targets left = targets;
        for (Mask mask : masks) {
            left = masked(left, mask.holds(coordinates, crs));
        }
        return left;
    }

    private static Targets masked(Targets targets, boolean[] inside) {
        double[][] axes = Arrays.stream(targets.axes()).map(double[]::clone).toArray(double[][]::new);
        for (double[] axis : axes) {
            for (int i = 0; i < axis.length; i++) {
                axis[i] = inside[i] ? axis[i] : Double.NaN;
            }
        }
        return new Targets(axes, targets.drifts(), targets.blocks(), targets.columns());
    }

    private static boolean isArea(@Nullable Geometry shape) {
        return shape != null && shape.getDimension() == 2;
    }

    /** Blocks before they enter the space: the first two coordinates of their points, and the points' areas. */
    private record BlockPoints(double[][] centres, int[] starts, double[][] points, double[] areas) {
        static BlockPoints even(double[][] centres, double[][] points) {
            int each = points[0].length / Math.max(1, centres[0].length);
            int[] starts = new int[centres[0].length + 1];
            Arrays.setAll(starts, block -> block * each);
            double[] areas = new double[points[0].length];
            Arrays.fill(areas, 1);
            return new BlockPoints(centres, starts, points, areas);
        }

        /** A block is level: its points share its centre's height and further coordinates. */
        double[][] coordinates() {
            double[][] coordinates = Arrays.copyOf(points, centres.length);
            int[] owners = new int[centres.length > 2 ? areas.length : 0];
            for (int block = 0; owners.length > 0 && block + 1 < starts.length; block++) {
                Arrays.fill(owners, starts[block], starts[block + 1], block);
            }
            for (int axis = 2; axis < centres.length; axis++) {
                coordinates[axis] = Columns.select(centres[axis], owners);
            }
            return coordinates;
        }

        double[] weights() {
            double[] weights = new double[areas.length];
            for (int block = 0; block + 1 < starts.length; block++) {
                double total = 0;
                for (int i = starts[block]; i < starts[block + 1]; i++) {
                    total += areas[i];
                }
                for (int i = starts[block]; i < starts[block + 1]; i++) {
                    weights[i] = areas[i] / total;
                }
            }
            return weights;
        }
    }
}
