package org.gtkriging.geo;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.gtkriging.data.Refusal;
import org.gtkriging.data.Warnings;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;

/** Says where the rows of a table are: each axis is a column, or an ordinate of the geometry or of a WKT column. */
final class Locator {
    private static final List<String> ORDINATES = List.of("@x", "@y", "@z");

    private final Table table;
    private final List<Source> axes;
    private final int wkt;
    private final boolean degrees;

    private Locator(Table table, List<Source> axes, int wkt, boolean degrees) {
        this.table = table;
        this.axes = axes;
        this.wkt = wkt;
        this.degrees = degrees;
    }

    /** Where one number of a point comes from: a column, or else an ordinate (0 to 2) of the vertex. */
    record Source(String name, int column, int ordinate, DecimalMark mark) {
        static Source of(Table table, String name, String option) {
            int ordinate = ORDINATES.indexOf(name.strip().toLowerCase(Locale.ROOT));
            return ordinate >= 0
                    ? ordinate(ordinate)
                    : column(table, ColumnNames.of(table).require(name, option, table.name()));
        }

        static Source ordinate(int ordinate) {
            return new Source(ORDINATES.get(ordinate).substring(1), -1, ordinate, DecimalMark.UNKNOWN);
        }

        static Source column(Table table, int column) {
            return new Source(table.columns().get(column).name(), column, -1, table.decimalMark(column));
        }

        boolean isOrdinate() {
            return column < 0;
        }

        double read(Table.Cursor cursor, @Nullable Coordinate vertex) {
            if (column >= 0) {
                try {
                    return cursor.number(column, mark);
                } catch (Refusal unclear) {
                    throw new Refusal(
                            "Row " + cursor.row() + ", attribute " + name + ": " + unclear.getMessage(), unclear);
                }
            }
            return vertex == null
                    ? Double.NaN
                    : ordinate == 0 ? vertex.getX() : ordinate == 1 ? vertex.getY() : vertex.getZ();
        }
    }

    /**
     * The locator that {@code coords} ask for; without them the geometry, or else the columns whose names fit. Null if
     * there is none.
     *
     * @param crs the code of the CRS that the user gave, which decides between x/y and lon/lat
     */
    static @Nullable Locator find(Table table, List<String> coords, @Nullable String crs, Warnings warnings) {
        ColumnNames names = ColumnNames.of(table);
        if (!coords.isEmpty()) {
            return named(table, expand(coords), warnings);
        }
        if (table.geometryType() != null) {
            return named(table, ORDINATES.subList(0, 2), warnings);
        }
        List<ColumnNames.Pair> pairs = names.pairs();
        if (pairs.isEmpty()) {
            return names.wkt() < 0 ? null : named(table, ORDINATES.subList(0, 2), warnings);
        }
        ColumnNames.Pair pair = pairs.get(0);
        if (pairs.size() > 1) {
            boolean degrees = crs == null || decode(crs) instanceof GeographicCRS;
            pair = pairs.stream()
                    .filter(other -> other.degrees() == degrees)
                    .findFirst()
                    .orElse(pair);
        }
        List<String> chosen = List.of(
                table.columns().get(pair.east()).name(),
                table.columns().get(pair.north()).name());
        if (pairs.size() > 1) {
            warnings.add(table.name() + " has several pairs of coordinate columns; " + String.join(" and ", chosen)
                    + " are used. Choose others with --coords.");
        }
        return named(table, chosen, warnings);
    }

    /** As {@link #find}, refusing a table without coordinates. */
    static Locator require(Table table, List<String> coords, @Nullable String crs, Warnings warnings) {
        Locator found = find(table, coords, crs, warnings);
        if (found == null) {
            throw new Refusal("Found no geometry and no coordinate columns (x/y, lon/lat, easting/northing or WKT) in "
                    + table.name() + ". Name them with --coords A,B; the columns are: " + ColumnNames.of(table) + ".");
        }
        return found;
    }

    /** Whether the table has everything that {@code coords} name. */
    static boolean fits(Table table, List<String> coords) {
        ColumnNames names = ColumnNames.of(table);
        boolean shapes = table.geometryType() != null || names.wkt() >= 0;
        return expand(coords).stream().allMatch(name -> ORDINATES.contains(name) ? shapes : names.find(name) >= 0);
    }

    /** The CRS of a code that a user gave, or null for {@code none}. */
    static @Nullable CoordinateReferenceSystem decode(String code) {
        return code.strip().equalsIgnoreCase("none") ? null : Crs.decode(code);
    }

    private static List<String> expand(List<String> coords) {
        List<String> expanded = new ArrayList<>();
        for (String name : coords) {
            String word = name.strip().toLowerCase(Locale.ROOT);
            if (word.matches("@(x|y|z|xy|xyz)")) {
                word.substring(1).chars().forEach(letter -> expanded.add("@" + (char) letter));
            } else {
                expanded.add(name);
            }
        }
        return expanded;
    }

