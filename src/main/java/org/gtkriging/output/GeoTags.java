package org.gtkriging.output;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.gtkriging.data.Numbers;
import org.gtkriging.geo.Crs;
import org.gtkriging.geo.Grid;

/** The tags that place a TIFF on the Earth (OGC 19-008r4), and GDAL's tags that describe its values. */
final class GeoTags {
    private static final int PIXEL_SCALE = 33550;
    private static final int TIE_POINT = 33922;
    private static final int KEY_DIRECTORY = 34735;
    private static final int KEY_TEXTS = 34737;
    private static final int GDAL_METADATA = 42112;
    private static final int GDAL_NODATA = 42113;

    private static final int MODEL_KEY = 1024;
    private static final int RASTER_KEY = 1025;
    private static final int GEOGRAPHIC_KEY = 2048;
    private static final int PROJECTED_KEY = 3072;
    private static final int CITATION_KEY = 3073;
    private static final int PIXEL_IS_AREA = 1;
    private static final int USER_DEFINED = 32767;

    private GeoTags() {}

    static void place(TiffDirectory directory, Grid grid) {
        directory.doubles(PIXEL_SCALE, grid.cellWidth(), grid.cellHeight(), 0);
        directory.doubles(TIE_POINT, 0, 0, 0, grid.west(), grid.north(), 0);
        CoordinateReferenceSystem crs = grid.crs();
        if (crs == null) {
            return;
        }
        Integer code = Crs.epsgCode(crs);
        boolean projected = crs instanceof ProjectedCRS;
        if (code != null && code < USER_DEFINED && (projected || crs instanceof GeographicCRS)) {
            keys(directory, projected ? 1 : 2, projected ? PROJECTED_KEY : GEOGRAPHIC_KEY, 0, 1, code);
        } else {
            // GDAL and ArcGIS read well-known text from here, which says more than the keys can.
            String citation = "ESRI PE String = " + Crs.wkt(crs).replace('|', ' ') + "|";
            directory.text(KEY_TEXTS, citation);
            keys(directory, USER_DEFINED, CITATION_KEY, KEY_TEXTS, citation.getBytes(StandardCharsets.UTF_8).length, 0);
        }
    }

    /** A key is its number, the tag that holds its value (or 0), a count, and the value or its offset. */
    private static void keys(TiffDirectory directory, int model, int key, int tag, int count, int value) {
        directory.shorts(
                KEY_DIRECTORY,
                1,
                1,
                0,
                3,
                MODEL_KEY,
                0,
                1,
                model,
                RASTER_KEY,
                0,
                1,
                PIXEL_IS_AREA,
                key,
                tag,
                count,
                value);
    }

    static void nodata(TiffDirectory directory, float marker) {
        directory.text(GDAL_NODATA, Float.isNaN(marker) ? "nan" : Numbers.exact(marker));
    }

    static void describe(
            TiffDirectory directory,
            Map<String, String> metadata,
            List<String> bands,
            List<Statistics> statistics,
            long cellCount) {
        StringBuilder xml = new StringBuilder("<GDALMetadata>\n");
        new TreeMap<>(metadata).forEach((name, value) -> item(xml, name, "", value));
        for (int band = 0; band < bands.size(); band++) {
            String sample = " sample=\"" + band + "\"";
            item(xml, "DESCRIPTION", sample + " role=\"description\"", bands.get(band));
            Statistics values = statistics.get(band);
            if (values.count() > 0) {
                item(xml, "STATISTICS_MINIMUM", sample, Numbers.exact(values.minimum()));
                item(xml, "STATISTICS_MAXIMUM", sample, Numbers.exact(values.maximum()));
                item(xml, "STATISTICS_MEAN", sample, Numbers.exact(values.mean()));
                item(xml, "STATISTICS_STDDEV", sample, Numbers.exact(values.standardDeviation()));
            }
            item(
                    xml,
                    "STATISTICS_VALID_PERCENT",
                    sample,
                    Numbers.brief(100.0 * (double) values.count() / (double) cellCount));
        }
        directory.text(GDAL_METADATA, xml.append("</GDALMetadata>").toString());
    }

    /** GDAL unescapes an item's value twice. */
    private static void item(StringBuilder xml, String name, String attributes, String value) {
        xml.append("  <Item name=\"").append(Markup.escape(name)).append('"').append(attributes);
        xml.append('>').append(Markup.escape(Markup.escape(value))).append("</Item>\n");
    }
}
