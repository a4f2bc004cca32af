package org.gtkriging.geo;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.geotools.api.metadata.extent.GeographicBoundingBox;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.geotools.api.referencing.operation.TransformException;
import org.geotools.referencing.CRS;
import org.gtkriging.data.Numbers;
import org.gtkriging.data.Refusal;
import org.gtkriging.data.Warnings;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** Notices coordinates and values that are probably not what they claim. It changes none of them. */
public final class SurveyChecks {
    private static final double[] MARKERS = {
        -99, -99.9, -99.99, -999, -999.25, -999.9, -999.99, -9999, -9999.9, -9999.99, -99999, -999999, -9999999, -32767,
        -32768, 999, 999.9, 9999, 9999.9, 99999, 999999, 9999999, 32767, 65535
    };
    /** Beyond this a value is the largest float or a fill value like it. */
    private static final double HUGE = 9e29;
    /** How many degrees a survey may lie outside its CRS's area of use: zones are often stretched over a country. */
    private static final double AREA_MARGIN = 10;

    /** Sums of squares of values beyond this overflow. */
    private static final double LARGEST_VALUE = 1e100;

    private static final int SAMPLE = 2000;

    private SurveyChecks() {}

    /** Checks a survey from {@code source}; {@code crsGiven} says whether the user named its CRS, or none. */
    public static void check(Survey survey, String source, boolean crsGiven, Warnings warnings) {
        checkSizes(survey, source);
        checkValues(survey, warnings);
        if (survey.coordinates().length < 2) {
            return;
        }
        double[] x = survey.coordinates()[0];
        double[] y = survey.coordinates()[1];
        CoordinateReferenceSystem crs = survey.crs();
        int wrong = firstBeyondDegrees(crs, x, y);
        if (wrong >= 0) {
            throw new Refusal(notDegrees(x[wrong], y[wrong], survey.rows()[wrong], source)
                    + (firstBeyondDegrees(crs, y, x) < 0
                            ? " The axes look swapped: name the longitude first in --coords (@y,@x for a geometry)."
                            : " Name the true CRS with --input-crs, use --input-crs none for plain numbers, or leave"
                                    + " wrong rows out with --where."));
        }
        Envelope core = core(x, y);
        checkStrays(survey, core, source, warnings);
        boolean fitsDegrees = new Envelope(-180, 360, -90, 90).contains(core);
        if (crs instanceof ProjectedCRS && fitsDegrees) {
            warnings.add("The coordinates of " + source + " look like degrees, but " + Crs.name(crs) + " is a projected"
                    + " CRS. If they are longitude and latitude, use --input-crs EPSG:4326.");
        } else if (crs != null) {
            checkArea(crs, core.centre().x, core.centre().y, source, warnings);
        } else if (!crsGiven
                && fitsDegrees
                && core.getDiameter() > 0
                && core.distance(new Envelope(0, 0, 0, 0)) > 4 * core.getDiameter()) {
            warnings.add("The coordinates of " + source + " are taken as plain numbers, but look like degrees. If they"
                    + " are longitude and latitude, use --input-crs EPSG:4326; if not, --input-crs none.");
        }
    }

    private static void checkSizes(Survey survey, String source) {
        for (int i = 0; i < survey.size(); i++) {
            double value = survey.values()[i];
            if (Math.abs(value) > LARGEST_VALUE) {
                throw new Refusal(survey.valueName() + " is " + Numbers.exact(value) + " in row " + survey.rows()[i]
                        + " of " + source + ", too large to compute with. If that means \"not measured\", use"
                        + " --ignore-value " + Numbers.exact(value) + "; otherwise use a larger unit.");
            }
            for (double[] axis : survey.coordinates()) {
                if (Math.abs(axis[i]) > HUGE) {
                    throw new Refusal("Row " + survey.rows()[i] + " of " + source + " has the coordinate "
                            + Numbers.exact(axis[i])
                            + ", which is no place. Correct it, or leave it out with --where.");
                }
            }
        }
    }

    static void checkTargets(Places places, String source) {
        double[][] at = places.coordinates();
        int wrong = at.length < 2 ? -1 : firstBeyondDegrees(places.crs(), at[0], at[1]);
        if (wrong >= 0) {
            throw new Refusal(notDegrees(at[0][wrong], at[1][wrong], wrong + 1, source) + " Targets without a CRS have"
                    + " that of the points: give them in it, longitude first, or in a file that declares its CRS.");
        }
    }

    private static String notDegrees(double x, double y, int row, String source) {
        return "The coordinates of " + source + " should be degrees of longitude and latitude, but row " + row
                + " is at (" + Numbers.exact(x) + ", " + Numbers.exact(y) + ").";
    }

    private static int firstBeyondDegrees(@Nullable CoordinateReferenceSystem crs, double[] x, double[] y) {
        if (crs instanceof GeographicCRS) {
            // Some French systems count in grads.
            double pole = Math.max(
                            90,
                            Math.min(100, crs.getCoordinateSystem().getAxis(1).getMaximumValue()))
                    + 1e-9;
            for (int i = 0; i < x.length; i++) {
                if (Math.abs(y[i]) > pole || Math.abs(x[i]) > 4 * pole) {
                    return i;
                }
            }
        }
        return -1;
    }

