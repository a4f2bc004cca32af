package org.gtkriging.process;

import java.util.concurrent.CancellationException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.gtkriging.internal.concurrent.Progress;
import org.gtkriging.internal.concurrent.Workers;
import org.gtkriging.internal.neighbourhood.PatchCache;
import org.gtkriging.internal.run.FittedDataset;
import org.gtkriging.internal.run.Host;
import org.jspecify.annotations.Nullable;

/**
 * What all requests share: the limits, the cache and a number of threads.
 *
 * <p>A request computes only while it holds a permit for each of its threads. It takes those that are free when it
 * starts, and hands its own thread's permit round whenever it reports progress, so that a map tile never waits for a
 * long request to end. There are no threads between requests.
 */
final class Server {
    /** How often a waiting request checks whether it was cancelled; not critical. */
    private static final int WAIT_MILLIS = 100;

    /** A quarter of the 512 MB heap of the small server in {@code CrowdIT}; administrators can change it. */
    private static final double CACHE_MEGABYTES = 128;

    /** The solved patches of a smooth surface may take this many times the memory of its points. Not tuned: those beyond it are solved again. */
    private static final int PATCH_SHARE = 6;

    /** However few the points, their tables and the systems of their voids take some room. */
    private static final int LEAST_PATCH_BYTES = 4 << 20;

    private final UnaryOperator<@Nullable String> properties;
    private final DatasetCache cache = new DatasetCache();
    private @Nullable Semaphore permits;

    Server(UnaryOperator<@Nullable String> properties) {
        this.properties = properties;
    }

    Turn awaitTurn(Progress progress) {
        return new Turn(permits(), progress);
    }

    /** Made on first use, where a bad property reaches the user as a message. */
    private synchronized Semaphore permits() {
        if (permits == null) {
            int half = Math.max(2, Runtime.getRuntime().availableProcessors() / 2);
            permits = new Semaphore(Math.max(1, (int) ServerLimits.property("threads", half, properties)), true);
        }
        return permits;
    }

    /** The threads and the cache as one request holds them. All but {@link #admit} is for the calling thread. */
    final class Turn implements Host, AutoCloseable {
        private final Semaphore shared;
        private final Progress progress;
        private final Workers workers;
        private int held;
        private PatchCache patches = PatchCache.forOneRun();

        private Turn(Semaphore shared, Progress progress) {
            this.shared = shared;
            this.progress = progress;
            acquire("Waiting for a turn", 0);
            held += shared.hasQueuedThreads() ? 0 : shared.drainPermits();
            workers = new Workers(held, this::report);
        }

        Workers workers() {
            return workers;
        }

        private void report(String task, double fraction) {
            progress.report(task, fraction);
            if (shared.hasQueuedThreads() && held == workers.threads()) {
                held--;
                shared.release();
                acquire(task, fraction);
            }
        }

        private void acquire(String task, double fraction) {
            try {
                while (!shared.tryAcquire(WAIT_MILLIS, TimeUnit.MILLISECONDS)) {
                    progress.report(task, fraction);
                }
                held++;
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new CancellationException();
            }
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
                    workers::pulse);
            patches = entry.patches();
            return entry.dataset();
        }

        @Override
        public PatchCache patches() {
            return patches;
        }

        @Override
        public void close() {
            shared.release(held);
            held = 0;
        }
    }
}
