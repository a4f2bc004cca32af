package org.gtkriging.internal.band;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import org.gtkriging.internal.concurrent.Workers;
import org.gtkriging.internal.line.Polylines;
import org.gtkriging.internal.line.SegmentIndex;
import org.gtkriging.internal.line.Stations;
import org.locationtech.jts.geom.Envelope;

/**
 * Places half way between contours, on ridges and in valleys too, with their bands. Kriging takes each as a rough
 * measurement of the middle of its band. On an even slope that changes nothing, and elsewhere it lifts what would sag
 * to a terrace.
 *
 * @param trusts in each band, above 0 and at most 1
 */
public record Midways(double[] x, double[] y, double[] lowers, double[] uppers, double[] trusts) {
    /** Going out from a line, the middle is passed once another is nearer than this share of the way. Less would follow every wiggle. */
    private static final double PASSED = 0.75;

    private static final int HALVINGS = 4;

    /** Those with less trust would weigh next to nothing. */
    private static final double LEAST_TRUST = 0.2;

    /** Each has a square of its own, whose side is at least so many times its distance from the lines. */
    private static final double SPACING = 1.4;

    private record Square(int scale, long column, long row) {}

    /** About as far apart as they are from the lines. */
    public static Midways of(Bands bands, Workers workers) {
        ContourSheet sheet = bands.sheet();
        int[] members = sheet.members();
        double[][] found = new double[members.length][];
        workers.forEach(members.length, i -> found[i] = beside(members[i], bands));
        Set<Square> taken = new HashSet<>();
        Bands.Search search = bands.search();
        List<double[]> kept = new ArrayList<>();
        double unit = sheet.stations().usualGap() * SPACING;
        Envelope bounds = sheet.index().lines().bounds();
        for (double[] places : found) {
            for (int i = 0; i < places.length; i += 3) {
                int scale =
                        Math.getExponent(2 * places[i + 2] / sheet.stations().usualGap());
                double side = Math.scalb(unit, scale);
                Square square = new Square(
                        scale,
                        Math.round((places[i] - bounds.getMinX()) / side),
                        Math.round((places[i + 1] - bounds.getMinY()) / side));
                double trust = taken.add(square) ? search.at(places[i], places[i + 1]) : 0;
                if (trust >= LEAST_TRUST) {
                    kept.add(new double[] {places[i], places[i + 1], search.lower(), search.upper(), trust});
                }
            }
        }
        IntFunction<double[]> column =
                i -> kept.stream().mapToDouble(place -> place[i]).toArray();
        return new Midways(column.apply(0), column.apply(1), column.apply(2), column.apply(3), column.apply(4));
    }

    /** For the stations of a line, on its left and right in turn: x, y and the distance to the line. */
    private static double[] beside(int line, Bands bands) {
        Stations stations = bands.sheet().stations();
        Polylines lines = stations.lines();
        SegmentIndex.Search nearest = bands.sheet().index().search();
        Bands.Search frame = bands.search();
        DoubleStream.Builder places = DoubleStream.builder();
        stations.of(line).forEach(station -> {
            int segment = lines.segmentAt(line, stations.chainage(station));
            double share = lines.shareAt(segment, stations.chainage(station));
            double x = lines.x(segment, share);
            double y = lines.y(segment, share);
            double[] left = lines.left(segment, share);
            double unit = (station % 2 == 0 ? 1 : -1) / Math.hypot(left[0], left[1]);
            DoublePredicate isBefore = way -> frame.isOnSheet(x + way * unit * left[0], y + way * unit * left[1])
                    && nearest.nearest(x + way * unit * left[0], y + way * unit * left[1]) > PASSED * way;
            double before = stations.step(station) / 2;
            if (Double.isFinite(unit) && isBefore.test(before)) {
                while (isBefore.test(2 * before)) {
                    before *= 2;
                }
                double stride = before / 2;
                for (int i = 0; i < HALVINGS; i++, stride /= 2) {
                    before += isBefore.test(before + stride) ? stride : 0;
                }
                double way = (before + stride) * (1 + PASSED) / 2;
                places.add(x + way * unit * left[0])
                        .add(y + way * unit * left[1])
                        .add(way);
            }
        });
        return places.build().toArray();
    }

    public int size() {
        return x.length;
    }
}
