package org.gtkriging.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.referencing.CRS;
import org.gtkriging.internal.concurrent.Workers;
import org.gtkriging.internal.crs.DistanceKind;
import org.gtkriging.internal.crs.MetricSpace;
import org.gtkriging.internal.crs.Reprojection;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.internal.grid.Grid;
import org.gtkriging.internal.grid.MapView;
import org.gtkriging.internal.local.LocalModel;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LocalSectionTest {
    /** On the polar stereographic map EPSG:3413, north at 15 degrees east lies 60 degrees left of the top. */
    @ParameterizedTest
    @CsvSource({
        "EPSG:32633, EPSG:32633, 100, 30",
        "EPSG:32633, EPSG:4326, 0.001, 30",
        "EPSG:4326, EPSG:3857, 100, 30",
        "EPSG:4326, EPSG:3413, 100, 150",
        "EPSG:32633, EPSG:3413, 100, 150"
    })
    void ellipsesKeepTheirDirectionOnTheGround(String input, String output, double cell, double angle)
            throws FactoryException {
        CoordinateReferenceSystem degrees = CRS.decode("EPSG:4326", true);
        CoordinateReferenceSystem from = CRS.decode(input, true);
        CoordinateReferenceSystem to = CRS.decode(output, true);
        double[][] points = {{15, 14.99, 15.01}, {70, 69.99, 70.01}};
        MetricSpace space = MetricSpace.of(
                from, Reprojection.between(degrees, from).apply(points), DistanceKind.AUTO, new Warnings());
        double[][] onMap = Reprojection.between(degrees, to).apply(points);
        Grid grid = new Grid(to, onMap[0][0] - 10 * cell, onMap[1][0] + 5 * cell, cell, cell / 2, 20, 20);
        List<LocalSection.Ellipse> ellipses = new LocalSection(
                        MapView.of(grid, 400, 20), space, at -> new LocalModel.Summary(30, 0.4, 1), Workers.single())
                .ellipses();
        assertThat(ellipses).hasSizeGreaterThan(100).allSatisfy(ellipse -> {
            assertThat(ellipse.angle()).isCloseTo(angle, within(0.1));
            assertThat(ellipse.ratio()).isCloseTo(0.4, within(0.002));
        });
    }
}
