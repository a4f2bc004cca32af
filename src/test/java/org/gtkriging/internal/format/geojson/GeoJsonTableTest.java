package org.gtkriging.internal.format.geojson;

import static org.assertj.core.api.Assertions.assertThat;
import static org.gtkriging.testing.Reading.refused;

import java.nio.file.Path;
import org.gtkriging.testing.BinaryFiles;
import org.gtkriging.testing.Reading;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GeoJsonTableTest {
    private static final String POINT = "'geometry':{'coordinates':[15,50,7,99],'bbox':[15,50,15,50],'type':'Point'}";

    @TempDir
    Path folder;

    private Path json(String text) {
        return Reading.write(folder.resolve("p.geojson"), text.replace('\'', '"'));
    }

    @Test
    void honoursACrsThatComesLast() {
        Reading read = Reading.of(json(BinaryFiles.GEOJSON));
        assertThat(read.points()).isDeepEqualTo(BinaryFiles.POINTS);
        assertThat(read.epsg()).isEqualTo(32633);
    }

    @Test
    void metresWithoutACrsAreNotTakenForDegrees() {
        Reading read = Reading.of(json(BinaryFiles.GEOJSON.replace("\"crs\"", "\"other\"")));
        assertThat(read.survey().crs()).isNull();
        assertThat(read.said()).contains("--input-crs");
    }

    @Test
    void propertiesMayDifferFromFeatureToFeature() {
        Path file = json(
                "{'features':[{'properties':null," + POINT + "},{'properties':{'a':1,'more':{'a':[2]}}," + POINT + "},{"
                        + POINT
                        + ",'id':4,'properties':{'a':'2,5'}},{'properties':{'a':3},'geometry':null}],'type':'FeatureCollection'}");
        Reading read = Reading.of(file, "a");
        assertThat(read.points()).isDeepEqualTo(new double[][] {{15, 50, 1}, {15, 50, 2.5}});
        assertThat(read.epsg()).isEqualTo(4326);
        assertThat(read.said()).contains("a is empty (row 1)", "no geometry (row 4)");
    }

    @Test
    void readsSequencesAndBareGeometries() {
        assertThat(Reading.of(json("\u001e{" + POINT + "}\n\u001e{" + POINT + "}\n"))
                        .survey()
                        .values())
                .containsExactly(7, 7);
        assertThat(Reading.of(json("{'type':'MultiPoint','coordinates':[[1,2,3],[4,5,6]]}"))
                        .survey()
                        .values())
                .containsExactly(3, 6);
    }

    @Test
    void namesWhatIsWrong() {
        refused(() -> Reading.of(json(BinaryFiles.GEOJSON.substring(0, 200))), "cut off", "line 1");
        refused(() -> Reading.of(json("{'a':1}")), "not GeoJSON");
        refused(() -> Reading.of(json("{'type':'Point','coordinates':[[1,2]]}")), "feature 1");
        refused(() -> Reading.of(json("{'coordinates':" + "[".repeat(100_000))), "deeper than 64");
    }
}
