package org.gtkriging.internal.cluster.partition;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.gtkriging.internal.crs.CoordinateStatistics;
import org.gtkriging.internal.data.Columns;
import scala.Tuple2;

/**
 * Divides the space into regions with about equally many points, by splitting a sample as a k-d tree does.
 */
public final class RegionSplitter implements Serializable {
    private static final long serialVersionUID = 1L;

    /** How far across the gap between two sampled points a cut lies: irrational, so as to miss the lines of a lattice. */
    private static final double ACROSS = Math.sqrt(2) - 1;

    /** Entry i is the cut between the regions up to i and those after. */
    private final int[] axes;

    private final double[] cuts;

    public RegionSplitter(double[][] sample, int regions) {
        axes = new int[regions - 1];
        cuts = new double[regions - 1];
        divide(sample, 0, regions);
    }

    private void divide(double[][] sample, int from, int to) {
        if (to - from < 2 || sample[0].length == 0) {
            return;
        }
        int middle = (from + to) >>> 1;
        int axis = IntStream.range(0, sample.length)
                .boxed()
                .max(Comparator.comparingDouble(
                        one -> CoordinateStatistics.range(sample[one])[1] - CoordinateStatistics.range(sample[one])[0]))
                .orElseThrow();
        double[] sorted = Arrays.stream(sample[axis]).sorted().toArray();
        double below = sorted[(int) ((long) sorted.length * (middle - from) / (to - from))];
        double above =
                Arrays.stream(sorted).filter(next -> next > below).findFirst().orElse(below + 1);
        double position = below + ACROSS * (above - below);
        axes[middle - 1] = axis;
        cuts[middle - 1] = position;
        divide(select(sample, i -> sample[axis][i] < position), from, middle);
        divide(select(sample, i -> sample[axis][i] >= position), middle, to);
    }

    private static double[][] select(double[][] sample, IntPredicate chosen) {
        return Columns.select(
                sample, IntStream.range(0, sample[0].length).filter(chosen).toArray());
    }

    public int regions() {
        return axes.length + 1;
    }

    /** The points by their regions, each region's in the order that they had. */
    public List<Tuple2<Integer, byte[]>> split(PointColumns points) {
        IntStream.Builder[] members = new IntStream.Builder[regions()];
        for (int i = 0; i < points.size(); i++) {
            int region = regionOf(points.positions(), i);
            if (members[region] == null) {
                members[region] = IntStream.builder();
            }
            members[region].add(i);
        }
        return IntStream.range(0, members.length)
                .filter(region -> members[region] != null)
                .mapToObj(region -> new Tuple2<>(
                        region, points.select(members[region].build().toArray()).toBytes()))
                .toList();
    }

    private int regionOf(double[][] positions, int point) {
        int from = 0;
        int to = regions();
        while (to - from > 1) {
            int middle = (from + to) >>> 1;
            if (positions[axes[middle - 1]][point] < cuts[middle - 1]) {
                to = middle;
            } else {
                from = middle;
            }
        }
        return from;
    }
}
