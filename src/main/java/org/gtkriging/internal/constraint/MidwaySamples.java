package org.gtkriging.internal.constraint;

import java.util.stream.IntStream;
import org.gtkriging.internal.band.Midways;
import org.gtkriging.internal.concurrent.Workers;
import org.gtkriging.internal.data.Frame;
import org.gtkriging.internal.data.Samples;
import org.gtkriging.internal.distribution.ValueTransform;
import org.gtkriging.internal.search.NeighbourSearch;
import org.gtkriging.internal.search.SampleIndex;

/** Turns the places half way between contours into samples with a measurement error. */
final class MidwaySamples {
    /** The standard deviation of that error, as a share of the band. */
    private static final double DEVIATION = 0.22;

    private MidwaySamples() {}

    /** A new index of the samples, which have no drifts, and of those. */
    static SampleIndex addTo(SampleIndex index, Midways midways, ValueTransform transform, Workers workers) {
        Samples given = index.samples();
        Frame frame = given.frame();
        int size = midways.size();
        double[][] axes = {midways.x(), midways.y()};
        if (frame.isCurved()) {
            axes = new double[][] {axes[0], axes[1], heights(index, midways)};
        }
        double[] values = new double[size];
        double[] errors = new double[size];
        for (int i = 0; i < size; i++) {
            double lower = transform.forward(midways.lowers()[i]);
            double upper = transform.forward(midways.uppers()[i]);
            values[i] = (lower + upper) / 2;
            errors[i] = Math.pow(DEVIATION * (upper - lower) / midways.trusts()[i], 2);
        }
        double[][] none = {};
        Samples measured =
                new Samples(frame, given.axes(), given.values(), new double[given.size()], none, given.rows(), none);
        Samples rough = new Samples(frame, axes, values, errors, none, new int[size], none);
        int[] usable = IntStream.range(0, size)
                .filter(i -> Double.isFinite(values[i]) && errors[i] > 0)
                .toArray();
        return SampleIndex.ofDistinct(measured.plus(rough.select(usable)), workers);
    }

    /** The third axis of a curved frame: on the sphere through the nearest sample. */
    private static double[] heights(SampleIndex index, Midways midways) {
        NeighbourSearch search = new NeighbourSearch(index.tree());
        double[][] axes = index.samples().axes();
        double radius = index.frame().radius();
        double[] heights = new double[midways.size()];
        for (int i = 0; i < heights.length; i++) {
            double x = midways.x()[i];
            double y = midways.y()[i];
            search.nearest(new double[] {x, y, sag(x, y, radius)}, 1);
            int near = search.point(0);
            heights[i] = axes[2][near] + sag(x, y, radius) - sag(axes[0][near], axes[1][near], radius);
        }
        return heights;
    }

    private static double sag(double x, double y, double radius) {
        return Math.sqrt(Math.max(0, radius * radius - x * x - y * y)) - radius;
    }
}
