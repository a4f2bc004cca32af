package org.gtkriging.internal.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gtkriging.internal.data.Frame;
import org.gtkriging.internal.fit.FisherScoring.Result;
import org.gtkriging.internal.likelihood.DataScales;
import org.gtkriging.internal.likelihood.DetrendedSamples;
import org.gtkriging.internal.likelihood.SharedStructure;
import org.gtkriging.internal.variogram.Anisotropy;
import org.gtkriging.internal.variogram.Family;
import org.gtkriging.internal.variogram.Parameter;

/**
 * The automatic model, chosen by likelihood: a nugget and a Matern structure, then an anisotropy, then a second, long
 * structure. Each addition stays only if it gains more than chance would. Thinned samples get one structure, as a short
 * one would be fitted to distances that thinning has removed.
 */
final class ModelSelection {
    /** Fewer samples cannot tell a nugget from a short range, and their surface passes through them. */
    private static final int FEW_SAMPLES = 10;

    /** The fall in deviance, beyond what the priors charge, that each added parameter has to bring: Akaike's 2. */
    private static final double LEAST_GAIN = 2;

    // Rules of thumb for the samples that an anisotropy and a second structure need.
    private static final int LEAST_FOR_REFINEMENT = 30;
    private static final int LEAST_FOR_TWO_STRUCTURES = 100;

    private final MultiStartSearch search;
    private final int variables;
    private final int size;
    private List<SharedStructure> template;
    private Result best;

    private ModelSelection(MultiStartSearch search) {
        this.search = search;
        variables = search.starts().variables().size();
        size = search.starts().variables().get(0).index().size();
        template = simplest(search.starts().variables(), true);
        best = new MultiStartSearch(
                        search.objective(), search.starts(), search.settings().withOneDescent())
                .best(template);
    }

    /** The template that a choice starts from. */
    static List<SharedStructure> simplest(List<DetrendedSamples> variables, boolean withVertical) {
        SharedStructure nugget = SharedStructure.free(Family.NUGGET, variables.size());
        SharedStructure matern = SharedStructure.free(Family.MATERN, variables.size());
        if (withVertical && variables.get(0).index().frame().verticalAxis() >= 0) {
            matern = matern.with(Parameter.VERTICAL_RATIO, Double.NaN);
        }
        boolean few = variables.size() == 1 && variables.get(0).index().size() < FEW_SAMPLES;
        return few ? List.of(matern) : List.of(nugget, matern);
    }

    static Result choose(MultiStartSearch search, Frame frame) {
        ModelSelection selection = new ModelSelection(search);
        if (selection.isAllButExact()) {
            // The likelihood of such values grows without end, and no step would change a prediction.
            return new Result(selection.best.model(), selection.best.terms(), selection.best.cost(), true);
        }
        if (frame.hasNorth() && selection.size >= LEAST_FOR_REFINEMENT) {
            selection.tryAnisotropy();
        }
        if (selection.size >= LEAST_FOR_TWO_STRUCTURES
                && !search.starts().scales().isThinned()) {
            selection.tryLongStructure();
        }
        selection.limitSpread();
        return selection.best;
    }

    /**
     * Whether typical errors are below a hundredth of the differences between neighbours, as for a formula's values.
     */
    private boolean isAllButExact() {
        return Arrays.stream(best.terms().logVariances()).average().orElse(0) < 2 * Math.log(0.01);
    }

    /** A trend takes its share of the variance with it, so only a constant mean leaves one to compare with. */
    private void limitSpread() {
        DetrendedSamples variable = search.starts().variables().get(0);
        if (search.settings().withPriors() && variable.basisSize() <= 1 && size >= LEAST_FOR_REFINEMENT) {
            VarianceConstraint limit = new VarianceConstraint(search.objective(), variable);
            if (limit.excess(best.model()) > 1) {
                best = new MultiStartSearch(limit, search.starts(), search.settings()).from(template, best.model());
            }
        }
    }

    private void tryAnisotropy() {
        List<SharedStructure> wider = new ArrayList<>(template);
        wider.set(1, template.get(1).with(Parameter.RATIO, Double.NaN).with(Parameter.AZIMUTH, Double.NaN));
        attempt(wider, best.model());
    }

    /** The long structure keeps the anisotropy found so far, and the short one is free to leave it. */
    private void tryLongStructure() {
        DataScales scales = search.starts().scales();
        SharedStructure main = best.model().get(1);
        double reach = Math.min(main.reach() / 2, scales.between(0.4));
        SharedStructure shorter = main.withReach(Math.max(reach, scales.spacing()));
        double kept = main.rise(scales.spacing()) / shorter.rise(scales.spacing());
        shorter = shorter.scaled(0.8 * kept);
        Anisotropy held = main.form().anisotropy();
        SharedStructure longer = SharedStructure.free(Family.MATERN, variables)
                .with(Parameter.AZIMUTH, held.azimuth())
                .with(Parameter.RATIO, held.ratio())
                .with(Parameter.VERTICAL_RATIO, held.verticalRatio());
        SharedStructure guess = search.starts().at(List.of(longer), 0.85).get(0).scaled(0.5);
        attempt(
                List.of(template.get(0), template.get(1), longer),
                List.of(best.model().get(0), shorter, guess));
    }

    private void attempt(List<SharedStructure> wider, List<SharedStructure> start) {
        Result found = search.from(wider, start);
        DataScales scales = search.starts().scales();
        int added = new FreeParameters(wider, start, scales).size()
                - new FreeParameters(template, best.model(), scales).size();
        if (best.cost() - found.cost() > LEAST_GAIN * added * best.terms().dispersion()) {
            template = wider;
            best = found;
        }
    }
}
