package org.gtkriging.internal.format.geotiff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.assertj.core.api.SoftAssertions;
import org.gtkriging.internal.crs.Crs;
import org.gtkriging.internal.crs.Reprojection;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.internal.format.file.Raster;
import org.gtkriging.internal.format.raster.RasterFile;
import org.gtkriging.internal.grid.Grid;
import org.gtkriging.internal.grid.Window;
import org.gtkriging.testing.Python;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Reads what GDAL wrote. */
class GeoTiffReaderTest {
    private static final String MAKE = """
            import itertools, os, sys, numpy as np
            from osgeo import gdal, osr
            gdal.UseExceptions()
            os.chdir(sys.argv[1])
            row, column = np.indices((170, 150))
            cells = np.where((row < 32) & (column < 32), 111, (row * row + 7 * column * row + column) % 101)
            def make(name, kind='Float32', options='', bands=1, crs=None, values=cells, place=(100, 2, 0, 900, 0, -3)):
                raster = gdal.GetDriverByName('GTiff').Create(name, 150, 170, bands, gdal.GetDataTypeByName(kind), options.split())
                if place: raster.SetGeoTransform(place)
                if crs: raster.SetSpatialRef(crs)
                raster.GetRasterBand(1).SetNoDataValue(111)
                for b in range(bands): raster.GetRasterBand(b + 1).WriteArray(values + b)
                return raster
            """;
    private static final Window WHOLE = new Window(0, 0, 150, 170);

    @TempDir
    Path folder;

    @BeforeAll
    static void needsGdal() {
        Python.require("osgeo");
    }

    private static float[] cells() {
        float[] cells = new float[WHOLE.size()];
        for (int i = 0; i < cells.length; i++) {
            int row = i / 150;
            int column = i % 150;
            cells[i] = row < 32 && column < 32 ? Float.NaN : (row * row + 7 * column * row + column) % 101;
        }
        return cells;
    }

    private Raster open(String name) {
        return RasterFile.open(folder.resolve(name), new Warnings());
    }

    @Test
    void everyTypeCompressionAndLayout() {
        List<String> names = Python.run(MAKE + """
                layouts = [('', 1), ('BLOCKYSIZE=170 BIGTIFF=YES', 3), ('ENDIANNESS=BIG INTERLEAVE=BAND', 2),
                           ('TILED=YES BLOCKXSIZE=32 BLOCKYSIZE=16 SPARSE_OK=YES', 1)]
                packings = ['NONE', 'PACKBITS', 'LZW', 'LZW PREDICTOR=2', 'DEFLATE PREDICTOR=3', 'ZSTD PREDICTOR=2']
                for kind, packing, (layout, bands) in itertools.product(
                        ['Byte', 'Int16', 'UInt32', 'Float32', 'Float64'], packings, layouts):
                    # GDAL cannot itself read back the floating-point predictor that it writes big-endian.
                    if '3' not in packing or (kind[0] == 'F' and 'ENDIAN' not in layout):
                        name = f'{kind} {packing} {layout}.tif'
                        make(name, kind, f'COMPRESS={packing} {layout}', bands)
                        print(name)
                """, folder).lines().toList();
        assertThat(names).hasSizeGreaterThan(100);
        for (String name : names) {
            assertThat(open(name).band().read(WHOLE)).as(name).isEqualTo(cells());
        }
    }

    @Test
    void signsScalesMasksAndSidecars() {
        Python.run(MAKE + """
                scaled = make('scaled.tif', 'Int16', values=np.where(cells == 111, 111, 500 - 10 * cells - 1000))
                scaled.GetRasterBand(1).SetScale(-.1); scaled.GetRasterBand(1).SetOffset(-50)
                gdal.SetConfigOption('GDAL_TIFF_INTERNAL_MASK', 'YES')
                masked = make('masked.tif')
                masked.GetRasterBand(1).DeleteNoDataValue(); masked.CreateMaskBand(gdal.GMF_PER_DATASET)
                masked.GetRasterBand(1).GetMaskBand().WriteArray((cells != 111) * 255)
                make('point.tif').SetMetadataItem('AREA_OR_POINT', 'Point')
                make('auxiliary.tif', options='PROFILE=BASELINE')
                make('world.tif', options='PROFILE=BASELINE TFW=YES')
                lowest = make('lowest.tif', values=np.where(cells == 111, np.finfo('f').min, cells))
                lowest.GetRasterBand(1).SetNoDataValue(-3.402823466385289e+38)
                """, folder);
        for (String name : List.of("scaled", "masked", "point", "auxiliary", "world", "lowest")) {
            Raster file = open(name + ".tif");
            assertThat(file.grid()).as(name).isEqualTo(new Grid(null, 100, 900, 2, 3, 150, 170));
            float[] values = file.band().read(WHOLE);
            for (int i = 0; i < values.length; i++) {
                values[i] = Float.isNaN(values[i]) ? Float.NaN : Math.round(values[i] * 1000) / 1000f;
            }
            assertThat(values).as(name).isEqualTo(cells());
        }
    }

