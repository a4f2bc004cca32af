package org.gtkriging.internal.cluster;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.gtkriging.internal.cluster.io.TileFolder;
import org.gtkriging.internal.cluster.io.TileWriter;
import org.gtkriging.internal.cluster.partition.Halo;
import org.gtkriging.internal.cluster.partition.Iterators;
import org.gtkriging.internal.cluster.partition.RegionIndex;
import org.gtkriging.internal.cluster.partition.Serialisation;
import org.gtkriging.internal.cluster.partition.TileLayout;
import org.gtkriging.internal.cluster.plan.JobPlan;
import scala.Tuple2;

/**
 * Kriges the grid's partitions in batches and writes the tiles that each batch completes, so that a job which dies can
 * resume. A batch is three shuffles: partitions request their {@link Halo}s from the regions, the regions answer with
 * points, and the partitions send their kriged cells to the tiles.
 */
record BatchScheduler(BroadcastValue<JobPlan> plan, BroadcastValue<Halo> halo, TileFolder folder)
        implements Serializable {
    /** Cores idle for up to one task at the end of a batch, so for about an eighth of it at most. */
    private static final int PARTITIONS_PER_CORE = 8;

    /**
     * Each batch reads the regions from disk again; a job that dies loses about a sixteenth of its work. Not tuned.
     */
    private static final int MOST_BATCHES = 16;

    /** What a partition, known by its index in the batch, asks of one region. */
    private record Request(int slot, List<Halo.Ball> balls) implements Serializable {}

    private record Batch(JavaPairRDD<Integer, byte[]> pieces, Set<Integer> tiles) {}

    /** Writes the tiles that are wanted. */
    void run(JavaSparkContext spark, JavaRDD<byte[]> regions, TileLayout layout, BitSet wanted) {
        List<Integer> partitions = IntStream.range(0, layout.partitions().size())
                .filter(partition -> layout.tilesOf(partition).stream().anyMatch(wanted::get))
                .boxed()
                .toList();
        int[] lastPartition = new int[layout.tileCount()];
        partitions.forEach(partition -> layout.tilesOf(partition).forEach(tile -> lastPartition[tile] = partition));
        int size = Math.max(PARTITIONS_PER_CORE * spark.defaultParallelism(), 1 + partitions.size() / MOST_BATCHES);
        BitSet open = (BitSet) wanted.clone();
        List<Batch> batches = new ArrayList<>();
        for (int start = 0; start < partitions.size(); start += size) {
            List<Integer> some = List.copyOf(partitions.subList(start, Math.min(partitions.size(), start + size)));
            Set<Integer> tiles = some.stream()
                    .flatMap(partition -> layout.tilesOf(partition).stream())
                    .collect(Collectors.toSet());
            batches.add(new Batch(
                    pieces(spark, regions, some, wanted).partitionBy(new HashPartitioner(layout.tileCount())), tiles));
            int[] ready = open.stream()
                    .filter(tile -> lastPartition[tile] <= some.get(some.size() - 1))
                    .toArray();
            // Spark keeps what a shuffle has moved, so the pieces of earlier batches are not kriged again.
            batches.stream()
                    .filter(batch -> Arrays.stream(ready).anyMatch(batch.tiles()::contains))
                    .map(Batch::pieces)
                    .reduce(JavaPairRDD::union)
                    .ifPresent(pieces -> pieces.values()
                            .mapPartitionsWithIndex(this::write, false)
                            .collectPartitions(ready));
            Arrays.stream(ready).forEach(open::clear);
            batches.removeIf(batch -> batch.tiles().stream().noneMatch(open::get));
        }
    }

    private JavaPairRDD<Integer, byte[]> pieces(
            JavaSparkContext spark, JavaRDD<byte[]> regions, List<Integer> partitions, BitSet wanted) {
        int neighbours = halo.get().neighbours();
        return spark.parallelize(IntStream.range(0, partitions.size()).boxed().toList(), partitions.size())
                .flatMapToPair(slot -> ask(partitions.get(slot), slot))
                .partitionBy(new HashPartitioner(regions.getNumPartitions()))
                .values()
                .zipPartitions(regions, (requests, region) -> answer(requests, region, neighbours))
                .mapToPair(answer -> answer)
                .partitionBy(new HashPartitioner(partitions.size()))
                .values()
                .mapPartitionsWithIndex(
                        (slot, answers) -> plan.get().krige(partitions.get(slot), answers, wanted), false)
                .mapToPair(piece -> piece);
    }

    private Iterator<Tuple2<Integer, byte[]>> ask(int partition, int slot) {
        JobPlan job = plan.get();
        Map<Integer, List<Halo.Ball>> requests =
                halo.get().requests(job.layout().cells(partition), job.cells());
        return requests.entrySet().stream()
                .map(request -> new Tuple2<>(request.getKey(), Serialisation.of(new Request(slot, request.getValue()))))
                .iterator();
    }

    private static Iterator<Tuple2<Integer, byte[]>> answer(
            Iterator<byte[]> requests, Iterator<byte[]> index, int neighbours) {
        if (!requests.hasNext()) {
            return Collections.emptyIterator();
        }
        RegionIndex region = Serialisation.read(index.next(), RegionIndex.class);
        return Iterators.stream(requests)
                .map(bytes -> Serialisation.read(bytes, Request.class))
                .map(request -> new Tuple2<>(
                        request.slot(),
                        region.answer(request.balls(), neighbours).toBytes()))
                .iterator();
    }

    private Iterator<Integer> write(int tile, Iterator<byte[]> arrived) {
        List<JobPlan.Piece> pieces = Iterators.stream(arrived)
                .map(bytes -> Serialisation.read(bytes, JobPlan.Piece.class))
                .sorted(Comparator.comparingInt(JobPlan.Piece::partition))
                .toList();
        try {
            TileWriter.write(plan.get(), tile, pieces, folder);
        } catch (IOException e) {
            throw TileFolder.failure(folder.tiles(), e);
        }
        return Collections.emptyIterator();
    }
}
