package org.gtkriging.internal.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.gtkriging.testing.Reading.refused;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.gtkriging.internal.concurrent.Workers;
import org.gtkriging.internal.crs.Crs;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.internal.format.file.OutputFiles;
import org.gtkriging.internal.format.file.ReadOptions;
import org.gtkriging.internal.points.InputTargets;
import org.gtkriging.internal.points.PointRequest;
import org.gtkriging.internal.points.ResultTable;
import org.gtkriging.internal.points.TargetReader;
import org.gtkriging.testing.Python;
import org.gtkriging.testing.Reading;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;

class TableWriterTest {
    private static final String TARGETS =
            "x;y;code;=name;Prediction;fid\n500000,5;5500000;007;=1+1;1;a\n500010;5500020;12;Žďár \"n\", S;-2;b\n";

    @TempDir
    Path folder;

    private SimpleFeatureCollection predictions(String name, String text) {
        SimpleFeatureCollection targets = Reading.features(Reading.write(folder.resolve(name), text), ReadOptions.NONE);
        InputTargets places = TargetReader.read(
                targets,
                PointRequest.of(null),
                List.of("x", "y"),
                Crs.decode("32633"),
                new Warnings(),
                Workers.single());
        return ResultTable.beside(
                targets,
                places,
                Map.of("prediction", Arrays.copyOf(new double[] {0.1 + 0.2, Double.NaN}, places.size())));
    }

    private Path write(SimpleFeatureCollection features, String name) {
        try (OutputFiles files = new OutputFiles(List.of())) {
            TableWriter.write(features, folder.resolve(name), files, new Warnings());
            return files.commit().get(0);
        }
    }

    @Test
    void csvKeepsTextAsTextAndNumbersInFull() throws IOException {
        assertThat(Files.readAllLines(write(predictions("at.csv", TARGETS), "out.csv")))
                .containsExactly(
                        "x,y,code,'=name,input_Prediction,fid,prediction",
                        "500000.5,5500000,007,'=1+1,1,a,0.30000000000000004",
                        "500010,5500020,12,\"Žďár \"\"n\"\", S\",-2,b,");
    }

    @Test
    void rowsOfPointsSayWhereTheyAre() {
        SimpleFeatureCollection features = predictions("at.geojson", "{\"type\":\"Point\",\"coordinates\":[15,50]}");
        assertThat(TableWriter.rows(features)).containsExactly(Map.of("x", 15.0, "y", 50.0, "prediction", 0.1 + 0.2));
    }

    @ParameterizedTest
    @ValueSource(strings = {"it's \"odd\".gpkg", "out.geojson"})
    void gdalReadsTheFeatures(String name) {
        Python.require("osgeo");
        String printed = Python.run("""
                import json, sys
                from osgeo import ogr
                file = ogr.Open(sys.argv[1])
                print(file[0].GetSpatialRef().GetAuthorityCode(None))
                for feature in file[0]:
                    print(feature.geometry().ExportToIsoWkt(), json.dumps(list(feature.items().values())[2:]))
                """, write(predictions("at.csv", TARGETS), name));
        assertThat(printed.lines())
                .containsExactly(
                        "32633",
                        "POINT (500000.5 5500000.0) [\"007\", \"=1+1\", 1, \"a\", 0.30000000000000004]",
                        "POINT (500010 5500020) [\"12\", \"\\u017d\\u010f\\u00e1r \\\"n\\\", S\", -2, \"b\", null]");
    }

    @ParameterizedTest
    @ValueSource(strings = {"out.gpkg", "out.geojson"})
    void gdalReadsEveryKindOfGeometry(String name) throws ParseException {
        Python.require("osgeo", "osgeo_utils");
        List<String> texts = List.of(
                "POINT Z (1 2 3)",
                "LINESTRING (1 2,3 4)",
                "MULTIPOLYGON (((0 0,9 0,9 9,0 0),(5 1,7 3,7 1,5 1)))",
                "GEOMETRYCOLLECTION (MULTIPOINT ((1 2)),MULTILINESTRING ((1 2,3 4)))");
        List<Geometry> shapes = new ArrayList<>();
        for (String text : texts) {
            shapes.add(new WKTReader().read(text));
        }
        String printed = Python.run(
                """
                import sys
                from osgeo import ogr
                from osgeo_utils.samples import validate_gpkg
                if sys.argv[1].endswith("gpkg"):
                    validate_gpkg.check(sys.argv[1])
                file = ogr.Open(sys.argv[1])
                for feature in file[0]:
                    print(feature.geometry().ExportToIsoWkt())
                """,
                write(
                        ResultTable.shapes(
                                "shapes", Geometry.class, shapes, Crs.decode("4326"), Map.of("value", new double[4])),
                        name));
        assertThat(printed.lines()).isEqualTo(texts);
    }

    @Test
    void refusesAnUnknownFormat() {
        refused(() -> TableWriter.check(Path.of("out.xlsx")), ".csv, .gpkg or .geojson");
    }
}
