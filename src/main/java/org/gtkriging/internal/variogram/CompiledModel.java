package org.gtkriging.internal.variogram;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.gtkriging.internal.data.Frame;
import org.jspecify.annotations.Nullable;

/**
 * A variogram model in the form that is quickest to evaluate for a whole matrix: its nugget, and the fewest curves that
 * add up to the rest. Smooth structures with the same anisotropy share one table. There is always at least one part.
 * Immutable.
 */
public record CompiledModel(Model model, double nugget, List<Part> parts) {
    /** A curve of the distance after the anisotropy's matrix, which is null where there is none. */
    public record Part(double @Nullable [][] matrix, Curve curve) {}

    /** For kriging: within about 1e-13 of the formulas, and fast between the two distances. */
    public static CompiledModel exact(Model model, Frame frame, double shortest, double longest) {
        return compile(model, frame, shortest, longest, CurveTable.EXACT);
    }

    /** For trying many models: within about 1e-9, and quicker to make. */
    public static CompiledModel draft(Model model, Frame frame, double shortest, double longest) {
        return compile(model, frame, shortest, longest, CurveTable.DRAFT);
    }

    private static CompiledModel compile(
            Model model, Frame frame, double shortest, double longest, CurveTable.Fineness fineness) {
        List<Part> parts = new ArrayList<>();
        Map<Anisotropy, DoubleUnaryOperator> smooth = new LinkedHashMap<>();
        for (Structure s : model.structures()) {
            if (s.family() != Family.NUGGET && s.sill() != 0) {
                Curve curve = sharesATable(s, model) ? null : s.family().closedForm(s);
                if (curve == null) {
                    smooth.merge(s.anisotropy(), s.curve(), (a, b) -> h -> a.applyAsDouble(h) + b.applyAsDouble(h));
                } else {
                    parts.add(part(s.anisotropy(), frame, curve));
                }
            }
        }
        smooth.forEach((anisotropy, gamma) -> parts.add(part(
                anisotropy, frame, new CurveTable(gamma, shortest, longest * anisotropy.greatestStretch(), fineness))));
        if (parts.isEmpty()) {
            parts.add(new Part(null, new Curve.Polynomial(1, 1, 0, 0, 0, 0)));
        }
        return new CompiledModel(model, model.nugget(), List.copyOf(parts));
    }

    /** Whether a structure is smooth, and costs nothing in a table that another needs anyway. */
    private static boolean sharesATable(Structure s, Model model) {
        return s.family() == Family.EXPONENTIAL
                && model.structures().stream()
                        .anyMatch(other -> other.family().closedForm(other) == null
                                && other.anisotropy().equals(s.anisotropy()));
    }

    private static Part part(Anisotropy anisotropy, Frame frame, Curve curve) {
        return new Part(anisotropy.isNone() ? null : anisotropy.matrix(frame), curve);
    }

    /**
     * A constant c for which c - gamma is a covariance among positions within {@code diameter} of each other: the sill
     * of a bounded model. An unknown mean absorbs the constant, so its size does not change the result.
     */
    public double level(double diameter, int dimensions) {
        double level = 0;
        for (Structure s : model.structures()) {
            if (s.family().isBounded()) {
                level += s.sill();
            } else {
                // The least such constant for h^a grows with the dimension, and as 1 / (2 - a).
                double across =
                        s.curve().applyAsDouble(diameter * s.anisotropy().greatestStretch());
                level += across * (1 + dimensions) / (2 - s.shape());
            }
        }
        return level;
    }
}
