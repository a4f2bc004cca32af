package org.gtkriging.internal.points;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.gtkriging.internal.column.Heading;
import org.gtkriging.internal.column.Term;
import org.gtkriging.internal.column.Unit;
import org.gtkriging.internal.crs.AreaOfUse;
import org.gtkriging.internal.crs.Crs;
import org.gtkriging.internal.diagnostic.Message;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.diagnostic.Rows;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.internal.text.Numbers;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** Reports likely mistakes in the points: a wrong CRS, swapped axes, stray points and undeclared nodata values. */
public final class PlausibilityChecks {
    /** A round bound that leaves room for sums of squares, which overflow from about 1e154. */
    private static final double LARGEST_VALUE = 1e100;

    /** Points from which the 2 % quantiles are taken. Not critical: 40 of them lie beyond each. */
    private static final int SAMPLE = 2000;

    /** Fewer points do not show where the others are. */
    private static final int FEWEST_FOR_STRAYS = 5;

    private PlausibilityChecks() {}

    /** Checks the points from {@code source}; {@code crsGiven} says whether the user named their CRS, or none. */
    public static void check(InputPoints points, String source, boolean crsGiven, Warnings warnings) {
        checkSizes(points, source);
        MissingCodes.check(points, warnings);
        checkBearings(points, warnings);
        if (points.coordinates().length < 2) {
            return;
        }
        double[] x = points.coordinates()[0];
        double[] y = points.coordinates()[1];
        CoordinateReferenceSystem crs = points.crs();
        int wrong = firstBeyondDegrees(crs, x, y);
        if (wrong >= 0) {
            boolean swapped = firstBeyondDegrees(crs, y, x) < 0;
            Message advice = Message.of(swapped ? "phrase.longitude-first" : "phrase.name-true-crs");
            if (isPacked(x, 180) && isPacked(y, 90)) {
                advice = Message.of("phrase.name-packing", advice);
            }
            throw notDegrees(x[wrong], y[wrong], points.rows()[wrong], source, advice);
        }
        Envelope core = core(x, y);
        checkStrays(points, core, source, warnings);
        boolean fitsDegrees = new Envelope(-180, 360, -90, 90).contains(core);
        if (crs instanceof ProjectedCRS && fitsDegrees) {
            warnings.add("looks-like-degrees.projected", source, Crs.name(crs));
        } else if (crs != null) {
            AreaOfUse.check(crs, core.centre().x, core.centre().y, source, warnings);
        } else if (!crsGiven
                && fitsDegrees
                && core.getDiameter() > 0
                && core.distance(new Envelope(0, 0, 0, 0)) > 4 * core.getDiameter()) {
            warnings.add("looks-like-degrees.no-crs", source);
        }
    }

    private static void checkSizes(InputPoints points, String source) {
        for (int i = 0; i < points.size(); i++) {
            if (Math.abs(points.values()[i]) > LARGEST_VALUE) {
                Rows row = Rows.of(points.rows()[i]).in(source);
                String text = Numbers.exact(points.values()[i]);
                throw new Refusal(
                        "invalid-value.overflows", points.valueName(), text, row, source, MissingCodes.ignoring(text));
            }
            for (double[] axis : points.coordinates()) {
                if (Math.abs(axis[i]) > MissingCodes.HUGE) {
                    Rows row = Rows.of(points.rows()[i]).in(source);
                    throw new Refusal("invalid-value.coordinate-overflows", row, source, Numbers.exact(axis[i]));
                }
            }
        }
    }

    /** Directions that all lie within a half circle, without crossing north, can be averaged as numbers. */
    private static void checkBearings(InputPoints points, Warnings warnings) {
        Heading heading = Heading.of(points.valueName());
        Unit unit = Unit.known(heading.unit());
        boolean inDegrees = unit != null && unit.isAngle();
        if (!inDegrees && (unit != null || !heading.names(Term.BEARING))) {
            return;
        }
        DoubleSummaryStatistics all = Arrays.stream(points.values()).summaryStatistics();
        double span = all.getMax() - all.getMin();
        if (all.getMin() >= -180 && all.getMax() <= 360 && span > (heading.names(Term.BEARING) ? 180 : 300)) {
            warnings.add("values-circular", points.valueName());
        }
    }

