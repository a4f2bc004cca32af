package org.gtkriging.internal.likelihood;

import java.util.Arrays;
import java.util.List;

/**
 * The typical distances and semivariances that starting values, bounds and priors are stated in, so that no unit
 * changes a fit.
 *
 * @param spacing the typical distance between nearest neighbours
 * @param diameter the distance across the samples
 * @param nearGammas each variable's variogram at about the spacing
 * @param mostNuggets the largest nugget that each variable allows
 */
public record DataScales(double spacing, double diameter, double[] nearGammas, double[] mostNuggets) {
    public static DataScales of(List<DetrendedSamples> variables) {
        return new DataScales(
                variables.stream().mapToDouble(v -> v.index().spacing()).min().orElseThrow(),
                variables.stream().mapToDouble(v -> v.index().diameter()).max().orElseThrow(),
                variables.stream().mapToDouble(DetrendedSamples::nearGamma).toArray(),
                variables.stream().mapToDouble(DetrendedSamples::mostNugget).toArray());
    }

    /** Whether the samples were thinned, so that kriging will meet closer pairs than the fit does. */
    public boolean isThinned() {
        return Arrays.stream(mostNuggets).anyMatch(Double::isFinite);
    }

    /** The distance that lies a share of the way from the spacing to the diameter, on a logarithmic scale. */
    public double between(double share) {
        return spacing * Math.pow(diameter / spacing, share);
    }
}
