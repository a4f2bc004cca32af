package org.gtkriging.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.gtkriging.internal.settings.SettingTable.SIZE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.internal.format.geotiff.GeoTiffReader;
import org.gtkriging.internal.grid.Grid;
import org.gtkriging.internal.grid.Window;

/** The cells of a GeoTIFF, or of the tiles that a VRT lists, with NaN for nodata. */
record Mosaic(int columns, int rows, float[] cells) {
    private static final Pattern SIZE = Pattern.compile("rasterXSize=\"(\\d+)\" rasterYSize=\"(\\d+)\"");
    private static final Pattern SOURCE =
            Pattern.compile("(?s)VRT=\"1\">([^<]+)<.*?<DstRect xOff=\"(\\d+)\" yOff=\"(\\d+)\"");

    static Mosaic ofTiff(Path file) {
        GeoTiffReader raster = GeoTiffReader.open(file, new Warnings());
        Grid grid = raster.grid();
        return new Mosaic(grid.columns(), grid.rows(), raster.band().read(grid.whole()));
    }

    static Mosaic ofVrt(Path file) throws IOException {
        String xml = Files.readString(file);
        Matcher size = SIZE.matcher(xml);
        assertThat(size.find()).isTrue();
        Window whole = new Window(0, 0, Integer.parseInt(size.group(1)), Integer.parseInt(size.group(2)));
        float[] cells = new float[whole.size()];
        for (Matcher source = SOURCE.matcher(xml); source.find(); ) {
            Mosaic tile = ofTiff(file.resolveSibling(source.group(1)));
            new Window(Integer.parseInt(source.group(2)), Integer.parseInt(source.group(3)), tile.columns, tile.rows)
                    .copy(tile.cells, whole, cells);
        }
        return new Mosaic(whole.width(), whole.height(), cells);
    }

    double at(int column, int row) {
        return cells[row * columns + column];
    }

    /** Every cell is the other's to within two units in the last place, or missing in both. */
    void assertEquals(Mosaic other) {
        assertThat(List.of(columns, rows)).isEqualTo(List.of(other.columns, other.rows));
        assertThat(IntStream.range(0, cells.length)
                        .filter(i -> Float.isNaN(cells[i]) != Float.isNaN(other.cells[i])
                                || Math.abs(cells[i] - other.cells[i]) > 2 * Math.ulp(cells[i]) + 1e-9)
                        .mapToObj(i -> "cell " + i + ": " + cells[i] + " for " + other.cells[i])
                        .limit(5))
                .isEmpty();
    }
}
