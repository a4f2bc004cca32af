package org.gtkriging.internal.likelihood;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.gtkriging.internal.data.Frame;
import org.gtkriging.internal.variogram.Anisotropy;
import org.gtkriging.internal.variogram.CompiledModel;
import org.gtkriging.internal.variogram.Curve;
import org.gtkriging.internal.variogram.Family;
import org.gtkriging.internal.variogram.Model;
import org.gtkriging.internal.variogram.Structure;

/**
 * The covariance of a structure with a sill of 1: a constant minus its variogram.
 *
 * @param map takes positions to where the structure is isotropic and has a range of 1
 * @param level the covariance at distance 0
 */
record UnitCovariance(double[][] map, Curve curve, double level) {
    /** Covariances for forms that differ little; those of one family and shape share their curve. */
    static List<UnitCovariance> of(List<Structure> forms, Frame frame, DataScales scales) {
        Map<Structure, Curve> curves = new HashMap<>();
        List<UnitCovariance> covariances = new ArrayList<>();
        for (Structure form : forms) {
            double[][] map = form.anisotropy().matrix(frame);
            for (double[] row : map) {
                for (int axis = 0; axis < row.length; axis++) {
                    row[axis] /= form.range();
                }
            }
            double shortest = scales.spacing() / 8 / form.range();
            double longest = scales.diameter() * form.anisotropy().greatestStretch() / form.range();
            Curve curve = form.family() == Family.NUGGET
                    ? nugget(1e-10 * scales.diameter())
                    : curves.computeIfAbsent(
                            new Structure(form.family(), 1, 1, form.shape(), Anisotropy.NONE),
                            unit -> draft(unit, frame, shortest, longest));
            double level = new CompiledModel(new Model(List.of(form)), 0, List.of())
                    .level(scales.diameter(), frame.axisCount());
            covariances.add(new UnitCovariance(map, curve, level));
        }
        return covariances;
    }

    private static Curve draft(Structure structure, Frame frame, double shortest, double longest) {
        CompiledModel model = CompiledModel.draft(new Model(List.of(structure)), frame, shortest, longest);
        return model.parts().get(0).curve();
    }

    /** Only samples of different variables can share a position, and with it a nugget. */
    private static Curve nugget(double samePlace) {
        return (level, squares, count) -> {
            for (int i = 0; i < count; i++) {
                squares[i] = squares[i] <= samePlace * samePlace ? level : level - 1;
            }
        };
    }

    /** Writes the covariances among points as a lower triangle with its diagonal, row after row. */
    void fill(double[][] axes, double[][] scratch, double[] triangle) {
        int size = axes[0].length;
        Anisotropy.map(map, axes, size, scratch);
        addSquares(scratch[0], size, 0, triangle);
        for (int axis = 1; axis < axes.length; axis++) {
            addSquares(scratch[axis], size, 1, triangle);
        }
        curve.subtractFrom(level, triangle, size * (size + 1) / 2);
    }

    private static void addSquares(double[] axis, int size, double keep, double[] triangle) {
        int at = 0;
        for (int i = 0; i < size; i++) {
            double from = axis[i];
            for (int j = 0; j <= i; j++) {
                triangle[at + j] = keep * triangle[at + j] + (axis[j] - from) * (axis[j] - from);
            }
            at += i + 1;
        }
    }
}
