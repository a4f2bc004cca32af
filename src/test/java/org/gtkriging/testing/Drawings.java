package org.gtkriging.testing;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.stream.Collectors;

/** Writes small DXF, KML and GPX files. */
public final class Drawings {
    /** One of each kind of entity, and a block that is a part of the drawing. */
    public static final String EVERY_ENTITY = dxf(
            "BLOCK 2=SITE 10=1 20=1 30=0; POINT 10=1 20=2 30=13; ENDBLK",
            "POINT 10=1 20=2 30=10; LINE 10=0 20=0 30=11 11=5 21=5 31=12;"
                    + "LWPOLYLINE 70=1 38=12 10=0 20=0 42=0.5 10=4 20=0 10=4 20=4;"
                    + "POLYLINE 70=8; VERTEX 10=1 20=1 30=11; VERTEX 10=2 20=3 30=12; SEQEND;"
                    + "ARC 10=5 20=5 30=10 40=2 50=10 51=80; ELLIPSE 10=1 20=1 30=11 11=2 21=0 40=0.5;"
                    + "SPLINE 71=2 40=0 40=0 40=0 40=1 40=1 40=1 10=0 20=0 30=10 10=1 20=2 30=10 10=3 20=0 30=10;"
                    + "MESH 92=1 10=3 20=3 30=11; INSERT 2=SITE 10=7 20=7 50=30; ATTRIB 2=A 1=B; SEQEND");

    public static final String KML = kml("""
            <Folder><name>F</name><Placemark><name>A</name><Point><coordinates>15,50,301</coordinates></Point></Placemark>
            <Placemark><ExtendedData><Data name="n"><value>1</value></Data></ExtendedData><MultiGeometry>
            <LineString><coordinates>15,50.1,302 15.1,50,303</coordinates></LineString>
            <Polygon><outerBoundaryIs><LinearRing><coordinates>1,1 2,1 2,2</coordinates></LinearRing></outerBoundaryIs></Polygon>
            <gx:Track><gx:coord>15.2 50 304</gx:coord></gx:Track></MultiGeometry></Placemark></Folder>""");

    public static final String GPX = """
            <?xml version="1.0" encoding="UTF-8"?>
            <gpx xmlns="http://www.topografix.com/GPX/1/1"><metadata><name>Survey</name></metadata>
            <wpt lat="50" lon="15"><ele>301</ele><name>7</name></wpt>
            <rte><name>Plan</name><rtept lat="50.1" lon="15"><ele>302</ele></rtept></rte>
            <trk><name>Monday</name><trkseg><trkpt lat="50,2" lon="15,1"><ele>303,5</ele>
            <extensions><x:Point><x:depth>4.5</x:depth></x:Point></extensions></trkpt></trkseg></trk>
            <trk><trkseg><trkpt lat="50.3" lon="15.1"><ele>304</ele></trkpt></trkseg></trk></gpx>""";

    private Drawings() {}

    public static String kml(String content) {
        return "<kml xmlns=\"http://www.opengis.net/kml/2.2\"><Document>" + content + "</Document></kml>";
    }

    /** A drawing of entities such as {@code "POINT 10=1 20=2; LINE ..."}: each a type, and then codes with values. */
    public static String dxf(String blocks, String entities) {
        return groups("SECTION 2=BLOCKS;" + blocks + ";ENDSEC;SECTION 2=ENTITIES;" + entities + ";ENDSEC;EOF");
    }

    public static String groups(String entities) {
        return Arrays.stream(entities.split(";"))
                .filter(entity -> !entity.isBlank())
                .flatMap(entity -> Arrays.stream(("0=" + entity.strip()).split(" +")))
                .map(group -> group.replaceFirst("=", "\r\n") + "\r\n")
                .collect(Collectors.joining());
    }

    /** The same drawing in binary, with codes of two bytes or, as in release 12, of one. */
    public static byte[] binary(String dxf, boolean wideCodes) {
        ByteBuffer bytes = ByteBuffer.allocate(8 * dxf.length()).order(ByteOrder.LITTLE_ENDIAN);
        bytes.put("AutoCAD Binary DXF\r\n\u001a\0".getBytes(StandardCharsets.US_ASCII));
        String[] lines = dxf.split("\r\n");
        for (int i = 0; i < lines.length; i += 2) {
            int code = Integer.parseInt(lines[i]);
            bytes.put(wideCodes ? new byte[] {(byte) code, 0} : new byte[] {(byte) code});
            if (code < 10) {
                bytes.put((lines[i + 1] + "\0").getBytes(StandardCharsets.US_ASCII));
            } else if (code < 60 || code >= 210) {
                bytes.putDouble(Double.parseDouble(lines[i + 1]));
            } else if (code < 80) {
                bytes.putShort(Short.parseShort(lines[i + 1]));
            } else {
                bytes.putInt(Integer.parseInt(lines[i + 1]));
            }
        }
        return Arrays.copyOf(bytes.array(), bytes.position());
    }
}
