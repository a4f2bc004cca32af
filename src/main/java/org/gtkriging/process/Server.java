package org.gtkriging.process;

import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.gtkriging.internal.concurrent.Progress;
import org.gtkriging.internal.concurrent.Slots;
import org.gtkriging.internal.concurrent.Workers;
import org.gtkriging.internal.neighbourhood.PatchCache;
import org.gtkriging.internal.run.FittedDataset;
import org.gtkriging.internal.run.Host;
import org.jspecify.annotations.Nullable;

/**
 * What all requests share: the limits, the cache and a number of threads.
 *
 * <p>A thread computes only while it holds one of the {@link Scheduler}'s slots. There are no threads between requests.
 */
final class Server {

    /** A quarter of the 512 MB heap of the small server in {@code CrowdIT}; administrators can change it. */
    private static final double CACHE_MEGABYTES = 128;

    /** The solved patches of a smooth surface may take this many times the memory of its points. Not tuned: those beyond it are solved again. */
    private static final int PATCH_SHARE = 6;

    /** However few the points, their tables and the systems of their voids take some room. */
    private static final int LEAST_PATCH_BYTES = 12 << 20;

    private final UnaryOperator<@Nullable String> properties;
    private final DatasetCache cache = new DatasetCache();
    private @Nullable Scheduler scheduler;

    Server(UnaryOperator<@Nullable String> properties) {
        this.properties = properties;
    }

    Turn awaitTurn(Progress progress) {
        return new Turn(scheduler(), progress);
    }

    /** Made on first use, where a bad property reaches the user as a message. */
    private synchronized Scheduler scheduler() {
        if (scheduler == null) {
            int half = Math.max(2, Runtime.getRuntime().availableProcessors() / 2);
            scheduler = new Scheduler(
                    Math.max(1, (int) ServerLimits.property("threads", half, properties)), System::nanoTime);
        }
        return scheduler;
    }

    /** The threads and the cache as one request holds them. All but {@link #admit} is for the calling thread. */
    final class Turn implements Host, AutoCloseable {
        private final Slots slots;
        private final Workers workers;
        private PatchCache patches = PatchCache.forOneRun();

        private Turn(Scheduler shared, Progress progress) {
            slots = shared.newRequest();
            slots.enter(() -> progress.report("Waiting for a turn", 0));
            workers = new Workers(shared.size(), progress, slots);
        }

        Workers workers() {
            return workers;
        }

        @Override
        public void admit(Demand demand, double amount) {
            ServerLimits.check(demand, amount, properties);
        }

        @Override
        public boolean wantsExpectedError() {
            return false;
        }

        @Override
        public FittedDataset keep(Supplier<Object> key, long bytes, Supplier<FittedDataset> making) {
            long budget = (long) (ServerLimits.property("cacheMegabytes", CACHE_MEGABYTES, properties) * (1 << 20));
            if (bytes > budget) {
                return making.get();
            }
            long patchBytes = Math.min(LEAST_PATCH_BYTES + PATCH_SHARE * bytes, (budget - bytes) / 2);
            DatasetCache.Entry entry = cache.get(
                    key.get(),
                    budget,
                    () -> new DatasetCache.Entry(making.get(), new PatchCache(patchBytes), bytes + patchBytes),
                    workers::idle);
            patches = entry.patches();
            return entry.dataset();
        }

        @Override
        public PatchCache patches() {
            return patches;
        }

        @Override
        public void close() {
            slots.leave();
        }
    }
}
