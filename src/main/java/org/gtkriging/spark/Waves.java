package org.gtkriging.spark;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.gtkriging.data.Warnings;
import scala.Tuple2;

/**
 * Kriges the parts in waves, and after each writes the tiles that it has completed, so that a job which dies has not
 * worked in vain. In a wave, parts ask stores for their halos, stores answer, and parts send pieces to tiles.
 *
 * @param plan a {@link Plan}
 * @param halo a {@link Halo}
 */
record Waves(
        JavaSparkContext spark,
        JavaRDD<byte[]> stores,
        Broadcast<byte[]> plan,
        Broadcast<byte[]> halo,
        TileFolder folder) {
    /** With fewer, cores would idle at the end of each wave for too much of it. */
    private static final int PARTS_A_CORE = 8;

    private static final int MOST_WAVES = 16;

    /** What a part, known by its place in the wave, asks of one store. */
    private record Request(int slot, List<Halo.Ball> balls) implements Serializable {}

    private record Wave(JavaPairRDD<Integer, byte[]> pieces, Set<Integer> tiles) {}

    /** Writes the tiles that are wanted. */
    void run(Layout layout, BitSet wanted, int neighbours) {
        List<Integer> parts = IntStream.range(0, layout.parts().size())
                .filter(part -> layout.tilesOf(part).stream().anyMatch(wanted::get))
                .boxed()
                .toList();
        int[] lastPart = new int[layout.tileCount()];
        parts.forEach(part -> layout.tilesOf(part).forEach(tile -> lastPart[tile] = part));
        int size = Math.max(PARTS_A_CORE * spark.defaultParallelism(), 1 + parts.size() / MOST_WAVES);
        BitSet open = (BitSet) wanted.clone();
        List<Wave> waves = new ArrayList<>();
        for (int start = 0; start < parts.size(); start += size) {
            List<Integer> some = List.copyOf(parts.subList(start, Math.min(parts.size(), start + size)));
            Set<Integer> tiles =
                    some.stream().flatMap(part -> layout.tilesOf(part).stream()).collect(Collectors.toSet());
            waves.add(new Wave(
                    pieces(some, wanted, neighbours).partitionBy(new HashPartitioner(layout.tileCount())), tiles));
            int[] ready = open.stream()
                    .filter(tile -> lastPart[tile] <= some.get(some.size() - 1))
                    .toArray();
            // Spark keeps what a shuffle has moved, so the pieces of earlier waves are not kriged again.
            waves.stream()
                    .filter(wave -> Arrays.stream(ready).anyMatch(wave.tiles()::contains))
                    .map(Wave::pieces)
                    .reduce(JavaPairRDD::union)
                    .ifPresent(pieces -> write(pieces, ready));
            Arrays.stream(ready).forEach(open::clear);
            waves.removeIf(wave -> wave.tiles().stream().noneMatch(open::get));
        }
    }

    private JavaPairRDD<Integer, byte[]> pieces(List<Integer> parts, BitSet wanted, int neighbours) {
        // Functions that go to executors must not hold on to this object.
        Broadcast<byte[]> sharedPlan = plan;
        Broadcast<byte[]> sharedHalo = halo;
        return spark.parallelize(IntStream.range(0, parts.size()).boxed().toList(), parts.size())
                .flatMapToPair(slot -> ask(
                        Bytes.read(sharedPlan.value(), Plan.class),
                        Bytes.read(sharedHalo.value(), Halo.class),
                        parts.get(slot),
                        slot))
                .partitionBy(new HashPartitioner(stores.getNumPartitions()))
                .values()
                .zipPartitions(stores, (requests, store) -> answer(requests, store, neighbours))
                .mapToPair(answer -> answer)
                .partitionBy(new HashPartitioner(parts.size()))
                .values()
                .mapPartitionsWithIndex(
                        (slot, arrived) -> {
                            List<Points> answers = new ArrayList<>();
                            arrived.forEachRemaining(bytes -> answers.add(Points.read(bytes)));
                            // They arrive in any order, which must not reach the last bit of the result.
                            answers.removeIf(answer -> answer.size() == 0);
                            answers.sort(Comparator.comparingLong(answer -> answer.hash(0)));
                            return Bytes.read(sharedPlan.value(), Plan.class)
                                    .krige(parts.get(slot), answers, wanted)
                                    .iterator();
                        },
                        false)
                .mapToPair(piece -> piece);
    }

    private static Iterator<Tuple2<Integer, byte[]>> ask(Plan plan, Halo halo, int part, int slot) {
        return halo.requests(plan.layout().cells(part), plan.division(new Warnings())::targets).entrySet().stream()
                .map(request -> new Tuple2<>(request.getKey(), Bytes.of(new Request(slot, request.getValue()))))
                .iterator();
    }

    private static Iterator<Tuple2<Integer, byte[]>> answer(
            Iterator<byte[]> requests, Iterator<byte[]> stored, int neighbours) {
        if (!requests.hasNext()) {
            return Collections.emptyIterator();
        }
        Store store = Bytes.read(stored.next(), Store.class);
        return Lazy.stream(requests)
                .map(bytes -> Bytes.read(bytes, Request.class))
                .map(request -> new Tuple2<>(
                        request.slot(),
                        store.answer(request.balls(), neighbours).toBytes()))
                .iterator();
    }

    private void write(JavaPairRDD<Integer, byte[]> pieces, int[] tiles) {
        Broadcast<byte[]> sharedPlan = plan;
        TileFolder target = folder;
        pieces.values()
                .mapPartitionsWithIndex(
                        (tile, arrived) -> {
                            List<Plan.Piece> sorted = Lazy.stream(arrived)
                                    .map(bytes -> Bytes.read(bytes, Plan.Piece.class))
                                    .sorted(Comparator.comparingInt(Plan.Piece::part))
                                    .toList();
                            try {
                                TileWriter.write(Bytes.read(sharedPlan.value(), Plan.class), tile, sorted, target);
                            } catch (IOException e) {
                                throw TileFolder.failure(target.tiles(), e);
                            }
                            return Collections.<Integer>emptyIterator();
                        },
                        false)
                .collectPartitions(tiles);
    }
}
