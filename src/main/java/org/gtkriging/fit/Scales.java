package org.gtkriging.fit;

import java.util.Arrays;
import java.util.List;

/**
 * The sizes that starting values, bounds and priors are stated in, so that no unit changes a fit.
 *
 * @param spacing the typical distance between nearest neighbours
 * @param diameter the distance across the samples
 * @param nearGammas each variable's variogram at about the spacing
 * @param mostNuggets the largest nugget that each variable allows
 */
record Scales(double spacing, double diameter, double[] nearGammas, double[] mostNuggets) {
    static Scales of(List<Variable> variables) {
        return new Scales(
                variables.stream().mapToDouble(v -> v.index().spacing()).min().orElseThrow(),
                variables.stream().mapToDouble(v -> v.index().diameter()).max().orElseThrow(),
                variables.stream().mapToDouble(Variable::nearGamma).toArray(),
                variables.stream().mapToDouble(Variable::mostNugget).toArray());
    }

    /** Whether the samples were thinned, so that kriging will meet closer pairs than the fit does. */
    boolean isThinned() {
        return Arrays.stream(mostNuggets).anyMatch(Double::isFinite);
    }

    /** The distance that lies a share of the way from the spacing to the diameter, on a logarithmic scale. */
    double between(double share) {
        return spacing * Math.pow(diameter / spacing, share);
    }
}
