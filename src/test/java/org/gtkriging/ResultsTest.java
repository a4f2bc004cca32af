package org.gtkriging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.Raster;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.data.DataUtilities;
import org.gtkriging.testing.JsonText;
import org.gtkriging.testing.Wells;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.locationtech.jts.geom.Geometry;

/** What the Java API's results give and write. */
class ResultsTest {
    private static final double[][] PLACES = {{10, 7.5}, {14.9, 2.1}};

    private final Kriging wells = Kriging.of(Wells.features()).model(Wells.MODEL_TEXT);

    @TempDir
    Path folder;

    @Test
    void scoresFollowFromLeavingEachPointOut() {
        // The sixth value is far outside its interval.
        double[][] rows = Stream.concat(Arrays.stream(Wells.ROWS), Stream.of(new double[] {25, 20, 7}))
                .toArray(double[][]::new);
        double error = 0;
        double absolute = 0;
        double standardised = 0;
        double covered = 0;
        double crps = 0;
        double idwSquares = 0;
        for (double[] out : rows) {
            double[][] others = Arrays.stream(rows).filter(row -> row != out).toArray(double[][]::new);
            double[] kriged = Wells.krige(others, out[0], out[1]);
            double miss = kriged[0] - out[2];
            error += miss;
            absolute += Math.abs(miss);
            standardised += miss * miss / kriged[1];
            covered += Math.abs(miss) <= 1.96 * Math.sqrt(kriged[1]) ? 1 : 0;
            // E|X - z| - E|X - X'| / 2, where X and X' are independent draws from the prediction.
            crps += Textbook.expectation(miss, kriged[1], Math::abs)
                    - Textbook.expectation(0, 2 * kriged[1], Math::abs) / 2;
            idwSquares += Math.pow(Textbook.inverseDistance(others, out, 2) - out[2], 2);
        }
        ValidationResult result = Kriging.of(Wells.features(rows, "depth"))
                .model(Wells.MODEL_TEXT)
                .validate();
        assertThat(result.meanError()).isCloseTo(error / 6, within(1e-9));
        assertThat(result.mae()).isCloseTo(absolute / 6, within(1e-9));
        assertThat(result.msdr()).isCloseTo(standardised / 6, within(1e-9));
        assertThat(result.coverage95()).isCloseTo(covered / 6, within(1e-9)).isLessThan(1);
        assertThat(result.crps()).isCloseTo(crps / 6, within(1e-6));
        assertThat(result.idwRmse()).isCloseTo(Math.sqrt(idwSquares / 6), within(1e-9));
    }

    @Test
    void predictionsAreFeaturesInTheTargetsOrder() {
        List<SimpleFeature> features =
                DataUtilities.list(wells.predict(Wells.features(PLACES)).features());
        assertThat(features).hasSameSizeAs(PLACES);
        for (int i = 0; i < PLACES.length; i++) {
            SimpleFeature feature = features.get(i);
            double[] kriged = Wells.krige(Wells.ROWS, PLACES[i][0], PLACES[i][1]);
            assertThat(((Geometry) feature.getDefaultGeometry()).getCoordinate().x)
                    .isEqualTo(Wells.EAST + PLACES[i][0]);
            assertThat((Double) feature.getAttribute("prediction")).isCloseTo(kriged[0], within(1e-9));
            assertThat((Double) feature.getAttribute("variance")).isCloseTo(kriged[1], within(1e-9));
        }
    }

    @Test
    void predictionsAreWrittenToAFile() throws IOException {
        Path file = folder.resolve("at.geojson");
        assertThat(wells.predict(Wells.features(PLACES)).write(file)).containsExactly(file);
        assertThat((Double) JsonText.read(Files.readString(file)).get("/features/1/properties/prediction"))
                .isCloseTo(Wells.krige(Wells.ROWS, 14.9, 2.1)[0], within(1e-9));
    }

    @Test
    void writtenRealisationsPassThroughThePoints() throws IOException {
        Path file = folder.resolve("sim.tif");
        // Cells of 1 m with whole coordinates at their centres, so each well is at one.
        SimulationResult result = wells.extent(
                        Wells.EAST - 0.5, Wells.NORTH - 0.5, Wells.EAST + 19.5, Wells.NORTH + 13.5)
                .size(20, 14)
                .simulate(1);
        assertThat(result.write(file)).containsExactlyInAnyOrder(file, folder.resolve("sim.qml"));
        Raster written = ImageIO.read(file.toFile()).getData();
        for (double[] well : Wells.ROWS) {
            assertThat(written.getSampleDouble((int) well[0], 13 - (int) well[1], 0))
                    .isCloseTo(well[2], within(1e-5));
        }
    }

    @Test
    void contoursOfAPlaneAreWhereItHasTheirLevel() {
        double[][] slope = Arrays.stream(Wells.ROWS)
                .map(well -> new double[] {well[0], well[1], well[0] / 2})
                .toArray(double[][]::new);
        Kriging.of(Wells.features(slope, "height"))
                .model(Wells.MODEL_TEXT)
                .trend("linear")
                .extent(Wells.EAST, Wells.NORTH, Wells.EAST + 20, Wells.NORTH + 14)
                .size(10, 7)
                .contours(3)
                .interpolateTo(folder.resolve("dem.tif"));
        List<SimpleFeature> lines = DataUtilities.list(
                PointFile.open(folder.resolve("dem_contours.gpkg")).features());
        assertThat(lines).extracting(line -> line.getAttribute("value")).containsExactlyInAnyOrder(3.0, 6.0, 9.0);
        for (SimpleFeature line : lines) {
            double x = Wells.EAST + 2 * (Double) line.getAttribute("value");
            assertThat(((Geometry) line.getDefaultGeometry()).getCoordinates())
                    .isNotEmpty()
                    .allSatisfy(vertex -> assertThat(vertex.x).isCloseTo(x, within(1e-4)));
        }
    }

    @Test
    void aReportStatesTheModel() throws IOException {
        Path file = folder.resolve("report.html");
        wells.report(file).validate();
        assertThat(Files.readString(file))
                .startsWithIgnoringCase("<!doctype html>")
                .contains("spherical(psill=0.07, range=9)");
    }

    @Test
    void anExceptionKeepsItsMessageAndCause() {
        IOException cause = new IOException("full");
        assertThat(new KrigingException("The disk is full.", cause))
                .hasMessage("The disk is full.")
                .cause()
                .isSameAs(cause);
    }
}
