package org.gtkriging.internal.likelihood;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.gtkriging.internal.text.Numbers;
import org.gtkriging.internal.variogram.Anisotropy;
import org.gtkriging.internal.variogram.Family;
import org.gtkriging.internal.variogram.Model;
import org.gtkriging.internal.variogram.Parameter;
import org.gtkriging.internal.variogram.Structure;

/**
 * A structure that two variables may share, with its sill in each one's variogram and in their cross-variogram. A
 * list of them is a linear model of coregionalisation; with one variable the other two sills are 0. In a template,
 * what is still to be fitted is NaN.
 *
 * @param form the structure with a sill of 1
 */
public record SharedStructure(Structure form, double primary, double secondary, double cross) {
    /** Far more than data can tell of a parameter, and few enough to read. */
    private static final int DIGITS = 5;

    /** A template of which all is free but the anisotropy, which is absent. */
    public static SharedStructure free(Family family, int variables) {
        Structure form = new Structure(family, 1, 1, 1, Anisotropy.NONE);
        for (Parameter parameter : List.of(Parameter.RANGE, Parameter.SHAPE)) {
            form = family.has(parameter) ? form.with(parameter, Double.NaN) : form;
        }
        double other = variables > 1 ? Double.NaN : 0;
        return new SharedStructure(form, Double.NaN, other, other);
    }

    /** The model of which {@code sill} picks the sills. */
    public static Model model(List<SharedStructure> components, ToDoubleFunction<SharedStructure> sill) {
        return new Model(components.stream()
                .map(c -> c.form.with(Parameter.SILL, sill.applyAsDouble(c)))
                .toList());
    }

    /** The model with five digits in whatever its template, which may be empty, did not give. */
    public static List<SharedStructure> rounded(List<SharedStructure> model, List<SharedStructure> template) {
        List<SharedStructure> rounded = new ArrayList<>();
        for (SharedStructure found : model) {
            SharedStructure given = template.isEmpty() ? null : template.get(rounded.size());
            ToDoubleFunction<ToDoubleFunction<SharedStructure>> value =
                    part -> given == null || Double.isNaN(part.applyAsDouble(given))
                            ? Numbers.round(part.applyAsDouble(found), DIGITS)
                            : part.applyAsDouble(given);
            Structure form = found.form;
            for (Parameter parameter : Parameter.values()) {
                form = form.with(parameter, value.applyAsDouble(c -> c.form.get(parameter)));
            }
            rounded.add(new SharedStructure(
                    form.anisotropy().ratio() == 1 ? form.with(Parameter.AZIMUTH, 0) : form,
                    value.applyAsDouble(SharedStructure::primary),
                    value.applyAsDouble(SharedStructure::secondary),
                    value.applyAsDouble(SharedStructure::cross)));
        }
        return rounded;
    }

    public boolean isIncomplete() {
        return Double.isNaN(primary + secondary + cross)
                || Arrays.stream(Parameter.values()).anyMatch(this::isFree);
    }

    /** Whether the template gives a sill above 0, or a range. */
    public boolean holdsScale() {
        return primary > 0 || secondary > 0 || (family().has(Parameter.RANGE) && !isFree(Parameter.RANGE));
    }

    public SharedStructure scaled(double factor) {
        return new SharedStructure(form, primary * factor, secondary * factor, cross * factor);
    }

    public Family family() {
        return form.family();
    }

    public boolean isNugget() {
        return family() == Family.NUGGET;
    }

    public boolean isFree(Parameter parameter) {
        return Double.isNaN(form.get(parameter));
    }

    /** The sill of variable 0 or 1. */
    public double sill(int variable) {
        return variable == 0 ? primary : secondary;
    }

    public SharedStructure withSill(int variable, double sill) {
        return new SharedStructure(form, variable == 0 ? sill : primary, variable == 0 ? secondary : sill, cross);
    }

    public SharedStructure withCross(double sill) {
        return new SharedStructure(form, primary, secondary, sill);
    }

    public SharedStructure with(Parameter parameter, double value) {
        return new SharedStructure(form.with(parameter, value), primary, secondary, cross);
    }

    /** The reach: a range that means much the same whatever the smoothness and the horizontal anisotropy. */
    public double reach() {
        return form.range() * reachPerRange();
    }

    public SharedStructure withReach(double reach) {
        return with(Parameter.RANGE, reach / reachPerRange());
    }

    private double reachPerRange() {
        return Math.sqrt(form.anisotropy().ratio() * family().squaredRangeFactor(form.shape()));
    }

    /** About the form's gamma at a distance in a middling direction; smooth in the parameters, and never 0. */
    public double rise(double distance) {
        double r = distance / (form.range() * Math.sqrt(form.anisotropy().ratio()));
        return family().curve(form.shape()).applyAsDouble(family().isBounded() ? r / Math.sqrt(1 + r * r) : r);
    }
}
