package org.gtkriging.internal.table;

import java.util.List;
import java.util.stream.DoubleStream;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.gtkriging.internal.column.Quantity;
import org.gtkriging.internal.column.Unit;
import org.gtkriging.internal.crs.AreaOfUse;
import org.gtkriging.internal.crs.Crs;
import org.gtkriging.internal.crs.CrsUnits;
import org.gtkriging.internal.diagnostic.Message;
import org.gtkriging.internal.diagnostic.SettingName;
import org.gtkriging.internal.diagnostic.Warnings;
import org.jspecify.annotations.Nullable;

/** Two columns of coordinates that are not named as degrees, and what a CRS makes of them: their order, unit and zone. */
final class GridColumns {
    /** Units that differ by less are taken as one, because "ft" is written for every kind of foot. */
    private static final double SAME_UNIT = 1e-3;

    private final Table table;
    private final List<NumberSource> axes;
    /** As written; empty if neither the heading nor the cells name one. */
    private final String unit;

    private final double scale;
    private final @Nullable ZoneColumn zones;

    private GridColumns(Table table, List<NumberSource> axes, String unit, double scale, @Nullable ZoneColumn zones) {
        this.table = table;
        this.axes = axes;
        this.unit = unit;
        this.scale = scale;
        this.zones = zones;
    }

    static GridColumns of(Table table, ColumnNames names, NumberSource east, NumberSource north) {
        String unit = lengthUnit(table, names, east);
        boolean agree = Unit.of(unit).equals(Unit.of(lengthUnit(table, names, north)));
        return new GridColumns(table, List.of(east, north), agree ? unit : "", 1, null);
    }

    private static String lengthUnit(Table table, ColumnNames names, NumberSource source) {
        String unit = names.heading(source.column()).unit();
        if (unit.isEmpty() && !table.columns().get(source.column()).isNumber()) {
            unit = table.sample(source.column()).stream()
                    .map(Quantity::of)
                    .map(cell -> cell == null ? "" : cell.unit())
                    .findFirst()
                    .orElse("");
        }
        return Unit.of(unit).isLength() ? unit : "";
    }

    /** The easting and the northing. */
    List<NumberSource> axes() {
        return axes;
    }

    @Nullable
    ZoneColumn zones() {
        return zones;
    }

    /**
     * These columns as they are read in a CRS: the same object if that changes nothing.
     *
     * @param declared false if the user named the CRS
     * @param orderIsOpen whether nothing but the letters x and y says which is the easting
     */
    GridColumns in(
            @Nullable CoordinateReferenceSystem crs,
            boolean declared,
            ColumnNames names,
            boolean orderIsOpen,
            Warnings warnings) {
        double factor = crs instanceof ProjectedCRS ? factor(crs, warnings) : 1;
        boolean swap = orderIsOpen && crs != null && isNorthFirst(crs, declared, factor, warnings);
        ZoneColumn found = ZoneColumn.find(table, names, crs);
        if (factor == 1 && !swap && found == null) {
            return this;
        }
        return new GridColumns(table, swap ? List.of(axes.get(1), axes.get(0)) : axes, unit, factor, found);
    }

    /** Kilometres are plainly not the CRS's unit. Feet against metres more often mean that the CRS is the wrong one. */
    private double factor(CoordinateReferenceSystem crs, Warnings warnings) {
        double factor = unit.isEmpty() ? 1 : Unit.of(unit).size() / CrsUnits.metres(crs);
        if (Math.abs(factor - 1) < SAME_UNIT) {
            return 1;
        }
        if (factor > 0.25 && factor < 4) {
            warnings.add("coordinate-unit-differs", table.name(), unit, Crs.name(crs), CrsUnits.symbol(crs));
            return 1;
        }
        axes.forEach(axis -> warnings.note(Message.of("phrase.read-in-unit", axis.name(), unit)));
        return factor;
    }

    /** Surveyors follow a CRS whose x points north, and GIS programs do not. The CRS's area may tell which wrote this. */
    private boolean isNorthFirst(CoordinateReferenceSystem crs, boolean declared, double factor, Warnings warnings) {
        String first = axes.get(0).name();
        String second = axes.get(1).name();
        SettingName swapped = new SettingName("coords", second + "," + first);
        SettingName kept = new SettingName("coords", first + "," + second);
        if (crs instanceof GeographicCRS) {
            if (!table.hasHeader() && numbers(0).allMatch(x -> Math.abs(x) <= 90)) {
                warnings.add("axis-order-unclear.degrees", table.name(), swapped, kept);
            }
            return false;
        }
        if (!crs.getCoordinateSystem().getAxis(1).getAbbreviation().equalsIgnoreCase("x")) {
            return false;
        }
        double x = median(0) * factor;
        double y = median(1) * factor;
        if (!AreaOfUse.isNear(crs, y, x, 0)) {
            return false;
        }
        if (!AreaOfUse.isNear(crs, x, y, 1)) {
            warnings.note(Message.of("phrase.read-as-in-crs", first, Crs.name(crs)));
            return true;
        }
        // A .prj beside the file comes from a GIS program.
        if (!declared || table.crs() == null) {
            warnings.add("axis-order-unclear.grid", Crs.name(crs), table.name(), first, swapped, kept);
        }
        return false;
    }

    private DoubleStream numbers(int axis) {
        DecimalMark mark = axes.get(axis).mark();
        return table.sample(axes.get(axis).column()).stream()
                .mapToDouble(cell -> length(cell, mark == DecimalMark.UNKNOWN ? DecimalMark.EITHER : mark))
                .filter(Double::isFinite);
    }

    private double median(int axis) {
        double[] sorted = numbers(axis).sorted().toArray();
        return sorted.length == 0 ? Double.NaN : sorted[sorted.length / 2];
    }

    /** The easting or the northing in the CRS, or NaN. */
    double read(int axis, Table.Cursor cursor) {
        if (zones != null && zones.differs(cursor)) {
            double easting = given(0, cursor);
            double northing = given(1, cursor);
            return Double.isNaN(easting + northing) ? given(axis, cursor) : zones.move(cursor, easting, northing)[axis];
        }
        return given(axis, cursor);
    }

    private double given(int axis, Table.Cursor cursor) {
        NumberSource source = axes.get(axis);
        double number = source.read(cursor, null);
        return scale * (Double.isNaN(number) ? length(cursor.text(source.column()), source.mark()) : number);
    }

    /** A number that may be followed by the columns' unit. */
    private double length(String cell, DecimalMark mark) {
        Quantity written = unit.isEmpty() ? null : Quantity.of(cell);
        boolean inUnit = written != null
                && written.bound() == Quantity.Bound.AT
                && Unit.of(written.unit()).equals(Unit.of(unit));
        return NumberText.parse(written != null && inUnit ? written.number() : cell, mark);
    }
}
