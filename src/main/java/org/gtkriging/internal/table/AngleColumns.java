package org.gtkriging.internal.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gtkriging.internal.column.Heading;
import org.gtkriging.internal.column.Packing;
import org.gtkriging.internal.column.Term;
import org.gtkriging.internal.column.Unit;
import org.gtkriging.internal.diagnostic.Message;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.diagnostic.Warnings;

/**
 * The columns of a longitude or a latitude: its degrees, and perhaps its minutes, seconds and hemisphere. Whatever the
 * notation, a row's cells are put together as one text that {@link AngleText} reads.
 */
final class AngleColumns {
    /** Words before and after a number. The s of 12d30m15s belongs to the number. */
    private static final Pattern MARKED = Pattern.compile(
            "(?:(\\p{L}[\\p{L}. ]*+))?([^\\p{L}].*?(?:m *[\\d.,]+ *s)?)(?: *+((?!º)\\p{L}[\\p{L}. ]*+))?");

    /** "Longitude (-W)" says how west is marked, not that all is west. */
    private static final Pattern SIGN_RULE =
            Pattern.compile("(?i)(^|[ (\\[/,])[-−] ?[ws]|[ws] ?(=|is)? ?[-−<][ 0)\\]]");

    private static final Pattern QUADRANT = Pattern.compile("[NS][ /,]*[EWO]");
    private static final Pattern DOTTED = Pattern.compile("^(-?\\d{1,3})\\.(\\d\\d)\\.(?=\\d\\d(?!\\d))");

    /** Characters: far more than any angle has. */
    private static final int LONGEST = 60;

    private final Table table;
    private final ColumnNames names;
    private final NumberSource source;
    private final Heading heading;
    private final Term axis;
    private final Term positive;
    private final Term negative;
    private final List<String> cells;
    /** Each is a column, or -1. */
    private final int minutes;

    private final int seconds;
    private final int hemisphere;

    /** E or W; empty if nothing tells which O stands for. */
    private final String letterO;

    private final boolean namesNegativeSide;
    private final boolean negated;
    private final double unitSize;
    private Packing packing;

    /** The {@code other} axis tells whether a column or a letter can be meant as a hemisphere. */
    private AngleColumns(Table table, ColumnNames names, NumberSource source, NumberSource other, boolean longitude) {
        this.table = table;
        this.names = names;
        this.source = source;
        heading = names.heading(source.column());
        axis = longitude ? Term.LONGITUDE : Term.LATITUDE;
        positive = longitude ? Term.EAST : Term.NORTH;
        negative = longitude ? Term.WEST : Term.SOUTH;
        cells = table.sample(source.column());
        boolean whole = mostly(cells, cell -> cell.matches("\\D*\\d{1,3}([.,]0*)?\\D*"));
        minutes = whole ? part(Term.MINUTES, source.column()) : -1;
        seconds = minutes < 0 ? -1 : part(Term.SECONDS, minutes);
        packing = minutes < 0 ? Packing.named(heading.text()) : Packing.NONE;
        hemisphere = find(column -> isHemisphere(column, other.column() + column - source.column()));
        letterO = meaningOfO();
        // An o in both headings is the sign for degrees.
        boolean namesO =
                longitude && heading.has("o") && !names.heading(other.column()).has("o");
        boolean west = namesO && on("O", 1) < 0;
        // The S of "D M S" is no hemisphere.
        namesNegativeSide = (west || heading.mentions(negative))
                && !heading.mentions(positive, Term.NEGATIVE)
                && !(heading.mentions(Term.MINUTES) && heading.mentions(Term.SECONDS))
                && !SIGN_RULE.matcher(heading.text()).find();
        negated = namesNegativeSide && !cells.stream().allMatch(cell -> cell.matches("[-−].*|[0.,]+|\\D*"));
        Unit unit = Unit.known(heading.unit());
        unitSize = unit != null && unit.isAngle() ? unit.size() : 1;
    }

    /** How to read a longitude and a latitude, in that order. */
    static List<AngleColumns> of(Table table, ColumnNames names, NumberSource longitude, NumberSource latitude) {
        List<AngleColumns> both = List.of(
                new AngleColumns(table, names, longitude, latitude, true),
                new AngleColumns(table, names, latitude, longitude, false));
        Packing shown = shownPacking(both);
        both.stream().filter(angle -> angle.packing == Packing.NONE).forEach(angle -> angle.packing = shown);
        return both;
    }

