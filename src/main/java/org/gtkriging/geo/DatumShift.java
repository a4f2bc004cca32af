package org.gtkriging.geo;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.geotools.api.metadata.extent.Extent;
import org.geotools.api.metadata.extent.GeographicBoundingBox;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.api.referencing.datum.Ellipsoid;
import org.geotools.api.referencing.operation.ConcatenatedOperation;
import org.geotools.api.referencing.operation.CoordinateOperation;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.api.referencing.operation.NoninvertibleTransformException;
import org.geotools.api.referencing.operation.OperationNotFoundException;
import org.geotools.api.referencing.operation.TransformException;
import org.geotools.referencing.CRS;
import org.geotools.referencing.operation.AbstractCoordinateOperation;
import org.geotools.referencing.operation.transform.AffineTransform2D;
import org.geotools.referencing.operation.transform.ConcatenatedTransform;
import org.gtkriging.data.Numbers;
import org.gtkriging.data.Warnings;
import org.jspecify.annotations.Nullable;

/**
 * The step between the longitudes and latitudes of two datums, and how far it can be trusted.
 *
 * <p>GeoTools takes one published shift for a pair of datums, wherever the points are, and has no correction grids.
 * So that shift is judged, at the points, against the most accurate ones that EPSG publishes for that place.
 */
public final class DatumShift {
    /** In metres. EPSG rates the step from NAD83 to WGS 84, which nobody wants to hear about, at 4. */
    private static final double HARMLESS = 5;

    private static final double METRES_PER_DEGREE = 111_200;
    private static final GeographicCRS WGS_84 = (GeographicCRS) Crs.decode("EPSG:4326");

    /** The ways from standard CRSs to WGS 84. A server would otherwise search for them at every tile. */
    private static final Map<GeographicCRS, Set<CoordinateOperation>> PUBLISHED = new ConcurrentHashMap<>();

    /** A way to WGS 84, and its accuracy in metres. */
    private record Tie(MathTransform transform, double accuracy) {}

    private DatumShift() {}

    /** Warns if reprojection between two CRSs, either way, may be metres off at a place given in the first. */
    public static void warnIfCoarse(
            @Nullable CoordinateReferenceSystem from,
            @Nullable CoordinateReferenceSystem to,
            double x,
            double y,
            Warnings warnings) {
        if (from == null
                || to == null
                || !(Reprojection.base(Crs.horizontal(from)) instanceof GeographicCRS source)
                || !(Reprojection.base(Crs.horizontal(to)) instanceof GeographicCRS target)
                || CRS.equalsIgnoreMetadata(source.getDatum(), target.getDatum())) {
            return;
        }
        double[][] moved = Reprojection.between(from, source).apply(new double[][] {{x}, {y}});
        double[] place = {moved[0][0], moved[1][0]};
        double doubt = Double.isNaN(place[0]) ? 0 : doubt(source, target, place);
        if (!(doubt <= HARMLESS)) {
            String datums = "the datums " + name(source) + " and " + name(target);
            warnings.add((Double.isFinite(doubt)
                            ? "The shift between " + datums + " is coarse here: reprojected positions may be"
                                    + " off by about " + Numbers.exact(Numbers.round(doubt, 2)) + " m or more."
                            : "No shift between " + datums + " is known for this area: reprojected positions"
                                    + " may be off by up to hundreds of metres.")
                    + " If that matters, keep all files and the result in one CRS, and reproject in QGIS or GDAL with"
                    + " a local transformation or correction grid.");
        }
    }

    /** Where a datum has no known shift, its longitudes and latitudes count as those of WGS 84, as in GDAL. */
    static MathTransform between(CoordinateReferenceSystem from, CoordinateReferenceSystem to)
            throws FactoryException, NoninvertibleTransformException {
        try {
            return CRS.findMathTransform(from, to, false);
        } catch (OperationNotFoundException unknown) {
            if (!(from instanceof GeographicCRS source && to instanceof GeographicCRS target)) {
                throw unknown;
            }
            if (source.equals(WGS_84) || target.equals(WGS_84) || !(isGlobal(source) || isGlobal(target))) {
                return ConcatenatedTransform.create(
                        toDegrees(source), toDegrees(target).inverse());
            }
            return ConcatenatedTransform.create(between(source, WGS_84), between(WGS_84, target));
        }
    }

    /** In metres; not finite if nothing is published for the place. */
    private static double doubt(GeographicCRS source, GeographicCRS target, double[] place) {
        try {
            double[] degrees = apply(toDegrees(source), place);
            double[] landed = apply(between(source, target), place);
            double dispute = Math.max(dispute(source, place, degrees), dispute(target, landed, degrees));
            if (dispute > 10 * HARMLESS) {
                return dispute;
            }
            if (isAccurate(source, target, degrees)) {
                return 0;
            }
            Tie first = tie(source, place, degrees);
            Tie second = tie(target, landed, degrees);
            if (first == null || second == null) {
                return Double.NaN;
            }
            double gap = metres(apply(first.transform, place), apply(second.transform, landed));
            return Math.max(gap, Math.max(first.accuracy, second.accuracy));
        } catch (FactoryException | TransformException unknown) {
            return Double.NaN;
        }
    }

