package org.gtkriging.internal.distribution;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A continuous function that is straight between its knots, and carries its first and last piece on beyond them. */
final class Polyline {
    /** The chance of a standard normal value beyond this is below 1e-15. */
    static final double REACH = 8;

    private final double[] x;
    private final double[] y;

    /** Two knots or more, with x strictly ascending. */
    Polyline(double[] x, double[] y) {
        this.x = x;
        this.y = y;
    }

    /** Exact at the knots. */
    double at(double place) {
        int piece = piece(place);
        return place == x[piece + 1] ? y[piece + 1] : along(piece, place);
    }

    private int piece(double place) {
        return Math.max(0, Math.min(x.length - 2, Ranks.countBelow(x, place) - 1));
    }

    private double along(int piece, double place) {
        return y[piece] + (place - x[piece]) / (x[piece + 1] - x[piece]) * (y[piece + 1] - y[piece]);
    }

    /** The moments of the function of a normal variable, in closed form on each piece. */
    Moments moments(double centre, double deviation) {
        double median = at(centre);
        double first = 0;
        double second = 0;
        double from = -REACH;
        double cdfFrom = Normal.cdf(from);
        double densityFrom = Normal.density(from);
        for (int piece = piece(centre - REACH * deviation); from < REACH; piece++) {
            double to = piece == x.length - 2 ? REACH : Math.min(REACH, (x[piece + 1] - centre) / deviation);
            double cdfTo = Normal.cdf(to);
            double densityTo = Normal.density(to);
            // On this piece the function is median + a + b T, with T standard normal.
            double a = along(piece, centre) - median;
            double b = (y[piece + 1] - y[piece]) / (x[piece + 1] - x[piece]) * deviation;
            double chance = cdfTo - cdfFrom;
            double ofT = densityFrom - densityTo;
            double ofSquare = chance + from * densityFrom - to * densityTo;
            first += a * chance + b * ofT;
            second += a * a * chance + 2 * a * b * ofT + b * b * ofSquare;
            from = to;
            cdfFrom = cdfTo;
            densityFrom = densityTo;
        }
        return new Moments(median + first, Math.max(0, second - first * first));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Polyline line && Arrays.equals(x, line.x) && Arrays.equals(y, line.y);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(x) + Arrays.hashCode(y);
    }
}
