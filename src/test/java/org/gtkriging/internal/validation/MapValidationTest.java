package org.gtkriging.internal.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.gtkriging.testing.KnownVariograms.column;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.gtkriging.internal.concurrent.Workers;
import org.gtkriging.internal.data.Columns;
import org.gtkriging.internal.data.Estimates;
import org.gtkriging.internal.data.Samples;
import org.gtkriging.internal.data.Targets;
import org.gtkriging.internal.distribution.ValueTransform;
import org.gtkriging.internal.estimate.Estimator;
import org.gtkriging.internal.neighbourhood.Neighbourhood;
import org.gtkriging.internal.problem.KrigingProblem;
import org.gtkriging.internal.search.ContourVertices;
import org.gtkriging.internal.search.NeighbourSearch;
import org.gtkriging.internal.search.SampleIndex;
import org.gtkriging.testing.Fields;
import org.gtkriging.testing.KnownVariograms;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The expected values are the errors at cells whose true values are known. */
class MapValidationTest {
    private static final String MODEL = "matern(1, 60, 1)";
    private static final double[][] CELLS = scatter(700, 1);

    private static double[][] scatter(int count, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        return new double[][] {
            random.doubles(count, 0, 1000).toArray(),
            random.doubles(count, 0, 1000).toArray()
        };
    }

    private static double[][] survey(String kind) {
        double[][] random = scatter(kind.equals("voids") ? 1400 : 900, 2);
        return switch (kind) {
            case "spots" -> random;
            case "lattice" ->
                new double[][] {column(900, i -> i % 30 * 34.4), column(900, i -> Math.floor(i / 30.0) * 34.4)};
            case "tracks" ->
                new double[][] {column(1300, i -> i % 100 * 10.1), column(1300, i -> Math.floor(i / 100.0) * 83.3)};
            case "clusters" ->
                Arrays.stream(random)
                        .map(axis -> column(900, i -> i < 300 ? axis[i] : axis[i % 10] + axis[i] / 25))
                        .toArray(double[][]::new);
            default ->
                Columns.select(
                        random,
                        IntStream.range(0, 1400)
                                .filter(i -> Math.hypot(random[0][i] % 200 - 100, random[1][i] % 200 - 100) > 65)
                                .toArray());
        };
    }

    private static Estimator kriging(SampleIndex index, String model) {
        return Fields.kriging(KrigingProblem.ordinary(index, Fields.model(model)), Neighbourhood.nearest(24));
    }

    private static MapError stated(
            SampleIndex index, String model, double[][] cells, Function<SampleIndex, Estimator> trainedOn) {
        ReferenceVariance reference = new ReferenceVariance(
                index, KrigingProblem.ordinary(index, Fields.model(model)), Neighbourhood.nearest(24));
        return Objects.requireNonNull(
                new MapValidation(reference, trainedOn, Estimates::predictions, ValueTransform.NONE, Workers.single())
                        .of(Targets.of(cells)));
    }

    private static MapError stated(SampleIndex index, String model, double[][] cells) {
        return stated(index, model, cells, rest -> kriging(rest, model));
    }

    private static Scores found(SampleIndex index, String model, double[][] cells, double[] truth) {
        return Scores.of(
                CrossValidation.test(kriging(index, model), Samples.of(Fields.PLANE, cells, truth), Workers.single()));
    }

    /** Ground with no rough or smooth parts: a sum of waves from 60 to 600 long, the longer the higher. */
    private static double[] ground(double[][] places) {
        SplittableRandom random = new SplittableRandom(3);
        double[] heights = new double[places[0].length];
        for (int wave = 0; wave < 300; wave++) {
            double length = 60 * Math.pow(10, random.nextDouble());
            double angle = random.nextDouble(2 * Math.PI);
            double phase = random.nextDouble(2 * Math.PI);
            for (int i = 0; i < heights.length; i++) {
                double along = places[0][i] * Math.cos(angle) + places[1][i] * Math.sin(angle);
                heights[i] += length / 3500 * Math.cos(2 * Math.PI * along / length + phase);
            }
        }
        return heights;
    }

    @ParameterizedTest
    @ValueSource(strings = {"spots", "lattice", "tracks", "clusters", "voids"})
    void theStatedErrorIsThatOfTheCells(String kind) {
        double[][] places = survey(kind);
        int count = places[0].length;
        double[][] both = new double[2][];
        Arrays.setAll(both, axis -> column(count + 700, i -> i < count ? places[axis][i] : CELLS[axis][i - count]));
        double[] field = KnownVariograms.field(both, MODEL, 4);
        SampleIndex index = Fields.index(places, Arrays.copyOf(field, count));
        Scores found = found(index, MODEL, CELLS, Arrays.copyOfRange(field, count, field.length));

        MapError stated = stated(index, MODEL, CELLS);
        assertThat(stated.rmse()).isCloseTo(found.rmse(), withinPercentage(13));
        assertThat(stated.mae()).isCloseTo(found.mae(), withinPercentage(13));
        assertThat(stated.coverage95()).isCloseTo(0.95, within(0.04));
        if (!kind.equals("spots")) {
            double oneOut = Scores.of(CrossValidation.leaveOneOut(kriging(index, MODEL), index, Workers.single()))
                    .rmse();
            assertThat(Math.abs(Math.log(oneOut / found.rmse()))).isGreaterThan(Math.log(1.25));
        }
    }

