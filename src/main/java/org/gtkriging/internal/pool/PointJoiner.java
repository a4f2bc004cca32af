package org.gtkriging.internal.pool;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.gtkriging.internal.crs.Crs;
import org.gtkriging.internal.crs.DistanceKind;
import org.gtkriging.internal.crs.MetricSpace;
import org.gtkriging.internal.crs.Reprojection;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.internal.format.file.ReadLimits;
import org.gtkriging.internal.points.InputPoints;
import org.gtkriging.internal.points.LineRun;
import org.gtkriging.internal.points.PlausibilityChecks;
import org.gtkriging.internal.table.ColumnNames;
import org.gtkriging.internal.table.Table;
import org.jspecify.annotations.Nullable;

/** Joins the points of several inputs, in the first CRS among them. It changes their columns in place. */
final class PointJoiner {
    private final Warnings warnings;
    private final CommonUnit valueUnit;
    private final CommonUnit verticalUnit;
    private final List<Part> parts = new ArrayList<>();
    private final List<String> names = new ArrayList<>();
    private final List<Integer> before = new ArrayList<>();
    private int rows;
    private int size;

    private record Part(InputPoints points, String name, int before) {}

    PointJoiner(Warnings warnings) {
        this.warnings = warnings;
        valueUnit = new CommonUnit(warnings);
        verticalUnit = new CommonUnit(warnings);
    }

    int size() {
        return size;
    }

    /** Keeps the place of an input that has no points. */
    void skip(String name) {
        names.add(name);
        before.add(rows);
    }

    /** Adds the points of an input, whose value may have been {@code guessed} rather than named. */
    void add(InputPoints points, Table table, boolean guessed) {
        String name = table.name();
        if (!parts.isEmpty()) {
            compare(points, name, guessed);
        }
        skip(name);
        int last = Arrays.stream(points.rows()).max().orElse(0);
        if ((long) rows + last > ReadLimits.CLOUD_POINTS) {
            throw new Refusal("too-large.pooled-rows", ReadLimits.CLOUD_POINTS);
        }
        convert(points, table);
        parts.add(new Part(points, name, rows));
        rows += last;
        size += points.size();
    }

    private void convert(InputPoints points, Table table) {
        CoordinateReferenceSystem crs = points.crs();
        double factor =
                valueUnit.factor(table.name(), unitOf(points.valueSelector(), table), areHeights(points) ? crs : null);
        scale(points.values(), factor);
        scale(points.errorVariances(), factor * factor);
        if (points.coordinates().length == 3) {
            String third = points.coordinateNames().get(2);
            scale(
                    points.coordinates()[2],
                    verticalUnit.factor(table.name(), unitOf(third, table), HeightNames.fit(third, crs) ? crs : null));
        }
    }

    private static boolean areHeights(InputPoints points) {
        return HeightNames.fit(points.valueName(), points.crs());
    }

    private static String unitOf(String name, Table table) {
        ColumnNames columns = ColumnNames.of(table);
        int column = columns.find(name);
        return column < 0 ? "" : columns.heading(column).unit();
    }

    private static void scale(double @Nullable [] numbers, double factor) {
        for (int i = 0; numbers != null && i < numbers.length; i++) {
            numbers[i] *= factor;
        }
    }

    private void compare(InputPoints points, String name, boolean guessed) {
        Part first = parts.get(0);
        int dimensions = first.points.coordinates().length;
        if (points.coordinates().length != dimensions) {
            throw new Refusal(
                    "ambiguous-input.pooled-dimensions", first.name, dimensions, name, points.coordinates().length);
        }
        boolean alike = new ColumnNames(List.of(first.points.valueName())).find(points.valueName()) == 0
                || (areHeights(points) && areHeights(first.points));
        if (guessed && !alike) {
            warnings.add("values-differ", first.points.valueName(), first.name, points.valueName(), name);
        }
    }

    PooledPoints join() {
        CoordinateReferenceSystem crs = parts.stream()
                .map(part -> part.points.crs())
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
        if (crs != null) {
            place(crs);
        }
        InputPoints first = parts.get(0).points;
        InputPoints all = new InputPoints(
                crs == null || valueUnit.agrees() ? crs : Crs.horizontal(crs),
                first.valueName(),
                first.coordinateNames(),
                joinAll(InputPoints::coordinates),
                join(InputPoints::values),
                first.errorVariances() == null ? null : join(points -> Objects.requireNonNull(points.errorVariances())),
                joinAll(InputPoints::drifts),
                parts.stream()
                        .flatMapToInt(part -> Arrays.stream(part.points.rows()).map(row -> part.before + row))
                        .toArray(),
                first.selection(),
                joinLines());
        return new PooledPoints(all, new Origins(List.copyOf(names), List.copyOf(before)));
    }

    /** Brings every part into the CRS. One that has none is taken to be in it. */
    private void place(CoordinateReferenceSystem crs) {
        List<String> unplaced = new ArrayList<>();
        for (Part part : parts) {
            CoordinateReferenceSystem own = part.points.crs();
            double[][] coordinates = part.points.coordinates();
            if (own == null) {
                unplaced.add(part.name);
                PlausibilityChecks.check(part.points.withCrs(crs), part.name, true, warnings);
            } else if (!Crs.same(own, crs)) {
                MetricSpace.of(own, coordinates, DistanceKind.AUTO, new Warnings())
                        .warnOfShift(crs, warnings);
                double[][] moved = Reprojection.between(own, crs).apply(coordinates);
                if (Arrays.stream(moved[0]).anyMatch(Double::isNaN)) {
                    throw new Refusal("invalid-crs.pooled-without-image", part.name, Crs.name(crs));
                }
                System.arraycopy(moved, 0, coordinates, 0, 2);
            }
        }
        if (!unplaced.isEmpty()) {
            warnings.add("crs-undeclared.pooled", Pool.nameOf(unplaced), unplaced.size(), Crs.name(crs));
        }
    }

    private List<LineRun> joinLines() {
        List<LineRun> lines = new ArrayList<>();
        int earlier = 0;
        for (Part part : parts) {
            for (LineRun line : part.points.lines()) {
                lines.add(line.after(earlier));
            }
            earlier += part.points.size();
        }
        return lines;
    }

    private double[][] joinAll(Function<InputPoints, double[][]> columns) {
        return IntStream.range(0, columns.apply(parts.get(0).points).length)
                .mapToObj(column -> join(points -> columns.apply(points)[column]))
                .toArray(double[][]::new);
    }

    private double[] join(Function<InputPoints, double[]> column) {
        double[] whole = new double[size];
        int at = 0;
        for (Part part : parts) {
            System.arraycopy(column.apply(part.points), 0, whole, at, part.points.size());
            at += part.points.size();
        }
        return whole;
    }
}
