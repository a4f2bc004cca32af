package org.gtkriging;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.gtkriging.internal.diagnostic.Message;
import org.gtkriging.internal.diagnostic.Wording;
import org.jspecify.annotations.Nullable;

/**
 * A warning in a form that a program can act on. Immutable.
 *
 * @param code what happened, such as {@code duplicates-merged}; unlike the message, it stays from release to release
 * @param message the sentence for people, as in {@link Result#warnings}
 * @param counts the whole numbers in the message, by what they count
 * @param rows those that the message names, which may be only the first few of those that it counts
 * @param settings those that the message mentions, spelt as in the message but without their values
 */
public record Diagnostic(String code, String message, Map<String, Long> counts, List<Row> rows, List<String> settings) {
    /**
     * A row of an input.
     *
     * @param file the name of the file or the features; null if it is not known
     * @param number counted from 1
     * @param isLine whether it counts the lines of a text file, header and comments included, rather than its rows
     */
    public record Row(@Nullable String file, long number, boolean isLine) {}

    /** Copies the collections. */
    public Diagnostic {
        counts = Collections.unmodifiableMap(new LinkedHashMap<>(counts));
        rows = List.copyOf(rows);
        settings = List.copyOf(settings);
    }

    static Diagnostic of(Message warning) {
        Wording wording = Wording.of(warning, JavaVocabulary.INSTANCE);
        List<Row> rows = wording.rows().stream()
                .flatMap(some -> some.numbers().stream()
                        .map(number -> new Row(some.file(), number, some.noun().equals("line"))))
                .toList();
        return new Diagnostic(warning.code(), wording.text(), wording.counts(), rows, wording.settings());
    }
}
