package org.gtkriging.internal.format.las;

import java.util.BitSet;
import java.util.List;
import org.gtkriging.internal.diagnostic.Message;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.text.Excerpt;

/** Sets of the classes that lidar points are sorted into, by their numbers in the LAS specification. */
public final class PointClasses {
    private static final int COUNT = 256;
    private static final int GROUND = 2;
    private static final int LOW_NOISE = 7;
    private static final int HIGH_NOISE = 18;

    private PointClasses() {}

    /** Those of a text such as {@code 2,9}, {@code 3-5} or {@code all}. */
    public static BitSet parse(String text) {
        if (text.strip().equalsIgnoreCase("all")) {
            return all();
        }
        BitSet classes = new BitSet();
        for (String part : text.split(",", -1)) {
            String range = part.strip();
            int dash = range.indexOf('-');
            int first = number(dash < 0 ? range : range.substring(0, dash));
            int last = number(range.substring(dash + 1));
            if (first < 0 || last < first || last >= COUNT) {
                throw new Refusal("invalid-setting.classes", Excerpt.of(text));
            }
            classes.set(first, last + 1);
        }
        return classes;
    }

    private static int number(String text) {
        return text.matches("\\d{1,3}") ? Integer.parseInt(text) : -1;
    }

    static BitSet all() {
        BitSet classes = new BitSet();
        classes.set(0, COUNT);
        return classes;
    }

    static BitSet ground() {
        BitSet classes = new BitSet();
        classes.set(GROUND);
        return classes;
    }

    static BitSet allButNoise() {
        BitSet classes = all();
        classes.clear(LOW_NOISE);
        classes.clear(HIGH_NOISE);
        return classes;
    }

    /** What a summary calls these classes. */
    static Message describe(BitSet classes) {
        if (classes.equals(ground())) {
            return Message.of("phrase.read-ground");
        }
        if (classes.equals(allButNoise())) {
            return Message.of("phrase.read-without-noise");
        }
        return classes.equals(all())
                ? Message.of("phrase.read-all-classes")
                : Message.of("phrase.read-classes", numbers(classes));
    }

    static List<String> numbers(BitSet classes) {
        return classes.stream().mapToObj(String::valueOf).toList();
    }
}
