package org.gtkriging.internal.local;

import static org.gtkriging.internal.linalg.PanelMath.WIDTH;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import org.gtkriging.internal.data.Columns;
import org.gtkriging.internal.linalg.PanelMath;
import org.gtkriging.internal.problem.KernelField;
import org.gtkriging.internal.problem.LocalCovariance;
import org.gtkriging.internal.search.NeighbourSearch;
import org.gtkriging.internal.variogram.CompiledModel;
import org.gtkriging.internal.variogram.LocalVariation;
import org.gtkriging.internal.variogram.ScaleBand;
import org.jspecify.annotations.Nullable;

/**
 * Estimates the covariance of one patch, in two steps. The {@link LocalLikelihood} gives the patch as a whole its anisotropy,
 * sill and nugget, as posterior means. A first surface with those then gives the {@link Steering} within it. Each thread
 * needs its own.
 */
public final class LocalEstimator {
    /** With fewer samples as evidence, the variogram is used as it is. */
    private static final int LEAST_SAMPLES = 20;

    /** Noise below this share of gamma at one spacing changes no weight much, so it is scaled with the sill. */
    private static final double NEGLIGIBLE_NOISE = 0.01;

    /** The candidates for the ratio of noise to sill run from e^-12 to e^4.1 times the variogram's. */
    private static final double LEAST_LOG_NOISE = -12;

    private static final double NOISE_STEP = 0.7;

    /** Ground that is so many times as rough as the variogram says is a burst, which may be narrower than its ranges. Not critical. */
    private static final double BURST = 20;

    /** A burst's ranges are tried shorter by this factor, its square and its cube. */
    private static final double SHORTENING = 3;

    /** The bands meet at so many spacings. In the trials, spot heights did best at 3.5 and voids at 6. */
    private static final double SPLIT = 4.5;

    private final LocalModel model;
    private final LocalVariation prior;
    private final Stretch[] candidates;
    private final NeighbourSearch search;
    private final LocalLikelihood likelihood;
    private final Steering steering;

    /**
     * What holds for a whole patch.
     *
     * @param sill a factor on the variogram's, as is {@code nugget}
     * @param magnification the factor by which the ranges are shortened
     */
    private record Overall(Stretch stretch, double sill, double nugget, double magnification, double logLikelihood) {}

    LocalEstimator(LocalModel model, PanelMath kernels) {
        this.model = model;
        prior = model.variation();
        candidates = Candidates.stretches(model.hasPlane() ? prior.anisotropy() : 0);
        search = new NeighbourSearch(model.problem().index().tree());
        likelihood = new LocalLikelihood(model, kernels);
        steering = new Steering(model, kernels);
    }

    /**
     * The covariance of a patch; null if the variogram has to serve.
     *
     * @param centre in the frame
     * @param halves of the patch's sides, in the {@link IsotropicSpace}
     * @param leftOut the input rows that are no evidence, or null
     */
    public @Nullable LocalCovariance of(double[] centre, double[] halves, @Nullable IntPredicate leftOut) {
        int[] rows = model.problem().samples().rows();
        Evidence found = evidence(centre, leftOut == null ? null : sample -> !leftOut.test(rows[sample]));
        Overall overall = overall(found);
        if (overall == null) {
            return null;
        }
        Evidence evidence = overall.magnification == 1 ? found : found.magnified(overall.magnification);
        LocalCovariance uniform = covariance(evidence, overall, model.whole(), null);
        if (!model.hasPlane()) {
            return uniform;
        }
        double toPlane = overall.magnification * Math.sqrt(model.anisotropy().ratio());
        // A global layout's boxes are not aligned with the plane.
        double[] reach = halves.length == 2
                ? new double[] {toPlane * halves[0], toPlane * halves[1]}
                : new double[] {toPlane * halves[0], toPlane * halves[0]};
        KernelField field = steering.field(evidence, uniform, overall.stretch, reach);
        LocalModel.Split split = model.splitAt(SPLIT * evidence.spacing());
        return covariance(
                evidence,
                overall,
                split.above(),
                new LocalCovariance.ShortRange(split.below(), evidence.centre(), evidence.plane(), field));
    }

    LocalModel.Summary summary(double[] position) {
        Evidence evidence = evidence(position, null);
        Overall overall = Objects.requireNonNullElse(overall(evidence), new Overall(Stretch.NONE, 1, 1, 1, 0));
        if (!model.hasPlane()) {
            return new LocalModel.Summary(
                    model.anisotropy().azimuth(), model.anisotropy().ratio(), overall.sill);
        }
        double[][] back = evidence.inverse();
        double[] root = overall.stretch.matrix(0.5);
        double[] east = {back[0][0] * root[0] + back[0][1] * root[1], back[0][0] * root[1] + back[0][1] * root[2]};
        double[] north = {back[1][0] * root[0] + back[1][1] * root[1], back[1][0] * root[1] + back[1][1] * root[2]};
        Stretch total = Stretch.of(Columns.dot(north, north), Columns.dot(north, east), Columns.dot(east, east), 0);
        double azimuth = Math.toDegrees(Math.atan2(total.diagonal(), total.along())) / 2;
        return new LocalModel.Summary((azimuth + 180) % 180, Math.exp(-total.size()), overall.sill);
    }

