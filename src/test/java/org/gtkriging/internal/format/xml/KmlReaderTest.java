package org.gtkriging.internal.format.xml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.gtkriging.testing.Reading.refused;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.gtkriging.internal.format.file.ReadOptions;
import org.gtkriging.testing.Drawings;
import org.gtkriging.testing.Reading;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KmlReaderTest {
    @TempDir
    Path folder;

    private Path file(String content) {
        return Reading.write(folder.resolve("p.kml"), Drawings.kml(content));
    }

    private static String point(String coordinates, String more) {
        return "<Placemark>" + more + "<Point><coordinates>" + coordinates + "</coordinates></Point></Placemark>";
    }

    @Test
    void pointsLinesAndTracksGiveTheirHeights() {
        Reading reading = Reading.of(Reading.write(folder.resolve("p.kml"), "\n <?xml version='1.0'?>" + Drawings.KML));
        assertThat(reading.points())
                .isDeepEqualTo(new double[][] {{15, 50, 301}, {15, 50.1, 302}, {15.1, 50, 303}, {15.2, 50, 304}});
        assertThat(reading.epsg()).isEqualTo(4326);
        assertThat(reading.said()).contains("1 polygon");
    }

    @Test
    void blanksAfterCommasAreForgivenButDecimalCommasAreNot() {
        assertThat(Reading.of(file(point("\n 15.5, 50 ,\t7 ", ""))).points())
                .isDeepEqualTo(new double[][] {{15.5, 50, 7}});
        refused(() -> Reading.of(file("\n" + point("15,5,50,1", ""))), "line 2", "decimal points");
    }

    @Test
    void withoutHeightsTheDataIsTheValueAndNeverTheName() {
        String data =
                "<name>12</name><ExtendedData><SchemaData><SimpleData name='pH'>6.5</SimpleData></SchemaData></ExtendedData>";
        Path file = file(point("15,50,0", data));
        assertThat(Reading.of(file).survey().values()).containsExactly(6.5);
        assertThat(Reading.of(file, "name").survey().values()).containsExactly(12);
        refused(() -> Reading.of(file(point("15,50,0", "<name>12</name>"))), "p.kml");
    }

    @Test
    void aFilterChoosesAFolder() {
        Path file = file("<name>All</name><Folder><name>A</name>" + point("1,1,1", "") + "<Folder><name>B</name>"
                + point("2,2,2", "") + "</Folder>" + point("3,3,3", "") + "</Folder><Folder>" + point("4,4,4", "")
                + "</Folder>"
                + point("5,5,5", ""));
        assertThat(Reading.of(file, ReadOptions.NONE.withWhere("folder = 'A'"))
                        .survey()
                        .values())
                .containsExactly(1, 3);
    }

    @Test
    void heightsAboveTheGroundAreNamed() {
        String tower =
                "<Placemark><Point><altitudeMode>relativeToGround</altitudeMode><coordinates>15,50,30</coordinates></Point></Placemark>";
        assertThat(Reading.of(file(tower)).said()).contains("1 placemark is a height above the ground");
    }

    @Test
    void anArchiveGivesAllItsDocumentsAndFollowsNoLink() throws IOException {
        Reading.write(folder.resolve("outside.kml"), Drawings.kml(point("9,9,9", "")));
        String link = "<NetworkLink><Link><href>%s</href></Link></NetworkLink>";
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(folder.resolve("p.kmz")))) {
            zip.putNextEntry(new ZipEntry("doc.kml"));
            String main = link.formatted("layers/a.kml") + link.formatted("outside.kml") + point("1,1,1", "");
            zip.write(Drawings.kml(main).getBytes(StandardCharsets.UTF_8));
            zip.putNextEntry(new ZipEntry("layers/a.kml"));
            zip.write(Drawings.kml(point("2,2,2", "")).getBytes(StandardCharsets.UTF_8));
        }
        Reading reading = Reading.of(folder.resolve("p.kmz"));
        assertThat(reading.survey().values()).containsExactly(1, 2);
        assertThat(reading.said()).contains("1 link to other files");
    }

    @Test
    void noEntityIsExpanded() {
        Path outside = Reading.write(folder.resolve("height.txt"), "123");
        String declared = "<!DOCTYPE kml [<!ENTITY z SYSTEM '" + outside.toUri() + "'>]>";
        Path file = Reading.write(folder.resolve("p.kml"), declared + Drawings.kml(point("1,1,&z;", "")));
        refused(() -> Reading.of(file), "DOCTYPE");
        refused(() -> Reading.of(file(point("1,1,&z;", ""))), "not valid XML");
    }

    @ParameterizedTest
    @CsvSource({"ISO-8859-2, ISO-8859-2", "UTF-16, UTF-16", "UTF-8, UTF-8", "UTF-16, UTF-8"})
    void theCharacterSetIsFound(String declared, String actual) {
        String kml = "<?xml version='1.0' encoding='" + declared + "'?>"
                + Drawings.kml(point("1,1", "<ExtendedData><Data name='výška'><value>5</value></Data></ExtendedData>"));
        Path file = Reading.write(folder.resolve("p.kml"), kml.getBytes(Charset.forName(actual)));
        assertThat(Reading.of(file).survey().valueName()).isEqualTo("výška");
    }

    @Test
    void aCutOffOrDeepOrOtherFileIsRefused() {
        refused(
                () -> Reading.of(Reading.write(folder.resolve("p.kml"), Drawings.KML.replace("</kml>", ""))),
                "cut off");
        refused(() -> Reading.of(file("<Folder>".repeat(100))), "64 levels");
        refused(() -> Reading.of(file("<Placemark>" + "<MultiGeometry>".repeat(100))), "64 levels");
        refused(() -> Reading.of(Reading.write(folder.resolve("p.kml"), "<html></html>")), "starts with <html>");
    }
}
