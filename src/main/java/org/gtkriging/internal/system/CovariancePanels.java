package org.gtkriging.internal.system;

import static org.gtkriging.internal.linalg.PanelMath.WIDTH;

import java.util.Arrays;
import java.util.List;
import org.gtkriging.internal.linalg.PanelMath;
import org.gtkriging.internal.linalg.RowMath;
import org.gtkriging.internal.problem.BarrierKernel;
import org.gtkriging.internal.problem.LocalCovariance;
import org.gtkriging.internal.search.SampleIndex;
import org.gtkriging.internal.variogram.Anisotropy;
import org.gtkriging.internal.variogram.CompiledModel;
import org.jspecify.annotations.Nullable;

/**
 * Fills panels with the covariances, level - gamma, between some points (the rows) and up to a panel of positions (the
 * lanes). The level is the sill, or {@link CompiledModel#level} if there is none. Each thread needs its own.
 */
final class CovariancePanels {
    private final CompiledModel model;
    private final PanelMath kernels;
    private final double samePlaceSquared;
    private final double[][] mappedLanes;
    /** For each part, the rows' positions after its anisotropy. */
    private double[][][] rows = {};

    private List<CompiledModel.Part> parts;
    private @Nullable LocalCovariance local;
    private @Nullable BarrierKernel barriers;
    private double[] origin = {};
    private double[][] rowTraits = new double[LocalCovariance.TRAITS][0];
    private final double[][] laneTraits = new double[LocalCovariance.TRAITS][WIDTH];
    private double[] factors = {};

    private double[] scratch = {};
    private int[] coincidences = new int[WIDTH];
    private int coincidenceCount;
    private double level = Double.NaN;
    private final boolean bounded;

    CovariancePanels(CompiledModel model, SampleIndex index, PanelMath kernels) {
        this.model = model;
        this.kernels = kernels;
        samePlaceSquared = index.samePlace() * index.samePlace();
        mappedLanes = new double[index.frame().axisCount()][WIDTH];
        parts = model.parts();
        bounded = model.model().isBounded();
    }

    boolean isBounded() {
        return bounded;
    }

    /** The covariance of a position with itself; with a local covariance, a typical one. */
    double level() {
        return jump() + (local == null ? level : local.variance(1));
    }

    double varianceOfRow(int row) {
        return jump() + (local == null ? level : local.variance(rowTraits[5][row]));
    }

    /** For the lanes last filled. */
    double varianceOfLane(int lane) {
        return jump() + (local == null ? level : local.variance(laneTraits[5][lane]));
    }

    private double jump() {
        return barriers == null ? 0 : barriers.jump();
    }

    @Nullable
    BarrierKernel barriers() {
        return barriers;
    }

    @Nullable
    LocalCovariance local() {
        return local;
    }

    /** Sets the level to suit points within a diameter; a bounded model's is always its sill. */
    void suit(double diameter) {
        if (!bounded || Double.isNaN(level)) {
            level = model.level(diameter, mappedLanes.length);
        }
    }

    void takeLevelOf(CovariancePanels other) {
        level = other.level;
    }

    /**
     * Takes the rows' positions, as offsets from an origin that the lanes share.
     *
     * @param covariance to use in place of the model's, or null
     * @param kernel of the barriers near these positions, or null
     */
    void setRows(
            double[][] positions,
            int count,
            double[] newOrigin,
            @Nullable LocalCovariance covariance,
            @Nullable BarrierKernel kernel) {
        barriers = kernel;
        origin = newOrigin;
        local = covariance;
        parts = covariance == null ? model.parts() : covariance.parts();
        if (rows.length < parts.size() || rowTraits[0].length < count) {
            rows = new double[parts.size()][positions.length][positions[0].length];
            rowTraits = new double[LocalCovariance.TRAITS][positions[0].length];
        }
        for (int part = 0; part < parts.size(); part++) {
            double[][] matrix = parts.get(part).matrix();
            if (matrix != null) {
                Anisotropy.map(matrix, positions, count, rows[part]);
            }
            for (int axis = 0; matrix == null && axis < positions.length; axis++) {
                System.arraycopy(positions[axis], 0, rows[part][axis], 0, count);
            }
        }
        if (covariance != null && covariance.shortRange() != null) {
            covariance.shortRange().describe(positions, count, origin, rowTraits);
        }
    }

    /** The rows as they were last set, for filling them in another layout. */
    CovarianceRows.Points points() {
        return new CovarianceRows.Points(parts, rows, rowTraits, origin, local, sill(), level);
    }

    /** The level of the parts, which leaves out the nugget. */
    private double sill() {
        return local == null ? level - model.nugget() : local.sill();
    }

    /** Fills a panel as if no two positions coincided, so without the nugget. */
    void fillApart(double[][] lanes, int count, double[] panel) {
        fill(lanes, count, panel, false);
    }

    /** Fills a panel, and notes the entries whose two positions coincide. */
    void fill(double[][] lanes, int count, double[] panel) {
        fill(lanes, count, panel, true);
        for (int i = 0; i < coincidenceCount; i++) {
            panel[coincidences[i]] = varianceOfLane(coincidences[i] % WIDTH);
        }
    }

    int coincidenceCount() {
        return coincidenceCount;
    }

    /** The index of an entry in the panel last filled. */
    int coincidence(int i) {
        return coincidences[i];
    }

    private void fill(double[][] lanes, int count, double[] panel, boolean findCoincidences) {
        coincidenceCount = 0;
        int entries = count * WIDTH;
        if ((parts.size() > 1 || local != null) && scratch.length < entries) {
            scratch = new double[2 * entries];
            factors = new double[2 * entries];
        }
        double sill = sill();
        for (int p = 0; p < parts.size(); p++) {
            CompiledModel.Part part = parts.get(p);
            double[] into = p == 0 ? panel : scratch;
            double[][] matrix = part.matrix();
            if (matrix != null) {
                Anisotropy.map(matrix, lanes, WIDTH, mappedLanes);
            }
            kernels.squaredDistances(rows[p], count, matrix == null ? lanes : mappedLanes, into);
            if (p == 0 && findCoincidences && kernels.anyWithin(panel, count, samePlaceSquared)) {
                noteCoincidences(panel, entries);
            }
            part.curve().subtractFrom(p == 0 ? sill : 0, into, entries);
            if (p > 0) {
                RowMath.addMultiple(1, scratch, panel, entries);
            }
        }
        if (local != null) {
            localise(local, lanes, count, panel);
        }
        if (barriers != null) {
            barriers.apply(lanes, count, panel);
        }
    }

    /** Adds the short-range band to the stationary parts, and scales the sum. */
    private void localise(LocalCovariance covariance, double[][] lanes, int count, double[] panel) {
        LocalCovariance.ShortRange shortRange = covariance.shortRange();
        if (shortRange != null) {
            shortRange.describe(lanes, WIDTH, origin, laneTraits);
            kernels.kernelDistances(rowTraits, count, laneTraits, scratch, factors);
            shortRange.band().curve().subtractFrom(shortRange.band().sill(), scratch, count * WIDTH);
            RowMath.addProducts(1, scratch, factors, panel, count * WIDTH);
        }
        RowMath.multiply(covariance.scale(), panel, count * WIDTH);
    }

    private void noteCoincidences(double[] squares, int entries) {
        for (int i = 0; i < entries; i++) {
            if (squares[i] <= samePlaceSquared) {
                if (coincidenceCount == coincidences.length) {
                    coincidences = Arrays.copyOf(coincidences, 2 * coincidenceCount);
                }
                coincidences[coincidenceCount++] = i;
            }
        }
    }
}
