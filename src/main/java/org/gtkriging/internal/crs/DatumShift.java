package org.gtkriging.internal.crs;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.geotools.api.metadata.extent.Extent;
import org.geotools.api.metadata.extent.GeographicBoundingBox;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.api.referencing.datum.Ellipsoid;
import org.geotools.api.referencing.datum.GeodeticDatum;
import org.geotools.api.referencing.operation.ConcatenatedOperation;
import org.geotools.api.referencing.operation.CoordinateOperation;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.api.referencing.operation.NoninvertibleTransformException;
import org.geotools.api.referencing.operation.OperationNotFoundException;
import org.geotools.api.referencing.operation.TransformException;
import org.geotools.metadata.iso.extent.ExtentImpl;
import org.geotools.referencing.CRS;
import org.geotools.referencing.operation.AbstractCoordinateOperation;
import org.geotools.referencing.operation.transform.AffineTransform2D;
import org.geotools.referencing.operation.transform.ConcatenatedTransform;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.internal.text.Excerpt;
import org.gtkriging.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * The transformation between two geodetic datums, and an estimate of its error.
 *
 * <p>GeoTools takes one published shift for a pair of datums, wherever the points are, and has no correction grids. So
 * that shift is compared, at the points, with the most accurate ones that EPSG publishes for that area.
 */
public final class DatumShift {
    /** In metres: just above the 4 at which EPSG rates NAD83 to WGS 84, which should pass without a warning. */
    private static final double HARMLESS = 5;

    private static final Pattern SATELLITE_OR_UNNAMED = Pattern.compile(
            "(?i)^(D_)?$|unknown|unnamed|not.specified|WGS|World.Geodetic|GRS|[EI]TR[SF]|Terrestrial|Geocentric|GDA|SIRGAS"
                    + "|(NAD|North.American).*83");

    private static final double METRES_PER_DEGREE = 111_200;
    private static final GeographicCRS WGS_84 = (GeographicCRS) Crs.decode("EPSG:4326");

    /** The ways from standard CRSs to WGS 84. A server would otherwise search for them at every tile. */
    private static final Map<GeographicCRS, Set<CoordinateOperation>> PUBLISHED = new ConcurrentHashMap<>();

    /** A way to WGS 84, and its accuracy in metres. */
    private record Route(MathTransform transform, double accuracy) {}

    private DatumShift() {}

