package org.gtkriging.internal.empirical;

import java.util.Arrays;
import org.gtkriging.internal.concurrent.Workers;
import org.gtkriging.internal.data.Columns;
import org.gtkriging.internal.linalg.VectorApi;
import org.gtkriging.internal.search.KdTree;
import org.gtkriging.internal.search.SampleIndex;
import org.jspecify.annotations.Nullable;

/**
 * Computes the bins of an empirical variogram from every pair of samples within the cutoff, in memory that does not
 * grow with the number of pairs.
 *
 * <p>The k-d tree cuts the samples into runs of close ones, and pairs of runs beyond the cutoff are skipped. Partial
 * sums are added in a fixed order, so the threads do not change the result.
 */
final class PairSums {
    // Round sizes that affect only speed and rounding; `bench/run variogram` times them.
    private static final int RUN = 320;
    private static final int PIECES = 64;
    /** Each bin has several sets of sums, so that pairs in a row do not wait for each other. */
    private static final int COPIES = BinSummer.LANES;

    private static final int STRIDE = 3 * COPIES;

    /** Up to here a pass over the pairs for each bin beats finding each pair's bin. */
    private static final int FEW_BINS = 8;

    private static final @Nullable BinSummer SUMMER = VectorApi.load(BinSummer.class, "VectorBinSummer");

    private final SampleIndex index;
    private final KdTree tree;
    private final Binning binning;
    private final double cutoff;
    private final double lag;
    private final int binCount;
    private final double squaredReach;
    private final int runs;

    PairSums(SampleIndex index, Binning binning, double cutoff, double lag, int binCount) {
        this.index = index;
        this.binning = binning;
        this.cutoff = cutoff;
        this.lag = lag;
        this.binCount = binCount;
        tree = index.tree();
        squaredReach = Math.pow(index.frame().chord(cutoff) * (1 + 1e-12), 2);
        int count = 1;
        while (index.size() > (long) RUN * count) {
            count *= 2;
        }
        runs = count;
    }

    EmpiricalVariogram.Bin[] bins(Workers workers) {
        double[][] partial = new double[Math.min(PIECES, runs)][];
        workers.forEach("Pairing points", partial.length, piece -> {
            Tally tally = new Tally();
            for (int run = piece; run < runs; run += partial.length) {
                workers.pulse();
                tally.addPairs(runs + run, KdTree.ROOT);
            }
            partial[piece] = tally.sums;
        });
        EmpiricalVariogram.Bin[] bins = new EmpiricalVariogram.Bin[binCount];
        for (int bin = 0; bin < binCount; bin++) {
            double[] total = new double[3];
            for (double[] sums : partial) {
                for (int i = 0; i < STRIDE; i++) {
                    total[i / COPIES] += sums[bin * STRIDE + i];
                }
            }
            double pairs = total[0];
            double gamma = binning.estimator() == Binning.Estimator.MATHERON
                    ? total[2] / (2 * pairs)
                    : Math.pow(total[2] / pairs, 4) / (2 * (0.457 + 0.494 / pairs));
            bins[bin] = new EmpiricalVariogram.Bin(total[1] / pairs, gamma, (long) pairs);
        }
        return bins;
    }

    /** One thread's sums: for each bin and copy, the pairs, their distances and their differences. */
    private final class Tally {
        final double[] sums = new double[(binCount + 1) * STRIDE];
        final double[][] axes = new double[tree.axes().length][RUN];
        final double[] position = new double[axes.length];
        final double[] values = new double[RUN];
        final double[] distances = new double[RUN + COPIES];
        final double[] differences = new double[RUN + COPIES];

        /** Adds the pairs between a run and the runs under a node that do not come after it. */
        void addPairs(int run, int node) {
            if (tree.squaredGap(run, node) > squaredReach) {
                return;
            }
            if (node < runs) {
                addPairs(run, 2 * node);
                addPairs(run, 2 * node + 1);
            } else if (node <= run) {
                int from = tree.start(node);
                int size = tree.end(node) - from;
                for (int axis = 0; axis < axes.length; axis++) {
                    System.arraycopy(tree.axes()[axis], from, axes[axis], 0, size);
                }
                System.arraycopy(index.samples().values(), from, values, 0, size);
                int end = tree.end(run);
                for (int point = tree.start(run); point < end; point++) {
                    addPoint(point, node, Math.min(size, point - from));
                }
            }
        }

