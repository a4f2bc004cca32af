package org.gtkriging.settings;

import java.util.List;
import java.util.Locale;
import org.gtkriging.data.Length;
import org.gtkriging.estimate.Neighbourhood;
import org.gtkriging.geo.GridRequest;
import org.jspecify.annotations.Nullable;

/** The values of those settings whose text has several parts. */
public final class Values {
    private Values() {}

    public enum Transform {
        NONE,
        LOG
    }

    public enum Uncertainty {
        KRIGING,
        LOCAL
    }

    /** A kind of neighbourhood, and for the nearest points their count. */
    public record Neighbours(Neighbourhood.Kind kind, int count) {
        static Neighbours parse(String text, String option) {
            return switch (text.toLowerCase(Locale.ROOT)) {
                case "auto" -> new Neighbours(Neighbourhood.Kind.AUTO, 0);
                case "all" -> new Neighbours(Neighbourhood.Kind.ALL, 0);
                case "smooth" -> new Neighbours(Neighbourhood.Kind.SMOOTH, 0);
                default ->
                    new Neighbours(Neighbourhood.Kind.NEAREST, (int) Type.whole(
                            text, 1, Integer.MAX_VALUE, option, "a whole number of at least 1, all, smooth or auto"));
            };
        }
    }

    /** A block's width and height; neither for a grid's cells. */
    public record Block(@Nullable Length width, @Nullable Length height) {
        static Block parse(String text, String option) {
            if (text.equalsIgnoreCase("cell")) {
                return new Block(null, null);
            }
            List<String> sides = Type.split(text);
            if (sides.size() != 2) {
                throw Type.refusal(
                        option,
                        text,
                        "a width and a height, such as 100,50, or the word cell: a block is a rectangle in the first two coordinates");
            }
            return new Block(Type.positiveLength(sides.get(0), option), Type.positiveLength(sides.get(1), option));
        }
    }

    /** Limits on a value, infinite where there is none. */
    public record Bounds(double min, double max) {
        public static final Bounds NONE = new Bounds(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

        static Bounds parse(String text, String option) {
            String wanted = "MIN,MAX with MIN below MAX; either may be empty, as in '0,'";
            List<String> ends = Type.split(text);
            if (ends.size() == 2) {
                Bounds bounds = new Bounds(
                        ends.get(0).isEmpty() ? NONE.min : Type.number(ends.get(0), option, wanted),
                        ends.get(1).isEmpty() ? NONE.max : Type.number(ends.get(1), option, wanted));
                if (bounds.min < bounds.max && !bounds.equals(NONE)) {
                    return bounds;
                }
            }
            throw Type.refusal(option, text, wanted);
        }

        /** The nearest value within the limits; NaN stays NaN. */
        public double clamp(double value) {
            return Math.max(min, Math.min(max, value));
        }
    }

    static GridRequest.Size size(String text, String option) {
        String wanted = "whole numbers of columns and rows, each at least 1, such as 800x600";
        String[] counts = text.split("[xX×]", -1);
        if (counts.length != 2) {
            throw Type.refusal(option, text, wanted);
        }
        return new GridRequest.Size((int) Type.whole(counts[0].strip(), 1, Integer.MAX_VALUE, option, wanted), (int)
                Type.whole(counts[1].strip(), 1, Integer.MAX_VALUE, option, wanted));
    }

    static Length tolerance(String text, String option) {
        Length length = Length.parse(text, option);
        if (length.value() < 0) {
            throw Type.refusal(option, text, "a distance of 0 or more");
        }
        return length;
    }

    static long seed(String text, String option) {
        return Type.whole(text, Long.MIN_VALUE, Long.MAX_VALUE, option, "a whole number");
    }
}
