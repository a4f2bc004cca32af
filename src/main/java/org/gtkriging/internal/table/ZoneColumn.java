package org.gtkriging.internal.table;

import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.geotools.api.parameter.ParameterValueGroup;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.api.referencing.operation.TransformException;
import org.geotools.referencing.CRS;
import org.geotools.referencing.operation.projection.TransverseMercator;
import org.gtkriging.internal.column.Heading;
import org.gtkriging.internal.column.Term;
import org.gtkriging.internal.crs.Crs;
import org.gtkriging.internal.crs.CrsUnits;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.diagnostic.Rows;
import org.jspecify.annotations.Nullable;

/**
 * A column that gives each row's UTM zone. All zones are one projection, turned by 6 degrees from one to the next, so a
 * row of a neighbouring zone is brought into that of the CRS with the CRS's own ellipsoid.
 */
final class ZoneColumn {
    private static final Pattern ZONE = Pattern.compile("(?:UTM|ZONE| )*+0?([1-9]|[1-5]\\d|60) ?([C-X]?)(?:[A-Z]{4})?");
    private static final double FALSE_NORTHING = 1e7;

    /** Plots and fields have zones too, but seldom with such numbers. */
    private static final int LOWEST_UNLABELLED = 10;

    private final Table table;
    private final int column;
    private final @Nullable ProjectedCRS crs;
    private final int home;
    private final boolean homeIsSouth;
    /** S is also the band from 32 to 40 degrees north, which does not lie beside the band N. */
    private final boolean letterSIsSouth;

    private ZoneColumn(Table table, int column, @Nullable ProjectedCRS crs, List<String> cells) {
        this.table = table;
        this.column = column;
        this.crs = crs;
        letterSIsSouth = cells.stream().anyMatch(cell -> band(cell).equals("N"));
        home = crs == null ? number(cells.get(0)) : zoneOf(crs);
        homeIsSouth = crs == null ? isSouth(cells.get(0), false) : parameter(crs, "false_northing") > 0;
    }

    /** The table's column of zones; null if it has none, or if the CRS is another than UTM. */
    static @Nullable ZoneColumn find(Table table, ColumnNames names, @Nullable CoordinateReferenceSystem crs) {
        for (int column = 0; column < table.columns().size(); column++) {
            Heading heading = names.heading(column);
            if (!heading.names(Term.ZONE) || (crs != null && zoneOf(crs) == 0)) {
                continue;
            }
            List<String> cells = table.sample(column);
            List<String> zones = cells.stream().filter(cell -> number(cell) > 0).toList();
            IntSummaryStatistics numbers =
                    zones.stream().mapToInt(ZoneColumn::number).summaryStatistics();
            boolean lettered = zones.stream().noneMatch(cell -> band(cell).isEmpty());
            boolean high = numbers.getMin() >= LOWEST_UNLABELLED;
            boolean fits = crs == null ? high : (lettered && high) || Math.abs(numbers.getAverage() - zoneOf(crs)) <= 2;
            boolean plausible = numbers.getMax() - numbers.getMin() <= 3 && fits;
            if (2 * zones.size() > cells.size() && (heading.mentions(Term.UTM) || plausible)) {
                return new ZoneColumn(table, column, (ProjectedCRS) crs, zones);
            }
        }
        return null;
    }

    int column() {
        return column;
    }

    /** Whether the row's zone is another than that of the CRS, or without a CRS than that of the first row. */
    boolean differs(Table.Cursor cursor) {
        String cell = cursor.text(column);
        int zone = number(cell);
        return zone > 0 && (zone != home || isSouth(cell, homeIsSouth) != homeIsSouth);
    }

    /** The easting and northing of a row that {@link #differs}, in the zone of the CRS. */
    double[] move(Table.Cursor cursor, double easting, double northing) {
        String cell = cursor.text(column);
        String name = table.columns().get(column).name();
        Rows row = Rows.of(cursor.row()).in(table.name());
        if (crs == null) {
            throw new Refusal("ambiguous-input.zones", table.name(), name, cell, row, home);
        }
        int steps = Math.floorMod(number(cell) - home + 30, 60) - 30;
        // GeoTools' series for this projection loses its accuracy further out.
        if (Math.abs(steps) > 1) {
            throw new Refusal("invalid-crs.distant-zone", name, cell, row, table.name(), Crs.name(crs));
        }
        double shift = isSouth(cell, homeIsSouth) == homeIsSouth ? 0 : homeIsSouth ? FALSE_NORTHING : -FALSE_NORTHING;
        double[] point = {easting, northing + shift / CrsUnits.metres(crs)};
        try {
            MathTransform projection = crs.getConversionFromBase().getMathTransform();
            projection.inverse().transform(point, 0, point, 0, 1);
            point[Crs.isNorthFirst(crs.getBaseCRS()) ? 1 : 0] += 6 * steps;
            projection.transform(point, 0, point, 0, 1);
            return point;
        } catch (TransformException | AssertionError beyond) {
            return new double[] {Double.NaN, Double.NaN};
        }
    }

    private boolean isSouth(String cell, boolean otherwise) {
        String band = band(cell);
        return band.isEmpty() ? otherwise : band.equals("S") ? letterSIsSouth || otherwise : band.compareTo("N") < 0;
    }

    /** 0 if the cell names no zone. */
    private static int number(String cell) {
        Matcher zone = ZONE.matcher(cell.toUpperCase(Locale.ROOT));
        return zone.matches() ? Integer.parseInt(zone.group(1)) : 0;
    }

    private static String band(String cell) {
        Matcher zone = ZONE.matcher(cell.toUpperCase(Locale.ROOT));
        return zone.matches() ? zone.group(2) : "";
    }

    /** 0 if the CRS is not a UTM zone. */
    private static int zoneOf(CoordinateReferenceSystem crs) {
        if (!(crs instanceof ProjectedCRS) || !(CRS.getMapProjection(crs) instanceof TransverseMercator)) {
            return 0;
        }
        double zone = (parameter(crs, "central_meridian") + 183) / 6;
        boolean utm = parameter(crs, "scale_factor") == 0.9996
                && Math.abs(parameter(crs, "false_easting") - 500_000) < 1
                && Math.abs(zone - Math.rint(zone)) < 1e-9;
        return utm ? (int) Math.rint(zone) : 0;
    }

    private static double parameter(CoordinateReferenceSystem crs, String name) {
        ParameterValueGroup parameters = CRS.getMapProjection(crs).getParameterValues();
        return parameters.parameter(name).doubleValue();
    }
}
