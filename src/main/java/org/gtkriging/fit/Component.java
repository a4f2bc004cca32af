package org.gtkriging.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.gtkriging.data.Numbers;
import org.gtkriging.variogram.Anisotropy;
import org.gtkriging.variogram.Family;
import org.gtkriging.variogram.Model;
import org.gtkriging.variogram.Parameter;
import org.gtkriging.variogram.Structure;

/**
 * A structure that two variables may share, with its sill in each one's variogram and in their cross-variogram. A
 * list of them is a linear model of coregionalisation; with one variable the other two sills are 0. In a template,
 * what is still to be fitted is NaN.
 *
 * @param form the structure with a sill of 1
 */
record Component(Structure form, double primary, double secondary, double cross) {
    private static final int DIGITS = 5;

    /** A template of which all is free but the anisotropy, which is absent. */
    static Component free(Family family, int variables) {
        Structure form = new Structure(family, 1, 1, 1, Anisotropy.NONE);
        for (Parameter parameter : List.of(Parameter.RANGE, Parameter.SHAPE)) {
            form = family.has(parameter) ? form.with(parameter, Double.NaN) : form;
        }
        double other = variables > 1 ? Double.NaN : 0;
        return new Component(form, Double.NaN, other, other);
    }

    /** The model of which {@code sill} picks the sills. */
    static Model model(List<Component> components, ToDoubleFunction<Component> sill) {
        return new Model(components.stream()
                .map(c -> c.form.with(Parameter.SILL, sill.applyAsDouble(c)))
                .toList());
    }

    /** The model with five digits in whatever its template, which may be empty, did not give. */
    static List<Component> rounded(List<Component> model, List<Component> template) {
        List<Component> rounded = new ArrayList<>();
        for (Component found : model) {
            Component given = template.isEmpty() ? null : template.get(rounded.size());
            ToDoubleFunction<ToDoubleFunction<Component>> value =
                    part -> given == null || Double.isNaN(part.applyAsDouble(given))
                            ? Numbers.round(part.applyAsDouble(found), DIGITS)
                            : part.applyAsDouble(given);
            Structure form = found.form;
            for (Parameter parameter : Parameter.values()) {
                form = form.with(parameter, value.applyAsDouble(c -> c.form.get(parameter)));
            }
            rounded.add(new Component(
                    form.anisotropy().ratio() == 1 ? form.with(Parameter.AZIMUTH, 0) : form,
                    value.applyAsDouble(Component::primary),
                    value.applyAsDouble(Component::secondary),
                    value.applyAsDouble(Component::cross)));
        }
        return rounded;
    }

    boolean isIncomplete() {
        return Double.isNaN(primary + secondary + cross)
                || Arrays.stream(Parameter.values()).anyMatch(this::isFree);
    }

    /** Whether the template gives a sill above 0, or a range. */
    boolean holdsScale() {
        return primary > 0 || secondary > 0 || (family().has(Parameter.RANGE) && !isFree(Parameter.RANGE));
    }

    Component scaled(double factor) {
        return new Component(form, primary * factor, secondary * factor, cross * factor);
    }

    Family family() {
        return form.family();
    }

    boolean isNugget() {
        return family() == Family.NUGGET;
    }

    boolean isFree(Parameter parameter) {
        return Double.isNaN(form.get(parameter));
    }

    /** The sill of variable 0 or 1. */
    double sill(int variable) {
        return variable == 0 ? primary : secondary;
    }

    Component withSill(int variable, double sill) {
        return new Component(form, variable == 0 ? sill : primary, variable == 0 ? secondary : sill, cross);
    }

    Component withCross(double sill) {
        return new Component(form, primary, secondary, sill);
    }

    Component with(Parameter parameter, double value) {
        return new Component(form.with(parameter, value), primary, secondary, cross);
    }

    /** A range that means much the same whatever the smoothness and the horizontal anisotropy. */
    double reach() {
        return form.range() * reachPerRange();
    }

    Component withReach(double reach) {
        return with(Parameter.RANGE, reach / reachPerRange());
    }

    private double reachPerRange() {
        return Math.sqrt(form.anisotropy().ratio() * (family() == Family.MATERN ? 2 * form.shape() : 1));
    }

    /** About the form's gamma at a distance in a middling direction; smooth in the parameters, and never 0. */
    double rise(double distance) {
        double r = distance / (form.range() * Math.sqrt(form.anisotropy().ratio()));
        return family().curve(form.shape()).applyAsDouble(family().isBounded() ? r / Math.sqrt(1 + r * r) : r);
    }

    /** Whether close points make the structure's matrices all but singular. */
    boolean isSmooth() {
        return switch (family()) {
            case GAUSSIAN, WAVE, COSINE -> true;
            case MATERN -> form.shape() > 1;
            case STABLE, POWER -> form.shape() > 1.8;
            default -> false;
        };
    }
}
