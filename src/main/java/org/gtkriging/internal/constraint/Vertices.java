package org.gtkriging.internal.constraint;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gtkriging.internal.data.Samples;
import org.gtkriging.internal.line.Strokes;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;

/**
 * Measurements, some of which lie on lines.
 *
 * @param samples the points and the vertices, as measured. A position may be NaN
 * @param lines each as a list of samples; a closed one ends with its first
 */
public record Vertices(Samples samples, List<int[]> lines) {
    /** The lines in one piece each, once each, and with the positions that are known. Copies are counted. */
    Vertices joined(IntConsumer copies) {
        double[][] columns = {samples.axes()[0], samples.axes()[1], samples.values()};
        List<int[]> tidy = Strokes.tidy(columns, lines);
        List<int[]> distinct = Strokes.distinct(columns, tidy);
        copies.accept(tidy.size() - distinct.size());
        return new Vertices(samples, Strokes.join(columns, distinct));
    }

    /** The samples that no line stands for: points, lines with no length, and second values at one vertex. */
    int[] points() {
        BitSet covered = new BitSet();
        Strokes.tidy(samples.axes(), lines).forEach(line -> Arrays.stream(line).forEach(covered::set));
        for (int[] line : lines) {
            for (int i = 1; i < line.length; i++) {
                if (line[i] != line[0] && isSame(line[i], line[i - 1])) {
                    covered.set(line[i]);
                }
            }
        }
        return IntStream.range(0, samples.size()).filter(i -> !covered.get(i)).toArray();
    }

    private boolean isSame(int one, int other) {
        return samples.values()[one] == samples.values()[other]
                && samples.axes()[0][one] == samples.axes()[0][other]
                && samples.axes()[1][one] == samples.axes()[1][other];
    }

    /** These, and then the others. */
    Vertices plus(Vertices others) {
        Stream<int[]> moved = others.lines.stream()
                .map(line -> Arrays.stream(line).map(i -> i + samples.size()).toArray());
        return others.lines.isEmpty()
                ? this
                : new Vertices(
                        samples.plus(others.samples),
                        Stream.concat(lines.stream(), moved).toList());
    }

    /** The lines in the coordinates that they were given in. */
    public Geometry geometry() {
        GeometryFactory factory = new GeometryFactory();
        double[][] given = samples.coordinates();
        return factory.createMultiLineString(Strokes.tidy(given, lines).stream()
                .map(line -> factory.createLineString(Arrays.stream(line)
                        .mapToObj(i -> new Coordinate(given[0][i], given[1][i]))
                        .toArray(Coordinate[]::new)))
                .toArray(LineString[]::new));
    }
}
