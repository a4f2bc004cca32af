package org.gtkriging.internal.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ValueTransformTest {
    private final Random random = new Random(5);

    private double[] drawn(int count, DoubleUnaryOperator ofNormal) {
        return DoubleStream.generate(random::nextGaussian)
                .limit(count)
                .map(ofNormal)
                .toArray();
    }

    private List<NormalScores> scores() {
        return List.of(
                NormalScores.of(drawn(60, Math::exp)),
                NormalScores.of(drawn(20_000, t -> Math.exp(2 * t))),
                NormalScores.of(drawn(400, t -> Math.rint(Math.pow(Math.max(0, 3 * t), 2)))),
                NormalScores.of(drawn(300, t -> t * t * t)),
                NormalScores.of(drawn(30, t -> 1000 + t)),
                NormalScores.of(new double[] {1, 4}));
    }

    /** Midpoints from -9 to 13 standard deviations. */
    private static double expected(DoubleUnaryOperator ofNormal) {
        double step = 5e-4;
        return IntStream.range(0, 44_000)
                .mapToDouble(i -> (i + 0.5) * step - 9)
                .map(t -> ofNormal.applyAsDouble(t) * Normal.density(t) * step)
                .sum();
    }

    private static void assertMoments(ValueTransform transform, DoubleUnaryOperator back, double y, double s) {
        double mean = expected(t -> back.applyAsDouble(y + s * t));
        double variance = expected(t -> Math.pow(back.applyAsDouble(y + s * t) - mean, 2));
        Moments found = transform.moments(y, s * s, 0.3);
        assertThat(found.mean()).as("at %s, %s", y, s).isCloseTo(mean, within(2e-5 * Math.sqrt(variance) + 1e-9));
        assertThat(found.variance()).as("at %s, %s", y, s).isCloseTo(variance, within(5e-5 * variance + 1e-9));
    }

    @Test
    void boxCoxMomentsAreTheirIntegrals() {
        for (double exponent : new double[] {1e-6, 0.05, 0.3, 0.5, 1, 1.35, 2}) {
            for (int trial = 0; trial < 10; trial++) {
                double s = Math.exp(random.nextDouble(-4, 0.7));
                boolean nearZero = exponent > 0.1 && trial > 1;
                double y = nearZero ? s * random.nextDouble(-2, 11) - 1 / exponent : random.nextDouble(0, 5);
                assertMoments(BoxCox.of(exponent), k -> Math.pow(Math.max(0, 1 + exponent * k), 1 / exponent), y, s);
            }
        }
    }

    @Test
    void normalScoreMomentsAreTheirIntegrals() {
        for (NormalScores transform : scores()) {
            for (int trial = 0; trial < 12; trial++) {
                double s = Math.exp(trial < 3 ? random.nextDouble(-9, -3) : random.nextDouble(-3, 1));
                assertMoments(transform, transform::result, random.nextDouble(-4, 4), s);
            }
        }
    }

    @Test
    void theCrpsIsItsIntegralOverTheValues() {
        double[] values = drawn(200, t -> Math.pow(Math.max(0, 1 + t), 2));
        for (ValueTransform transform : List.of(BoxCox.of(0.25), BoxCox.of(1), NormalScores.of(values))) {
            for (double measured : new double[] {0, 0.4, 2, 30}) {
                double y = transform.forward(1.5);
                double integral = IntStream.range(0, 50_000)
                        .mapToDouble(i -> (i + 0.5) / 1000)
                        .map(z -> Normal.cdf((transform.forward(z) - y) / 0.7) - (z > measured ? 1 : 0))
                        .map(miss -> miss * miss / 1000)
                        .sum();
                double share = transform instanceof BoxCox ? 3e-4 : 5e-3;
                assertThat(transform.crps(transform.forward(measured), y, 0.7))
                        .isCloseTo(integral, within(share * integral));
            }
        }
    }

    @Test
    void scoresAreTheQuantilesOfMiddleRanks() {
        NormalScores transform = NormalScores.of(new double[] {7, 0, 50, -0.0, 3});
        // scipy.stats.norm.ppf of 0.2, 0.5, 0.7 and 0.9
        assertThat(DoubleStream.of(0, 3, 7, 50).map(transform::forward).toArray())
                .containsExactly(new double[] {-0.8416212336, 0, 0.5244005127, 1.2815515655}, within(1e-9));
        assertThat(transform.result(-3)).isZero();
        assertThat(transform.result(3)).isGreaterThan(50);
        assertThat(transform.back(transform.forward(-2))).isCloseTo(-2, within(1e-12));
        assertThat(NormalScores.of(new double[] {-1, 0, 5}).result(-3)).isLessThan(-1);
    }

    @Test
    void manyValuesKeepTheirScoresAndComeBack() {
        double[] values = drawn(50_000, t -> t > 0.5 && t < 0.8 ? 2 : Math.exp(t));
        NormalScores transform = NormalScores.of(values);
        Ranks ranks = new Ranks(values);
        for (int rank = 0; rank < values.length; rank += 7) {
            double value = ranks.value(rank);
            double score = transform.forward(value);
            assertThat(score).isCloseTo(ranks.score(rank), within(0.011));
            assertThat(transform.moments(score, 0, 0).mean()).isCloseTo(value, within(1e-12 * value));
        }
    }

    @Test
    void theFitFindsTheExponentThatMadeTheValues() {
        assertThat(BoxCox.fit(drawn(20_000, Math::exp))).isEqualTo(new Logarithm());
        assertThat(BoxCox.fit(drawn(20_000, t -> Math.pow(4 + t, 4)))).isEqualTo(BoxCox.of(0.25));
        // Zeros pull the exponent down, towards their middle rank.
        assertThat(BoxCox.fit(drawn(20_000, t -> Math.pow(Math.max(0, 2 + t), 2))))
                .isIn(BoxCox.of(0.45), BoxCox.of(0.5));
    }

    @Test
    void theFitAvoidsExponentsThatCannotHoldTheValues() {
        double[] oneZero = drawn(20_000, Math::exp);
        oneZero[0] = 0;
        assertThat(BoxCox.fit(oneZero).forward(0)).isFinite();
        ValueTransform tiny = BoxCox.fit(drawn(500, t -> 1e-9 * Math.sqrt(5 + t)));
        assertThat(tiny.back(tiny.forward(2e-9))).isCloseTo(2e-9, within(1e-18));
        assertThat(BoxCox.fit(new double[] {3, 3, 3})).isEqualTo(BoxCox.of(1));
        assertThat(BoxCox.fit(new double[] {3, 8, 3})).isEqualTo(BoxCox.of(1));
    }

    /** A server keys its fitted models by this equality. */
    @Test
    void scoresAreEqualForTheSameValuesInAnyOrder() {
        double[] values = drawn(1000, Math::exp);
        assertThat(NormalScores.of(values))
                .isEqualTo(NormalScores.of(Arrays.stream(values).sorted().toArray()))
                .isNotEqualTo(
                        NormalScores.of(Arrays.stream(values).map(z -> 2 * z).toArray()));
    }
}
