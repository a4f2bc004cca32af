package org.gtkriging.internal.cluster.io;

import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.gtkriging.internal.cluster.partition.TileLayout;
import org.gtkriging.internal.cluster.plan.JobGeometry;
import org.gtkriging.internal.format.geotiff.BandStatistics;
import org.gtkriging.internal.grid.Grid;
import org.gtkriging.internal.grid.Window;
import org.gtkriging.internal.run.RasterOutput;
import org.gtkriging.internal.text.Markup;
import org.gtkriging.internal.text.Numbers;

/** GDAL's virtual raster, which shows one surface's tiles as one file. */
public final class Vrt {
    private static final String SOURCE = """
                <SimpleSource>
                  <SourceFilename relativeToVRT="1">%s</SourceFilename>
                  <SourceBand>1</SourceBand>
                  <SourceProperties RasterXSize="%4$s" RasterYSize="%5$s" DataType="Float32"/>
                  <SrcRect xOff="0" yOff="0" xSize="%4$s" ySize="%5$s"/>
                  <DstRect xOff="%2$s" yOff="%3$s" xSize="%4$s" ySize="%5$s"/>
                </SimpleSource>
            """;

    private Vrt() {}

    public static String of(
            RasterOutput rasters,
            RasterOutput.Layer layer,
            BandStatistics statistics,
            TileLayout layout,
            TileFolder folder) {
        Grid grid = rasters.gridOf(layer);
        String surface = layer.name();
        StringBuilder xml = new StringBuilder(
                "<VRTDataset rasterXSize=\"%s\" rasterYSize=\"%s\">\n".formatted(grid.columns(), grid.rows()));
        String crs = JobGeometry.text(grid.crs());
        if (crs != null) {
            xml.append(element("  ", "SRS", crs));
        }
        DoubleStream transform = DoubleStream.of(grid.west(), grid.cellWidth(), 0, grid.north(), 0, -grid.cellHeight());
        xml.append(
                element("  ", "GeoTransform", transform.mapToObj(Numbers::exact).collect(Collectors.joining(", "))));
        xml.append(metadata("  ", rasters.metadata()));
        xml.append("  <VRTRasterBand dataType=\"Float32\" band=\"1\">\n");
        xml.append(element("    ", "Description", surface));
        xml.append(element("    ", "NoDataValue", Numbers.exact((float) rasters.nodata())));
        if (statistics.count() > 0) {
            // With these, QGIS opens the raster without reading every tile.
            xml.append(metadata(
                    "    ",
                    Map.of(
                            "STATISTICS_MINIMUM", Numbers.exact(statistics.minimum()),
                            "STATISTICS_MAXIMUM", Numbers.exact(statistics.maximum()),
                            "STATISTICS_MEAN", Numbers.exact(statistics.mean()),
                            "STATISTICS_STDDEV", Numbers.exact(statistics.standardDeviation()))));
        }
        for (int number = 0; number < layout.tileCount(); number++) {
            Window tile = layout.tile(number);
            String file = Markup.escape(folder.tiles().getName() + "/" + folder.name(surface, tile));
            xml.append(SOURCE.formatted(file, tile.column(), tile.row(), tile.width(), tile.height()));
        }
        return xml.append("  </VRTRasterBand>\n</VRTDataset>\n").toString();
    }

    private static String element(String indent, String name, String text) {
        return indent + "<" + name + ">" + Markup.escape(text) + "</" + name + ">\n";
    }

    private static String metadata(String indent, Map<String, String> items) {
        return new TreeMap<>(items)
                .entrySet().stream()
                        .map(item -> indent + "  <MDI key=\"" + item.getKey() + "\">" + Markup.escape(item.getValue())
                                + "</MDI>\n")
                        .collect(Collectors.joining("", indent + "<Metadata>\n", indent + "</Metadata>\n"));
    }
}