    /** Numbers that come with a hemisphere or are called DMS are angles, so their digits tell how they are packed. */
    private static Packing shownPacking(List<AngleColumns> both) {
        boolean called = both.stream().allMatch(angle -> angle.heading.mentions(Term.SEXAGESIMAL));
        boolean marked = both.stream()
                .allMatch(angle -> angle.hemisphere >= 0 || mostly(angle.cells, cell -> cell.matches(".*\\p{L}.*")));
        if (!(called || marked) || both.stream().anyMatch(angle -> angle.minutes >= 0)) {
            return Packing.NONE;
        }
        int longitude = both.get(0).usualDigits();
        int latitude = both.get(1).usualDigits();
        if (longitude > 5 || latitude > 4) {
            return Packing.SECONDS;
        }
        if (longitude > 3 || latitude > 3) {
            return Packing.MINUTES;
        }
        boolean packed = called && both.stream().allMatch(angle -> angle.fits(Packing.DOTTED_SECONDS));
        return packed && latitude > 0 ? Packing.DOTTED_SECONDS : Packing.NONE;
    }

    private int usualDigits() {
        int[] digits = cells.stream().mapToInt(Packing::wholeDigits).sorted().toArray();
        return digits.length == 0 ? 0 : digits[digits.length * 9 / 10];
    }

    private boolean fits(Packing tried) {
        return cells.stream()
                .filter(cell -> Packing.wholeDigits(cell) > 0)
                .map(cell -> tried.unpack(cell.replaceAll("[\\p{L} ]", "")))
                .noneMatch(angle -> angle.matches(".*:[6-9].*"));
    }

    private static boolean mostly(List<String> cells, Predicate<String> test) {
        return 10 * cells.stream().filter(test).count() >= 9L * Math.max(1, cells.size());
    }

    private int find(IntPredicate test) {
        return IntStream.range(0, table.columns().size())
                .filter(column -> column != source.column() && column != minutes && column != seconds)
                .filter(test)
                .findFirst()
                .orElse(-1);
    }

    /** A column that is named for this axis and the part, or follows the previous part and is named for nothing else. */
    private int part(Term part, int previous) {
        return find(column -> {
            Heading other = names.heading(column);
            boolean follows = column == previous + 1 && other.wordsBesides(part).isEmpty();
            return (other.mentions(part) ? follows || other.names(axis) : follows && other.isUnnamed())
                    && mostly(table.sample(column), AngleColumns::isSixtieths);
        });
    }

    private static boolean isSixtieths(String cell) {
        return Math.abs(NumberText.parse(bare(cell), DecimalMark.EITHER)) <= 60;
    }

    /**
     * One column of N and S may be "no" and "sí". It needs a fitting name, or a {@code twin}, which is the column that
     * lies likewise beside the other axis.
     */
    private boolean isHemisphere(int column, int twin) {
        Heading other = names.heading(column);
        int last = Math.max(source.column(), Math.max(minutes, seconds));
        boolean beside = column == source.column() - 1 || column == last + 1;
        boolean named = other.names(axis, Term.HEMISPHERE)
                || (beside && other.wordsBesides(Term.SIDE).isEmpty());
        if ((!named && !beside) || table.columns().get(column).isNumber()) {
            return false;
        }
        Predicate<String> ofThisAxis =
                cell -> positive.matches(side(cell)) || negative.matches(side(cell)) || isO(side(cell));
        return mostly(table.sample(column), ofThisAxis)
                && (named
                        || (twin >= 0
                                && twin < table.columns().size()
                                && mostly(
                                        table.sample(twin),
                                        cell -> cell.matches("[NSEWO]") && !ofThisAxis.test(cell))));
    }

    /** Of a cell such as SW, which serves both axes, the letter for this one. */
    private String side(String cell) {
        if (cell.length() < 2 || !QUADRANT.matcher(cell).matches()) {
            return cell;
        }
        return axis == Term.LATITUDE ? cell.substring(0, 1) : cell.substring(cell.length() - 1);
    }

    private boolean isO(String word) {
        return axis == Term.LONGITUDE && word.strip().equalsIgnoreCase("o");
    }

    /** E or W, from the other letters and the headings; empty if they do not tell. */
    private String meaningOfO() {
        List<String> context = new ArrayList<>(heading.words());
        context.addAll(List.of(heading.text().split("\\P{L}")));
        cells.forEach(cell -> context.add(cell.replaceAll("\\P{L}", "")));
        if (hemisphere >= 0) {
            context.addAll(List.of(names.heading(hemisphere).text().split("\\P{L}")));
            context.addAll(table.sample(hemisphere));
        }
        Set<String> words = Set.copyOf(context);
        boolean east = words.stream().anyMatch(Term.O_IS_EAST::matches);
        boolean west = words.stream().anyMatch(Term.O_IS_WEST::matches);
        return east == west ? "" : east ? "E" : "W";
    }

