package org.gtkriging.internal.format.xml;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.gtkriging.internal.format.file.ReadOptions;
import org.gtkriging.testing.Drawings;
import org.gtkriging.testing.Reading;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GpxReaderTest {
    @TempDir
    Path folder;

    private Path file(String text) {
        return Reading.write(folder.resolve("p.gpx"), text);
    }

    @Test
    void waypointsRoutesAndTracksGiveTheirHeights() {
        Reading reading = Reading.of(file(Drawings.GPX));
        assertThat(reading.points())
                .isDeepEqualTo(new double[][] {{15, 50, 301}, {15, 50.1, 302}, {15.1, 50.2, 303.5}, {15.1, 50.3, 304}});
        assertThat(reading.epsg()).isEqualTo(4326);
        assertThat(reading.warnings()).isEmpty();
    }

    @Test
    void anExtensionIsAnAttribute() {
        assertThat(Reading.of(file(Drawings.GPX), "depth").points()).isDeepEqualTo(new double[][] {{15.1, 50.2, 4.5}});
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {"kind = 'waypoint'|301", "track = 'Monday'|303.5", "track = 'Plan'|302", "ele > 303.7|304"})
    void aFilterChoosesAmongThem(String where, double height) {
        assertThat(Reading.of(file(Drawings.GPX), ReadOptions.NONE.withWhere(where))
                        .survey()
                        .values())
                .containsExactly(height);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "<ele>0.0</ele>"})
    void aPointWithoutAHeightIsCountedAndNeverZero(String height) {
        Reading reading = Reading.of(file(Drawings.GPX.replace("<ele>302</ele>", height)));
        assertThat(reading.survey().values()).containsExactly(301, 303.5, 304);
        assertThat(reading.said()).contains("1 row", "row 2");
    }
}
