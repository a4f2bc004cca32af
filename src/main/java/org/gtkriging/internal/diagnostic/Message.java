package org.gtkriging.internal.diagnostic;

import java.io.Serializable;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * A warning, a refusal or a part of one, before it is put into words. Code reads its key and values, never its text.
 *
 * @param key of its sentence in the {@link Catalogue}: a stable code, and perhaps a dot and a variant
 * @param values for the sentence's placeholders, in order: text, numbers, {@link Rows}, {@link SettingName}s, other
 *     messages, or lists of these
 */
public record Message(String key, List<Object> values) implements Serializable {
    /** Adds nothing to the sentence that it is a value of. */
    public static final Message NONE = of("phrase.none");

    /** Values of any other class than those listed, such as a path, are kept as their text. */
    public static Message of(String key, Object... values) {
        return new Message(key, List.of(values)).map(value -> isKept(value) ? value : value.toString());
    }

    private static boolean isKept(Object value) {
        return value instanceof Number || value instanceof Rows || value instanceof SettingName;
    }

    /** What programs know it by. Unlike the wording, it stays from release to release. */
    public String code() {
        return key.split("\\.", 2)[0];
    }

    /** The same with all its rows changed, as by a caller that knows their file or where their numbering began. */
    public Message withRows(Function<Rows, ?> change) {
        return map(value -> value instanceof Rows rows ? change.apply(rows) : value);
    }

    private Message map(UnaryOperator<Object> change) {
        return new Message(key, map(values, change));
    }

    private static List<Object> map(List<?> values, UnaryOperator<Object> change) {
        return values.stream()
                .map(value -> value instanceof Message inner
                        ? inner.map(change)
                        : value instanceof List<?> list ? map(list, change) : change.apply(value))
                .toList();
    }

    /** The sentence, as one front end says it. */
    public String text(Vocabulary vocabulary) {
        return Wording.of(this, vocabulary).text();
    }

    /** For stack traces and tests. */
    @Override
    public String toString() {
        return text(Vocabulary.COMMAND_LINE);
    }
}
