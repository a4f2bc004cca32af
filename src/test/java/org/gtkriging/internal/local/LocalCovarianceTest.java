package org.gtkriging.internal.local;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.gtkriging.internal.concurrent.Workers;
import org.gtkriging.internal.data.Blocks;
import org.gtkriging.internal.data.Columns;
import org.gtkriging.internal.data.Estimates;
import org.gtkriging.internal.data.Frame;
import org.gtkriging.internal.data.Length;
import org.gtkriging.internal.data.Samples;
import org.gtkriging.internal.data.Targets;
import org.gtkriging.internal.estimate.TextbookKriging;
import org.gtkriging.internal.linalg.PanelMath;
import org.gtkriging.internal.linalg.ScalarPanelMath;
import org.gtkriging.internal.neighbourhood.Neighbourhood;
import org.gtkriging.internal.problem.KernelField;
import org.gtkriging.internal.problem.KrigingProblem;
import org.gtkriging.internal.problem.LocalCovariance;
import org.gtkriging.internal.problem.Mean;
import org.gtkriging.internal.problem.Trend;
import org.gtkriging.internal.search.SampleIndex;
import org.gtkriging.internal.system.SolverFallbacks;
import org.gtkriging.internal.variogram.ModelTemplate;
import org.gtkriging.internal.variogram.ScaleBand;
import org.gtkriging.internal.variogram.Structure;
import org.gtkriging.testing.Fields;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The local covariance against its formulas, and its fast path against the textbook system. */
class LocalCovarianceTest {
    private static final String LOCAL = " + local(anisotropy=0.5, steering=1, sillSpread=1)";

    @Test
    void theBandsAddUpToTheMaternVariogram() {
        List<Structure> matern = Fields.model("matern(3, 20, 1.5)").structures();
        ScaleBand below = ScaleBand.below(10, matern, 0.01, 1000);
        ScaleBand above = ScaleBand.above(10, matern, 0.01, 1000);
        assertThat(below.sill() + above.sill()).isCloseTo(3, within(1e-12));
        for (double h = 0.1; h < 300; h *= 3) {
            assertThat(gamma(below, h) + gamma(above, h))
                    .isCloseTo(3 * (1 - (1 + h / 20) * Math.exp(-h / 20)), within(1e-11));
        }
        assertThat(gamma(below, 100)).isCloseTo(below.sill(), within(0.02 * below.sill()));
    }

    private static double gamma(ScaleBand band, double distance) {
        double[] square = {distance * distance};
        band.curve().subtractFrom(0, square, 1);
        return -square[0];
    }

    @Test
    void anyFieldGivesAValidCovariance() {
        Random random = new Random(1);
        float[] nodes = new float[4 * 36];
        for (int node = 0; node < 36; node++) {
            double[] kernel = new Stretch(random.nextGaussian(), random.nextGaussian()).matrix(1);
            for (int entry = 0; entry < 4; entry++) {
                nodes[4 * node + entry] = (float) (entry < 3 ? kernel[entry] : Math.exp(random.nextGaussian()));
            }
        }
        ScaleBand band = ScaleBand.whole(Fields.model("matern(1, 10, 1.2)").structures(), 0.01, 1000);
        LocalCovariance covariance = new LocalCovariance(
                1,
                0,
                List.of(),
                0,
                new LocalCovariance.ShortRange(
                        band, new double[2], new double[][] {{1, 0}, {0, 1}}, new KernelField(0, 0, 20, 6, 6, nodes)));
        double[][] places = Fields.scatter(150, 2);
        DMatrixRMaj matrix = new DMatrixRMaj(150, 150);
        for (int i = 0; i < 150 * 150; i++) {
            matrix.set(
                    i,
                    covariance.between(
                            Columns.row(places, i / 150, new double[2]), Columns.row(places, i % 150, new double[2])));
        }
        assertThat(DecompositionFactory_DDRM.chol(true).decompose(matrix)).isTrue();
    }