    /** Warns if reprojection between two CRSs, either way, may be metres off at a location given in the first. */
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
                || shareDatum(source, target)) {
            return;
        }
        double[][] moved = Reprojection.between(from, source).apply(new double[][] {{x}, {y}});
        double[] location = {moved[0][0], moved[1][0]};
        double error = Double.isNaN(location[0]) ? 0 : error(source, target, location);
        if (!Double.isFinite(error)) {
            warnings.add("datum-shift-unknown", name(source), name(target));
        } else if (error > HARMLESS) {
            warnings.add("datum-shift-coarse", name(source), name(target), Numbers.round(error, 2));
        }
    }

    private static boolean shareDatum(GeographicCRS a, GeographicCRS b) {
        return CRS.equalsIgnoreMetadata(a.getDatum(), b.getDatum()) && !OwnShift.differ(a, b);
    }

    /** Where a datum has no known shift, its longitudes and latitudes count as those of WGS 84, as in GDAL. */
    static MathTransform between(CoordinateReferenceSystem from, CoordinateReferenceSystem to)
            throws FactoryException, NoninvertibleTransformException {
        if (from instanceof GeographicCRS source
                && to instanceof GeographicCRS target
                && hasOwnShift(source, target)
                && !shareDatum(source, target)) {
            return ConcatenatedTransform.create(
                    between(OwnShift.applied(source), WGS_84), between(WGS_84, OwnShift.applied(target)));
        }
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

    private static boolean hasOwnShift(GeographicCRS source, GeographicCRS target) {
        return !OwnShift.of(source).isEmpty() || !OwnShift.of(target).isEmpty();
    }

    /** In metres; not finite if nothing is published for the location. */
    private static double error(GeographicCRS source, GeographicCRS target, double[] location) {
        try {
            double[] degrees = apply(toDegrees(source), location);
            double[] landed = apply(between(source, target), location);
            double disagreement =
                    Math.max(disagreement(source, location, degrees), disagreement(target, landed, degrees));
            if (disagreement > 10 * HARMLESS) {
                return disagreement;
            }
            if (!hasOwnShift(source, target) && isAccurate(source, target, degrees)) {
                return Math.max(regional(source, location, degrees), regional(target, landed, degrees));
            }
            Route first = route(source, location, degrees);
            Route second = route(target, landed, degrees);
            if (first == null || second == null) {
                return Double.NaN;
            }
            double gap = metres(apply(first.transform, location), apply(second.transform, landed));
            return Math.max(gap, Math.max(first.accuracy, second.accuracy));
        } catch (FactoryException | TransformException unknown) {
            return Double.NaN;
        }
    }

    /** How far the shifts that claim to be accurate at a location lie from the one in use: 190 m for Indian 1975. */
    private static double disagreement(GeographicCRS crs, double[] location, double[] degrees)
            throws FactoryException, TransformException {
        double most = 0;
        for (CoordinateOperation rival : isGlobal(crs) ? Set.<CoordinateOperation>of() : operations(crs)) {
            if (covers(rival, degrees) && accuracy(rival) <= HARMLESS) {
                most = Math.max(
                        most, metres(apply(between(crs, WGS_84), location), apply(rival.getMathTransform(), location)));
            }
        }
        return most;
    }

    /** How far the one in use lies from the shift that PROJ takes: the most accurate, for the smallest area. */
    private static double regional(GeographicCRS crs, double[] location, double[] degrees)
            throws FactoryException, TransformException {
        List<CoordinateOperation> accurate = (isGlobal(crs) ? Set.<CoordinateOperation>of() : operations(crs))
                .stream()
                        .filter(one -> covers(one, degrees) && accuracy(one) <= HARMLESS)
                        .sorted(Comparator.comparingDouble(DatumShift::accuracy).thenComparingDouble(DatumShift::area))
                        .toList();
        double least = accurate.isEmpty() ? 0 : Double.POSITIVE_INFINITY;
        for (CoordinateOperation rival : accurate) {
            // Of several for about one area, some have replaced others, and the nearest counts.
            if (accuracy(rival) == accuracy(accurate.get(0)) && area(rival) <= 2 * area(accurate.get(0))) {
                least = Math.min(
                        least,
                        metres(apply(between(crs, WGS_84), location), apply(rival.getMathTransform(), location)));
            }
        }
        return least;
    }

    /** In square degrees. */
    private static double area(CoordinateOperation operation) {
        GeographicBoundingBox box = ExtentImpl.getGeographicBoundingBox(operation.getDomainOfValidity());
        return box == null
                ? Double.POSITIVE_INFINITY
                : AreaOfUse.width(box) * (box.getNorthBoundLatitude() - box.getSouthBoundLatitude());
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

    /** The best way from a location, given in the CRS and in degrees, to WGS 84. */
    private static @Nullable Route route(GeographicCRS crs, double[] location, double[] degrees)
            throws FactoryException, TransformException {
        MathTransform usual = between(crs, WGS_84);
        if (isGlobal(crs)
                && !isStrange(crs)
                && metres(degrees, apply(usual, apply(toDegrees(crs).inverse(), degrees))) <= HARMLESS) {
            return new Route(usual, 0);
        }
        Set<CoordinateOperation> known = operations(crs);
        if (!OwnShift.of(crs).isEmpty()) {
            // A file's own shift is the one that its author wants, unless an accurate one says otherwise.
            return new Route(usual, regional(crs, location, degrees));
        }
        if (Crs.epsgCode(crs.getDatum()) == null) {
            return known.isEmpty() ? null : new Route(usual, 0);
        }
        double[] landed = apply(usual, location);
        Route best = null;
        double least = Double.POSITIVE_INFINITY;
        for (CoordinateOperation operation : known.stream()
                .filter(one -> covers(one, degrees) || one.getDomainOfValidity() == null)
                .sorted(Comparator.comparingDouble(DatumShift::accuracy))
                .toList()) {
            double error = Math.max(accuracy(operation), metres(landed, apply(operation.getMathTransform(), location)));
            if (error < least && (best == null || accuracy(operation) <= Math.max(HARMLESS, best.accuracy))) {
                least = error;
                best = new Route(operation.getMathTransform(), accuracy(operation));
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

    /** Whether a datum has a name of its own, which no table knows: a site's datum may borrow the ellipsoid only. */
    private static boolean isStrange(GeographicCRS crs) {
        GeodeticDatum datum = crs.getDatum();
        return Crs.epsgCode(datum) == null
                && !datum.getEllipsoid().isSphere()
                && !SATELLITE_OR_UNNAMED.matcher(datum.getName().getCode()).find();
    }

    private static List<? extends CoordinateOperation> steps(CoordinateOperation operation) {
        return operation instanceof ConcatenatedOperation chain ? chain.getOperations() : List.of(operation);
    }

    private static double accuracy(CoordinateOperation operation) {
        return steps(operation).stream()
                .mapToDouble(AbstractCoordinateOperation::getAccuracy)
                .sum();
    }

    /** Whether the operation is published, and each of its steps is meant for the location. */
    private static boolean covers(CoordinateOperation operation, double[] degrees) {
        return operation.getDomainOfValidity() != null
                && steps(operation).stream().allMatch(step -> covers(step.getDomainOfValidity(), degrees));
    }

    private static boolean covers(@Nullable Extent area, double[] degrees) {
        return area == null
                || area.getGeographicElements().stream()
                        .anyMatch(part -> part instanceof GeographicBoundingBox box
                                && AreaOfUse.degreesOutside(box, degrees) == 0);
    }

    /** To degrees east of Greenwich and north of the equator. */
    private static MathTransform toDegrees(GeographicCRS crs) {
        double east = Math.toDegrees(CrsUnits.fromGreenwich(crs));
        double unit = 360 / CrsUnits.turn(crs);
        return Crs.isNorthFirst(crs)
                ? new AffineTransform2D(0, unit, unit, 0, east, 0)
                : new AffineTransform2D(unit, 0, 0, unit, east, 0);
    }

    private static double[] apply(MathTransform transform, double[] location) throws TransformException {
        double[] moved = new double[2];
        transform.transform(location, 0, moved, 0, 1);
        return moved;
    }

    /** Between two close locations, in degrees. */
    private static double metres(double[] a, double[] b) {
        double east = Math.IEEEremainder(a[0] - b[0], 360) * Math.cos(Math.toRadians(a[1]));
        return METRES_PER_DEGREE * Math.hypot(east, a[1] - b[1]);
    }

    private static String name(GeographicCRS crs) {
        return Excerpt.of(
                (Crs.epsgCode(crs) == null ? crs.getDatum() : crs).getName().getCode());
    }
}
