package org.gtkriging.internal.settings;

import java.math.BigDecimal;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.function.DoublePredicate;
import java.util.stream.Stream;
import org.gtkriging.internal.data.Length;
import org.gtkriging.internal.diagnostic.Message;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.text.Numbers;

/**
 * How a setting's value is read and checked. A number is read from its text, whichever front end it came through.
 * Throughout, {@code what} is how a refusal names the setting, and {@code wanted} how it describes a valid value.
 *
 * @param label what stands for the value in a help page
 * @param choices every allowed value, or none if they cannot be listed
 */
public record SettingType<T>(String label, List<String> choices, Reader<T> reader) {
    /** Turns what a user gave into a value, or refuses it. */
    public interface Reader<T> {
        T read(Object given, Object what);
    }

    static <T> SettingType<T> of(String label, Reader<T> reader) {
        return new SettingType<>(label, List.of(), reader);
    }

    /** A value that is parsed from text. */
    static <T> SettingType<T> parsed(String label, BiFunction<String, Object, T> parser) {
        return of(label, (given, what) -> parser.apply(textOf(given, what), what));
    }

    static SettingType<String> text(String label) {
        return of(label, SettingType::textOf);
    }

    /** One text or several, each of which may hold commas. */
    static SettingType<List<String>> texts(String label) {
        return of(
                label,
                (given, what) ->
                        elements(given).map(one -> textOf(one, what)).distinct().toList());
    }

    static SettingType<List<String>> names(String label) {
        return parsed(label, (text, what) -> {
            List<String> names = split(text);
            if (names.contains("") || names.stream().distinct().count() < names.size()) {
                throw refusal(what, text, Message.of("phrase.wanted-names"));
            }
            return names;
        });
    }

    static SettingType<Double> number(String label) {
        return number(label, value -> true, Message.of("phrase.wanted-number"));
    }

    public static SettingType<Double> number(String label, DoublePredicate allowed, Message wanted) {
        return parsed(label, (text, what) -> {
            double value = number(text, what, wanted);
            if (!allowed.test(value)) {
                throw refusal(what, text, wanted);
            }
            return value;
        });
    }

    static SettingType<Integer> whole(String label, int least, int most) {
        Message wanted = most == Integer.MAX_VALUE
                ? Message.of("phrase.wanted-at-least", least)
                : Message.of("phrase.wanted-from-to", least, most);
        return parsed(label, (text, what) -> (int) whole(text, least, most, what, wanted));
    }

    static SettingType<Length> length(String label) {
        return parsed(label, SettingType::positiveLength);
    }

    static <E extends Enum<E>> SettingType<E> choice(Class<E> kind) {
        return choice(List.of(kind.getEnumConstants()));
    }

    /** One of some values, each called by its text in lower case. */
    public static <T> SettingType<T> choice(List<T> values) {
        List<String> words = values.stream()
                .map(value -> value.toString().toLowerCase(Locale.ROOT))
                .toList();
        return new SettingType<>(String.join("|", words), words, (given, what) -> {
            String text = textOf(given, what);
            int index = words.indexOf(text.toLowerCase(Locale.ROOT));
            if (index < 0) {
                throw refusal(what, text, Message.of("phrase.wanted-choice", words));
            }
            return values.get(index);
        });
    }

    static SettingType<Path> file() {
        return of("FILE", (given, what) -> given instanceof Path path ? path : path(textOf(given, what), what));
    }

    /** The path with this name. */
    public static Path path(String name, Object what) {
        try {
            return Path.of(name);
        } catch (InvalidPathException e) {
            throw new Refusal("invalid-setting.no-file-name", name, what, e.getReason()).causedBy(e);
        }
    }

    static String textOf(Object given, Object what) {
        String text = given instanceof Double number
                ? Numbers.exact(number)
                : given.toString().strip();
        if (text.isEmpty()) {
            throw new Refusal("invalid-setting.empty", what);
        }
        return text;
    }

    /** The parts of a list, which is a collection, an array or text with commas. */
    public static List<String> parts(Object given, Object what) {
        return elements(given).flatMap(one -> split(textOf(one, what)).stream()).toList();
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
    static double number(String text, Object what, Message wanted) {
        try {
            double value = new BigDecimal(text).doubleValue();
            if (Double.isFinite(value)) {
                return value;
            }
        } catch (NumberFormatException e) {
            throw refusal(
                    what,
                    text,
                    text.matches("-?\\d+,\\d+") ? Message.of("phrase.wanted-decimal-point", wanted) : wanted);
        }
        throw refusal(what, text, wanted);
    }

    static long whole(String text, long least, long most, Object what, Message wanted) {
        try {
            long value = new BigDecimal(text).longValueExact();
            if (value >= least && value <= most) {
                return value;
            }
        } catch (NumberFormatException | ArithmeticException e) {
            throw refusal(what, text, wanted);
        }
        throw refusal(what, text, wanted);
    }

    static Length positiveLength(String text, Object what) {
        Length length = Length.parse(text, what);
        if (!(length.value() > 0)) {
            throw refusal(what, text, Message.of("phrase.wanted-distance"));
        }
        return length;
    }

    static Refusal refusal(Object what, String text, Message wanted) {
        // A message shows no more than a terminal's line of the text.
        return new Refusal(
                "invalid-setting.value", what, text.length() > 80 ? text.substring(0, 80) + "..." : text, wanted);
    }
}
