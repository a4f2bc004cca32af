package org.gtkriging.fit;

import java.util.ArrayList;
import java.util.List;
import org.gtkriging.data.Frame;
import org.gtkriging.data.Numbers;
import org.gtkriging.data.Refusal;
import org.gtkriging.data.Warnings;
import org.gtkriging.data.Workers;
import org.gtkriging.fit.Objective.Terms;
import org.gtkriging.fit.Scoring.Result;
import org.gtkriging.variogram.Family;
import org.gtkriging.variogram.Parameter;

/** One fit: sets up the method's objective, searches it, and says what is wrong with the result. */
final class Fitter {
    private static final int RELIABLE_SAMPLES = 20;
    /** The gain in deviance over a pure nugget that noise reaches about once in thirty times. */
    private static final double CHANCE_GAIN = 5;

    private final List<Variable> variables;
    private final FitRequest request;
    private final Warnings warnings;
    private final Workers workers;
    private final Frame frame;
    private final Starts starts;
    private final List<Conditioning.Group> groups;

    private Fitter(List<Variable> variables, FitRequest request, Warnings warnings, Workers workers) {
        this.variables = variables;
        this.request = request;
        this.warnings = warnings;
        this.workers = workers;
        frame = variables.get(0).index().frame();
        starts = new Starts(variables, Scales.of(variables));
        Variable first = variables.get(0);
        int size = first.index().size();
        groups = Effort.of(request.method()).conditioning().groups(variables).stream()
                .map(group -> group.without(
                        i -> i < size ? first.ignores(i) : variables.get(1).ignores(i - size)))
                .toList();
    }

    /** Completes a template, or chooses a model if the template is empty. */
    static List<Component> fit(
            List<Variable> given, List<Component> template, FitRequest request, Warnings warnings, Workers workers) {
        if (request.method() != FitMethod.AUTO) {
            return new Fitter(given, request, warnings, workers).fit(template);
        }
        List<Variable> screened = new ArrayList<>();
        List<Variable> thinned = new ArrayList<>();
        for (Variable variable : given) {
            String whose = Variable.whose(screened.size());
            Variable rest = Outliers.without(variable, whose, warnings);
            screened.add(rest);
            thinned.add(thinned(rest, whose, warnings, workers));
        }
        Fitter fitter = new Fitter(thinned, request, warnings, workers);
        List<Component> model = fitter.fit(template);
        return fitter.starts.scales().isThinned()
                ? new Fitter(screened, request, warnings, workers).withNoise(model, template)
                : model;
    }

    private static Variable thinned(Variable variable, String whose, Warnings warnings, Workers workers) {
        Variable thinned = variable.thinned(workers);
        if (thinned.index().size() < variable.index().size()) {
            warnings.add("The points" + whose + " crowd along lines or in knots, so the model was fitted to "
                    + Numbers.count(thinned.index().size()) + " of them, spread evenly; the surface uses all. Leaving"
                    + " out one point at a time flatters such data: validate against whole lines with --test.");
        }
        return thinned;
    }

    /** Raises a fitted nugget to the noise between close samples, which thinned ones do not show. */
    private List<Component> withNoise(List<Component> model, List<Component> template) {
        List<Component> noisy = new ArrayList<>(model);
        for (int c = 0; c < model.size(); c++) {
            for (int v = 0; v < variables.size() && model.get(c).isNugget(); v++) {
                if (template.isEmpty() || Double.isNaN(template.get(c).sill(v))) {
                    List<Component> free = new ArrayList<>(noisy);
                    free.set(c, noisy.get(c).withSill(v, Double.NaN));
                    Result found = new Search(likelihood(true), starts, Effort.QUICK).best(free);
                    if (Double.isFinite(found.cost())
                            && found.model().get(c).sill(v) > model.get(c).sill(v)) {
                        noisy = Component.rounded(found.model(), free);
                    }
                }
            }
        }
        return noisy;
    }

    private Likelihood likelihood(boolean restricted) {
        double tolerance = Effort.of(request.method()).tolerance();
        return new Likelihood(variables, groups, starts.scales(), restricted, tolerance, workers);
    }

