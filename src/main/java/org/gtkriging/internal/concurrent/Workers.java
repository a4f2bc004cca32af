package org.gtkriging.internal.concurrent;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs numbered pieces of work on several threads, for one run at a time.
 *
 * <p>The calling thread works too, and is the only one that reports progress. The first failure stops the other
 * threads, and is thrown once they have ended: no thread outlives a call. Pieces are started in order.
 */
public final class Workers {
    /** Often enough for a progress bar, and for a cancellation to feel prompt. */
    private static final long REPORT_MILLIS = 100;

    private final int threads;
    private final Progress progress;
    private final Slots slots;
    private volatile @Nullable Round round;
    private String task = "Working";
    private double fraction;
    private long nextReport = System.nanoTime();

    public Workers(int threads, Progress progress) {
        this(threads, progress, Slots.UNLIMITED);
    }

    /** The calling thread has to hold one of the slots already. */
    public Workers(int threads, Progress progress, Slots slots) {
        this.slots = slots;
        this.threads = threads;
        this.progress = progress;
    }

    /** One thread and no progress. */
    public static Workers single() {
        return new Workers(1, Progress.NONE);
    }

    public int threads() {
        return threads;
    }

    /** Runs pieces 0 to count - 1, which together are the named task. */
    public void forEach(String name, int count, IntConsumer piece) {
        if (round == null) {
            report(name, 0);
        }
        run(count, piece, true);
    }

    /** Runs pieces 0 to count - 1 as one step of the current task. Inside a piece they run on that piece's thread. */
    public void forEach(int count, IntConsumer piece) {
        run(count, piece, false);
    }

    /** Reports the progress of a loop that the caller runs itself. Inside a piece it only pulses. */
    public void report(String name, double done) {
        if (round == null) {
            if (!name.equals(task)) {
                nextReport = System.nanoTime();
            }
            task = name;
            fraction = done;
        }
        pulse();
    }

    /** Reports progress, and lets a cancellation take effect. Long loops call it, from any worker, every few ms. */
    public void pulse() {
        if (slots.isWanted()) {
            slots.leave();
            slots.enter(this::check);
        }
        check();
    }

    /** Waits for something else, and lets other runs compute meanwhile. */
    public void idle(Runnable waiting) {
        slots.leave();
        waiting.run();
        slots.enter(this::check);
        check();
    }

    private void check() {
        Round current = round;
        if (current != null && current.failure.get() != null) {
            throw new CancellationException();
        }
        if ((current == null || current.caller.equals(Thread.currentThread())) && System.nanoTime() - nextReport >= 0) {
            nextReport = System.nanoTime() + REPORT_MILLIS * 1_000_000;
            progress.report(
                    task,
                    current != null && current.wholeTask ? current.done.get() / (double) current.count : fraction);
        }
    }

    private void run(int count, IntConsumer piece, boolean wholeTask) {
        if (round != null || count == 0) {
            for (int i = 0; i < count; i++) {
                pulse();
                piece.accept(i);
            }
            return;
        }
        Round current = new Round(count, piece, wholeTask);
        List<Thread> others = new ArrayList<>();
        round = current;
        current.attempt(() -> {
            while (others.size() + 1 < Math.min(threads, count)) {
                Thread other = new Thread(current::help, "gt-kriging-worker");
                other.setDaemon(true);
                other.start();
                others.add(other);
            }
            current.work();
        });
        if (!others.isEmpty()) {
            slots.leave();
            others.forEach(current::await);
            current.attempt(() -> slots.enter(this::check));
        }
        round = null;
        fraction = wholeTask ? 1 : fraction;
        current.throwFailure();
    }

    private final class Round {
        final Thread caller = Thread.currentThread();
        final AtomicInteger next = new AtomicInteger();
        final AtomicInteger done = new AtomicInteger();
        final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
        final int count;
        final IntConsumer piece;
        final boolean wholeTask;
        boolean interrupted;

        Round(int count, IntConsumer piece, boolean wholeTask) {
            this.count = count;
            this.piece = piece;
            this.wholeTask = wholeTask;
        }

        void work() {
            for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
                pulse();
                piece.accept(i);
                done.incrementAndGet();
            }
        }

        void help() {
            try {
                attempt(() -> {
                    if (slots.enterWhile(() -> next.get() < count, Workers.this::check)) {
                        work();
                    }
                });
            } finally {
                slots.leave();
            }
        }

        void attempt(Runnable step) {
            try {
                step.run();
            } catch (RuntimeException | Error e) {
                failure.compareAndSet(null, e);
            }
        }

        void await(Thread other) {
            while (other.isAlive()) {
                try {
                    other.join(REPORT_MILLIS);
                } catch (InterruptedException e) {
                    interrupted = true;
                    failure.compareAndSet(null, new CancellationException("The work was cancelled by an interrupt."));
                }
                attempt(Workers.this::check);
            }
        }

        void throwFailure() {
            if (interrupted) {
                caller.interrupt();
            }
            Throwable first = failure.get();
            if (first instanceof Error error) {
                throw error;
            }
            if (first instanceof RuntimeException exception) {
                throw exception;
            }
        }
    }
}
