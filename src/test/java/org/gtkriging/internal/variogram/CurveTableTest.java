package org.gtkriging.internal.variogram;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

/** The table against closed formulas, at distances inside it and beyond both its ends. */
class CurveTableTest {
    private static final List<DoubleUnaryOperator> CURVES = List.of(
            h -> -Math.expm1(-h * h / 900),
            h -> -Math.expm1(-Math.sqrt(h / 30)),
            h -> Math.pow(h, 1.3),
            h -> Math.log1p(h / 5));

    private static void assertWithin(CurveTable.Fineness fineness, double share) {
        Random random = new Random(1);
        for (DoubleUnaryOperator gamma : CURVES) {
            double[] squares = random.doubles(5000, -20, 20).map(Math::exp).toArray();
            double[] found = squares.clone();
            new CurveTable(gamma, 0.001, 5000, fineness).subtractFrom(0, found, found.length);
            for (int i = 0; i < found.length; i++) {
                double expected = gamma.applyAsDouble(Math.sqrt(squares[i]));
                assertThat(-found[i]).isCloseTo(expected, within(share * expected));
            }
        }
    }

    @Test
    void theExactTableIsGoodToThirteenDigits() {
        assertWithin(CurveTable.EXACT, 1e-13);
    }

    @Test
    void theDraftIsGoodToNine() {
        assertWithin(CurveTable.DRAFT, 1e-9);
    }
}
