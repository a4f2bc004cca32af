package org.gtkriging.internal.format.geotiff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.gtkriging.internal.concurrent.Progress;
import org.gtkriging.internal.concurrent.Workers;
import org.gtkriging.internal.crs.Crs;
import org.gtkriging.internal.diagnostic.Vocabulary;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.internal.format.file.OutputFiles;
import org.gtkriging.internal.format.style.ColourRamp;
import org.gtkriging.internal.grid.Grid;
import org.gtkriging.internal.grid.Nodata;
import org.gtkriging.internal.grid.TileSource;
import org.gtkriging.internal.grid.Window;
import org.gtkriging.testing.Python;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RasterWriterTest {
    private static final String OPEN = """
            import sys, numpy as np
            from osgeo import gdal
            from osgeo_utils.samples.validate_cloud_optimized_geotiff import validate
            gdal.UseExceptions()
            raster = gdal.Open(sys.argv[1])
            band = raster.GetRasterBand(1)
            assert validate(raster, full_check=True)[:2] == ([], []), validate(raster)
            row, column = np.indices((raster.RasterYSize, raster.RasterXSize))
            def wanted(b): return np.where((column + 2 * row) % 301 < 40, np.nan, column * row % 1000 / 8 - 50 + b)
            def read(b): return np.where(b.ReadAsArray() == b.GetNoDataValue(), np.nan, b.ReadAsArray())
            for b in range(raster.RasterCount):
                np.testing.assert_array_equal(read(raster.GetRasterBand(b + 1)), wanted(b))
            """;

    @TempDir
    Path folder;

    private final Warnings warnings = new Warnings();

    private static TileSource pattern(int bands) {
        return window -> {
            float[][] values = new float[bands][window.size()];
            for (int i = 0; i < window.size(); i++) {
                int column = window.column() + i % window.width();
                int row = window.row() + i / window.width();
                for (int band = 0; band < bands; band++) {
                    values[band][i] = (column + 2 * row) % 301 < 40 ? Float.NaN : column * row % 1000 / 8f - 50 + band;
                }
            }
            return values;
        };
    }

    private static Grid plain(int columns, int rows) {
        return new Grid(null, 100.5, 9000, 2, 3, columns, rows);
    }

    private Path write(String name, Grid grid, List<String> bands, TileSource source, double nodata, int threads) {
        Path path = folder.resolve(name);
        try (OutputFiles files = new OutputFiles(List.of())) {
            List<RasterSpec> rasters = List.of(new RasterSpec(path, bands, ColourRamp.VALUES));
            new RasterWriter(grid, rasters, nodata, Map.of("MODEL", "a<b> &amp; \"c\" \u017e"))
                    .write(source, files, "Test", new Workers(threads, Progress.NONE), warnings);
            files.commit();
        }
        return path;
    }

    @Test
    void gdalReadsCellsOverviewsStatisticsAndText() {
        Python.require("osgeo", "osgeo_utils");
        Path path = write("a.tif", plain(1101, 603), List.of("<Zn> & co"), pattern(1), -9999, 2);
        String[] lines = Python.run(OPEN + """
                finer = wanted(0)
                for level in range(band.GetOverviewCount()):
                    finer = np.pad(finer, [(0, n % 2) for n in finer.shape], constant_values=np.nan)
                    finer = np.nanmean([finer[::2, ::2], finer[1::2, ::2], finer[::2, 1::2], finer[1::2, 1::2]], 0)
                    np.testing.assert_allclose(read(band.GetOverview(level)), finer, atol=1e-4)
                stored = [float(band.GetMetadataItem('STATISTICS_' + n)) for n in ('MINIMUM', 'MAXIMUM', 'MEAN', 'STDDEV')]
                np.testing.assert_allclose(stored, [f(wanted(0)) for f in (np.nanmin, np.nanmax, np.nanmean, np.nanstd)])
                print(band.GetOverviewCount(), band.GetNoDataValue(), raster.GetGeoTransform(), repr(raster.GetProjection()))
                print(band.GetDescription(), ascii(raster.GetMetadataItem('MODEL')))
                """, path).split("\n");
        assertThat(lines)
                .containsExactly(
                        "3 -9999.0 (100.5, 2.0, 0.0, 9000.0, 0.0, -3.0) ''", "<Zn> & co 'a<b> &amp; \"c\" \\u017e'");
    }

    @Test
    void manyBandsGetSmallerTilesAndNoneIsAlpha() {
        Python.require("osgeo", "osgeo_utils");
        List<String> names = IntStream.range(0, 20).mapToObj(i -> "sim" + i).toList();
        Path path = write("sim.tif", plain(300, 131), names, pattern(20), Double.NaN, 3);
        assertThat(Python.run(OPEN + """
                last = raster.GetRasterBand(20)
                print(last.GetDescription(), last.GetBlockSize(), last.GetNoDataValue(), band.GetMaskFlags() == gdal.GMF_NODATA)
                """, path)).isEqualToIgnoringNewLines("sim19 [128, 128] nan True");
    }

    @Test
    void gdalReadsTheBigTiffLayout() {
        Python.require("osgeo", "osgeo_utils");
        Grid grid = plain(600, 300);
        Path path = folder.resolve("big.tif");
        try (GeoTiffWriter tiff = new GeoTiffWriter(
                new RasterSpec(path, List.of("z"), ColourRamp.VALUES), path, grid, new Nodata(-9999))) {
            for (int i = 0; i < grid.whole().partCount(64); i++) {
                Window window = grid.whole().part(i, 64);
                tiff.add(window, pattern(1).compute(window));
            }
            tiff.finish(Map.of(), true);
        }
        assertThat(Python.run(OPEN + "print(open(sys.argv[1], 'rb').read(3))", path))
                .startsWith("b'II+'");
    }

    @Test
    void gdalIdentifiesTheCrs() {
        Python.require("osgeo");
        int[] codes = {4326, 4258, 3857, 32633, 5514, 2065, 2180, 3035, 31467, 2263, 3413, 27700, 4807};
        for (int code : codes) {
            write(
                    code + ".tif",
                    new Grid(Crs.decode("EPSG:" + code), 10, 50, 1, 1, 2, 2),
                    List.of("z"),
                    pattern(1),
                    0,
                    1);
        }
        String script = """
                import sys
                from osgeo import gdal
                for code in sys.argv[2:]:
                    print(gdal.Open(f'{sys.argv[1]}/{code}.tif').GetSpatialRef().GetAuthorityCode(None))
                """;
        Object[] arguments = IntStream.range(-1, codes.length)
                .mapToObj(i -> i < 0 ? folder : (Object) codes[i])
                .toArray();
        assertThat(Python.run(script, arguments)
                        .lines()
                        .mapToInt(Integer::parseInt)
                        .toArray())
                .isEqualTo(codes);
    }

    @Test
    void aCrsWithNoCodeReachesGdalUnchanged() {
        Python.require("osgeo");
        String start = """
                import sys
                from osgeo import gdal, osr
                given = osr.SpatialReference()
                given.SetFromUserInput('+proj=aea +lat_0=50 +lon_0=-151 +lat_1=55 +lat_2=65 +datum=NAD27 +units=us-ft')
                """;
        for (String dialect : List.of("WKT1_ESRI", "WKT1")) {
            String text = Python.run(start + "print(given.ExportToWkt(['FORMAT=' + sys.argv[1]]))", dialect);
            Grid grid = new Grid(Crs.fromWkt(text, warnings), 10, 50, 1, 1, 2, 2);
            Path path = write("own.tif", grid, List.of("z"), pattern(1), 0, 1);
            String compare = "print(gdal.Open(sys.argv[1]).GetSpatialRef().ExportToProj4() == given.ExportToProj4())";
            assertThat(Python.run(start + compare, path)).as(dialect).startsWith("True");
        }
    }

    @Test
    void bytesDoNotDependOnThreads() throws IOException {
        Path one = write("1.tif", plain(900, 700), List.of("a", "b"), pattern(2), -9999, 1);
        Path five = write("5.tif", plain(900, 700), List.of("a", "b"), pattern(2), -9999, 5);
        assertThat(Files.mismatch(one, five)).isEqualTo(-1);
    }

    @Test
    void anyShapeReadsBack() {
        for (int[] size : new int[][] {{1, 1}, {1, 700}, {700, 1}, {256, 256}, {257, 513}, {1025, 33}}) {
            Grid grid = plain(size[0], size[1]);
            GeoTiffReader file = GeoTiffReader.open(write("a.tif", grid, List.of("z"), pattern(1), -9999, 2), warnings);
            assertThat(file.grid()).isEqualTo(grid);
            assertThat(file.band().read(grid.whole())).isEqualTo(pattern(1).compute(grid.whole())[0]);
        }
    }

    @Test
    void aResultThatEqualsNodataStaysVisible() {
        Grid grid = plain(3, 1);
        Path path =
                write("a.tif", grid, List.of("z"), TileSource.of(grid, new float[] {-9999, Float.NaN, 1}), -9999, 1);
        float[] values = GeoTiffReader.open(path, warnings).band().read(grid.whole());
        assertThat(values[0]).isCloseTo(-9999, within(0.02f));
        assertThat(values[1]).isNaN();
        assertThat(warnings.texts(Vocabulary.COMMAND_LINE))
                .singleElement()
                .asString()
                .contains("--nodata", "1 cell");
    }

    @Test
    void aFailureHalfWayLeavesTheOldFilesAndNothingElse() throws IOException {
        Path path = write("a.tif", plain(600, 600), List.of("z"), pattern(1), -9999, 2);
        byte[] old = Files.readAllBytes(path);
        TileSource failing = window -> {
            if (window.row() > 400) {
                throw new IllegalStateException("half way");
            }
            return pattern(1).compute(window);
        };
        assertThatThrownBy(() -> write("a.tif", plain(600, 600), List.of("y"), failing, 0, 2))
                .hasMessage("half way");
        assertThat(path).hasBinaryContent(old);
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("a.tif", "a.qml");
    }

    @Test
    void theStyleOfAnInputIsKept() throws IOException {
        Path points = Files.writeString(folder.resolve("a.gpkg"), "points");
        Path style = Files.writeString(folder.resolve("a.qml"), "markers");
        try (OutputFiles files = new OutputFiles(List.of(points))) {
            RasterSpec raster = new RasterSpec(folder.resolve("a.tif"), List.of("z"), ColourRamp.VALUES);
            RasterWriter.writeStyle(raster, BandStatistics.EMPTY, files, warnings);
            files.commit();
        }
        assertThat(style).hasContent("markers");
        assertThat(warnings.texts(Vocabulary.COMMAND_LINE))
                .singleElement()
                .asString()
                .contains("a.qml");
    }
}
