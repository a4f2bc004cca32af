package org.gtkriging.job;

import static org.gtkriging.settings.SettingTable.CLAMP;
import static org.gtkriging.settings.SettingTable.DRIFT;
import static org.gtkriging.settings.SettingTable.IDW;
import static org.gtkriging.settings.SettingTable.MASK;
import static org.gtkriging.settings.SettingTable.MEAN;
import static org.gtkriging.settings.SettingTable.MIN_NEIGHBOURS;
import static org.gtkriging.settings.SettingTable.RADIUS;
import static org.gtkriging.settings.SettingTable.SURFACES;
import static org.gtkriging.settings.SettingTable.TRANSFORM;
import static org.gtkriging.settings.SettingTable.TREND;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.DoubleAccumulator;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.DoubleStream;
import org.gtkriging.data.Estimates;
import org.gtkriging.data.Numbers;
import org.gtkriging.data.Targets;
import org.gtkriging.data.Warnings;
import org.gtkriging.settings.Settings;
import org.gtkriging.settings.Surface;
import org.gtkriging.settings.Values;

/** Turns estimates into surfaces, and keeps count of what the user should know about them. Thread-safe. */
final class Surfaces {
    /** Kriging overshoots a little by nature; beyond this share of the values' range, something is wrong. */
    private static final double OVERSHOOT = 0.25;

    /** A trend or a drift is meant to carry the surface beyond the values. */
    private static final double OVERSHOOT_WITH_TREND = 1;

    private final Settings settings;
    private final Scale scale;
    private final List<Surface> surfaces;
    private final Values.Bounds measured;
    private final Values.Bounds plausible;
    private final LongAdder wanted = new LongAdder();
    private final LongAdder withoutDrift = new LongAdder();
    private final LongAdder unreached = new LongAdder();
    private final LongAdder clamped = new LongAdder();
    private final LongAdder overshot = new LongAdder();
    private final DoubleAccumulator lowest = new DoubleAccumulator(Math::min, Double.POSITIVE_INFINITY);
    private final DoubleAccumulator highest = new DoubleAccumulator(Math::max, Double.NEGATIVE_INFINITY);

    Surfaces(Prepared prepared, Settings settings, List<Surface> surfaces) {
        this.settings = settings;
        this.surfaces = surfaces;
        scale = Scale.of(settings);
        measured = prepared.valueRange(scale);
        double mean = settings.has(MEAN) ? scale.back(settings.get(MEAN)) : measured.min();
        double min = Math.min(measured.min(), mean);
        double max = Math.max(measured.max(), mean);
        double margin = (hasTrend() ? OVERSHOOT_WITH_TREND : OVERSHOOT) * (max - min) + 1e-6 * Math.abs(max);
        plausible = new Values.Bounds(min - margin, max + margin);
    }

    /** The prediction, then {@code always}, then what was asked for or else the variance. */
    static List<Surface> chosen(Settings settings, Surface... always) {
        Set<Surface> chosen = new LinkedHashSet<>(List.of(Surface.PREDICTION));
        if (!settings.has(IDW)) {
            chosen.addAll(List.of(always));
            chosen.addAll(settings.get(SURFACES, List.of(Surface.VARIANCE)));
        }
        return List.copyOf(chosen);
    }

    static boolean needVariance(List<Surface> surfaces, Settings settings) {
        return surfaces.size() > 1 || settings.has(TRANSFORM);
    }

    /** One column for each surface. */
    double[][] of(Targets targets, Estimates estimates) {
        count(targets, estimates);
        return surfaces.stream()
                .map(surface -> scale.surface(surface, estimates))
                .toArray(double[][]::new);
    }

    /** Takes note of what is amiss with these estimates. */
    void count(Targets targets, Estimates estimates) {
        int placed = 0;
        for (int i = 0; i < estimates.size(); i++) {
            double raw = scale.unclamped(estimates, i);
            if (Double.isNaN(raw)) {
                if (hasPlace(targets, i)) {
                    placed++;
                    (targets.isUsable(i) ? unreached : withoutDrift).increment();
                }
                continue;
            }
            placed++;
            double value = scale.bounds().clamp(raw);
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

    private static boolean hasPlace(Targets targets, int i) {
        double sum = 0;
        for (double[] axis : targets.axes()) {
            sum += axis[i];
        }
        return Double.isFinite(sum);
    }

    /** All that has been noted, for {@link #addAll}. */
    double[] notes() {
        return DoubleStream.concat(
                        DoubleStream.of(lowest.get(), highest.get()),
                        counters().stream().mapToDouble(LongAdder::doubleValue))
                .toArray();
    }

    /** Adds what was noted elsewhere. */
    void addAll(double[] notes) {
        lowest.accumulate(notes[0]);
        highest.accumulate(notes[1]);
        int next = 2;
        for (LongAdder counter : counters()) {
            counter.add((long) notes[next++]);
        }
    }

    private List<LongAdder> counters() {
        return List.of(wanted, withoutDrift, unreached, clamped, overshot);
    }

    /** Tells of the places so far, which are called such as "cell". */
    void report(String noun, Warnings warnings) {
        if (wanted.sum() == 0 && settings.has(MASK)) {
            warnings.add("No " + noun + " lies within the mask. Check --mask and its CRS.");
        }
        if (withoutDrift.sum() > 0) {
            warnings.add("No estimate for " + share(withoutDrift, noun) + ", where a drift is missing.");
        }
        // Kriging counts these among its incidents.
        if (unreached.sum() > 0 && settings.has(IDW)) {
            warnings.add("No estimate for " + share(unreached, noun) + ", where too few points are within reach."
                    + (settings.has(RADIUS) ? " A larger --radius reaches more." : "")
                    + (settings.has(MIN_NEIGHBOURS) ? " A lower --min-neighbours asks for fewer." : ""));
        }
        if (clamped.sum() > 0) {
            warnings.add("Clamped " + share(clamped, noun) + " to "
                    + (settings.has(CLAMP) ? "the limits of --clamp." : "a probability from 0 to 1."));
        }
        if (overshot.sum() > 0) {
            boolean lower = measured.min() - lowest.get() > highest.get() - measured.max();
            warnings.add("The prediction overshoots the measured values (" + Numbers.brief(measured.min()) + " to "
                    + Numbers.brief(measured.max()) + ") in " + share(overshot, noun) + ", and reaches "
                    + Numbers.brief(lower ? lowest.get() : highest.get()) + ". "
                    + (hasTrend() ? "A trend or a drift runs on beyond the points; or a" : "A")
                    + " smooth model swings between close points that differ. Give it a nugget, or use --mask or"
                    + " --clamp.");
        }
    }

    private String share(LongAdder count, String noun) {
        return Numbers.count(count.sum()) + " of " + Numbers.count(wanted.sum(), noun);
    }

    private boolean hasTrend() {
        return settings.has(TREND) || settings.has(DRIFT);
    }
}
