package org.gtkriging.internal.format;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.gtkriging.internal.crs.Crs;
import org.gtkriging.internal.format.file.ReadOptions;
import org.gtkriging.internal.table.ColumnNames;
import org.gtkriging.internal.table.Table;
import org.gtkriging.testing.Python;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;

/** Every kind of geometry and attribute, as GDAL writes it in each format. */
class GdalFilesTest {
    private static final String SCRIPT = """
            import sys
            from osgeo import ogr, osr
            ogr.UseExceptions()
            crs = osr.SpatialReference()
            crs.ImportFromEPSG(2180)
            for i, wkt in enumerate(sys.argv[2:]):
                for extension, driver in ("shp", "ESRI Shapefile"), ("gpkg", "GPKG"), ("geojson", "GeoJSON"):
                    shape = ogr.CreateGeometryFromWkt(wkt)
                    file = ogr.GetDriverByName(driver).CreateDataSource(f"{sys.argv[1]}/{i}.{extension}")
                    layer = file.CreateLayer("p", crs, shape.GetGeometryType(), ["ENCODING=CP1250"] * (extension == "shp"))
                    cells = {"n": (ogr.OFTInteger64, 2**53 + 1), "r": (ogr.OFTReal, -0.25),
                             "t": (ogr.OFTString, "\\u0141\\u00f3d\\u017a"), "d": (ogr.OFTDate, "2024-02-29")}
                    for name, (kind, _) in cells.items():
                        layer.CreateField(ogr.FieldDefn(name, kind))
                    feature = ogr.Feature(layer.GetLayerDefn())
                    for name, (_, cell) in cells.items():
                        feature[name] = cell
                    feature.SetGeometry(shape)
                    layer.CreateFeature(feature)
                    layer.CreateFeature(ogr.Feature(layer.GetLayerDefn()))
                    file = None
            """;
    private static final List<String> SHAPES = List.of(
            "POINT (1 2)",
            "POINT Z (1 2 3)",
            "POINT M (1 2 9)",
            "POINT ZM (1 2 3 9)",
            "MULTIPOINT ZM ((1 2 3 9), (4 5 6 9))",
            "MULTIPOINT M ((1 2 9), (4 5 9))",
            "MULTILINESTRING Z ((1 2 3, 4 5 6), (7 8 9, 1 1 1, 2 2 2))",
            "MULTILINESTRING M ((1 2 9, 4 5 9), (7 8 9, 1 1 9))",
            "MULTIPOLYGON (((0 0, 0 9, 9 9, 9 0, 0 0), (1 1, 8 1, 8 8, 1 8, 1 1)), ((3 3, 3 5, 5 5, 3 3)))");

    @Test
    void readsWhatGdalWrote(@TempDir Path folder) throws ParseException {
        Python.require("osgeo");
        Python.run(SCRIPT, Stream.concat(Stream.of(folder), SHAPES.stream()).toArray());
        for (int i = 0; i < SHAPES.size(); i++) {
            Geometry expected = new WKTReader().read(SHAPES.get(i));
            for (String extension : List.of("shp", "gpkg", "geojson")) {
                check(
                        TableReader.open(folder.resolve(i + "." + extension), ReadOptions.NONE),
                        expected,
                        SHAPES.get(i).contains("Z"));
            }
        }
    }

    private static void check(Table table, Geometry expected, boolean heights) {
        assertThat(Crs.epsgCode(Objects.requireNonNull(table.crs())))
                .as(table.name())
                .isEqualTo(2180);
        int[] columns = Stream.of("n", "r", "t", "d")
                .mapToInt(ColumnNames.of(table)::find)
                .toArray();
        try (Table.Cursor cursor = table.open()) {
            assertThat(cursor.next()).isTrue();
            Geometry shape = Objects.requireNonNull(cursor.geometry());
            assertThat(shape.norm().toText())
                    .as(table.name())
                    .isEqualTo(expected.norm().toText());
            assertThat(Arrays.stream(shape.getCoordinates())
                            .map(Coordinate::getZ)
                            .toList())
                    .as(table.name())
                    .isEqualTo(Arrays.stream(expected.getCoordinates())
                            .map(vertex -> heights ? vertex.getZ() : Double.NaN)
                            .toList());
            assertThat(Arrays.stream(columns).mapToObj(cursor::cell))
                    .containsExactly((1L << 53) + 1, -0.25, "Łódź", "2024-02-29");
            assertThat(cursor.next()).isTrue();
            assertThat((Object) cursor.geometry()).isNull();
            assertThat(Arrays.stream(columns).mapToObj(cursor::cell)).containsOnlyNulls();
            assertThat(cursor.next()).isFalse();
        }
    }
}
