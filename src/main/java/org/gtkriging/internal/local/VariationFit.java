package org.gtkriging.internal.local;

import static org.gtkriging.internal.linalg.PanelMath.WIDTH;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.gtkriging.internal.concurrent.Workers;
import org.gtkriging.internal.data.Columns;
import org.gtkriging.internal.linalg.PanelMath;
import org.gtkriging.internal.problem.KrigingProblem;
import org.gtkriging.internal.search.NeighbourSearch;
import org.gtkriging.internal.search.SampleIndex;
import org.gtkriging.internal.text.Numbers;
import org.gtkriging.internal.variogram.LocalVariation;
import org.gtkriging.internal.variogram.Model;
import org.jspecify.annotations.Nullable;

/**
 * Fits the term {@code local} by empirical Bayes: the priors for the local anisotropy and sill are those under which the
 * samples in a set of small windows are likeliest. Each is kept only if it gains more than chance would.
 */
public final class VariationFit {
    /** With fewer samples there are not two windows to differ. */
    private static final int LEAST_SAMPLES = 50;

    /** A window's terms are those of so many samples, given the next nearest. It has to be even. */
    private static final int TERMS = 24;

    /** On real terrain these gain tens to thousands in log likelihood, so more would decide nothing. */
    private static final int MOST_WINDOWS = 100;

    /** The gain in log likelihood that a kind of variation has to bring. Seven stationary fields gained at most 1. */
    private static final double LEAST_GAIN = 4;

    private static final double[] ANISOTROPIES = {0, 0.15, 0.3, 0.55, 0.9};
    private static final double[] SPREADS = {0, 0.2, 0.3, 0.45, 0.6, 0.8, 1, 1.4, 2};

    /** Steering is in full from this anisotropy on, and in proportion below. */
    private static final double FULL_STEERING = 0.25;

    private record Tried(LocalVariation variation, double logLikelihood) {}

    private VariationFit() {}

    /**
     * The variation; null if the samples show none.
     *
     * @param thinning as in {@link LocalVariation}
     * @param peaks positions that get a window of their own, because a rare burst would escape the others
     */
    public static @Nullable LocalVariation of(
            KrigingProblem problem, double thinning, List<double[]> peaks, Workers workers) {
        LocalVariation none = new LocalVariation(0, 0, 0, 1, thinning);
        LocalModel model =
                new LocalModel(problem.withModel(new Model(problem.model().structures(), none)), none);
        SampleIndex index = model.problem().index();
        if (index.size() < LEAST_SAMPLES) {
            return null;
        }
        List<double[]> centres = new ArrayList<>(peaks);
        int windows = Math.min(MOST_WINDOWS, index.size() / TERMS);
        for (int i = 0; i < windows; i++) {
            centres.add(Columns.row(
                    index.tree().axes(),
                    (int) ((i + 0.5) * index.size() / windows),
                    new double[index.frame().axisCount()]));
        }
        NeighbourSearch search = new NeighbourSearch(index.tree());
        List<Evidence> found = centres.stream()
                .map(centre -> Evidence.around(centre, index, model.anisotropy(), search, null))
                .toList();
        Tried[][] tried = new Tried[model.hasPlane() ? ANISOTROPIES.length : 1][];
        workers.forEach(tried.length, i -> tried[i] = tryAll(model, found, ANISOTROPIES[i]));
        Tried best = Arrays.stream(tried)
                .flatMap(Arrays::stream)
                .max(Comparator.comparingDouble(one -> one.logLikelihood
                        - LEAST_GAIN
                                * (Math.signum(one.variation.anisotropy()) + Math.signum(one.variation.sillSpread()))))
                .orElseThrow();

        return best.variation.anisotropy() + best.variation.sillSpread() > 0 ? best.variation : null;
    }

    /** The best typical sill for each spread, with one prior for the anisotropy. */
    private static Tried[] tryAll(LocalModel model, List<Evidence> found, double anisotropy) {
        LocalLikelihood likelihood = new LocalLikelihood(model, PanelMath.PLAIN);

        List<LocalLikelihood.Sums> windows = new ArrayList<>();
        for (Evidence evidence : found) {
            double[] weights = new double[Math.min(LocalLikelihood.COUNT, evidence.size())];
            if (weights.length > TERMS) {
                Arrays.fill(weights, 0, TERMS, 1);
                LocalLikelihood.Sums sums =
                        likelihood.evaluate(evidence, weights, Candidates.stretches(anisotropy), Candidates.filled(1));
                if (Double.isFinite(sums.squares()[0] + sums.logVariances()[0])) {
                    windows.add(sums);
                }
            }
        }
        double steering = Numbers.round(Math.min(1, anisotropy / FULL_STEERING), 2);
        Tried[] tried = new Tried[SPREADS.length];
        for (int i = 0; i < tried.length; i++) {
            // Expectation-maximisation: the typical sill is the harmonic mean of the windows' own.
            LocalVariation variation = new LocalVariation(
                    anisotropy,
                    steering,
                    SPREADS[i],
                    i == 0 ? 1 : tried[i - 1].variation.sillFactor(),
                    model.variation().thinning());
            for (int round = 0; round < 3 && !windows.isEmpty(); round++) {
                variation = withSill(variation, typicalSill(windows, variation));
            }
            tried[i] = new Tried(variation, logLikelihood(windows, variation));
        }
        return tried;
    }

    private static LocalVariation withSill(LocalVariation v, double factor) {
        return new LocalVariation(
                v.anisotropy(),
                v.steering(),
                v.sillSpread(),
                Numbers.round(Math.max(1e-6, Math.min(1e6, factor)), 2),
                v.thinning());
    }

    /** One step towards the likeliest typical sill, at which the windows' expected precisions average to its inverse. */
    private static double typicalSill(List<LocalLikelihood.Sums> windows, LocalVariation variation) {
        double weighted = 0;
        double weights = 0;
        for (LocalLikelihood.Sums sums : windows) {
            double[] shares = sums.logPosterior(variation);
            Candidates.normalise(shares);
            for (int lane = 0; lane < WIDTH; lane++) {
                if (shares[lane] > 0) {
                    double weight = shares[lane] / sums.factor(lane, variation);
                    weighted += weight * sums.squares()[lane] / TERMS;
                    weights += weight;
                }
            }
        }
        return weighted / weights;
    }

    private static double logLikelihood(List<LocalLikelihood.Sums> windows, LocalVariation variation) {
        // Student's normalising constant, Gamma((n + W) / 2) / (Gamma(n / 2) (n / 2)^(W / 2)), and what Sums leaves out
        // of its exponent.
        double n = variation.sillWeight();
        double constant = -(n + TERMS) / 2 * Math.log1p(TERMS / n);
        for (int i = 0; i < TERMS; i += 2) {
            constant += Math.log1p(i / n);
        }
        double sum = 0;
        for (LocalLikelihood.Sums sums : windows) {
            sum += constant + Candidates.normalise(sums.logPosterior(variation));
        }
        return sum;
    }
}
