package org.gtkriging.internal.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.gtkriging.internal.column.CoordinatePair;
import org.gtkriging.internal.column.Heading;
import org.gtkriging.internal.column.Packing;
import org.gtkriging.internal.column.Term;
import org.gtkriging.internal.crs.Crs;
import org.gtkriging.internal.diagnostic.Message;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.diagnostic.SettingName;
import org.gtkriging.internal.diagnostic.Warnings;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;

/** Finds a table's coordinates: each axis is a column, or the X, Y or Z of the geometry or of a WKT column. */
public final class CoordinateColumns {

    /** So many pairs of angles are searched for their parts. Not critical: it only bounds the work. */
    private static final int MOST_PAIRS = 10;

    private final Table table;
    private final List<NumberSource> axes;
    private final int wkt;
    /** The longitude and the latitude, if the first two axes are columns of those. */
    private final List<AngleColumns> angles;
    /** The first two axes, if they are other columns. */
    private final @Nullable GridColumns grid;
    /** Whether nothing but the letters x and y says which is the easting. */
    private final boolean orderIsOpen;

    private CoordinateColumns(Table table, List<NumberSource> axes, int wkt) {
        this(table, axes, wkt, List.of(), null, false);
    }

    private CoordinateColumns(
            Table table,
            List<NumberSource> axes,
            int wkt,
            List<AngleColumns> angles,
            @Nullable GridColumns grid,
            boolean orderIsOpen) {
        this.table = table;
        this.axes = axes;
        this.wkt = wkt;
        this.angles = angles;
        this.grid = grid;
        this.orderIsOpen = orderIsOpen;
    }

    /**
     * The coordinates that {@code coords} name; without them the geometry, or else the columns whose names fit. Null if
     * there is none.
     *
     * @param crs the code of the CRS that the user gave, which decides between x/y and lon/lat
     */
    public static @Nullable CoordinateColumns find(
            Table table, List<String> coords, @Nullable String crs, Warnings warnings) {
        if (!coords.isEmpty()) {
            return named(table, expand(coords), false, warnings);
        }
        ColumnNames names = ColumnNames.of(table);
        List<CoordinatePair> pairs = table.geometryType() == null ? alternatives(table, names) : List.of();
        if (pairs.isEmpty()) {
            return table.geometryType() == null && names.wkt() < 0
                    ? guessed(table, names, warnings)
                    : named(table, NumberSource.ORDINATES.subList(0, 2), false, warnings);
        }
        CoordinatePair pair = pairs.get(0);
        if (pairs.size() > 1) {
            boolean degrees = crs == null || decode(crs) instanceof GeographicCRS;
            pair = pairs.stream()
                    .filter(other -> other.degrees() == degrees)
                    .findFirst()
                    .orElse(pair);
        }
        List<String> chosen = namesOf(table, pair);
        if (pairs.size() > 1) {
            warnings.add("coordinate-columns-chosen", table.name(), chosen.get(0), chosen.get(1));
        }
        if (names.heading(pair.north()).names(Term.X)) {
            warnings.note(Message.of("phrase.read-as-northing", chosen.get(1)));
        }
        return named(table, chosen, pair.kind() == CoordinatePair.Kind.LETTERS, warnings);
    }

    /** The pairs that could be the position: not its errors, nor the minutes, seconds or hemispheres of another. */
    private static List<CoordinatePair> alternatives(Table table, ColumnNames names) {
        List<CoordinatePair> all = names.pairs();
        if (all.size() < 2) {
            return all;
        }
        List<Integer> parts = all.stream()
                .filter(pair -> pair.degrees() && !isPart(names.heading(pair.east())))
                .limit(MOST_PAIRS)
                .flatMap(pair -> named(table, namesOf(table, pair), false, new Warnings()).companions().stream())
                .toList();
        List<CoordinatePair> positions = all.stream()
                .filter(pair -> !parts.contains(pair.east()) && !parts.contains(pair.north()))
                .filter(pair -> !names.heading(pair.east()).names(Term.UNCERTAINTY))
                .toList();
        return positions.isEmpty() ? all : positions;
    }

    private static boolean isPart(Heading heading) {
        return heading.mentions(Term.MINUTES, Term.SECONDS, Term.HEMISPHERE, Term.SIDE)
                && !heading.mentions(Term.DEGREES);
    }

    /** The only pair of numbers whose names might be those of coordinates, or null. */
    private static @Nullable CoordinateColumns guessed(Table table, ColumnNames names, Warnings warnings) {
        List<CoordinatePair> pairs = CoordinatePair.possiblyAmong(names.headings());
        if (pairs.size() != 1) {
            return null;
        }
        List<String> chosen = namesOf(table, pairs.get(0));
        warnings.add("coordinate-columns-chosen.guessed", table.name(), chosen.get(0), chosen.get(1));
        List<NumberSource> axes = chosen.stream()
                .map(name -> NumberSource.column(table, names.find(name)))
                .toList();
        return inColumns(table, axes, pairs.get(0).degrees(), true, warnings);
    }

