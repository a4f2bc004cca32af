package org.gtkriging.internal.fit;

import java.util.ArrayList;
import java.util.List;
import org.gtkriging.internal.concurrent.Workers;
import org.gtkriging.internal.diagnostic.Message;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.internal.empirical.Binning;
import org.gtkriging.internal.empirical.EmpiricalVariogram;
import org.gtkriging.internal.likelihood.DataScales;
import org.gtkriging.internal.likelihood.DetrendedSamples;
import org.gtkriging.internal.likelihood.SharedStructure;
import org.gtkriging.internal.problem.KrigingProblem;
import org.gtkriging.internal.problem.Mean;
import org.gtkriging.internal.problem.SecondaryVariable;
import org.gtkriging.internal.search.SampleIndex;
import org.gtkriging.internal.variogram.Model;
import org.gtkriging.internal.variogram.Structure;
import org.jspecify.annotations.Nullable;

/**
 * Fits the free parameters of the variogram models to the samples. The result is the same for any order of rows, unit
 * or number of threads. Fitted parameters are rounded to five digits, so that the printed model is exactly the one
 * used.
 */
public final class ModelFitting {
    private ModelFitting() {}

    /** The problem with every parameter known. Models that were given whole are only checked. */
    public static FittedModel fit(
            SampleIndex index,
            Mean mean,
            @Nullable SampleIndex secondary,
            FitRequest request,
            Warnings warnings,
            Workers workers) {
        List<SharedStructure> model = TemplateMerger.of(request, secondary == null ? 1 : 2, index.frame(), warnings);
        EmpiricalVariogram bins = null;
        ParameterEstimation.Screened screened = null;
        if (model.isEmpty() || model.stream().anyMatch(SharedStructure::isIncomplete)) {
            workers.report("Fitting the model", 0);
            List<DetrendedSamples> variables = new ArrayList<>(List.of(variable(index, mean, whose(0))));
            if (secondary != null) {
                variables.add(variable(secondary, mean, whose(1)));
                if (variables.get(0).isFlat() || variables.get(1).isFlat()) {
                    warnings.add("secondary-unused");
                    return fit(index, mean, null, request, warnings, workers);
                }
            }
            if (variables.get(0).isFlat()) {
                model = flat(variables.get(0), model, warnings);
            } else {
                ParameterEstimation.Found found = ParameterEstimation.fit(variables, model, request, warnings, workers);
                model = found.model();
                bins = found.bins();
                screened = found.screened();
            }
        }
        Model first = SharedStructure.model(model, SharedStructure::primary);
        Model second = SharedStructure.model(model, SharedStructure::secondary);
        Model cross = SharedStructure.model(model, SharedStructure::cross);
        SecondaryVariable other = secondary == null ? null : new SecondaryVariable(secondary, second, cross);
        boolean chosen = request.model().isAuto() && other == null;
        KrigingProblem problem =
                new KrigingProblem(index, mean, chosen ? IdleStructures.removeFrom(first, index) : first, other);
        return new FittedModel(problem.withModel(LocalTerm.add(problem, request, screened, workers)), bins);
    }

    /** The empirical variogram of what the ordinary least-squares trend and drifts leave of the values. */
    public static EmpiricalVariogram bins(
            SampleIndex index, Mean mean, Binning binning, Warnings warnings, Workers workers) {
        return EmpiricalVariogram.of(residuals(index, mean), binning, warnings, workers);
    }

    /** The samples with what that trend and those drifts leave of their values. */
    public static SampleIndex residuals(SampleIndex index, Mean mean) {
        return new DetrendedSamples(index, mean).residuals();
    }

    /** How a message names variable 0 or 1, after a noun. */
    static Message whose(int variable) {
        return variable == 0 ? Message.NONE : Message.of("phrase.of-second-variable");
    }

    private static DetrendedSamples variable(SampleIndex index, Mean mean, Message whose) {
        if (index.size() < 2) {
            throw new Refusal("too-few-points.to-fit", whose, index.size());
        }
        DetrendedSamples variable = new DetrendedSamples(index, mean);
        if (index.size() <= variable.basisSize()) {
            throw new Refusal("too-few-points.for-trend", variable.basisSize(), index.size());
        }
        return variable;
    }

    /** With nothing to explain, every free sill is 0. */
    private static List<SharedStructure> flat(
            DetrendedSamples variable, List<SharedStructure> template, Warnings warnings) {
        warnings.add(variable.basisSize() > 1 ? "values-constant.after-trend" : "values-constant.equal");
        if (template.isEmpty()) {
            return List.of(new SharedStructure(Structure.nugget(1), 0, 0, 0));
        }
        List<SharedStructure> silent = template.stream()
                .map(c -> Double.isNaN(c.primary()) ? c.withSill(0, 0) : c)
                .toList();
        List<DetrendedSamples> variables = List.of(variable);
        return SharedStructure.rounded(new StartingValues(variables, DataScales.of(variables)).at(silent, 1), silent);
    }
}
