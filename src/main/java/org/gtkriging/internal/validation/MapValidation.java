package org.gtkriging.internal.validation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.gtkriging.internal.concurrent.Workers;
import org.gtkriging.internal.data.Columns;
import org.gtkriging.internal.data.Estimates;
import org.gtkriging.internal.data.Samples;
import org.gtkriging.internal.data.Targets;
import org.gtkriging.internal.distribution.ValueTransform;
import org.gtkriging.internal.estimate.Estimator;
import org.gtkriging.internal.neighbourhood.TargetGroups;
import org.gtkriging.internal.search.ContourVertices;
import org.gtkriging.internal.search.SampleIndex;
import org.jspecify.annotations.Nullable;

/**
 * Cross-validation that leaves out what a map's cells lack. Leaving out single samples describes the places where the
 * samples are: along the tracks, in the clusters and never in a void. Here each sample that is left out stands for the
 * cells nearest to it, and a {@link Buffer} around it is left out too, so that it is as far from the rest as they are.
 *
 * <p>The estimator is made again for each fold, so what it learns from its samples, it learns without those. The result
 * depends on the order of the index and of the cells alone.
 */
public final class MapValidation {
    /** The most samples that are predicted. A round number, which bounds the cost. */
    private static final int MOST_BUFFERS = 700;

    /** With fewer cells within the hull the map is one of what lies outside, and all cells count. A round number. */
    private static final int FEWEST_CELLS = 20;

    private final ReferenceVariance reference;
    private final SampleIndex index;
    private final Function<SampleIndex, Estimator> trainedOn;
    private final Function<Estimates, double[]> predictions;
    private final ValueTransform transform;
    private final Workers workers;

    /**
     * Validates the estimators that {@code trainedOn} makes.
     *
     * @param predictions gives the map's values for estimates, in the unit of results
     */
    public MapValidation(
            ReferenceVariance reference,
            Function<SampleIndex, Estimator> trainedOn,
            Function<Estimates, double[]> predictions,
            ValueTransform transform,
            Workers workers) {
        this.reference = reference;
        index = reference.index();
        this.trainedOn = trainedOn;
        this.predictions = predictions;
        this.transform = transform;
        this.workers = workers;
    }

    /** The error of a map of which these cells are a fair sample; null if no cell or no sample can be predicted. */
    public @Nullable MapError of(Targets cells) {
        if (index.size() < 2) {
            return null;
        }
        Targets usable = cells.select(TargetGroups.usable(cells));
        double[] variances = reference.at(usable, index, workers);
        int[] valued = IntStream.range(0, usable.size())
                .filter(cell -> Double.isFinite(variances[cell]))
                .toArray();
        int[] counted = withinHull(index, usable, valued);
        List<Catchment> catchments = Catchment.of(index, usable, counted, variances);
        List<MapError.Trial> trials = new ArrayList<>();
        BufferedFold.pack(buffers(catchments), index.size()).forEach(fold -> trials.addAll(predict(fold)));
        return trials.isEmpty() ? null : MapError.of(catchments, trials, 1 - counted.length / (double) valued.length);
    }

    /** Beyond the hull errors grow without bound, and no sample can show how fast. */
    static int[] withinHull(SampleIndex index, Targets cells, int[] valued) {
        Hull hull = new Hull(index);
        double[] place = new double[cells.axes().length];
        int[] within = Arrays.stream(valued)
                .filter(cell -> hull.holds(Columns.row(cells.axes(), cell, place)))
                .toArray();
        return within.length < Math.min(FEWEST_CELLS, (valued.length + 1) / 2) ? valued : within;
    }

    private List<Buffer> buffers(List<Catchment> catchments) {
        boolean contours = ContourVertices.areVertices(index);
        List<Buffer> buffers = new ArrayList<>();
        List<Catchment> measured = catchments.stream()
                .filter(catchment -> index.samples().isMeasured(catchment.sample()))
                .toList();
        for (Catchment catchment : Catchment.subsample(measured, MOST_BUFFERS)) {
            workers.pulse();
            buffers.add(new Buffer(catchment, index, contours, reference.radius()));
        }
        return buffers;
    }

    private List<MapError.Trial> predict(BufferedFold fold) {
        int[] kept = fold.kept(index.tree());
        if (kept.length == 0) {
            return List.of();
        }
        SampleIndex rest = index.select(kept, workers);
        Samples held = index.samples().select(fold.centres());
        Holdout holdout = CrossValidation.test(trainedOn.apply(rest), held, workers);
        double[] predicted = predictions.apply(holdout.estimates());
        double[] variances = reference.at(held.asTargets(), rest, workers);
        return IntStream.range(0, held.size())
                .mapToObj(i -> new MapError.Trial(
                        fold.buffers().get(i).catchment(),
                        predicted[i] - transform.back(held.values()[i]),
                        variances[i] + held.errorVariance(i),
                        holdout.covered(i)))
                .filter(trial -> Double.isFinite(trial.error() + trial.variance()))
                .toList();
    }
}
