package org.gtkriging.estimate;

import static org.gtkriging.estimate.Kernels.WIDTH;

import java.util.Arrays;
import org.gtkriging.search.SampleIndex;
import org.gtkriging.variogram.Anisotropy;
import org.gtkriging.variogram.CompiledModel;

/** One thread's way to fill panels with one model's covariance, level - gamma, between its rows and some places. */
final class Covariance {
    private final CompiledModel model;
    private final Kernels kernels;
    private final double samePlaceSquared;
    private final double[][] mappedLanes;
    /** For each part, the rows' places after its anisotropy. */
    private final double[][][] rows;

    private double[] scratch = {};
    private int[] coincidences = new int[WIDTH];
    private int coincidenceCount;
    private double level = Double.NaN;
    private final boolean bounded;

    Covariance(CompiledModel model, SampleIndex index, Kernels kernels) {
        this.model = model;
        this.kernels = kernels;
        samePlaceSquared = index.samePlace() * index.samePlace();
        mappedLanes = new double[index.frame().axisCount()][WIDTH];
        rows = new double[model.parts().size()][mappedLanes.length][0];
        bounded = model.model().isBounded();
    }

    boolean isBounded() {
        return bounded;
    }

    /** The covariance of a place with itself. */
    double level() {
        return level;
    }

    /** Sets the level to suit points within a diameter; a bounded model's is always its sill. */
    void suit(double diameter) {
        if (!bounded || Double.isNaN(level)) {
            level = model.level(diameter, mappedLanes.length);
        }
    }

    void takeLevelOf(Covariance other) {
        level = other.level;
    }

    void setRows(double[][] places, int count) {
        for (int part = 0; part < rows.length; part++) {
            double[][] matrix = model.parts().get(part).matrix();
            if (matrix == null) {
                rows[part] = places;
            } else {
                if (rows[part][0].length < count) {
                    rows[part] = new double[places.length][places[0].length];
                }
                Anisotropy.map(matrix, places, count, rows[part]);
            }
        }
    }

    /** Fills a panel as if no two places coincided, so without the nugget. */
    void fillApart(double[][] lanes, int count, double[] panel) {
        fill(lanes, count, panel, false);
    }

    /** Fills a panel, and notes the entries whose two places coincide. */
    void fill(double[][] lanes, int count, double[] panel) {
        fill(lanes, count, panel, true);
        for (int i = 0; i < coincidenceCount; i++) {
            panel[coincidences[i]] = level;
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
        for (int p = 0; p < rows.length; p++) {
            CompiledModel.Part part = model.parts().get(p);
            if (p > 0 && scratch.length < entries) {
                scratch = new double[2 * entries];
            }
            double[] into = p == 0 ? panel : scratch;
            double[][] matrix = part.matrix();
            if (matrix != null) {
                Anisotropy.map(matrix, lanes, WIDTH, mappedLanes);
            }
            kernels.squaredDistances(rows[p], count, matrix == null ? lanes : mappedLanes, into);
            if (p == 0 && findCoincidences && kernels.anyWithin(panel, count, samePlaceSquared)) {
                noteCoincidences(panel, entries);
            }
            part.curve().subtractFrom(p == 0 ? level - model.nugget() : 0, into, entries);
            if (p > 0) {
                add(scratch, panel, entries);
            }
        }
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

    private static void add(double[] from, double[] into, int count) {
        for (int i = 0; i < count; i++) {
            into[i] += from[i];
        }
    }
}
