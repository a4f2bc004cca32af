package org.gtkriging.internal.format.style;

import java.util.List;

/**
 * Colours for a surface, from low to high. Each ramp changes steadily in lightness, so that its order survives colour
 * blindness and printing in grey.
 */
public enum ColourRamp {
    /** For the measured quantity: predictions, bounds, quantiles and simulations. Dark green through ochre to cream. */
    VALUES("#1c4a4e", "#2c6651", "#527f50", "#86924f", "#b7a35e", "#dbbb88", "#efd8bb", "#fcf6ee"),
    /** For variance and standard deviation. Pale where the surface is sure, deep purple where it is not. */
    UNCERTAINTY("#fdf6e3", "#fbdcb0", "#f6b78f", "#e98e83", "#cd6886", "#a24a89", "#6e357e", "#37235c"),
    /** For probabilities, always from 0 to 1. White to deep blue. */
    PROBABILITY("#f8fbf6", "#d5ece3", "#a6d6d6", "#73bacd", "#4a99c0", "#3574ac", "#2b4f8e", "#1d2a5e");

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable
    private final List<String> colours;

    ColourRamp(String... colours) {
        this.colours = List.of(colours);
    }

    /** Evenly spaced, as {@code #rrggbb}. */
    public List<String> colours() {
        return colours;
    }

    /** The values at the ramp's two ends, for a surface with these extremes. They always differ. */
    public double[] span(double minimum, double maximum) {
        if (this == PROBABILITY || Double.isNaN(minimum)) {
            return new double[] {0, 1};
        }
        return new double[] {minimum, maximum > minimum ? maximum : minimum + Math.max(1, Math.abs(minimum) / 100)};
    }

    /** Whether it is for numbers like the measured ones, which may be heights, as opposed to variances or chances. */
    public boolean showsValues() {
        return equals(VALUES);
    }
}
