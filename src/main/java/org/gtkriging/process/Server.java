package org.gtkriging.process;

import java.util.concurrent.CancellationException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.gtkriging.data.Progress;
import org.gtkriging.data.Workers;
import org.gtkriging.estimate.PatchMemory;
import org.gtkriging.job.Host;
import org.gtkriging.job.Prepared;
import org.jspecify.annotations.Nullable;

/**
 * What all requests share: the limits, the cache and a number of threads.
 *
 * <p>A request computes only while it holds a permit for each of its threads. It takes those that are free when it
 * starts, and hands its own thread's permit round whenever it reports progress, so that a map tile never waits for a
 * long job to end. There are no threads between requests.
 */
final class Server {
    private static final int WAIT_MILLIS = 100;
    private static final double CACHE_MEGABYTES = 128;

    /** The solved patches of a smooth surface take up to this many times the memory of its points. */
    private static final int PATCH_SHARE = 3;

    private final UnaryOperator<@Nullable String> properties;
    private final PreparedCache cache = new PreparedCache();
    private @Nullable Semaphore permits;

    Server(UnaryOperator<@Nullable String> properties) {
        this.properties = properties;
    }

    /** Waits for a turn. */
    Visit visit(Progress progress) {
        return new Visit(permits(), progress);
    }

    /** Made on first use, where a bad property reaches the user as a message. */
    private synchronized Semaphore permits() {
        if (permits == null) {
            int half = Math.max(2, Runtime.getRuntime().availableProcessors() / 2);
            permits = new Semaphore(Math.max(1, (int) Limits.property("threads", half, properties)), true);
        }
        return permits;
    }

    /** One request's stay. All but {@link #admit} is for the calling thread. */
    final class Visit implements Host, AutoCloseable {
        private final Semaphore shared;
        private final Progress progress;
        private final Workers workers;
        private int held;
        private PatchMemory patches = PatchMemory.NONE;

        private Visit(Semaphore shared, Progress progress) {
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
            Limits.check(demand, amount, properties);
        }

        @Override
        public boolean wantsExpectedError() {
            return false;
        }

        @Override
        public Prepared keep(Supplier<Object> key, long bytes, Supplier<Prepared> making) {
            long budget = (long) (Limits.property("cacheMegabytes", CACHE_MEGABYTES, properties) * (1 << 20));
            if (bytes > budget) {
                return making.get();
            }
            long patchBytes = Math.min(PATCH_SHARE * bytes, budget - bytes);
            PreparedCache.Entry entry = cache.get(
                    key.get(),
                    budget,
                    () -> new PreparedCache.Entry(making.get(), new PatchMemory(patchBytes), bytes + patchBytes),
                    workers::pulse);
            patches = entry.patches();
            return entry.prepared();
        }

        @Override
        public PatchMemory patches() {
            return patches;
        }

        @Override
        public void close() {
            shared.release(held);
            held = 0;
        }
    }
}