    @Test
    void voidsAndPlacesThatOtherProgramsDeclare() {
        List<String> names = Python.run(MAKE + """
                def bare(name, *more, **named):
                    raster = make(name, *more, **named); raster.GetRasterBand(1).DeleteNoDataValue(); print(name)
                    return raster
                for layout in 'PIXEL', 'BAND':
                    alpha = bare(f'alpha {layout}.tif', 'UInt16', f'ALPHA=YES COMPRESS=LZW PREDICTOR=2 INTERLEAVE={layout}', 2)
                    alpha.GetRasterBand(2).WriteArray((cells != 111) * 65535)
                for inside, layout in ('NO', ''), ('NO', 'TILED=YES BLOCKXSIZE=48 BLOCKYSIZE=80'), ('YES', 'COMPRESS=LZW'):
                    gdal.SetConfigOption('GDAL_TIFF_INTERNAL_MASK', inside)
                    masked = bare(f'mask {inside} {layout}.tif', options=layout)
                    masked.BuildOverviews('NEAREST', [2, 4, 8, 16]); masked.CreateMaskBand(gdal.GMF_PER_DATASET)
                    masked.GetRasterBand(1).GetMaskBand().WriteArray((cells != 111) * 255)
                lowest = bare('rounded.tif', values=np.where(cells == 111, np.finfo('f').min, cells))
                lowest.GetRasterBand(1).SetNoDataValue(-3.40282e38)
                make('zstd.tif', options='COMPRESS=ZSTD ZSTD_LEVEL=22 TILED=YES'); print('zstd.tif')
                make('world.tiff', options='PROFILE=BASELINE', place=None); print('world.tiff')
                open('world.tiffw', 'w').write('2,0 0 0 -3 101 898,5'.replace(' ', os.linesep))
                """, folder).lines().toList();
        assertThat(names).hasSize(8).allSatisfy(name -> {
            assertThat(open(name).grid()).isEqualTo(new Grid(null, 100, 900, 2, 3, 150, 170));
            assertThat(open(name).band().read(WHOLE)).isEqualTo(cells());
        });
    }

    @Test
    void arcGisHasTheLastWordOnTheCrs() throws IOException {
        Python.run(MAKE + "make('a.tif', crs=osr.SpatialReference(osr.SRS_WKT_WGS84_LAT_LONG))", folder);
        String wkt = Crs.wkt(Crs.decode("EPSG:32633")).replace("\"", "&quot;");
        Files.writeString(
                folder.resolve("a.tif.aux.xml"),
                "<PAMDataset><PAMRasterBand band=\"2\"></PAMRasterBand><Metadata domain=\"xml:ESRI\"><GeodataXform><SpatialReference><WKT>"
                        + wkt + "</WKT></SpatialReference></GeodataXform></Metadata></PAMDataset>");
        assertThat(open("a.tif").crs()).isEqualTo(Crs.decode("EPSG:32633"));
    }

