package org.gtkriging.internal.points;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gtkriging.internal.diagnostic.SettingName;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.internal.text.Numbers;

/** Numbers that stand for "not measured". Those that no measurement can be are skipped; the others get a warning. */
final class MissingCodes {
    /** Just below the smallest of the {@link #FILLS}. */
    static final double HUGE = 9e29;

    /** Surfer's blank, netCDF's fill value, the largest float, and the round numbers of mining and geophysics. */
    private static final double[] FILLS = {1.70141e38, 9.96921e36, Float.MAX_VALUE, 1e30, 1e31, 1e32, 1e35, 1e37, 1e38};

    /** Runs of one digit, the -999.25 of well logs, the limits of integers, and the fill values of climate models. */
    private static final Pattern CUSTOMARY =
            Pattern.compile("-?(9{2,}(\\.9+)?|9\\.99+|9{3,}[78]|([678])\\3{2,}(\\.\\3+)?)"
                    + "|-9\\.9|-999\\.25|-?3276[678]|6553[45]|-?214748364[78]|-?1e2[01]");

    /** So many different codes are looked for in one column. */
    private static final int MOST_CODES = 4;

    /** Fewer values do not show what is usual. */
    private static final int FEWEST_OTHERS = 10;

    /** So many values show which is the most frequent. Not critical. */
    private static final int SAMPLE = 2000;

    private MissingCodes() {}

    /** Whether the number is a fill value, to the six digits with which those are printed. */
    static boolean isFill(double number) {
        double size = Math.abs(number);
        return size > HUGE && Arrays.stream(FILLS).anyMatch(fill -> Math.abs(size / fill - 1) < 1e-5);
    }

    static SettingName ignoring(String value) {
        return new SettingName("ignoreValue", value);
    }

    /** Warns of numbers that look like codes, and stand apart from the others or are far more frequent. */
    static void check(InputPoints points, Warnings warnings) {
        double[] values = points.values();
        List<Double> peeled = new ArrayList<>();
        DoubleSummaryStatistics rest = Arrays.stream(values).summaryStatistics();
        // One code would hide another, so they are peeled off until the extremes are ordinary numbers.
        while (peeled.size() < MOST_CODES && (isCustomary(rest.getMin()) || isCustomary(rest.getMax()))) {
            double code = isCustomary(rest.getMin()) ? rest.getMin() : rest.getMax();
            DoubleSummaryStatistics others = without(code, rest, values);
            if (others.getCount() == 0) {
                break;
            }
            peeled.add(code);
            rest = others;
        }
        List<Double> apart = new ArrayList<>();
        for (double code : peeled) {
            if (gap(code, rest) > range(rest) / (code < 0 ? 5 : 1) || (code < 0 && rest.getMin() >= 0)) {
                apart.add(code);
            }
        }
        for (double extreme : new double[] {rest.getMin(), rest.getMax()}) {
            if (extreme == Math.rint(extreme) && isOffTheScale(extreme, rest, values)) {
                apart.add(extreme);
            }
        }
        apart.forEach(code -> warn("suspected-nodata", code, points, warnings));
        double frequent = frequentCode(values);
        if (!Double.isNaN(frequent) && !apart.contains(frequent)) {
            warn("suspected-nodata.frequent", frequent, points, warnings);
        }
    }

    private static void warn(String key, double code, InputPoints points, Warnings warnings) {
        long count =
                Arrays.stream(points.values()).filter(value -> value == code).count();
        String text = Numbers.exact(code);
        warnings.add(key, points.valueName(), text, count, ignoring(text));
    }

    /** Also after a trip through single precision. */
    private static boolean isCustomary(double value) {
        double single = Double.parseDouble(Float.toString((float) value));
        return Double.isFinite(value)
                && (Math.abs(value) > HUGE
                        || CUSTOMARY.matcher(Numbers.exact(single)).matches()
                        || CUSTOMARY.matcher(Numbers.exact(value)).matches());
    }

    /**
     * Whether an ordinary whole number is used as a code: it is the only negative one, as -1 among grades, or far from
     * the others, as 0 among heights. The factors are not measured. They let pass dry days and whole degrees of frost.
     */
    private static boolean isOffTheScale(double extreme, DoubleSummaryStatistics all, double[] values) {
        DoubleSummaryStatistics others = without(extreme, all, values);
        boolean repeated = all.getCount() - others.getCount() > 1;
        if (others.getCount() < FEWEST_OTHERS || range(others) == 0) {
            return false;
        }
        double gap = gap(extreme, others);
        if (extreme < 0 && others.getMin() >= 0 && repeated) {
            return gap > 1 || Arrays.stream(values).anyMatch(value -> value != Math.rint(value));
        }
        return gap > 3 * range(others) && (repeated || extreme == 0 || extreme == -1);
    }

    /** A customary code that is five times as frequent as any other number but 0, or NaN. */
    private static double frequentCode(double[] values) {
        int step = Math.max(1, values.length / SAMPLE);
        List<Map.Entry<Double, Long>> counts = IntStream.iterate(0, i -> i < values.length, i -> i + step)
                .mapToObj(i -> values[i])
                .filter(value -> value != 0)
                .collect(Collectors.groupingBy(Function.identity(), Collectors.counting()))
                .entrySet()
                .stream()
                .sorted(Map.Entry.<Double, Long>comparingByValue().reversed())
                .toList();
        if (counts.size() < FEWEST_OTHERS
                || counts.get(0).getValue() < 5 * counts.get(1).getValue()) {
            return Double.NaN;
        }
        double code = counts.get(0).getKey();
        // Percentages pile up at 99 and 99.9.
        return isCustomary(code) && code != 99 && code != 99.9 ? code : Double.NaN;
    }

    private static DoubleSummaryStatistics without(double extreme, DoubleSummaryStatistics within, double[] values) {
        return Arrays.stream(values)
                .filter(value -> value >= within.getMin() && value <= within.getMax() && value != extreme)
                .summaryStatistics();
    }

    private static double gap(double code, DoubleSummaryStatistics others) {
        return Math.max(others.getMin() - code, code - others.getMax());
    }

    private static double range(DoubleSummaryStatistics values) {
        return values.getMax() - values.getMin();
    }
}