    private List<Component> fit(List<Component> template) {
        FitMethod method = request.method();
        boolean bounded = template.stream().allMatch(c -> c.family().isBounded());
        // Without a sill only differences have a distribution, and theirs is the restricted likelihood.
        Likelihood likelihood = likelihood(method != FitMethod.ML || !bounded);
        Search search = new Search(likelihood, starts, Effort.of(method));
        Result found;
        if (method.usesBins()) {
            found = fitBins(template.isEmpty() ? AutoModel.simplest(variables, false) : template);
        } else {
            found = template.isEmpty() ? AutoModel.choose(search, frame) : search.best(template);
        }
        if (!Double.isFinite(found.cost())) {
            throw new Refusal("The model cannot be fitted: its systems cannot be solved for these points. Give it a"
                    + " nugget, choose a family that is valid in " + frame.dimensions() + "-D, or use --model auto.");
        }
        if (!found.converged()) {
            warnings.add("The fit did not converge, so the model may not be the best of its form. Give some of its"
                    + " parameters, use fewer structures, or try another --fit.");
        }
        return Component.rounded(review(found.model(), template, likelihood), template);
    }

    private Result fitBins(List<Component> template) {
        LeastSquares squares = new LeastSquares(variables, template, request, warnings, workers);
        squares.requireBins(new Unknowns(template, starts.at(template, 1), starts.scales()).size());
        Result found = new Search(squares, starts, Effort.BINS).best(template);
        if (squares.misfit(found.terms()) > 0.3) {
            warnings.add("The model fits the bins poorly: it misses them by about "
                    + Math.round(100 * squares.misfit(found.terms())) + " %. Try another family, fewer given"
                    + " parameters, a wider --lag, or --model auto without --fit.");
        }
        return found;
    }

    private List<Component> review(List<Component> model, List<Component> template, Likelihood likelihood) {
        int size = variables.get(0).index().size();
        if (size < RELIABLE_SAMPLES) {
            warnings.add("A model fitted to " + size + " points is a rough guess, and so are its variances. Give"
                    + " --model if you know the variogram.");
            return model;
        }
        Terms terms = likelihood.evaluate(List.of(model)).get(0);
        List<Component> nugget = List.of(Component.free(Family.NUGGET, variables.size()));
        Result noise = new Search(likelihood, starts, Effort.THOROUGH).best(nugget);
        double gain = noise.cost() - terms.deviance();
        boolean allFitted = !request.method().usesBins() && template.stream().noneMatch(Component::holdsScale);
        if (gain < CHANCE_GAIN && allFitted) {
            warnings.add("Found no spatial structure: near points are hardly more alike than far ones, so the surface"
                    + " says little more than the mean. Check the value and the coordinates, or sample more densely.");
            return template.isEmpty() && gain < CHANCE_GAIN / 2 ? noise.model() : model;
        }
        double msdr = terms.moment(2);
        if (gain < 0 || !(msdr > 1 / 3.0 && msdr < 3)) {
            warnings.add("The fitted model suits the points poorly: "
                    + (Double.isFinite(msdr)
                            ? "their squared errors are " + Numbers.exact(Numbers.round(msdr, 2))
                                    + " times its variances"
                                    + (gain < 0 ? ", and no correlation at all is likelier" : "")
                            : "its systems are all but singular")
                    + ". Try a nugget, fewer given parameters, or --model auto without --fit.");
        }
        warnOfEndlessRanges(model, template);
        return model;
    }

    private void warnOfEndlessRanges(List<Component> model, List<Component> template) {
        for (int c = 0; c < template.size(); c++) {
            if (template.get(c).isFree(Parameter.RANGE)
                    && model.get(c).family().isBounded()
                    && model.get(c).reach()
                            > 0.99 * Unknowns.LONGEST_REACH * starts.scales().diameter()) {
                warnings.add("The variogram reaches no sill within the data, so the range of "
                        + model.get(c).family().text() + " stopped at its limit. Predictions do not suffer; --trend"
                        + " or --model power may describe the data better.");
            }
        }
    }
}
