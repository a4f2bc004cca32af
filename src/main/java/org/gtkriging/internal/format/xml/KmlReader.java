package org.gtkriging.internal.format.xml;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.gtkriging.internal.diagnostic.Message;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.internal.format.file.ByteSource;
import org.gtkriging.internal.format.file.ReadOptions;
import org.gtkriging.internal.format.file.ZipArchive;
import org.gtkriging.internal.format.stream.Feature;
import org.gtkriging.internal.format.stream.FeatureStream;
import org.gtkriging.internal.format.stream.FeatureStreamTable;
import org.gtkriging.internal.table.Table;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** The placemarks of a KML file, or of all those in a KMZ archive. Links to other files are never followed. */
public final class KmlReader implements FeatureStream {
    private static final String NAME = "name";
    private static final List<String> FIELDS = List.of(NAME, "description");

    private final String file;
    private final List<Document> documents;
    private final Warnings opening;
    /** The names of the folders around the current element, by their depth. */
    private final TreeMap<Integer, String> folders = new TreeMap<>();

    private int current;
    private XmlRecords xml;
    private long links;
    private long aboveGround;

    private record Document(ByteSource source, Charset charset) {
        XmlRecords open() throws IOException {
            return new XmlRecords(source, charset, "kml");
        }
    }

    private KmlReader(String file, List<Document> documents, Warnings opening) throws IOException {
        this.file = file;
        this.documents = documents;
        this.opening = opening;
        xml = documents.get(0).open();
    }

    public static Table open(ByteSource source, List<ByteSource> beside, ReadOptions options) {
        Warnings opening = new Warnings();
        List<Document> documents = unpacked(source).stream()
                .map(one -> new Document(one, XmlRecords.charset(one, options, opening)))
                .toList();
        return FeatureStreamTable.inDegrees(source, NAME, () -> new KmlReader(source.name(), documents, opening));
    }

    private static List<ByteSource> unpacked(ByteSource source) {
        if (!new String(source.head(2), StandardCharsets.ISO_8859_1).equals("PK")) {
            return List.of(source);
        }
        if (source.file() == null) {
            throw new Refusal("unsupported-format.kmz-packed", source.name());
        }
        List<ByteSource> documents = ZipArchive.list(source.file()).stream()
                .filter(entry -> entry.extension().equals("kml"))
                .toList();
        if (documents.isEmpty()) {
            throw source.damaged(Message.of("phrase.kmz-empty"));
        }
        return documents;
    }

    @Override
    public @Nullable Feature next() throws IOException {
        Feature feature = nextInDocument();
        while (feature == null && current + 1 < documents.size()) {
            xml.close();
            xml = documents.get(++current).open();
            feature = nextInDocument();
        }
        return feature;
    }

    private @Nullable Feature nextInDocument() throws IOException {
        for (String name = xml.next(); name != null; name = xml.next()) {
            folders.tailMap(xml.depth(), false).clear();
            if (name.equals("Placemark")) {
                return placemark(xml.take());
            }
            if (name.equals(NAME) && xml.parent().equals("Folder")) {
                folders.put(xml.depth(), xml.take().text());
            } else if (name.equals("NetworkLink") && !isWithinArchive(xml.take())) {
                links++;
            }
        }
        return null;
    }

    private boolean isWithinArchive(Element link) {
        return link.all()
                .anyMatch(part -> part.name().equals("href")
                        && documents.stream()
                                .anyMatch(document ->
                                        part.text().endsWith(document.source().name())));
    }

    private Feature placemark(Element placemark) {
        Map<String, String> attributes = new LinkedHashMap<>();
        FIELDS.forEach(field -> attributes.put(field, placemark.text(field)));
        attributes.put("folder", folders.isEmpty() ? "" : folders.lastEntry().getValue());
        placemark.children("ExtendedData").stream().flatMap(Element::all).forEach(data -> {
            if (data.name().equals("Data") || data.name().equals("SimpleData")) {
                attributes.put(data.attribute(NAME), data.name().equals("Data") ? data.text("value") : data.text());
            }
        });
        Geometry shape;
        try {
            shape = KmlGeometry.within(placemark);
        } catch (IllegalArgumentException e) {
            throw documents
                    .get(current)
                    .source()
                    .damaged(Message.of("phrase.kml-coordinates", xml.line()))
                    .causedBy(e);
        }
        boolean relative = placemark
                .all()
                .anyMatch(part ->
                        part.name().equals("altitudeMode") && part.text().startsWith("relative"));
        if (relative && shape != null && shape.getDimension() < 2 && hasHeight(shape)) {
            aboveGround++;
        }
        return new Feature(shape, attributes);
    }

    private static boolean hasHeight(Geometry shape) {
        return Arrays.stream(shape.getCoordinates()).anyMatch(vertex -> Math.abs(vertex.getZ()) > 0);
    }

    @Override
    public List<Message> warnings() {
        List<Message> all = new ArrayList<>(opening.list());
        if (links > 0) {
            all.add(Message.of("features-skipped.links", file, links));
        }
        if (aboveGround > 0) {
            all.add(Message.of("heights-above-ground", file, aboveGround));
        }
        return all;
    }

    @Override
    public void close() throws IOException {
        xml.close();
    }
}
