package org.gtkriging.internal.crs;

import org.geotools.api.metadata.extent.GeographicBoundingBox;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.geotools.api.referencing.operation.TransformException;
import org.geotools.referencing.CRS;
import org.gtkriging.internal.diagnostic.Message;
import org.gtkriging.internal.diagnostic.SettingName;
import org.gtkriging.internal.diagnostic.Warnings;

/** Compares coordinates with the area for which EPSG says that their CRS is meant. */
public final class AreaOfUse {
    /** Degrees outside that pass without a warning: a round allowance for one zone stretched over a whole country. */
    private static final double MARGIN = 10;

    private AreaOfUse() {}

    /** Warns if the centre of a file's points is outside, and says which change of axes would bring it inside. */
    public static void check(CoordinateReferenceSystem crs, double x, double y, String file, Warnings warnings) {
        double outside = degreesOutside(crs, x, y);
        if (outside < 1) {
            return;
        }
        if (degreesOutside(crs, y, x) == 0) {
            warnings.add("outside-crs-area.swapped", file, Crs.name(crs));
        } else if (degreesOutside(crs, -x, -y) == 0 || degreesOutside(crs, -y, -x) == 0) {
            Message swap = degreesOutside(crs, -x, -y) == 0 ? Message.NONE : Message.of("phrase.and-axes-swapped");
            warnings.add("outside-crs-area.signs", file, Crs.name(crs), swap, adviceOnSigns(crs, x, y));
        } else if (outside > MARGIN) {
            warnings.add("outside-crs-area", file, Crs.name(crs));
        }
    }

    /** Whether the place is at most so many degrees outside; true also if that cannot be judged. */
    public static boolean isNear(CoordinateReferenceSystem crs, double x, double y, double degrees) {
        return degreesOutside(crs, x, y) <= degrees;
    }

    /** EPSG's grid "NAME East North" is its grid NAME, which counts south and west, with the axes turned. */
    private static Message adviceOnSigns(CoordinateReferenceSystem crs, double x, double y) {
        // The table of names has them as ESRI spells them.
        String name = crs.getName().getCode().replaceAll("[ /()]+", "_");
        var original = name.endsWith("_East_North") ? PrjReader.byName(name.replace("_East_North", "")) : null;
        if (original == null || Math.min(degreesOutside(original, x, y), degreesOutside(original, y, x)) > 0) {
            return Message.of("phrase.correct-signs");
        }
        SettingName setting = new SettingName("inputCrs", "EPSG:" + Crs.epsgCode(original));
        return Message.of(degreesOutside(original, x, y) == 0 ? "phrase.fits-crs" : "phrase.fits-crs-swapped", setting);
    }

    /** 0 also if that cannot be judged: areas are in degrees from Greenwich, and some CRSs have another meridian. */
    private static double degreesOutside(CoordinateReferenceSystem crs, double x, double y) {
        GeographicBoundingBox area = CRS.getGeographicBoundingBox(crs);
        if (area == null || !(Reprojection.base(crs) instanceof GeographicCRS base)) {
            return 0;
        }
        double[] degrees = {x, y};
        if (crs instanceof ProjectedCRS projected) {
            try {
                projected.getConversionFromBase().getMathTransform().inverse().transform(degrees, 0, degrees, 0, 1);
            } catch (TransformException | IllegalArgumentException | ArithmeticException | AssertionError beyond) {
                return Double.POSITIVE_INFINITY;
            }
            degrees = Crs.isNorthFirst(base) ? new double[] {degrees[1], degrees[0]} : degrees;
        }
        return CrsUnits.fromGreenwich(base) == 0 ? degreesOutside(area, degrees) : 0;
    }

    /** How far a longitude and latitude lie outside a box, which may cross the antimeridian; 0 inside it. */
    static double degreesOutside(GeographicBoundingBox box, double[] degrees) {
        double width = width(box);
        double east =
                Math.abs(Math.IEEEremainder(degrees[0] - box.getWestBoundLongitude() - width / 2, 360)) - width / 2;
        double north = Math.max(box.getSouthBoundLatitude() - degrees[1], degrees[1] - box.getNorthBoundLatitude());
        return Double.isNaN(east + north) ? Double.POSITIVE_INFINITY : Math.max(0, Math.max(east, north));
    }

    static double width(GeographicBoundingBox box) {
        double width = box.getEastBoundLongitude() - box.getWestBoundLongitude();
        return width < 0 ? width + 360 : width;
    }
}
