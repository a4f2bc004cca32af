package org.gtkriging.internal.local;

import static org.gtkriging.internal.linalg.PanelMath.WIDTH;

import java.util.Arrays;
import org.gtkriging.internal.data.Columns;
import org.gtkriging.internal.linalg.PanelMath;
import org.gtkriging.internal.linalg.RecursiveLeastSquares;
import org.gtkriging.internal.system.TrendBasis;
import org.gtkriging.internal.variogram.Anisotropy;
import org.gtkriging.internal.variogram.CompiledModel;
import org.gtkriging.internal.variogram.LocalVariation;

/**
 * The likelihood of the samples near a position under 24 candidate models at once, one in each lane. Samples are taken
 * from the farthest to the nearest, each given those before it, and each term has a weight. So the far ones serve as
 * neighbours, and the near ones decide. Each thread needs its own.
 */
final class LocalLikelihood {
    /** The samples that are used. In the trials, 32 lost 2 % in voids, and 72 gained 1 % at three times the cost. */
    static final int COUNT = 48;

    private final LocalModel model;
    private final PanelMath kernels;
    private final TrendBasis basis;
    private final double[] matrices = new double[(COUNT + 1) * (COUNT + 2) / 2 * WIDTH];
    private final double[] shared = new double[COUNT * (COUNT + 1) / 2];
    private final double[][] forms = new double[3][WIDTH];

    /**
     * For each candidate, the weighted sums of the terms' log variances and of the squares and fourth powers of their standardised errors.
     *
     * @param weight the sum of the weights
     */
    record Sums(double weight, double[] logVariances, double[] squares, double[] fourths) {
        /** The log posterior of each of the {@link Candidates}. Where a few large errors dominate, the samples count as fewer. */
        double[] logPosterior(LocalVariation prior) {
            double kurtosis = weight * fourths[0] / (squares[0] * squares[0]);
            double dispersion = kurtosis > 3 ? Math.sqrt((kurtosis - 1) / 2) : 1;
            double none = logLikelihood(0, prior);
            double[] logs = new double[WIDTH];
            Arrays.setAll(
                    logs, lane -> Candidates.logPrior(lane) + none + (logLikelihood(lane, prior) - none) / dispersion);
            return logs;
        }

        /** The likeliest factor on a candidate's covariance, given the prior. */
        double factor(int lane, LocalVariation prior) {
            return (squares[lane] + prior.sillWeight() * prior.sillFactor()) / (weight + prior.sillWeight());
        }

        /** The posterior mean of that factor. */
        double meanFactor(int lane, LocalVariation prior) {
            double freedom = weight + prior.sillWeight();
            return factor(lane, prior) * freedom / Math.max(1, freedom - 2);
        }

        /** The log likelihood with that factor integrated out, up to a constant; minus infinity if it could not be solved. */
        double logLikelihood(int lane, LocalVariation prior) {
            double value = -(logVariances[lane]
                            + (weight + prior.sillWeight()) * Math.log(factor(lane, prior) / prior.sillFactor())
                            + weight * Math.log(prior.sillFactor()))
                    / 2;
            return Double.isNaN(value) ? Double.NEGATIVE_INFINITY : value;
        }
    }

    LocalLikelihood(LocalModel model, PanelMath kernels) {
        this.kernels = kernels;
        this.model = model;
        basis = new TrendBasis(model.problem());
    }

    /** Weights that fall from 1 at the nearest sample to 0 at the farthest, as a biweight kernel does. */
    static double[] kernelWeights(Evidence evidence) {
        double[] weights = new double[Math.min(COUNT, evidence.size())];
        double near = Math.pow(evidence.distances()[0], 2);
        double far = 1.001 * Math.pow(evidence.distances()[weights.length - 1], 2);
        Arrays.setAll(weights, i -> Math.pow(1 - (Math.pow(evidence.distances()[i], 2) - near) / (far - near), 2));
        return weights;
    }

