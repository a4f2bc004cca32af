package org.gtkriging.internal.column;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;

/** Splits text into words, and knows from {@code glossary.txt} what they mean. */
public final class Glossary {
    /** Letters that Unicode does not take apart. */
    private static final String STROKED = "łŁı";

    private static final String UNSTROKED = "lLi";
    private static final Set<Term> AXES =
            EnumSet.of(Term.X, Term.Y, Term.EASTING, Term.NORTHING, Term.LONGITUDE, Term.LATITUDE);

    /** Words in the glossary's longest phrase. */
    private static final int LONGEST_PHRASE = 3;

    /** Letters. A longer word is not searched for parts, which bounds the work. */
    private static final int LONGEST_COMPOUND = 30;

    private static final Map<String, Set<Term>> MEANINGS = new HashMap<>();

    static {
        read(
                "glossary.txt",
                (term, phrase) -> MEANINGS.computeIfAbsent(
                                String.join(" ", split(phrase)), key -> EnumSet.noneOf(Term.class))
                        .add(Term.valueOf(term.toUpperCase(Locale.ROOT))));
    }

    private Glossary() {}

    /** Passes on each entry of a resource whose lines are {@code key: entry, entry}. */
    static void read(String resource, BiConsumer<String, String> entries) {
        try (InputStream in = Objects.requireNonNull(Glossary.class.getResourceAsStream(resource))) {
            for (String line : new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .toList()) {
                int colon = line.startsWith("#") ? -1 : line.indexOf(':');
                if (colon > 0) {
                    for (String entry : line.substring(colon + 1).split(",", -1)) {
                        entries.accept(line.substring(0, colon), entry.strip());
                    }
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The text without accents. */
    public static String plain(String text) {
        StringBuilder plain = new StringBuilder(text.length());
        String letters = Normalizer.normalize(text, Normalizer.Form.NFKD);
        for (int i = 0; i < letters.length(); i++) {
            char letter = letters.charAt(i);
            int type = Character.getType(letter);
            if (type != Character.NON_SPACING_MARK && type != Character.COMBINING_SPACING_MARK) {
                int stroked = STROKED.indexOf(letter);
                plain.append(stroked < 0 ? letter : UNSTROKED.charAt(stroked));
            }
        }
        return plain.toString();
    }

    /** In lower case and without accents. A known phrase is one word, and a compound such as XCOLLAR is several. */
    static List<String> words(String text) {
        List<String> single = split(text);
        List<String> words = new ArrayList<>();
        int start = 0;
        while (start < single.size()) {
            int end = Math.min(single.size(), start + LONGEST_PHRASE);
            while (end > start + 1 && !MEANINGS.containsKey(String.join(" ", single.subList(start, end)))) {
                end--;
            }
            String word = String.join(" ", single.subList(start, end));
            List<String> parts = word.length() > LONGEST_COMPOUND ? List.of() : parts(word);
            words.addAll(parts.stream().anyMatch(Glossary::isAxis) ? parts : List.of(word));
            start = end;
        }
        return words;
    }

    static boolean means(String word, Term term) {
        return MEANINGS.getOrDefault(word, Set.of()).contains(term);
    }

    /** The text as the glossary would list it. */
    static String entry(String text) {
        return String.join(" ", split(text));
    }

    /** Without regular expressions, because the whole glossary passes through here whenever the program starts. */
    private static List<String> split(String text) {
        String letters = plain(text) + " ";
        List<String> words = new ArrayList<>();
        int start = 0;
        for (int i = 0; i < letters.length(); i++) {
            boolean inWord = Character.isLetterOrDigit(letters.charAt(i));
            if (i > start && (!inWord || isBreak(letters.charAt(i - 1), letters.charAt(i)))) {
                words.add(letters.substring(start, i).toLowerCase(Locale.ROOT));
                start = i;
            }
            start = inWord ? start : i + 1;
        }
        return words;
    }

    /** As in decimalLatitude, WGS84 and X坐标. */
    private static boolean isBreak(char before, char after) {
        return (Character.isLowerCase(before) && Character.isUpperCase(after))
                || Character.isDigit(before) != Character.isDigit(after)
                || Character.isIdeographic(before) != Character.isIdeographic(after);
    }

    /** The axes and affixes that make up a word, or none if it has other parts. */
    private static List<String> parts(String word) {
        if (MEANINGS.containsKey(word)) {
            return List.of(word);
        }
        for (int end = word.length() - 1; end > 0; end--) {
            String first = word.substring(0, end);
            List<String> rest = isAxis(first) || means(first, Term.AFFIX) ? parts(word.substring(end)) : List.of();
            if (!rest.isEmpty() && mayFollow(first, rest.get(0))) {
                List<String> parts = new ArrayList<>(List.of(first));
                parts.addAll(rest);
                return parts;
            }
        }
        return List.of();
    }

    private static boolean mayFollow(String first, String next) {
        boolean angle = means(first, Term.LONGITUDE) || means(first, Term.LATITUDE);
        boolean part = means(next, Term.DEGREES)
                || means(next, Term.MINUTES)
                || means(next, Term.SECONDS)
                || means(next, Term.HEMISPHERE)
                || means(next, Term.SIDE);
        return means(next, Term.AFFIX) || (angle && part) || (!isAxis(first) && isAxis(next));
    }

    private static boolean isAxis(String word) {
        return AXES.stream().anyMatch(axis -> means(word, axis));
    }
}