    /** How far the shifts that claim to be accurate at a place lie from the one in use: 190 m for Indian 1975. */
    private static double dispute(GeographicCRS crs, double[] place, double[] degrees)
            throws FactoryException, TransformException {
        double most = 0;
        for (CoordinateOperation rival : isGlobal(crs) ? Set.<CoordinateOperation>of() : operations(crs)) {
            if (covers(rival, degrees) && accuracy(rival) <= HARMLESS) {
                most = Math.max(
                        most, metres(apply(between(crs, WGS_84), place), apply(rival.getMathTransform(), place)));
            }
        }
        return most;
    }

    private static boolean isAccurate(GeographicCRS source, GeographicCRS target, double[] degrees)
            throws FactoryException {
        try {
            CoordinateOperation used = CRS.getCoordinateOperationFactory(false).createOperation(source, target);
            return covers(used, degrees) && accuracy(used) <= HARMLESS;
        } catch (OperationNotFoundException unknown) {
            return false;
        }
    }

    /** The best way from a place, given in the CRS and in degrees, to WGS 84. */
    private static @Nullable Tie tie(GeographicCRS crs, double[] place, double[] degrees)
            throws FactoryException, TransformException {
        MathTransform usual = between(crs, WGS_84);
        if (isGlobal(crs) && metres(degrees, apply(usual, apply(toDegrees(crs).inverse(), degrees))) <= HARMLESS) {
            return new Tie(usual, 0);
        }
        Set<CoordinateOperation> known = operations(crs);
        if (Crs.epsgCode(crs.getDatum()) == null) {
            // A file's own shift is the one that its author wants.
            return known.isEmpty() ? null : new Tie(usual, 0);
        }
        double[] landed = apply(usual, place);
        Tie best = null;
        double least = Double.POSITIVE_INFINITY;
        for (CoordinateOperation operation : known.stream()
                .filter(one -> covers(one, degrees) || one.getDomainOfValidity() == null)
                .sorted(Comparator.comparingDouble(DatumShift::accuracy))
                .toList()) {
            double doubt = Math.max(accuracy(operation), metres(landed, apply(operation.getMathTransform(), place)));
            if (doubt < least && (best == null || accuracy(operation) <= Math.max(HARMLESS, best.accuracy))) {
                least = doubt;
                best = new Tie(operation.getMathTransform(), accuracy(operation));
            }
        }
        return best;
    }

    private static Set<CoordinateOperation> operations(GeographicCRS crs) throws FactoryException {
        Set<CoordinateOperation> known = PUBLISHED.get(crs);
        if (known == null) {
            try {
                known = CRS.getCoordinateOperationFactory(false).findOperations(crs, WGS_84);
            } catch (OperationNotFoundException unknown) {
                known = Set.of();
            }
            if (Crs.epsgCode(crs) != null) {
                PUBLISHED.put(crs, known);
            }
        }
        return known;
    }

    /** Datums from satellites use GRS 80 or WGS 84, and by custom a sphere takes their latitudes as they are. */
    private static boolean isGlobal(GeographicCRS crs) {
        Ellipsoid shape = crs.getDatum().getEllipsoid();
        return shape.isSphere()
                || (Math.abs(shape.getSemiMajorAxis() - 6_378_137) < 0.1
                        && Math.abs(shape.getInverseFlattening() - 298.257) < 0.001);
    }

    private static List<? extends CoordinateOperation> steps(CoordinateOperation operation) {
        return operation instanceof ConcatenatedOperation chain ? chain.getOperations() : List.of(operation);
    }

    private static double accuracy(CoordinateOperation operation) {
        return steps(operation).stream()
                .mapToDouble(AbstractCoordinateOperation::getAccuracy)
                .sum();
    }

    /** Whether the operation is published, and each of its steps is meant for the place. */
    private static boolean covers(CoordinateOperation operation, double[] degrees) {
        return operation.getDomainOfValidity() != null
                && steps(operation).stream().allMatch(step -> covers(step.getDomainOfValidity(), degrees));
    }

    private static boolean covers(@Nullable Extent area, double[] degrees) {
        return area == null
                || area.getGeographicElements().stream()
                        .anyMatch(part -> part instanceof GeographicBoundingBox box && covers(box, degrees));
    }

    private static boolean covers(GeographicBoundingBox box, double[] degrees) {
        double width = box.getEastBoundLongitude() - box.getWestBoundLongitude();
        return degrees[1] >= box.getSouthBoundLatitude()
                && degrees[1] <= box.getNorthBoundLatitude()
                && Units.wrap(degrees[0] - box.getWestBoundLongitude(), 180, 360) <= (width < 0 ? width + 360 : width);
    }

    /** To degrees east of Greenwich and north of the equator. */
    private static MathTransform toDegrees(GeographicCRS crs) {
        double east = Math.toDegrees(Units.fromGreenwich(crs));
        double unit = 360 / Units.turn(crs);
        return Crs.isNorthFirst(crs)
                ? new AffineTransform2D(0, unit, unit, 0, east, 0)
                : new AffineTransform2D(unit, 0, 0, unit, east, 0);
    }

    private static double[] apply(MathTransform transform, double[] place) throws TransformException {
        double[] moved = new double[2];
        transform.transform(place, 0, moved, 0, 1);
        return moved;
    }

    /** Between two close places, in degrees. */
    private static double metres(double[] a, double[] b) {
        double east = Math.IEEEremainder(a[0] - b[0], 360) * Math.cos(Math.toRadians(a[1]));
        return METRES_PER_DEGREE * Math.hypot(east, a[1] - b[1]);
    }

    private static String name(GeographicCRS crs) {
        return ColumnNames.excerpt(
                (Crs.epsgCode(crs) == null ? crs.getDatum() : crs).getName().getCode());
    }
}
