package org.gtkriging.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.storage.StorageLevel;
import org.gtkriging.data.Refusal;
import org.gtkriging.data.Warnings;
import org.gtkriging.geo.Survey;
import org.gtkriging.geo.SurveyReader;
import org.gtkriging.geo.Table;
import org.gtkriging.geo.Tally;
import org.gtkriging.job.Division;
import org.gtkriging.settings.Settings;
import org.jspecify.annotations.Nullable;

/**
 * The one reading of the input. Its usable points stay on the executors' disks, in lots; the driver learns their
 * number, their rim and what was skipped.
 */
final class Scan implements AutoCloseable {
    private static final int LOT_POINTS = 1 << 17;

    private final JavaRDD<byte[]> records;
    private final long[] rowsBefore;
    private final List<Points> rims = new ArrayList<>();
    private long count;
    private long hash;

    /**
     * What a partition held. Rows and lines count from its start.
     *
     * @param hash a sum over the points, and so the same in any order
     * @param rims one, or none if there are no points
     * @param refusal why the reading stopped, or null
     */
    private record Account(
            long items,
            long rows,
            long points,
            long hash,
            List<Points> rims,
            Tally skipped,
            List<String> doubts,
            @Nullable String refusal)
            implements Serializable {}

    <T> Scan(Source<T> source, Options options) {
        Source.Format<T> format = source.format();
        records = source.items()
                .mapPartitions(items -> new Reading<>(format, items, options))
                .persist(StorageLevel.DISK_ONLY());
        rowsBefore = new long[records.getNumPartitions()];
    }

    /** A survey with no points, but with the names and the CRS of all. Refuses columns that cannot be used. */
    static Survey describe(Table head, Options options, Warnings warnings) {
        head.warnings().forEach(warnings::add);
        Survey none = SurveyReader.readSome(
                head,
                new RowTable.Rows(Collections.emptyIterator()),
                Division.request(options.settings()),
                0,
                new Tally(),
                warnings);
        if (none.coordinates().length != 2) {
            throw new Refusal("A grid needs points with two coordinates. Name two columns with --coords.");
        }
        return none;
    }

    /** Reads every row, and reports those that cannot be used. */
    void run(String name, Warnings warnings) {
        Tally skipped = new Tally();
        long rows = 0;
        long items = 0;
        int partition = 0;
        for (byte[] bytes : records.filter(Bytes::holdsObject).collect()) {
            Account account = Bytes.read(bytes, Account.class);
            long before = rows;
            rowsBefore[partition++] = before;
            String refusal = account.refusal();
            if (refusal != null) {
                long start = refusal.matches("(?is)(.* )?line \\d.*") ? items : rows;
                throw new Refusal(RowNumbers.replace(refusal, number -> start + number));
            }
            account.doubts().forEach(doubt -> warnings.add(RowNumbers.replace(doubt, row -> before + row)));
            skipped.addAll(account.skipped(), before);
            account.rims().forEach(rim -> rims.add(shifted(rim, before)));
            rows += account.rows();
            items += account.items();
            count += account.points();
            hash += account.hash();
        }
        SurveyReader.reportSkipped(skipped, count, name, warnings);
    }

    long count() {
        return count;
    }

    /** Changes with any of the points. */
    long hash() {
        return hash;
    }

    Points rim() {
        return Rim.of(Points.join(rims));
    }

    /** The lots, with the input's row numbers. They are made anew for each use, and must not be shuffled as they are. */
    JavaRDD<Points> lots() {
        long[] starts = rowsBefore;
        return records.filter(bytes -> !Bytes.holdsObject(bytes))
                .mapPartitionsWithIndex(
                        (partition, lots) -> Lazy.stream(lots)
                                .map(lot -> shifted(Points.read(lot), starts[partition]))
                                .iterator(),
                        false);
    }

    /** About so many of the points, the same in whatever order and partitions they come. */
    Points sample(long size) {
        double share = (double) size / (double) count;
        return gather(lots().map(lot -> {
            Set<Long> seen = new HashSet<>();
            return lot.select(IntStream.range(0, lot.size())
                    .filter(i -> (lot.hash(i) >>> 11) * 0x1p-53 < share && (share >= 1 || seen.add(lot.hash(i))))
                    .toArray());
        }));
    }

    /** Brings a few points of each lot to the driver. */
    static Points gather(JavaRDD<Points> few) {
        return Points.join(
                few.map(Points::toBytes).collect().stream().map(Points::read).toList());
    }

    private static Points shifted(Points points, long rowsBefore) {
        return points.withRows(Arrays.stream(points.rows())
                .map(row -> row + (double) rowsBefore)
                .toArray());
    }

    @Override
    public void close() {
        records.unpersist(false);
    }

    /** One partition's lots, and then its account. */
    private static final class Reading<T> implements Iterator<byte[]> {
        private final Table head;
        private final Table.Cursor cursor;
        private final Settings settings;
        private final Tally skipped = new Tally();
        private final Warnings doubts = new Warnings();
        private List<Points> rims = List.of();
        private long items;
        private long points;
        private long hash;
        private boolean ended;

        Reading(Source.Format<T> format, Iterator<T> source, Options options) {
            head = format.head();
            settings = options.settings();
            cursor = format.open(
                    new Iterator<>() {
                        @Override
                        public boolean hasNext() {
                            return source.hasNext();
                        }

                        @Override
                        public T next() {
                            items++;
                            return source.next();
                        }
                    },
                    doubts);
        }

        @Override
        public boolean hasNext() {
            return !ended;
        }

        @Override
        public byte[] next() {
            String refusal = null;
            try {
                Points lot = Points.of(SurveyReader.readSome(
                        head, cursor, Division.request(settings), LOT_POINTS, skipped, new Warnings()));
                if (lot.size() > 0) {
                    note(lot);
                    return lot.toBytes();
                }
            } catch (Refusal e) {
                refusal = e.getMessage();
            }
            ended = true;
            return Bytes.of(new Account(items, cursor.row(), points, hash, rims, skipped, doubts.list(), refusal));
        }

        private void note(Points lot) {
            for (int i = 0; i < lot.size(); i++) {
                hash += lot.hash(i);
            }
            points += lot.size();
            rims = List.of(Rim.of(Points.join(
                    Stream.concat(rims.stream(), Stream.of(Rim.of(lot))).toList())));
        }
    }
}
