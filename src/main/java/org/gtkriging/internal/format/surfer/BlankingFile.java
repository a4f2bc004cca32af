package org.gtkriging.internal.format.surfer;

import java.io.EOFException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gtkriging.internal.diagnostic.Message;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.internal.format.file.ByteSource;
import org.gtkriging.internal.format.file.Encodings;
import org.gtkriging.internal.format.file.ReadLimits;
import org.gtkriging.internal.format.file.ReadOptions;
import org.gtkriging.internal.format.stream.Feature;
import org.gtkriging.internal.format.stream.FeatureStream;
import org.gtkriging.internal.format.stream.FeatureStreamTable;
import org.gtkriging.internal.format.stream.LimitedLines;
import org.gtkriging.internal.table.DecimalMark;
import org.gtkriging.internal.table.GeometryParts;
import org.gtkriging.internal.table.NumberText;
import org.gtkriging.internal.table.Table;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/**
 * Surfer's .bln file. Each object is a line {@code count, flag, name} and then so many lines {@code x, y} or {@code x,
 * y, z}. One that ends where it starts is a polygon, whose flag says to blank what is outside (0) or inside (1).
 */
public final class BlankingFile implements FeatureStream {
    private static final String NAME = "name";
    private static final Pattern HEADER = Pattern.compile(
            "(\\d{1,9})(?:\\.0*)?(?:[\\s,;]++([01])(?:\\.0*)?)?(?:[\\s,;]++(?:\"([^\"]*)\".*|(\\D.*))?)?");
    private static final Pattern DELIMITER = Pattern.compile("[\\s,;]+");

    private final Iterator<Feature> features;
    private final List<Message> warnings;

    private record Outline(Coordinate[] vertices, boolean blanksInside, String name) {
        boolean isClosed() {
            return vertices.length > 3 && vertices[0].equals2D(vertices[vertices.length - 1]);
        }

        Geometry geometry() {
            if (isClosed()) {
                return GeometryParts.polygon(List.of(GeometryParts.ring(vertices)));
            }
            return vertices.length == 1 ? GeometryParts.FACTORY.createPoint(vertices[0]) : GeometryParts.line(vertices);
        }
    }

    private BlankingFile(List<Feature> features, List<Message> warnings) {
        this.features = features.iterator();
        this.warnings = warnings;
    }

    /** Polygons that blank their inside are cut out of the others. If there are no others, they are the outline. */
    public static Table open(ByteSource source, List<ByteSource> beside, ReadOptions options) {
        Warnings warnings = new Warnings();
        Charset charset = Encodings.of(source, options.charset(), warnings);
        List<Outline> outlines = source.read(() -> read(source, charset));
        List<Outline> holes = outlines.stream()
                .filter(one -> one.isClosed() && one.blanksInside)
                .toList();
        boolean keepsAny = outlines.stream().anyMatch(one -> one.isClosed() && !one.blanksInside);
        if (!holes.isEmpty() && !keepsAny) {
            warnings.add("outline-inverted", source.name());
        }
        Geometry blanked = keepsAny && !holes.isEmpty()
                ? OverlayNGRobust.union(holes.stream()
                        .map(hole -> GeometryFixer.fix(hole.geometry()))
                        .toList())
                : null;
        List<Feature> features = new ArrayList<>();
        for (Outline outline : outlines) {
            Geometry shape = outline.geometry();
            if (blanked != null && outline.isClosed()) {
                if (outline.blanksInside) {
                    continue;
                }
                shape = OverlayNGRobust.overlay(GeometryFixer.fix(shape), blanked, OverlayNG.DIFFERENCE);
            }
            features.add(new Feature(shape, Map.of(NAME, outline.name)));
        }
        return FeatureStreamTable.withPrj(source, beside, NAME, () -> new BlankingFile(features, warnings.list()));
    }

    private static List<Outline> read(ByteSource source, Charset charset) throws IOException {
        List<Outline> outlines = new ArrayList<>();
        long vertexCount = 0;
        try (LimitedLines lines = new LimitedLines(source, charset)) {
            for (String line = next(lines); line != null; line = next(lines)) {
                Matcher header = HEADER.matcher(line);
                int count = header.matches() ? Integer.parseInt(header.group(1)) : 0;
                if (count == 0) {
                    throw source.damaged(Message.of("phrase.bln-header", lines.position()));
                }
                vertexCount += count;
                if (vertexCount > ReadLimits.VERTICES) {
                    throw new Refusal("too-large.vertices", source.name(), ReadLimits.VERTICES, lines.position());
                }
                Coordinate[] vertices = new Coordinate[count];
                for (int i = 0; i < count; i++) {
                    vertices[i] = vertex(source, lines);
                }
                String name = Objects.requireNonNullElse(header.group(3), Objects.toString(header.group(4), ""));
                outlines.add(new Outline(vertices, "1".equals(header.group(2)), name));
            }
        }
        return outlines;
    }

    private static Coordinate vertex(ByteSource source, LimitedLines lines) throws IOException {
        String line = next(lines);
        if (line == null) {
            throw new EOFException();
        }
        double[] numbers = Arrays.stream(DELIMITER.split(line.replaceFirst("(?<![\\s,;])[\\s,;]++$", ""), 4))
                .mapToDouble(cell -> NumberText.parse(cell, DecimalMark.POINT))
                .toArray();
        if (numbers.length < 2 || numbers.length > 3 || !Arrays.stream(numbers).allMatch(Double::isFinite)) {
            throw source.damaged(Message.of("phrase.bln-vertex", lines.position()));
        }
        return new Coordinate(numbers[0], numbers[1], numbers.length == 3 ? numbers[2] : Double.NaN);
    }

    /** The next line with more than delimiters in it. */
    private static @Nullable String next(LimitedLines lines) throws IOException {
        String line = lines.next();
        while (line != null && line.matches("[\\s,;\\x1a]*+")) {
            line = lines.next();
        }
        return line == null ? null : line.strip();
    }

    @Override
    public @Nullable Feature next() {
        return features.hasNext() ? features.next() : null;
    }

    @Override
    public List<Message> warnings() {
        return warnings;
    }

    @Override
    public void close() {}
}