    private static List<String> namesOf(Table table, CoordinatePair pair) {
        return List.of(
                table.columns().get(pair.east()).name(),
                table.columns().get(pair.north()).name());
    }

    /** As {@link #find}, refusing a table without coordinates. */
    public static CoordinateColumns require(Table table, List<String> coords, @Nullable String crs, Warnings warnings) {
        CoordinateColumns found = find(table, coords, crs, warnings);
        if (found == null) {
            throw new Refusal("missing-setting.coordinate-columns", table.name(), ColumnNames.of(table));
        }
        return found;
    }

    /** Whether the table has everything that {@code coords} name. */
    public static boolean fits(Table table, List<String> coords) {
        ColumnNames names = ColumnNames.of(table);
        boolean shapes = table.geometryType() != null || names.wkt() >= 0;
        return expand(coords).stream()
                .allMatch(name -> NumberSource.ORDINATES.contains(name) ? shapes : names.find(name) >= 0);
    }

    /**
     * Another table's coordinate columns in this one, if it has them and its own headings do not say that the first is
     * the northing; otherwise none.
     */
    public static List<String> carriedOver(Table table, List<String> columns) {
        if (table.geometryType() != null || !fits(table, columns)) {
            return List.of();
        }
        ColumnNames names = ColumnNames.of(table);
        boolean reversed = columns.size() == 2
                && names.pairs().stream()
                        .anyMatch(pair -> pair.kind() != CoordinatePair.Kind.LETTERS
                                && pair.north() == names.find(columns.get(0))
                                && !namesOf(table, pair).get(1).equalsIgnoreCase(columns.get(0)));
        return reversed ? List.of() : columns;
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

    private static CoordinateColumns named(Table table, List<String> coords, boolean orderIsOpen, Warnings warnings) {
        List<NumberSource> axes = new ArrayList<>(coords.stream()
                .map(name -> NumberSource.of(table, name, SettingName.of("coords")))
                .toList());
        if (axes.stream().distinct().count() < axes.size()) {
            throw new Refusal("invalid-setting.coordinate-twice", String.join(",", coords));
        }
        ColumnNames names = ColumnNames.of(table);
        int wkt = table.geometryType() == null ? names.wkt() : -1;
        NumberSource first = axes.get(0);
        if (axes.size() == 1
                && !first.isOrdinate()
                && table.sample(first.column()).stream().anyMatch(cell -> fromWkt(cell) != null)) {
            return new CoordinateColumns(
                    table, List.of(NumberSource.ordinate(0), NumberSource.ordinate(1)), first.column());
        }
        if (axes.stream().anyMatch(NumberSource::isOrdinate) && table.geometryType() == null && wkt < 0) {
            throw new Refusal("invalid-setting.ordinates-without-geometry", table.name(), names);
        }
        if (axes.size() < 2 || first.isOrdinate() || axes.get(1).isOrdinate()) {
            return new CoordinateColumns(table, axes, wkt);
        }
        List<CoordinatePair> pairs = CoordinatePair.among(
                List.of(names.heading(first.column()), names.heading(axes.get(1).column())));
        List<String> angles = table.columns().get(first.column()).isNumber()
                ? List.of()
                : table.sample(first.column()).stream()
                        .filter(AngleText::isPlainlyAngle)
                        .toList();
        boolean namedDegrees = !pairs.isEmpty() && pairs.get(0).degrees();
        if ((namedDegrees && pairs.get(0).east() == 1) || angles.stream().anyMatch(cell -> AngleText.axis(cell) == 1)) {
            Collections.swap(axes, 0, 1);
            warnings.add(
                    "coordinate-columns-swapped",
                    table.name(),
                    axes.get(0).name(),
                    axes.get(1).name());
        }
        if (!pairs.isEmpty()
                && pairs.get(0).kind() == CoordinatePair.Kind.DIRECTIONS
                && pairs.get(0).east() == 1) {
            warnings.add("axis-order-unclear.named", first.name(), table.name());
        }
        boolean packed = Packing.named(names.heading(first.column()).text()) != Packing.NONE;
        return inColumns(table, axes, namedDegrees || packed || !angles.isEmpty(), orderIsOpen, warnings);
    }

    private static CoordinateColumns inColumns(
            Table table, List<NumberSource> axes, boolean degrees, boolean orderIsOpen, Warnings warnings) {
        ColumnNames names = ColumnNames.of(table);
        int wkt = table.geometryType() == null ? names.wkt() : -1;
        warnOfSeveralCrss(table, names, warnings);
        if (!degrees) {
            GridColumns grid = GridColumns.of(table, names, axes.get(0), axes.get(1));
            return new CoordinateColumns(table, axes, wkt, List.of(), grid, orderIsOpen);
        }
        List<AngleColumns> angles = AngleColumns.of(table, names, axes.get(0), axes.get(1));
        angles.forEach(angle -> angle.describe(warnings));
        if (angles.stream().allMatch(AngleColumns::looksPacked)) {
            warnings.add("looks-like-minutes", table.name(), axes.get(1).name());
        }
        return new CoordinateColumns(table, axes, wkt, angles, null, false);
    }

    private static void warnOfSeveralCrss(Table table, ColumnNames names, Warnings warnings) {
        for (int column = 0; column < table.columns().size(); column++) {
            List<String> systems = names.heading(column).names(Term.CRS) && table.geometryType() == null
                    ? table.sample(column).stream().distinct().toList()
                    : List.of();
            if (systems.size() > 1) {
                warnings.add("crs-varies", table.columns().get(column).name(), table.name(), ColumnNames.list(systems));
            }
        }
    }

    /**
     * These coordinates as they are read in their CRS, which may settle their order, their unit and their zone. The
     * same object if it changes nothing.
     *
     * @param code what the user gave as the CRS
     */
    public CoordinateColumns in(@Nullable CoordinateReferenceSystem crs, @Nullable String code, Warnings warnings) {
        if (grid == null || (crs == null && code != null)) {
            return this;
        }
        GridColumns placed = grid.in(crs, code == null, ColumnNames.of(table), orderIsOpen, warnings);
        List<NumberSource> all =
                Stream.concat(placed.axes().stream(), axes.stream().skip(2)).toList();
        return placed.equals(grid) ? this : new CoordinateColumns(table, all, wkt, angles, placed, false);
    }

    /** The columns that complete the coordinates: minutes, seconds, hemispheres or the zone. */
    public List<Integer> companions() {
        ZoneColumn zones = grid == null ? null : grid.zones();
        return zones != null
                ? List.of(zones.column())
                : angles.stream().flatMap(angle -> angle.companions().stream()).toList();
    }

    /** The column that puts the current row in another zone than the CRS's, or -1. */
    public int foreignZone(Table.Cursor cursor) {
        ZoneColumn zones = grid == null ? null : grid.zones();
        return zones != null && zones.differs(cursor) ? zones.column() : -1;
    }

    /** What the current row has for a coordinate that is a column. */
    public String text(int axis, Table.Cursor cursor) {
        return axis < angles.size()
                ? angles.get(axis).text(cursor)
                : cursor.text(axes.get(axis).column());
    }

    public List<NumberSource> axes() {
        return axes;
    }

    public List<String> names() {
        return axes.stream().map(NumberSource::name).toList();
    }

    /** These coordinates with more axes. */
    public CoordinateColumns with(List<NumberSource> more) {
        return new CoordinateColumns(
                table, Stream.concat(axes.stream(), more.stream()).toList(), wkt, angles, grid, orderIsOpen);
    }

    public boolean usesGeometry() {
        return axes.stream().anyMatch(NumberSource::isOrdinate);
    }

    /** The row's own geometry or that of its WKT column, or null. */
    public @Nullable Geometry geometry(Table.Cursor cursor) {
        if (wkt < 0) {
            return cursor.geometry();
        }
        return cursor.cell(wkt) instanceof String text ? fromWkt(text) : null;
    }

    /** One coordinate of a vertex of the current row, or NaN. */
    public double coordinate(int axis, Table.Cursor cursor, @Nullable Coordinate vertex) {
        if (axis < angles.size()) {
            return angles.get(axis).read(cursor);
        }
        return axis < 2 && grid != null
                ? grid.read(axis, cursor)
                : axes.get(axis).read(cursor, vertex);
    }

    /** The CRS of the coordinates: the one given by its code, or else what the table or the columns' names say. */
    public @Nullable CoordinateReferenceSystem crs(@Nullable String code) {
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
        return !angles.isEmpty() && !(ofColumns instanceof GeographicCRS) ? Crs.decode("EPSG:4326") : ofColumns;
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
                Coordinate given = new Coordinate(coordinate(0, cursor, vertex), coordinate(1, cursor, vertex));
                if (vertex != null && given.isValid()) {
                    // Columns may be rounded, while another CRS would differ by far more than this.
                    return vertex.distance(given) <= 1e-4 * Math.hypot(vertex.x, vertex.y);
                }
            }
        }
        return false;
    }

    private static @Nullable Geometry fromWkt(String text) {
        int depth = 0;
        for (int i = 0; i < text.length() && depth <= GeometryParts.DEEPEST; i++) {
            depth += text.charAt(i) == '(' ? 1 : text.charAt(i) == ')' ? -1 : 0;
        }
        try {
            // PostGIS puts SRID=n; in front.
            return depth > GeometryParts.DEEPEST
                    ? null
                    : new WKTReader(GeometryParts.FACTORY).read(text.substring(text.indexOf(';') + 1));
        } catch (ParseException | IllegalArgumentException notWkt) {
            return null;
        }
    }
}
