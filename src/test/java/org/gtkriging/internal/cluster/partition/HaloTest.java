package org.gtkriging.internal.cluster.partition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.gtkriging.internal.concurrent.Workers;
import org.gtkriging.internal.data.Targets;
import org.gtkriging.internal.grid.Grid;
import org.gtkriging.internal.grid.Window;
import org.gtkriging.internal.neighbourhood.Neighbourhood;
import org.gtkriging.internal.search.DuplicateRule;
import org.gtkriging.internal.search.SampleIndex;
import org.gtkriging.testing.Fields;
import org.junit.jupiter.api.Test;
import scala.Tuple2;

/** The halo's bound, the sample for the model and the partitions' weights, without Spark. */
class HaloTest {
    private static final Grid GRID = new Grid(null, -200, 1200, 4, 4, 350, 350);

    /** Clusters of very different widths, with much room between them. */
    private static PointColumns clusters(Random random) {
        double[][] positions = new double[2][3000];
        for (int cluster = 0; cluster < 6; cluster++) {
            double width = Math.pow(100, random.nextDouble());
            for (double[] axis : positions) {
                double centre = 1000 * random.nextDouble();
                for (int i = 500 * cluster; i < 500 * (cluster + 1); i++) {
                    axis[i] = centre + width * random.nextGaussian();
                }
            }
        }
        double[] numbers = IntStream.range(0, 3000).asDoubleStream().toArray();
        return new PointColumns(positions, numbers, new double[0], numbers);
    }

    @Property(seed = "9", tries = 25)
    void aHaloHoldsTheNeighboursThatBruteForceFinds(@ForAll long seed) {
        Random random = new Random(seed);
        PointColumns all = clusters(random);
        int count = 1 + random.nextInt(random.nextBoolean() ? 8 : 400);
        RegionSplitter splitter = new RegionSplitter(all.positions(), 1 + random.nextInt(12));
        Map<Integer, RegionIndex> regions = new TreeMap<>();
        double[][][] boxes = new double[splitter.regions()][0][];
        for (Tuple2<Integer, byte[]> chunk : splitter.split(all)) {
            // As if among a billion, so that the coarse sample is one point a region.
            RegionIndex region = RegionIndex.of(
                    chunk._1(),
                    new ArrayList<>(List.of(PointColumns.read(chunk._2()))),
                    Fields.PLANE,
                    DuplicateRule.MEAN,
                    0,
                    1_000_000_000);
            regions.put(chunk._1(), region);
            boxes[chunk._1()] = region.digest(1000, 1_000_000_000).box();
        }
        PointColumns witnesses = PointColumns.join(
                regions.values().stream().map(region -> region.witnesses(count)).toList());
        Window partition =
                new Window(random.nextInt(100), random.nextInt(100), 1 + random.nextInt(250), 1 + random.nextInt(250));
        Set<Double> held = new HashSet<>();
        regions.values()
                .forEach(region -> Arrays.stream(
                                region.points().select(region.coarse()).values())
                        .forEach(held::add));
        new Halo(Neighbourhood.nearest(count), Fields.PLANE, witnesses, boxes, 1e-9)
                .requests(partition, window -> Targets.of(GRID.centres(window)))
                .forEach((region, balls) -> Arrays.stream(Objects.requireNonNull(regions.get(region))
                                .answer(balls, count)
                                .values())
                        .forEach(held::add));

        for (int trial = 0; trial < 40; trial++) {
            // The cells at a partition's edges are those whose neighbours lie outside it.
            double x = GRID.x(partition.column()
                    + (trial % 2 == 0
                            ? random.nextInt(2) * (partition.width() - 1)
                            : random.nextInt(partition.width())));
            double y = GRID.y(partition.row()
                    + (trial % 3 == 0
                            ? random.nextInt(2) * (partition.height() - 1)
                            : random.nextInt(partition.height())));
            double[] distances = IntStream.range(0, all.size())
                    .mapToDouble(i -> Math.hypot(all.positions()[0][i] - x, all.positions()[1][i] - y))
                    .toArray();
            double last = Arrays.stream(distances).sorted().toArray()[count - 1];
            assertThat(IntStream.range(0, all.size()).filter(i -> distances[i] <= last && !held.contains((double) i)))
                    .isEmpty();
        }
    }

    @Test
    void theSampleForTheModelKeepsCloseNeighboursAndCoversTheArea() {
        double[][] positions = Fields.scatter(200_000, 1);
        double[] rows = IntStream.range(0, 200_000).asDoubleStream().toArray();
        PointColumns all = new PointColumns(positions, rows.clone(), new double[0], rows);
        RegionIndex region =
                RegionIndex.of(0, new ArrayList<>(List.of(all)), Fields.PLANE, DuplicateRule.MEAN, 0, 4_000_000);
        PointColumns sample = region.digest(20, 4_000_000).fit();
        assertThat(sample.size()).isBetween(3000, 5000);
        assertThat(sample.rows()).isEqualTo(sample.values());
        SampleIndex whole = new SampleIndex(region.points().asSamples(Fields.PLANE), region.tree());
        SampleIndex some = SampleIndex.ofDistinct(sample.asSamples(Fields.PLANE), Workers.single());
        // Evenly thinned to this size, the points would be six times as far apart.
        assertThat(some.spacing()).isLessThan(1.5 * whole.spacing());
        assertThat(some.diameter()).isGreaterThan(0.95 * whole.diameter());
    }

    @Test
    void acrossABorderOnePartitionGivesWayToTheNextByDegrees() {
        GridPartition west = GridPartition.blended(new Window(0, 0, 256, 256), 0);
        GridPartition east = GridPartition.blended(new Window(256, 0, 256, 256), 0);
        for (int column = 248; column < 264; column++) {
            double t = (column - 247.5) / 16;
            assertThat(east.weight(column, 100)).isCloseTo(3 * t * t - 2 * t * t * t, within(1e-12));
            assertThat(west.weight(column, 100) + east.weight(column, 100)).isCloseTo(1, within(1e-12));
        }
        assertThat(west.within(east.core())).isEqualTo(new Window(256, 0, 8, 256));
    }
}