    @Test
    void anEvenFieldIsAGeometricAnisotropy() {
        // Twice the range along v as along u: the kernel matrix is diag(1/2, 2).
        ScaleBand band = ScaleBand.whole(Fields.model("matern(1, 10, 0.5)").structures(), 0.01, 1000);
        KernelField field = new KernelField(0, 0, 1, 1, 1, new float[] {0.5f, 0, 2, 3});
        LocalCovariance covariance = new LocalCovariance(
                5,
                0,
                List.of(),
                0,
                new LocalCovariance.ShortRange(band, new double[2], new double[][] {{1, 0}, {0, 1}}, field));
        assertThat(covariance.between(new double[] {1, 1}, new double[] {4, 5}))
                .isCloseTo(5 * 9 * Math.exp(-Math.sqrt(2 * 9 + 16 / 2.0) / 10), within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "plain",
                "nugget",
                "errors",
                "trend",
                "known mean",
                "two anisotropies",
                "blocks",
                "curved",
                "3-D",
                "all points"
            })
    void theFastPathSolvesTheTextbookSystem(String kind) {
        Random random = new Random(kind.hashCode());
        Frame frame = kind.equals("curved")
                ? Frame.curved(2, 500, 0.8, false)
                : Frame.flat(kind.equals("3-D") ? 3 : 2, Length.Unit.METRES);
        double[][] axes = positions(frame, kind.equals("all points") ? 70 : 300, random);
        double[] values = IntStream.range(0, axes[0].length)
                .mapToDouble(i -> Math.sin(axes[0][i] * axes[1][i] / 600) + axes[0][i] / 300 * random.nextGaussian())
                .toArray();
        Samples samples = new Samples(
                frame,
                axes,
                values,
                kind.equals("errors") ? random.doubles(values.length, 0, 0.05).toArray() : null,
                new double[0][],
                Columns.range(1, values.length + 1),
                new double[0][]);
        String text = (kind.equals("nugget") ? "nugget(0.05) + " : "") + "matern(1, 12, 0.9, azimuth=30, ratio=0.6)"
                + (kind.equals("two anisotropies") ? " + matern(2, 60, 1.2)" : "");
        Mean mean =
                new Mean(kind.equals("known mean") ? 0.2 : null, kind.equals("trend") ? Trend.LINEAR : Trend.CONSTANT);
        KrigingProblem problem = new KrigingProblem(
                SampleIndex.ofDistinct(samples, Workers.single()),
                mean,
                ModelTemplate.parse(text + LOCAL).model(),
                null);
        double[][] at = positions(frame, 6, random);
        Targets targets = new Targets(at, new double[0][], kind.equals("blocks") ? blocks(at) : null, 0);
        Neighbourhood neighbourhood = kind.equals("all points") ? Neighbourhood.ALL : Neighbourhood.SMOOTH;

        Estimates expected = new TextbookKriging(problem, neighbourhood, new SolverFallbacks()).estimate(targets);
        Estimates found = Fields.kriging(problem, neighbourhood).estimate(targets);
        Estimates stationary = Fields.kriging(problem.withModel(Fields.model(text)), neighbourhood)
                .estimate(targets);
        assertThat(found.predictions()).containsExactly(expected.predictions(), within(1e-8));
        assertThat(found.variances()).containsExactly(expected.variances(), within(1e-8));
        assertThat(found.lagranges()).containsExactly(expected.lagranges(), within(1e-8));
        assertThat(Math.abs(Math.log(found.variances()[0] / stationary.variances()[0])))
                .isGreaterThan(0.01);
    }

    @Test
    void bothKernelsGiveTheFormula() {
        Random random = new Random(3);
        double[][] rows = new double[6][];
        double[][] lanes = new double[6][];
        for (int trait = 0; trait < 6; trait++) {
            double least = trait == 3 ? -0.5 : 1;
            rows[trait] = random.doubles(5, least, least + 1).toArray();
            lanes[trait] = random.doubles(PanelMath.WIDTH, least, least + 1).toArray();
        }
        for (PanelMath math : List.of(new ScalarPanelMath(), PanelMath.BEST)) {
            double[] squares = new double[5 * PanelMath.WIDTH];
            double[] factors = squares.clone();
            math.kernelDistances(rows, 5, lanes, squares, factors);
            for (int i = 0; i < squares.length; i++) {
                double[] p = Columns.row(rows, i / PanelMath.WIDTH, new double[6]);
                double[] q = Columns.row(lanes, i % PanelMath.WIDTH, new double[6]);
                // By Cholesky's factor of the mean matrix.
                double first = Math.sqrt((p[2] + q[2]) / 2);
                double mixed = (p[3] + q[3]) / 2 / first;
                double second = Math.sqrt((p[4] + q[4]) / 2 - mixed * mixed);
                double x = (p[0] - q[0]) / first;
                double y = (p[1] - q[1] - mixed * x) / second;
                assertThat(squares[i]).isCloseTo(x * x + y * y, within(1e-12));
                assertThat(factors[i]).isCloseTo(p[5] * q[5] / (first * second), within(1e-12));
            }
        }
    }

    private static double[][] positions(Frame frame, int count, Random random) {
        double[][] axes = new double[frame.axisCount()][];
        Arrays.setAll(axes, axis -> random.doubles(count, 10, 90).toArray());
        if (frame.isCurved()) {
            Arrays.setAll(axes[2], i -> Math.sqrt(500 * 500 - axes[0][i] * axes[0][i] - axes[1][i] * axes[1][i]) - 500);
        }
        return axes;
    }

    /** Four points around each centre. */
    private static Blocks blocks(double[][] centres) {
        int count = centres[0].length;
        double[][] axes = new double[2][4 * count];
        Arrays.setAll(axes[0], i -> centres[0][i / 4] + 3 * (i % 2) - 1.5);
        Arrays.setAll(axes[1], i -> centres[1][i / 4] + 3 * (i / 2 % 2) - 1.5);
        double[] weights = new double[4 * count];
        Arrays.fill(weights, 0.25);
        return new Blocks(IntStream.rangeClosed(0, count).map(i -> 4 * i).toArray(), axes, weights);
    }
}
