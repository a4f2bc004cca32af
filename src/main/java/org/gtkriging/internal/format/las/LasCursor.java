package org.gtkriging.internal.format.las;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.gtkriging.internal.concurrent.Progress;
import org.gtkriging.internal.concurrent.Workers;
import org.gtkriging.internal.format.las.Dimension.Layer;
import org.gtkriging.internal.format.las.Storage.Chunk;
import org.gtkriging.internal.table.DecimalMark;
import org.gtkriging.internal.table.GeometryParts;
import org.gtkriging.internal.table.Table;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/**
 * One pass over the points of some classes, in the file's order. A few chunks at a time are decoded side by side, and
 * only the records that are kept stay in memory. A row is a point's place in the file.
 */
final class LasCursor implements Table.Cursor {
    /** Bytes of records that are decoded and then sifted at once. Not critical: they fit the processor's cache. */
    private static final int BATCH_BYTES = 1 << 16;

    /** The records of the chunks that are decoded side by side take at most this share of the heap. */
    private static final int HEAP_SHARE = 16;

    /** More than one, so that a thread with a short chunk finds another. */
    private static final int CHUNKS_A_THREAD = 4;

    private final LasFile file;
    private final LasHeader header;
    private final PointFormat format;
    private final Storage storage;
    private final List<Dimension> columns;
    private final List<Dimension> axes;
    private final BitSet classes;
    private final Workers workers;
    private final Consumer<Census> atEnd;
    /** One for each chunk that has been started. */
    private final List<Census> censuses = new ArrayList<>();

    private final Set<Layer> layers;

    private final Deque<Batch> ready = new ArrayDeque<>();
    private @Nullable Sifter partial;
    private Batch batch = Batch.empty();
    private int index = -1;

    /** The kept records out of a run of points, with their rows. */
    private static final class Batch {
        final ByteBuffer records;
        final int[] rows;

        Batch(byte[] records, int[] rows) {
            this.records = ByteBuffer.wrap(records).order(ByteOrder.LITTLE_ENDIAN);
            this.rows = rows;
        }

        static Batch empty() {
            return new Batch(new byte[0], new int[0]);
        }
    }

    /** Decodes a chunk a batch at a time, and drops the points that are withheld or of other classes. */
    private final class Sifter {
        private final Chunk chunk;
        private final Storage.Decoder decoder;
        private final Census census;
        private int done;

        Sifter(int number, ByteBuffer bytes) {
            chunk = storage.chunks().get(number);
            census = censuses.get(number);
            decoder = storage.decoder(chunk, bytes, layers);
        }

        boolean hasMore() {
            return done < chunk.count();
        }

        Batch next() {
            int length = format.length();
            // Batches grow, so that a pass that wants one point decodes few.
            int count = Math.min(chunk.count() - done, Math.min(done + 1, BATCH_BYTES / length));
            ByteBuffer records = decoder.next(count);
            int[] kept = new int[count];
            int size = 0;
            for (int i = 0; i < count; i++) {
                if (census.keeps(records, i * length)) {
                    kept[size++] = i;
                }
            }
            byte[] copies = new byte[size * length];
            for (int i = 0; i < size; i++) {
                records.get(kept[i] * length, copies, i * length, length);
                kept[i] += chunk.before() + done + 1;
            }
            done += count;
            return new Batch(copies, Arrays.copyOf(kept, size));
        }
    }

    /** A pass that reaches the end of the file hands what it has counted to {@code atEnd}. */
    LasCursor(
            LasFile file,
            LasHeader header,
            Storage storage,
            List<Dimension> columns,
            BitSet classes,
            int threads,
            Consumer<Census> atEnd) {
        this.file = file;
        this.storage = storage;
        this.columns = columns;
        this.classes = classes;
        this.atEnd = atEnd;
        this.header = header;
        format = header.format();
        axes = List.of(
                Dimension.coordinate(0, header), Dimension.coordinate(1, header), Dimension.coordinate(2, header));
        workers = new Workers(threads, Progress.NONE);
        layers = storage.isLayered() ? EnumSet.of(Layer.CORE) : EnumSet.allOf(Layer.class);
    }

    @Override
    public boolean next() {
        index++;
        while (index >= batch.rows.length) {
            if (!ready.isEmpty()) {
                batch = ready.remove();
                index = 0;
            } else if (partial != null && partial.hasMore()) {
                ready.add(partial.next());
            } else if (censuses.size() < storage.chunks().size()) {
                decodeChunks();
            } else {
                Census total = new Census(header, classes);
                censuses.forEach(total::add);
                atEnd.accept(total);
                return false;
            }
        }
        return true;
    }

    /** The first chunk is decoded bit by bit, since many passes want only a few points; so is one too large to hold. */
    private void decodeChunks() {
        int first = censuses.size();
        long room = first == 0 ? 0 : Runtime.getRuntime().maxMemory() / HEAP_SHARE;
        List<ByteBuffer> packed = new ArrayList<>();
        for (Chunk chunk : storage.chunks().subList(first, storage.chunks().size())) {
            room -= chunk.length() + (long) chunk.count() * format.length();
            if (room < 0 || packed.size() == CHUNKS_A_THREAD * workers.threads()) {
                break;
            }
            packed.add(start(chunk));
        }
        if (packed.isEmpty()) {
            partial = new Sifter(first, start(storage.chunks().get(first)));
            return;
        }
        List<List<Batch>> batches =
                packed.stream().<List<Batch>>map(bytes -> new ArrayList<>()).toList();
        workers.forEach(packed.size(), i -> {
            Sifter sifter = new Sifter(first + i, packed.get(i));
            while (sifter.hasMore()) {
                batches.get(i).add(sifter.next());
            }
        });
        batches.forEach(ready::addAll);
    }

    private ByteBuffer start(Chunk chunk) {
        censuses.add(new Census(header, classes));
        return file.read(chunk.start(), chunk.length());
    }

    /** Decodes the current chunk anew, with one more layer, up to the current point. */
    private void include(Layer layer) {
        int row = row();
        layers.add(layer);
        int current = censuses.size() - 1;
        while (storage.chunks().get(current).before() >= row) {
            current--;
        }
        censuses.subList(current, censuses.size()).clear();
        ready.clear();
        partial = null;
        batch = Batch.empty();
        boolean found = next();
        while (found && row() < row) {
            found = next();
        }
    }

    @Override
    public int row() {
        return batch.rows[index];
    }

    @Override
    public double number(int column, DecimalMark mark) {
        Dimension dimension = columns.get(column);
        if (!layers.contains(dimension.layer())) {
            include(dimension.layer());
        }
        return dimension.read(batch.records, index * format.length());
    }

    @Override
    public @Nullable Object cell(int column) {
        double number = number(column, DecimalMark.UNKNOWN);
        if (columns.get(column).isWhole()) {
            return (int) number;
        }
        return Double.isNaN(number) ? null : number;
    }

    @Override
    public Geometry geometry() {
        int at = index * format.length();
        Coordinate position = new Coordinate(
                axes.get(0).read(batch.records, at),
                axes.get(1).read(batch.records, at),
                axes.get(2).read(batch.records, at));
        return GeometryParts.FACTORY.createPoint(position);
    }

    @Override
    public void close() {
        file.close();
    }
}
