package org.gtkriging.internal.fit;

import java.util.ArrayList;
import java.util.List;
import org.gtkriging.internal.likelihood.DataScales;
import org.gtkriging.internal.likelihood.DetrendedSamples;
import org.gtkriging.internal.likelihood.SharedStructure;
import org.gtkriging.internal.variogram.Parameter;

/** Starting values for a template's free parameters. */
record StartingValues(List<DetrendedSamples> variables, DataScales scales) {
    /**
     * A guess whose structures share each variable's variance, and whose nugget makes up the variogram near by.
     *
     * @param share where the longest free range lies between the spacing (0) and the diameter (1)
     */
    List<SharedStructure> at(List<SharedStructure> template, double share) {
        long ranges = template.stream().filter(c -> c.isFree(Parameter.RANGE)).count();
        int rank = 0;
        List<SharedStructure> start = new ArrayList<>();
        for (SharedStructure free : template) {
            SharedStructure component = Double.isNaN(free.cross()) ? free.withCross(0) : free;
            for (Parameter parameter : Parameter.values()) {
                component = free.isFree(parameter) ? component.with(parameter, parameter.neutral()) : component;
            }
            if (free.isFree(Parameter.RANGE)) {
                rank++;
                component = component.withReach(scales.between(share * rank / ranges));
            }
            start.add(component);
        }
        for (int variable = 0; variable < variables.size(); variable++) {
            guessSills(start, variable);
        }
        return start;
    }

    private void guessSills(List<SharedStructure> start, int variable) {
        long structures = start.stream().filter(c -> !c.isNugget()).count();
        double nearGamma = scales.nearGammas()[variable];
        double unexplained = nearGamma - variables.get(variable).errorVariance();
        for (int c = 0; c < start.size(); c++) {
            SharedStructure component = start.get(c);
            if (!component.isNugget()) {
                if (Double.isNaN(component.sill(variable))) {
                    double part = variables.get(variable).variance() / structures;
                    start.set(c, component.withSill(variable, part / component.rise(scales.diameter() / 2)));
                }
                unexplained -= start.get(c).sill(variable) * component.rise(scales.spacing());
            }
        }
        double nugget = Math.max(unexplained, nearGamma / 20);
        start.replaceAll(c -> Double.isNaN(c.sill(variable)) ? c.withSill(variable, nugget) : c);
    }
}
