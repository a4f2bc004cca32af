package org.gtkriging.internal.fit;

import java.util.ArrayList;
import java.util.List;
import org.gtkriging.internal.concurrent.Workers;
import org.gtkriging.internal.data.Frame;
import org.gtkriging.internal.diagnostic.Message;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.internal.empirical.EmpiricalVariogram;
import org.gtkriging.internal.fit.FisherScoring.Result;
import org.gtkriging.internal.likelihood.DataScales;
import org.gtkriging.internal.likelihood.DetrendedSamples;
import org.gtkriging.internal.likelihood.Objective.Terms;
import org.gtkriging.internal.likelihood.SharedStructure;
import org.gtkriging.internal.likelihood.VecchiaLikelihood;
import org.gtkriging.internal.likelihood.VecchiaOrdering;
import org.gtkriging.internal.search.SampleIndex;
import org.gtkriging.internal.text.Numbers;
import org.gtkriging.internal.variogram.Family;
import org.gtkriging.internal.variogram.Parameter;
import org.jspecify.annotations.Nullable;

/** One fit: sets up the method's objective, minimises it, and warns of a result that suits the data poorly. */
final class ParameterEstimation {
    /** A rule of thumb. With fewer samples, one warning takes the place of the checks of the fit. */
    private static final int RELIABLE_SAMPLES = 20;
    /** The gain in deviance over a pure nugget that noise reaches about once in thirty times. */
    private static final double CHANCE_GAIN = 5;

    private final List<DetrendedSamples> variables;
    private final FitRequest request;
    private final Warnings warnings;
    private final Workers workers;
    private final Frame frame;
    private final StartingValues starts;
    private final List<VecchiaOrdering.Group> groups;
    private @Nullable EmpiricalVariogram bins;

    /** A model, and the bins for {@link FittedModel}. */
    record Found(
            List<SharedStructure> model,
            @Nullable EmpiricalVariogram bins,
            @Nullable Screened screened) {}

    /** The first variable without its outliers, and what was left of that when lines had been thinned. */
    record Screened(DetrendedSamples all, SampleIndex thinned) {}

    private ParameterEstimation(
            List<DetrendedSamples> variables, FitRequest request, Warnings warnings, Workers workers) {
        this.variables = variables;
        this.request = request;
        this.warnings = warnings;
        this.workers = workers;
        frame = variables.get(0).index().frame();
        starts = new StartingValues(variables, DataScales.of(variables));
        DetrendedSamples first = variables.get(0);
        int size = first.index().size();
        groups = OptimiserSettings.of(request.method()).ordering().groups(variables).stream()
                .map(group -> group.without(
                        i -> i < size ? first.ignores(i) : variables.get(1).ignores(i - size)))
                .toList();
    }

    /** Completes a template, or chooses a model if the template is empty. */
    static Found fit(
            List<DetrendedSamples> given,
            List<SharedStructure> template,
            FitRequest request,
            Warnings warnings,
            Workers workers) {
        if (request.method() != FitMethod.AUTO) {
            ParameterEstimation estimation = new ParameterEstimation(given, request, warnings, workers);
            return new Found(estimation.fit(template), estimation.bins, null);
        }
        List<DetrendedSamples> screened = new ArrayList<>();
        List<DetrendedSamples> thinned = new ArrayList<>();
        for (DetrendedSamples variable : given) {
            Message whose = ModelFitting.whose(screened.size());
            DetrendedSamples rest = OutlierScreening.without(variable, whose, warnings, workers);
            screened.add(rest);
            DetrendedSamples fewer = rest.thinned(workers);
            thinned.add(fewer);
            if (fewer.index().size() < rest.index().size()) {
                warnings.add("lines-thinned", whose, fewer.index().size());
            }
        }
        ParameterEstimation estimation = new ParameterEstimation(thinned, request, warnings, workers);
        List<SharedStructure> model = estimation.fit(template);
        if (estimation.starts.scales().isThinned()) {
            model = new ParameterEstimation(screened, request, warnings, workers).withNoise(model, template);
        }
        return new Found(
                model, null, new Screened(screened.get(0), thinned.get(0).index()));
    }

