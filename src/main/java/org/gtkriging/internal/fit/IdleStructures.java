package org.gtkriging.internal.fit;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.gtkriging.internal.data.Columns;
import org.gtkriging.internal.search.NeighbourSearch;
import org.gtkriging.internal.search.SampleIndex;
import org.gtkriging.internal.variogram.Family;
import org.gtkriging.internal.variogram.Model;
import org.gtkriging.internal.variogram.Structure;

/** Takes out of an automatic model the structures that change no result by much, so that its text is worth reading. */
final class IdleStructures {
    /** A structure below this share of gamma at every lag changes a standard deviation by less than 0.05 %. */
    private static final double LEAST_SHARE = 1e-3;

    /** A tiny nugget keeps the systems solvable if the model is smoother than this, or gamma between two samples lower. */
    private static final double SOLVABLE_SMOOTHNESS = 2;

    private static final double SOLVABLE_GAMMA = 1e-8;

    /** The closest pair is looked for among so many samples at most. With more, a tiny nugget stays. */
    private static final int MOST_SAMPLES = 50_000;

    private IdleStructures() {}

    static Model removeFrom(Model model, SampleIndex index) {
        if (model.sill() <= model.nugget()) {
            return model;
        }
        List<Structure> kept = model.structures().stream()
                .filter(s -> s.sill() > 0
                        && (s.family() == Family.NUGGET ? needsNugget(model, index) : matters(s, model, index)))
                .toList();
        return new Model(kept);
    }

    private static boolean matters(Structure structure, Model model, SampleIndex index) {
        DoubleUnaryOperator own = new Model(List.of(structure)).profile(index.frame(), Double.NaN);
        DoubleUnaryOperator all = model.profile(index.frame(), Double.NaN);
        return DoubleStream.iterate(index.spacing() / 4, lag -> lag < index.diameter(), lag -> 4 * lag)
                .anyMatch(lag -> own.applyAsDouble(lag) >= LEAST_SHARE * all.applyAsDouble(lag));
    }

    private static boolean needsNugget(Model model, SampleIndex index) {
        if (index.size() > MOST_SAMPLES
                || model.nugget() > LEAST_SHARE * model.sill()
                || model.structures().stream().anyMatch(s -> s.shape() > SOLVABLE_SMOOTHNESS)) {
            return true;
        }
        NeighbourSearch search = new NeighbourSearch(index.tree());
        double[] position = new double[index.frame().axisCount()];
        double closest = index.diameter();
        for (int sample = 0; sample < index.size(); sample++) {
            if (search.nearest(Columns.row(index.tree().axes(), sample, position), 2, closest, 1, null) == 2) {
                closest = search.reach();
            }
        }
        double gamma = model.profile(index.frame(), Double.NaN).applyAsDouble(closest);
        return model.nugget() >= LEAST_SHARE * gamma || gamma < SOLVABLE_GAMMA * model.sill();
    }
}
