package org.gtkriging.geo;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.gtkriging.data.Refusal;
import org.gtkriging.data.Warnings;
import org.gtkriging.data.Workers;
import org.gtkriging.geo.Locator.Source;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygonal;

/** Reads the places of target features. Nothing is skipped, so that results can be joined to the features by order. */
public final class PlacesReader {
    private static final int PULSE_EVERY = 256;
    private static final List<String> XY = List.of("@xy");

    private PlacesReader() {}

    /**
     * Reads targets for a survey. Their coordinates are the columns named as the survey's are, or else their geometry,
     * or else the columns whose names fit.
     *
     * @param request what the survey was read with; its coords, drifts and ignored value apply here too
     * @param coordinateNames the survey's
     * @param surveyCrs the survey's, which targets without a CRS have too
     */
    public static Places read(
            SimpleFeatureCollection features,
            SurveyRequest request,
            List<String> coordinateNames,
            @Nullable CoordinateReferenceSystem surveyCrs,
            Warnings warnings,
            Workers workers) {
        Table table = Table.of(features);
        Locator locator = locate(table, TableFeatures.coords(features, request.coords()), coordinateNames, warnings);
        List<Source> drifts = request.drifts().stream()
                .map(name -> Source.of(table, name, "--drift"))
                .toList();
        int dimensions = coordinateNames.size();
        boolean fromGeometry = locator.usesGeometry();
        double[] entry = new double[dimensions + drifts.size()];
        GrowingColumns entries = new GrowingColumns(entry.length);
        Map<Integer, Geometry> areas = new HashMap<>();
        Tally lacking = new Tally();
        try (Table.Cursor cursor = table.open()) {
            while (cursor.next()) {
                if (entries.size() % PULSE_EVERY == 0) {
                    workers.pulse();
                }
                Geometry shape = fromGeometry ? locator.geometry(cursor) : null;
                Coordinate place = place(shape);
                if (place != null && shape instanceof Polygonal) {
                    areas.put(entries.size(), shape);
                }
                double sum = 0;
                for (int axis = 0; axis < dimensions; axis++) {
                    entry[axis] = finite(locator.coordinate(axis, cursor, place));
                    sum += entry[axis];
                }
                for (int i = 0; i < drifts.size(); i++) {
                    double drift = drifts.get(i).read(cursor, place);
                    entry[dimensions + i] = request.ignores(drift) ? Double.NaN : finite(drift);
                }
                if (Double.isNaN(sum)) {
                    boolean several = place == null && shape != null && !shape.isEmpty();
                    lacking.add(
                            "row",
                            several ? "with a line or several points" : "with a missing coordinate",
                            cursor.row(),
                            null);
                }
                entries.add(entry);
            }
        }
        lacking.phrases()
                .forEach(phrase -> warnings.add("Nothing is predicted for " + phrase + " in " + table.name() + "."));
        @Nullable Geometry[] shapes = new Geometry[areas.isEmpty() ? 0 : entries.size()];
        areas.forEach((index, area) -> shapes[index] = area);
        boolean sameColumns = table.geometryType() == null && locator.names().equals(coordinateNames);
        String code = TableFeatures.crs(features, null);
        CoordinateReferenceSystem own = code == null && sameColumns && table.crs() == null ? null : locator.crs(code);
        if (own != null && surveyCrs == null) {
            warnings.add("The points have no CRS, so the coordinates of " + table.name() + " are taken as they are."
                    + " To have them reprojected, name the points' CRS with --input-crs.");
        }
        Places places = new Places(
                own == null || surveyCrs == null ? surveyCrs : own,
                entries.take(0, dimensions),
                areas.isEmpty() ? null : shapes,
                entries.take(dimensions, drifts.size()));
        table.warnings().forEach(warnings::add);
        SurveyChecks.checkTargets(places, table.name());
        return places;
    }

    /** The geometries of features that outline a mask, with their CRS or null. Other features are left out. */
    public static Outlines outlines(SimpleFeatureCollection features, Warnings warnings) {
        Table table = Table.of(features);
        Locator locator = Locator.find(table, Locator.fits(table, XY) ? XY : List.of(), null, warnings);
        List<Geometry> shapes = new ArrayList<>();
        try (Table.Cursor cursor = table.open()) {
            while (locator != null && cursor.next()) {
                Geometry shape = locator.geometry(cursor);
                if (shape != null && shape.getDimension() == 2) {
                    shapes.add(shape);
                }
            }
        }
        Outlines outlines =
                new Outlines(shapes, locator == null ? null : locator.crs(TableFeatures.crs(features, null)));
        table.warnings().forEach(warnings::add);
        return outlines;
    }

    /** Polygons, and their CRS if they have one. */
    public record Outlines(List<Geometry> shapes, @Nullable CoordinateReferenceSystem crs) {}

    private static Locator locate(Table table, List<String> coords, List<String> names, Warnings warnings) {
        List<String> wanted = coords.isEmpty() && table.geometryType() == null ? names : coords;
        if (!wanted.isEmpty() && Locator.fits(table, wanted)) {
            Locator same = Locator.require(table, wanted, null, warnings);
            if (same.axes().size() == names.size()) {
                return same;
            }
        }
        Locator plane = names.size() < 2 ? null : Locator.find(table, List.of(), null, warnings);
        List<Source> more = new ArrayList<>();
        for (int axis = 2; plane != null && axis < names.size(); axis++) {
            int column = ColumnNames.of(table).find(names.get(axis));
            if (column >= 0) {
                more.add(Source.column(table, column));
            } else if (axis == 2 && plane.usesGeometry()) {
                more.add(Source.ordinate(2));
            }
        }
        if (plane == null || 2 + more.size() < names.size()) {
            throw new Refusal("Cannot find the coordinates of " + table.name() + ". Name its columns as the points'"
                    + " are named (" + String.join(", ", names) + "); they are: " + ColumnNames.of(table) + ".");
        }
        return plane.with(more);
    }

    private static @Nullable Coordinate place(@Nullable Geometry shape) {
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
