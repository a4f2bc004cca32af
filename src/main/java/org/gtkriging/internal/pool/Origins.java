package org.gtkriging.internal.pool;

import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.gtkriging.internal.diagnostic.Message;
import org.gtkriging.internal.diagnostic.Rows;

/**
 * Which input each row came from. The engine knows one run of rows, in which those of an input follow the last's.
 *
 * @param names what messages call the inputs
 * @param before how many rows come before each input's; rising, unless an input gave no points
 */
public record Origins(List<String> names, List<Integer> before) {
    public static Origins of(String name) {
        return new Origins(List.of(name), List.of(0));
    }

    /** These, and one more input whose rows follow so many. */
    public Origins plus(String name, int rows) {
        return new Origins(
                Stream.concat(names.stream(), Stream.of(name)).toList(),
                Stream.concat(before.stream(), Stream.of(rows)).toList());
    }

    public boolean isPooled() {
        return names.size() > 1;
    }

    /** What messages call all the inputs together. */
    public String name() {
        return Pool.nameOf(names);
    }

    /** The input of a row, counted from 0. */
    public int inputOf(int row) {
        int input = Collections.binarySearch(before, Math.abs(row) - 1);
        if (input < 0) {
            return -input - 2;
        }
        while (input + 1 < before.size() && before.get(input + 1) == Math.abs(row) - 1) {
            input++;
        }
        return input;
    }

    public String nameOf(int row) {
        return names.get(inputOf(row));
    }

    /** The row as its own input counts it. */
    public int ownRow(int row) {
        return Math.abs(row) - before.get(inputOf(row));
    }

    public Rows locate(int row) {
        return Rows.of(ownRow(row)).in(nameOf(row));
    }

    /** A message of the engine, which knows rows but no files, with each row's file. */
    public Message locate(Message message) {
        if (!isPooled()) {
            return message.withRows(rows -> rows.in(names.get(0)));
        }
        return message.withRows(rows -> rows.file() != null
                ? rows
                : rows.numbers().stream()
                        .map(row -> Message.of("phrase.row-of-input", locate(row.intValue()), nameOf(row.intValue())))
                        .toList());
    }
}
