package org.gtkriging.internal.format.style;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import org.gtkriging.internal.text.Numbers;

/** The .qml file that makes QGIS 3 draw a raster's first band with a ramp. Nodata is transparent by itself. */
public final class QgisStyle {
    private static final String TEMPLATE = """
            <!DOCTYPE qgis PUBLIC 'http://mrcc.com/qgis.dtd' 'SYSTEM'>
            <qgis version="3.22.0" styleCategories="Symbology">
              <pipe>
                <rasterrenderer type="singlebandpseudocolor" band="1" opacity="1" alphaBand="-1" nodataColor=""
                    classificationMin="%1$s" classificationMax="%2$s">
                  <rastershader>
                    <colorrampshader colorRampType="INTERPOLATED" classificationMode="1" clip="0"
                        minimumValue="%1$s" maximumValue="%2$s" labelPrecision="%3$s">
                      <colorramp type="gradient" name="[source]">
                        <prop k="color1" v="%4$s"/>
                        <prop k="color2" v="%5$s"/>
                        <prop k="stops" v="%6$s"/>
                      </colorramp>
            %7$s        </colorrampshader>
                  </rastershader>
                </rasterrenderer>
              </pipe>
            </qgis>
            """;

    private QgisStyle() {}

    public static String of(ColourRamp ramp, double minimum, double maximum) {
        double[] span = ramp.span(minimum, maximum);
        List<String> colours = ramp.colours();
        int last = colours.size() - 1;
        int decimals = (int) Math.max(0, 2 - Math.floor(Math.log10(span[1] - span[0])));
        StringBuilder items = new StringBuilder();
        StringBuilder stops = new StringBuilder();
        for (int i = 0; i <= last; i++) {
            double share = i / (double) last;
            double value = i == last ? span[1] : span[0] + share * (span[1] - span[0]);
            items.append("          <item alpha=\"255\" color=\"").append(colours.get(i));
            items.append("\" value=\"").append(Numbers.exact(value)).append("\" label=\"");
            items.append(BigDecimal.valueOf(value)
                    .setScale(decimals, RoundingMode.HALF_EVEN)
                    .toPlainString());
            items.append("\"/>\n");
            if (i > 0 && i < last) {
                stops.append(i > 1 ? ":" : "").append(share).append(';').append(channels(colours.get(i)));
            }
        }
        return TEMPLATE.formatted(
                Numbers.exact(span[0]),
                Numbers.exact(span[1]),
                decimals,
                channels(colours.get(0)),
                channels(colours.get(last)),
                stops,
                items);
    }

    private static String channels(String colour) {
        int rgb = Integer.parseInt(colour.substring(1), 16);
        return (rgb >> 16) + "," + ((rgb >> 8) & 255) + "," + (rgb & 255) + ",255";
    }
}
