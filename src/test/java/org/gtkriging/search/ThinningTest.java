package org.gtkriging.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.gtkriging.testing.Ground.column;

import org.gtkriging.data.Workers;
import org.gtkriging.testing.Ground;
import org.junit.jupiter.api.Test;

class ThinningTest {
    private static void assertWhole(double[] east, double[] north) {
        SampleIndex index = Ground.index(new double[][] {east, north}, new double[east.length]);
        assertThat(Thinning.of(index, Workers.single())).isSameAs(index);
    }

    @Test
    void contoursAreThinnedToAboutTheirOwnSpacing() {
        assertThat(Thinning.of(Ground.contours(10), Workers.single()).spacing()).isBetween(25.0, 75.0);
    }

    @Test
    void scatterLatticesClustersAndOneLineStayWhole() {
        double[][] places = Ground.scatter(3000, 2, 1);
        assertWhole(places[0], places[1]);
        assertWhole(column(3000, i -> i % 60), column(3000, i -> Math.floorDiv(i, 60)));
        assertWhole(column(3000, i -> places[0][i] + 50_000 * (i % 3)), places[1]);
        assertWhole(places[0], column(3000, i -> 2 * places[0][i]));
    }
}
