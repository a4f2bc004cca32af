package org.gtkriging.internal.format.xml;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.gtkriging.internal.diagnostic.Message;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.internal.format.file.ByteSource;
import org.gtkriging.internal.format.file.ReadOptions;
import org.gtkriging.internal.format.stream.Feature;
import org.gtkriging.internal.format.stream.FeatureStream;
import org.gtkriging.internal.format.stream.FeatureStreamTable;
import org.gtkriging.internal.table.DecimalMark;
import org.gtkriging.internal.table.GeometryParts;
import org.gtkriging.internal.table.NumberText;
import org.gtkriging.internal.table.Table;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/**
 * The waypoints of a GPX file, and the points of its routes and tracks. Every child of a point with text is an
 * attribute, also those in extensions, such as a sounder's depth.
 */
public final class GpxReader implements FeatureStream {
    private static final Map<String, String> KINDS = Map.of("wpt", "waypoint", "rtept", "route", "trkpt", "track");
    private static final String NAME = "name";

    private final XmlRecords xml;
    private final Warnings opening;
    private String track = "";

    private GpxReader(ByteSource source, Charset charset, Warnings opening) throws IOException {
        xml = new XmlRecords(source, charset, "gpx");
        this.opening = opening;
    }

    public static Table open(ByteSource source, List<ByteSource> beside, ReadOptions options) {
        Warnings opening = new Warnings();
        Charset charset = XmlRecords.charset(source, options, opening);
        return FeatureStreamTable.inDegrees(source, NAME, () -> new GpxReader(source, charset, opening));
    }

    @Override
    public @Nullable Feature next() throws IOException {
        for (String name = xml.next(); name != null; name = xml.next()) {
            if (xml.depth() == 1) {
                track = "";
            }
            String kind = KINDS.get(name);
            if (kind != null) {
                return point(xml.take(), kind);
            }
            if (name.equals(NAME) && List.of("trk", "rte").contains(xml.parent())) {
                track = xml.take().text();
            }
        }
        return null;
    }

    private Feature point(Element point, String kind) {
        Map<String, String> attributes = new LinkedHashMap<>();
        attributes.put("kind", kind);
        attributes.put("track", track);
        point.all().skip(1).forEach(child -> attributes.putIfAbsent(child.name(), child.text()));
        Coordinate place = new Coordinate(
                number(point.attribute("lon")), number(point.attribute("lat")), number(point.text("ele")));
        return new Feature(GeometryParts.FACTORY.createPoint(place), attributes);
    }

    /** Some apps write the decimal comma of the phone's language. */
    private static double number(String text) {
        return NumberText.parse(text, DecimalMark.EITHER);
    }

    @Override
    public List<Message> warnings() {
        return opening.list();
    }

    @Override
    public void close() throws IOException {
        xml.close();
    }
}
