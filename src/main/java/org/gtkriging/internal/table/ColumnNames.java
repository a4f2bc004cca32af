package org.gtkriging.internal.table;

import java.util.ArrayList;
import java.util.Collections;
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
import org.gtkriging.internal.column.CoordinatePair;
import org.gtkriging.internal.column.Glossary;
import org.gtkriging.internal.column.Heading;
import org.gtkriging.internal.diagnostic.Message;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.diagnostic.SettingName;
import org.gtkriging.internal.text.Excerpt;

/** Finds columns by what users call them, and tells from their names which hold coordinates or ids. */
public final class ColumnNames {
    /** Not critical: a few lines of a terminal. */
    private static final int MOST_LISTED = 40;

    private static final Pattern ID = Pattern.compile("(ogc |ogr |point |feature )?(f|g|o|object|point)?id( \\d)?"
            + "|nr|pt|pkt|bod|cislo bodu|point( no| nr| number)?");
    private static final Pattern GEOMETRY = Pattern.compile("wkt( geom)?|(the )?geom|geometry( wkt)?|shape");

    private final List<String> names;
    private final List<String> units;
    private final List<Heading> headings = new ArrayList<>();

    public ColumnNames(List<String> names) {
        this(names, Collections.nCopies(names.size(), ""));
    }

    private ColumnNames(List<String> names, List<String> units) {
        this.names = names;
        this.units = units;
    }

    public static ColumnNames of(Table table) {
        return new ColumnNames(
                table.columns().stream().map(Table.Column::name).toList(),
                table.columns().stream().map(Table.Column::unit).toList());
    }

    public Heading heading(int column) {
        return headings().get(column);
    }

    /** Worked out when first needed, since most callers only look for a name. */
    synchronized List<Heading> headings() {
        for (int column = headings.size(); column < names.size(); column++) {
            headings.add(new Heading(names.get(column), units.get(column)));
        }
        return headings;
    }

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

    /** As {@link #find}, refusing a name that is not there. The refusal names the setting that asked for it. */
    public int require(String name, SettingName askedBy, String table) {
        return require(name, Message.of("phrase.asking-setting", askedBy), table);
    }

    /** The same for a name that something other than a setting asked for. */
    public int require(String name, Message askedBy, String table) {
        int column = find(name);
        if (column < 0) {
            Message choices =
                    names.isEmpty() ? Message.of("phrase.no-attributes") : Message.of("phrase.choose-attribute", this);
            throw new Refusal("unknown-attribute.in-table", name, askedBy, table, choices);
        }
        return column;
    }

    /** Every pair of coordinate columns, the plainest names first. */
    public List<CoordinatePair> pairs() {
        return CoordinatePair.among(headings());
    }

    /** The column whose name marks it as well-known text, or -1. */
    public int wkt() {
        return IntStream.range(0, names.size())
                .filter(column -> GEOMETRY.matcher(words(column)).matches())
                .findFirst()
                .orElse(-1);
    }

    public boolean isId(int column) {
        return ID.matcher(words(column)).matches() || (column == 0 && heading(0).isUnnamed());
    }

    @Override
    public String toString() {
        return list(names);
    }

    /** Names for a message, cut short if they are many or long. */
    public static String list(List<String> names) {
        return names.stream().limit(MOST_LISTED).map(Excerpt::of).collect(Collectors.joining(", "))
                + (names.size() > MOST_LISTED ? " and " + (names.size() - MOST_LISTED) + " more" : "");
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
        return Glossary.plain(Heading.withoutNotes(name))
                .toLowerCase(Locale.ROOT)
                .strip();
    }

    private String words(int column) {
        return String.join(" ", heading(column).words());
    }
}
