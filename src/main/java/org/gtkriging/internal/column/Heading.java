package org.gtkriging.internal.column;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What stands above a column: the words of its name, and its notes, which are in brackets or in a row of units. */
public final class Heading {
    private static final Pattern BRACKETS = Pattern.compile("[(（]([^()（）]*+)[)）]|\\[([^\\[\\]]*+)]");
    private static final Pattern DEGREE_SIGN = Pattern.compile("(?<![Nn])[°˚]|(?<!\\p{L})º");
    private static final Pattern SECOND_SIGN = Pattern.compile("(''|[\"″”])(?!\\p{L})");
    private static final Pattern MINUTE_SIGN = Pattern.compile("['′’](?!\\p{L})");
    private static final Pattern UNNAMED = Pattern.compile("column\\d+|Unnamed: \\d+");

    /** Only so much of a name is looked at: a whole line may pass for one. A round bound. */
    private static final int MOST_CHARACTERS = 500;

    private final String name;
    private final List<String> notes = new ArrayList<>();
    private final List<String> words;
    private final List<String> noteWords;

    /** The {@code unit} is the column's cell in a row of units, or empty. */
    public Heading(String name, String unit) {
        this.name = name;
        notes.add(unit);
        String start = name.substring(0, Math.min(name.length(), MOST_CHARACTERS));
        BRACKETS.matcher(start).results().forEach(note -> notes.add(note.group(note.group(1) == null ? 2 : 1)));
        words = isUnnamed() ? List.of() : spelledOut(withoutNotes(start));
        noteWords = notes.stream().flatMap(note -> spelledOut(note).stream()).toList();
    }

    public static Heading of(String name) {
        return new Heading(name, "");
    }

    public static String withoutNotes(String name) {
        return BRACKETS.matcher(name).replaceAll(" ");
    }

    private static List<String> spelledOut(String text) {
        String degrees = DEGREE_SIGN.matcher(text).replaceAll(" deg ");
        String seconds = SECOND_SIGN.matcher(degrees).replaceAll(" sec ");
        return Glossary.words(MINUTE_SIGN.matcher(seconds).replaceAll(" min "));
    }

    /** The name with its notes, as written. */
    public String text() {
        return (name + " " + notes.get(0)).strip();
    }

    /** Of the name, in lower case and without accents. */
    public List<String> words() {
        return words;
    }

    /** Whether the name or a note has this very word. */
    public boolean has(String word) {
        return words.contains(word) || noteWords.contains(word);
    }

    /** Whether the name only stands in for one that is missing. */
    public boolean isUnnamed() {
        return UNNAMED.matcher(name).matches();
    }

    /** Whether a word of the name means any of these. */
    public boolean names(Term... terms) {
        return words.stream().anyMatch(word -> meansAny(word, terms));
    }

    /** Whether a word of the name or of a note means any of these. */
    public boolean mentions(Term... terms) {
        return names(terms) || noteWords.stream().anyMatch(word -> meansAny(word, terms));
    }

    /** The words of the name that mean none of these, without the number that tells repeated names apart. */
    public List<String> wordsBesides(Term... terms) {
        return words.stream()
                .filter(word -> !meansAny(word, terms) && !(word.matches("\\d+") && name.endsWith("_" + word)))
                .toList();
    }

    /** The known unit in a note or at the end of the name, as written; empty for none. */
    public String unit() {
        Stream<String> last = words.size() > 1 ? Stream.of(name.replaceFirst(".*[ _,]", "")) : Stream.empty();
        return Stream.concat(notes.stream(), last)
                .filter(note -> Unit.known(note) != null)
                .findFirst()
                .orElse("")
                .strip();
    }

    /** Whether the text could stand in a row of units. */
    public static boolean isUnit(String text) {
        Term[] parts = {Term.DEGREES, Term.MINUTES, Term.SECONDS};
        Term[] beside = {Term.EAST, Term.WEST, Term.NORTH, Term.SOUTH, Term.AFFIX};
        List<String> all = spelledOut(withoutNotes(text));
        boolean angle = all.stream().anyMatch(word -> meansAny(word, parts))
                && all.stream().allMatch(word -> meansAny(word, parts) || meansAny(word, beside));
        return angle
                || Unit.known(text) != null
                || Term.SEXAGESIMAL.matches(text)
                || Packing.named(text) != Packing.NONE
                || BRACKETS.matcher(text).matches()
                || Term.HEMISPHERE.matches(text)
                || text.matches("\\p{L}{1,4}/\\p{L}{1,3}\\d?");
    }

    static boolean meansAny(String word, Term... terms) {
        return Arrays.stream(terms).anyMatch(term -> Glossary.means(word, term));
    }
}
