package org.gtkriging.settings;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.gtkriging.data.Numbers;

/**
 * Something that is worked out from the estimate at each place.
 *
 * @param level a quantile's probability, or the value to exceed; otherwise 0
 */
public record Surface(Kind kind, double level) {
    public static final Surface PREDICTION = new Surface(Kind.PREDICTION, 0);
    public static final Surface VARIANCE = new Surface(Kind.VARIANCE, 0);

    private static final String WANTED =
            "prediction, variance, stddev, lower, upper, quantile:P with P between 0 and 1, or exceeds:T";

    public enum Kind {
        PREDICTION,
        VARIANCE,
        STDDEV,
        LOWER,
        UPPER,
        QUANTILE,
        EXCEEDS;

        String word() {
            return name().toLowerCase(Locale.ROOT);
        }

        boolean hasLevel() {
            return this == QUANTILE || this == EXCEEDS;
        }
    }

    static List<Surface> readAll(Object given, String option) {
        return Type.parts(given, option).stream()
                .map(text -> parse(text, option))
                .distinct()
                .toList();
    }

    /** Reads text such as {@code quantile:0.01}, or a {@link #name}. */
    public static Surface parse(String text, String option) {
        String[] parts = text.strip().toLowerCase(Locale.ROOT).split("[:_]", 2);
        Kind kind = Arrays.stream(Kind.values())
                .filter(one -> one.word().equals(parts[0]) && one.hasLevel() == (parts.length == 2))
                .findFirst()
                .orElseThrow(() -> Type.refusal(option, text, WANTED));
        double level = kind.hasLevel() ? Type.number(parts[1].strip(), option, WANTED) : 0;
        if (kind == Kind.QUANTILE && !(level > 0 && level < 1)) {
            throw Type.refusal(option, text, "a probability between 0 and 1, such as quantile:0.05");
        }
        return new Surface(kind, level);
    }

    /** The name of its column, and the ending of its file's name: {@code quantile_0.01}. */
    public String name() {
        return kind.hasLevel() ? kind.word() + "_" + Numbers.exact(level) : kind.word();
    }

    /** Whether it takes the error to be normally distributed. */
    boolean needsDistribution() {
        return kind != Kind.PREDICTION && kind != Kind.VARIANCE && kind != Kind.STDDEV;
    }
}
