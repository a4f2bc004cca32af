package org.gtkriging.spark;

import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.gtkriging.data.Columns;
import org.gtkriging.data.Frame;
import org.gtkriging.data.Samples;
import org.gtkriging.geo.Survey;
import org.jspecify.annotations.Nullable;

/**
 * Some points, as columns.
 *
 * @param places as {@code [axis][point]}: the input's coordinates until there is a space, and then positions in it
 * @param errors the error variances; empty if there are none
 * @param rows the input rows, which may be more than an int counts; empty once they are of no more use
 */
record Points(double[][] places, double[] values, double[] errors, double[] rows) implements Serializable {
    private static final double[] NONE = {};

    static Points of(Survey survey) {
        return new Points(
                survey.coordinates(),
                survey.values(),
                Objects.requireNonNullElse(survey.errorVariances(), NONE),
                Arrays.stream(survey.rows()).asDoubleStream().toArray());
    }

    static Points of(Samples samples) {
        return new Points(
                samples.axes(), samples.values(), Objects.requireNonNullElse(samples.errorVariances(), NONE), NONE);
    }

    /** All the points of at least one lot. */
    static Points join(List<Points> lots) {
        double[][] places = new double[lots.get(0).places.length][];
        Arrays.setAll(places, axis -> join(lots, lot -> lot.places[axis]));
        return new Points(places, join(lots, Points::values), join(lots, Points::errors), join(lots, Points::rows));
    }

    private static double[] join(List<Points> lots, Function<Points, double[]> column) {
        double[] all = new double
                [lots.stream().mapToInt(lot -> column.apply(lot).length).sum()];
        int next = 0;
        for (Points lot : lots) {
            double[] some = column.apply(lot);
            System.arraycopy(some, 0, all, next, some.length);
            next += some.length;
        }
        return all;
    }

    int size() {
        return values.length;
    }

    Points select(int[] chosen) {
        return new Points(
                Columns.select(places, chosen),
                Columns.select(values, chosen),
                errors.length == 0 ? NONE : Columns.select(errors, chosen),
                rows.length == 0 ? NONE : Columns.select(rows, chosen));
    }

    Points withRows(double[] others) {
        return new Points(places, values, errors, others);
    }

    Points withoutRows() {
        return withRows(NONE);
    }

    /** These as a survey whose rows count the points from 1; see {@link #renumber}. */
    Survey asSurvey(@Nullable CoordinateReferenceSystem crs, String valueName) {
        return new Survey(
                crs,
                valueName,
                List.of("x", "y"),
                places,
                values,
                errors.length == 0 ? null : errors,
                new double[0][],
                Columns.range(1, size() + 1));
    }

    /** These as samples that share their columns, and whose rows count the points from 1. */
    Samples asSamples(Frame frame) {
        return new Samples(
                frame,
                places,
                values,
                errors.length == 0 ? null : errors,
                new double[0][],
                Columns.range(1, size() + 1),
                new double[0][]);
    }

    /** A message about that survey or those samples, with the input's rows in place of their own. */
    String renumber(@Nullable String message) {
        return RowNumbers.replace(
                String.valueOf(message), row -> row < 1 || row > rows.length ? row : (long) rows[(int) row - 1]);
    }

    /** Well-mixed bits that depend on all that is known of a point but its row. */
    long hash(int point) {
        long hash = mix(0, values[point]);
        for (double[] axis : places) {
            hash = mix(hash, axis[point]);
        }
        return errors.length == 0 ? hash : mix(hash, errors[point]);
    }

    /** The step of SplitMix64 (doi:10.1145/2714064.2660195). */
    static long mix(long hash, double number) {
        long z = hash + Double.doubleToLongBits(number) + 0x9e3779b97f4a7c15L;
        z = (z ^ (z >>> 30)) * 0xbf58476d1ce4e5b9L;
        z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
        return z ^ (z >>> 31);
    }

    /** Far shorter than {@link Bytes#of} for a few points, and quicker for many. */
    byte[] toBytes() {
        List<double[]> columns = new ArrayList<>(List.of(values, errors, rows));
        columns.addAll(List.of(places));
        ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES
                * columns.stream().mapToInt(column -> 1 + column.length).sum());
        DoubleBuffer numbers = bytes.asDoubleBuffer();
        columns.forEach(column -> numbers.put(column.length).put(column));
        return bytes.array();
    }

    static Points read(byte[] bytes) {
        DoubleBuffer numbers = ByteBuffer.wrap(bytes).asDoubleBuffer();
        List<double[]> columns = new ArrayList<>();
        while (numbers.hasRemaining()) {
            double[] column = new double[(int) numbers.get()];
            numbers.get(column);
            columns.add(column);
        }
        return new Points(
                columns.subList(3, columns.size()).toArray(double[][]::new),
                columns.get(0),
                columns.get(1),
                columns.get(2));
    }
}
