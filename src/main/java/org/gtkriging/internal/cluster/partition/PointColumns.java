package org.gtkriging.internal.cluster.partition;

import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.gtkriging.internal.data.Columns;
import org.gtkriging.internal.data.Frame;
import org.gtkriging.internal.data.Samples;
import org.gtkriging.internal.diagnostic.Message;
import org.gtkriging.internal.diagnostic.Rows;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.internal.points.InputPoints;
import org.jspecify.annotations.Nullable;

/**
 * Points as columns of numbers: the form in which Spark caches and shuffles them.
 *
 * @param positions as {@code [axis][point]}: the input's coordinates at first, and later those in the metric space
 * @param errors the error variances; empty if there are none
 * @param rows the input rows, which may be more than an int counts; empty once they are of no more use
 */
public record PointColumns(double[][] positions, double[] values, double[] errors, double[] rows)
        implements Serializable {
    private static final double[] NONE = {};
    private static final double[][] NO_COLUMNS = {};

    public static PointColumns of(InputPoints points) {
        double[] errors = Objects.requireNonNullElse(points.errorVariances(), NONE);
        double[] rows = Arrays.stream(points.rows()).asDoubleStream().toArray();
        return new PointColumns(points.coordinates(), points.values(), errors, rows);
    }

    /** Samples whose rows number these points from 1, with the input's rows instead. */
    public PointColumns withRowsOf(Samples samples) {
        double[] inputRows =
                Arrays.stream(samples.rows()).mapToDouble(row -> rows[row - 1]).toArray();
        double[] variances = Objects.requireNonNullElse(samples.errorVariances(), NONE);
        return new PointColumns(samples.axes(), samples.values(), variances, inputRows);
    }

    public PointColumns plus(PointColumns more) {
        return join(List.of(this, more));
    }

    /** Concatenates one chunk or more. */
    public static PointColumns join(List<PointColumns> chunks) {
        double[][] positions = new double[chunks.get(0).positions.length][];
        Arrays.setAll(positions, axis -> join(chunks, chunk -> chunk.positions[axis]));
        return new PointColumns(
                positions,
                join(chunks, PointColumns::values),
                join(chunks, PointColumns::errors),
                join(chunks, PointColumns::rows));
    }

    private static double[] join(List<PointColumns> chunks, Function<PointColumns, double[]> column) {
        int size = chunks.stream().mapToInt(chunk -> column.apply(chunk).length).sum();
        DoubleBuffer all = DoubleBuffer.allocate(size);
        chunks.forEach(chunk -> all.put(column.apply(chunk)));
        return all.array();
    }

    public int size() {
        return values.length;
    }

    public PointColumns select(int[] chosen) {
        return new PointColumns(
                Columns.select(positions, chosen),
                Columns.select(values, chosen),
                errors.length == 0 ? NONE : Columns.select(errors, chosen),
                rows.length == 0 ? NONE : Columns.select(rows, chosen));
    }

    /** These points with their rows numbered on from so many earlier rows. */
    public PointColumns after(long rowsBefore) {
        double[] later =
                Arrays.stream(rows).map(row -> row + (double) rowsBefore).toArray();
        return new PointColumns(positions, values, errors, later);
    }

    PointColumns withoutRows() {
        return new PointColumns(positions, values, errors, NONE);
    }

    /** With rows that number these points from 1; see {@link #renumber}. */
    public InputPoints asInputPoints(@Nullable CoordinateReferenceSystem crs, String valueName) {
        int[] own = Columns.range(1, size() + 1);
        return new InputPoints(crs, valueName, List.of("x", "y"), positions, values, errorsOrNull(), NO_COLUMNS, own);
    }

    /** Shares the columns. The rows number these points from 1. */
    public Samples asSamples(Frame frame) {
        int[] own = Columns.range(1, size() + 1);
        return new Samples(frame, positions, values, errorsOrNull(), NO_COLUMNS, own, NO_COLUMNS);
    }

    private double @Nullable [] errorsOrNull() {
        return errors.length == 0 ? null : errors;
    }

    /** A message about those points or samples, with the input's row numbers, and as yet no file name. */
    public Message renumber(Message message) {
        return message.withRows(own ->
                new Rows(own.noun(), null, own.numbers()).renumbered(row -> (long) rows[(int) row - 1]));
    }

    /** Passes on the warnings about these points, and says so if they are only a sample of the {@code total}. */
    public void report(Warnings own, long total, Warnings warnings) {
        own.list().forEach(warning -> warnings.add(renumber(warning)));
        if (size() != total && !own.list().isEmpty()) {
            warnings.add("counted-in-sample", own.list().size(), size(), total);
        }
    }

    /** Well-mixed bits that depend on all that is known of a point but its row. */
    public long hash(int point) {
        long hash = mix(0, values[point]);
        for (double[] axis : positions) {
            hash = mix(hash, axis[point]);
        }
        return errors.length == 0 ? hash : mix(hash, errors[point]);
    }

    /** The sum of the points' hashes, which is the same in any order. */
    public long hash() {
        return IntStream.range(0, size()).mapToLong(this::hash).sum();
    }

    /** The step of SplitMix64 (doi:10.1145/2714064.2660195). */
    private static long mix(long hash, double number) {
        long z = hash + Double.doubleToLongBits(number) + 0x9e3779b97f4a7c15L;
        z = (z ^ (z >>> 30)) * 0xbf58476d1ce4e5b9L;
        z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
        return z ^ (z >>> 31);
    }

    /** Far shorter than {@link Serialisation#of} for a few points, and quicker for many. */
    public byte[] toBytes() {
        List<double[]> columns = new ArrayList<>(List.of(values, errors, rows));
        columns.addAll(List.of(positions));
        ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES
                * columns.stream().mapToInt(column -> 1 + column.length).sum());
        DoubleBuffer numbers = bytes.asDoubleBuffer();
        columns.forEach(column -> numbers.put(column.length).put(column));
        return bytes.array();
    }

    /** A list that the caller may sort and clear. */
    public static List<PointColumns> readAll(Iterator<byte[]> chunks) {
        return Iterators.stream(chunks).map(PointColumns::read).collect(Collectors.toCollection(ArrayList::new));
    }

    public static PointColumns read(byte[] bytes) {
        DoubleBuffer numbers = ByteBuffer.wrap(bytes).asDoubleBuffer();
        List<double[]> columns = new ArrayList<>();
        while (numbers.hasRemaining()) {
            double[] column = new double[(int) numbers.get()];
            numbers.get(column);
            columns.add(column);
        }
        double[][] positions = columns.subList(3, columns.size()).toArray(double[][]::new);
        return new PointColumns(positions, columns.get(0), columns.get(1), columns.get(2));
    }
}
