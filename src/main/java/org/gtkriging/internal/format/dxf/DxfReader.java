package org.gtkriging.internal.format.dxf;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.gtkriging.internal.diagnostic.Message;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.format.file.ByteSource;
import org.gtkriging.internal.format.file.ReadLimits;
import org.gtkriging.internal.format.file.ReadOptions;
import org.gtkriging.internal.format.stream.Feature;
import org.gtkriging.internal.format.stream.FeatureStream;
import org.gtkriging.internal.format.stream.FeatureStreamTable;
import org.gtkriging.internal.table.ColumnNames;
import org.gtkriging.internal.table.Table;
import org.gtkriging.internal.text.Excerpt;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** The entities on one layer of a drawing. Labels count only on a layer that has nothing else. */
public final class DxfReader implements FeatureStream {
    private static final String BLOCK = "block";

    /** The formatting in an MTEXT: codes up to a semicolon, switches, and braces. */
    private static final Pattern FORMATTING = Pattern.compile("\\\\[ACcFfHQTWp][^;\\\\]*+;|\\\\[LlOoKk]|[{}]");

    private final String file;
    private final Drawing.Pass model;
    private final String layer;
    private final boolean ofLabels;
    private final Unused unused = new Unused();
    private final Set<String> exploded = new LinkedHashSet<>();

    /** Counts entities by their type. */
    private static final class Unused {
        /** A round number, above the types in any real drawing. */
        private static final int MOST_TYPES = 100;

        private final Map<String, Long> counts = new TreeMap<>();

        void add(Entity entity) {
            counts.merge(counts.size() < MOST_TYPES ? Excerpt.of(entity.type()) : "other", 1L, Long::sum);
        }

        @Override
        public String toString() {
            return counts.entrySet().stream()
                    .map(type -> type.getValue() + " " + type.getKey())
                    .collect(Collectors.joining(", "));
        }
    }

    private DxfReader(Drawing drawing, String layer, boolean ofLabels) throws IOException {
        file = drawing.source().name();
        model = drawing.open();
        this.layer = layer;
        this.ofLabels = ofLabels;
    }

    public static Table open(ByteSource source, List<ByteSource> beside, ReadOptions options) {
        Drawing drawing = source.read(() -> Drawing.of(source, options));
        Map<String, Boolean> labelsOnly = source.read(() -> layers(drawing));
        List<String> drawn = labelsOnly.keySet().stream()
                .filter(name -> !labelsOnly.getOrDefault(name, true))
                .toList();
        List<String> offered = options.layer() == null && drawn.size() == 1 ? drawn : List.copyOf(labelsOnly.keySet());
        String layer = offered.get(options.chooseLayer(offered, source.name()));
        return FeatureStreamTable.withPrj(
                source, beside, BLOCK, () -> new DxfReader(drawing, layer, !drawn.contains(layer)));
    }

    /** For each layer that can be read, whether it has nothing but labels. */
    private static Map<String, Boolean> layers(Drawing drawing) throws IOException {
        Map<String, Boolean> layers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        Unused unused = new Unused();
        try (Drawing.Pass model = drawing.open()) {
            for (Drawing.Placed placed = model.next(); placed != null; placed = model.next()) {
                if (layers.getOrDefault(placed.layer(), true) && placed.geometry() != null) {
                    layers.put(placed.layer(), placed.isLabel());
                } else if (layers.isEmpty()) {
                    unused.add(placed.entity());
                }
                if (layers.size() > ReadLimits.DXF_NAMES) {
                    throw new Refusal("too-large.drawing", drawing.source().name(), ReadLimits.DXF_NAMES);
                }
            }
        }
        if (layers.isEmpty()) {
            throw unused.counts.isEmpty()
                    ? new Refusal(
                            "too-few-points.empty-drawing", drawing.source().name())
                    : new Refusal("invalid-geometry.drawing", drawing.source().name(), unused.toString());
        }
        return layers;
    }

    @Override
    public @Nullable Feature next() throws IOException {
        for (Drawing.Placed placed = model.next(); placed != null; placed = model.next()) {
            if (placed.layer().equalsIgnoreCase(layer)) {
                Geometry shape = placed.isLabel() == ofLabels ? placed.geometry() : null;
                if (shape != null) {
                    if (placed.block() != null) {
                        exploded.add(placed.block());
                    }
                    return new Feature(shape, attributes(placed));
                }
                unused.add(placed.entity());
            }
        }
        return null;
    }

    private static Map<String, String> attributes(Drawing.Placed placed) {
        Entity entity = placed.entity();
        Map<String, String> attributes = new LinkedHashMap<>();
        attributes.put("entity", entity.type());
        if (placed.isLabel()) {
            attributes.put(
                    "text",
                    FORMATTING.matcher(entity.text(Group.TEXT)).replaceAll("").strip());
        } else if (entity.type().equals("INSERT")) {
            attributes.put(BLOCK, entity.text(Group.NAME));
            entity.parts().forEach(attribute -> attributes.put(attribute.text(Group.NAME), attribute.text(Group.TEXT)));
        }
        return attributes;
    }

    @Override
    public List<Message> warnings() {
        List<Message> all = new ArrayList<>();
        if (!unused.counts.isEmpty()) {
            all.add(Message.of("features-skipped.entities", layer, file, unused.toString()));
        }
        if (!exploded.isEmpty()) {
            all.add(Message.of("blocks-exploded", file, exploded.size(), ColumnNames.list(List.copyOf(exploded))));
        }
        if (ofLabels) {
            all.add(Message.of("labels-as-points", layer, file));
        }
        return all;
    }

    @Override
    public void close() throws IOException {
        model.close();
    }
}
