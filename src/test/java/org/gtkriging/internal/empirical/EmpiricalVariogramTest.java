package org.gtkriging.internal.empirical;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.gtkriging.testing.KnownVariograms.column;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.gtkriging.internal.concurrent.Progress;
import org.gtkriging.internal.concurrent.Workers;
import org.gtkriging.internal.data.Frame;
import org.gtkriging.internal.data.Samples;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.diagnostic.Vocabulary;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.internal.empirical.Binning.Estimator;
import org.gtkriging.internal.empirical.EmpiricalVariogram.Bin;
import org.gtkriging.internal.search.SampleIndex;
import org.gtkriging.testing.KnownVariograms;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EmpiricalVariogramTest {
    private final Warnings warnings = new Warnings();

    private static Binning binning(double cutoff, double lag) {
        return new Binning(Estimator.MATHERON, cutoff, lag, 1, null, 22.5);
    }

    private List<Bin> bins(SampleIndex index, Binning binning) {
        return EmpiricalVariogram.of(index, binning, warnings, new Workers(2, Progress.NONE))
                .bins();
    }

    private static void assertSame(List<Bin> found, List<Bin> wanted) {
        assertThat(found).hasSameSizeAs(wanted);
        for (int i = 0; i < wanted.size(); i++) {
            assertThat(found.get(i).pairs()).isEqualTo(wanted.get(i).pairs());
            assertThat(found.get(i).distance()).isCloseTo(wanted.get(i).distance(), withinPercentage(1e-8));
            assertThat(found.get(i).gamma()).isCloseTo(wanted.get(i).gamma(), withinPercentage(1e-8));
        }
    }

    @Test
    void agreesWithGstat() {
        Binning binning = binning(200, 100);
        assertSame(
                bins(KnownVariograms.gstatPoints(), binning),
                List.of(new Bin(62.7681492446, 0.304397928218, 203), new Bin(155.576618622, 0.672552205387, 547)));
        assertSame(
                bins(KnownVariograms.gstatPoints(), binning.with(Estimator.CRESSIE)),
                List.of(new Bin(62.7681492446, 0.332489317609, 203), new Bin(155.576618622, 0.70529924363, 547)));
        assertSame(
                bins(KnownVariograms.gstatPoints(), binning.along(35.0, 20)),
                List.of(new Bin(59.8076580138, 0.27807179225, 42), new Bin(157.458539457, 0.70193893176, 123)));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 5})
    void agreesWithBruteForce(int dimensions) {
        SampleIndex index = KnownVariograms.index(
                KnownVariograms.scatter(1500, dimensions, 4),
                new Random(5).doubles(1500).toArray());
        // Wide bins are summed one at a time, and narrow ones pair by pair.
        for (double lag : new double[] {200, 50, 7}) {
            assertSame(bins(index, binning(430, lag)), bruteForce(index.samples(), 430, lag));
        }
        SampleIndex other = index.withValues(new Random(6).doubles(1500).toArray());
        assertSame(bins(other, binning(430, 7)), bruteForce(other.samples(), 430, 7));
    }

    @Test
    void followsTheSurfaceOfTheGlobe() {
        Random random = new Random(6);
        double[] north = random.doubles(700, -1, 1).map(Math::asin).toArray();
        double[] east = random.doubles(700, 0, 2 * Math.PI).toArray();
        double[][] axes = {
            column(700, i -> 1000 * Math.cos(north[i]) * Math.cos(east[i])),
            column(700, i -> 1000 * Math.cos(north[i]) * Math.sin(east[i])),
            column(700, i -> 1000 * Math.sin(north[i]))
        };
        Samples samples = Samples.of(Frame.curved(2, 1000, 0, true), axes, north);
        assertSame(bins(KnownVariograms.index(samples), binning(3000, 250)), bruteForce(samples, 3000, 250));
    }

    @Test
    void aDistanceOnAnUpperEdgeIsInThatBin() {
        SampleIndex line = KnownVariograms.index(new double[][] {{0, 0.1, 0.2, 0.3}}, new double[] {0, 1, 2, 3});
        assertSame(
                bins(line, binning(0.3, 0.1)), List.of(new Bin(0.1, 0.5, 3), new Bin(0.2, 2, 2), new Bin(0.3, 4.5, 1)));
    }

    @Test
    void aSampleResolvesTheShortLagsAndSaysSo() {
        double[][] places = KnownVariograms.scatter(4000, 2, 7);
        SampleIndex index = KnownVariograms.index(places, column(4000, i -> Math.sin(places[0][i] / 40)));
        List<Bin> exact = bins(index, binning(450, 10));
        assertThat(warnings.texts(Vocabulary.COMMAND_LINE)).isEmpty();
        List<Bin> sampled = EmpiricalVariogram.of(index, binning(450, 10), 1000, warnings, Workers.single())
                .bins();
        assertSame(sampled.subList(0, 1), exact.subList(0, 1));
        assertThat(sampled.get(40).gamma()).isCloseTo(exact.get(40).gamma(), within(0.03));
        assertThat(warnings.texts(Vocabulary.COMMAND_LINE))
                .singleElement()
                .asString()
                .contains("seeded sample");
    }

    @Test
    void sparseBinsAreShownButNotFitted() {
        Binning binning = new Binning(Estimator.MATHERON, 300.0, 100.0, 500, null, 22.5);
        EmpiricalVariogram variogram =
                EmpiricalVariogram.of(KnownVariograms.gstatPoints(), binning, warnings, Workers.single());
        assertThat(variogram.bins()).extracting(Bin::pairs).containsExactly(203L, 547L, 825L);
        assertThat(variogram.fittable()).extracting(Bin::pairs).containsExactly(547L, 825L);
    }

    @Test
    void refusesBinsThatCannotBeUsed() {
        assertThatThrownBy(() -> bins(KnownVariograms.gstatPoints(), binning(1000, 1e-6)))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining("Raise --lag");
        assertThatThrownBy(() -> EmpiricalVariogram.of(
                                KnownVariograms.gstatPoints(), binning(0.5, 0.1), warnings, Workers.single())
                        .requirePairs(KnownVariograms.PLANE))
                .hasMessageContaining("Raise --cutoff");
    }

    private static List<Bin> bruteForce(Samples samples, double cutoff, double lag) {
        double[][] sums = new double[(int) Math.ceil(cutoff / lag)][3];
        for (int i = 0; i < samples.size(); i++) {
            for (int j = 0; j < i; j++) {
                double square = 0;
                for (double[] axis : samples.axes()) {
                    square += Math.pow(axis[i] - axis[j], 2);
                }
                double distance = samples.frame().arc(Math.sqrt(square));
                if (distance <= cutoff) {
                    double[] sum = sums[(int) Math.ceil(distance / lag) - 1];
                    sum[0]++;
                    sum[1] += distance;
                    sum[2] += Math.pow(samples.values()[i] - samples.values()[j], 2) / 2;
                }
            }
        }
        List<Bin> bins = new ArrayList<>();
        for (double[] sum : sums) {
            if (sum[0] > 0) {
                bins.add(new Bin(sum[1] / sum[0], sum[2] / sum[0], (long) sum[0]));
            }
        }
        return bins;
    }
}
