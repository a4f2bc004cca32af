package org.gtkriging.internal.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.gtkriging.internal.crs.Crs;
import org.gtkriging.internal.crs.DistanceKind;
import org.gtkriging.internal.crs.MetricSpace;
import org.gtkriging.internal.data.Length;
import org.gtkriging.internal.diagnostic.Vocabulary;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.internal.grid.GridRequest.Extent;
import org.junit.jupiter.api.Test;

class GridRequestTest {
    private static final double[][] UTM = {{500_010, 500_990}, {5_500_020, 5_500_480}};
    private static final double[][] DEGREES = {{14, 16}, {59, 61}};

    private final Warnings warnings = new Warnings();

    private Grid grid(String crs, double[][] points, Extent extent, String cellSize) {
        MetricSpace space = MetricSpace.of(crs == null ? null : Crs.decode(crs), points, DistanceKind.AUTO, warnings);
        Length cell = cellSize == null ? null : Length.parse(cellSize, "--cell-size");
        return new GridRequest(extent, cell, null, null, null).resolve(space, points, new Sampling.Survey(), warnings);
    }

    @Test
    void edgesAreMultiplesOfTheCellSize() {
        assertThat(grid("32633", UTM, null, "100m"))
                .isEqualTo(new Grid(Crs.decode("32633"), 500_000, 5_500_500, 100, 100, 10, 5));
    }

    @Test
    void anExtentThatCellsDoNotFillGrowsEastAndSouth() {
        double[][] points = {{0, 1}, {0, 1}};
        assertThat(grid(null, points, new Extent(0, 0, 1, 1), "0.3")).isEqualTo(new Grid(null, 0, 1, 0.3, 0.3, 4, 4));
        assertThat(grid(null, points, new Extent(0.1, 0, 0.4, 0.7), "0.1").describe())
                .isEqualTo("3 x 7 cells of 0.1");
    }

    @Test
    void metresAreOnTheGroundInAnyCrs() {
        // At 60 degrees north, a degree is 55,800 m of longitude and 111,412 m of latitude.
        Grid degrees = grid("4326", DEGREES, null, "1km");
        assertThat(1000 / degrees.cellWidth()).isCloseTo(55_800, within(1.0));
        assertThat(1000 / degrees.cellHeight()).isCloseTo(111_412, within(1.0));
        Grid feet = grid("2263", new double[][] {{1e6, 1.01e6}, {2e5, 2.1e5}}, null, "30m");
        assertThat(feet.cellWidth()).isCloseTo(30 * 3937 / 1200.0, within(1e-9));
    }

    @Test
    void theDefaultHoldsThePointsInAFairNumberOfCells() {
        Random random = new Random(5);
        for (int trial = 0; trial < 300; trial++) {
            double width = Math.pow(10, 12 * random.nextDouble() - 5);
            double[][] points = {
                {width, 2 * width}, {0, trial % 10 == 0 ? 0 : width * Math.exp(3 * random.nextGaussian())}
            };
            Grid grid = grid(null, points, null, null);
            assertThat(grid.cellCount()).isBetween(20_000L, 5_000_000L);
            assertThat(grid.extent().covers(points[0][0], points[1][0])).isTrue();
            assertThat(grid.extent().covers(points[0][1], points[1][1])).isTrue();
        }
    }

    @Test
    void theDefaultGoesTheShortWayRoundAndCoversARingedPole() {
        Grid fiji = grid("4326", new double[][] {{178.5, -178.5}, {-18, -16}}, null, "1deg");
        assertThat(new double[] {fiji.west(), fiji.east()}).containsExactly(178, 182);
        Grid arctic = grid("4326", new double[][] {{0, 120, -120}, {80, 85, 82}}, null, "1deg");
        assertThat(new double[] {arctic.west(), arctic.east(), arctic.north()}).containsExactly(-180, 180, 90);
    }

