package org.gtkriging.internal.run;

import static org.gtkriging.internal.settings.SettingTable.CLAMP;
import static org.gtkriging.internal.settings.SettingTable.INDICATOR;

import org.gtkriging.internal.data.Estimates;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.distribution.BoundedNormal;
import org.gtkriging.internal.distribution.Moments;
import org.gtkriging.internal.distribution.Normal;
import org.gtkriging.internal.distribution.ValueTransform;
import org.gtkriging.internal.settings.SettingValues;
import org.gtkriging.internal.settings.Settings;
import org.gtkriging.internal.settings.Surface;
import org.jspecify.annotations.Nullable;

/**
 * From kriged estimates to the surfaces that users ask for, taking the error to be normal on the kriged scale, or
 * between contours a {@link BoundedNormal}.
 *
 * @param bounds what results are kept within
 */
public record SurfaceFormulas(ValueTransform transform, SettingValues.Bounds bounds) {
    public static SurfaceFormulas of(FittedDataset dataset, Settings settings) {
        SettingValues.Bounds bounds = settings.get(CLAMP, SettingValues.Bounds.NONE);
        if (settings.has(INDICATOR)) {
            double min = Math.max(0, bounds.min());
            double max = Math.min(1, bounds.max());
            bounds = new SettingValues.Bounds(min, max);
            if (min >= max) {
                throw new Refusal("conflicting-settings.clamped-probability");
            }
        }
        return new SurfaceFormulas(dataset.transform(), bounds);
    }

    /** The prediction before it is clamped. */
    double unclamped(Estimates estimates, int i) {
        return moments(estimates, i).mean();
    }

    private Moments moments(Estimates estimates, int i) {
        return transform.moments(
                estimates.predictions()[i], estimates.variances()[i], estimates.lagranges()[i]);
    }

    /** A surface's value at each estimate. */
    public double[] surface(Surface surface, Estimates estimates) {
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
                case VARIANCE -> moments(estimates, i).variance();
                case STDDEV -> Math.sqrt(moments(estimates, i).variance());
                case LOWER, UPPER, QUANTILE -> bounds.clamp(transform.result(atScore(estimates, i, z)));
                case EXCEEDS -> exceedance(surface.level(), y[i], variances[i], BoundedNormal.of(estimates, i));
            };
        }
        return values;
    }

    private static double atScore(Estimates estimates, int i, double z) {
        BoundedNormal bounded = BoundedNormal.of(estimates, i);
        return bounded == null
                ? estimates.predictions()[i] + z * Math.sqrt(estimates.variances()[i])
                : bounded.atScore(z);
    }

    private double exceedance(double level, double y, double variance, @Nullable BoundedNormal bounded) {
        if (Double.isNaN(y + variance)) {
            return Double.NaN;
        }
        if (level >= bounds.max() || level < Math.max(bounds.min(), transform.floor())) {
            return level >= bounds.max() ? 0 : 1;
        }
        double margin = y - transform.forward(level);
        if (variance == 0 || Double.isInfinite(margin)) {
            return margin > 0 ? 1 : 0;
        }
        return bounded == null ? Normal.cdf(margin / Math.sqrt(variance)) : bounded.exceedance(y - margin);
    }
}
