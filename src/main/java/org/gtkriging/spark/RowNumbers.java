package org.gtkriging.spark;

import java.util.function.LongUnaryOperator;
import java.util.regex.Pattern;

/** The readers count rows from the start of whatever they are given; users count from the start of the input. */
final class RowNumbers {
    private static final Pattern LIST = Pattern.compile("(?i)\\b(?:(?:row|line) \\d+|rows \\d+(?:(?:, | and )\\d+)*)");
    private static final Pattern NUMBER = Pattern.compile("\\b\\d{1,18}\\b");

    private RowNumbers() {}

    /** The message with the number of each row or line in it changed. */
    static String replace(String message, LongUnaryOperator change) {
        return LIST.matcher(message)
                .replaceAll(list -> NUMBER.matcher(list.group())
                        .replaceAll(number -> String.valueOf(change.applyAsLong(Long.parseLong(number.group())))));
    }
}
