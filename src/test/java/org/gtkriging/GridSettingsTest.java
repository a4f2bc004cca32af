package org.gtkriging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.referencing.FactoryException;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.GridCoverageFactory;
import org.geotools.data.DataUtilities;
import org.geotools.feature.simple.SimpleFeatureBuilder;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.geotools.geometry.jts.JTS;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.referencing.CRS;
import org.gtkriging.testing.Wells;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Polygon;

/** The Java API's settings for where a grid lies, and which of its cells get a value. */
class GridSettingsTest {
    private static final ReferencedEnvelope BOX =
            new ReferencedEnvelope(Wells.EAST, Wells.EAST + 20, Wells.NORTH, Wells.NORTH + 14, Wells.utm());
    private static final Polygon WESTERN_HALF =
            JTS.toGeometry(new Envelope(Wells.EAST, Wells.EAST + 10, Wells.NORTH, Wells.NORTH + 14));

    private final Kriging wells = Kriging.of(Wells.features()).model(Wells.MODEL_TEXT);
    private final Kriging grid = wells.extent(BOX).size(10, 7);

    /** UTM's southern zone differs from its northern one by a false northing alone. */
    @Test
    void theOutputCrsIsACodeOrAnObject() throws FactoryException {
        double south = Wells.NORTH + 10_000_000;
        Kriging shifted =
                wells.extent(Wells.EAST, south, Wells.EAST + 20, south + 14).size(10, 7);
        for (Kriging kriging : List.of(shifted.crs("EPSG:32733"), shifted.crs(CRS.decode("EPSG:32733")))) {
            GridCoverage2D map = checkCells(kriging, centre -> true);
            assertThat(CRS.toSRS(map.getCoordinateReferenceSystem())).isEqualTo("EPSG:32733");
        }
    }

    @Test
    void aCoverageGivesItsGrid() {
        GridCoverage2D pattern = new GridCoverageFactory().create("pattern", new float[7][10], BOX);
        GridCoverage2D map = checkCells(wells.like(pattern), centre -> true);
        assertThat(ReferencedEnvelope.reference(map.getEnvelope()).boundsEquals2D(BOX, 1e-12))
                .isTrue();
    }

    @Test
    void theHullMasksWhatLiesOutsideThePoints() {
        // The wells are the hull's corners, anticlockwise, so the inside is to the left of each edge.
        checkCells(
                grid.mask("hull"),
                centre -> IntStream.range(0, 5).allMatch(i -> {
                    double[] a = Wells.ROWS[i];
                    double[] b = Wells.ROWS[(i + 1) % 5];
                    return (b[0] - a[0]) * (centre[1] - a[1]) >= (b[1] - a[1]) * (centre[0] - a[0]);
                }));
    }

    @Test
    void aPolygonMasksWhatLiesOutsideIt() {
        checkCells(grid.mask(WESTERN_HALF), centre -> centre[0] < 10);
    }

    @Test
    void featuresMaskWhatLiesOutsideThem() {
        SimpleFeatureTypeBuilder type = new SimpleFeatureTypeBuilder();
        type.setName("areas");
        type.add("geom", Polygon.class, Wells.utm());
        SimpleFeature area = SimpleFeatureBuilder.build(type.buildFeatureType(), List.<Object>of(WESTERN_HALF), null);
        checkCells(grid.mask(DataUtilities.collection(area)), centre -> centre[0] < 10);
    }

    /** Checks 10 x 7 cells of 2 m, whose south-western corner is the wells' origin. */
    private static GridCoverage2D checkCells(Kriging kriging, Predicate<double[]> estimated) {
        GridCoverage2D map = kriging.interpolate().prediction();
        float[] expected = new float[70];
        for (int cell = 0; cell < expected.length; cell++) {
            double[] centre = {1 + 2 * (cell % 10), 13 - 2 * (cell / 10)};
            expected[cell] = estimated.test(centre) ? (float) Wells.krige(Wells.ROWS, centre[0], centre[1])[0] : -9999;
        }
        assertThat(Wells.cells(map)).containsExactly(expected, within(1e-4f));
        return map;
    }
}
