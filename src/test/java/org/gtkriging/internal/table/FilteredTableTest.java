package org.gtkriging.internal.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.gtkriging.testing.Reading.refused;

import java.nio.file.Path;
import java.util.Arrays;
import org.gtkriging.internal.format.file.ReadOptions;
import org.gtkriging.internal.points.PointRequest;
import org.gtkriging.testing.BinaryFiles;
import org.gtkriging.testing.Reading;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FilteredTableTest {
    @TempDir
    Path folder;

    private Reading where(String filter) {
        Path file = Reading.write(
                folder.resolve("p.csv"),
                "id;x;y;PM2.5;Výška (m);kind\n1;0;0;1,5;9;well\n2;1;0;10;NA;x\n3;0;1;2,5;100;it's\n");
        return Reading.of(file, ReadOptions.NONE.withWhere(filter), PointRequest.of("pm2.5"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "id > 1|2 3", "id = 2|2", "id IN (1, 3)|1 3", "pm2.5 < 3|1 3", "\"PM2.5\" BETWEEN 2 AND 11|2 3",
                        "výška < 50|1",
                "\"Výška (m)\" IS NULL|2", "KIND = 'x'|2", "kind = 'it''s' or x=1|2 3", "kind LIKE 'w%'|1", "x-y > 0|2",
                        "abs(y - 1) < 1e-3|3",
                "x <> 0|2", "NOT (x = 0 AND y = 0)|2 3"
            })
    void keepsTheRowsThatPassWithTheirNumbers(String filter, String rows) {
        assertThat(where(filter).survey().rows())
                .containsExactly(Arrays.stream(rows.split(" "))
                        .mapToInt(Integer::parseInt)
                        .toArray());
    }

    @Test
    void filtersByPlaceAndComparesWholeNumbersWithFractions() {
        Path file = BinaryFiles.geoPackage(folder);
        assertThat(Reading.of(file, ReadOptions.NONE.withWhere("BBOX(geom, 500005, 5500000, 500040, 5500010)"))
                        .survey()
                        .rows())
                .containsExactly(3);
        assertThat(Reading.of(file, ReadOptions.NONE.withWhere("number < 2.5"))
                        .survey()
                        .rows())
                .containsExactly(1, 2);
    }

    @Test
    void namesWhatIsWrong() {
        refused(() -> where("kind = well"), "no attribute 'well'", "single quotes");
        refused(() -> where("x <"), "Cannot read the filter");
        refused(() -> where("x > 5"), "no row passes");
    }
}
