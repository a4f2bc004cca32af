package org.gtkriging.fit;

import java.util.ArrayList;
import java.util.List;
import org.gtkriging.data.Frame;
import org.gtkriging.fit.Scoring.Result;
import org.gtkriging.variogram.Family;
import org.gtkriging.variogram.Parameter;

/**
 * Chooses a model's form by its likelihood: a nugget and a Matern structure, then an anisotropy, then a second, long
 * structure. Each addition stays only if it gains more than chance would.
 */
final class AutoModel {
    /** Fewer samples cannot tell a nugget from a short range, and their surface passes through them. */
    static final int FEW_SAMPLES = 10;

    private final double anisotropyGain = Tune.d("again", 4);
    private final double structureGain = Tune.d("sgain", 4);
    private static final int LEAST_FOR_ANISOTROPY = 30;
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
        best = search.best(template);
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
        if (frame.hasNorth() && auto.size >= LEAST_FOR_ANISOTROPY) {
            auto.tryAnisotropy();
        }
        if (auto.size >= LEAST_FOR_TWO_STRUCTURES) {
            auto.tryLongStructure();
        }
        return auto.best;
    }

    private void tryAnisotropy() {
        List<Component> wider = new ArrayList<>(template);
        wider.set(1, template.get(1).with(Parameter.RATIO, Double.NaN).with(Parameter.AZIMUTH, Double.NaN));
        attempt(wider, best.model(), anisotropyGain);
    }

    private void tryLongStructure() {
        Scales scales = search.starts().scales();
        Component main = best.model().get(1);
        double reach = Math.min(main.reach() / 2, scales.between(0.4));
        Component shorter = main.withReach(Math.max(reach, scales.spacing()));
        double kept = main.rise(scales.spacing()) / shorter.rise(scales.spacing());
        shorter = shorter.scaled(0.8 * kept);
        Component longer = Component.free(Family.EXPONENTIAL, variables);
        longer = longer.with(
                Parameter.VERTICAL_RATIO, template.get(1).form().anisotropy().verticalRatio());
        Component guess = search.starts().at(List.of(longer), 0.85).get(0).scaled(0.5);
        guess = guess.with(Parameter.VERTICAL_RATIO, main.form().anisotropy().verticalRatio());
        attempt(
                List.of(template.get(0), template.get(1), longer),
                List.of(best.model().get(0), shorter, guess),
                structureGain);
    }

    private void attempt(List<Component> wider, List<Component> start, double leastGain) {
        Result found = search.from(wider, start);
        if (best.cost() - found.cost() > leastGain * best.terms().dispersion()) {
            template = wider;
            best = found;
        }
    }
}
