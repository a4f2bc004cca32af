package org.gtkriging.internal.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.gtkriging.testing.Reading.refused;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gtkriging.internal.format.file.ReadOptions;
import org.gtkriging.testing.Programs;
import org.gtkriging.testing.Reading;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ForeignFormatTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            day1.txt  | 110001+00000001 81..00+00515836 82..00+00525871                  | Leica GSI
            day2      | *110001+0000000000000001 81..00+0000000000515836                 | Leica GSI
            site.xml  | <?xml version="1.0"?><LandXML version="1.2"></LandXML>           | LandXML
            p.json    | {"features": [{"attributes": {"z": 1}, "geometry": {"x": 1}}]}   | Esri JSON
            plan.dxf  | AC1032\\0\\0\\0                                                  | DWG
            p.xlsx    | \\320\\317\\021\\340                                             | password
            p.xls     | x,y,z                                                            | xlsx or CSV
            dem.grd   | DSAA\\n3 3                                                       | gdal_translate
            """)
    void itIsNamedWhateverTheFileIsCalled(String name, String start, String named) {
        Path file = Reading.write(folder.resolve(name), start.translateEscapes().getBytes(StandardCharsets.ISO_8859_1));
        refused(() -> Reading.of(file), named, "is not read");
    }

    @Test
    void geoJsonWithEsrisWordsIsRead() {
        Path file = Reading.write(folder.resolve("p.json"), """
                {"type": "Feature", "properties": {"attributes": "esriGeometryPoint", "z": 3},
                 "geometry": {"type": "Point", "coordinates": [1, 2]}}""");
        assertThat(Reading.of(file).points()).isDeepEqualTo(new double[][] {{1, 2, 3}});
    }

    /** Runs the command in a refusal, and gives the file that it wrote. */
    private Path converted(Path file, String output) {
        Matcher command = Pattern.compile("`(.*)`")
                .matcher(catchThrowable(() -> Reading.of(file)).getMessage());
        assertThat(command.find()).isTrue();
        String line = command.group(1).replace("FILE", file.getFileName().toString());
        assertThat(Programs.call(Programs.command("sh", "-c", line).directory(folder.toFile()))
                        .status())
                .isZero();
        return folder.resolve(output);
    }

    @ParameterizedTest
    @CsvSource({"p.sqlite, SQLite", "p.gml, GML", "p.fgb, FlatGeobuf", "p.tab, MapInfo"})
    void theAdviceToUseOgrWorks(String name, String named) {
        Programs.require("ogr2ogr", "--version");
        Path json = Reading.write(folder.resolve("p.geojson"), """
                {"type": "Feature", "properties": {"z": 3.5}, "geometry": {"type": "Point", "coordinates": [1, 2]}}""");
        Programs.run("ogr2ogr", folder.resolve(name), json);
        refused(() -> Reading.of(folder.resolve(name)), named);
        assertThat(Reading.of(converted(folder.resolve(name), "points.gpkg"))
                        .survey()
                        .values())
                .containsExactly(3.5);
    }

    @Test
    void theAdviceForLandXmlWorks() {
        Programs.require("sh", "-c", "echo a | grep -P a");
        Path file = Reading.write(folder.resolve("site.xml"), """
                <LandXML><CgPoints><CgPoint name="1">5500010 500020 31.5</CgPoint></CgPoints>
                <Pnts><P id="1">5500030 500040 32</P><P id="2">5500050 500010 33</P></Pnts><F>1 2 3</F></LandXML>""");
        ReadOptions northingFirst = new ReadOptions(null, null, null, null, null, "NEZ", null, 1);
        assertThat(Reading.of(converted(file, "points.txt"), northingFirst).points())
                .isDeepEqualTo(new double[][] {{500020, 5500010, 31.5}, {500040, 5500030, 32}, {500010, 5500050, 33}});
    }
}
