package org.gtkriging.internal.diagnostic;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gtkriging.internal.text.Json;
import org.gtkriging.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * A message in one front end's words, with the counts, rows and settings that it mentions. Placeholders take the
 * message's values in the order in which their names first appear. Values are never searched for placeholders.
 *
 * <pre>
 * {file}              a value; whole numbers get their digits grouped, and others four significant digits
 * {Rows}              the same, with a capital letter
 * {points:point}      "1 point", "1,287 points"
 * {points?lies|lie}   the first if the number is 1, and otherwise the second
 * {&#64;cellSize}         a setting, by the front end's name for it; {&#64;mask=hull} with a value
 * [[ ... ]]           advice that is left out if the front end lacks a setting in it
 * </pre>
 */
public final class Wording {
    private static final Pattern PLACEHOLDER =
            Pattern.compile("\\[\\[(.*?)]]|\\{@(\\w+)=?([^}]*)}|\\{(\\w+)([:?]?)([^}]*)}");

    private final Vocabulary vocabulary;
    private final StringBuilder text = new StringBuilder();
    private final Map<String, Long> counts = new LinkedHashMap<>();
    private final List<Rows> rows = new ArrayList<>();
    private final Set<String> settings = new LinkedHashSet<>();
    private String code = "";
    private boolean lacksSetting;

    private Wording(Vocabulary vocabulary) {
        this.vocabulary = vocabulary;
    }

    public static Wording of(Message message, Vocabulary vocabulary) {
        Wording wording = new Wording(vocabulary);
        wording.code = message.code();
        wording.add("", message);
        return wording;
    }

    /** A sentence that is not in the catalogue and has no values, such as a setting's description. */
    public static String of(String sentence, Vocabulary vocabulary) {
        Wording wording = new Wording(vocabulary);
        wording.fill(sentence, List.of(), List.of());
        return wording.text();
    }

    /** The names of a sentence's values, in the order in which it takes them. */
    static List<String> valueNames(String sentence) {
        return PLACEHOLDER
                .matcher(sentence.replace("[[", ""))
                .results()
                .map(placeholder -> placeholder.group(4))
                .filter(Objects::nonNull)
                .distinct()
                .toList();
    }

    private void fill(String sentence, List<String> names, List<Object> values) {
        Matcher placeholder = PLACEHOLDER.matcher(sentence);
        int done = 0;
        for (; placeholder.find(); done = placeholder.end()) {
            text.append(sentence, done, placeholder.start());
            if (placeholder.group(1) != null) {
                Wording trial = new Wording(vocabulary);
                trial.fill(placeholder.group(1), names, values);
                fill(trial.lacksSetting ? "" : placeholder.group(1), names, values);
            } else if (placeholder.group(2) != null) {
                add("", new SettingName(placeholder.group(2), placeholder.group(3)));
            } else {
                add(placeholder, values.get(names.indexOf(placeholder.group(4))));
            }
        }
        text.append(sentence, done, sentence.length());
    }

    private void add(MatchResult placeholder, Object value) {
        String name = placeholder.group(4);
        boolean one = value instanceof Number number && number.doubleValue() == 1;
        if (placeholder.group(5).equals("?")) {
            text.append(placeholder.group(6).split("\\|", -1)[one ? 0 : 1]);
            return;
        }
        int start = text.length();
        add(name, value);
        if (placeholder.group(5).equals(":")) {
            text.append(' ').append(placeholder.group(6)).append(one ? "" : "s");
        } else if (Character.isUpperCase(name.charAt(0)) && start < text.length()) {
            text.setCharAt(start, Character.toUpperCase(text.charAt(start)));
        }
    }

    private void add(String name, Object value) {
        if (value instanceof Message message) {
            String sentence = Catalogue.sentence(message.key());

            fill(sentence, valueNames(sentence), message.values());
        } else if (value instanceof List<?> list) {
            for (int i = 0; i < list.size(); i++) {
                text.append(i == 0 ? "" : ", ");
                add(name, list.get(i));
            }
        } else if (value instanceof SettingName setting) {
            String known = vocabulary.name(setting);
            lacksSetting |= known == null;
            text.append(known == null ? vocabulary.missing(setting) : known);
            if (known != null) {
                settings.add(Objects.requireNonNullElse(vocabulary.name(SettingName.of(setting.name())), known));
            }
        } else if (value instanceof Double || value instanceof Float) {
            text.append(Numbers.brief(((Number) value).doubleValue()));
        } else if (value instanceof Number count) {
            counts.putIfAbsent(name, count.longValue());
            text.append(Numbers.count(count.longValue()));
        } else {
            if (value instanceof Rows some) {
                rows.add(some);
            }
            text.append(value);
        }
    }

    public String text() {
        return text.toString();
    }

    /** The whole numbers in the sentence, by their placeholders' names. */
    public Map<String, Long> counts() {
        return counts;
    }

    public List<Rows> rows() {
        return rows;
    }

    /** The settings that it mentions, by the front end's names. */
    public List<String> settings() {
        return List.copyOf(settings);
    }

    /** One entry of {@code diagnostics} in a command's JSON. */
    public Map<String, @Nullable Object> json() {
        List<Object> places = new ArrayList<>();
        rows.forEach(some ->
                some.numbers().forEach(row -> places.add(Json.object("file", some.file(), some.noun(), row))));
        return Json.object("code", code, "message", text(), "counts", counts, "rows", places, "settings", settings);
    }
}
