package org.gtkriging.internal.crs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import org.geotools.referencing.operation.projection.MapProjection;
import org.gtkriging.internal.diagnostic.Vocabulary;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.internal.grid.CellMapping;
import org.gtkriging.internal.grid.Grid;
import org.gtkriging.internal.grid.GridRequest;
import org.gtkriging.internal.grid.Sampling;
import org.gtkriging.internal.grid.Window;
import org.gtkriging.testing.Python;
import org.junit.jupiter.api.Test;

class MetricSpaceTest {
    private final Warnings warnings = new Warnings();

    private MetricSpace space(String crs, double[][] points) {
        return MetricSpace.of(Crs.decode(crs), points, DistanceKind.AUTO, warnings);
    }

    private static double distance(MetricSpace space, double[][] pair) {
        double sum = 0;
        for (double[] axis : space.toAxes(pair, null)) {
            sum += (axis[0] - axis[1]) * (axis[0] - axis[1]);
        }
        return space.frame().arc(Math.sqrt(sum));
    }

    @Test
    void distancesAreThoseOfPyproj() {
        Python.require("pyproj");
        double[][] cases = Python.numbers("""
                import pyproj
                for code, curved, lon, lat in [(4326, 1, 15, 50), (4326, 1, 179.9, -17), (4326, 1, 40, 89.9), (3857, 1, 15, 60),
                        (4807, 1, 3, 47), (3413, 1, -40, 85), (3035, 1, -20, 64), (32633, 0, 15, 50), (2263, 0, -74, 40.7), (5514, 0, 15, 50)]:
                    crs = pyproj.CRS(code)
                    there = crs.get_geod().fwd(lon, lat, 70, 50000)
                    degrees = pyproj.CRS(proj='longlat', a=crs.ellipsoid.semi_major_metre, b=crs.ellipsoid.semi_minor_metre)
                    x, y = pyproj.Transformer.from_crs(degrees, crs, always_xy=True).transform([lon, there[0]], [lat, there[1]])
                    print(code, curved, *x, *y)
                """);
        assertThat(cases).hasNumberOfRows(10);
        for (double[] known : cases) {
            double[][] pair = {{known[2], known[3]}, {known[4], known[5]}};
            MetricSpace space = space("EPSG:" + (int) known[0], pair);
            assertThat(space.isGeodesic()).as("%s", known[0]).isEqualTo(known[1] == 1);
            assertThat(distance(space, pair)).as("%s", known[0]).isCloseTo(50_000, within(known[1] == 1 ? 0.01 : 25));
        }
    }

    @Test
    void axesThatPointSouthAndWestBecomeEastAndNorth() {
        double[][] southWest = {{1_050_000, 1_060_000}, {740_000, 720_000}};
        assertThat(space("EPSG:5513", southWest).toAxes(southWest, null))
                .isDeepEqualTo(new double[][] {{-740_000, -720_000}, {-1_050_000, -1_060_000}});
    }

    @Test
    void aPoleAndTheAntimeridianAreOnePlaceEach() {
        double[][] pole = {{10, -120}, {90, 90}};
        double[][] seam = {{180, -180}, {5, 5}};
        assertThat(distance(space("EPSG:4326", pole), pole)).isZero();
        assertThat(distance(space("EPSG:4326", seam), seam)).isZero();
    }

    @Test
    void forcedPlanarDistancesAreWarnedOfAndImpossibleOnesRefused() {
        double[][] points = {{0, 1000}, {8_399_738, 8_399_738}};
        MetricSpace planar = MetricSpace.of(Crs.decode("EPSG:3857"), points, DistanceKind.PLANAR, warnings);
        assertThat(distance(planar, points)).isEqualTo(1000);
        assertThat(distance(space("EPSG:3857", points), points)).isCloseTo(500, withinPercentage(0.5));
        assertThat(warnings.texts(Vocabulary.COMMAND_LINE))
                .singleElement()
                .asString()
                .contains("100 %");
        assertThatThrownBy(() -> space("EPSG:4326", points)).hasMessageContaining("--input-crs");
        assertThatThrownBy(() -> MetricSpace.of(null, points, DistanceKind.GEODESIC, warnings))
                .hasMessageContaining("CRS");
    }

    @Test
    void interpolatedCellsLieWhereExactOnesDo() {
        Random random = new Random(3);
        MetricSpace space = space("EPSG:4326", new double[][] {{14, 16}, {49, 51}});
        for (Grid centred : new Grid[] {
            new Grid(Crs.decode("EPSG:5514"), -740_000, -1_050_000, 1, 1, 1, 1),
            new Grid(Crs.decode("EPSG:3413"), 0, 0, 1, 1, 1, 1),
            new Grid(Crs.decode("EPSG:4326"), 180, 80, 1e-5, 1e-5, 1, 1)
        }) {
            for (int trial = 0; trial < 15; trial++) {
                double cell = centred.cellWidth() * Math.pow(10, 4.5 * random.nextDouble());
                Grid grid = new Grid(
                        centred.crs(), centred.west() - 50 * cell, centred.north() + 50 * cell, cell, cell, 130, 130);
                Window window = new Window(
                        random.nextInt(60), random.nextInt(60), 1 + random.nextInt(70), 1 + random.nextInt(70));
                double[][] fast = new CellMapping(grid, space.placement(grid.crs()), 5e-5).apply(window);
                double[][] exact = space.toAxes(grid.centres(window), grid.crs());
                for (int axis = 0; axis < 3; axis++) {
                    assertThat(fast[axis]).containsExactly(exact[axis], within(2e-4));
                }
            }
        }
    }

    @Test
    void aProjectionThatBreaksDownIsNamed() {
        // With assertions on, GeoTools makes a check of its own that users' runs lack.
        MapProjection.SKIP_SANITY_CHECKS = true;
        try {
            Warnings absurd = new Warnings();
            double[][] beyondPole = {{9e7, 9e7, -4e6}, {5e8, 5.1e8, 3e7}};
            MetricSpace.of(Crs.decode("32633"), beyondPole, DistanceKind.AUTO, absurd);
            assertThat(absurd.list()).singleElement().asString().contains("EPSG:32633", "cannot place them");
            double[][] points = {{15, 20, 100}, {50, 10, 30}};
            MetricSpace space = MetricSpace.of(Crs.decode("4326"), points, DistanceKind.AUTO, absurd);
            for (String code : new String[] {"32633", "3857"}) {
                Warnings wide = new Warnings();
                new GridRequest(
                                new GridRequest.Extent(-1e7, 0, 2.2e7, 8e6),
                                null,
                                new GridRequest.Size(99, 99),
                                Crs.decode(code),
                                null)
                        .resolve(space, points, new Sampling.Survey(), wide);
                assertThat(wide.list().toString().contains("outer cells"))
                        .as(code)
                        .isEqualTo(code.equals("32633"));
            }
        } finally {
            MapProjection.SKIP_SANITY_CHECKS = false;
        }
    }
}
