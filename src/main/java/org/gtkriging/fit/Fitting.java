package org.gtkriging.fit;

import java.util.ArrayList;
import java.util.List;
import org.gtkriging.data.Numbers;
import org.gtkriging.data.Refusal;
import org.gtkriging.data.Warnings;
import org.gtkriging.data.Workers;
import org.gtkriging.estimate.Mean;
import org.gtkriging.estimate.Problem;
import org.gtkriging.estimate.Secondary;
import org.gtkriging.search.SampleIndex;
import org.gtkriging.variogram.Binning;
import org.gtkriging.variogram.EmpiricalVariogram;
import org.gtkriging.variogram.Model;
import org.gtkriging.variogram.Structure;
import org.jspecify.annotations.Nullable;

/**
 * Completes the models of a kriging problem from its samples. The result is the same for any order of rows, unit or
 * number of threads, and fitted parameters have five digits, so that a model's text is the model.
 */
public final class Fitting {
    private Fitting() {}

    /** The problem with every parameter known. Models that were given whole are only checked. */
    public static Problem fit(
            SampleIndex index,
            Mean mean,
            @Nullable SampleIndex secondary,
            FitRequest request,
            Warnings warnings,
            Workers workers) {
        List<Component> model = Templates.of(request, secondary == null ? 1 : 2, index.frame(), warnings);
        if (model.isEmpty() || model.stream().anyMatch(Component::isIncomplete)) {
            workers.report("Fitting the model", 0);
            List<Variable> variables = new ArrayList<>(List.of(variable(index, mean, "")));
            if (secondary != null) {
                variables.add(variable(secondary, mean, Variable.whose(1)));
                if (variables.get(0).isFlat() || variables.get(1).isFlat()) {
                    warnings.add("One of the two variables is constant, so the second tells nothing and is not used.");
                    return fit(index, mean, null, request, warnings, workers);
                }
            }
            model = variables.get(0).isFlat()
                    ? flat(variables.get(0), model, warnings)
                    : Fitter.fit(variables, model, request, warnings, workers);
        }
        Model primary = Component.model(model, Component::primary);
        if (secondary == null) {
            return new Problem(index, mean, primary, null);
        }
        Model cross = Component.model(model, Component::cross);
        return new Problem(
                index, mean, primary, new Secondary(secondary, Component.model(model, Component::secondary), cross));
    }

    /** The empirical variogram of what the ordinary least-squares trend and drifts leave of the values. */
    public static EmpiricalVariogram bins(
            SampleIndex index, Mean mean, Binning binning, Warnings warnings, Workers workers) {
        return EmpiricalVariogram.of(residuals(index, mean), binning, warnings, workers);
    }

    /** The samples with what that trend and those drifts leave of their values. */
    public static SampleIndex residuals(SampleIndex index, Mean mean) {
        return new Variable(index, mean).residuals();
    }

    private static Variable variable(SampleIndex index, Mean mean, String whose) {
        if (index.size() < 2) {
            throw new Refusal("The points" + whose + " are at only " + Numbers.count(index.size(), "distinct location")
                    + ", and fitting a model takes at least 2, better 30. Check the coordinates, or give every"
                    + " parameter with --model.");
        }
        Variable variable = new Variable(index, mean);
        if (index.size() <= variable.basisSize()) {
            throw new Refusal("The trend and drifts have " + variable.basisSize()
                    + " coefficients, which leaves nothing"
                    + " of " + Numbers.count(index.size(), "distinct location") + " to fit a model to. Use a simpler"
                    + " --trend or fewer drifts, or give every parameter with --model.");
        }
        return variable;
    }

    /** With nothing to explain, every free sill is 0. */
    private static List<Component> flat(Variable variable, List<Component> template, Warnings warnings) {
        warnings.add(
                variable.basisSize() > 1
                        ? "The trend and drifts explain the values exactly: what they leave is constant, and has no"
                                + " variance to fit."
                        : "All points have the same value, so the surface is constant and there is no variance to fit.");
        if (template.isEmpty()) {
            return List.of(new Component(Structure.nugget(1), 0, 0, 0));
        }
        List<Component> silent = template.stream()
                .map(c -> Double.isNaN(c.primary()) ? c.withSill(0, 0) : c)
                .toList();
        List<Variable> variables = List.of(variable);
        return Component.rounded(new Starts(variables, Scales.of(variables)).at(silent, 1), silent);
    }
}
