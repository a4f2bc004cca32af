package org.gtkriging.internal.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.gtkriging.testing.BinaryFiles.POINTS;
import static org.gtkriging.testing.Reading.refused;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.zip.GZIPOutputStream;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.data.simple.SimpleFeatureIterator;
import org.gtkriging.internal.format.file.ReadOptions;
import org.gtkriging.testing.BinaryFiles;
import org.gtkriging.testing.Reading;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TableReaderTest {
    @TempDir
    Path folder;

    @Test
    void readsAZippedShapefileAmongOtherFiles() throws IOException {
        List<Path> files = new ArrayList<>(TableReader.parts(BinaryFiles.shapefile(folder)));
        files.add(Reading.write(folder.resolve("readme.txt"), "Heights"));
        files.add(Reading.write(folder.resolve("._p.shp"), "Finder"));
        Path zip = BinaryFiles.zip(folder.resolve("p.zip"), files, name -> "měření/" + name.toUpperCase(Locale.ROOT));
        assertThat(Reading.of(zip).points()).isDeepEqualTo(POINTS);
    }

    @Test
    void eachDataSetInAZipIsALayer() throws IOException {
        List<Path> files = List.of(
                BinaryFiles.geoPackage(folder), Reading.write(folder.resolve("wells.geojson"), BinaryFiles.GEOJSON));
        Path zip = BinaryFiles.zip(folder.resolve("all.zip"), files, name -> name);
        refused(() -> Reading.of(zip), "--layer", "p, wells");
        assertThat(Reading.of(zip, ReadOptions.NONE.withLayer("p")).points()).isDeepEqualTo(POINTS);
        assertThat(Reading.of(zip, ReadOptions.NONE.withLayer("wells")).points())
                .isDeepEqualTo(POINTS);
    }

    @Test
    void readsGzippedText() throws IOException {
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(folder.resolve("p.csv.gz")))) {
            out.write(BinaryFiles.CSV.getBytes(StandardCharsets.UTF_8));
        }
        assertThat(Reading.of(folder.resolve("p.csv.gz")).points()).isDeepEqualTo(POINTS);
    }

    @Test
    void namesWhatCannotBeOpened() {
        refused(() -> Reading.of(folder.resolve("absent.csv")), "absent.csv does not exist");
        refused(() -> Reading.of(folder), "folder");
        refused(() -> Reading.of(Reading.write(folder.resolve("p.xlsx"), "PK")), "not a whole zip");
        refused(() -> Reading.of(Reading.write(folder.resolve("p.zip"), "PK")), "not a whole zip");
    }

    @Test
    void featuresStreamWithTheirAttributesAndBounds() {
        SimpleFeatureCollection features =
                Reading.features(Reading.write(folder.resolve("p.csv"), BinaryFiles.CSV), ReadOptions.NONE);
        assertThat(features.size()).isEqualTo(3);
        assertThat(features.getBounds().getWidth()).isEqualTo(30);
        try (SimpleFeatureIterator iterator = features.features()) {
            SimpleFeature first = iterator.next();
            assertThat(first.getAttribute("name")).isEqualTo("a");
            assertThat(first.getDefaultGeometry()).hasToString("POINT (500000 5500000)");
        }
    }
}
