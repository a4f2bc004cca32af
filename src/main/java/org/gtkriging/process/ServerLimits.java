package org.gtkriging.process;

import java.util.function.UnaryOperator;
import org.gtkriging.internal.diagnostic.Message;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.run.Host;
import org.gtkriging.internal.settings.SettingType;
import org.jspecify.annotations.Nullable;

/** What one request may ask of a server, and how much of it all requests share. Each is a system property. */
enum ServerLimits {
    // The defaults are round bounds above ordinary use. A point takes about 128 bytes, and a cell 8.
    POINTS("maxPoints", Math.min(5e6, quarterOfHeap() / 128), "phrase.server-points"),
    CELLS("maxCells", Math.min(5e7, quarterOfHeap() / 8), "phrase.server-cells"),
    NEIGHBOURS("maxNeighbours", 5e3, "phrase.server-neighbours"),
    REALISATIONS("maxRealisations", 1e3, "phrase.server-realisations"),
    WORK("maxWork", 1e13, "phrase.server-work");

    private static final String PREFIX = "gtkriging.";

    private final String name;
    private final double usual;
    private final String excessKey;

    ServerLimits(String name, double usual, String excessKey) {
        this.name = name;
        this.usual = usual;
        this.excessKey = excessKey;
    }

    /** In bytes. By default one request's points, or its cells, take no more. */
    private static double quarterOfHeap() {
        return Runtime.getRuntime().maxMemory() / 4.0;
    }

    static void check(Host.Demand demand, double amount, UnaryOperator<@Nullable String> properties) {
        ServerLimits limit = valueOf(demand.name());
        double most = property(limit.name, limit.usual, properties);
        if (amount > most) {
            // Reading stops at the limit, so the number of points is not known.
            Message excess =
                    limit == POINTS ? Message.of(limit.excessKey, most) : Message.of(limit.excessKey, amount, most);
            throw new Refusal("too-large.server-limit", excess, PREFIX + limit.name);
        }
    }

    /** A property's value. One that is misspelt must not pass for the default. */
    static double property(String name, double usual, UnaryOperator<@Nullable String> properties) {
        String text = properties.apply(PREFIX + name);
        return text == null
                ? usual
                : SettingType.number("N", value -> value >= 0, Message.of("phrase.wanted-limit"))
                        .reader()
                        .read(text, Message.of("phrase.server-property", PREFIX + name));
    }
}
