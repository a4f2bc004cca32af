package org.gtkriging.internal.empirical;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.gtkriging.internal.concurrent.Workers;
import org.gtkriging.internal.data.Columns;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.internal.empirical.EmpiricalVariogram.Bin;
import org.gtkriging.internal.search.NeighbourSearch;
import org.gtkriging.internal.search.SampleIndex;

/**
 * The empirical cross-variogram: half the mean product of two variables' differences, over the positions that have
 * both. With the second scaled to the spread of the first, that is a quarter of (the variogram of their sum - the
 * variogram of their difference).
 */
public final class CrossVariogram {
    private CrossVariogram() {}

    /** The cross-variogram; it has no bins if fewer than two positions have both variables. */
    public static EmpiricalVariogram of(
            SampleIndex first, SampleIndex second, Binning binning, Warnings warnings, Workers workers) {
        NeighbourSearch search = new NeighbourSearch(second.tree());
        double[] position = new double[first.frame().axisCount()];
        double[] partners = new double[first.size()];
        double samePlace = Math.max(first.samePlace(), second.samePlace());
        for (int i = 0; i < partners.length; i++) {
            int found = search.nearest(Columns.row(first.tree().axes(), i, position), 1, samePlace, 1, null);
            partners[i] = found > 0 ? second.samples().values()[search.point(0)] : Double.NaN;
        }
        int[] shared = IntStream.range(0, partners.length)
                .filter(i -> !Double.isNaN(partners[i]))
                .toArray();
        if (shared.length < 2) {
            return new EmpiricalVariogram(binning, 0, 0, List.of());
        }
        double spreads = spread(first) / spread(second);
        double scale = spreads > 0 && Double.isFinite(spreads) ? spreads : 1;
        List<EmpiricalVariogram> both = new ArrayList<>();
        for (double factor : new double[] {scale, -scale}) {
            double[] mixed = new double[partners.length];
            Arrays.setAll(mixed, i -> first.samples().values()[i] + factor * partners[i]);
            SampleIndex index = first.withValues(mixed).select(shared, workers);
            both.add(EmpiricalVariogram.of(index, binning, warnings, workers));
        }
        List<Bin> bins = new ArrayList<>();
        for (Bin sum : both.get(0).bins()) {
            Bin difference = both.get(1).bins().get(bins.size());
            bins.add(new Bin(sum.distance(), (sum.gamma() - difference.gamma()) / (4 * scale), sum.pairs()));
        }
        return new EmpiricalVariogram(binning, both.get(0).cutoff(), both.get(0).lag(), List.copyOf(bins));
    }

    private static double spread(SampleIndex index) {
        var values = Arrays.stream(index.samples().values()).summaryStatistics();
        return values.getMax() - values.getMin();
    }
}