    @Test
    void theErrorOfAMeasurementIsNotTheMaps() {
        double[][] places = survey("spots");
        double[] heights = ground(places);
        SplittableRandom random = new SplittableRandom(5);
        Samples noisy = new Samples(
                Fields.PLANE,
                places,
                column(900, i -> heights[i] + 0.6 * random.nextGaussian()),
                column(900, i -> 0.36),
                new double[0][],
                Columns.range(1, 901),
                new double[0][]);
        SampleIndex index = KnownVariograms.index(noisy);
        assertThat(stated(index, MODEL, CELLS).rmse())
                .isCloseTo(found(index, MODEL, CELLS, ground(CELLS)).rmse(), withinPercentage(20));
    }

    @Test
    void cellsOutsideTheHullDoNotCountUnlessThereAreNoOthers() {
        double[][] all = scatter(4000, 6);
        double[][] half = Columns.select(
                all, IntStream.range(0, 4000).filter(i -> all[0][i] < all[1][i]).toArray());
        SampleIndex index = Fields.index(half, ground(half));
        double outside = IntStream.range(0, 700)
                        .filter(i -> CELLS[0][i] - CELLS[1][i] > Math.sqrt(2) * index.spacing())
                        .count()
                / 700.0;
        MapError square = stated(index, MODEL, CELLS);
        assertThat(square.uncounted()).isCloseTo(outside, within(0.015));

        MapError corner = stated(index, MODEL, new double[][] {{800, 900, 850}, {100, 200, 300}});
        assertThat(corner.uncounted()).isZero();
        assertThat(corner.rmse()).isGreaterThan(3 * square.rmse());
    }

    @Test
    void ofManySamplesFewAreIndexedAgainAndNoneThatIsPredicted() {
        SplittableRandom random = new SplittableRandom(7);
        SampleIndex index = Fields.index(scatter(200_000, 8), column(200_000, i -> random.nextGaussian()));
        List<Integer> sizes = new ArrayList<>();
        MapError stated = stated(index, "nugget(1)", scatter(200, 9), rest -> {
            sizes.add(rest.size());
            return kriging(rest, "nugget(1)");
        });
        assertThat(sizes.stream().mapToInt(size -> size).sum()).isLessThan(100_000);
        // Noise less the mean of 24 others. A sample that predicted itself would have no error.
        assertThat(stated.rmse()).isCloseTo(Math.sqrt(1 + 1 / 24.0), withinPercentage(12));
    }

    @Test
    void contoursAreToldFromTracks() {
        double[][] tracks = survey("tracks");
        assertThat(ContourVertices.areVertices(Fields.index(survey("tracks"), tracks[1].clone())))
                .isTrue();
        assertThat(ContourVertices.areVertices(Fields.index(survey("tracks"), ground(tracks))))
                .isFalse();
        assertThat(ContourVertices.areVertices(Fields.index(
                        survey("tracks"), column(1300, i -> tracks[0][i] > 500 ? 1 : 0))))
                .isFalse();
        double[][] lattice = survey("lattice");
        assertThat(ContourVertices.areVertices(Fields.index(
                        survey("lattice"), column(900, i -> Math.floor(lattice[0][i] / 250)))))
                .isFalse();
    }

    @Test
    void aContoursBufferTakesItsOwnLevelBeyondTheNextLines() {
        double[][] lines = survey("tracks");
        SampleIndex index = Fields.index(lines, lines[1].clone());
        NeighbourSearch search = new NeighbourSearch(index.tree());
        search.nearest(new double[] {505, 499.8}, 1);
        Buffer buffer = new Buffer(new Catchment(search.point(0), 1, 1, 20), index, true, Double.POSITIVE_INFINITY);
        BitSet kept = new BitSet();
        kept.set(0, 1300);
        buffer.removeFrom(kept);
        // Twice the 83.3 to the next line holds 16 steps of 10.1 on each side.
        assertThat(IntStream.range(0, 1300)
                        .filter(i -> !kept.get(i))
                        .mapToDouble(i -> index.samples().values()[i])
                        .toArray())
                .hasSize(33)
                .containsOnly(6 * 83.3);
    }
}
