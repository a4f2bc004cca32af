package org.gtkriging.internal.format.style;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.gtkriging.internal.concurrent.Workers;
import org.gtkriging.internal.crs.Crs;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.internal.format.file.OutputFiles;
import org.gtkriging.internal.format.geotiff.RasterSpec;
import org.gtkriging.internal.format.geotiff.RasterWriter;
import org.gtkriging.internal.grid.Grid;
import org.gtkriging.internal.grid.TileSource;
import org.gtkriging.testing.Qgis;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class QgisStyleTest {
    @Test
    void qgisDrawsEachRampOverTheRealRangeWithNodataClear(@TempDir Path folder) {
        Grid grid = new Grid(Crs.decode("EPSG:5514"), -740_000, -1_050_000, 10, 10, 3, 1);
        List<RasterSpec> rasters = List.of(
                new RasterSpec(folder.resolve("dem.tif"), List.of("prediction"), ColourRamp.VALUES),
                new RasterSpec(folder.resolve("dem_variance.tif"), List.of("variance"), ColourRamp.UNCERTAINTY),
                new RasterSpec(folder.resolve("dem_exceeds_0.5.tif"), List.of("exceeds"), ColourRamp.PROBABILITY));
        float[][] bands = {{-20, Float.NaN, 900}, {0.25f, Float.NaN, 0.5f}, {0, Float.NaN, 1}};
        try (OutputFiles files = new OutputFiles(List.of())) {
            new RasterWriter(grid, rasters, -9999, Map.of())
                    .write(TileSource.of(grid, bands), files, "Test", Workers.single(), new Warnings());
            files.commit();
        }
        String seen = Qgis.run("""
                for path in sys.argv[1:]:
                    layer = QgsRasterLayer(path)
                    style, picture = layer.renderer(), draw([layer], 300, 100)
                    low, empty, high = [picture.pixelColor(x, 50) for x in (50, 150, 250)]
                    print(layer.crs().authid(), style.type(), style.classificationMin(), style.classificationMax(),
                          low.name(), empty.alpha(), high.name())
                """, rasters.stream().map(RasterSpec::path).toArray());
        assertThat(seen.lines())
                .containsExactly(
                        "EPSG:5514 singlebandpseudocolor -20.0 900.0 #1c4a4e 0 #fcf6ee",
                        "EPSG:5514 singlebandpseudocolor 0.25 0.5 #fdf6e3 0 #37235c",
                        "EPSG:5514 singlebandpseudocolor 0.0 1.0 #f8fbf6 0 #1d2a5e");
    }
}
