package org.gtkriging.internal.format.surfer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.gtkriging.testing.Reading.refused;

import java.nio.file.Path;
import org.gtkriging.internal.diagnostic.Vocabulary;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.internal.format.file.ReadOptions;
import org.gtkriging.internal.points.TargetReader;
import org.gtkriging.testing.Reading;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.locationtech.jts.geom.Geometry;

class BlankingFileTest {
    private static final String FIELD = "5,0\n0,0\n10,0\n10,10\n0,10\n0,0\n";
    private static final String POND = "5 1 \"The pond\"\r\n2 2\r\n4 2\r\n4 5\r\n2 5\r\n2 2\r\n";

    @TempDir
    Path folder;

    private final Warnings warnings = new Warnings();

    private Path file(String text) {
        return Reading.write(folder.resolve("b.bln"), text);
    }

    private double area(String text) {
        return TargetReader.outlines(Reading.features(file(text), ReadOptions.NONE), warnings).shapes().stream()
                .mapToDouble(Geometry::getArea)
                .sum();
    }

    @Test
    void whatBlanksItsInsideIsCutOut() {
        assertThat(area(POND + "\n" + FIELD)).isEqualTo(100 - 6);
        assertThat(area(FIELD.replace("5,0", "5").replace("\n", ",,\n"))).isEqualTo(100);
        assertThat(warnings.list()).isEmpty();
    }

    @Test
    void aloneItIsTheOutlineAndThatIsSaid() {
        assertThat(area(POND)).isEqualTo(6);
        assertThat(warnings.texts(Vocabulary.COMMAND_LINE))
                .singleElement()
                .asString()
                .contains("flag 1");
    }

    @Test
    void aBreaklineGivesItsHeights() {
        assertThat(Reading.of(file("2,1\n0,0,5\n1,2,6.5\n")).points())
                .isDeepEqualTo(new double[][] {{0, 0, 5}, {1, 2, 6.5}});
    }

    @Test
    void aWrongCountOrADecimalCommaIsRefused() {
        refused(() -> area(FIELD.replace("5,0", "6,0")), "ends too early");
        refused(() -> area(FIELD.replace("5,0", "3,0")), "line 5 should give the number");
        refused(() -> area("2;0\n0,5;0,5\n1,5;1,5\n"), "line 2", "decimal points");
        refused(() -> area("999999999,0\n"), "more than 1,000,000 vertices");
    }
}
