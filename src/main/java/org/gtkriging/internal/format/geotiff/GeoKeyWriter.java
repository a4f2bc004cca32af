package org.gtkriging.internal.format.geotiff;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.gtkriging.internal.crs.Crs;
import org.gtkriging.internal.crs.Heights;
import org.gtkriging.internal.crs.definition.LengthUnit;
import org.gtkriging.internal.grid.Grid;
import org.gtkriging.internal.text.Markup;
import org.gtkriging.internal.text.Numbers;

/**
 * Writes the tags that georeference a TIFF (OGC 19-008r4), and GDAL's tags for nodata, band names and statistics.
 */
final class GeoKeyWriter {

    private static final int PIXEL_IS_AREA = 1;

    private GeoKeyWriter() {}

    static void georeference(TiffTagWriter directory, Grid grid) {
        directory.doubles(TiffTag.PIXEL_SCALE, grid.cellWidth(), grid.cellHeight(), 0);
        directory.doubles(TiffTag.TIE_POINT, 0, 0, 0, grid.west(), grid.north(), 0);
        CoordinateReferenceSystem crs = grid.crs();
        if (crs == null) {
            return;
        }
        Map<Integer, Object> keys = new TreeMap<>(Map.of(GeoKey.RASTER, PIXEL_IS_AREA));
        Integer code = Crs.epsgCode(crs);
        Heights heights = Crs.heights(crs);
        boolean projected = crs instanceof ProjectedCRS;
        if (code != null && code < GeoKey.USER_DEFINED && (projected || crs instanceof GeographicCRS)) {
            keys.put(GeoKey.MODEL, projected ? 1 : 2);
            keys.put(projected ? GeoKey.PROJECTED : GeoKey.GEOGRAPHIC, code);
            if (heights != null) {
                keys.put(GeoKey.CITATION, crs.getName().getCode() + " + " + heights.name());
                keys.putAll(vertical(heights));
            }
        } else {
            // Well-known text says more than the keys can.
            keys.put(GeoKey.MODEL, GeoKey.USER_DEFINED);
            keys.put(GeoKey.PROJECTED_CITATION, GeoKey.WKT_MARK + Crs.wkt(crs));
        }
        // GDAL passes over the heights in a file of revision 1.0.
        write(directory, keys, heights == null ? 0 : 1);
    }

    private static Map<Integer, Object> vertical(Heights heights) {
        if (heights.code() > 0 && heights.code() < GeoKey.USER_DEFINED) {
            return Map.of(GeoKey.VERTICAL, heights.code());
        }
        return Map.of(
                GeoKey.VERTICAL, GeoKey.USER_DEFINED,
                GeoKey.VERTICAL_CITATION, heights.name(),
                GeoKey.VERTICAL_DATUM, orUserDefined(heights.datumCode()),
                GeoKey.VERTICAL_UNIT, orUserDefined(LengthUnit.code(heights.metres())));
    }

    private static int orUserDefined(int code) {
        return code > 0 ? Math.min(code, GeoKey.USER_DEFINED) : GeoKey.USER_DEFINED;
    }

    /** A key is its number, the tag that holds its value (or 0), a count, and the value or its offset. */
    private static void write(TiffTagWriter directory, Map<Integer, Object> keys, int minorRevision) {
        List<Integer> entries = new ArrayList<>(List.of(1, 1, minorRevision, keys.size()));
        StringBuilder texts = new StringBuilder();
        keys.forEach((key, value) -> {
            if (value instanceof Integer number) {
                entries.addAll(List.of(key, 0, 1, number));
            } else {
                String text = value.toString().replace('|', ' ') + "|";
                entries.addAll(List.of(key, TiffTag.KEY_TEXTS, bytes(text), bytes(texts.toString())));
                texts.append(text);
            }
        });
        directory.shorts(
                TiffTag.KEY_DIRECTORY,
                entries.stream().mapToInt(Integer::intValue).toArray());
        if (!texts.isEmpty()) {
            directory.text(TiffTag.KEY_TEXTS, texts.toString());
        }
    }

    private static int bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8).length;
    }

    static void nodata(TiffTagWriter directory, float marker) {
        directory.text(TiffTag.GDAL_NODATA, Float.isNaN(marker) ? "nan" : Numbers.exact(marker));
    }

    static void describe(
            TiffTagWriter directory,
            Map<String, String> metadata,
            List<String> bands,
            List<BandStatistics> statistics,
            long cellCount) {
        StringBuilder xml = new StringBuilder("<GDALMetadata>\n");
        new TreeMap<>(metadata).forEach((name, value) -> item(xml, name, "", value));
        for (int band = 0; band < bands.size(); band++) {
            String sample = " sample=\"" + band + "\"";
            item(xml, "DESCRIPTION", sample + " role=\"description\"", bands.get(band));
            BandStatistics values = statistics.get(band);
            if (values.count() > 0) {
                item(xml, "STATISTICS_MINIMUM", sample, Numbers.exact(values.minimum()));
                item(xml, "STATISTICS_MAXIMUM", sample, Numbers.exact(values.maximum()));
                item(xml, "STATISTICS_MEAN", sample, Numbers.exact(values.mean()));
                item(xml, "STATISTICS_STDDEV", sample, Numbers.exact(values.standardDeviation()));
            }
            double percent = 100.0 * (double) values.count() / (double) cellCount;
            item(xml, "STATISTICS_VALID_PERCENT", sample, Numbers.brief(percent));
        }
        directory.text(TiffTag.GDAL_METADATA, xml.append("</GDALMetadata>").toString());
    }

    /** GDAL unescapes an item's value twice. */
    private static void item(StringBuilder xml, String name, String attributes, String value) {
        xml.append("  <Item name=\"").append(Markup.escape(name)).append('"').append(attributes);
        xml.append('>').append(Markup.escape(Markup.escape(value))).append("</Item>\n");
    }
}
