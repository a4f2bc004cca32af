package org.gtkriging.internal.barrier;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gtkriging.internal.concurrent.Workers;
import org.gtkriging.internal.data.Barriers;
import org.gtkriging.internal.data.Blocks;
import org.gtkriging.internal.data.Columns;
import org.gtkriging.internal.data.Estimates;
import org.gtkriging.internal.data.Frame;
import org.gtkriging.internal.data.Samples;
import org.gtkriging.internal.data.Targets;
import org.gtkriging.internal.estimate.Estimators;
import org.gtkriging.internal.estimate.TextbookKriging;
import org.gtkriging.internal.line.Polylines;
import org.gtkriging.internal.neighbourhood.Neighbourhood;
import org.gtkriging.internal.problem.KrigingProblem;
import org.gtkriging.internal.problem.Mean;
import org.gtkriging.internal.problem.Trend;
import org.gtkriging.internal.search.SampleIndex;
import org.gtkriging.internal.system.SolverFallbacks;
import org.gtkriging.testing.Fields;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineSegment;

class BarrierLinesTest {
    private static final GeometryFactory GEOMETRIES = new GeometryFactory();

    private static List<Coordinate[]> scribbles(Random random) {
        return IntStream.range(0, 1 + random.nextInt(9))
                .mapToObj(line -> Stream.iterate(
                                new Coordinate(random.nextDouble(1000), random.nextDouble(1000)),
                                last -> new Coordinate(
                                        last.x + 150 * random.nextGaussian(), last.y + 150 * random.nextGaussian()))
                        .limit(2 + random.nextInt(6))
                        .toArray(Coordinate[]::new))
                .toList();
    }

    @Test
    void theAngleJumpsByATurnWhereJtsFindsACrossing() {
        Random random = new Random(1);
        int crossings = 0;
        for (int round = 0; round < 20; round++) {
            Coordinate[] course = scribbles(random).get(0);
            BarrierLines barriers = new BarrierLines(Polylines.of(List.<Coordinate[]>of(course)), 20, 0);
            Barriers.Barrier barrier = barriers.all().get(0);
            for (int i = 0; i < 300; i++) {
                int segment = random.nextInt(course.length - 1);
                Coordinate near =
                        new LineSegment(course[segment], course[segment + 1]).pointAlong(random.nextDouble(0.1, 0.9));
                double[] from = {near.x + random.nextGaussian() / 100, near.y + random.nextGaussian() / 100};
                double[] to = {from[0] + random.nextGaussian() / 50, from[1] + random.nextGaussian() / 50};
                boolean crosses = GEOMETRIES
                        .createLineString(course)
                        .intersects(new LineSegment(from[0], from[1], to[0], to[1]).toGeometry(GEOMETRIES));
                assertThat(barriers.separate(from, to)).isEqualTo(crosses);
                assertThat(Math.abs(barrier.angle(from[0], from[1]) - barrier.angle(to[0], to[1])))
                        .isCloseTo(crosses ? 2 * Math.PI : 0, within(0.1));
                crossings += crosses ? 1 : 0;
            }
        }
        assertThat(crossings).isGreaterThan(500);
    }

    /** A system that was not positive definite would be counted among the fallbacks. */
    @Test
    void theFastPathsAgreeWithTheTextbookSystem() {
        Random random = new Random(2);
        List<String> models =
                List.of("nugget(0.1) + matern(9, 200, 1.5)", "spherical(4, 500, ratio=0.4)", "power(0.1, 1.2)");
        List<Neighbourhood> kinds = List.of(Neighbourhood.ALL, Neighbourhood.nearest(20), Neighbourhood.SMOOTH);
        for (int round = 0; round < 18; round++) {
            Frame frame = Fields.PLANE.with(new BarrierLines(Polylines.of(scribbles(random)), 60, round < 9 ? 30 : 0));
            int count = round % 3 == 0 ? 60 : 170;
            double[][] axes = {
                random.doubles(count, 0, 1000).toArray(),
                random.doubles(count, 0, 1000).toArray()
            };
            SampleIndex index = SampleIndex.ofDistinct(
                    Samples.of(frame, axes, random.doubles(count).toArray()), Workers.single());
            Mean mean = round / 3 == 3 ? new Mean(0.5, Trend.CONSTANT) : Mean.ORDINARY;
            KrigingProblem problem = new KrigingProblem(index, mean, Fields.model(models.get(round / 3 % 3)), null);
            double[][] parts = {
                random.doubles(6, 400, 600).toArray(),
                random.doubles(6, 400, 600).toArray()
            };
            Targets targets = round % 2 == 0
                    ? Targets.of(parts)
                    : new Targets(
                            Columns.select(parts, new int[] {0, 3}),
                            new double[0][],
                            new Blocks(new int[] {0, 4, 6}, parts, new double[] {0.25, 0.25, 0.25, 0.25, 0.5, 0.5}),
                            0);
            SolverFallbacks fallbacks = new SolverFallbacks();
            Estimates fast = Estimators.kriging(problem, kinds.get(round % 3), true, fallbacks, Workers.single())
                    .estimate(targets);
            Estimates plain = new TextbookKriging(problem, kinds.get(round % 3), fallbacks).estimate(targets);
            assertThat(fast.predictions()).as("round %d", round).containsExactly(plain.predictions(), within(1e-6));
            assertThat(fast.variances()).as("round %d", round).containsExactly(plain.variances(), within(1e-5));
            assertThat(fallbacks.counts()).containsOnly(0);
        }
    }
}
