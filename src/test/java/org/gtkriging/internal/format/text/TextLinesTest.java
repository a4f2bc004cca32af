package org.gtkriging.internal.format.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.gtkriging.internal.diagnostic.Vocabulary;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.internal.format.file.ReadOptions;
import org.gtkriging.internal.points.InputPoints;
import org.gtkriging.internal.points.PointReader;
import org.gtkriging.internal.points.PointRequest;
import org.gtkriging.internal.points.SkipCounts;
import org.gtkriging.internal.table.Table;
import org.gtkriging.testing.Reading;
import org.junit.jupiter.api.Test;

class TextLinesTest {
    @Test
    void theFirstLinesSettleHowAnyBatchIsRead() {
        List<String> first = List.of(
                "lat,lon,As",
                "degrees_south,degrees_west,mg/L",
                "50,15,1",
                "0,0,1",
                "0,0,1",
                "51,15,2",
                "50,16,3",
                "51,16,4");
        List<String> batch = List.of("0,0,5", first.get(0), first.get(1), "52,17,<500 ug/L");
        TextLines lines = new TextLines("p.csv", first, null, ReadOptions.NONE);
        SkipCounts counts = new SkipCounts();
        Warnings warnings = new Warnings();
        try (Table.Cursor rows = lines.open(batch.iterator(), warnings)) {
            InputPoints points = PointReader.readSome(lines.head(), rows, PointRequest.of(null), 9, counts, warnings);
            assertThat(new Reading(points, List.of()).points()).isDeepEqualTo(new double[][] {{-17, -52, 0.25}});
        }
        PointReader.reportSkipped(counts, 1, "p.csv", warnings);
        assertThat(String.join(" ", warnings.texts(Vocabulary.COMMAND_LINE)))
                .contains("1 row at (0, 0)", "from ug/L to mg/L", "1 value of As below a detection limit");
    }
}
