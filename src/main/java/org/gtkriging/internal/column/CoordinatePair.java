package org.gtkriging.internal.column;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Two columns whose headings mark them as coordinates. Their names differ in the axis alone, as x_utm and y_utm do. */
public record CoordinatePair(int east, int north, Kind kind) {
    /** How the axes are named. */
    public enum Kind {
        /** By x and y, which do not say where they point. */
        LETTERS,
        /** By easting and northing. */
        DIRECTIONS,
        /** By longitude and latitude. */
        DEGREES
    }

    private static final Term[] BESIDE_DEGREES = {
        Term.X, Term.Y, Term.EAST, Term.WEST, Term.NORTH, Term.SOUTH, Term.HEMISPHERE, Term.SIDE
    };
    private static final Term[] BESIDE_DIRECTIONS = {Term.X, Term.Y, Term.LONGITUDE, Term.LATITUDE};

    public boolean degrees() {
        return kind == Kind.DEGREES;
    }

    /** Every pair, the plainest names first. A direction counts for more than a letter, as in "X (North)". */
    public static List<CoordinatePair> among(List<Heading> headings) {
        List<CoordinatePair> pairs = new ArrayList<>();
        pairs.addAll(match(
                headings,
                Kind.DEGREES,
                heading -> angleStem(heading, Term.LONGITUDE, Term.EAST, Term.WEST),
                heading -> angleStem(heading, Term.LATITUDE, Term.NORTH, Term.SOUTH)));
        pairs.addAll(match(
                headings,
                Kind.DIRECTIONS,
                heading -> stem(heading, Term.EASTING, BESIDE_DIRECTIONS),
                heading -> stem(heading, Term.NORTHING, BESIDE_DIRECTIONS)));
        // "est" beside "n" is an estimate and a count.
        pairs.removeIf(pair -> isLetter(headings.get(pair.east)) != isLetter(headings.get(pair.north)));
        pairs.addAll(match(
                headings,
                Kind.LETTERS,
                heading -> heading.names(Term.X) ? stem(heading, Term.X) : null,
                heading -> heading.names(Term.Y) ? stem(heading, Term.Y) : null));
        pairs.replaceAll(pair -> pair.kind == Kind.LETTERS ? pair.byDirection(headings) : pair);
        Set<Set<Integer>> seen = new HashSet<>();
        pairs.removeIf(pair -> !seen.add(Set.of(pair.east, pair.north)));
        pairs.sort(Comparator.<CoordinatePair, Boolean>comparing(
                        pair -> headings.get(pair.east).words().size() > 1)
                .thenComparing(CoordinatePair::kind));
        return pairs;
    }

    /** It is enough if one of two letters has a direction, as in "X (North)" and "Y". */
    private CoordinatePair byDirection(List<Heading> headings) {
        Heading x = headings.get(east);
        Heading y = headings.get(north);
        boolean turned = (x.mentions(Term.NORTHING) && !y.mentions(Term.NORTHING))
                || (y.mentions(Term.EASTING) && !x.mentions(Term.EASTING));
        return turned ? new CoordinatePair(/* east= */ north, /* north= */ east, Kind.DIRECTIONS) : this;
    }

    /** Pairs whose names may mean something else, such as Länge and Breite, or XPEG and YPEG. */
    public static List<CoordinatePair> possiblyAmong(List<Heading> headings) {
        List<CoordinatePair> pairs = new ArrayList<>(match(
                headings,
                Kind.DEGREES,
                heading -> stem(heading, Term.PERHAPS_LONGITUDE, BESIDE_DEGREES),
                heading -> stem(heading, Term.PERHAPS_LATITUDE, BESIDE_DEGREES)));
        pairs.addAll(match(
                headings,
                Kind.LETTERS,
                heading -> withoutLetter(heading, "x"),
                heading -> withoutLetter(heading, "y")));
        return pairs;
    }

    private static List<CoordinatePair> match(
            List<Heading> headings,
            Kind kind,
            Function<Heading, @Nullable String> eastStem,
            Function<Heading, @Nullable String> northStem) {
        Map<String, Integer> norths = byStem(headings, northStem);
        List<CoordinatePair> pairs = new ArrayList<>();
        byStem(headings, eastStem).forEach((stem, east) -> {
            Integer north = norths.get(stem);
            if (north != null && !north.equals(east)) {
                pairs.add(new CoordinatePair(east, north, kind));
            }
        });
        return pairs;
    }

    /** Of the columns with one stem, the first with the shortest name: "Lat" rather than "Lat N/S". */
    private static Map<String, Integer> byStem(List<Heading> headings, Function<Heading, @Nullable String> stemOf) {
        Map<String, Integer> columns = new LinkedHashMap<>();
        for (int column = 0; column < headings.size(); column++) {
            String stem = stemOf.apply(headings.get(column));
            Integer other = columns.get(stem);
            int length = headings.get(column).words().size();
            if (stem != null
                    && (other == null || length < headings.get(other).words().size())) {
                columns.put(stem, column);
            }
        }
        return columns;
    }

    /** An x or a y in "degrees_east" is a longitude too. */
    private static @Nullable String angleStem(Heading heading, Term axis, Term... sides) {
        if (heading.names(Term.X, Term.Y) && heading.mentions(Term.DEGREES) && heading.mentions(sides)) {
            return stem(heading, heading.names(Term.X) ? Term.X : Term.Y, BESIDE_DEGREES);
        }
        return stem(heading, axis, BESIDE_DEGREES);
    }

    /** What is left of the name without the axis and the ignored words, or null if it is not of that axis. */
    private static @Nullable String stem(Heading heading, Term axis, Term... ignored) {
        if (!heading.names(axis) && !(heading.names(Term.X, Term.Y) && heading.mentions(axis))) {
            return null;
        }
        List<String> rest = new ArrayList<>(heading.words());
        rest.stream().filter(word -> Glossary.means(word, axis)).findFirst().ifPresent(rest::remove);
        // O is east or west, according to the language.
        rest.removeIf(word -> Heading.meansAny(word, ignored) || (word.equals("o") && axis == Term.LONGITUDE));
        return String.join(" ", rest);
    }

    private static @Nullable String withoutLetter(Heading heading, String letter) {
        String name = String.join(" ", heading.words());
        if (name.startsWith(letter)) {
            return "*" + name.substring(1);
        }
        return name.endsWith(letter) ? name.substring(0, name.length() - 1) + "*" : null;
    }

    private static boolean isLetter(Heading heading) {
        return String.join("", heading.words()).length() == 1;
    }
}
