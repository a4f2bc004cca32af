package org.gtkriging.internal.diagnostic;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The rows or lines of an input that a message is about, counted from 1.
 *
 * @param file null until a layer that knows the input's name has filled it in
 */
public record Rows(String noun, @Nullable String file, List<Long> numbers) implements Serializable {
    public static Rows of(long... numbers) {
        return new Rows("row", null, Arrays.stream(numbers).boxed().toList());
    }

    /** A line of a text file, where headers and comments count too. */
    public static Rows line(long number) {
        return new Rows("line", null, List.of(number));
    }

    /** These rows in a file, unless they already have one. */
    public Rows in(String name) {
        return file == null ? new Rows(noun, name, numbers) : this;
    }

    public Rows renumbered(LongUnaryOperator change) {
        return new Rows(noun, file, numbers.stream().map(change::applyAsLong).toList());
    }

    /** Such as "row 7", "rows 7 and 9" or "rows 7, 9, 12". */
    @Override
    public String toString() {
        List<String> texts = numbers.stream().map(String::valueOf).toList();
        return noun + (texts.size() == 1 ? " " : "s ") + String.join(texts.size() == 2 ? " and " : ", ", texts);
    }
}
