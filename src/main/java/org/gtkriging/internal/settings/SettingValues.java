package org.gtkriging.internal.settings;

import java.util.List;
import java.util.Locale;
import org.gtkriging.internal.data.Length;
import org.gtkriging.internal.diagnostic.Message;
import org.gtkriging.internal.distribution.BoxCox;
import org.gtkriging.internal.format.las.PointClasses;
import org.gtkriging.internal.grid.GridRequest;
import org.gtkriging.internal.neighbourhood.Neighbourhood;
import org.jspecify.annotations.Nullable;

/**
 * The values of those settings that are more than one number or name, and how their text is read.
 */
public final class SettingValues {
    private SettingValues() {}

    /** The text itself, once it is known to name classes of a point cloud. */
    static String classes(String text, Object what) {
        PointClasses.parse(text);
        return text;
    }

    /** A kind of value transform, and for Box-Cox its exponent, unless that is to be fitted. */
    public record Transform(Kind kind, @Nullable Double exponent) {
        public enum Kind {
            NONE("none", "the value"),
            LOG("log", "the logarithm"),
            BOXCOX("boxcox", "the Box-Cox transform"),
            NORMAL_SCORES("normal-scores", "the normal scores");

            private final String word;
            private final String subject;

            Kind(String word, String subject) {
                this.word = word;
                this.subject = subject;
            }

            public String word() {
                return word;
            }

            /** What is kriged, for people to read. */
            public String subject() {
                return subject;
            }
        }

        static Transform parse(String text, Object what) {
            Message wanted = Message.of("phrase.wanted-transform");
            String[] parts = text.split(":", 2);
            for (Kind kind : Kind.values()) {
                if (kind.word.equalsIgnoreCase(text)) {
                    return new Transform(kind, null);
                }
            }
            if (parts.length == 2 && Kind.BOXCOX.word.equalsIgnoreCase(parts[0].strip())) {
                double exponent = SettingType.number(parts[1].strip(), what, wanted);
                if (exponent >= 0 && exponent <= BoxCox.LARGEST_EXPONENT) {
                    return new Transform(Kind.BOXCOX, exponent);
                }
            }
            throw SettingType.refusal(what, text, wanted);
        }

        /** Whether the transform depends on all the values. */
        public boolean isFitted() {
            return kind == Kind.NORMAL_SCORES || (kind == Kind.BOXCOX && exponent == null);
        }
    }

    public enum Uncertainty {
        KRIGING,
        LOCAL
    }

    /** A kind of neighbourhood, and for the nearest points their count. */
    public record Neighbours(Neighbourhood.Kind kind, int count) {
        static Neighbours parse(String text, Object what) {
            return switch (text.toLowerCase(Locale.ROOT)) {
                case "auto" -> new Neighbours(Neighbourhood.Kind.AUTO, 0);
                case "all" -> new Neighbours(Neighbourhood.Kind.ALL, 0);
                case "smooth" -> new Neighbours(Neighbourhood.Kind.SMOOTH, 0);
                default ->
                    new Neighbours(Neighbourhood.Kind.NEAREST, (int) SettingType.whole(
                            text, 1, Integer.MAX_VALUE, what, Message.of("phrase.wanted-neighbours")));
            };
        }
    }

    /** A block's width and height; neither for a grid's cells. */
    public record Block(@Nullable Length width, @Nullable Length height) {
        static Block parse(String text, Object what) {
            if (text.equalsIgnoreCase("cell")) {
                return new Block(null, null);
            }
            List<String> sides = SettingType.split(text);
            if (sides.size() != 2) {
                throw SettingType.refusal(what, text, Message.of("phrase.wanted-block"));
            }
            return new Block(
                    SettingType.positiveLength(sides.get(0), what), SettingType.positiveLength(sides.get(1), what));
        }
    }

    /** Limits on a value, infinite where there is none. */
    public record Bounds(double min, double max) {
        public static final Bounds NONE = new Bounds(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

        static Bounds parse(String text, Object what) {
            Message wanted = Message.of("phrase.wanted-bounds");
            List<String> ends = SettingType.split(text);
            if (ends.size() == 2) {
                Bounds bounds = new Bounds(
                        ends.get(0).isEmpty() ? NONE.min : SettingType.number(ends.get(0), what, wanted),
                        ends.get(1).isEmpty() ? NONE.max : SettingType.number(ends.get(1), what, wanted));
                if (bounds.min < bounds.max && !bounds.equals(NONE)) {
                    return bounds;
                }
            }
            throw SettingType.refusal(what, text, wanted);
        }

        /** The nearest value within the limits; NaN stays NaN. */
        public double clamp(double value) {
            return Math.max(min, Math.min(max, value));
        }
    }

    static GridRequest.Size size(String text, Object what) {
        Message wanted = Message.of("phrase.wanted-size");
        String[] counts = text.split("[xX×]", -1);
        if (counts.length != 2) {
            throw SettingType.refusal(what, text, wanted);
        }
        return new GridRequest.Size(
                (int) SettingType.whole(counts[0].strip(), 1, Integer.MAX_VALUE, what, wanted),
                (int) SettingType.whole(counts[1].strip(), 1, Integer.MAX_VALUE, what, wanted));
    }

    static Length tolerance(String text, Object what) {
        Length length = Length.parse(text, what);
        if (length.value() < 0) {
            throw SettingType.refusal(what, text, Message.of("phrase.wanted-tolerance"));
        }
        return length;
    }

    static long seed(String text, Object what) {
        return SettingType.whole(text, Long.MIN_VALUE, Long.MAX_VALUE, what, Message.of("phrase.wanted-whole"));
    }
}
