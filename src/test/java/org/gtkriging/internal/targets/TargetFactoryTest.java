package org.gtkriging.internal.targets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.geotools.coverage.grid.GridCoverage2D;
import org.gtkriging.internal.crs.Crs;
import org.gtkriging.internal.crs.DistanceKind;
import org.gtkriging.internal.crs.MetricSpace;
import org.gtkriging.internal.data.Targets;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.internal.grid.Coverages;
import org.gtkriging.internal.grid.Grid;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;

class TargetFactoryTest {
    private static final double[][] TRIANGLE = {{0, 100, 0}, {0, 0, 100}};
    private static final MetricSpace PLANE = MetricSpace.of(null, TRIANGLE, DistanceKind.AUTO, new Warnings());
    private static final Grid GRID = new Grid(null, 0, 100, 1, 1, 100, 100);

    private static int usableCells(Mask mask) {
        var cells = new TargetFactory(PLANE, List.of(), Support.point(4), mask == null ? List.of() : List.of(mask))
                .cells(GRID);
        int count = 0;
        for (int part = 0; part < GRID.whole().partCount(16); part++) {
            Targets targets = cells.apply(GRID.whole().part(part, 16));
            for (int i = 0; i < targets.size(); i++) {
                count += targets.isUsable(i) ? 1 : 0;
            }
        }
        return count;
    }

    @Test
    void aHullIncludesItsOutline() {
        assertThat(usableCells(Mask.hull(PLANE, TRIANGLE))).isEqualTo(100 * 101 / 2);
        assertThatThrownBy(() -> Mask.hull(PLANE, new double[][] {{0, 100, 200}, {0, 100.001, 200}}))
                .hasMessageContaining("line");
    }

    @Test
    void aMaskHasHolesAndMayOverlapItself() throws ParseException {
        Geometry ring =
                new WKTReader().read("POLYGON((0 0, 80 0, 80 80, 0 80, 0 0), (40 40, 50 40, 50 50, 40 50, 40 40))");
        Geometry corner = new WKTReader().read("POLYGON((70 70, 90 70, 90 90, 70 90, 70 70))");
        assertThat(usableCells(Mask.of(PLANE, List.of(ring, corner), null))).isEqualTo(6400 - 100 + 300);
    }

    @Test
    void aPolygonsPointsHaveItsCentroid() throws ParseException {
        Geometry[] shapes = {new WKTReader().read("POLYGON((0 0, 90 0, 0 30, 0 0))")};
        Targets block = new TargetFactory(PLANE, List.of(), Support.point(8), List.of())
                .at(new double[][] {{1}, {1}}, shapes, null, new double[0][]);
        assertThat(new double[] {block.axes()[0][0], block.axes()[1][0]})
                .containsExactly(new double[] {30, 10}, within(1e-9));
    }

    @Test
    void aBlockOnTheEllipsoidHasItsSizeInMetres() {
        double[][] centre = {{179.999}, {70}};
        MetricSpace globe = MetricSpace.of(Crs.decode("EPSG:4326"), centre, DistanceKind.AUTO, new Warnings());
        double[][] points = new TargetFactory(globe, List.of(), Support.rectangle(4000, 2000, 2), List.of())
                .at(centre, null, null, new double[0][])
                .blocks()
                .axes();
        assertThat(points[0]).containsExactly(new double[] {-1000, 1000, -1000, 1000}, within(0.01));
        assertThat(points[1]).containsExactly(new double[] {-500, -500, 500, 500}, within(0.01));
    }

    @Test
    void aDriftIsBilinearAndHoldsItsEdgeForHalfACell() {
        Grid grid = new Grid(null, 0, 20, 10, 10, 3, 2);
        float[][] cells = {{1, 2, Float.NaN, 3, 8, 5}};
        GridCoverage2D coverage = Coverages.of("d", grid, cells, List.of("d"), -9999, new Warnings());
        assertThat(Coverages.grid(coverage)).isEqualTo(grid);
        double[][] places = {{10, 7.5, 0, -0.1, 26}, {10, 15, 20, 20, 16}};
        assertThat(Coverages.drift(coverage).sample(PLANE, places, null))
                .containsExactly(3.5, 1.25, 1, Double.NaN, Double.NaN);
    }
}