    /** The box around the points, without those at (0, 0) and the outermost 2 % on each side. */
    private static Envelope core(double[] x, double[] y) {
        int step = Math.max(1, x.length / SAMPLE);
        int[] some = IntStream.range(0, x.length / step)
                .map(i -> i * step)
                .filter(i -> x[i] != 0 || y[i] != 0)
                .toArray();
        if (some.length == 0) {
            return new Envelope(0, 0, 0, 0);
        }
        double[] xs = Arrays.stream(some).mapToDouble(i -> x[i]).sorted().toArray();
        double[] ys = Arrays.stream(some).mapToDouble(i -> y[i]).sorted().toArray();
        int cut = some.length < 10 ? 0 : 1 + some.length / 50;
        return new Envelope(xs[cut], xs[xs.length - 1 - cut], ys[cut], ys[ys.length - 1 - cut]);
    }

    private static void checkStrays(Survey survey, Envelope core, String source, Warnings warnings) {
        double size = core.getDiameter();
        if (survey.size() < 5 || size == 0) {
            return;
        }
        boolean originIsFar = core.distance(new Envelope(0, 0, 0, 0)) > 2 * size;
        Envelope near = core.copy();
        near.expandBy(20 * size);
        // A longitude may be a whole turn away and still be near.
        double turn = survey.crs() instanceof GeographicCRS ? 360 : 0;
        Tally strays = new Tally();
        for (int i = 0; i < survey.size(); i++) {
            double x = survey.coordinates()[0][i];
            double y = survey.coordinates()[1][i];
            if (x == 0 && y == 0 && originIsFar) {
                strays.add("point", "at (0, 0), far from the others", survey.rows()[i], null);
            } else if (!near.contains(x, y) && !near.contains(x + turn, y) && !near.contains(x - turn, y)) {
                strays.add("point", "very far from the others", survey.rows()[i], null);
            }
        }
        strays.phrases()
                .forEach(phrase -> warnings.add("Found " + phrase + " in " + source + ". A stray point stretches"
                        + " the grid and the variogram: correct it, or leave it out with --where."));
    }

    private static void checkArea(CoordinateReferenceSystem crs, double x, double y, String source, Warnings warnings) {
        GeographicBoundingBox area = CRS.getGeographicBoundingBox(crs);
        double outside = area == null ? 0 : degreesOutside(crs, area, x, y);
        if (area == null || outside < 1) {
            return;
        }
        String lie = "The points of " + source + " lie outside the area that " + Crs.name(crs) + " is meant for";
        if (degreesOutside(crs, area, y, x) == 0) {
            warnings.add(lie + ", and would lie inside it with their axes swapped. Name the easting first in --coords"
                    + " (@y,@x for a geometry).");
        } else if (degreesOutside(crs, area, -x, -y) == 0 || degreesOutside(crs, area, -y, -x) == 0) {
            warnings.add(lie + ", and would lie inside it with their signs changed and perhaps their axes swapped. For"
                    + " positive S-JTSK coordinates use --input-crs EPSG:5513 and name the larger first in --coords.");
        } else if (outside > AREA_MARGIN) {
            warnings.add(lie + ". If the CRS is wrong, name the right one with --input-crs.");
        }
    }

    private static double degreesOutside(
            CoordinateReferenceSystem crs, GeographicBoundingBox area, double x, double y) {
        double[] place = {x, y};
        if (crs instanceof ProjectedCRS projected) {
            try {
                projected.getConversionFromBase().getMathTransform().inverse().transform(place, 0, place, 0, 1);
            } catch (TransformException | IllegalArgumentException | ArithmeticException | AssertionError beyond) {
                return Double.POSITIVE_INFINITY;
            }
            if (CRS.getAxisOrder(projected.getBaseCRS()) == CRS.AxisOrder.NORTH_EAST) {
                place = new double[] {place[1], place[0]};
            }
        }
        if (!(crs instanceof ProjectedCRS || crs instanceof GeographicCRS)) {
            return 0;
        }
        GeographicCRS base = crs instanceof ProjectedCRS projected ? projected.getBaseCRS() : (GeographicCRS) crs;
        // Areas are given in degrees from Greenwich, so systems with another meridian are not judged.
        if (base.getDatum().getPrimeMeridian().getGreenwichLongitude() != 0) {
            return 0;
        }
        double width = area.getEastBoundLongitude() - area.getWestBoundLongitude();
        width += width < 0 ? 360 : 0;
        double east =
                Math.abs(Math.IEEEremainder(place[0] - area.getWestBoundLongitude() - width / 2, 360)) - width / 2;
        double north = Math.max(area.getSouthBoundLatitude() - place[1], place[1] - area.getNorthBoundLatitude());
        return Double.isNaN(east + north) ? Double.POSITIVE_INFINITY : Math.max(0, Math.max(east, north));
    }

    private static void checkValues(Survey survey, Warnings warnings) {
        DoubleSummaryStatistics all = Arrays.stream(survey.values()).summaryStatistics();
        for (double extreme : new double[] {all.getMin(), all.getMax()}) {
            if (Math.abs(extreme) < HUGE
                    && Arrays.stream(MARKERS).noneMatch(marker -> (float) marker == (float) extreme)) {
                continue;
            }
            DoubleSummaryStatistics rest = Arrays.stream(survey.values())
                    .filter(value -> value != extreme)
                    .summaryStatistics();
            double gap = Math.max(rest.getMin() - extreme, extreme - rest.getMax());
            if (rest.getCount() > 0 && gap > (rest.getMax() - rest.getMin()) / (extreme < 0 ? 5 : 1)) {
                warnings.add(survey.valueName() + " is " + Numbers.exact(extreme) + " at "
                        + Numbers.count(all.getCount() - rest.getCount(), "point") + ", far from its other values. If"
                        + " that means \"not measured\", use --ignore-value " + Numbers.exact(extreme) + ".");
            }
        }
    }
}
