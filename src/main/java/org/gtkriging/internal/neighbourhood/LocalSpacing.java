package org.gtkriging.internal.neighbourhood;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.gtkriging.internal.data.Columns;
import org.gtkriging.internal.problem.IsotropicSpace;
import org.gtkriging.internal.search.KdTree;

/**
 * The spacing of one variable's samples near any of them: the side of the square or cube that each has to itself.
 * Samples along tracks or contours are thinned until they fill the space, so that theirs is about that of the lines.
 * Thread-safe.
 */
final class LocalSpacing {
    /** Ranks of nearness. With twice these, small islands of samples were taken for lines. */
    private static final int NEAR = 8;

    private static final int FAR = 32;

    /** At most so many samples, a node of their tree, share the median of a few measurements. Round numbers. */
    private static final int SHARED = 256;

    private static final int MEASUREMENTS = 7;

    private final KdTree tree;
    private final IsotropicSpace space;
    private final int dimensions;
    private final Map<Integer, Double> known = new ConcurrentHashMap<>();

    LocalSpacing(KdTree tree, IsotropicSpace space, int dimensions) {
        this.tree = tree;
        this.space = space;
        this.dimensions = dimensions;
    }

    /** Infinite if the samples are too few to tell. */
    double near(int sample) {
        if (tree.size() < FAR) {
            return Double.POSITIVE_INFINITY;
        }
        int from = 0;
        int to = tree.size();
        while (to - from > SHARED) {
            int middle = KdTree.middle(from, to);
            from = sample < middle ? from : middle;
            to = sample < middle ? middle : to;
        }
        int start = from;
        int size = to - from;
        return known.computeIfAbsent(start, key -> {
            double[] spacings = new double[MEASUREMENTS];
            Arrays.setAll(spacings, i -> measure(start + (2 * i + 1) * size / (2 * MEASUREMENTS)));
            return Columns.median(spacings);
        });
    }

    private double measure(int sample) {
        IsotropicSearch samples = new IsotropicSearch(tree, space);
        double[] position = samples.position(sample);
        // Four times the samples reach 4^(1/d) times as far if they fill d dimensions. Half a dimension less passes.
        double filling = Math.pow((double) FAR / NEAR, 1 / (dimensions - 0.5));
        samples.nearest(position, FAR, 1);
        for (int stride = 2;
                samples.size() / stride >= FAR && samples.distance(FAR - 1) > filling * samples.distance(NEAR - 1);
                stride *= 2) {
            samples.nearest(position, FAR, stride);
        }
        double unitBall = dimensions == 1 ? 2 : dimensions == 2 ? Math.PI : 4 * Math.PI / 3;
        return samples.distance(FAR - 1) * Math.pow(unitBall / FAR, 1.0 / dimensions);
    }
}
