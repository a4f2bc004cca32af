package org.gtkriging.geo;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Well-known text as a tree, in any dialect, so that it can be inspected and mended before GeoTools reads it.
 *
 * @param words the entries that are not nodes, as written: texts keep their quotes
 */
record Wkt(String keyword, List<String> words, List<Wkt> children) {
    private static final int MAX_DEPTH = 20;
    private static final Set<String> WRAPPERS = Set.of("COMPD_CS", "COMPOUNDCRS", "BOUNDCRS", "SOURCECRS");

    /** The first element of the text, or null if it is malformed. ESRI's trailing VERTCS is left unread. */
    static @Nullable Wkt parse(String text) {
        List<String> tokens = tokens(text);
        return tokens.size() < 3 ? null : node(tokens, new int[1], 0);
    }

    /** The horizontal CRS inside a compound or bound one. */
    Wkt horizontal() {
        return WRAPPERS.contains(keyword) && !children.isEmpty()
                ? children.get(0).horizontal()
                : this;
    }

    String name() {
        return word(0);
    }

    /** The entry without its quotes; empty if there is none. */
    String word(int index) {
        return index < words.size() ? words.get(index).replace("\"", "") : "";
    }

    /** The entry as a number; NaN if it is none. */
    double number(int index) {
        try {
            return Double.parseDouble(word(index));
        } catch (NumberFormatException notANumber) {
            return Double.NaN;
        }
    }

    /** The node at the end of a path of keywords. */
    @Nullable
    Wkt find(String... path) {
        Wkt node = this;
        for (String step : path) {
            List<Wkt> found = node.all(step);
            if (found.isEmpty()) {
                return null;
            }
            node = found.get(0);
        }
        return node;
    }

    List<Wkt> all(String wanted) {
        List<Wkt> found = new ArrayList<>();
        for (Wkt child : children) {
            if (child.keyword.equals(wanted)) {
                found.add(child);
            }
        }
        return found;
    }

    /** The value of the named PARAMETER. */
    double parameter(String name, double otherwise) {
        for (Wkt parameter : all("PARAMETER")) {
            if (parameter.name().equalsIgnoreCase(name)) {
                return parameter.number(1);
            }
        }
        return otherwise;
    }

    /** A copy without the nodes, at any depth, that are unwanted. */
    Wkt without(Predicate<Wkt> unwanted) {
        List<Wkt> kept = new ArrayList<>();
        for (Wkt child : children) {
            if (!unwanted.test(child)) {
                kept.add(child.without(unwanted));
            }
        }
        return new Wkt(keyword, words, kept);
    }

    /** A copy with one more child. */
    Wkt with(String childKeyword, String... childWords) {
        List<Wkt> more = new ArrayList<>(children);
        more.add(new Wkt(childKeyword, List.of(childWords), List.of()));
        return new Wkt(keyword, words, more);
    }

    @Override
    public String toString() {
        List<String> entries = new ArrayList<>(words);
        for (Wkt child : children) {
            entries.add(child.toString());
        }
        return keyword + "[" + String.join(",", entries) + "]";
    }

    private static @Nullable Wkt node(List<String> tokens, int[] next, int depth) {
        String keyword = tokens.get(next[0]++).toUpperCase(Locale.ROOT);
        if (depth > MAX_DEPTH || !tokens.get(next[0]++).equals("[")) {
            return null;
        }
        List<String> words = new ArrayList<>();
        List<Wkt> children = new ArrayList<>();
        while (next[0] < tokens.size()) {
            if (tokens.get(next[0]).equals("]")) {
                next[0]++;
                return new Wkt(keyword, words, children);
            }
            if (next[0] + 1 < tokens.size() && tokens.get(next[0] + 1).equals("[")) {
                Wkt child = node(tokens, next, depth + 1);
                if (child == null) {
                    return null;
                }
                children.add(child);
            } else {
                words.add(tokens.get(next[0]++));
            }
        }
        return null;
    }

    private static List<String> tokens(String text) {
        List<String> tokens = new ArrayList<>();
        StringBuilder token = new StringBuilder();
        boolean quoted = false;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            quoted ^= c == '"';
            if (quoted || (c > ' ' && "[](),\uFEFF".indexOf(c) < 0)) {
                token.append(c);
                continue;
            }
            if (!token.isEmpty()) {
                tokens.add(token.toString());
                token.setLength(0);
            }
            if ("[(".indexOf(c) >= 0) {
                tokens.add("[");
            } else if ("])".indexOf(c) >= 0) {
                tokens.add("]");
            }
        }
        return tokens;
    }
}
