package org.gtkriging;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.gtkriging.internal.diagnostic.SettingName;
import org.gtkriging.internal.diagnostic.Vocabulary;

/** Calls a setting by the method that sets it: {@code mask("hull")}, {@code neighbours(16)} or {@code mask(...)}. */
enum JavaVocabulary implements Vocabulary {
    INSTANCE;

    /** The settings that are arguments of other methods. */
    private static final Map<String, String> ARGUMENTS = Map.of(
            "value",
            "Kriging.of(features, attribute)",
            "at",
            "the argument targets",
            "count",
            "the argument count",
            "output",
            "interpolateTo(...)");

    @Override
    public String name(SettingName setting) {
        String value = setting.value();
        List<Class<?>> types = Stream.of(Kriging.class, PointFile.class)
                .flatMap(type -> Stream.of(type.getMethods()))
                .filter(method -> method.getName().equals(setting.name()) && method.getParameterCount() == 1)
                .<Class<?>>map(method -> method.getParameterTypes()[0])
                .toList();
        boolean number = value.matches("-?[\\d.]+") && types.stream().anyMatch(Class::isPrimitive);
        // NAME=FILE is for the command line; here the method takes the features or the coverage.
        boolean text = !value.isEmpty()
                && !value.matches("\\w+=.*")
                && (types.contains(String.class) || types.contains(String[].class));
        return ARGUMENTS.getOrDefault(
                setting.name(), setting.name() + "(" + (number ? value : text ? '"' + value + '"' : "...") + ")");
    }
}
