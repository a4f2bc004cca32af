package org.gtkriging.internal.neighbourhood;

import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.gtkriging.internal.search.Box;
import org.jspecify.annotations.Nullable;

/**
 * Keeps what was last worked out for the patches of one problem (see {@link PatchLayout}): neighbouring windows of a grid
 * share those along their edges, and a server's map tiles share all. Results are the same with and without it. Thread-safe.
 */
public final class PatchCache {
    /** Room for the patches along several windows. A round number that only affects speed. */
    private static final long BYTES_FOR_ONE_RUN = 24 << 20;

    private final long budget;

    /** The least recently used first. */
    private final Map<Object, Kept> kept = new LinkedHashMap<>(16, 0.75f, true);

    private long used;

    private record Kept(Object value, long bytes) {}

    /** A cache of about this size. */
    public PatchCache(long bytes) {
        budget = bytes;
    }

    public static PatchCache forOneRun() {
        return new PatchCache(Math.min(BYTES_FOR_ONE_RUN, Runtime.getRuntime().maxMemory() / 32));
    }

    /** What {@code making} gives, or gave before for an equal key and the same type. Of two made at once, both get the first. */
    public <T> T keep(Class<T> type, Object key, long bytes, Supplier<T> making) {
        List<Object> typed = List.of(type, key);
        Kept found = find(typed);
        return type.cast((found == null ? store(typed, new Kept(making.get(), bytes)) : found).value);
    }

    private synchronized @Nullable Kept find(Object key) {
        return kept.get(key);
    }

    private synchronized Kept store(Object key, Kept made) {
        Kept first = kept.putIfAbsent(key, made);
        used += first == null ? made.bytes : 0;
        for (Iterator<Kept> oldest = kept.values().iterator(); used > budget; oldest.remove()) {
            used -= oldest.next().bytes;
        }
        return first == null ? made : first;
    }

    /** A cell of a layout as a key. Its centre identifies it. */
    static Object key(Object layout, Box cell) {
        return new CellKey(layout, cell.centre());
    }

    /** No record, whose methods take milliseconds to set up when first called. */
    private static final class CellKey {
        private final Object layout;
        private final double[] centre;

        CellKey(Object layout, double[] centre) {
            this.layout = layout;
            this.centre = centre;
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof CellKey key && Arrays.equals(centre, key.centre) && layout.equals(key.layout);
        }

        @Override
        public int hashCode() {
            long hash = 0;
            for (double coordinate : centre) {
                // Centres differ in few bits, which a product with 2^64 over the golden ratio spreads.
                hash = Long.rotateLeft(hash + Double.doubleToRawLongBits(coordinate), 32) * 0x9E3779B97F4A7C15L;
            }
            return Long.hashCode(hash);
        }
    }
}