    private Evidence evidence(double[] position, NeighbourSearch.@Nullable Filter filter) {
        return Evidence.around(position, model.problem().index(), model.anisotropy(), search, filter);
    }

    private @Nullable Overall overall(Evidence evidence) {
        if (evidence.size() < LEAST_SAMPLES) {
            return null;
        }
        boolean noisy = prior.sillSpread() > 0 && isNoisy(evidence);
        Overall best = overall(evidence, 1, noisy);
        boolean burst = best != null && Math.max(best.sill, noisy ? best.nugget : 0) > BURST;
        for (double factor = SHORTENING; burst && factor <= Math.pow(SHORTENING, 3); factor *= SHORTENING) {
            Overall shorter = overall(evidence.magnified(factor), factor, noisy);
            if (best != null && shorter != null && shorter.logLikelihood > best.logLikelihood + 1) {
                best = shorter;
            }
        }
        return best;
    }

    private @Nullable Overall overall(Evidence evidence, double magnification, boolean noisy) {
        double[] weights = LocalLikelihood.kernelWeights(evidence);
        LocalLikelihood.Sums sums = likelihood.evaluate(evidence, weights, candidates, Candidates.filled(1));
        double[] shares = sums.logPosterior(prior);
        double total = Candidates.normalise(shares);
        if (!Double.isFinite(total)) {
            return null;
        }
        Stretch stretch = Stretch.NONE;
        double sill = 0;
        for (int lane = 0; lane < WIDTH; lane++) {
            if (shares[lane] > 0) {
                stretch = stretch.plus(candidates[lane].times(shares[lane]));
                sill += shares[lane] * sums.meanFactor(lane, prior);
            }
        }
        Overall together = new Overall(stretch, sill, sill, magnification, total);
        return noisy ? withOwnNugget(evidence, weights, together) : together;
    }

    private boolean isNoisy(Evidence evidence) {
        double[] gamma = {Math.pow(evidence.spacing(), 2)};
        model.whole().curve().subtractFrom(0, gamma, 1);
        return model.nugget() + model.problem().errorVariance(evidence.samples()[0]) > -NEGLIGIBLE_NOISE * gamma[0];
    }

    /**
     * Tells rough ground from noisy measurements. A priori, the logarithm of the nugget's factor is half that of the sill, with
     * half the sill's spread; where error variances are given it is 0, to within a step.
     */
    private Overall withOwnNugget(Evidence evidence, double[] weights, Overall together) {
        double[] ratios = new double[WIDTH];
        Arrays.setAll(ratios, lane -> Math.exp(LEAST_LOG_NOISE + NOISE_STEP * lane));
        Stretch[] same = new Stretch[WIDTH];
        Arrays.fill(same, together.stretch);
        LocalLikelihood.Sums sums = likelihood.evaluate(evidence, weights, same, ratios);
        boolean known = model.problem().samples().errorVariances() != null;
        double deviation = Math.max(NOISE_STEP / 2, known ? 0 : prior.sillSpread() / 2);
        double[] shares = new double[WIDTH];
        for (int lane = 0; lane < WIDTH; lane++) {
            double sill = sums.meanFactor(lane, prior);
            double surprise = Math.log(ratios[lane] * (known ? sill : Math.sqrt(sill))) / deviation;
            shares[lane] = Double.isNaN(sill)
                    ? Double.NEGATIVE_INFINITY
                    : sums.logLikelihood(lane, prior) - surprise * surprise / 2;
        }
        double total = Candidates.normalise(shares);
        if (!Double.isFinite(total)) {
            return together;
        }
        double logSill = 0;
        double logRatio = 0;
        for (int lane = 0; lane < WIDTH; lane++) {
            if (shares[lane] > 0) {
                logSill += shares[lane] * Math.log(sums.meanFactor(lane, prior));
                logRatio += shares[lane] * Math.log(ratios[lane]);
            }
        }
        return new Overall(
                together.stretch, Math.exp(logSill), Math.exp(logSill + logRatio), together.magnification, total);
    }

    private LocalCovariance covariance(
            Evidence evidence, Overall overall, ScaleBand stationary, LocalCovariance.@Nullable ShortRange shortRange) {
        double[][] plane = evidence.plane();
        double[][] map = plane.clone();
        if (model.hasPlane()) {
            double[] root = overall.stretch.matrix(-0.5);
            for (int row = 0; row < 2; row++) {
                map[row] = new double[plane.length];
                for (int axis = 0; axis < plane.length; axis++) {
                    map[row][axis] = root[row] * plane[0][axis] + root[row + 1] * plane[1][axis];
                }
            }
        }
        List<CompiledModel.Part> parts = new ArrayList<>(List.of(new CompiledModel.Part(map, stationary.curve())));
        parts.addAll(model.otherParts());
        double nugget = Math.max(overall.nugget * model.nugget(), overall.sill * model.leastNugget());
        return new LocalCovariance(
                overall.sill, nugget, parts, model.sill() - model.whole().sill() + stationary.sill(), shortRange);
    }
}
