package org.gtkriging.internal.run;

import static org.gtkriging.internal.settings.SettingTable.CLAMP;
import static org.gtkriging.internal.settings.SettingTable.DRIFT;
import static org.gtkriging.internal.settings.SettingTable.MASK;
import static org.gtkriging.internal.settings.SettingTable.MEAN;
import static org.gtkriging.internal.settings.SettingTable.SURFACES;
import static org.gtkriging.internal.settings.SettingTable.TREND;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.DoubleAccumulator;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.DoubleStream;
import org.gtkriging.internal.data.Estimates;
import org.gtkriging.internal.data.Targets;
import org.gtkriging.internal.diagnostic.Message;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.internal.settings.SettingValues;
import org.gtkriging.internal.settings.Settings;
import org.gtkriging.internal.settings.Surface;
import org.gtkriging.internal.text.Numbers;

/**
 * Computes the chosen surfaces from estimates, and counts the predictions that are missing, clamped, negative or far
 * outside the measured values. Thread-safe.
 */
public final class SurfaceCalculator {
    /** A warning's threshold, as a share of the values' range: ordinary overshoot stays well below it in the tests. */
    private static final double OVERSHOOT = 0.25;

    /** A trend or a drift is meant to carry the surface beyond the values. */
    private static final double OVERSHOOT_WITH_TREND = 1;

    private final Settings settings;
    private final SurfaceFormulas formulas;
    private final List<Surface> surfaces;
    private final SettingValues.Bounds measured;
    private final SettingValues.Bounds plausible;
    private final NegativeResults negative;
    private final LongAdder wanted = new LongAdder();
    private final LongAdder withoutDrift = new LongAdder();

    private final LongAdder clamped = new LongAdder();
    private final LongAdder overshot = new LongAdder();
    private final DoubleAccumulator lowest = new DoubleAccumulator(Math::min, Double.POSITIVE_INFINITY);
    private final DoubleAccumulator highest = new DoubleAccumulator(Math::max, Double.NEGATIVE_INFINITY);

    public SurfaceCalculator(FittedDataset dataset, Settings settings, List<Surface> surfaces) {
        this.settings = settings;
        this.surfaces = surfaces;
        formulas = SurfaceFormulas.of(dataset, settings);
        measured = dataset.valueRange();
        negative = new NegativeResults(dataset);
        double mean = settings.has(MEAN) ? dataset.transform().back(settings.get(MEAN)) : measured.min();
        double min = Math.min(measured.min(), mean);
        double max = Math.max(measured.max(), mean);
        double margin = (hasTrend() ? OVERSHOOT_WITH_TREND : OVERSHOOT) * (max - min) + 1e-6 * Math.abs(max);
        // A summit may rise by an interval above its last contour.
        margin = dataset.constraints().interval() > margin
                ? dataset.constraints().interval()
                : margin;
        plausible = new SettingValues.Bounds(min - margin, max + margin);
    }

    /** The prediction, then {@code always}, then what was asked for or else the variance. */
    public static List<Surface> chosen(Settings settings, Surface... always) {
        Set<Surface> chosen = new LinkedHashSet<>(List.of(Surface.PREDICTION));
        if (Method.of(settings).hasModel()) {
            chosen.addAll(List.of(always));
            chosen.addAll(settings.get(SURFACES, List.of(Surface.VARIANCE)));
        }
        return List.copyOf(chosen);
    }

    public boolean needsVariance() {
        return surfaces.size() > 1 || formulas.transform().isNonlinear();
    }

    /** One column for each surface. */
    public double[][] of(Targets targets, Estimates estimates) {
        count(targets, estimates);
        return surfaces.stream()
                .map(surface -> formulas.surface(surface, estimates))
                .toArray(double[][]::new);
    }

    /** Counts what is wrong with these estimates. */
    public void count(Targets targets, Estimates estimates) {
        int placed = 0;
        for (int i = 0; i < estimates.size(); i++) {
            double raw = formulas.unclamped(estimates, i);
            if (Double.isNaN(raw)) {
                if (hasPosition(targets, i)) {
                    placed++;
                    withoutDrift.add(targets.isUsable(i) ? 0 : 1);
                }
                continue;
            }
            placed++;
            double value = formulas.bounds().clamp(raw);
            negative.add(value);
            if (value != raw) {
                clamped.increment();
            } else if (value < plausible.min() || value > plausible.max()) {
                overshot.increment();
                lowest.accumulate(value);
                highest.accumulate(value);
            }
        }
        wanted.add(placed);
    }

    private static boolean hasPosition(Targets targets, int i) {
        double sum = 0;
        for (double[] axis : targets.axes()) {
            sum += axis[i];
        }
        return Double.isFinite(sum);
    }

    /** The extremes and counts so far, for {@link #addAll} on another machine. */
    public double[] counts() {
        return DoubleStream.concat(
                        DoubleStream.of(lowest.get(), highest.get(), (double) negative.count(), negative.lowest()),
                        counters().stream().mapToDouble(LongAdder::doubleValue))
                .toArray();
    }

    /** Adds what was counted elsewhere. */
    public void addAll(double[] counts) {
        lowest.accumulate(counts[0]);
        highest.accumulate(counts[1]);
        negative.addAll((long) counts[2], counts[3]);
        int next = 4;
        for (LongAdder counter : counters()) {
            counter.add((long) counts[next++]);
        }
    }

    private List<LongAdder> counters() {
        return List.of(wanted, withoutDrift, clamped, overshot);
    }

    /** Warns of what has been counted so far. The {@code noun} is what a target is called, such as "cell". */
    public void report(String noun, Warnings warnings) {
        String all = Numbers.count(wanted.sum(), noun);
        if (wanted.sum() == 0 && settings.has(MASK)) {
            warnings.add("mask-empty", noun);
        }
        if (withoutDrift.sum() > 0) {
            warnings.add("drift-missing", withoutDrift.sum(), all);
        }
        if (clamped.sum() > 0) {
            warnings.add(settings.has(CLAMP) ? "clamped.limits" : "clamped.probability", clamped.sum(), all);
        }
        if (overshot.sum() > 0) {
            double extreme =
                    measured.min() - lowest.get() > highest.get() - measured.max() ? lowest.get() : highest.get();
            Message cause = Message.of(hasTrend() ? "phrase.overshoot-trend" : "phrase.overshoot-model");
            warnings.add("overshoot", measured.min(), measured.max(), overshot.sum(), all, extreme, cause);
        }
        // A simulation has no surfaces, and counts the values that it draws instead.
        if (!surfaces.isEmpty()) {
            negative.report(all, warnings);
        }
    }

    private boolean hasTrend() {
        return settings.has(TREND) || settings.has(DRIFT);
    }
}
