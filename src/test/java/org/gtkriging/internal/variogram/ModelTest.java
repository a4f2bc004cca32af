package org.gtkriging.internal.variogram;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.gtkriging.testing.KnownVariograms.PLANE;
import static org.gtkriging.testing.KnownVariograms.model;

import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.gtkriging.internal.data.Frame;
import org.gtkriging.internal.data.Length;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ModelTest {
    /** From gstat's variogramLine, but for the last three, which are worked by hand. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            spherical(2, 100)      | 0.209657         | 1.584          | 2
            exponential(2, 100)    | 0.135212360188   | 0.902376727812 | 1.45493641393
            gaussian(2, 100)       | 0.00977602916834 | 0.604647347858 | 1.63096095201
            matern(2, 100, 0.3)    | 0.38389275305    | 1.23981549059  | 1.66422837624
            matern(2, 100, 2.2)    | 0.0020369826682  | 0.135567088005 | 0.506421360347
            stable(2, 100, 1.4)    | 0.0477453467335  | 0.773663444666 | 1.52796314713
            circular(2, 100)       | 0.178107855357   | 1.43048604027  | 2
            pentaspherical(2, 100) | 0.261643760525   | 1.76832        | 2
            wave(2, 100)           | 0.0160814188372  | 0.990897695146 | 2.39618170369
            boundedLinear(2, 100)  | 0.14             | 1.2            | 2
            cosine(2, 100)         | 0.0481664761225  | 2.61803398875  | 3.17557050458
            power(2, 0.7)          | 7.80905755425    | 35.1346693626  | 60.3657140675
            quadratic(2, 100)      | 0.2702           | 1.68           | 2
            nugget(1) + linear(2)  | 15               | 121            | 261
            logarithmic(2, 100)    | 0.135317296948   | 0.940007258491 | 1.66581824587
            """)
    void gammaAt0And7And60And130(String text, double near, double middle, double far) {
        DoubleUnaryOperator gamma = model(text).profile(PLANE, Double.NaN);
        assertThat(gamma.applyAsDouble(0)).isZero();
        assertThat(gamma.applyAsDouble(7)).isCloseTo(near, withinPercentage(1e-8));
        assertThat(gamma.applyAsDouble(60)).isCloseTo(middle, withinPercentage(1e-8));
        assertThat(gamma.applyAsDouble(130)).isCloseTo(far, withinPercentage(1e-8));
    }

    @Test
    void maternHasItsClosedFormsAtHalves() {
        for (double r = 1e-9; r < 100; r *= 1.7) {
            assertThat(new Matern(0.5).applyAsDouble(r)).isCloseTo(-Math.expm1(-r), withinPercentage(1e-10));
            assertThat(new Matern(1.5).applyAsDouble(r)).isCloseTo(1 - (1 + r) * Math.exp(-r), within(1e-13));
            assertThat(new Matern(2.5).applyAsDouble(r))
                    .isCloseTo(1 - (1 + r + r * r / 3) * Math.exp(-r), within(1e-13));
        }
    }

    @Test
    void anisotropyTurnsAsInGstat() {
        ToDoubleFunction<double[]> gamma =
                model("spherical(2, 100, azimuth=30, ratio=0.4)").gamma(PLANE);
        assertThat(gamma.applyAsDouble(new double[] {15, -20})).isCloseTo(1.55102089645, within(1e-10));
    }

    @Test
    void verticalRatioStretchesTheHeightAndNotTheCurvature() {
        Model model = model("linear(1, verticalRatio=0.1)");
        assertThat(model.gamma(Frame.flat(3, Length.Unit.METRES)).applyAsDouble(new double[] {30, 0, 4}))
                .isCloseTo(50, within(1e-12));
        assertThat(model.gamma(Frame.curved(3, 6.4e6, 0, false)).applyAsDouble(new double[] {0, 0, 30, 4}))
                .isCloseTo(50, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "spherical(2, 100) + quadratic(1, 30) + linear(0.01)",
                "pentaspherical(2, 100) + circular(1, 300) + boundedLinear(1, 10)",
                "wave(2, 100) + cosine(1, 70)",
                "exponential(2, 100)",
                "exponential(2, 3) + matern(1, 50, 1.3, azimuth=70, ratio=0.2)",
                "nugget(1) + exponential(2, 100) + gaussian(1, 20)",
                "matern(2, 100, 0.2) + matern(1, 5, 8)",
                "matern(2, 100, 1.3, azimuth=70, ratio=0.2) + stable(1, 400, 1.9)",
                "power(0.01, 0.6) + logarithmic(1, 3)"
            })
    void compiledCurvesFollowTheFormulasInAndBeyondTheirTables(String text) {
        Model model = model(text);
        CompiledModel exact = CompiledModel.exact(model, PLANE, 0.1, 1000);
        CompiledModel draft = CompiledModel.draft(model, PLANE, 0.1, 1000);
        ToDoubleFunction<double[]> gamma = model.gamma(PLANE);
        Random random = new Random(1);
        for (int trial = 0; trial < 500; trial++) {
            double size = Math.pow(10, random.nextDouble(-3, 4));
            double[] lag = {size * random.nextGaussian(), size * random.nextGaussian()};
            double wanted = gamma.applyAsDouble(lag);
            assertThat(gamma(exact, lag)).isCloseTo(wanted, withinPercentage(1e-9));
            assertThat(gamma(draft, lag)).isCloseTo(wanted, withinPercentage(1e-5));
        }
    }

    private static double gamma(CompiledModel compiled, double[] lag) {
        double sum = compiled.nugget();
        for (CompiledModel.Part part : compiled.parts()) {
            double[][] mapped = {{lag[0]}, {lag[1]}};
            if (part.matrix() != null) {
                Anisotropy.map(part.matrix(), new double[][] {{lag[0]}, {lag[1]}}, 1, mapped);
            }
            double[] square = {mapped[0][0] * mapped[0][0] + mapped[1][0] * mapped[1][0]};
            part.curve().subtractFrom(0, square, 1);
            sum -= square[0];
        }
        return sum;
    }
}
