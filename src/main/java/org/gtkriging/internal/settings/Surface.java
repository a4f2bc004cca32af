package org.gtkriging.internal.settings;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.gtkriging.internal.diagnostic.Message;
import org.gtkriging.internal.text.Numbers;

/**
 * One output band or column: the prediction, its variance, or a statistic that follows from the two.
 *
 * @param level a quantile's probability, or the value to exceed; otherwise 0
 */
public record Surface(Kind kind, double level) {
    public static final Surface PREDICTION = new Surface(Kind.PREDICTION, 0);
    public static final Surface VARIANCE = new Surface(Kind.VARIANCE, 0);

    private static final Message WANTED = Message.of("phrase.wanted-surface");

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

    static List<Surface> readAll(Object given, Object what) {
        return SettingType.parts(given, what).stream()
                .map(text -> parse(text, what))
                .distinct()
                .toList();
    }

    /** Reads text such as {@code quantile:0.01}, or a {@link #name}. */
    public static Surface parse(String text, Object what) {
        String[] parts = text.strip().toLowerCase(Locale.ROOT).split("[:_]", 2);
        Kind kind = Arrays.stream(Kind.values())
                .filter(one -> one.word().equals(parts[0]) && one.hasLevel() == (parts.length == 2))
                .findFirst()
                .orElseThrow(() -> SettingType.refusal(what, text, WANTED));
        double level = kind.hasLevel() ? SettingType.number(parts[1].strip(), what, WANTED) : 0;
        if (kind == Kind.QUANTILE && !(level > 0 && level < 1)) {
            throw SettingType.refusal(what, text, Message.of("phrase.wanted-probability"));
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
