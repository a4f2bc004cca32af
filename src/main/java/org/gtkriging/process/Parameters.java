package org.gtkriging.process;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.geotools.api.data.Parameter;
import org.geotools.api.util.InternationalString;
import org.geotools.util.SimpleInternationalString;
import org.jspecify.annotations.Nullable;

/** Collects the declarations of a process's inputs or outputs, in order. */
record Parameters(Map<String, Parameter<?>> byName) {
    Parameters() {
        this(new LinkedHashMap<>());
    }

    void required(String name, Class<?> type, String description) {
        add(name, type, 1, 1, description, null, Map.of());
    }

    void optional(String name, Class<?> type, int most, String description) {
        add(name, type, 0, most, description, null, Map.of());
    }

    void text(String name, String description) {
        optional(name, String.class, 1, description);
    }

    void text(String name, String description, @Nullable String usual, List<String> choices) {
        Map<String, Object> options = choices.isEmpty() ? Map.of() : Map.of(Parameter.OPTIONS, choices);
        String listed = choices.isEmpty() ? "" : " Choices: " + String.join(", ", choices) + ".";
        add(name, String.class, 0, 1, description + listed, usual, options);
    }

    private <T> void add(
            String name, Class<T> type, int least, int most, String text, @Nullable T usual, Map<String, Object> more) {
        InternationalString title = new SimpleInternationalString(name);
        InternationalString description = new SimpleInternationalString(text);
        byName.put(name, new Parameter<>(name, type, title, description, least > 0, least, most, usual, more));
    }
}
