package org.gtkriging.job;

import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What a run did: labelled lines for people, and named values for programs. */
public final class Summary {
    private final Map<String, String> lines = new LinkedHashMap<>();
    private final Map<String, @Nullable Object> values = new LinkedHashMap<>();
    private List<Path> files = List.of();

    public Summary line(String label, String text) {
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

    void files(List<Path> written) {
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
    public Map<String, String> lines() {
        return Collections.unmodifiableMap(lines);
    }

    public Map<String, @Nullable Object> json(List<String> warnings) {
        Map<String, @Nullable Object> all = new LinkedHashMap<>(values);
        all.put("warnings", warnings);
        return all;
    }

    @Override
    public String toString() {
        int width = lines.keySet().stream().mapToInt(String::length).max().orElse(0) + 2;
        return lines.entrySet().stream()
                .map(line -> line.getKey() + " ".repeat(width - line.getKey().length()) + line.getValue())
                .collect(Collectors.joining("\n"));
    }
}
