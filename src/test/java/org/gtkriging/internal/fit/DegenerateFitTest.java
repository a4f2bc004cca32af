package org.gtkriging.internal.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.gtkriging.testing.KnownVariograms.column;

import java.util.List;
import java.util.Random;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.empirical.Binning;
import org.gtkriging.internal.problem.Mean;
import org.gtkriging.internal.problem.Trend;
import org.gtkriging.internal.search.SampleIndex;
import org.gtkriging.internal.variogram.Family;
import org.gtkriging.internal.variogram.Model;
import org.gtkriging.internal.variogram.ModelTemplate;
import org.gtkriging.testing.Fits;
import org.gtkriging.testing.KnownVariograms;
import org.junit.jupiter.api.Test;

class DegenerateFitTest {
    private static final double[][] LATTICE = {column(36, i -> 10 * (i % 6)), column(36, i -> 10 * Math.floorDiv(i, 6))
    };
    private static final Mean PLANE = new Mean(null, Trend.LINEAR);

    private final Fits fits = new Fits();

    @Test
    void equalValuesHaveNoVariance() {
        SampleIndex flat = KnownVariograms.index(LATTICE, column(36, i -> 0.7));
        assertThat(fits.auto(flat)).hasToString("nugget(0)");
        assertThat(fits.of(flat, "spherical(range=5)", FitMethod.WLS)).hasToString("spherical(psill=0, range=5)");
        assertThat(fits.said()).contains("same value");
    }

    @Test
    void aTrendThatExplainsAllLeavesNoVariance() {
        SampleIndex slope = KnownVariograms.index(LATTICE, column(36, i -> 100 + 0.3 * LATTICE[0][i]));
        assertThat(fits.of(slope, PLANE, "auto", FitMethod.AUTO, Binning.DEFAULT)
                        .isZero())
                .isTrue();
        assertThat(fits.said()).contains("explain the values exactly");
    }

    @Test
    void oneValueAmongZerosIsNotDropped() {
        assertThat(fits.auto(KnownVariograms.index(LATTICE, column(36, i -> i == 14 ? 100 : 0)))
                        .sill())
                .isBetween(200.0, 400.0);
    }

    @Test
    void tooFewPlacesAreRefusedUnlessTheModelIsGiven() {
        SampleIndex one = KnownVariograms.index(new double[][] {{1}, {1}}, new double[] {3});
        assertThatThrownBy(() -> fits.auto(one))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining("1 distinct location");
        assertThat(fits.of(one, "linear(2)", FitMethod.AUTO)).hasToString("linear(slope=2)");
        SampleIndex three = KnownVariograms.index(KnownVariograms.scatter(3, 2, 1), new double[] {1, 2, 4});
        assertThatThrownBy(() -> fits.of(three, PLANE, "auto", FitMethod.AUTO, Binning.DEFAULT))
                .hasMessageContaining("3 coefficients");
    }

    @Test
    void aFewPointsGetASurfaceThroughThemAndAWarning() {
        for (int size = 2; size < 6; size++) {
            Model model = fits.auto(KnownVariograms.index(
                    KnownVariograms.scatter(size, 2, size),
                    new Random(size).doubles(size).toArray()));
            assertThat(model.nugget()).isZero();
            assertThat(model.structures().get(0).range()).isBetween(30.0, 10_000.0);
            assertThat(fits.said()).contains(size + " points is a rough guess");
        }
    }

    @Test
    void aSmoothFunctionGetsANuggetThatKeepsItsSystemsSolvable() {
        double[][] places = KnownVariograms.scatter(150, 2, 2);
        Model model = fits.of(
                KnownVariograms.index(places, column(150, i -> Math.sin(places[0][i] / 400))),
                "gaussian",
                FitMethod.AUTO);
        assertThat(model.nugget() / model.sill()).isBetween(1e-11, 1e-6);
        assertThat(KnownVariograms.field(places, model.toString(), 3)).hasSize(150);
    }

    @Test
    void aHeldParameterThatSuitsBadlyIsNamed() {
        fits.of(KnownVariograms.gstatPoints(), "nugget(50) + spherical", FitMethod.AUTO);
        assertThat(fits.said()).contains("suits the points poorly");
    }

    @Test
    void awkwardDataGivesAModelThatReadsBackOrARefusal() {
        Random random = new Random(4);
        int fitted = 0;
        for (int trial = 0; trial < Integer.getInteger("trials", 150); trial++) {
            SampleIndex index = awkward(random);
            Family family = Family.values()[random.nextInt(Family.values().length)];
            String text = random.nextBoolean()
                            || family.validDimensions() < index.frame().dimensions()
                    ? "auto"
                    : family.text();
            FitMethod method = FitMethod.values()[Math.max(0, random.nextInt(-3, 5))];
            Mean mean = new Mean(null, Trend.values()[Math.max(0, random.nextInt(-2, 3))]);
            try {
                Model model = fits.of(index, mean, text, method, Binning.DEFAULT);
                assertThat(ModelTemplate.parse(model.toString()).isComplete())
                        .as("%s", model)
                        .isTrue();
                fitted++;
            } catch (Refusal refusal) {
                assertThat(refusal.getMessage())
                        .as("trial %s: %s by %s", trial, text, method)
                        .containsAnyOf("coefficients", "usable bin", "No pairs");
            }
        }
        assertThat(fitted).isGreaterThan(100);
    }

    private static SampleIndex awkward(Random random) {
        int size = List.of(2, 3, 5, 9, 16, 40, 70).get(random.nextInt(7));
        double[][] axes = KnownVariograms.scatter(size, random.nextInt(1, 5), random.nextLong());
        switch (random.nextInt(5)) {
            case 0 -> axes[axes.length - 1] = column(size, i -> 2 * axes[0][i]);
            case 1 -> axes[0][0] = 1e9;
            case 2 -> {
                for (double[] axis : axes) {
                    axis[0] = axis[1] + 1e-6;
                }
            }
            default -> {}
        }
        int kind = random.nextInt(4);
        double unit = Math.pow(10, random.nextInt(-12, 13));
        return KnownVariograms.index(
                axes,
                column(
                        size,
                        i -> unit
                                * switch (kind) {
                                    case 0 -> random.nextGaussian();
                                    case 1 -> axes[0][i];
                                    case 2 -> axes[0][i] > 500 ? 1 : 0;
                                    default -> Math.exp(4 * random.nextGaussian());
                                }));
    }
}
