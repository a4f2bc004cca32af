package org.gtkriging.internal.run;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.gtkriging.internal.diagnostic.Message;
import org.gtkriging.internal.diagnostic.Vocabulary;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.internal.diagnostic.Wording;
import org.jspecify.annotations.Nullable;

/** What a run did: labelled lines for people, and named values for programs. */
public final class Summary {
    private final Map<String, Object> lines = new LinkedHashMap<>();
    private final Map<String, @Nullable Object> values = new LinkedHashMap<>();
    private List<Path> files = List.of();

    /** Sets a line to text, or to a {@link Message} if it mentions a setting. */
    public Summary line(String label, Object text) {
        lines.put(label, text);
        return this;
    }

    /** Sets a member of the JSON object to anything that {@link Json} can write. */
    public Summary put(String key, @Nullable Object value) {
        values.put(key, value);
        return this;
    }

    /** The member of the JSON object, or null. */
    public @Nullable Object get(String key) {
        return values.get(key);
    }

    /** Says how the inputs were read, where that took more than their plain numbers. */
    public Summary reading(Warnings warnings) {
        warnings.notes().stream()
                .reduce((some, more) -> Message.of("phrase.read-both", some, more))
                .ifPresent(all -> line("Read", all));
        return put("reading", warnings.notes().stream().map(Message::toString).toList());
    }

    public void files(List<Path> written) {
        files = written;
        if (!written.isEmpty()) {
            line(
                    "Files",
                    written.stream()
                                    .map(Path::toString)
                                    .filter(name -> !name.endsWith(".qml"))
                                    .collect(Collectors.joining(", "))
                            + (written.stream().anyMatch(file -> file.toString().endsWith(".qml"))
                                    ? "; styled for QGIS"
                                    : ""));
            put("files", written.stream().map(Path::toString).toList());
        }
    }

    public List<Path> files() {
        return files;
    }

    /** The lines by their labels, in order. */
    public Map<String, String> lines(Vocabulary vocabulary) {
        Map<String, String> worded = new LinkedHashMap<>();
        lines.forEach((label, text) ->
                worded.put(label, text instanceof Message message ? message.text(vocabulary) : text.toString()));
        return worded;
    }

    /** The JSON object, with the warnings both as sentences and as diagnostics. */
    public Map<String, @Nullable Object> json(Warnings warnings, Vocabulary vocabulary) {
        Map<String, @Nullable Object> all = new LinkedHashMap<>(values);
        all.replaceAll((key, value) -> value instanceof Message message ? message.text(vocabulary) : value);
        all.put("warnings", warnings.texts(vocabulary));
        all.put(
                "diagnostics",
                warnings.list().stream()
                        .map(message -> Wording.of(message, vocabulary).json())
                        .toList());
        return all;
    }

    /** The lines, with their labels in a column. */
    public String text(Vocabulary vocabulary) {
        int width = lines.keySet().stream().mapToInt(String::length).max().orElse(0) + 2;
        return lines(vocabulary).entrySet().stream()
                .map(line -> line.getKey() + " ".repeat(width - line.getKey().length()) + line.getValue())
                .collect(Collectors.joining("\n"));
    }
}
