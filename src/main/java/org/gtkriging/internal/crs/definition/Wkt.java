package org.gtkriging.internal.crs.definition;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Well-known text as a tree, in any dialect, so that it can be inspected and mended before GeoTools reads it.
 *
 * @param words the entries that are not nodes, as written: texts keep their quotes
 */
public record Wkt(String keyword, List<String> words, List<Wkt> children) {
    /** A round bound above the nesting of real CRSs, which keeps a damaged file from overflowing the stack. */
    private static final int MAX_DEPTH = 20;

    private static final Set<String> WRAPPERS = Set.of("COMPD_CS", "COMPOUNDCRS", "BOUNDCRS", "SOURCECRS");
    private static final Set<String> VERTICALS = Set.of("VERT_CS", "VERTCS", "VERTCRS", "VERTICALCRS");

    /** A node whose entries are a name, and then numbers, words to be written bare, or nodes. */
    public static Wkt of(String keyword, String name, Object... entries) {
        List<String> words = new ArrayList<>(List.of('"' + name.replace('"', '\'') + '"'));
        List<Wkt> children = new ArrayList<>();
        for (Object entry : entries) {
            if (entry instanceof Wkt child) {
                children.add(child);
            } else {
                words.add(entry.toString());
            }
        }
        return new Wkt(keyword, words, children);
    }

    /** The first element of the text, or null if it is malformed. A VERTCS after it, as ESRI writes, makes it compound. */
    public static @Nullable Wkt parse(String text) {
        List<String> tokens = tokens(text);
        int[] next = {0};
        Wkt first = tokens.size() < 3 ? null : node(tokens, next, 0);
        Wkt second = first == null || tokens.size() < next[0] + 3 ? null : node(tokens, next, 0);
        return first != null && second != null && VERTICALS.contains(second.keyword)
                ? of("COMPD_CS", first.name(), first, second)
                : first;
    }

    /** The horizontal CRS inside a compound or bound one. */
    public Wkt horizontal() {
        return WRAPPERS.contains(keyword) && !children.isEmpty()
                ? children.get(0).horizontal()
                : this;
    }

    /** The vertical CRS, at any depth. */
    public @Nullable Wkt vertical() {
        return VERTICALS.contains(keyword)
                ? this
                : children.stream()
                        .map(Wkt::vertical)
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElse(null);
    }

    /** Whether this node gives its parent a code. */
    public boolean isCode() {
        return keyword.equals("AUTHORITY") || keyword.equals("ID");
    }

    /** The code that an authority, such as EPSG, has for this node; 0 if the text gives none. */
    public int code(String authority) {
        return children.stream()
                .filter(child -> child.isCode() && child.name().equalsIgnoreCase(authority))
                .mapToInt(child -> (int) child.number(1))
                .findFirst()
                .orElse(0);
    }

    /** A copy with this EPSG code in place of its own codes; 0 for none. */
    public Wkt withCode(int code) {
        Wkt bare = new Wkt(
                keyword,
                words,
                children.stream().filter(child -> !child.isCode()).toList());
        return code == 0 ? bare : bare.with("AUTHORITY", "\"EPSG\"", "\"" + code + "\"");
    }

    /** The first child that has one of these keywords. */
    public @Nullable Wkt any(String... keywords) {
        List<String> wanted = List.of(keywords);
        return children.stream()
                .filter(child -> wanted.contains(child.keyword))
                .findFirst()
                .orElse(null);
    }

    public String name() {
        return word(0);
    }

    /** The entry without its quotes; empty if there is none. */
    public String word(int index) {
        return index < words.size() ? words.get(index).replace("\"", "") : "";
    }

    /** The entry as a number; NaN if it is none. */
    public double number(int index) {
        try {
            return Double.parseDouble(word(index));
        } catch (NumberFormatException notANumber) {
            return Double.NaN;
        }
    }

    /** The node at the end of a path of keywords. */
    public @Nullable Wkt find(String... path) {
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

    public List<Wkt> all(String wanted) {
        return children.stream().filter(child -> child.keyword.equals(wanted)).toList();
    }

    /** The value of the named PARAMETER. */
    public double parameter(String name, double otherwise) {
        for (Wkt parameter : all("PARAMETER")) {
            if (parameter.name().equalsIgnoreCase(name)) {
                return parameter.number(1);
            }
        }
        return otherwise;
    }

    /** A copy without the nodes, at any depth, that are unwanted. */
    public Wkt without(Predicate<Wkt> unwanted) {
        Stream<Wkt> kept = children.stream().filter(unwanted.negate());
        return new Wkt(
                keyword, words, kept.map(child -> child.without(unwanted)).toList());
    }

    /** A copy in which each node, children first, is what the function makes of it. */
    public Wkt map(UnaryOperator<Wkt> change) {
        return change.apply(new Wkt(
                keyword,
                words,
                children.stream().map(child -> child.map(change)).toList()));
    }

    /** A copy with one more child. */
    public Wkt with(String childKeyword, String... childWords) {
        return with(new Wkt(childKeyword, List.of(childWords), List.of()));
    }

    public Wkt with(Wkt child) {
        List<Wkt> more = new ArrayList<>(children);
        more.add(child);
        return new Wkt(keyword, words, more);
    }

    @Override
    public String toString() {
        List<String> entries = new ArrayList<>(words);
        children.forEach(child -> entries.add(child.toString()));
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
