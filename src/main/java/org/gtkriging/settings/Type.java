package org.gtkriging.settings;

import java.math.BigDecimal;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.function.DoublePredicate;
import java.util.stream.Stream;
import org.gtkriging.data.Length;
import org.gtkriging.data.Numbers;
import org.gtkriging.data.Refusal;

/**
 * How a setting's value is read and checked. A number is read from its text, whichever door it came through.
 *
 * @param label what stands for the value in a help page
 * @param choices every allowed value, or none if they cannot be listed
 */
public record Type<T>(String label, List<String> choices, Reader<T> reader) {
    /** Turns what a user gave into a value, or refuses it. */
    public interface Reader<T> {
        T read(Object given, String option);
    }

    static <T> Type<T> of(String label, Reader<T> reader) {
        return new Type<>(label, List.of(), reader);
    }

    /** A value that is parsed from text, given that text and the option's name. */
    static <T> Type<T> parsed(String label, BiFunction<String, String, T> parser) {
        return of(label, (given, option) -> parser.apply(textOf(given, option), option));
    }

    static Type<String> text(String label) {
        return of(label, Type::textOf);
    }

    static Type<List<String>> names(String label) {
        return parsed(label, (text, option) -> {
            List<String> names = split(text);
            if (names.contains("") || names.stream().distinct().count() < names.size()) {
                throw refusal(option, text, "different names with commas between them");
            }
            return names;
        });
    }

    static Type<Double> number(String label) {
        return number(label, value -> true, "a number");
    }

    public static Type<Double> number(String label, DoublePredicate allowed, String wanted) {
        return parsed(label, (text, option) -> {
            double value = number(text, option, wanted);
            if (!allowed.test(value)) {
                throw refusal(option, text, wanted);
            }
            return value;
        });
    }

    static Type<Integer> whole(String label, int least, int most) {
        String wanted = "a whole number "
                + (most == Integer.MAX_VALUE ? "of at least " + least : "from " + least + " to " + Numbers.count(most));
        return parsed(label, (text, option) -> (int) whole(text, least, most, option, wanted));
    }

    static Type<Length> length(String label) {
        return parsed(label, Type::positiveLength);
    }

    static <E extends Enum<E>> Type<E> choice(Class<E> kind) {
        return choice(List.of(kind.getEnumConstants()));
    }

    /** One of some values, each called by its text in lower case. */
    public static <T> Type<T> choice(List<T> values) {
        List<String> words = values.stream()
                .map(value -> value.toString().toLowerCase(Locale.ROOT))
                .toList();
        return new Type<>(String.join("|", words), words, (given, option) -> {
            String text = textOf(given, option);
            int index = words.indexOf(text.toLowerCase(Locale.ROOT));
            if (index < 0) {
                throw refusal(option, text, "one of " + String.join(", ", words));
            }
            return values.get(index);
        });
    }

    static Type<Path> file() {
        return of("FILE", (given, option) -> given instanceof Path path ? path : path(textOf(given, option), option));
    }

    /** The path with this name. */
    public static Path path(String name, String option) {
        try {
            return Path.of(name);
        } catch (InvalidPathException e) {
            throw new Refusal(
                    "'" + name + "', given for " + option + ", cannot be a file's name here: " + e.getReason()
                            + ". Rename the file, or run under a UTF-8 locale.",
                    e);
        }
    }

    static String textOf(Object given, String option) {
        String text = given instanceof Double number
                ? Numbers.exact(number)
                : given.toString().strip();
        if (text.isEmpty()) {
            throw new Refusal(option + " is empty. Give it a value, or leave it out.");
        }
        return text;
    }

    /** The parts of a list, which is a collection, an array or text with commas. */
    public static List<String> parts(Object given, String option) {
        return elements(given)
                .flatMap(one -> split(textOf(one, option)).stream())
                .toList();
    }

    public static Stream<?> elements(Object given) {
        if (given instanceof List<?> list) {
            return list.stream();
        }
        return given instanceof Object[] array ? Arrays.stream(array) : Stream.of(given);
    }

    static List<String> split(String text) {
        return Arrays.stream(text.split(",", -1)).map(String::strip).toList();
    }

    /** A finite decimal number; unlike Java's own parser, this takes neither {@code 2d} nor {@code 0x1p3}. */
    static double number(String text, String option, String wanted) {
        try {
            double value = new BigDecimal(text).doubleValue();
            if (Double.isFinite(value)) {
                return value;
            }
        } catch (NumberFormatException e) {
            throw refusal(option, text, wanted + (text.matches("-?\\d+,\\d+") ? ", with a decimal point" : ""));
        }
        throw refusal(option, text, wanted);
    }

    static long whole(String text, long least, long most, String option, String wanted) {
        try {
            long value = new BigDecimal(text).longValueExact();
            if (value >= least && value <= most) {
                return value;
            }
        } catch (NumberFormatException | ArithmeticException e) {
            throw refusal(option, text, wanted);
        }
        throw refusal(option, text, wanted);
    }

    static Length positiveLength(String text, String option) {
        Length length = Length.parse(text, option);
        if (!(length.value() > 0)) {
            throw refusal(option, text, "a distance above 0");
        }
        return length;
    }

    static Refusal refusal(String option, String text, String wanted) {
        String shown = text.length() > 80 ? text.substring(0, 80) + "..." : text;
        return new Refusal(option + " cannot be '" + shown + "'. Give " + wanted + ".");
    }
}