    /** Raises a fitted nugget to the noise between close samples, which thinned ones do not show. */
    private List<SharedStructure> withNoise(List<SharedStructure> model, List<SharedStructure> template) {
        List<SharedStructure> noisy = new ArrayList<>(model);
        for (int c = 0; c < model.size(); c++) {
            for (int v = 0; v < variables.size() && model.get(c).isNugget(); v++) {
                if (template.isEmpty() || Double.isNaN(template.get(c).sill(v))) {
                    List<SharedStructure> free = new ArrayList<>(noisy);
                    free.set(c, noisy.get(c).withSill(v, Double.NaN));
                    Result found = new MultiStartSearch(likelihood(true), starts, OptimiserSettings.QUICK).best(free);
                    if (Double.isFinite(found.cost())
                            && found.model().get(c).sill(v) > model.get(c).sill(v)) {
                        noisy = SharedStructure.rounded(found.model(), free);
                    }
                }
            }
        }
        return noisy;
    }

    private VecchiaLikelihood likelihood(boolean restricted) {
        double tolerance = OptimiserSettings.of(request.method()).tolerance();
        return new VecchiaLikelihood(variables, groups, starts.scales(), restricted, tolerance, workers);
    }

    private List<SharedStructure> fit(List<SharedStructure> template) {
        FitMethod method = request.method();
        boolean bounded = template.stream().allMatch(c -> c.family().isBounded());
        // Without a sill only differences have a distribution, and theirs is the restricted likelihood.
        VecchiaLikelihood likelihood = likelihood(method != FitMethod.ML || !bounded);
        MultiStartSearch search = new MultiStartSearch(likelihood, starts, OptimiserSettings.of(method));
        Result found;
        if (method.usesBins()) {
            found = fitBins(template.isEmpty() ? ModelSelection.simplest(variables, false) : template);
        } else {
            found = template.isEmpty() ? ModelSelection.choose(search, frame) : search.best(template);
        }
        if (!Double.isFinite(found.cost())) {
            throw new Refusal("fit-failed.unsolvable", frame.dimensions());
        }
        if (!found.converged()) {
            warnings.add("fit-not-converged");
        }
        return SharedStructure.rounded(review(found.model(), template, likelihood), template);
    }

    private Result fitBins(List<SharedStructure> template) {
        LeastSquaresObjective squares = new LeastSquaresObjective(variables, template, request, warnings, workers);
        bins = squares.requestedBins();
        squares.requireBins(new FreeParameters(template, starts.at(template, 1), starts.scales()).size());
        Result found = new MultiStartSearch(squares, starts, OptimiserSettings.BINS).best(template);
        if (squares.misfit(found.terms()) > 0.3) {
            warnings.add("fit-poor.bins", String.valueOf(Math.round(100 * squares.misfit(found.terms()))));
        }
        return found;
    }

    private List<SharedStructure> review(
            List<SharedStructure> model, List<SharedStructure> template, VecchiaLikelihood likelihood) {
        int size = variables.get(0).index().size();
        if (size < RELIABLE_SAMPLES) {
            warnings.add("fit-from-few-points", size);
            return model;
        }
        Terms terms = likelihood.evaluate(List.of(model)).get(0);
        List<SharedStructure> nugget = List.of(SharedStructure.free(Family.NUGGET, variables.size()));
        Result noise = new MultiStartSearch(likelihood, starts, OptimiserSettings.THOROUGH).best(nugget);
        double gain = noise.cost() - terms.deviance();
        boolean allFitted = !request.method().usesBins() && template.stream().noneMatch(SharedStructure::holdsScale);
        if (gain < CHANCE_GAIN && allFitted) {
            warnings.add("no-spatial-structure");
            return template.isEmpty() && gain < CHANCE_GAIN / 2 ? noise.model() : model;
        }
        double msdr = terms.moment(2);
        if (gain < 0 || !(msdr > 1 / 3.0 && msdr < 3)) {
            double ratio = Numbers.round(msdr, 2);
            Message errors = Message.of(gain < 0 ? "phrase.fit-worse-than-noise" : "phrase.fit-errors", ratio);
            warnings.add("fit-poor.points", Double.isFinite(msdr) ? errors : Message.of("phrase.fit-singular"));
        }
        warnOfEndlessRanges(model, template);
        return model;
    }

    private void warnOfEndlessRanges(List<SharedStructure> model, List<SharedStructure> template) {
        for (int c = 0; c < template.size(); c++) {
            if (template.get(c).isFree(Parameter.RANGE)
                    && model.get(c).family().isBounded()
                    && model.get(c).reach()
                            > 0.99
                                    * FreeParameters.LONGEST_REACH
                                    * starts.scales().diameter()) {
                warnings.add("sill-not-reached", model.get(c).family().text());
            }
        }
    }
}
