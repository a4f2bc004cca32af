package org.gtkriging.internal.settings;

import java.util.Locale;

/** What can be run. Each is a command of {@code krige}, a WPS process and a method of the Java API. */
public enum Command {
    INTERPOLATE("Kriges points onto a grid: the prediction and its variance."),
    PREDICT("Kriges at given points, or over given polygons."),
    VARIOGRAM("Computes the empirical variogram, and fits a model."),
    VALIDATE("Scores the predictions and their error bars, beside inverse distance weighting."),
    SUGGEST("Says where to measure next."),
    SIMULATE("Draws surfaces that pass through the points and are as rough as the model says.");

    private final String description;

    Command(String description) {
        this.description = description;
    }

    public String description() {
        return description;
    }

    /** The name on the command line and in the API. */
    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}
