package org.gtkriging.internal.validation;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.gtkriging.internal.concurrent.Workers;
import org.gtkriging.internal.data.Columns;
import org.gtkriging.internal.data.Estimates;
import org.gtkriging.internal.data.Samples;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.estimate.Estimator;
import org.gtkriging.internal.search.SampleIndex;

/**
 * Ways to predict samples without themselves. Which samples are held out depends on their positions alone, so two
 * estimators are judged on the same ones. The model is not fitted again.
 */
public final class CrossValidation {
    /** How many samples {@link #sample} leaves out: enough for an RMSE within a few per cent. */
    public static final int SAMPLE_SIZE = 2000;

    static final String TASK = "Validating";
    /** Samples that one thread takes at a time. Not critical. */
    private static final int PIECE = 128;

    private CrossValidation() {}

    /** Predicts each sample from all others. */
    public static Holdout leaveOneOut(Estimator estimator, SampleIndex index, Workers workers) {
        return new Holdout(index.samples(), leaveOut(estimator, Columns.range(0, index.size()), workers));
    }

    /** The same for at most {@value #SAMPLE_SIZE} samples, spread as all are. */
    public static Holdout sample(Estimator estimator, SampleIndex index, Workers workers) {
        int[] chosen = Columns.spread(index.size(), SAMPLE_SIZE);
        return new Holdout(index.samples().select(chosen), leaveOut(estimator, chosen, workers));
    }

    private static Estimates leaveOut(Estimator estimator, int[] chosen, Workers workers) {
        Estimates estimates = Estimates.missing(chosen.length);
        workers.forEach(TASK, (chosen.length + PIECE - 1) / PIECE, piece -> {
            int[] places = Columns.range(piece * PIECE, Math.min(chosen.length, (piece + 1) * PIECE));
            estimates.set(places, estimator.leaveOneOut(Columns.select(chosen, places)));
        });
        return estimates;
    }

    /** Predicts samples that the estimator has never seen. */
    public static Holdout test(Estimator estimator, Samples test, Workers workers) {
        return new Holdout(test, estimator.estimate(test.asTargets(), workers, TASK));
    }

    /** Deals the samples into equal random folds by a fixed seed, and predicts each fold from the others. */
    public static Holdout folds(
            SampleIndex index, int folds, Function<SampleIndex, Estimator> trainedOn, Workers workers) {
        if (folds < 2 || folds > index.size()) {
            throw new Refusal("invalid-setting.folds", index.size(), folds);
        }
        int[] foldOf = new int[index.size()];
        SplittableRandom random = new SplittableRandom(foldOf.length);
        for (int i = 0; i < foldOf.length; i++) {
            int other = random.nextInt(i + 1);
            foldOf[i] = foldOf[other];
            foldOf[other] = i % folds;
        }
        Estimates estimates = Estimates.missing(index.size());
        for (int fold = 0; fold < folds; fold++) {
            int current = fold;
            int[] held = IntStream.range(0, foldOf.length)
                    .filter(i -> foldOf[i] == current)
                    .toArray();
            int[] kept = IntStream.range(0, foldOf.length)
                    .filter(i -> Arrays.binarySearch(held, i) < 0)
                    .toArray();
            Estimator estimator = trainedOn.apply(index.select(kept, workers));
            String task = TASK + " fold " + (fold + 1) + " of " + folds;
            estimates.set(held, estimator.estimate(index.samples().asTargets().select(held), workers, task));
        }
        return new Holdout(index.samples(), estimates);
    }
}