    private static Locator named(Table table, List<String> coords, Warnings warnings) {
        List<Source> axes = new ArrayList<>(
                coords.stream().map(name -> Source.of(table, name, "--coords")).toList());
        if (axes.stream().distinct().count() < axes.size()) {
            throw new Refusal("--coords names a coordinate twice: " + String.join(",", coords) + ". Name each once.");
        }
        ColumnNames names = ColumnNames.of(table);
        int wkt = table.geometryType() == null ? names.wkt() : -1;
        Source first = axes.get(0);
        if (axes.size() == 1
                && !first.isOrdinate()
                && table.sample(first.column()).stream().anyMatch(cell -> fromWkt(cell) != null)) {
            return new Locator(table, List.of(Source.ordinate(0), Source.ordinate(1)), first.column(), false);
        }
        if (axes.stream().anyMatch(Source::isOrdinate) && table.geometryType() == null && wkt < 0) {
            throw new Refusal(table.name() + " has no geometry for --coords to take coordinates from. Name columns"
                    + " instead: " + names + ".");
        }
        if (axes.size() < 2 || first.isOrdinate() || axes.get(1).isOrdinate()) {
            return new Locator(table, axes, wkt, false);
        }
        List<ColumnNames.Pair> pairs =
                new ColumnNames(List.of(first.name(), axes.get(1).name())).pairs();
        List<String> angles = table.columns().get(first.column()).isNumber()
                ? List.of()
                : table.sample(first.column()).stream()
                        .filter(cell -> !NumberText.isNumber(cell) && !Double.isNaN(AngleText.parse(cell)))
                        .toList();
        boolean namedDegrees = !pairs.isEmpty() && pairs.get(0).degrees();
        if ((namedDegrees && pairs.get(0).east() == 1) || angles.stream().anyMatch(cell -> AngleText.axis(cell) == 1)) {
            Collections.swap(axes, 0, 1);
            warnings.add("In " + table.name() + ", " + axes.get(0).name() + " is taken as the longitude and "
                    + axes.get(1).name() + " as the latitude.");
        }
        return new Locator(table, axes, wkt, namedDegrees || !angles.isEmpty());
    }

    List<Source> axes() {
        return axes;
    }

    List<String> names() {
        return axes.stream().map(Source::name).toList();
    }

    /** This locator with more axes. */
    Locator with(List<Source> more) {
        List<Source> all = new ArrayList<>(axes);
        all.addAll(more);
        return new Locator(table, all, wkt, degrees);
    }

    boolean usesGeometry() {
        return axes.stream().anyMatch(Source::isOrdinate);
    }

    /** The row's own geometry or that of its WKT column, or null. */
    @Nullable
    Geometry geometry(Table.Cursor cursor) {
        if (wkt < 0) {
            return cursor.geometry();
        }
        return cursor.cell(wkt) instanceof String text ? fromWkt(text) : null;
    }

    /** One coordinate of a vertex of the current row, or NaN. */
    double coordinate(int axis, Table.Cursor cursor, @Nullable Coordinate vertex) {
        Source source = axes.get(axis);
        double number = source.read(cursor, vertex);
        return Double.isNaN(number) && degrees && axis < 2 ? AngleText.parse(cursor.text(source.column())) : number;
    }

    /** The CRS of the coordinates: the one given by its code, or else what the table or the columns' names say. */
    @Nullable
    CoordinateReferenceSystem crs(@Nullable String code) {
        if (axes.size() < 2) {
            return null;
        }
        if (code != null) {
            return decode(code);
        }
        if (table.geometryType() != null && table.crs() != null && followsGeometry()) {
            return table.crs();
        }
        CoordinateReferenceSystem ofColumns = table.geometryType() == null ? table.crs() : null;
        return degrees && !(ofColumns instanceof GeographicCRS) ? Crs.decode("EPSG:4326") : ofColumns;
    }

    /** Whether the first two axes are those of the geometry, or columns that repeat them. */
    private boolean followsGeometry() {
        if (axes.get(0).ordinate() == 0 && axes.get(1).ordinate() == 1) {
            return true;
        }
        try (Table.Cursor cursor = table.open()) {
            for (int i = 0; i < Table.SAMPLE_ROWS && cursor.next(); i++) {
                Geometry shape = cursor.geometry();
                Coordinate vertex = shape == null ? null : shape.getCoordinate();
                double[] place = IntStream.range(0, 2)
                        .mapToDouble(axis -> coordinate(axis, cursor, vertex))
                        .toArray();
                if (vertex != null && Arrays.stream(place).allMatch(Double::isFinite)) {
                    return vertex.distance(new Coordinate(place[0], place[1])) <= 1e-4 * Math.hypot(vertex.x, vertex.y);
                }
            }
        }
        return false;
    }

    private static @Nullable Geometry fromWkt(String text) {
        int depth = 0;
        for (int i = 0; i < text.length() && depth <= Shapes.DEEPEST; i++) {
            depth += text.charAt(i) == '(' ? 1 : text.charAt(i) == ')' ? -1 : 0;
        }
        try {
            // PostGIS puts SRID=n; in front.
            return depth > Shapes.DEEPEST
                    ? null
                    : new WKTReader(Shapes.FACTORY).read(text.substring(text.indexOf(';') + 1));
        } catch (ParseException | IllegalArgumentException notWkt) {
            return null;
        }
    }
}
