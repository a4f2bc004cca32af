package org.gtkriging.internal.empirical;

import java.util.ArrayList;
import java.util.List;
import org.gtkriging.internal.concurrent.Workers;
import org.gtkriging.internal.data.Columns;
import org.gtkriging.internal.data.Frame;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.internal.search.SampleIndex;

/**
 * The semivariance gamma in the distance classes (bins) (0, lag], (lag, 2 lag], ... up to the cutoff, without the empty
 * ones.
 *
 * <p>Up to {@value #EXACT_POINTS} samples, every pair counts. Beyond that the bins come from a seeded sample of the
 * points, and the short lags for which it has few pairs from ever larger samples, up to all points.
 */
public record EmpiricalVariogram(Binning binning, double cutoff, double lag, List<Bin> bins) {
    /** A round bound on time: all pairs of 40,000 points take about 2 s in {@code bench/run variogram}. */
    public static final int EXACT_POINTS = 50_000;

    /** A round size: 200 million pairs, a sixth of those of {@link #EXACT_POINTS}. */
    private static final int SAMPLE_POINTS = 20_000;
    /** So many independent pairs would give gamma to about 0.6 %, which is sqrt(2 / N). */
    private static final int AMPLE_PAIRS = 50_000;
    /** A round bound far above real use, which catches a lag in the wrong unit. */
    private static final int MOST_BINS = 10_000;

    /** One bin; its distance is the mean over its pairs. */
    public record Bin(double distance, double gamma, long pairs) {}

    /** The variogram of the samples' values; there are no bins if no pair qualifies. */
    public static EmpiricalVariogram of(SampleIndex index, Binning binning, Warnings warnings, Workers workers) {
        return of(index, binning, EXACT_POINTS, warnings, workers);
    }

    /** The same, sampling from fewer points on, for where a quick look is enough. */
    public static EmpiricalVariogram of(
            SampleIndex index, Binning binning, int exactPoints, Warnings warnings, Workers workers) {
        Frame frame = index.frame();
        if (binning.direction() != null && !frame.hasNorth()) {
            throw new Refusal("invalid-setting.direction-without-north");
        }
        double cutoff = binning.cutoff() != null ? binning.cutoff() : defaultCutoff(index, binning);
        double lag = binning.lag() != null ? binning.lag() : cutoff / 15;
        if (!(cutoff / lag <= MOST_BINS)) {
            throw new Refusal("too-large.variogram-bins", frame.describe(lag), frame.describe(cutoff), MOST_BINS);
        }
        Bin[] bins = new Bin[(int) Math.max(1, Math.ceil(cutoff / lag - 1e-9))];
        long points = index.size() <= exactPoints ? index.size() : Math.min(SAMPLE_POINTS, exactPoints);
        if (points < index.size()) {
            warnings.add("variogram-sampled", points, index.size());
        }
        for (int wanted = bins.length; wanted > 0; points *= 4) {
            boolean all = points >= index.size();
            SampleIndex sample = all ? index : index.select(Columns.spread(index.size(), (int) points), workers);
            Bin[] found = new PairSums(sample, binning, Math.min(cutoff, wanted * lag), lag, wanted).bins(workers);
            System.arraycopy(found, 0, bins, 0, wanted);
            wanted = all ? 0 : starved(found);
        }
        List<Bin> filled = new ArrayList<>(List.of(bins));
        filled.removeIf(bin -> bin.pairs() == 0);
        return new EmpiricalVariogram(binning, cutoff, lag, List.copyOf(filled));
    }

    /** How many of the first bins have too few pairs. */
    private static int starved(Bin[] bins) {
        int count = 0;
        while (count < bins.length && bins[count].pairs() < AMPLE_PAIRS / Math.max(1, bins.length / 50)) {
            count++;
        }
        return count;
    }

    /** A third of the diagonal, as in gstat; more where that would hold hardly a pair or a lag. */
    private static double defaultCutoff(SampleIndex index, Binning binning) {
        double diagonal = index.frame().arc(index.diameter());
        double cutoff = index.size() < 12 ? diagonal * (1 + 1e-9) : diagonal / 3;
        return binning.lag() == null ? cutoff : Math.max(cutoff, binning.lag());
    }

    /** The bins with enough pairs to fit to. */
    public List<Bin> fittable() {
        return bins.stream().filter(bin -> bin.pairs() >= binning.minPairs()).toList();
    }

    /** This variogram, or a refusal if it has no bins. */
    public EmpiricalVariogram requirePairs(Frame frame) {
        if (bins.isEmpty()) {
            throw binning.direction() == null
                    ? new Refusal("too-few-points.no-pairs", frame.describe(cutoff))
                    : new Refusal("too-few-points.no-pairs-in-direction", frame.describe(cutoff));
        }
        return this;
    }
}
