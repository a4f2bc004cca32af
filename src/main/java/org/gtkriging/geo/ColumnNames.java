package org.gtkriging.geo;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gtkriging.data.Refusal;

/** Finds columns by what users call them, and tells from their names which hold coordinates or ids. */
public final class ColumnNames {
    private static final int MOST_LISTED = 40;
    private static final Pattern UNIT = Pattern.compile("\\([^()]*+\\)|\\[[^\\[\\]]*+]");
    private static final Pattern ACCENT = Pattern.compile("\\p{M}");
    private static final Pattern WORD_BREAK =
            Pattern.compile("(?<=\\p{Ll})(?=\\p{Lu})|(?<=\\p{L})(?=\\d)|(?<=\\d)(?=\\p{L})");
    private static final Pattern GLUED = Pattern.compile("coordinates?|coords?|location|utm|gps|wgs|jtsk");
    private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\d]++");
    private static final Pattern ID =
            Pattern.compile("(ogc |ogr |point |feature )?(f|g|o|object|point)?id( \\d)?|unnamed 0|column 1"
                    + "|nr|pt|pkt|bod|cislo bodu|point( no| nr| number)?");
    private static final Pattern GEOMETRY = Pattern.compile("wkt( geom)?|(the )?geom|geometry( wkt)?|shape");
    private static final List<Spelling> SPELLINGS = List.of(
            new Spelling("x", "y", false),
            new Spelling("easting|eastings|east|e|rechtswert", "northing|northings|north|n|hochwert", false),
            new Spelling(
                    "lon|long|lng|longitude|longitud|(zem|zemepisna) delka|dlugosc (geogr|geograficzna)",
                    "lat|latitude|latitud|(zem|zemepisna) sirka|szerokosc (geogr|geograficzna)",
                    true));

    private final List<String> names;

    public ColumnNames(List<String> names) {
        this.names = names;
    }

    public static ColumnNames of(Table table) {
        return new ColumnNames(table.columns().stream().map(Table.Column::name).toList());
    }

    /** Two columns whose names mark them as coordinates. */
    public record Pair(int east, int north, boolean degrees) {}

    /** The column of that name, if need be in another letter case or without its unit and accents; or -1. */
    public int find(String name) {
        List<UnaryOperator<String>> readings =
                List.of(text -> text, text -> text.strip().toLowerCase(Locale.ROOT), ColumnNames::bare);
        for (UnaryOperator<String> reading : readings) {
            String wanted = reading.apply(name);
            int[] found = IntStream.range(0, names.size())
                    .filter(column -> reading.apply(names.get(column)).equals(wanted))
                    .toArray();
            if (found.length > 0) {
                return found.length == 1 ? found[0] : -1;
            }
        }
        return -1;
    }

    /** As {@link #find}, refusing a name that is not there. */
    public int require(String name, String option, String table) {
        int column = find(name);
        if (column < 0) {
            throw new Refusal("There is no attribute '" + name + "' for " + option + " in " + table + ". "
                    + (names.isEmpty() ? "It has no attributes." : "Choose from: " + list(names) + "."));
        }
        return column;
    }

    /** Every pair of coordinate columns, the plainest names first. */
    public List<Pair> pairs() {
        List<String> words = names.stream().map(ColumnNames::words).toList();
        List<Pair> pairs = new ArrayList<>();
        for (Spelling spelling : SPELLINGS) {
            // The names of a pair differ in one word only, as x_utm and y_utm do.
            Map<String, Integer> norths = new HashMap<>();
            for (int column = 0; column < names.size(); column++) {
                norths.putIfAbsent(spelling.north().matcher(words.get(column)).replaceFirst("*"), column);
            }
            for (int column = 0; column < names.size(); column++) {
                String rest = spelling.east().matcher(words.get(column)).replaceFirst("*");
                Integer north = norths.get(rest);
                if (north != null && north != column && rest.contains("*")) {
                    pairs.add(new Pair(column, north, spelling.degrees()));
                }
            }
        }
        pairs.sort(Comparator.comparing(pair -> words.get(pair.east()).contains(" ")));
        return pairs;
    }

    /** The column whose name marks it as well-known text, or -1. */
    public int wkt() {
        return IntStream.range(0, names.size())
                .filter(column -> GEOMETRY.matcher(words(names.get(column))).matches())
                .findFirst()
                .orElse(-1);
    }

    boolean isId(int column) {
        return ID.matcher(words(names.get(column))).matches();
    }

    @Override
    public String toString() {
        return list(names);
    }

    /** Names for a message, cut short if they are many or long. */
    public static String list(List<String> names) {
        return names.stream().limit(MOST_LISTED).map(ColumnNames::excerpt).collect(Collectors.joining(", "))
                + (names.size() > MOST_LISTED ? " and " + (names.size() - MOST_LISTED) + " more" : "");
    }

    /** Text from a file for a message: short, and without the control characters that a terminal would obey. */
    public static String excerpt(String text) {
        return (text.length() > 60 ? text.substring(0, 57) + "..." : text).replaceAll("\\p{Cc}", " ");
    }

    /** The names, with a number added to each that is empty or repeats an earlier one in any letter case. */
    public static List<String> distinct(List<String> names) {
        Set<String> given =
                names.stream().map(name -> name.toLowerCase(Locale.ROOT)).collect(Collectors.toSet());
        Set<String> taken = new HashSet<>();
        Map<String, Integer> copies = new HashMap<>();
        List<String> distinct = new ArrayList<>();
        for (String name : names) {
            String stem = name.isEmpty() ? "column" + (distinct.size() + 1) : name;
            String free = stem;
            while ((!free.equals(name) && given.contains(free.toLowerCase(Locale.ROOT)))
                    || !taken.add(free.toLowerCase(Locale.ROOT))) {
                free = stem + "_" + (1 + copies.merge(stem.toLowerCase(Locale.ROOT), 1, Integer::sum));
            }
            distinct.add(free);
        }
        return distinct;
    }

    private static String bare(String name) {
        return withoutUnit(name).toLowerCase(Locale.ROOT).strip();
    }

    private static String withoutUnit(String name) {
        String letters = Normalizer.normalize(UNIT.matcher(name).replaceAll(" "), Normalizer.Form.NFKD);
        return ACCENT.matcher(letters).replaceAll("").replace('ł', 'l').replace('Ł', 'L');
    }

    private static String words(String name) {
        String spaced = WORD_BREAK.matcher(withoutUnit(name)).replaceAll(" ").toLowerCase(Locale.ROOT);
        return Arrays.stream(PUNCTUATION.split(GLUED.matcher(spaced).replaceAll(" $0 ")))
                .filter(word -> !word.isEmpty())
                .collect(Collectors.joining(" "));
    }

    private record Spelling(Pattern east, Pattern north, boolean degrees) {
        Spelling(String east, String north, boolean degrees) {
            this(word(east), word(north), degrees);
        }

        private static Pattern word(String choices) {
            return Pattern.compile("(?<!\\S)(" + choices + ")(?!\\S)");
        }
    }
}
