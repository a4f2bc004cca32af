package org.gtkriging.internal.band;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The levels that are drawn all over a sheet, and the usual interval between them. Band i lies between level i - 1 and
 * level i; the lowest and the highest are one interval wide.
 */
record Ladder(double[] levels, double interval) {
    /** Levels within this share of the interval are one, as after a conversion from feet. */
    static final double ROUNDING = 0.02;

    /** A level is supplementary if its neighbours see each other more than this share as often as they see it. */
    private static final double SKIPPED = 0.25;

    /** The most frequent of some differences in level, which are all above 0 and may be none. */
    static double usualInterval(double[] differences) {
        Arrays.sort(differences);
        double usual = Double.NaN;
        int most = 0;
        for (int from = 0, to = 0; from < differences.length; from++) {
            while (to < differences.length && differences[to] <= differences[from] * (1 + 2 * ROUNDING)) {
                to++;
            }
            if (to - from > most) {
                most = to - from;
                usual = differences[(from + to) / 2];
            }
        }
        return usual;
    }

    /** The ladder of these levels, of which {@code pairs[0][i]} and {@code pairs[1][i]} see each other. */
    static Ladder of(double[] drawn, double[][] pairs, double interval) {
        DoubleStream.Builder distinct = DoubleStream.builder();
        double last = Double.NEGATIVE_INFINITY;
        for (double level : Arrays.stream(drawn).sorted().toArray()) {
            if (level - last > ROUNDING * interval) {
                distinct.add(level);
                last = level;
            }
        }
        Ladder all = new Ladder(distinct.build().toArray(), interval);
        int[] seen = new int[all.levels.length];
        int[] skipped = new int[all.levels.length + 1];
        for (int i = 0; i < pairs[0].length; i++) {
            int low = all.rung(Math.min(pairs[0][i], pairs[1][i]));
            int high = all.rung(Math.max(pairs[0][i], pairs[1][i]));
            if (low >= 0 && high > low) {
                seen[low]++;
                seen[high]++;
                skipped[low + 1]++;
                skipped[high]--;
            }
        }
        Arrays.parallelPrefix(skipped, Integer::sum);
        return new Ladder(
                IntStream.range(0, seen.length)
                        .filter(rung -> skipped[rung] <= SKIPPED * seen[rung])
                        .mapToDouble(rung -> all.levels[rung])
                        .toArray(),
                interval);
    }

    /** The number of a level, or -1 if it is not on the ladder. */
    int rung(double level) {
        int found = Arrays.binarySearch(levels, level);
        int rung = found >= 0 ? found : -found - 2;
        return rung >= 0 && level - levels[rung] <= ROUNDING * interval ? rung : -1;
    }

    double lower(int band) {
        return band == 0 ? levels[0] - interval : levels[band - 1];
    }

    double upper(int band) {
        return band == levels.length ? levels[band - 1] + interval : levels[band];
    }
}
