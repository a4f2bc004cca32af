package org.gtkriging.internal.barrier;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.gtkriging.internal.data.Barriers;
import org.gtkriging.internal.line.Polylines;
import org.locationtech.jts.densify.Densifier;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.index.hprtree.HPRtree;

/** The barriers of a map, in a spatial index. Thread-safe. */
public final class BarrierLines implements Barriers {
    // Round bounds on the barriers of one system: it takes the first so many in any case, and never more than the
    // second.
    private static final int USUAL = 6;
    private static final int MOST = 48;

    /** Segments are cut to so many spacings, so that their boxes tell how near they are. */
    private static final double LONGEST = 2;

    /** A round bound on the vertices that this adds. */
    private static final int MOST_ADDED = 200_000;

    private final List<Barrier> chains = new ArrayList<>();
    private final HPRtree runs = new HPRtree();
    private final double jumpVariance;

    /**
     * Barriers along these lines, which are joined where they meet: one that is in pieces would leak at each joint.
     *
     * @param spacing the usual distance between samples
     */
    public BarrierLines(Polylines pieces, double spacing, double jumpVariance) {
        this.jumpVariance = jumpVariance;
        Polylines lines = pieces.joined();
        double length =
                IntStream.range(0, lines.count()).mapToDouble(lines::lengthOf).sum();
        double longest = Math.max(LONGEST * spacing, length / MOST_ADDED);
        GeometryFactory factory = new GeometryFactory();
        double nudge = nudge(lines.bounds());
        for (int line = 0; line < lines.count(); line++) {
            Geometry course = Densifier.densify(factory.createLineString(lines.course(line)), longest);
            Chain chain = new Chain(course.getCoordinates(), 2 * longest, nudge);
            chains.add(chain);
            chain.runs().forEach(run -> runs.insert(run.box(), run));
        }
        runs.build();
    }

    /** Places that are closer to a line than about this may count as on either side. */
    public static double nudge(Envelope bounds) {
        double largest =
                Math.max(Math.max(-bounds.getMinX(), bounds.getMaxX()), Math.max(-bounds.getMinY(), bounds.getMaxY()));
        return 64 * Math.ulp(largest);
    }

    @Override
    public double jumpVariance() {
        return jumpVariance;
    }

    @Override
    public boolean separate(double[] from, double[] to) {
        boolean[] crossed = {false};
        runs.query(
                new Envelope(from[0], to[0], from[1], to[1]),
                run -> crossed[0] = crossed[0] || ((Chain.Run) run).crosses(from, to));
        return crossed[0];
    }

    @Override
    public boolean areWithin(double[] position, double distance) {
        return !runs.query(around(position, distance)).isEmpty();
    }

    @Override
    public List<Barrier> near(double[] position, double core, double reach) {
        Envelope place = around(position, 0);
        Map<Barrier, Double> distances = new LinkedHashMap<>();
        for (double radius = Math.min(core, reach); ; radius = radius > 0 ? Math.min(2 * radius, reach) : reach) {
            runs.query(around(position, radius), item -> {
                Chain.Run run = (Chain.Run) item;
                distances.merge(run.chain(), run.box().distance(place), Math::min);
            });
            if (distances.size() >= USUAL || radius >= reach) {
                break;
            }
        }
        long inCore =
                distances.values().stream().filter(distance -> distance <= core).count();
        return distances.entrySet().stream()
                .sorted(Map.Entry.comparingByValue())
                .limit(Math.min(MOST, Math.max(USUAL, inCore)))
                .map(Map.Entry::getKey)
                .toList();
    }

    private static Envelope around(double[] position, double distance) {
        return new Envelope(
                position[0] - distance, position[0] + distance, position[1] - distance, position[1] + distance);
    }

    @Override
    public List<Barrier> all() {
        return chains;
    }
}
