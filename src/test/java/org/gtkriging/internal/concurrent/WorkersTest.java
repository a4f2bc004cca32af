package org.gtkriging.internal.concurrent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WorkersTest {
    @Test
    void runsEachPieceOnceAndNestedPiecesToo() {
        Workers workers = new Workers(3, Progress.NONE);
        AtomicIntegerArray runs = new AtomicIntegerArray(200);
        workers.forEach("Outer", 20, outer -> workers.forEach(10, inner -> runs.incrementAndGet(10 * outer + inner)));
        assertThat(IntStream.range(0, 200).map(runs::get).toArray()).containsOnly(1);
    }

    @Test
    void theFirstFailureReachesTheCaller() {
        assertThatThrownBy(() -> new Workers(3, Progress.NONE).forEach(1000, piece -> {
                    if (piece == 7) {
                        throw new IllegalStateException("seven");
                    }
                }))
                .isInstanceOf(IllegalStateException.class)
                .hasMessage("seven");
    }

    @Test
    void aListenerThatThrowsCancelsTheWork() {
        AtomicInteger done = new AtomicInteger();
        Workers workers = new Workers(2, (task, fraction) -> {
            throw new CancellationException();
        });
        assertThatThrownBy(() -> workers.forEach("Work", 10, piece -> done.incrementAndGet()))
                .isInstanceOf(CancellationException.class);
        assertThat(done).hasValue(0);
    }
}
