package org.gtkriging.process;

import java.util.function.UnaryOperator;
import org.gtkriging.data.Numbers;
import org.gtkriging.data.Refusal;
import org.gtkriging.job.Host;
import org.gtkriging.settings.Type;
import org.jspecify.annotations.Nullable;

/** What one request may ask of a server, and how much of it all requests share. Each is a system property. */
enum Limits {
    POINTS("maxPoints", Math.min(5e6, quarterOfHeap() / 128), "points", "Filter or thin the data."),
    CELLS(
            "maxCells",
            Math.min(5e7, quarterOfHeap() / 8),
            "cells or places (times surfaces or realisations)",
            "Ask for a coarser or a smaller grid, or for fewer."),
    NEIGHBOURS("maxNeighbours", 5e3, "points in one kriging system", "Give --neighbours a number, or auto."),
    REALISATIONS("maxRealisations", 1e3, "realisations", "Lower --count."),
    WORK("maxWork", 1e13, "estimated operations", "Ask for fewer cells, places or neighbours.");

    private static final String PREFIX = "gtkriging.";

    private final String name;
    private final double usual;
    private final String noun;
    private final String remedy;

    Limits(String name, double usual, String noun, String remedy) {
        this.name = name;
        this.usual = usual;
        this.noun = noun;
        this.remedy = remedy;
    }

    /** In bytes. By default one request's points, or its cells, take no more. */
    private static double quarterOfHeap() {
        return Runtime.getRuntime().maxMemory() / 4.0;
    }

    static void check(Host.Demand demand, double amount, UnaryOperator<@Nullable String> properties) {
        Limits limit = valueOf(demand.name());
        double most = property(limit.name, limit.usual, properties);
        if (amount > most) {
            throw new Refusal("This request has " + (demand == Host.Demand.POINTS ? "too many" : Numbers.brief(amount))
                    + " " + limit.noun + ", and the server allows " + Numbers.brief(most) + ". " + limit.remedy
                    + " An administrator can raise the system property " + PREFIX + limit.name + ".");
        }
    }

    /** A property's value. One that is misspelt must not pass for the default. */
    static double property(String name, double usual, UnaryOperator<@Nullable String> properties) {
        String text = properties.apply(PREFIX + name);
        return text == null
                ? usual
                : Type.number("N", value -> value >= 0, "a number of 0 or more")
                        .reader()
                        .read(text, "The server's system property " + PREFIX + name);
    }
}
