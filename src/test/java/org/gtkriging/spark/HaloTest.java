package org.gtkriging.spark;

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
import org.gtkriging.data.Targets;
import org.gtkriging.data.Workers;
import org.gtkriging.estimate.Neighbourhood;
import org.gtkriging.geo.Grid;
import org.gtkriging.geo.Window;
import org.gtkriging.search.Duplicates;
import org.gtkriging.search.SampleIndex;
import org.gtkriging.testing.Fields;
import org.junit.jupiter.api.Test;
import scala.Tuple2;

/** The halo's bound, the sample for the model and the parts' weights, without Spark. */
class HaloTest {
    private static final Grid GRID = new Grid(null, -200, 1200, 4, 4, 350, 350);

    /** Clusters of very different widths, with much room between them. */
    private static Points clusters(Random random) {
        double[][] places = new double[2][3000];
        for (int cluster = 0; cluster < 6; cluster++) {
            double width = Math.pow(100, random.nextDouble());
            for (double[] axis : places) {
                double centre = 1000 * random.nextDouble();
                for (int i = 500 * cluster; i < 500 * (cluster + 1); i++) {
                    axis[i] = centre + width * random.nextGaussian();
                }
            }
        }
        double[] numbers = IntStream.range(0, 3000).asDoubleStream().toArray();
        return new Points(places, numbers, new double[0], numbers);
    }

    @Property(seed = "9", tries = 25)
    void aHaloHoldsTheNeighboursThatBruteForceFinds(@ForAll long seed) {
        Random random = new Random(seed);
        Points all = clusters(random);
        int count = 1 + random.nextInt(random.nextBoolean() ? 8 : 400);
        Cuts cuts = new Cuts(all.places(), 1 + random.nextInt(12));
        Map<Integer, Store> stores = new TreeMap<>();
        double[][][] boxes = new double[cuts.regions()][0][];
        for (Tuple2<Integer, byte[]> lot : cuts.split(all)) {
            // As if among a billion, so that the far sample is one point a store.
            Store store = Store.of(
                    lot._1(),
                    new ArrayList<>(List.of(Points.read(lot._2()))),
                    Fields.PLANE,
                    Duplicates.MEAN,
                    0,
                    1_000_000_000);
            stores.put(lot._1(), store);
            boxes[lot._1()] = store.digest(1000, 1_000_000_000).box();
        }
        Points witnesses = Points.join(
                stores.values().stream().map(store -> store.witnesses(count)).toList());
        Window part =
                new Window(random.nextInt(100), random.nextInt(100), 1 + random.nextInt(250), 1 + random.nextInt(250));
        Set<Double> held = new HashSet<>();
        stores.values()
                .forEach(store -> Arrays.stream(
                                store.points().select(store.far()).values())
                        .forEach(held::add));
        new Halo(Neighbourhood.nearest(count), Fields.PLANE, witnesses, boxes, 1e-9)
                .requests(part, window -> Targets.of(GRID.centres(window)))
                .forEach((region, balls) -> Arrays.stream(Objects.requireNonNull(stores.get(region))
                                .answer(balls, count)
                                .values())
                        .forEach(held::add));

        for (int trial = 0; trial < 40; trial++) {
            // The cells at a part's edges are those whose neighbours lie outside it.
            double x = GRID.x(part.column()
                    + (trial % 2 == 0 ? random.nextInt(2) * (part.width() - 1) : random.nextInt(part.width())));
            double y = GRID.y(part.row()
                    + (trial % 3 == 0 ? random.nextInt(2) * (part.height() - 1) : random.nextInt(part.height())));
            double[] distances = IntStream.range(0, all.size())
                    .mapToDouble(i -> Math.hypot(all.places()[0][i] - x, all.places()[1][i] - y))
                    .toArray();
            double last = Arrays.stream(distances).sorted().toArray()[count - 1];
            assertThat(IntStream.range(0, all.size()).filter(i -> distances[i] <= last && !held.contains((double) i)))
                    .isEmpty();
        }
    }

    @Test
    void theSampleForTheModelKeepsCloseNeighboursAndCoversTheGround() {
        double[][] places = Fields.scatter(200_000, 1);
        double[] rows = IntStream.range(0, 200_000).asDoubleStream().toArray();
        Points all = new Points(places, rows.clone(), new double[0], rows);
        Store store = Store.of(0, new ArrayList<>(List.of(all)), Fields.PLANE, Duplicates.MEAN, 0, 4_000_000);
        Points sample = store.digest(20, 4_000_000).fit();
        assertThat(sample.size()).isBetween(3000, 5000);
        assertThat(sample.rows()).isEqualTo(sample.values());
        SampleIndex whole = new SampleIndex(store.points().asSamples(Fields.PLANE), store.tree());
        SampleIndex some = SampleIndex.ofDistinct(sample.asSamples(Fields.PLANE), Workers.single());
        // Evenly thinned to this size, the points would be six times as far apart.
        assertThat(some.spacing()).isLessThan(1.5 * whole.spacing());
        assertThat(some.diameter()).isGreaterThan(0.95 * whole.diameter());
    }

    @Test
    void acrossABorderOnePartGivesWayToTheNextByDegrees() {
        Part west = Part.of(new Window(0, 0, 256, 256), true);
        Part east = Part.of(new Window(256, 0, 256, 256), true);
        for (int column = 248; column < 264; column++) {
            double t = (column - 247.5) / 16;
            assertThat(east.weight(column, 100)).isCloseTo(3 * t * t - 2 * t * t * t, within(1e-12));
            assertThat(west.weight(column, 100) + east.weight(column, 100)).isCloseTo(1, within(1e-12));
        }
        assertThat(west.within(east.core())).isEqualTo(new Window(256, 0, 8, 256));
    }
}