    /**
     * Evaluates the candidates.
     *
     * @param weights of the nearest samples, which are all that are used
     * @param noise each candidate's factor on the nugget and the error variances
     */
    Sums evaluate(Evidence evidence, double[] weights, Stretch[] stretches, double[] noise) {
        int n = weights.length;
        int entries = n * (n + 1) / 2;
        for (int lane = 0; lane < WIDTH; lane++) {
            double[] form = stretches[lane].matrix(-1);
            forms[0][lane] = form[0];
            forms[1][lane] = 2 * form[1];
            forms[2][lane] = form[2];
        }
        writeSquares(evidence.coordinates(), n);
        model.whole().curve().subtractFrom(model.sill(), matrices, entries * WIDTH);
        addOtherStructures(evidence, n);
        double[] residuals = residuals(evidence.samples(), n);
        for (int i = 0; i < n; i++) {
            double error = model.nugget() + model.problem().errorVariance(evidence.samples()[n - 1 - i]);
            for (int lane = 0; lane < WIDTH; lane++) {
                matrices[diagonal(i) + lane] += Math.max(noise[lane] * error, model.leastNugget());
                matrices[(entries + i) * WIDTH + lane] = residuals[n - 1 - i];
            }
        }
        kernels.eliminateLanes(matrices, n + 1, n);
        Sums sums = new Sums(Arrays.stream(weights).sum(), new double[WIDTH], new double[WIDTH], new double[WIDTH]);
        for (int i = 0; i < n; i++) {
            double weight = weights[n - 1 - i];
            for (int lane = 0; weight > 0 && lane < WIDTH; lane++) {
                double error = matrices[(entries + i) * WIDTH + lane];
                sums.logVariances[lane] -= 2 * weight * Math.log(matrices[diagonal(i) + lane]);
                sums.squares[lane] += weight * error * error;
                sums.fourths[lane] += weight * (error * error) * (error * error);
            }
        }
        return sums;
    }

    private static int diagonal(int i) {
        return (i * (i + 3) / 2) * WIDTH;
    }

    private void writeSquares(double[][] coordinates, int n) {
        double[] us = coordinates[0];
        double[] vs = coordinates.length > 1 ? coordinates[1] : new double[n];
        int at = 0;
        for (int i = n - 1; i >= 0; i--) {
            for (int j = n - 1; j >= i; j--, at += WIDTH) {
                double rest = 0;
                for (int axis = 2; axis < coordinates.length; axis++) {
                    rest += (coordinates[axis][i] - coordinates[axis][j])
                            * (coordinates[axis][i] - coordinates[axis][j]);
                }
                writeForms(us[i] - us[j], vs[i] - vs[j], rest, at);
            }
        }
    }

    private void writeForms(double du, double dv, double rest, int at) {
        double uu = du * du;
        double uv = du * dv;
        double vv = dv * dv;
        for (int lane = 0; lane < WIDTH; lane++) {
            matrices[at + lane] = rest + forms[0][lane] * uu + forms[1][lane] * uv + forms[2][lane] * vv;
        }
    }

    /** Structures with an anisotropy of their own keep it, and so are the same in every lane. */
    private void addOtherStructures(Evidence evidence, int n) {
        int entries = n * (n + 1) / 2;
        for (CompiledModel.Part part : model.otherParts()) {
            double[][] positions = Columns.select(model.problem().samples().axes(), evidence.samples());
            double[][] mapped = positions;
            if (part.matrix() != null) {
                mapped = new double[positions.length][n];
                Anisotropy.map(part.matrix(), positions, n, mapped);
            }
            Arrays.fill(shared, 0);
            for (double[] axis : mapped) {
                int at = 0;
                for (int i = n - 1; i >= 0; i--) {
                    for (int j = n - 1; j >= i; j--) {
                        shared[at++] += (axis[i] - axis[j]) * (axis[i] - axis[j]);
                    }
                }
            }
            part.curve().subtractFrom(0, shared, entries);
            for (int entry = 0; entry < entries; entry++) {
                for (int lane = 0; lane < WIDTH; lane++) {
                    matrices[entry * WIDTH + lane] += shared[entry];
                }
            }
        }
    }

    /** What the least-squares mean, trend and drifts of these very samples leave of their values. */
    private double[] residuals(int[] samples, int n) {
        basis.centreOn(samples, n);
        RecursiveLeastSquares regression = new RecursiveLeastSquares(basis.size(), 1);
        double[] row = new double[basis.size() + 1];
        for (int i = 0; i < n; i++) {
            basis.atPoint(samples[i], row);
            row[basis.size()] = basis.value(samples[i]);
            regression.add(row, 1);
        }
        double[] coefficients = regression.coefficients();
        double[] residuals = new double[n];
        for (int i = 0; i < n; i++) {
            basis.atPoint(samples[i], row);
            residuals[i] = basis.value(samples[i]) - Columns.dot(coefficients, row);
        }
        return residuals;
    }
}
