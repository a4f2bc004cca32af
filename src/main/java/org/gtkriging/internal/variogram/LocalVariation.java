package org.gtkriging.internal.variogram;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gtkriging.internal.text.Numbers;

/**
 * The term {@code local(...)} of a model: how far its variogram may vary from place to place. The variation itself is
 * estimated from the samples around each target, so these few numbers and the samples fix the map.
 *
 * @param anisotropy the prior's standard deviation for each component of ln(1 / ratio) (cos 2 azimuth, sin 2 azimuth),
 *     beyond the variogram's own anisotropy
 * @param steering how closely the anisotropy follows the valleys and ridges of a first surface; 0 for not at all
 * @param sillSpread about the standard deviation of the logarithm of the local sill
 * @param sillFactor the typical local sill over the variogram's
 * @param thinning only one sample in each square of this side is evidence, for samples along lines; 0 for all
 */
public record LocalVariation(
        double anisotropy, double steering, double sillSpread, double sillFactor, double thinning) {
    /** A bare {@code local}: all is still to be fitted. */
    public static final LocalVariation FREE =
            new LocalVariation(Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN);

    static final String NAME = "local";
    static final List<String> PARAMETERS = List.of("anisotropy", "steering", "sillSpread", "sillFactor", "thinning");

    /** The values of parameters that are left out, and their bounds. Beyond those the systems lose their digits. */
    static final double[] NEUTRAL = {0, 0, 0, 1, 0};

    static final double[] LEAST = {0, 0, 0, 1e-6, 0};
    static final double[] MOST = {1, 2, 3, 1e6, 1e100};

    public boolean isFree() {
        return Double.isNaN(anisotropy);
    }

    /** The degrees of freedom of the sill's scaled inverse chi-squared prior, which count as so many samples would. */
    public double sillWeight() {
        return 2 / Math.max(1e-6, sillSpread * sillSpread);
    }

    @Override
    public String toString() {
        double[] values = {anisotropy, steering, sillSpread, sillFactor, thinning};
        return IntStream.range(0, values.length)
                .filter(i -> i == 0 || values[i] != NEUTRAL[i])
                .mapToObj(i -> PARAMETERS.get(i) + "=" + Numbers.exact(values[i]))
                .collect(Collectors.joining(", ", NAME + "(", ")"));
    }
}
