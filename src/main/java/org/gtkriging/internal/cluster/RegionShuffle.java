package org.gtkriging.internal.cluster;

import static org.gtkriging.internal.settings.SettingTable.DUPLICATES;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.storage.StorageLevel;
import org.gtkriging.internal.cluster.io.InputScan;
import org.gtkriging.internal.cluster.partition.Halo;
import org.gtkriging.internal.cluster.partition.Iterators;
import org.gtkriging.internal.cluster.partition.PointColumns;
import org.gtkriging.internal.cluster.partition.RegionIndex;
import org.gtkriging.internal.cluster.partition.RegionSplitter;
import org.gtkriging.internal.cluster.partition.Serialisation;
import org.gtkriging.internal.cluster.plan.JobGeometry;
import org.gtkriging.internal.concurrent.Workers;
import org.gtkriging.internal.crs.MetricSpace;
import org.gtkriging.internal.data.Frame;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.internal.neighbourhood.Neighbourhood;
import org.gtkriging.internal.search.DuplicateRule;
import org.gtkriging.internal.search.SampleIndex;

/**
 * Shuffles all the points into one {@link RegionIndex} for each region, kept on the executors' disks.
 */
final class RegionShuffle implements AutoCloseable {
    /** The halo's allowance for rounding, in tolerances for coincident points. Any small multiple would do. */
    private static final int SLACK = 8;

    private final JavaRDD<byte[]> regions;
    private final List<RegionIndex.Digest> digests = new ArrayList<>();
    private final Frame frame;
    private final DuplicateRule rule;
    private final double tolerance;
    private final long total;

    /** The sample is a uniform one, in the input's coordinates. */
    RegionShuffle(InputScan scan, BroadcastValue<JobGeometry> broadcast, PointColumns sample, int regionCount) {
        JobGeometry geometry = broadcast.get();
        MetricSpace space = geometry.space();
        frame = space.frame();
        rule = geometry.options().settings().get(DUPLICATES);
        tolerance = SampleIndex.ofDistinct(
                        geometry.toSamples(geometry.hull(), space).asSamples(frame), Workers.single())
                .samePlace();
        total = scan.count();
        RegionSplitter splitter =
                new RegionSplitter(geometry.toSamples(sample, space).positions(), regionCount);
        regions = shuffle(scan.chunks(), broadcast, splitter, rule, tolerance, total)
                .persist(StorageLevel.DISK_ONLY());
    }

    /** Static, because Spark serialises whatever its functions refer to. */
    private static JavaRDD<byte[]> shuffle(
            JavaRDD<PointColumns> chunks,
            BroadcastValue<JobGeometry> broadcast,
            RegionSplitter splitter,
            DuplicateRule rule,
            double tolerance,
            long total) {
        return chunks.mapPartitionsToPair(some -> {
                    JobGeometry geometry = broadcast.get();
                    MetricSpace space = geometry.space();
                    return Iterators.stream(some)
                            .flatMap(chunk -> splitter.split(geometry.toSamples(chunk, space)).stream())
                            .iterator();
                })
                .partitionBy(new HashPartitioner(splitter.regions()))
                .values()
                .mapPartitionsWithIndex(
                        (region, arrived) -> {
                            if (!arrived.hasNext()) {
                                return Collections.emptyIterator();
                            }
                            Frame frame = broadcast.get().space().frame();
                            RegionIndex index = RegionIndex.of(
                                    region, PointColumns.readAll(arrived), frame, rule, tolerance, total);
                            return List.of(Serialisation.of(index)).iterator();
                        },
                        false);
    }

    /** Runs the shuffle, and warns of the duplicates that it merged. */
    void run(Warnings warnings) {
        int regionCount = regions.getNumPartitions();
        long all = total;
        regions.map(bytes -> Serialisation.of(
                        Serialisation.read(bytes, RegionIndex.class).digest(regionCount, all)))
                .collect()
                .forEach(bytes -> digests.add(Serialisation.read(bytes, RegionIndex.Digest.class)));
        digests.stream()
                .flatMap(digest -> Stream.ofNullable(digest.duplicates()))
                .reduce(RegionIndex.Duplicates::plus)
                .ifPresent(sum ->
                        warnings.add(sum.merged().message(rule).withRows(rows -> rows.renumbered(own -> sum.row()))));
    }

    /** Each of its partitions holds one serialised {@link RegionIndex}, or none if the region is empty. */
    JavaRDD<byte[]> rdd() {
        return regions;
    }

    /** The number of points, once duplicates are merged. */
    long count() {
        return digests.stream().mapToLong(RegionIndex.Digest::size).sum();
    }

    /** Changes if any of those points does. */
    long hash() {
        return digests.stream().mapToLong(RegionIndex.Digest::hash).sum();
    }

    PointColumns coarse() {
        return PointColumns.join(
                digests.stream().map(RegionIndex.Digest::coarse).toList());
    }

    PointColumns sampleForModel() {
        return PointColumns.join(digests.stream().map(RegionIndex.Digest::fit).toList());
    }

    Halo halo(Neighbourhood neighbourhood) {
        int neighbours = Halo.neighbours(neighbourhood);
        double[][][] boxes = new double[regions.getNumPartitions()][0][];
        digests.forEach(digest -> boxes[digest.region()] = digest.box());
        PointColumns witnesses = InputScan.gather(regions.map(
                bytes -> Serialisation.read(bytes, RegionIndex.class).witnesses(neighbours)));
        return new Halo(neighbourhood, frame, witnesses, boxes, SLACK * tolerance);
    }

    @Override
    public void close() {
        regions.unpersist(false);
    }
}
