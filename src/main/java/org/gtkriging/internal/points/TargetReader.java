package org.gtkriging.internal.points;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.gtkriging.internal.concurrent.Workers;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.diagnostic.SettingName;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.internal.table.ColumnNames;
import org.gtkriging.internal.table.CoordinateColumns;
import org.gtkriging.internal.table.Enclosure;
import org.gtkriging.internal.table.NumberSource;
import org.gtkriging.internal.table.Table;
import org.gtkriging.internal.table.TableFeatures;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Polygonal;

/** Reads the locations of target features. None is skipped, so that results can be joined to them by order. */
public final class TargetReader {

    private static final List<String> XY = List.of("@xy");

    private TargetReader() {}

    /**
     * Reads targets for the points. Their coordinates are the columns named as the points' are, or else their geometry,
     * or else the columns whose names fit.
     *
     * @param request what the points were read with; its coords, drifts and ignored value apply here too
     * @param coordinateNames the points'
     * @param pointsCrs the points', which targets without a CRS have too
     */
    public static InputTargets read(
            SimpleFeatureCollection features,
            PointRequest request,
            List<String> coordinateNames,
            @Nullable CoordinateReferenceSystem pointsCrs,
            Warnings warnings,
            Workers workers) {
        Table table = Table.of(features);
        CoordinateColumns found =
                locate(table, TableFeatures.coords(features, request.coords()), coordinateNames, warnings);
        boolean sameColumns = table.geometryType() == null && found.names().equals(coordinateNames);
        String code = TableFeatures.crs(features, null);
        CoordinateReferenceSystem own = code == null && sameColumns && table.crs() == null ? null : found.crs(code);
        CoordinateReferenceSystem crs = own == null || pointsCrs == null ? pointsCrs : own;
        CoordinateColumns locator = found.in(crs, own == null ? request.crs() : code, warnings);
        List<NumberSource> drifts = request.drifts().stream()
                .map(name -> NumberSource.of(table, name, SettingName.of("drift")))
                .toList();
        int dimensions = coordinateNames.size();
        boolean fromGeometry = locator.usesGeometry();
        double[] entry = new double[dimensions + drifts.size()];
        ColumnBuffer entries = new ColumnBuffer(entry.length);
        Map<Integer, Geometry> areas = new HashMap<>();
        SkipCounts lacking = new SkipCounts();
        try (Table.Cursor cursor = table.open()) {
            while (cursor.next()) {
                if (entries.size() % PointReader.PULSE_EVERY == 0) {
                    workers.pulse();
                }
                Geometry shape = fromGeometry ? locator.geometry(cursor) : null;
                Coordinate location = location(shape);
                if (location != null && shape instanceof Polygonal) {
                    areas.put(entries.size(), shape);
                }
                double sum = 0;
                for (int axis = 0; axis < dimensions; axis++) {
                    entry[axis] = finite(locator.coordinate(axis, cursor, location));
                    sum += entry[axis];
                }
                for (int i = 0; i < drifts.size(); i++) {
                    double drift = drifts.get(i).read(cursor, location);
                    entry[dimensions + i] = request.isMissing(drift) ? Double.NaN : finite(drift);
                }
                if (Double.isNaN(sum)) {
                    boolean several = location == null && shape != null && !shape.isEmpty();
                    lacking.add(
                            several ? "targets-skipped.not-a-point" : "targets-skipped.no-coordinate",
                            cursor.row(),
                            null);
                }
                entries.add(entry);
            }
        }
        lacking.report(table.name(), warnings);
        @Nullable Geometry[] shapes = new Geometry[areas.isEmpty() ? 0 : entries.size()];
        areas.forEach((index, area) -> shapes[index] = area);
        if (own != null && pointsCrs == null) {
            warnings.add("targets-not-reprojected", table.name());
        }
        InputTargets targets = new InputTargets(
                crs,
                entries.take(0, dimensions),
                areas.isEmpty() ? null : shapes,
                entries.take(dimensions, drifts.size()));
        table.warnings().forEach(warnings::add);
        table.notes().forEach(warnings::note);
        PlausibilityChecks.checkTargets(targets, table.name());
        return targets;
    }

    /** The polygons among the features, or if there are none those that their lines enclose; with their CRS or null. */
    public static Outlines outlines(SimpleFeatureCollection features, Warnings warnings) {
        Outlines all = shapes(features, warnings);
        List<Geometry> polygons =
                all.shapes.stream().filter(shape -> shape.getDimension() == 2).toList();
        if (!polygons.isEmpty()) {
            return new Outlines(polygons, all.crs);
        }
        Enclosure enclosed = Enclosure.of(
                all.shapes.stream().filter(shape -> shape.getDimension() == 1).toList());
        if (!enclosed.polygons().isEmpty() && enclosed.openLines() > 0) {
            warnings.add("outline-not-closed", Table.of(features).name(), enclosed.openLines());
        }
        return new Outlines(List.copyOf(enclosed.polygons()), all.crs);
    }

    /** The geometry of each feature, which is empty if it has none. */
    public static Outlines shapes(SimpleFeatureCollection features, Warnings warnings) {
        Table table = Table.of(features);
        CoordinateColumns locator =
                CoordinateColumns.find(table, CoordinateColumns.fits(table, XY) ? XY : List.of(), null, warnings);
        List<Geometry> shapes = new ArrayList<>();
        try (Table.Cursor cursor = table.open()) {
            while (locator != null && cursor.next()) {
                shapes.add(Objects.requireNonNullElseGet(
                        locator.geometry(cursor), () -> new GeometryFactory().createPoint()));
            }
        }
        Outlines outlines =
                new Outlines(shapes, locator == null ? null : locator.crs(TableFeatures.crs(features, null)));
        table.warnings().forEach(warnings::add);
        return outlines;
    }

    /** Geometries, and their CRS if they have one. */
    public record Outlines(List<Geometry> shapes, @Nullable CoordinateReferenceSystem crs) {}

    private static CoordinateColumns locate(Table table, List<String> coords, List<String> names, Warnings warnings) {
        List<String> wanted = coords.isEmpty() ? CoordinateColumns.carriedOver(table, names) : coords;
        if (!wanted.isEmpty() && CoordinateColumns.fits(table, wanted)) {
            CoordinateColumns same = CoordinateColumns.require(table, wanted, null, warnings);
            if (same.axes().size() == names.size()) {
                return same;
            }
        }
        CoordinateColumns plane = names.size() < 2 ? null : CoordinateColumns.find(table, List.of(), null, warnings);
        List<NumberSource> more = new ArrayList<>();
        for (int axis = 2; plane != null && axis < names.size(); axis++) {
            int column = ColumnNames.of(table).find(names.get(axis));
            if (column >= 0) {
                more.add(NumberSource.column(table, column));
            } else if (axis == 2 && plane.usesGeometry()) {
                more.add(NumberSource.ordinate(2));
            }
        }
        if (plane == null || 2 + more.size() < names.size()) {
            throw new Refusal("unknown-attribute.target-coordinates", table.name(), names, ColumnNames.of(table));
        }
        return plane.with(more);
    }

    private static @Nullable Coordinate location(@Nullable Geometry shape) {
        if (shape == null || shape.isEmpty()) {
            return null;
        }
        if (shape instanceof Polygonal) {
            return shape.getCentroid().getCoordinate();
        }
        return shape.getNumPoints() == 1 ? shape.getCoordinates()[0] : null;
    }

    private static double finite(double number) {
        return Double.isFinite(number) ? number : Double.NaN;
    }
}
