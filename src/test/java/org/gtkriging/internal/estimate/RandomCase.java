package org.gtkriging.internal.estimate;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import org.gtkriging.internal.concurrent.Workers;
import org.gtkriging.internal.data.Blocks;
import org.gtkriging.internal.data.Columns;
import org.gtkriging.internal.data.Frame;
import org.gtkriging.internal.data.Length;
import org.gtkriging.internal.data.Samples;
import org.gtkriging.internal.data.Targets;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.internal.neighbourhood.Neighbourhood;
import org.gtkriging.internal.problem.KrigingProblem;
import org.gtkriging.internal.problem.Mean;
import org.gtkriging.internal.problem.SecondaryVariable;
import org.gtkriging.internal.problem.Trend;
import org.gtkriging.internal.search.NeighbourSearch;
import org.gtkriging.internal.search.SampleIndex;
import org.gtkriging.internal.variogram.Model;
import org.gtkriging.internal.variogram.ModelTemplate;
import org.gtkriging.internal.variogram.Parameter;

/** A seeded problem of any kind, with a neighbourhood and targets. */
record RandomCase(KrigingProblem problem, Neighbourhood neighbourhood, Targets targets) {
    static final double DRIFT_SPAN = 10;

    static RandomCase of(long seed, Neighbourhood.Kind kind) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        int dimensions = pick(random, 1, 2, 2, 2, 3, 4);
        Frame frame = dimensions == 2 && random.nextInt(4) == 0
                ? Frame.curved(2, 500, 0.8, false)
                : Frame.flat(dimensions, Length.Unit.METRES);
        boolean known = random.nextInt(5) == 0;
        Trend trend = known ? Trend.CONSTANT : Trend.values()[pick(random, 0, 0, 1, dimensions < 3 ? 2 : 1)];
        int drifts = known ? 0 : pick(random, 0, 0, 1, 2);
        int size = kind == Neighbourhood.Kind.ALL ? 30 + random.nextInt(70) : 140 + random.nextInt(300);
        boolean lattice = dimensions == 2 && !frame.isCurved() && random.nextInt(4) == 0;
        SampleIndex index = index(random, frame, positions(random, frame, size, lattice), drifts);
        Model model = model(random, dimensions, known);
        SecondaryVariable secondary = null;
        if (random.nextInt(5) == 0) {
            double[][] positions = random.nextBoolean()
                    ? Columns.select(index.samples().axes(), Columns.spread(size, 40))
                    : positions(random, frame, 60, false);
            secondary =
                    new SecondaryVariable(index(random, frame, positions, 0), scaled(model, 3), scaled(model, -1.2));
        }
        KrigingProblem problem = new KrigingProblem(index, new Mean(known ? 10.0 : null, trend), model, secondary);
        boolean constant = trend == Trend.CONSTANT && drifts == 0;
        boolean limited = kind != Neighbourhood.Kind.SMOOTH && random.nextInt(3) == 0;
        Neighbourhood neighbourhood = new Neighbourhood(
                kind,
                constant ? pick(random, 1, 8, 16, 32, 50) : pick(random, 24, 32, 56),
                limited ? 10.0 * dimensions + random.nextInt(15) : Double.POSITIVE_INFINITY,
                constant ? pick(random, 1, 1, 5) : 14,
                kind == Neighbourhood.Kind.NEAREST && dimensions > 1 ? pick(random, 1, 1, 1, 4, 8) : 1);
        int count = kind == Neighbourhood.Kind.SMOOTH ? 5 : 7;
        return new RandomCase(problem, neighbourhood, targets(random, index, count));
    }

    static Model parse(String text) {
        return new Model(ModelTemplate.parse(text).structuresIn(Frame.flat(3, Length.Unit.METRES), new Warnings()));
    }

    private static Model model(Random random, int dimensions, boolean bounded) {
        String stretch = dimensions < 2 || random.nextBoolean()
                ? ""
                : ", azimuth=35, ratio=0.4" + (dimensions > 2 ? ", verticalRatio=0.5" : "");
        List<String> models = List.of(
                "nugget(0.3) + pentaspherical(2, 40%s)",
                "exponential(2, 30%s)",
                "nugget(0.01) + matern(2, 15, 1.3%s)",
                "nugget(0.05) + gaussian(1, 25%s) + exponential(0.5, 8)",
                "nugget(0.1) + linear(0.1%s)",
                "nugget(0.01) + power(0.1, 1.5%s)");
        return parse(models.get(random.nextInt(bounded ? 4 : 6)).replace("%s", stretch));
    }

    private static Model scaled(Model model, double factor) {
        return new Model(model.structures().stream()
                .map(s -> s.with(Parameter.SILL, factor * s.sill()))
                .toList());
    }

    private static double[][] positions(Random random, Frame frame, int size, boolean lattice) {
        double[][] axes = new double[frame.axisCount()][size];
        int side = (int) Math.sqrt(size) + 1;
        for (int i = 0; i < size; i++) {
            for (int axis = 0; axis < frame.dimensions(); axis++) {
                axes[axis][i] = lattice ? 5 * (axis == 0 ? i % side : i / side) : 100 * random.nextDouble();
            }
        }
        return bent(frame, axes);
    }

    private static double[][] bent(Frame frame, double[][] axes) {
        for (int i = 0; frame.isCurved() && i < axes[0].length; i++) {
            double r = frame.radius();
            axes[2][i] = Math.sqrt(r * r - axes[0][i] * axes[0][i] - axes[1][i] * axes[1][i]) - r;
        }
        return axes;
    }

    private static SampleIndex index(Random random, Frame frame, double[][] axes, int driftCount) {
        int size = axes[0].length;
        double[][] drifts = new double[driftCount][];
        Arrays.setAll(
                drifts, drift -> random.doubles(size, 500, 500 + DRIFT_SPAN).toArray());
        Samples samples = new Samples(
                frame,
                axes,
                random.doubles(size, 8, 12).toArray(),
                random.nextInt(4) == 0 ? random.doubles(size, 0, 0.5).toArray() : null,
                drifts,
                Columns.range(1, size + 1),
                new double[0][]);
        return SampleIndex.ofDistinct(samples, Workers.single());
    }

    /** A small grid, fine or coarse, with one cell masked and one on a sample. */
    private static Targets targets(Random random, SampleIndex index, int columns) {
        Frame frame = index.frame();
        int size = columns * (columns - 2);
        double step = new double[] {0.25, 1.25, 2.5, 15}[random.nextInt(4)];
        double[][] axes = new double[frame.axisCount()][size];
        for (int axis = 0; axis < frame.dimensions(); axis++) {
            double start = 5 * random.nextInt(12);
            for (int i = 0; i < size; i++) {
                axes[axis][i] = start + step * (axis == 0 ? i % columns : i / columns);
            }
        }
        bent(frame, axes);
        double[][] drifts = new double[index.samples().drifts().length][];
        Arrays.setAll(
                drifts, drift -> random.doubles(size, 500, 500 + DRIFT_SPAN).toArray());
        NeighbourSearch search = new NeighbourSearch(index.tree());
        search.nearest(Columns.row(axes, 1, new double[axes.length]), 1);
        for (int axis = 0; axis < axes.length; axis++) {
            axes[axis][1] = index.samples().axes()[axis][search.point(0)];
        }
        Blocks blocks = random.nextInt(4) == 0 ? blocks(random, axes, pick(random, 3, 3, 60)) : null;
        axes[0][3] = Double.NaN;
        return new Targets(axes, drifts, blocks, random.nextBoolean() ? columns : 0);
    }

    private static Blocks blocks(Random random, double[][] centres, double side) {
        int size = centres[0].length;
        int[] starts = new int[size + 1];
        for (int i = 0; i < size; i++) {
            starts[i + 1] = starts[i] + pick(random, 1, 2, 4, 27);
        }
        double[][] axes = new double[centres.length][starts[size]];
        double[] weights = new double[starts[size]];
        for (int i = 0; i < size; i++) {
            int count = starts[i + 1] - starts[i];
            for (int part = starts[i]; part < starts[i + 1]; part++) {
                weights[part] = 1.0 / count;
                for (int axis = 0; axis < axes.length; axis++) {
                    axes[axis][part] = centres[axis][i] + (count == 1 ? 0 : side * (random.nextDouble() - 0.5));
                }
            }
        }
        return new Blocks(starts, axes, weights);
    }

    private static int pick(Random random, int... choices) {
        return choices[random.nextInt(choices.length)];
    }

    @Override
    public String toString() {
        return problem.model() + ", " + problem.mean() + ", " + neighbourhood + ", "
                + problem.index().frame()
                + (problem.secondary() == null ? "" : ", secondary")
                + (targets.blocks() == null ? "" : ", blocks");
    }
}