    @Test
    void crssLieWhereGdalHasThem() {
        List<String> definitions = List.of(
                "EPSG:4326",
                "EPSG:5514",
                "EPSG:2180",
                "EPSG:32633+5773",
                "ESRI:54009",
                "ESRI:102013",
                "+proj=longlat +ellps=bessel +towgs84=589,76,480",
                "+proj=tmerc +lon_0=16 +k=0.9995 +x_0=300000 +y_0=-5000000 +datum=WGS84",
                "+proj=tmerc +lon_0=15 +x_0=500000 +ellps=krass +towgs84=26,-121,-78,0.1,0.2,0.3,1",
                "+proj=lcc +lat_1=48 +lat_2=51 +lat_0=47 +lon_0=14 +x_0=200000 +datum=WGS84 +units=us-ft",
                "+proj=lcc +lat_1=48 +lat_0=48 +k_0=0.999 +lon_0=14 +y_0=200000 +datum=WGS84",
                "+proj=laea +lat_0=50 +lon_0=12 +R=6371000",
                "+proj=aeqd +lat_0=50 +lon_0=12 +datum=WGS84",
                "+proj=sterea +lat_0=50 +lon_0=12 +k=0.9999 +datum=WGS84",
                "+proj=stere +lat_0=90 +lat_ts=72 +lon_0=10 +datum=WGS84",
                "+proj=merc +lat_ts=40 +lon_0=10 +datum=WGS84",
                "+proj=sinu +R=6371007.181",
                "+proj=utm +zone=33 +ellps=GRS80 +units=km");
        double[][] places = Python.numbers(MAKE + """
                def crs(text):
                    made = osr.SpatialReference()
                    made.SetFromUserInput(text); made.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
                    return made
                for i, text in enumerate(sys.argv[2].split(';')):
                    make(f'{i}.tif', crs=crs(text))
                    print(*osr.CoordinateTransformation(crs('EPSG:4326'), crs(text)).TransformPoint(17, 50)[:2])
                """, folder, String.join(";", definitions));
        SoftAssertions.assertSoftly(softly -> {
            for (int i = 0; i < places.length; i++) {
                int index = i;
                softly.assertThatCode(() -> {
                            double[][] found = Reprojection.between(
                                            open(index + ".tif").grid().crs(), Crs.decode("EPSG:4326"))
                                    .apply(new double[][] {{places[index][0]}, {places[index][1]}});
                            assertThat(new double[] {found[0][0], found[1][0]})
                                    .containsExactly(new double[] {17, 50}, within(2e-5));
                        })
                        .as(definitions.get(i))
                        .doesNotThrowAnyException();
            }
        });
    }

    @Test
    void whatCannotBeUsedIsRefused() throws IOException {
        Python.run(MAKE + """
                make('nowhere.tif', place=None)
                make('rotated.tif', place=(100, 2, 1, 900, 1, -3))
                make('jpeg.tif', 'Byte', 'COMPRESS=JPEG')
                """, folder);
        Files.writeString(folder.resolve("text.asc"), "x y z\n1 2 3\n");
        assertThatThrownBy(() -> open("missing.tif"))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining("missing.tif");
        assertThatThrownBy(() -> open("text.asc")).hasMessageContaining("not a GeoTIFF");
        assertThatThrownBy(() -> open("nowhere.tif")).hasMessageContaining("Georeference");
        assertThatThrownBy(() -> open("rotated.tif").grid()).hasMessageContaining("rotated");
        assertThatThrownBy(() -> open("jpeg.tif").band()).hasMessageContaining("compression");
        assertThat(open("jpeg.tif").grid().columns()).isEqualTo(150);
    }

    @Test
    void aDamagedFileGivesCellsOrARefusal() throws IOException {
        List<String> packings = List.of("NONE", "LZW", "DEFLATE", "ZSTD", "PACKBITS");
        Python.run(
                MAKE + "for p in sys.argv[2].split(): make(p, 'Byte', 'COMPRESS=' + p)",
                folder,
                String.join(" ", packings));
        Random random = new Random(1);
        int refused = 0;
        for (int trial = 0; trial < 1500; trial++) {
            byte[] bytes = Files.readAllBytes(folder.resolve(packings.get(trial % 5)));
            for (int change = 0; change < 3; change++) {
                bytes[random.nextInt(trial % 3 == 0 ? bytes.length : 400)] = (byte) random.nextInt();
            }
            Files.write(
                    folder.resolve("bad.tif"),
                    trial % 7 == 0 ? Arrays.copyOf(bytes, random.nextInt(bytes.length)) : bytes);
            try {
                assertThat(open("bad.tif").band().read(new Window(0, 0, 1, 1))).hasSize(1);
            } catch (Refusal refusal) {
                assertThat(refusal).hasMessageContaining("bad.tif");
                refused++;
            }
        }
        assertThat(refused).isBetween(100, 1400);
    }
}
