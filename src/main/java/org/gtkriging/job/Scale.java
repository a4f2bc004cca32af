package org.gtkriging.job;

import static org.gtkriging.settings.SettingTable.CLAMP;
import static org.gtkriging.settings.SettingTable.INDICATOR;
import static org.gtkriging.settings.SettingTable.MODEL;
import static org.gtkriging.settings.SettingTable.TRANSFORM;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.gtkriging.data.Estimates;
import org.gtkriging.data.Normal;
import org.gtkriging.data.Numbers;
import org.gtkriging.data.Refusal;
import org.gtkriging.data.Samples;
import org.gtkriging.data.Warnings;
import org.gtkriging.estimate.Problem;
import org.gtkriging.settings.Settings;
import org.gtkriging.settings.Surface;
import org.gtkriging.settings.Values;
import org.jspecify.annotations.Nullable;

/**
 * The way between measured values and what is kriged: the values themselves, their logarithms, or whether they exceed a
 * threshold.
 *
 * @param bounds what results are kept within
 */
record Scale(boolean isLog, @Nullable Double threshold, Values.Bounds bounds) {
    /** So many times the values' range from their mean, something is in another unit. */
    private static final double FAR_MEAN = 3;

    static Scale of(Settings settings) {
        Values.Bounds bounds = settings.get(CLAMP, Values.Bounds.NONE);
        if (settings.has(INDICATOR)) {
            double min = Math.max(0, bounds.min());
            double max = Math.min(1, bounds.max());
            bounds = new Values.Bounds(min, max);
            if (min >= max) {
                throw new Refusal("With --indicator, --clamp limits a probability. Give limits within 0 and 1.");
            }
        }
        return new Scale(settings.get(TRANSFORM) == Values.Transform.LOG, settings.find(INDICATOR), bounds);
    }

    /** The samples with their values as they are kriged; a refusal calls their file {@code source}. */
    Samples apply(Samples samples, String source) {
        double[] values = samples.values();
        if (threshold != null) {
            double level = threshold;
            return samples.withValues(
                    Arrays.stream(values).map(value -> value > level ? 1 : 0).toArray());
        }
        if (!isLog) {
            return samples;
        }
        int[] bad =
                IntStream.range(0, values.length).filter(i -> values[i] <= 0).toArray();
        if (bad.length > 0) {
            throw new Refusal("--transform log needs positive values, but " + Numbers.count(bad.length, "point")
                    + (bad.length == 1 ? " has" : " have") + " zero or less, first in row " + samples.rows()[bad[0]]
                    + " of " + source
                    + ". If such a value means \"not measured\", name it with --ignore-value; otherwise replace it,"
                    + " say by half the detection limit, or leave out --transform.");
        }
        return samples.withValues(Arrays.stream(values).map(Math::log).toArray());
    }

    /** What to add to a sentence that quotes kriged values. */
    String unitNote() {
        return isLog ? " That is in log units." : threshold != null ? " That is in the indicator's 0 and 1." : "";
    }

    /** Warns of a given mean or model that cannot be meant for these values, such as one in the unit before the log. */
    void warnOfUnits(Problem problem, Settings settings, Warnings warnings) {
        DoubleSummaryStatistics values =
                Arrays.stream(problem.samples().values()).summaryStatistics();
        double span = values.getMax() - values.getMin();
        String range = Numbers.brief(values.getMin()) + " to " + Numbers.brief(values.getMax());
        Double mean = problem.mean().known();
        if (mean != null && span > 0 && Math.abs(mean - values.getAverage()) > FAR_MEAN * span) {
            warnings.add("--mean " + Numbers.exact(mean) + " lies far outside the "
                    + (isLog ? "logarithms of the values (" : "values (") + range + "), and draws the surface there. "
                    + (isLog ? "With --transform log, give it in log units." : "Check its unit, or leave it out."));
        }
        double gamma = problem.model()
                .profile(problem.index().frame(), Double.NaN)
                .applyAsDouble(problem.index().diameter() / 3);
        if (isLog && span > 0 && !settings.get(MODEL).isAuto() && gamma > Math.max(1, Math.pow(FAR_MEAN * span, 2))) {
            warnings.add("The model reaches " + Numbers.brief(gamma) + ", far more than the logarithms of the values ("
                    + range + ") vary, which inflates the results. With --transform log, give --model in log units.");
        }
    }

    /** A kriged value that has no error, in the unit of results. */
    double back(double kriged) {
        return isLog ? Math.exp(kriged) : kriged;
    }

    /** The unbiased prediction before it is clamped: exp(y + s^2 / 2 - L) for the logarithm's y and s^2. */
    double unclamped(Estimates estimates, int i) {
        double y = estimates.predictions()[i];
        return isLog ? Math.exp(y + estimates.variances()[i] / 2 - estimates.lagranges()[i]) : y;
    }

    /** A surface's value at each estimate. */
    double[] surface(Surface surface, Estimates estimates) {
        double z = switch (surface.kind()) {
            case LOWER -> -Normal.Z_95;
            case UPPER -> Normal.Z_95;
            case QUANTILE -> Normal.quantile(surface.level());
            default -> 0;
        };
        double[] y = estimates.predictions();
        double[] variances = estimates.variances();
        double[] values = new double[y.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = switch (surface.kind()) {
                case PREDICTION -> bounds.clamp(unclamped(estimates, i));
                case VARIANCE -> variance(estimates, i);
                case STDDEV -> Math.sqrt(variance(estimates, i));
                case LOWER, UPPER, QUANTILE -> bounds.clamp(back(y[i] + z * Math.sqrt(variances[i])));
                case EXCEEDS -> exceedance(surface.level(), y[i], variances[i]);
            };
        }
        return values;
    }

    private double variance(Estimates estimates, int i) {
        double variance = estimates.variances()[i];
        return isLog ? Math.pow(unclamped(estimates, i), 2) * Math.expm1(variance) : variance;
    }

    private double exceedance(double level, double y, double variance) {
        if (Double.isNaN(y + variance)) {
            return Double.NaN;
        }
        if (level >= bounds.max() || level < bounds.min() || (isLog && level <= 0)) {
            return level >= bounds.max() ? 0 : 1;
        }
        double margin = y - (isLog ? Math.log(level) : level);
        if (variance == 0) {
            return margin > 0 ? 1 : 0;
        }
        return Normal.cdf(margin / Math.sqrt(variance));
    }
}