        private void addPoint(int point, int node, int count) {
            Columns.row(tree.axes(), point, position);
            double nearest = tree.squaredGap(node, position);
            if (nearest > squaredReach) {
                return;
            }
            square(axes[0], position[0], distances, count);
            for (int axis = 1; axis < axes.length; axis++) {
                addSquares(axes[axis], tree.axes()[axis][point], distances, count);
            }
            takeRoots(distances, count);
            if (index.frame().isCurved()) {
                bend(count);
            }
            if (binning.direction() != null) {
                dropOffDirection(point, Math.toRadians(binning.direction()), count);
            }
            square(values, index.samples().values()[point], differences, count);
            if (binning.estimator() == Binning.Estimator.CRESSIE) {
                takeRoots(differences, count);
                takeRoots(differences, count);
            }
            // A little beyond the nearest and the farthest of the run's box, for rounding.
            int first = (int) (index.frame().arc(Math.sqrt(nearest)) * (1 - 1e-9) / lag);
            int last = (int) Math.min(binCount - 1, index.frame().arc(farthest(node)) * (1 + 1e-9) / lag);
            if (SUMMER != null && last - first < FEW_BINS) {
                tallyByBin(SUMMER, count, Math.min(first, last), last);
            } else {
                tally(count);
            }
        }

        private double farthest(int node) {
            double sum = 0;
            for (int axis = 0; axis < position.length; axis++) {
                double side = Math.max(tree.high(node, axis) - position[axis], position[axis] - tree.low(node, axis));
                sum += side * side;
            }
            return Math.sqrt(sum);
        }

        private void tallyByBin(BinSummer summer, int count, int first, int last) {
            Arrays.fill(distances, count, count + COPIES, Double.POSITIVE_INFINITY);
            double edge = lag * (1 + 1e-13);
            for (int bin = first; bin <= last; bin++) {
                double high = bin == binCount - 1 ? cutoff * (1 + 1e-13) : (bin + 1) * edge;
                summer.add(distances, differences, count, bin * edge, high, sums, bin * STRIDE);
            }
        }

        private void tally(int count) {
            // Just under 1 / lag, so that a distance on a bin's upper edge stays in that bin.
            double perLag = (1 - 1e-13) / lag;
            double last = cutoff * (1 + 1e-13);
            int lastBin = binCount - 1;
            for (int i = 0; i < count; i++) {
                double distance = distances[i];
                if (distance <= last) {
                    int at = Math.min((int) (distance * perLag), lastBin) * STRIDE + (i & (COPIES - 1));
                    sums[at]++;
                    sums[at + COPIES] += distance;
                    sums[at + 2 * COPIES] += differences[i];
                }
            }
        }

        /** Chords to arcs, 2R asin(c / 2R): the angle is halved until the series of asin is exact. */
        private void bend(int count) {
            double diameter = 2 * index.frame().radius();
            for (double angle = Math.min(cutoff / diameter, 2); angle > 0.05; angle /= 2) {
                halveAngles(distances, diameter, count);
                diameter *= 2;
            }
            expandArcs(distances, 1 / (diameter * diameter), count);
        }

        private void dropOffDirection(int point, double azimuth, int count) {
            double sin = Math.sin(azimuth);
            double cos = Math.cos(azimuth);
            double least = Math.pow(Math.cos(Math.toRadians(binning.angleTolerance())), 2) - 1e-12;
            for (int i = 0; i < count; i++) {
                double east = axes[0][i] - tree.axes()[0][point];
                double north = axes[1][i] - tree.axes()[1][point];
                double along = east * sin + north * cos;
                if (along * along < least * (east * east + north * north)) {
                    distances[i] = Double.POSITIVE_INFINITY;
                }
            }
        }
    }

    private static void square(double[] column, double from, double[] into, int count) {
        for (int i = 0; i < count; i++) {
            into[i] = (column[i] - from) * (column[i] - from);
        }
    }

    private static void addSquares(double[] column, double from, double[] into, int count) {
        for (int i = 0; i < count; i++) {
            into[i] += (column[i] - from) * (column[i] - from);
        }
    }

    private static void takeRoots(double[] column, int count) {
        for (int i = 0; i < count; i++) {
            column[i] = Math.sqrt(column[i]);
        }
    }

    /** The chords of the same arcs on a circle twice as large. */
    private static void halveAngles(double[] chords, double diameter, int count) {
        for (int i = 0; i < count; i++) {
            double sine = chords[i] / diameter;
            chords[i] *= Math.sqrt(2 / (1 + Math.sqrt(Math.max(0, 1 - sine * sine))));
        }
    }

    private static void expandArcs(double[] chords, double perSquare, int count) {
        for (int i = 0; i < count; i++) {
            double s = chords[i] * chords[i] * perSquare;
            chords[i] *= 1 + s * (1.0 / 6 + s * (3.0 / 40 + s * (15.0 / 336 + s * (105.0 / 3456))));
        }
    }
}
