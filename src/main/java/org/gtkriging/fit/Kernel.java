package org.gtkriging.fit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.gtkriging.data.Frame;
import org.gtkriging.variogram.Anisotropy;
import org.gtkriging.variogram.CompiledModel;
import org.gtkriging.variogram.Curve;
import org.gtkriging.variogram.Family;
import org.gtkriging.variogram.Model;
import org.gtkriging.variogram.Structure;

/**
 * The covariance of a structure with a sill of 1: a constant minus its variogram.
 *
 * @param map takes positions to where the structure is isotropic and has a range of 1
 * @param level the covariance at distance 0
 */
record Kernel(double[][] map, Curve curve, double level) {
    /** Kernels for forms that differ little; those of one family and shape share their curve. */
    static List<Kernel> of(List<Structure> forms, Frame frame, Scales scales) {
        Map<Structure, Curve> curves = new HashMap<>();
        List<Kernel> kernels = new ArrayList<>();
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
                            unit -> draft(unit, frame, shortest, longest)
                                    .parts()
                                    .get(0)
                                    .curve());
            double level = new CompiledModel(new Model(List.of(form)), 0, List.of())
                    .level(scales.diameter(), frame.axisCount());
            kernels.add(new Kernel(map, curve, level));
        }
        return kernels;
    }

    private static CompiledModel draft(Structure structure, Frame frame, double shortest, double longest) {
        return CompiledModel.draft(new Model(List.of(structure)), frame, shortest, longest);
    }

    /** Only samples of different variables can share a place, and with it a nugget. */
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