    /** The columns besides that of the degrees. */
    List<Integer> companions() {
        return Stream.of(minutes, seconds, hemisphere)
                .filter(column -> column >= 0)
                .toList();
    }

    /** Degrees east or north, or NaN. */
    double read(Table.Cursor cursor) {
        if (minutes < 0 && hemisphere < 0 && packing == Packing.NONE) {
            double number = source.read(cursor, null);
            if (!Double.isNaN(number)) {
                return (negated ? -number : number) * unitSize;
            }
        }
        String cell = cursor.text(source.column());
        Matcher marked = MARKED.matcher(cell.length() > LONGEST ? "" : NumberText.tidy(cell));
        if (!marked.matches() || (marked.group(1) != null && marked.group(3) != null)) {
            return Double.NaN;
        }
        String side = marked.group(1) != null ? marked.group(1) : marked.group(3);
        if (side != null
                && (Term.DEGREES.matches(side) || (Term.MINUTES.matches(side) && cell.matches("(?i).*\\dd.*")))) {
            side = null;
        }
        double angle = AngleText.parse(
                minutes < 0
                        ? DOTTED.matcher(packing.unpack(marked.group(2))).replaceFirst("$1:$2:")
                        : joined(marked.group(2), cursor));
        if (side == null && hemisphere < 0) {
            return negated ? -angle : angle;
        }
        return Double.isNaN(angle) ? angle : on(side == null ? side(cursor.text(hemisphere)) : side, angle);
    }

    /** Some programs repeat the minus on each part. */
    private String joined(String degrees, Table.Cursor cursor) {
        String text = bare(degrees).replaceFirst("[.,]0*$", "") + ":" + bare(cursor.text(minutes));
        String last = seconds < 0 ? "" : bare(cursor.text(seconds));
        if (text.endsWith(":")) {
            return "";
        }
        text = last.isEmpty() ? text : text.replaceFirst("[.,]0*$", "") + ":" + last;
        return (text.contains("-") ? "-" : "") + text.replace("-", "");
    }

    private static String bare(String part) {
        return NumberText.tidy(part).replaceFirst(" ?[°º'\"″]+$", "");
    }

    private double on(String side, double angle) {
        if (isO(side) && letterO.isEmpty()) {
            throw new Refusal("ambiguous-input.letter-o", source.name(), table.name());
        }
        String word = isO(side) ? letterO : side;
        return negative.matches(word) ? -Math.abs(angle) : positive.matches(word) ? angle : Double.NaN;
    }

    /** The row's cells, for a message. */
    String text(Table.Cursor cursor) {
        return Stream.concat(Stream.of(source.column()), companions().stream())
                .map(cursor::text)
                .collect(Collectors.joining(" "))
                .strip();
    }

    /** Says how the angle is read, where that is more than decimal degrees. */
    void describe(Warnings warnings) {
        String name = source.name();
        if (minutes >= 0) {
            List<String> parts = Stream.of(minutes, seconds)
                    .filter(column -> column >= 0)
                    .map(column -> table.columns().get(column).name())
                    .toList();
            warnings.note(Message.of("phrase.read-with-parts", name, parts));
        }
        if (packing != Packing.NONE) {
            warnings.note(Message.of("phrase.read-packed", name, packing.label()));
        }
        if (unitSize != 1) {
            warnings.note(Message.of("phrase.read-in-unit", name, heading.unit()));
        }
        if (hemisphere >= 0) {
            warnings.note(Message.of(
                    "phrase.read-hemisphere",
                    name,
                    table.columns().get(hemisphere).name()));
        } else if (negated) {
            warnings.note(Message.of(axis == Term.LONGITUDE ? "phrase.read-as-west" : "phrase.read-as-south", name));
        } else if (namesNegativeSide) {
            warnings.note(Message.of("phrase.read-as-signed", name));
        }
    }

    /**
     * Whether decimal degrees avoid all digits that would be 60 minutes or seconds. For 30 different numbers that are
     * scattered over several minutes, the chance of that is below 0.6^30, or one in four million.
     */
    boolean looksPacked() {
        if (packing != Packing.NONE || minutes >= 0) {
            return false;
        }
        List<String[]> angles = cells.stream()
                .filter(cell -> cell.matches("-?\\d{1,3}[.,]\\d{3,}"))
                .map(cell -> Packing.DOTTED_SECONDS.unpack(cell).split("[:.]"))
                .toList();
        return angles.stream()
                                .map(parts -> Arrays.asList(parts).subList(0, 3))
                                .distinct()
                                .count()
                        >= 30
                && angles.stream().map(parts -> parts[1]).distinct().count() >= 5
                && angles.stream().map(parts -> parts[2]).distinct().count() >= 15
                && fits(Packing.DOTTED_SECONDS);
    }
}
