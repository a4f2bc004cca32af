package org.gtkriging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.gtkriging.testing.JsonText;
import org.gtkriging.testing.Wells;
import org.junit.jupiter.api.Test;

/** The Java API's settings for bins and fits, against a loop over all pairs. */
class VariogramSettingsTest {
    private static final double[][] HILLS = Wells.hills(60, 3);
    private static final int LAG = 50;
    private static final int BINS = 6;

    private final Kriging hills = Kriging.of(Wells.features(HILLS, "height"))
            .model("nugget(0) + linear")
            .lag(LAG + "m")
            .cutoff(BINS * LAG + "m");

    private record Pair(double distance, double azimuth, double difference) {}

    @Test
    void cressiesEstimatorTakesRootsOfTheDifferences() {
        double[] expected = bins(pair -> true).stream()
                .mapToDouble(bin -> Math.pow(mean(bin, pair -> Math.sqrt(Math.abs(pair.difference()))), 4)
                        / (2 * (0.457 + 0.494 / bin.size())))
                .toArray();
        assertThat(gammas(hills.estimator("cressie"))).containsExactly(expected, within(1e-6));
    }

    @Test
    void aDirectionKeepsThePairsAlongIt() {
        checkDirection(hills.direction(30), 22.5);
        checkDirection(hills.direction(30).angleTolerance(40), 40);
    }

    @Test
    void ordinaryLeastSquaresWeighsBinsAlike() {
        checkSlope(hills.fit("ols"), bin -> 1);
    }

    @Test
    void weightedLeastSquaresWeighsPairsOverSquaredDistance() {
        checkSlope(hills.fit("wls"), bin -> bin.size() / Math.pow(mean(bin, Pair::distance), 2));
    }

    @Test
    void binsWithFewPairsAreShownButNotFitted() {
        Kriging choosy = hills.fit("ols").minPairs(60);
        checkSlope(choosy, bin -> bin.size() >= 60 ? 1 : 0);
        assertThat(choosy.variogram().bins()).hasSize(BINS).anyMatch(bin -> bin.pairs() < 60);
    }

    private static void checkDirection(Kriging kriging, double tolerance) {
        double[] expected = bins(pair -> Math.abs(Math.IEEEremainder(pair.azimuth() - 30, 180)) <= tolerance).stream()
                .mapToDouble(VariogramSettingsTest::gamma)
                .toArray();
        assertThat(gammas(kriging)).containsExactly(expected, within(1e-6));
    }

    /** The slope of a line through the origin is sum(w h gamma) / sum(w h^2). */
    private static void checkSlope(Kriging kriging, ToDoubleFunction<List<Pair>> weight) {
        double products = 0;
        double squares = 0;
        for (List<Pair> bin : bins(pair -> true)) {
            double h = mean(bin, Pair::distance);
            products += weight.applyAsDouble(bin) * h * gamma(bin);
            squares += weight.applyAsDouble(bin) * h * h;
        }
        double[] slopes = JsonText.read(kriging.variogram().json()).entrySet().stream()
                .filter(value -> value.getKey().endsWith("/slope"))
                .mapToDouble(value -> (Double) value.getValue())
                .toArray();
        assertThat(slopes).containsExactly(new double[] {products / squares}, within(1e-4));
    }

    private static double[] gammas(Kriging kriging) {
        return kriging.variogram().bins().stream()
                .mapToDouble(VariogramResult.Bin::gamma)
                .toArray();
    }

    private static List<List<Pair>> bins(Predicate<Pair> wanted) {
        List<Pair> pairs = new ArrayList<>();
        for (int i = 0; i < HILLS.length; i++) {
            for (int j = 0; j < i; j++) {
                double[] a = HILLS[i];
                double[] b = HILLS[j];
                pairs.add(new Pair(
                        Textbook.distance(a, b), Math.toDegrees(Math.atan2(a[0] - b[0], a[1] - b[1])), a[2] - b[2]));
            }
        }
        return IntStream.rangeClosed(1, BINS)
                .mapToObj(bin -> pairs.stream()
                        .filter(wanted.and(pair -> Math.ceil(pair.distance() / LAG) == bin))
                        .toList())
                .filter(bin -> !bin.isEmpty())
                .toList();
    }

    private static double gamma(List<Pair> bin) {
        return mean(bin, pair -> pair.difference() * pair.difference()) / 2;
    }

    private static double mean(List<Pair> bin, ToDoubleFunction<Pair> quantity) {
        return bin.stream().mapToDouble(quantity).average().orElseThrow();
    }
}
