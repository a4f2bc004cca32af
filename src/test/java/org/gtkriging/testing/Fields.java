package org.gtkriging.testing;

import java.util.Arrays;
import java.util.Random;
import org.gtkriging.internal.concurrent.Workers;
import org.gtkriging.internal.data.Frame;
import org.gtkriging.internal.data.Length;
import org.gtkriging.internal.data.Samples;
import org.gtkriging.internal.data.Targets;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.internal.estimate.Estimator;
import org.gtkriging.internal.estimate.Estimators;
import org.gtkriging.internal.neighbourhood.Neighbourhood;
import org.gtkriging.internal.problem.KrigingProblem;
import org.gtkriging.internal.search.SampleIndex;
import org.gtkriging.internal.system.SolverFallbacks;
import org.gtkriging.internal.variogram.Model;
import org.gtkriging.internal.variogram.ModelTemplate;

/** Small seeded problems in the plane. */
public final class Fields {
    public static final Frame PLANE = Frame.flat(2, Length.Unit.METRES);

    private Fields() {}

    public static Model model(String text) {
        return new Model(ModelTemplate.parse(text).structuresIn(PLANE, new Warnings()));
    }

    /** Places spread at random over a square of side 100. */
    public static double[][] scatter(int count, long seed) {
        Random random = new Random(seed);
        return new double[][] {
            random.doubles(count, 0, 100).toArray(),
            random.doubles(count, 0, 100).toArray()
        };
    }

    public static double hills(double x, double y) {
        return 10 + Math.sin(x / 9) * Math.cos(y / 14) + x / 50;
    }

    /** The hills, measured at some places. */
    public static SampleIndex measured(double[][] places) {
        double[] values = new double[places[0].length];
        Arrays.setAll(values, i -> hills(places[0][i], places[1][i]));
        return index(places, values);
    }

    public static SampleIndex index(double[][] places, double[] values) {
        double[][] copy = {places[0].clone(), places[1].clone()};
        return SampleIndex.ofDistinct(Samples.of(PLANE, copy, values.clone()), Workers.single());
    }

    /** The centres of a square grid's cells, from the origin on. */
    public static Targets grid(int side, double step) {
        double[][] axes = new double[2][side * side];
        Arrays.setAll(axes[0], i -> (i % side + 0.5) * step);
        Arrays.setAll(axes[1], i -> (i / side + 0.5) * step);
        return new Targets(axes, new double[0][], null, side);
    }

    public static Estimator kriging(KrigingProblem problem, Neighbourhood neighbourhood) {
        return Estimators.kriging(problem, neighbourhood, true, new SolverFallbacks(), Workers.single());
    }

    /** The problem with one more exact sample. */
    public static KrigingProblem with(KrigingProblem problem, double x, double y, double value) {
        Samples samples = problem.samples();
        return problem.withIndex(index(
                new double[][] {append(samples.axes()[0], x), append(samples.axes()[1], y)},
                append(samples.values(), value)));
    }

    private static double[] append(double[] column, double value) {
        double[] longer = Arrays.copyOf(column, column.length + 1);
        longer[column.length] = value;
        return longer;
    }
}
