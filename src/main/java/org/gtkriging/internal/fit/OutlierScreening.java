package org.gtkriging.internal.fit;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import org.gtkriging.internal.concurrent.Workers;
import org.gtkriging.internal.data.Columns;
import org.gtkriging.internal.diagnostic.Message;
import org.gtkriging.internal.diagnostic.Rows;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.internal.likelihood.DetrendedSamples;
import org.gtkriging.internal.search.LineOfSight;
import org.gtkriging.internal.search.NeighbourSearch;

/**
 * Finds gross outliers, without a model, which they would have spoilt. A sample's deviation is its distance from the
 * median value of its neighbours. An outlier's is many times the 90th percentile of all deviations, and many times the
 * spread among its neighbours, so that rough ground is not taken for a mistake.
 */
final class OutlierScreening {
    // Cautious round values. ModelSelectionTest checks that they name blunders, and no cliff.
    private static final int NEIGHBOURS = 16;
    private static final int LEAST_SAMPLES = 20;
    private static final int PROBES = 1000;
    private static final int PIECE = 4096;
    private static final int MOST_NAMED = 5;
    private static final double GROSS = 8;

    /** So many alike, among so many on each side, would widen the spread among the neighbours past any outlier's. */
    private static final int COMPANY = 3;

    private static final int BESIDE = 6;

    /** Where more than this share stand out, they are the tail of the distribution, and none is an outlier. */
    private static final double MOST_SHARE = 0.03;

    private final DetrendedSamples variable;
    private final NeighbourSearch search;
    private final double[] position;
    private final double[] near = new double[NEIGHBOURS];

    private OutlierScreening(DetrendedSamples variable) {
        this.variable = variable;
        search = new NeighbourSearch(variable.index().tree());
        position = new double[variable.index().frame().axisCount()];
    }

    /** The variable without its outliers, which a warning names; but with them if nothing else varies. */
    static DetrendedSamples without(DetrendedSamples variable, Message whose, Warnings warnings, Workers workers) {
        int size = variable.index().size();
        OutlierScreening screening = new OutlierScreening(variable);
        BitSet found = size < LEAST_SAMPLES ? new BitSet() : screening.find(workers);
        if (found.isEmpty() || found.cardinality() > Math.max(2, MOST_SHARE * size)) {
            return variable;
        }
        DetrendedSamples rest = variable.without(found);
        if (rest.isFlat()) {
            return variable;
        }
        warnings.add(screening.describe(found, whose));
        return rest;
    }

    private BitSet find(Workers workers) {
        int size = variable.index().size();
        double[] usual = Arrays.stream(Columns.spread(size, PROBES))
                .mapToDouble(this::deviation)
                .sorted()
                .toArray();
        double limit = GROSS * usual[(int) (0.9 * (usual.length - 1))];
        BitSet found = new BitSet();
        if (limit * limit > 1e-12 * variable.variance()) {
            workers.forEach(
                    (size + PIECE - 1) / PIECE,
                    piece -> new OutlierScreening(variable)
                            .screen(piece * PIECE, Math.min(size, (piece + 1) * PIECE), limit, found));
        }
        return found;
    }

    /** Samples that follow each other in the tree are close, so only those whose value jumps there need a search. */
    private void screen(int from, int to, double limit, BitSet found) {
        double before = variable.residual(from == 0 ? 1 : from - 1);
        double own = variable.residual(from);
        for (int i = from; i < to; i++) {
            double after = variable.residual(i + 1 < variable.index().size() ? i + 1 : i - 1);
            if (Math.max(Math.abs(own - before), Math.abs(own - after)) > limit / 2 && !hasCompany(i, limit / 2)) {
                double deviation = deviation(i);
                double spread = (near[NEIGHBOURS - 3] - near[2]) / 2;
                boolean allowed =
                        deviation * deviation < 25 * variable.index().samples().errorVariance(i);
                if (deviation > Math.max(limit, GROSS * spread) && !allowed) {
                    synchronized (found) {
                        found.set(i);
                    }
                }
            }
            before = own;
            own = after;
        }
    }

    /** Whether some of the samples beside one in the tree have about its value, as on a slope. Then it does not stand out. */
    private boolean hasCompany(int sample, double margin) {
        double own = variable.residual(sample);
        int alike = 0;
        for (int i = Math.max(0, sample - BESIDE);
                i <= Math.min(variable.index().size() - 1, sample + BESIDE);
                i++) {
            alike += i != sample && Math.abs(variable.residual(i) - own) <= margin ? 1 : 0;
        }
        return alike >= COMPANY;
    }

    /** How far a sample is from its neighbours' median. Leaves their residuals in {@link #near}, in order. */
    private double deviation(int sample) {
        Columns.row(variable.index().tree().axes(), sample, position);
        if (LineOfSight.nearest(variable.index(), search, position, NEIGHBOURS, other -> other != sample)
                < NEIGHBOURS) {
            return 0;
        }
        Arrays.setAll(near, i -> variable.residual(search.point(i)));
        Arrays.sort(near);
        return Math.abs(variable.residual(sample) - (near[NEIGHBOURS / 2 - 1] + near[NEIGHBOURS / 2]) / 2);
    }

    /** The warning that names them, the worst first. */
    private Message describe(BitSet found, Message whose) {
        long[] rows = found.stream()
                .boxed()
                .sorted(Comparator.comparingDouble(sample -> -deviation(sample)))
                .limit(MOST_NAMED)
                .mapToLong(sample -> variable.index().samples().rows()[sample])
                .toArray();
        Message others = found.cardinality() > MOST_NAMED ? Message.of("phrase.and-other-outliers") : Message.NONE;
        return Message.of("outliers-found", found.cardinality(), whose, Rows.of(rows), others);
    }
}
