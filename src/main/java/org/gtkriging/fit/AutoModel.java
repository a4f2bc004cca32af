package org.gtkriging.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gtkriging.data.Frame;
import org.gtkriging.fit.Scoring.Result;
import org.gtkriging.variogram.Anisotropy;
import org.gtkriging.variogram.Family;
import org.gtkriging.variogram.Parameter;

/**
 * Chooses a model's form by its likelihood: a nugget and a Matern structure, then an anisotropy, then a second, long
 * structure. Each addition stays only if it gains more than chance would. Thinned samples get one structure, as a
 * short one would be fitted to distances that thinning has removed.
 */
final class AutoModel {
    /** Fewer samples cannot tell a nugget from a short range, and their surface passes through them. */
    private static final int FEW_SAMPLES = 10;

    /** The fall in deviance, beyond what the priors charge, that each added parameter has to bring. */
    private static final double LEAST_GAIN = 2;

    private static final int LEAST_FOR_REFINEMENT = 30;
    private static final int LEAST_FOR_TWO_STRUCTURES = 100;

    private final Search search;
    private final int variables;
    private final int size;
    private List<Component> template;
    private Result best;

    private AutoModel(Search search) {
        this.search = search;
        variables = search.starts().variables().size();
        size = search.starts().variables().get(0).index().size();
        template = simplest(search.starts().variables(), true);
        best = new Search(search.objective(), search.starts(), search.effort().withOneDescent()).best(template);
    }

    /** The template that a choice starts from. */
    static List<Component> simplest(List<Variable> variables, boolean withVertical) {
        Component nugget = Component.free(Family.NUGGET, variables.size());
        Component matern = Component.free(Family.MATERN, variables.size());
        if (withVertical && variables.get(0).index().frame().verticalAxis() >= 0) {
            matern = matern.with(Parameter.VERTICAL_RATIO, Double.NaN);
        }
        boolean few = variables.size() == 1 && variables.get(0).index().size() < FEW_SAMPLES;
        return few ? List.of(matern) : List.of(nugget, matern);
    }

    static Result choose(Search search, Frame frame) {
        AutoModel auto = new AutoModel(search);
        if (auto.isAllButExact()) {
            // The likelihood of such values grows without end, and no step would change a prediction.
            return new Result(auto.best.model(), auto.best.terms(), auto.best.cost(), true);
        }
        if (frame.hasNorth() && auto.size >= LEAST_FOR_REFINEMENT) {
            auto.tryAnisotropy();
        }
        if (auto.size >= LEAST_FOR_TWO_STRUCTURES && !search.starts().scales().isThinned()) {
            auto.tryLongStructure();
        }
        auto.limitSpread();
        return auto.best;
    }

    /** Whether typical errors are below a hundredth of the differences between neighbours, as for a formula's values. */
    private boolean isAllButExact() {
        return Arrays.stream(best.terms().logVariances()).average().orElse(0) < 2 * Math.log(0.01);
    }

    /** A trend takes its share of the variance with it, so only a constant mean leaves one to compare with. */
    private void limitSpread() {
        Variable variable = search.starts().variables().get(0);
        if (search.effort().withPriors() && variable.basisSize() <= 1 && size >= LEAST_FOR_REFINEMENT) {
            SpreadLimit limit = new SpreadLimit(search.objective(), variable);
            if (limit.excess(best.model()) > 1) {
                best = new Search(limit, search.starts(), search.effort()).from(template, best.model());
            }
        }
    }

    private void tryAnisotropy() {
        List<Component> wider = new ArrayList<>(template);
        wider.set(1, template.get(1).with(Parameter.RATIO, Double.NaN).with(Parameter.AZIMUTH, Double.NaN));
        attempt(wider, best.model());
    }

    /** The long structure keeps the anisotropy found so far, and the short one is free to leave it. */
    private void tryLongStructure() {
        Scales scales = search.starts().scales();
        Component main = best.model().get(1);
        double reach = Math.min(main.reach() / 2, scales.between(0.4));
        Component shorter = main.withReach(Math.max(reach, scales.spacing()));
        double kept = main.rise(scales.spacing()) / shorter.rise(scales.spacing());
        shorter = shorter.scaled(0.8 * kept);
        Anisotropy held = main.form().anisotropy();
        Component longer = Component.free(Family.MATERN, variables)
                .with(Parameter.AZIMUTH, held.azimuth())
                .with(Parameter.RATIO, held.ratio())
                .with(Parameter.VERTICAL_RATIO, held.verticalRatio());
        Component guess = search.starts().at(List.of(longer), 0.85).get(0).scaled(0.5);
        attempt(
                List.of(template.get(0), template.get(1), longer),
                List.of(best.model().get(0), shorter, guess));
    }

    private void attempt(List<Component> wider, List<Component> start) {
        Result found = search.from(wider, start);
        Scales scales = search.starts().scales();
        int added = new Unknowns(wider, start, scales).size() - new Unknowns(template, best.model(), scales).size();
        if (best.cost() - found.cost() > LEAST_GAIN * added * best.terms().dispersion()) {
            template = wider;
            best = found;
        }
    }
}
