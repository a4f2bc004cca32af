package org.gtkriging.spark;

import static org.gtkriging.settings.SettingTable.DUPLICATES;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.storage.StorageLevel;
import org.gtkriging.data.Frame;
import org.gtkriging.data.Warnings;
import org.gtkriging.data.Workers;
import org.gtkriging.estimate.Neighbourhood;
import org.gtkriging.geo.Space;
import org.gtkriging.search.Duplicates;
import org.gtkriging.search.Merges;
import org.gtkriging.search.SampleIndex;

/** All the points, moved into a {@link Store} for each region and kept on the executors' disks. */
final class Stores implements AutoCloseable {
    private final JavaRDD<byte[]> stores;
    private final List<Store.Digest> digests = new ArrayList<>();
    private final Frame frame;
    private final Duplicates rule;
    private final double samePlace;
    private final long total;

    /** The sample is an even one, with the input's coordinates. */
    Stores(Scan scan, Broadcast<byte[]> shared, Points sample, int regions) {
        Ground ground = Bytes.read(shared.value(), Ground.class);
        Space space = ground.space();
        frame = space.frame();
        rule = ground.options().settings().get(DUPLICATES);
        samePlace = SampleIndex.ofDistinct(ground.place(ground.rim(), space).asSamples(frame), Workers.single())
                .samePlace();
        total = scan.count();
        stores = build(scan.lots(), shared, new Cuts(ground.place(sample, space).places(), regions), samePlace, total)
                .persist(StorageLevel.DISK_ONLY());
    }

    private static JavaRDD<byte[]> build(
            JavaRDD<Points> lots, Broadcast<byte[]> shared, Cuts cuts, double samePlace, long total) {
        return lots.mapPartitionsToPair(some -> {
                    Ground ground = Bytes.read(shared.value(), Ground.class);
                    Space space = ground.space();
                    return Lazy.stream(some)
                            .flatMap(lot -> cuts.split(ground.place(lot, space)).stream())
                            .iterator();
                })
                .partitionBy(new HashPartitioner(cuts.regions()))
                .values()
                .mapPartitionsWithIndex(
                        (region, arrived) -> {
                            List<Points> all = new ArrayList<>();
                            arrived.forEachRemaining(bytes -> all.add(Points.read(bytes)));
                            if (all.isEmpty()) {
                                return Collections.emptyIterator();
                            }
                            Ground ground = Bytes.read(shared.value(), Ground.class);
                            Duplicates rule = ground.options().settings().get(DUPLICATES);
                            return List.of(Bytes.of(
                                            Store.of(region, all, ground.space().frame(), rule, samePlace, total)))
                                    .iterator();
                        },
                        false);
    }

    /** Moves the points, and reports the duplicates among them. */
    void fill(Warnings warnings) {
        int regions = stores.getNumPartitions();
        long all = total;
        stores.map(bytes -> Bytes.of(Bytes.read(bytes, Store.class).digest(regions, all)))
                .collect()
                .forEach(bytes -> digests.add(Bytes.read(bytes, Store.Digest.class)));
        Merges sum = new Merges(0, 0, 0, 0);
        long row = 0;
        for (Store.Digest digest : digests) {
            Merges merges = digest.merges();
            if (merges != null) {
                row = merges.widest() > sum.widest() ? digest.mergedRow() : row;
                sum = new Merges(
                        sum.points() + merges.points(),
                        sum.places() + merges.places(),
                        Math.max(sum.widest(), merges.widest()),
                        0);
            }
        }
        if (sum.points() > 0) {
            warnings.add(sum.describe(rule, "row " + row));
        }
    }

    /** One store, or none, in each partition. */
    JavaRDD<byte[]> rdd() {
        return stores;
    }

    /** The points at distinct places. */
    long count() {
        return digests.stream().mapToLong(Store.Digest::size).sum();
    }

    /** Changes with any of those. */
    long hash() {
        return digests.stream().mapToLong(Store.Digest::hash).sum();
    }

    Points far() {
        return Points.join(digests.stream().map(Store.Digest::far).toList());
    }

    Points sampleForModel() {
        return Points.join(digests.stream().map(Store.Digest::fit).toList());
    }

    Halo halo(Neighbourhood neighbourhood) {
        int neighbours = Halo.neighbours(neighbourhood);
        double[][][] boxes = new double[stores.getNumPartitions()][0][];
        digests.forEach(digest -> boxes[digest.region()] = digest.box());
        Points witnesses =
                Scan.gather(stores.map(bytes -> Bytes.read(bytes, Store.class).witnesses(neighbours)));
        return new Halo(neighbourhood, frame, witnesses, boxes, 8 * samePlace);
    }

    @Override
    public void close() {
        stores.unpersist(false);
    }
}
