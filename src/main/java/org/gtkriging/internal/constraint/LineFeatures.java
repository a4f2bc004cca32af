package org.gtkriging.internal.constraint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.gtkriging.internal.barrier.BarrierLines;
import org.gtkriging.internal.barrier.LandAxis;
import org.gtkriging.internal.concurrent.Workers;
import org.gtkriging.internal.crs.CoordinateStatistics;
import org.gtkriging.internal.crs.MetricSpace;
import org.gtkriging.internal.crs.Reprojection;
import org.gtkriging.internal.data.Columns;
import org.gtkriging.internal.data.Samples;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.internal.line.Polylines;
import org.gtkriging.internal.points.TargetReader;
import org.gtkriging.internal.search.DuplicateRule;
import org.gtkriging.internal.search.SampleIndex;
import org.gtkriging.internal.settings.Setting;
import org.gtkriging.internal.settings.SettingTable;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.densify.Densifier;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateArrays;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.geom.util.LinearComponentExtracter;
import org.locationtech.jts.geom.util.PolygonExtracter;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/** Reads faults and boundaries, and makes barriers of them and of breaklines. */
public final class LineFeatures {
    /** Before it is bent by a projection, a line is cut into pieces of this share of its extent. A round number. */
    private static final double PIECE = 0.005;

    /** The variance of the level on one side of a fault or of land, over that of the values. Not critical. */
    private static final double JUMP = 4;

    private static final GeometryFactory GEOMETRIES = new GeometryFactory();

    private LineFeatures() {}

    /** The lines and the outlines of polygons, in the space's CRS. */
    public static Geometry faults(SimpleFeatureCollection features, MetricSpace space, Warnings warnings) {
        TargetReader.Outlines read = TargetReader.shapes(features, warnings);
        List<Geometry> lines = new ArrayList<>();
        int unusable = 0;
        for (Geometry shape : read.shapes()) {
            int before = lines.size();
            for (Object part : LinearComponentExtracter.getLines(shape, true)) {
                if (((Geometry) part).isValid() && !((Geometry) part).isEmpty()) {
                    lines.add((Geometry) part);
                }
            }
            unusable += lines.size() == before ? 1 : 0;
        }
        if (lines.isEmpty()) {
            throw new Refusal("invalid-geometry.no-lines", SettingTable.FAULTS.mention());
        }
        if (unusable > 0) {
            warnings.add("features-skipped.not-lines", unusable, SettingTable.FAULTS.mention());
        }
        return moved(GEOMETRIES.buildGeometry(lines), read.crs(), SettingTable.FAULTS, space, warnings);
    }

    /** The union of the polygons, or of what the lines enclose, in the space's CRS. */
    public static Geometry boundary(SimpleFeatureCollection features, MetricSpace space, Warnings warnings) {
        TargetReader.Outlines read = TargetReader.outlines(features, warnings);
        long invalid = read.shapes().stream().filter(shape -> !shape.isValid()).count();
        List<Geometry> polygons = new ArrayList<>();
        for (Geometry shape : read.shapes()) {
            Geometry valid = shape.isValid() ? shape : GeometryFixer.fix(shape);
            for (Object polygon : PolygonExtracter.getPolygons(valid)) {
                polygons.add((Geometry) polygon);
            }
        }
        if (polygons.stream().allMatch(Geometry::isEmpty)) {
            throw new Refusal("invalid-geometry.boundary-without-polygon");
        }
        if (invalid > 0) {
            warnings.add("boundary-repaired", invalid);
        }
        return moved(OverlayNGRobust.union(polygons), read.crs(), SettingTable.BOUNDARY, space, warnings);
    }

    private static Geometry moved(
            Geometry given,
            @Nullable CoordinateReferenceSystem crs,
            Setting<?> setting,
            MetricSpace space,
            Warnings warnings) {
        space.warnOfShift(crs, warnings);
        Reprojection reprojection = Reprojection.between(crs, space.crs());
        Densifier densifier = new Densifier(given);
        densifier.setDistanceTolerance(PIECE * given.getEnvelopeInternal().getDiameter());
        densifier.setValidate(false);
        Geometry moved = reprojection.apply(
                space.isGeodesic() || !reprojection.isIdentity() ? densifier.getResultGeometry() : given);
        checkNear(CoordinateStatistics.columns(moved.getCoordinates()), setting, space);
        return moved;
    }

