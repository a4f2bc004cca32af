package org.gtkriging.internal.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.gtkriging.testing.KnownVariograms.column;

import java.util.Random;
import org.gtkriging.internal.concurrent.Workers;
import org.gtkriging.internal.data.Frame;
import org.gtkriging.internal.data.Samples;
import org.gtkriging.testing.KnownVariograms;
import org.junit.jupiter.api.Test;

class LineThinningTest {
    private static void assertWhole(double[] east, double[] north) {
        SampleIndex index = KnownVariograms.index(new double[][] {east, north}, new double[east.length]);
        assertThat(LineThinning.of(index, Workers.single())).isSameAs(index);
    }

    @Test
    void contoursAreThinnedToAboutTheirOwnSpacing() {
        assertThat(LineThinning.of(KnownVariograms.contours(10), Workers.single())
                        .spacing())
                .isBetween(25.0, 75.0);
    }

    @Test
    void scatterLatticesClustersAndOneLineStayWhole() {
        double[][] places = KnownVariograms.scatter(3000, 2, 1);
        assertWhole(places[0], places[1]);
        assertWhole(column(3000, i -> i % 60), column(3000, i -> Math.floorDiv(i, 60)));
        assertWhole(column(3000, i -> places[0][i] + 50_000 * (i % 3)), places[1]);
        assertWhole(places[0], column(3000, i -> 2 * places[0][i]));
    }

    @Test
    void onTheGlobeScatterStaysWholeAndParallelsAreThinned() {
        Random random = new Random(2);
        SampleIndex scatter = globe(column(4000, i -> Math.asin(random.nextDouble(-1, 1))), random);
        assertThat(LineThinning.of(scatter, Workers.single())).isSameAs(scatter);
        SampleIndex parallels = globe(column(20_000, i -> 0.1 * (i % 25 - 12)), random);
        assertThat(LineThinning.of(parallels, Workers.single()).size()).isBetween(500, 2500);
    }

    private static SampleIndex globe(double[] latitudes, Random random) {
        int size = latitudes.length;
        double[] longitudes = random.doubles(size, 0, 2 * Math.PI).toArray();
        double[][] axes = {
            column(size, i -> 1000 * Math.cos(latitudes[i]) * Math.sin(longitudes[i])),
            column(size, i -> 1000 * Math.sin(latitudes[i])),
            column(size, i -> 1000 * (Math.cos(latitudes[i]) * Math.cos(longitudes[i]) - 1))
        };
        return KnownVariograms.index(Samples.of(Frame.curved(2, 1000, 0, true), axes, new double[size]));
    }
}
