package org.gtkriging.internal.cluster.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.gtkriging.internal.diagnostic.Message;
import org.gtkriging.internal.format.geotiff.BandStatistics;
import org.junit.jupiter.api.Test;

class TileManifestTest {
    @Test
    void warningsAreReadBackAsValues() {
        Message warning = Message.of("duplicates-merged.different", 3L, 2L, "12", 4.0, "row 7");
        TileManifest manifest =
                new TileManifest(List.of(new BandStatistics(2, 1, 3, 2, 2)), List.of(), 9, List.of(warning));
        assertThat(TileManifest.parse(manifest.text())).isEqualTo(manifest);
    }

    @Test
    void aManifestThatCannotBeUnderstoodCountsAsMissing() {
        assertThat(TileManifest.parse("warning no-such-code\t3\npoints 9\n")).isNull();
        assertThat(TileManifest.parse("statistics 2.0 1.0")).isNull();
    }
}