    static void checkTargets(InputTargets targets, String source) {
        double[][] at = targets.coordinates();
        int wrong = at.length < 2 ? -1 : firstBeyondDegrees(targets.crs(), at[0], at[1]);
        if (wrong >= 0) {
            throw notDegrees(at[0][wrong], at[1][wrong], wrong + 1, source, Message.of("phrase.targets-take-crs"));
        }
    }

    /** Whether the numbers could be DDMM.mm, or else DDMMSS.ss. */
    private static boolean isPacked(double[] numbers, double degrees) {
        return Arrays.stream(numbers).map(Math::abs).allMatch(number -> number % 100 < 60 && number <= degrees * 1e4);
    }

    private static Refusal notDegrees(double x, double y, int row, String source, Message advice) {
        Rows at = Rows.of(row).in(source);
        return new Refusal("invalid-crs.not-degrees", source, at, Numbers.exact(x), Numbers.exact(y), advice);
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
        IntPredicate placed = i -> x[i] != 0 || y[i] != 0;
        int step = Math.max(1, (x.length - countAtOrigin(x, y)) / SAMPLE);
        int[] some = IntStream.iterate(0, i -> i < x.length, i -> i + step)
                .filter(placed)
                .toArray();
        if (some.length == 0) {
            return new Envelope(0, 0, 0, 0);
        }
        double[] xs = Arrays.stream(some).mapToDouble(i -> x[i]).sorted().toArray();
        double[] ys = Arrays.stream(some).mapToDouble(i -> y[i]).sorted().toArray();
        int cut = some.length < 10 ? 0 : 1 + some.length / 50;
        return new Envelope(xs[cut], xs[xs.length - 1 - cut], ys[cut], ys[ys.length - 1 - cut]);
    }

    /** The factors are not measured, but generous: only a point that would ruin the grid is reported. */
    private static void checkStrays(InputPoints points, Envelope core, String source, Warnings warnings) {
        double size = core.getDiameter();
        if (points.size() < FEWEST_FOR_STRAYS || size == 0) {
            return;
        }
        boolean originIsFar = core.distance(new Envelope(0, 0, 0, 0)) > 2 * size;
        Envelope near = core.copy();
        near.expandBy(20 * size);
        // A longitude may be a whole turn away and still be near.
        double turn = points.crs() instanceof GeographicCRS ? 360 : 0;
        SkipCounts strays = new SkipCounts();
        for (int i = 0; i < points.size(); i++) {
            double x = points.coordinates()[0][i];
            double y = points.coordinates()[1][i];
            if (x == 0 && y == 0 && originIsFar) {
                strays.add("stray-points.at-origin", points.rows()[i], null);
            } else if (!near.contains(x, y) && !near.contains(x + turn, y) && !near.contains(x - turn, y)) {
                strays.add("stray-points.far", points.rows()[i], null);
            }
        }
        strays.report(source, warnings);
    }

    /**
     * Whether points at (0, 0) are those of a receiver without a fix. On a local grid one point there may be the base
     * station, so it has to lie further out.
     */
    static boolean originMeansNoFix(InputPoints points) {
        if (points.coordinates().length < 2) {
            return false;
        }
        double[] x = points.coordinates()[0];
        double[] y = points.coordinates()[1];
        int count = countAtOrigin(x, y);
        if (count == 0 || x.length - count < FEWEST_FOR_STRAYS - 1) {
            return false;
        }
        Envelope core = core(x, y);
        double distance = core.distance(new Envelope(0, 0, 0, 0));
        if (points.crs() instanceof GeographicCRS && count > 1) {
            return distance > 1;
        }
        return distance > (points.crs() == null ? 20 : 2) * core.getDiameter();
    }

    private static int countAtOrigin(double[] x, double[] y) {
        int count = 0;
        for (int i = 0; i < x.length; i++) {
            count += x[i] == 0 && y[i] == 0 ? 1 : 0;
        }
        return count;
    }
}
