package org.gtkriging.internal.line;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;

class SegmentIndexTest {
    private static final Random RANDOM = new Random(1);
    private static final Polylines LINES = Polylines.of(IntStream.range(0, 30)
            .mapToObj(line -> Stream.iterate(
                            new Coordinate(RANDOM.nextInt(100), RANDOM.nextInt(100)),
                            last -> new Coordinate(
                                    last.x + RANDOM.nextGaussian() * line / 4 + 1, last.y + 3 * RANDOM.nextGaussian()))
                    .limit(2 + line)
                    .toArray(Coordinate[]::new))
            .toList());
    private static final int[] SEGMENTS = IntStream.range(0, LINES.count())
            .flatMap(line -> IntStream.range(LINES.first(line), LINES.last(line)))
            .toArray();

    private final SegmentIndex.Search search = new SegmentIndex(LINES, line -> true).search();

    private static LineSegment segment(int i) {
        return new LineSegment(LINES.x(i), LINES.y(i), LINES.x(i + 1), LINES.y(i + 1));
    }

    @Test
    void theNearestSegmentIsThatOfBruteForce() {
        Random random = new Random(2);
        for (int i = 0; i < 1000; i++) {
            Coordinate place = new Coordinate(random.nextDouble(-50, 200), random.nextDouble(-50, 150));
            double least = Arrays.stream(SEGMENTS)
                    .mapToDouble(one -> segment(one).distance(place))
                    .min()
                    .orElseThrow();
            assertThat(search.nearest(place.x, place.y)).isCloseTo(least, within(1e-9));
            assertThat(segment(search.segment()).pointAlong(search.share()).distance(place))
                    .isCloseTo(least, within(1e-9));
        }
    }

    @Test
    void aRayMeetsWhatBruteForceSays() {
        for (int from : SEGMENTS) {
            LineSegment ray =
                    new LineSegment(segment(from).pointAlong(0.3), segment(from).pointAlongOffset(0.3, 1000));
            Optional<Integer> first = Arrays.stream(SEGMENTS)
                    .filter(other -> other != from && ray.intersection(segment(other)) != null)
                    .boxed()
                    .min(Comparator.comparingDouble(
                            other -> ray.intersection(segment(other)).distance(ray.p0)));
            assertThat(search.cast(from, 0.3, true) ? search.segment() : -1).isEqualTo(first.orElse(-1));
        }
    }

    @Test
    void piecesAreJoinedStraightThroughAJunction() {
        Coordinate centre = new Coordinate(0, 0);
        Polylines joined = Polylines.of(Stream.of(new Coordinate(-9, 1), new Coordinate(1, 5), new Coordinate(9, 1))
                        .map(end -> new Coordinate[] {end, centre})
                        .toList())
                .joined();
        assertThat(IntStream.range(0, joined.count())
                        .mapToDouble(joined::lengthOf)
                        .sorted()
                        .toArray())
                .containsExactly(new double[] {Math.sqrt(26), 2 * Math.sqrt(82)}, within(1e-9));
    }
}
