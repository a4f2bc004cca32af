package org.gtkriging.internal.variogram;

import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.gtkriging.internal.data.Frame;
import org.jspecify.annotations.Nullable;

/**
 * A variogram model with every parameter known: a sum of structures. Its text reads back to the same model.
 *
 * @param local how it varies from place to place; null for one variogram everywhere. The methods here describe that one.
 */
public record Model(List<Structure> structures, @Nullable LocalVariation local) {
    public Model {
        structures = List.copyOf(structures);
    }

    public Model(List<Structure> structures) {
        this(structures, null);
    }

    /** The anisotropy of the structure that rises most up to a lag. */
    public Anisotropy leadingAnisotropy(double lag) {
        return structures.stream()
                .filter(s -> s.family() != Family.NUGGET)
                .max(Comparator.comparingDouble(s -> s.curve().applyAsDouble(lag)))
                .map(Structure::anisotropy)
                .orElse(Anisotropy.NONE);
    }

    public double nugget() {
        return structures.stream()
                .filter(s -> s.family() == Family.NUGGET)
                .mapToDouble(Structure::sill)
                .sum();
    }

    /** The sum of the bounded structures' sills, the nugget's included. */
    public double sill() {
        return structures.stream()
                .filter(s -> s.family().isBounded())
                .mapToDouble(Structure::sill)
                .sum();
    }

    public boolean isBounded() {
        return structures.stream().allMatch(s -> s.family().isBounded());
    }

    /** Whether the variogram is 0 everywhere, as that of constant values is. */
    public boolean isZero() {
        return structures.stream().allMatch(s -> s.sill() == 0);
    }

    /** Gamma as a function of the lag between two positions, from each family's own formula. */
    public ToDoubleFunction<double[]> gamma(Frame frame) {
        List<DoubleUnaryOperator> curves =
                structures.stream().map(Structure::curve).toList();
        List<double[][]> maps =
                structures.stream().map(s -> s.anisotropy().matrix(frame)).toList();
        return lag -> {
            double sum = 0;
            for (int s = 0; s < curves.size(); s++) {
                double square = 0;
                for (double[] row : maps.get(s)) {
                    double along = 0;
                    for (int axis = 0; axis < row.length; axis++) {
                        along += row[axis] * lag[axis];
                    }
                    square += along * along;
                }
                sum += curves.get(s).applyAsDouble(Math.sqrt(square));
            }
            return sum;
        };
    }

    /**
     * Gamma as a function of horizontal distance along the surface, as empirical bins measure it.
     *
     * @param azimuth the direction in degrees, or NaN for the mean over all directions
     */
    public DoubleUnaryOperator profile(Frame frame, double azimuth) {
        ToDoubleFunction<double[]> gamma = gamma(frame);
        boolean directed = structures.stream().anyMatch(s -> s.anisotropy().ratio() != 1);
        int directions = directed && Double.isNaN(azimuth) ? 36 : 1;
        return distance -> {
            double[] lag = new double[frame.axisCount()];
            lag[0] = frame.chord(distance);
            double sum = 0;
            for (int i = 0; i < directions; i++) {
                if (directed) {
                    double angle = Math.toRadians(directions == 1 ? azimuth : 180.0 * i / directions);
                    lag[0] = frame.chord(distance) * Math.sin(angle);
                    lag[1] = frame.chord(distance) * Math.cos(angle);
                }
                sum += gamma.applyAsDouble(lag);
            }
            return sum / directions;
        };
    }

    @Override
    public String toString() {
        return structures.stream().map(Structure::toString).collect(Collectors.joining(" + "))
                + (local == null ? "" : " + " + local);
    }
}
