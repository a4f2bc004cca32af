package org.gtkriging.geo;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.gtkriging.data.Blocks;
import org.gtkriging.data.Columns;
import org.gtkriging.data.Refusal;
import org.gtkriging.data.Targets;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/** Turns cells, points and polygons into the engine's targets, with their mask, drifts and blocks. Thread-safe. */
public final class TargetMaker {
    private final Space space;
    private final List<@Nullable DriftRaster> drifts;
    private final Support support;
    private final @Nullable Mask mask;

    /** There is one entry in {@code drifts} for each drift of the samples: its raster, or null for an attribute. */
    public TargetMaker(Space space, List<@Nullable DriftRaster> drifts, Support support, @Nullable Mask mask) {
        this.space = space;
        this.drifts = new ArrayList<>(drifts);
        this.support = support;
        this.mask = mask;
    }

    /** Gives the cells of any window of the grid as targets, row after row. */
    public Function<Window, Targets> cells(Grid grid) {
        if (drifts.contains(null)) {
            throw new Refusal("A grid needs each drift in every cell. Give it as a raster: --drift NAME=raster.tif.");
        }
        Function<Window, Targets> all = support.shape() == Support.Shape.POINT ? centres(grid) : cellBlocks(grid);
        if (mask == null) {
            return all;
        }
        Function<Window, boolean[]> inside = mask.on(grid);
        return window -> masked(all.apply(window), inside.apply(window));
    }

    /**
     * One target for each place.
     *
     * @param coordinates as {@code [axis][place]}, NaN where a place is unknown
     * @param shapes null, or for each place the polygon that it stands for, if any
     * @param crs of both, or null for the points' own
     * @param attributes the values of those drifts that have no raster, in their order
     */
    public Targets at(
            double[][] coordinates,
            @Nullable Geometry @Nullable [] shapes,
            @Nullable CoordinateReferenceSystem crs,
            double[][] attributes) {
        if (support.shape() == Support.Shape.CELL) {
            throw new Refusal("--block cell needs a grid. Give the block's size instead, such as --block 100,100.");
        }
        CoordinateReferenceSystem from = crs == null ? space.crs() : crs;
        double[][] axes = space.toAxes(coordinates, from);
        Targets targets;
        if (support.shape() == Support.Shape.POINT
                && (shapes == null || Arrays.stream(shapes).noneMatch(TargetMaker::isArea))) {
            targets = new Targets(axes, drifts(coordinates, from, null, attributes), null, 0);
        } else {
            BlockPoints points = support.shape() == Support.Shape.POINT
                    ? BlockPoints.even(coordinates, coordinates)
                    : rectangles(coordinates, from);
            targets = blocks(shapes == null ? points : withPolygons(points, shapes, from), from, attributes, 0);
        }
        return mask == null ? targets : masked(targets, mask.holds(coordinates, from));
    }

    private Function<Window, Targets> centres(Grid grid) {
        boolean cheap = !space.isGeodesic()
                && Reprojection.between(grid.crs(), space.crs()).isIdentity();
        double negligible = Units.negligible(space.isGeodesic() ? null : space.crs());
        CellPlacement positions = new CellPlacement(grid, space.placement(grid.crs()), cheap ? 0 : negligible);
        List<Function<Window, double[]>> samplers = new ArrayList<>();
        for (DriftRaster raster : drifts) {
            if (raster != null) {
                samplers.add(raster.on(grid, space));
            }
        }
        return window -> new Targets(
                positions.apply(window),
                samplers.stream().map(sampler -> sampler.apply(window)).toArray(double[][]::new),
                null,
                window.width());
    }

    private Function<Window, Targets> cellBlocks(Grid grid) {
        double[][] offsets = support.offsets(grid.cellWidth(), grid.cellHeight());
        return window -> {
            double[][] centres = grid.centres(window);
            if (support.shape() == Support.Shape.RECTANGLE) {
                return blocks(rectangles(centres, grid.crs()), grid.crs(), new double[0][], window.width());
            }
            int each = offsets[0].length;
            double[][] points = new double[2][window.size() * each];
            for (int axis = 0; axis < 2; axis++) {
                for (int i = 0; i < points[axis].length; i++) {
                    points[axis][i] = centres[axis][i / each] + offsets[axis][i % each];
                }
            }
            return blocks(BlockPoints.even(centres, points), grid.crs(), new double[0][], window.width());
        };
    }

    private BlockPoints rectangles(double[][] centres, @Nullable CoordinateReferenceSystem from) {
        if (centres.length < 2) {
            throw new Refusal("--block needs points with two coordinates. Leave it out, or name two with --coords.");
        }
        double[][] offsets = support.offsets(support.width(), support.height());
        double[][] points =
                space.around(Reprojection.between(from, space.crs()).apply(centres), offsets[0], offsets[1]);
        return BlockPoints.even(centres, Reprojection.between(space.crs(), from).apply(points));
    }

    private BlockPoints withPolygons(
            BlockPoints others, @Nullable Geometry[] shapes, @Nullable CoordinateReferenceSystem from) {
        Globe globe = from != null && Reprojection.isOnEllipsoid(Crs.horizontal(from)) && space.isGeodesic()
                ? new Globe(Crs.horizontal(from))
                : null;
        Placement placement = space.placement(from);
        int[] starts = new int[shapes.length + 1];
        List<PolygonPoints.Piece> pieces = new ArrayList<>();
        for (int block = 0; block < shapes.length; block++) {
            Geometry shape = shapes[block];
            if (shape != null && isArea(shape)) {
                for (PolygonPoints.Piece piece : PolygonPoints.pieces(
                        shape, support.polygonSide(across(shape, others.centres.length, placement)))) {
                    double scale = globe == null
                            ? 1
                            : globe.scale(piece.x(), piece.y()).area();
                    pieces.add(new PolygonPoints.Piece(piece.x(), piece.y(), piece.area() * scale));
                }
            }
            if (pieces.size() == starts[block]) {
                for (int i = others.starts[block]; i < others.starts[block + 1]; i++) {
                    pieces.add(new PolygonPoints.Piece(others.points[0][i], others.points[1][i], 1));
                }
            }
            starts[block + 1] = pieces.size();
        }
        double[][] points = {
            pieces.stream().mapToDouble(PolygonPoints.Piece::x).toArray(),
            pieces.stream().mapToDouble(PolygonPoints.Piece::y).toArray()
        };
        return new BlockPoints(
                others.centres,
                starts,
                points,
                pieces.stream().mapToDouble(PolygonPoints.Piece::area).toArray());
    }

    /** The diagonal of a shape's bounds, in the frame's unit. */
    private static double across(Geometry shape, int dimensions, Placement placement) {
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
