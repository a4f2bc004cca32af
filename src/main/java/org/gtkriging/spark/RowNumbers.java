package org.gtkriging.spark;

import java.util.function.LongUnaryOperator;
import java.util.regex.Pattern;

/** The readers count rows from the start of whatever they are given; users count from the start of the input. */
final class RowNumbers {
    private static final Pattern NUMBER =
            Pattern.compile("(?i)(?<=\\brow |\\brows |\\bline |\\brows \\d{1,10} and )\\d{1,18}\\b");

    private RowNumbers() {}

    /** The message with the number of each row or line in it changed. */
    static String replace(String message, LongUnaryOperator change) {
        return NUMBER.matcher(message)
                .replaceAll(number -> String.valueOf(change.applyAsLong(Long.parseLong(number.group()))));
    }
}
