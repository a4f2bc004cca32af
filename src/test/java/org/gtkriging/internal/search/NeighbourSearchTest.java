package org.gtkriging.internal.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.gtkriging.internal.concurrent.Progress;
import org.gtkriging.internal.concurrent.Workers;
import org.gtkriging.testing.Fields;
import org.junit.jupiter.api.Test;

class NeighbourSearchTest {
    @Property(tries = 200, seed = "1")
    void findsWhatSortingAllPointsFinds(@ForAll long seed) {
        Random random = new Random(seed);
        int size = 1 + random.nextInt(600);
        double[][] axes = new double[1 + random.nextInt(4)][];
        Arrays.setAll(axes, axis -> random.doubles(size).map(x -> x * x * x).toArray());
        KdTree tree = KdTree.build(axes, 0, Workers.single()).tree();
        double[] place = random.doubles(axes.length, -0.2, 1).toArray();
        int count = 1 + random.nextInt(40);
        int stride = 1 << random.nextInt(5);
        double radius = random.nextBoolean() ? Double.POSITIVE_INFINITY : random.nextDouble();
        NeighbourSearch search = new NeighbourSearch(tree);
        int found = search.nearest(place, count, radius, stride, point -> point % 7 != 3);
        assertThat(IntStream.range(0, found).map(search::point).boxed().toList())
                .containsExactlyInAnyOrderElementsOf(IntStream.range(0, size)
                        .filter(point ->
                                point % stride == 0 && point % 7 != 3 && distance(axes, point, place) <= radius)
                        .boxed()
                        .sorted(Comparator.comparingDouble(point -> distance(axes, point, place)))
                        .limit(count)
                        .toList());
    }

    @Property(tries = 50, seed = "2")
    void aSectorHoldsThePointsOfItsBearings(@ForAll long seed) {
        Random random = new Random(seed);
        double[][] axes = Fields.scatter(300, seed);
        KdTree tree = KdTree.build(axes, 0, Workers.single()).tree();
        double[] place = random.doubles(2, 0, 100).toArray();
        int sectors = random.nextBoolean() ? 4 : 8;
        int sector = random.nextInt(sectors);
        NeighbourSearch search = new NeighbourSearch(tree);
        int found = search.nearest(
                place, 300, Double.POSITIVE_INFINITY, 1, new Sector(tree, Fields.PLANE, place, sector, sectors));
        assertThat(IntStream.range(0, found).map(search::point).sorted().toArray())
                .isEqualTo(IntStream.range(0, 300)
                        .filter(point -> {
                            double bearing =
                                    Math.toDegrees(Math.atan2(axes[0][point] - place[0], axes[1][point] - place[1]));
                            return (int) ((bearing + 360) % 360 * sectors / 360) == sector;
                        })
                        .toArray());
    }

    @Test
    void theOrderOfALatticeDoesNotDependOnItsRowsOrOnThreads() {
        double[][] rows = Fields.grid(150, 1).axes();
        double[][] columns = {rows[1].clone(), rows[0].clone()};
        KdTree.build(rows, 0, Workers.single());
        KdTree.build(columns, 0, new Workers(3, Progress.NONE));
        assertThat(columns).isDeepEqualTo(rows);
    }

    private static double distance(double[][] axes, int point, double[] place) {
        return Math.sqrt(IntStream.range(0, place.length)
                .mapToDouble(axis -> Math.pow(axes[axis][point] - place[axis], 2))
                .sum());
    }

    @Test
    void aPointSetKeepsEachPointOnceInTheOrderOfAdding() {
        int[] added = new Random(1).ints(5000, 0, 2000).toArray();
        PointSet set = new PointSet();
        set.add(7777);
        set.clear();
        Arrays.stream(added).forEach(set::add);
        assertThat(set.toArray()).isEqualTo(Arrays.stream(added).distinct().toArray());
    }
}
