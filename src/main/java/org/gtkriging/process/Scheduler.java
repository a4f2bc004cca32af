package org.gtkriging.process;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import org.gtkriging.internal.concurrent.Slots;

/**
 * Shares a number of slots among the threads of all requests, short requests first. A request is short until it has
 * computed for two seconds, so a map tile takes the slots of a long job within milliseconds and keeps them to its end.
 * Long jobs take turns, and however many tiles there are, each of their threads gets a turn every second. Thread-safe.
 */
final class Scheduler {
    // Round numbers, in nanoseconds: well above a tile's work, a turn, and the longest wait for one.
    private static final long SHORT = 2_000_000_000L;
    private static final long TURN = 100_000_000;
    private static final long PATIENCE = 1_000_000_000;

    /** How often a waiting thread looks whether it is still needed; not critical. */
    private static final int WAIT_MILLIS = 10;

    private final int size;
    private final LongSupplier clock;
    private final List<Waiter> waiters = new ArrayList<>();
    private int free;
    private volatile boolean anyWaits;

    /** Waiters are served in the order of when they are due. */
    private record Waiter(Thread thread, boolean isShort, long due) {}

    /** A thread's slot. One that it got by waiting long is its own for a whole turn. */
    private record Hold(long since, boolean overdue) {}

    /** The clock counts nanoseconds. */
    Scheduler(int size, LongSupplier clock) {
        this.size = size;
        this.clock = clock;
        free = size;
    }

    int size() {
        return size;
    }

    /** The slots as one request sees them. */
    Slots newRequest() {
        return new Request();
    }

    private final class Request implements Slots {
        private final Map<Thread, Hold> holds = new HashMap<>();
        private long served;

        @Override
        public boolean enterWhile(BooleanSupplier needed, Runnable waiting) {
            Waiter waiter = queue();
            try {
                while (needed.getAsBoolean()) {
                    if (take(waiter)) {
                        return true;
                    }
                    waiting.run();
                }
                return false;
            } finally {
                synchronized (Scheduler.this) {
                    waiters.remove(waiter);
                    anyWaits = !waiters.isEmpty();
                    Scheduler.this.notifyAll();
                }
            }
        }

        private Waiter queue() {
            synchronized (Scheduler.this) {
                long now = clock.getAsLong();
                Waiter waiter = new Waiter(Thread.currentThread(), isShort(now), now + (isShort(now) ? 0 : PATIENCE));
                waiters.add(waiter);
                anyWaits = true;
                return waiter;
            }
        }

        @SuppressWarnings("WaitNotInLoop") // The loop is the caller's, which has to run code outside the lock.
        private boolean take(Waiter waiter) {
            synchronized (Scheduler.this) {
                if (!isNext(waiter)) {
                    try {
                        Scheduler.this.wait(WAIT_MILLIS);
                    } catch (InterruptedException e) {
                        Thread.currentThread().interrupt();
                        throw new CancellationException();
                    }
                }
                if (!isNext(waiter)) {
                    return false;
                }
                long now = clock.getAsLong();
                free--;
                holds.put(waiter.thread, new Hold(now, !waiter.isShort && now - waiter.due >= 0));
                return true;
            }
        }

        private boolean isNext(Waiter waiter) {
            return waiters.stream().filter(other -> other.due - waiter.due < 0).count() < free;
        }

        private boolean isShort(long now) {
            return served
                            + holds.values().stream()
                                    .mapToLong(hold -> now - hold.since)
                                    .sum()
                    < SHORT;
        }

        @Override
        public void leave() {
            synchronized (Scheduler.this) {
                Hold hold = holds.remove(Thread.currentThread());
                if (hold != null) {
                    served += clock.getAsLong() - hold.since;
                    free++;
                    Scheduler.this.notifyAll();
                }
            }
        }

        @Override
        public boolean isWanted() {
            if (!anyWaits) {
                return false;
            }
            synchronized (Scheduler.this) {
                long now = clock.getAsLong();
                Hold hold = holds.get(Thread.currentThread());
                if (hold == null || waiters.size() <= free || isShort(now)) {
                    return false;
                }
                return now - hold.since >= TURN
                        || (!hold.overdue && waiters.stream().anyMatch(Waiter::isShort));
            }
        }
    }
}