    @Test
    void mistakesAreNamed() {
        assertThatThrownBy(() -> grid("4326", DEGREES, null, "30")).hasMessageContaining("30m");
        assertThatThrownBy(() -> grid("32633", UTM, null, "0.001")).hasMessageContaining("too large");
        assertThatThrownBy(() -> grid("32633", UTM, new Extent(5, 0, 1, 1), "1"))
                .hasMessageContaining("no area");
        assertThatThrownBy(() -> grid("4326", DEGREES, new Extent(5e5, 55e5, 6e5, 56e5), null))
                .hasMessageContaining("--crs");
        assertThat(warnings.texts(Vocabulary.COMMAND_LINE)).isEmpty();
        grid("32633", UTM, new Extent(14, 49, 16, 51), "1");
        assertThat(warnings.texts(Vocabulary.COMMAND_LINE))
                .singleElement()
                .asString()
                .contains("far from all the points", "500010");
    }

    @Test
    void aPolarCapGetsNoMarginForItsLongitudes() {
        Grid cap = grid("4326", new double[][] {{-120, 0, 120, 60}, {-87.5, -88, -88, -90}}, null, "0.2deg");
        assertThat(cap.north()).isCloseTo(-87.4, within(1e-9));
        assertThat(cap.south()).isCloseTo(-90, within(1e-9));
    }

    @Test
    void pointsAcrossTheEdgeOfAProjectionAreNamed() {
        double[][] fiji = {{179, -179, 179.5}, {-17, -16, -15}};
        MetricSpace space = MetricSpace.of(Crs.decode("4326"), fiji, DistanceKind.AUTO, warnings);
        new GridRequest(null, null, null, Crs.decode("3832"), null)
                .resolve(space, fiji, new Sampling.Survey(), warnings);
        assertThat(warnings.texts(Vocabulary.COMMAND_LINE)).isEmpty();
        new GridRequest(null, null, null, Crs.decode("3857"), null)
                .resolve(space, fiji, new Sampling.Survey(), warnings);
        assertThat(warnings.texts(Vocabulary.COMMAND_LINE))
                .singleElement()
                .asString()
                .contains("both sides", "EPSG:3832");
    }

    /** EPSG:3832 is centred on 150 E, so its own edge is at 30 W, among the Azores. */
    @Test
    void aPacificCrsIsNotSuggestedElsewhere() {
        double[][] azores = {{-31.2, -28.6, -25.7}, {39.4, 38.6, 37.8}};
        MetricSpace space = MetricSpace.of(Crs.decode("4326"), azores, DistanceKind.AUTO, warnings);
        new GridRequest(null, null, null, Crs.decode("3832"), null)
                .resolve(space, azores, new Sampling.Survey(), warnings);
        assertThat(warnings.texts(Vocabulary.COMMAND_LINE))
                .singleElement()
                .asString()
                .contains("both sides", "such as EPSG:4326");
    }

    private double defaultCell(double[][] points, Sampling sampling) {
        MetricSpace space = MetricSpace.of(null, points, DistanceKind.AUTO, warnings);
        return GridRequest.DEFAULT.resolve(space, points, sampling, warnings).cellWidth();
    }

    @Test
    void aCorridorGetsTwoCellsBetweenItsPoints() {
        double[][] bend = new double[2][300];
        Arrays.setAll(bend[0], i -> 2000 * Math.cos(i / 200.0));
        Arrays.setAll(bend[1], i -> 2000 * Math.sin(i / 200.0));
        assertThat(defaultCell(bend, new Sampling.Survey())).isEqualTo(5);
    }

    @Test
    void aCloudGetsACellForEachPoint() {
        Random random = new Random(1);
        double[][] points = {
            random.doubles(250_000, 0, 500).toArray(),
            random.doubles(250_000, 0, 500).toArray()
        };
        assertThat(defaultCell(points, new Sampling.Cloud(1))).isEqualTo(1);
        assertThat(defaultCell(points, new Sampling.Survey())).isLessThan(1);
    }

    @Test
    void aRastersGridGrowsByWholeCellsToHoldOtherPoints() {
        Sampling raster = new Sampling.Raster(new Grid(null, 1, 61, 30, 20, 4, 3));
        double[][] points = {{16, -5, 130}, {51, 11, 11}};
        MetricSpace space = MetricSpace.of(null, points, DistanceKind.AUTO, warnings);
        assertThat(GridRequest.DEFAULT.resolve(space, points, raster, warnings))
                .isEqualTo(new Grid(null, -29, 61, 30, 20, 6, 3));
        assertThat(defaultCell(new double[][] {{16, 1e6}, {51, 1e6}}, raster)).isGreaterThan(1000);
    }
}
