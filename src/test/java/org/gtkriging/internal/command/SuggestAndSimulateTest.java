package org.gtkriging.internal.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.gtkriging.FeatureResult;
import org.gtkriging.Kriging;
import org.gtkriging.PointFile;
import org.gtkriging.SimulationResult;
import org.gtkriging.testing.Wells;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** How suggestions and simulations are laid out on grids and targets. Their statistics are tested with the engine. */
class SuggestAndSimulateTest {
    private final Kriging wells = Kriging.of(Wells.features()).model(Wells.MODEL_TEXT);

    /** Cells of 1 m, with a centre on each well. */
    private final Kriging grid = wells.extent(
                    Wells.EAST - 0.5, Wells.NORTH - 0.5, Wells.EAST + 140.5, Wells.NORTH + 13.5)
            .cellSize("1");

    @Test
    void eachSuggestionIsTheLeastKnownCellOnceTheEarlierAreMeasured() {
        FeatureResult picks = grid.extent(Wells.EAST - 0.5, Wells.NORTH - 0.5, Wells.EAST + 18.5, Wells.NORTH + 13.5)
                .suggest(3);
        List<double[]> known = new ArrayList<>(List.of(Wells.ROWS));
        for (int i = 0; i < 3; i++) {
            double[][] rows = known.toArray(double[][]::new);
            double largest = IntStream.range(0, 19 * 14)
                    .mapToDouble(cell -> Wells.krige(rows, cell % 19, Math.floorDiv(cell, 19))[1])
                    .max()
                    .orElseThrow();
            double[] place = {picks.column("x")[i] - Wells.EAST, picks.column("y")[i] - Wells.NORTH, 0};
            assertThat(picks.column("variance")[i]).isCloseTo(largest, within(1e-9));
            assertThat(Wells.krige(rows, place[0], place[1])[1]).isCloseTo(largest, within(1e-9));
            known.add(place);
        }
    }

    @Test
    void suggestedLongitudesFollowTheInput(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(
                folder.resolve("p.csv"), "lon,lat,z\n179.2,-17,1\n179.4,-17.5,2\n179.6,-16.5,3\n-179.9,-17,2\n");
        Kriging fiji = Kriging.of(PointFile.open(file).features())
                .model("linear(1)")
                .extent(179, -18, 181, -16)
                .size(2, 1);
        assertThat(fiji.suggest(1).column("x")).containsExactly(-179.5);
    }

    @Test
    void tooFewCandidatesAreCalledOut() {
        FeatureResult picks = wells.suggest(3, Wells.features(new double[][] {{10, 7.5}}));
        assertThat(picks.column("prediction")).containsExactly(new double[] {6.010932}, within(1e-6));
        assertThat(picks.warnings()).singleElement().asString().startsWith("Only 1 candidate");
    }

    @Test
    void realisationsPassThroughThePointsInTheirOwnUnit() {
        SimulationResult result = grid.transform("log").simulate(2);
        for (double[] well : Wells.ROWS) {
            double[] drawn = result.realisations()
                    .getRenderedImage()
                    .getData()
                    .getPixel((int) well[0], 13 - (int) well[1], (double[]) null);
            assertThat(drawn).containsExactly(new double[] {well[2], well[2]}, within(1e-5));
        }
    }

    @Test
    void aSeedFixesTheRealisationsWhateverTheThreads() {
        float[] drawn = Wells.cells(grid.seed(7).threads(1).simulate(2).realisations());
        assertThat(Wells.cells(grid.seed(7).threads(3).simulate(2).realisations()))
                .isEqualTo(drawn);
        assertThat(Wells.cells(grid.seed(8).simulate(2).realisations())).isNotEqualTo(drawn);
    }

    @Test
    void simulatedValuesAreClampedAndCounted() {
        FeatureResult result = wells.clamp(5.8, 6.15).simulate(2, Wells.features());
        assertThat(result.column("sim2")).containsExactly(new double[] {6.15, 6.0, 5.8, 6.1, 5.9}, within(1e-6));
        assertThat(result.warnings()).singleElement().asString().startsWith("Clamped 4 simulated values");
    }
}
