package org.gtkriging.process;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.gtkriging.internal.neighbourhood.PatchCache;
import org.gtkriging.internal.run.FittedDataset;
import org.jspecify.annotations.Nullable;

/**
 * The spatial indexes and fitted models of recent requests. Keys hold a digest of the points themselves, so an entry cannot go stale.
 * Of several requests for one key, such as the tiles of one map, one does the work and the others wait. Thread-safe.
 */
final class DatasetCache {
    /** Bounds the many small entries that the budget in bytes would let in; not critical. */
    private static final int MOST_ENTRIES = 64;

    /** How often a waiting request checks whether it was cancelled; not critical. */
    private static final int WAIT_MILLIS = 20;

    record Entry(FittedDataset dataset, PatchCache patches, long bytes) {}

    private final Map<Object, Entry> entries = new LinkedHashMap<>(16, 0.75f, true);
    private final Set<Object> underWay = new HashSet<>();

    /** What is kept under the key, or else what {@code making} gives. {@code idling} runs each short wait while another makes it. */
    Entry get(Object key, long budget, Supplier<Entry> making, Consumer<Runnable> idling) {
        Entry ready = find(key);
        if (ready != null) {
            return ready;
        }
        while (!claim(key)) {
            idling.accept(() -> awaitRelease(key));
        }
        try {
            Entry found = find(key);
            Entry entry = found == null ? making.get() : found;
            store(key, entry, budget);
            return entry;
        } finally {
            release(key);
        }
    }

    private synchronized boolean claim(Object key) {
        return underWay.add(key);
    }

    private synchronized void awaitRelease(Object key) {
        long deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(WAIT_MILLIS);
        try {
            while (underWay.contains(key) && System.nanoTime() - deadline < 0) {
                wait(WAIT_MILLIS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        }
    }

    private synchronized void release(Object key) {
        underWay.remove(key);
        notifyAll();
    }

    private synchronized @Nullable Entry find(Object key) {
        return entries.get(key);
    }

    private synchronized void store(Object key, Entry entry, long budget) {
        entries.put(key, entry);
        while (entries.size() > MOST_ENTRIES
                || entries.values().stream().mapToLong(Entry::bytes).sum() > budget) {
            entries.remove(entries.keySet().iterator().next());
        }
    }
}
