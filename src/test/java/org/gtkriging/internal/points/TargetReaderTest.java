package org.gtkriging.internal.points;

import static org.assertj.core.api.Assertions.assertThat;
import static org.gtkriging.testing.Reading.refused;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.gtkriging.internal.concurrent.Workers;
import org.gtkriging.internal.crs.Crs;
import org.gtkriging.internal.diagnostic.Vocabulary;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.internal.format.file.ReadOptions;
import org.gtkriging.testing.Reading;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TargetReaderTest {
    private final Warnings warnings = new Warnings();

    @TempDir
    Path folder;

    private SimpleFeatureCollection csv(String text) {
        return Reading.features(Reading.write(folder.resolve("at.csv"), text), ReadOptions.NONE);
    }

    private InputTargets read(String text, String... names) {
        return TargetReader.read(
                csv(text), PointRequest.of(null), List.of(names), Crs.decode("32633"), warnings, Workers.single());
    }

    @Test
    void keepsEveryRowInItsOrder() {
        InputTargets places = read("y,x\n1,2\n,4\n5,6\n", "x", "y");
        assertThat(Arrays.deepToString(places.coordinates())).isEqualTo("[[2.0, 4.0, 6.0], [1.0, NaN, 5.0]]");
        assertThat(Crs.name(places.crs())).contains("32633");
        assertThat(String.join(" ", warnings.texts(Vocabulary.COMMAND_LINE))).contains("row 2");
    }

    @Test
    void longitudeAndLatitudeBringTheirOwnCrs() {
        assertThat(Crs.name(read("lon,lat\n15,50\n", "x", "y").crs())).contains("4326");
    }

    @Test
    void polygonsAreAreasAndOutlines() {
        String text = "name;wkt\na;POINT (5 5)\nb;POLYGON ((0 0, 2 0, 2 4, 0 4, 0 0))\n";
        InputTargets places = read(text, "x", "y");
        assertThat(places.coordinates()).isDeepEqualTo(new double[][] {{5, 1}, {5, 2}});
        assertThat(places.areas()).extracting(Objects::nonNull).containsExactly(false, true);
        assertThat(TargetReader.outlines(csv(text), warnings).shapes())
                .singleElement()
                .matches(shape -> shape.getArea() == 8);
    }

    @Test
    void targetsNeedEveryCoordinateOfThePoints() {
        refused(() -> read("x,y\n1,2\n", "x", "y", "depth"), "x, y, depth");
    }
}
