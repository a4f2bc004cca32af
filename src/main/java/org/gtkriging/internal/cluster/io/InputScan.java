package org.gtkriging.internal.cluster.io;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.storage.StorageLevel;
import org.gtkriging.internal.cluster.partition.HullPoints;
import org.gtkriging.internal.cluster.partition.Iterators;
import org.gtkriging.internal.cluster.partition.PointColumns;
import org.gtkriging.internal.cluster.partition.Serialisation;
import org.gtkriging.internal.cluster.plan.JobOptions;
import org.gtkriging.internal.diagnostic.Message;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.diagnostic.Rows;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.internal.points.InputPoints;
import org.gtkriging.internal.points.PointReader;
import org.gtkriging.internal.points.PointRequest;
import org.gtkriging.internal.points.SkipCounts;
import org.gtkriging.internal.run.InputDataset;
import org.gtkriging.internal.table.Table;
import org.gtkriging.internal.variogram.LineReading;
import org.jspecify.annotations.Nullable;

/**
 * The only pass over the input. Its usable points are cached on the executors' disks in chunks; the driver learns their
 * number, their {@link HullPoints} and what was skipped.
 */
public final class InputScan implements AutoCloseable {
    /** 3 or 4 MB of columns, so that a task never holds its whole input partition. Not critical. */
    private static final int CHUNK_POINTS = 1 << 17;

    private final JavaRDD<byte[]> records;
    private final long[] rowsBefore;
    private final List<PointColumns> hulls = new ArrayList<>();
    private long count;
    private long hash;

    /**
     * What one partition of the input held. Rows and lines count from its start.
     *
     * @param items lines of text, or rows of a Dataset
     * @param hash a sum over the points, and so the same in any order
     * @param hull null if there are no points
     * @param refusal why the reading stopped, or null
     */
    private record Totals(
            long items,
            long rows,
            long points,
            long hash,
            @Nullable PointColumns hull,
            SkipCounts skipped,
            List<Message> warnings,
            @Nullable Message refusal)
            implements Serializable {}

    public <T> InputScan(RowSource<T> source, JobOptions options) {
        RowSource.Format<T> format = source.format();
        records = source.items()
                .mapPartitions(items -> new PartitionReader<>(format, items, options))
                .persist(StorageLevel.DISK_ONLY());
        rowsBefore = new long[records.getNumPartitions()];
    }

    /** No points, but the column names and the CRS that all will have. Refuses columns that cannot be used. */
    public static InputPoints describe(Table head, JobOptions options, Warnings warnings) {
        head.warnings().forEach(warnings::add);
        Table.Cursor noRows = new RowTable.RowCursor(Collections.emptyIterator());
        PointRequest request = InputDataset.request(options.settings());
        InputPoints none = PointReader.readSome(head, noRows, request, 0, new SkipCounts(), warnings);
        if (none.coordinates().length != 2) {
            throw new Refusal("invalid-setting.spark-dimensions");
        }
        return none;
    }

    /** Reads every row, and reports those that cannot be used. */
    public void run(String name, Warnings warnings) {
        SkipCounts skipped = new SkipCounts();
        long rows = 0;
        long items = 0;
        int partition = 0;
        for (byte[] bytes : records.filter(Serialisation::holdsObject).collect()) {
            Totals totals = Serialisation.read(bytes, Totals.class);
            long before = rows;
            long lines = items;
            rowsBefore[partition++] = before;
            UnaryOperator<Rows> shift =
                    own -> own.renumbered(n -> n + (own.noun().equals("line") ? lines : before));
            if (totals.refusal != null) {
                throw new Refusal(totals.refusal.withRows(shift));
            }
            totals.warnings().forEach(warning -> warnings.add(warning.withRows(shift)));
            skipped.addAll(totals.skipped(), before);
            Stream.ofNullable(totals.hull()).forEach(hull -> hulls.add(hull.after(before)));
            rows += totals.rows();
            items += totals.items();
            count += totals.points();
            hash += totals.hash();
        }
        PointReader.reportSkipped(skipped, count, name, warnings);
    }

    public long count() {
        return count;
    }

    /** Changes if any point does. */
    public long hash() {
        return hash;
    }

    public PointColumns hull() {
        return HullPoints.of(PointColumns.join(hulls));
    }

    /** The points, with the input's row numbers. Encode them before a shuffle; see {@link Serialisation}. */
    public JavaRDD<PointColumns> chunks() {
        long[] starts = rowsBefore;
        return records.filter(bytes -> !Serialisation.holdsObject(bytes))
                .mapPartitionsWithIndex(
                        (partition, chunks) -> Iterators.stream(chunks)
                                .map(chunk -> PointColumns.read(chunk).after(starts[partition]))
                                .iterator(),
                        false);
    }

    /** A uniform sample of about this size, chosen by hash, and so the same in any order and partitioning. */
    public PointColumns sample(long size) {
        double fraction = (double) size / (double) count;
        return gather(chunks().map(chunk -> {
            Set<Long> seen = new HashSet<>();
            return chunk.select(IntStream.range(0, chunk.size())
                    .filter(i ->
                            (chunk.hash(i) >>> 11) * 0x1p-53 < fraction && (fraction >= 1 || seen.add(chunk.hash(i))))
                    .toArray());
        }));
    }

    /** Collects small chunks on the driver. */
    public static PointColumns gather(JavaRDD<PointColumns> few) {
        return PointColumns.join(
                PointColumns.readAll(few.map(PointColumns::toBytes).collect().iterator()));
    }

    @Override
    public void close() {
        records.unpersist(false);
    }

    /** Reads one partition of the input: its chunks of points, and last its {@link Totals}. */
    private static final class PartitionReader<T> implements Iterator<byte[]> {
        private final Table head;
        private final Table.Cursor cursor;
        private final PointRequest request;
        private final boolean linesMatter;
        private final SkipCounts skipped = new SkipCounts();
        private final Warnings warnings = new Warnings();
        private @Nullable PointColumns hull;
        private long items;
        private long points;
        private long hash;
        private boolean ended;

        PartitionReader(RowSource.Format<T> format, Iterator<T> source, JobOptions options) {
            linesMatter = options.settings().lineReading() != LineReading.VERTICES;
            head = format.head();
            request = InputDataset.request(options.settings());
            cursor = format.open(Iterators.stream(source).peek(item -> items++).iterator(), warnings);
        }

        @Override
        public boolean hasNext() {
            return !ended;
        }

        @Override
        public byte[] next() {
            Message refusal = null;
            try {
                InputPoints read = PointReader.readSome(head, cursor, request, CHUNK_POINTS, skipped, new Warnings());
                if (linesMatter && !read.lines().isEmpty()) {
                    warnings.add("lines-as-vertices.spark");
                }
                PointColumns chunk = PointColumns.of(read);
                if (chunk.size() > 0) {
                    points += chunk.size();
                    hash += chunk.hash();
                    hull = HullPoints.of(hull == null ? chunk : hull.plus(HullPoints.of(chunk)));
                    return chunk.toBytes();
                }
            } catch (Refusal e) {
                refusal = e.reason();
            }
            ended = true;
            return Serialisation.of(
                    new Totals(items, cursor.row(), points, hash, hull, skipped, warnings.list(), refusal));
        }
    }
}
