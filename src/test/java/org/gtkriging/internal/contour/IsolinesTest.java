package org.gtkriging.internal.contour;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import org.gtkriging.internal.grid.Grid;
import org.gtkriging.internal.grid.TileSource;
import org.gtkriging.testing.Python;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineString;

class IsolinesTest {
    private static final Grid GRID = new Grid(null, -300, 900, 2, 3, 300, 600);

    private static float[] cells(DoubleBinaryOperator surface) {
        double[][] centres = GRID.centres(GRID.whole());
        float[] cells = new float[GRID.whole().size()];
        for (int i = 0; i < cells.length; i++) {
            cells[i] = (float) surface.applyAsDouble(centres[0][i], centres[1][i]);
        }
        return cells;
    }

    private static List<Isolines.Line> lines(float[] cells, double interval) {
        List<Isolines.Line> lines = new ArrayList<>();
        new Isolines(GRID, TileSource.of(GRID, cells), interval).forEach(lines::add);
        return lines;
    }

    @Test
    void aHillHasWholeClockwiseCirclesAtRoundLevels() {
        List<Isolines.Line> lines = lines(cells((x, y) -> Math.max(0.05, 0.35 - Math.hypot(x, y - 130) / 1000)), 0.1);
        assertThat(lines).extracting(Isolines.Line::value).containsExactly(0.3, 0.2, 0.1);
        for (Isolines.Line line : lines) {
            assertThat(line.course().isRing()).isTrue();
            assertThat(Orientation.isCCW(line.course().getCoordinates())).isFalse();
            assertThat(line.course().getLength())
                    .isCloseTo(2000 * Math.PI * (0.35 - line.value()), withinPercentage(0.05));
        }
    }

    @Test
    void aLineThroughCellCentresEndsAtTheEdgeAndAtNodata() {
        List<Isolines.Line> lines = lines(cells((x, y) -> Math.abs(y) < 30 ? Double.NaN : x - 1), 1000);
        assertThat(lines)
                .extracting(line -> line.course().getEnvelopeInternal().toString())
                .containsExactly("Env[1.0 : 1.0, 30.0 : 900.0]", "Env[1.0 : 1.0, -900.0 : -30.0]");
        assertThat(lines(cells((x, y) -> 20), 10)).isEmpty();
    }

    @Test
    void linesAreThoseOfGdalContour(@TempDir Path folder) throws IOException {
        Python.require("osgeo");
        Random random = new Random(2);
        float[] cells = cells((x, y) -> Math.hypot(x - 50, y) < 120 || random.nextInt(300) == 0
                ? Double.NaN
                : 31 * Math.sin(x / 47) * Math.cos(y / 83) + y / 29);
        ByteBuffer bytes = ByteBuffer.allocate(4 * cells.length);
        bytes.asFloatBuffer().put(cells);
        double[][] levels = Python.numbers("""
                import sys, numpy as np
                from osgeo import gdal, ogr
                raster = gdal.GetDriverByName('MEM').Create('', 300, 600, 1, gdal.GDT_Float32)
                raster.SetGeoTransform((-300, 2, 0, 900, 0, -3))
                raster.GetRasterBand(1).WriteArray(np.nan_to_num(np.fromfile(sys.argv[1], '>f4').astype('f').reshape(600, 300), nan=-9999))
                store = ogr.GetDriverByName('Memory').CreateDataSource('')
                layer = store.CreateLayer('lines')
                layer.CreateField(ogr.FieldDefn('value', ogr.OFTReal))
                gdal.ContourGenerateEx(raster.GetRasterBand(1), layer, ['LEVEL_INTERVAL=10', 'NODATA=-9999', 'ELEV_FIELD=0'])
                for level in sorted({f['value'] for f in layer}):
                    lines = [f.GetGeometryRef().Clone() for f in layer if f['value'] == level]
                    print(level, len(lines), sum(line.Length() for line in lines))
                """, Files.write(folder.resolve("cells"), bytes.array()));
        List<Isolines.Line> lines = lines(cells, 10);
        assertThat(levels.length)
                .isGreaterThan(9)
                .isEqualTo(lines.stream().map(Isolines.Line::value).distinct().count());
        for (double[] level : levels) {
            List<LineString> own = lines.stream()
                    .filter(line -> line.value() == level[0])
                    .map(Isolines.Line::course)
                    .toList();
            assertThat(own).hasSize((int) level[1]);
            assertThat(own.stream().mapToDouble(LineString::getLength).sum()).isCloseTo(level[2], within(0.01));
        }
    }

    @Test
    void linesInNoiseNeitherBreakNorCrossThemselves() {
        Random random = new Random(4);
        List<Isolines.Line> lines = lines(cells((x, y) -> y > 600 ? random.nextGaussian() : Double.NaN), 1.5);
        assertThat(lines).hasSizeGreaterThan(1000);
        for (Isolines.Line line : lines) {
            assertThat(line.course().isSimple()).isTrue();
            for (Coordinate end : line.course().getBoundary().getCoordinates()) {
                assertThat(Math.abs(end.x) == 300 || Math.abs(end.y - 750) == 150)
                        .isTrue();
            }
        }
    }

    @Test
    void absurdIntervalsAreRefused() {
        Isolines slope = new Isolines(GRID, TileSource.of(GRID, cells((x, y) -> x)), 0.01);
        assertThatThrownBy(slope::checkSize).hasMessageContainingAll("--contours 0.01", "levels", "such as 30");
        Random random = new Random(4);
        Isolines noise = new Isolines(GRID, TileSource.of(GRID, cells((x, y) -> random.nextDouble())), 0.001);
        assertThatThrownBy(noise::checkSize).hasMessageContaining("vertices");
    }
}
