package org.gtkriging.internal.cluster.partition;

import java.util.Iterator;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/** Spark hands a partition over as an iterator, which may be far too long to hold. */
public final class Iterators {
    private Iterators() {}

    public static <T> Stream<T> stream(Iterator<T> items) {
        return StreamSupport.stream(Spliterators.spliteratorUnknownSize(items, Spliterator.ORDERED), false);
    }
}