    /** Refuses the vertices of a setting's lines, in the space's CRS, if any has no place or all miss the points. */
    public static void checkNear(double[][] coordinates, Setting<?> setting, MetricSpace space) {
        double[][] axes = space.toAxes(coordinates, null);
        boolean around =
                CoordinateStatistics.bounds(coordinates).intersects(CoordinateStatistics.bounds(space.landmarks()));
        if (Arrays.stream(axes[0]).anyMatch(Double::isNaN) || (!around && space.countFar(axes) == axes[0].length)) {
            throw new Refusal("invalid-geometry.lines-elsewhere", setting.mention());
        }
    }

    /** The rings of a boundary, with one value, in one row, and with so many drifts that are still unknown. */
    public static Vertices shore(Geometry boundary, double value, int row, int drifts, MetricSpace space) {
        double[][] coordinates = CoordinateStatistics.columns(boundary.getCoordinates());
        int size = coordinates[0].length;
        List<int[]> rings = new ArrayList<>();
        int from = 0;
        for (Object ring : LinearComponentExtracter.getLines(boundary)) {
            rings.add(Columns.range(from, from + ((Geometry) ring).getNumPoints()));
            from += ((Geometry) ring).getNumPoints();
        }
        double[] values = new double[size];
        Arrays.fill(values, value);
        int[] rows = new int[size];
        Arrays.fill(rows, row);
        double[][] axes = space.toAxes(coordinates, null);
        return new Vertices(
                new Samples(space.frame(), axes, values, null, new double[drifts][size], rows, coordinates), rings);
    }

    /** The samples, in a frame that has the features as barriers. Their values are those that are kriged. */
    public static Samples withBarriers(
            Samples samples, Constraints.Features features, MetricSpace space, Workers workers) {
        if (features.isEmpty()) {
            return samples;
        }
        double spacing = spacing(samples, workers);
        List<Coordinate[]> courses = new ArrayList<>();
        for (Geometry lines : List.of(features.breaklines(), features.faults())) {
            for (Object line : LinearComponentExtracter.getLines(lines)) {
                courses.add(inPlane((Geometry) line, space));
            }
        }
        if (!features.boundary().isEmpty()) {
            courses.addAll(LandAxis.of(rings(features.boundary(), space), spacing));
        }
        Polylines lines = Polylines.of(courses);
        double mean = Arrays.stream(samples.values()).average().orElse(0);
        double variance = Arrays.stream(samples.values())
                .map(value -> (value - mean) * (value - mean))
                .average()
                .orElse(0);
        double jump = features.faults().isEmpty() && features.boundary().isEmpty() ? 0 : JUMP * variance;
        return lines.count() == 0 ? samples : samples.in(samples.frame().with(new BarrierLines(lines, spacing, jump)));
    }

    /** Among scattered points, the nearest other place is half a spacing away. */
    private static double spacing(Samples samples, Workers workers) {
        Samples copy = samples.select(Columns.range(0, samples.size()));
        return 2
                * SampleIndex.of(copy, DuplicateRule.FIRST, null, new Warnings(), workers)
                        .spacing();
    }

    /** With the inside on their right. */
    private static Polylines rings(Geometry boundary, MetricSpace space) {
        List<Coordinate[]> rings = new ArrayList<>();
        for (Object part : PolygonExtracter.getPolygons(boundary)) {
            Polygon polygon = (Polygon) part;
            for (int hole = -1; hole < polygon.getNumInteriorRing(); hole++) {
                Coordinate[] ring =
                        inPlane(hole < 0 ? polygon.getExteriorRing() : polygon.getInteriorRingN(hole), space);
                if (Orientation.isCCWArea(ring) == (hole < 0)) {
                    CoordinateArrays.reverse(ring);
                }
                rings.add(ring);
            }
        }
        return Polylines.of(rings);
    }

    private static Coordinate[] inPlane(Geometry line, MetricSpace space) {
        double[][] axes = space.toAxes(CoordinateStatistics.columns(line.getCoordinates()), null);
        return IntStream.range(0, axes[0].length)
                .mapToObj(i -> new Coordinate(axes[0][i], axes[1][i]))
                .toArray(Coordinate[]::new);
    }
}
