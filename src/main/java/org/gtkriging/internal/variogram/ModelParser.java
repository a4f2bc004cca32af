package org.gtkriging.internal.variogram;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.gtkriging.internal.data.Length;
import org.gtkriging.internal.diagnostic.Message;
import org.gtkriging.internal.diagnostic.Refusal;
import org.jspecify.annotations.Nullable;

/** Reads model text: {@code NAME[(ARGUMENT, ...)]} joined by {@code +}, each argument {@code [NAME=]VALUE}. */
final class ModelParser {

    /** A round bound far above real models, which limits what a server's client can ask for. */
    private static final int MOST_CHARACTERS = 2000;

    private static final Pattern TERM = Pattern.compile("\\s*+([A-Za-z]++)\\s*+(?:\\(([^()]*+)\\))?\\s*+(\\+|\\z)");
    private static final String PRACTICAL_RANGE = "practicalRange";

    private final String text;
    private final boolean signed;

    ModelParser(String text, boolean signed) {
        this.text = text.strip();
        this.signed = signed;
    }

    ModelTemplate parse() {
        if (text.equalsIgnoreCase("auto")) {
            return ModelTemplate.AUTO;
        }
        if (text.equalsIgnoreCase("stationary")) {
            return ModelTemplate.STATIONARY;
        }
        if (text.length() > MOST_CHARACTERS) {
            throw new Refusal("invalid-model.too-long", MOST_CHARACTERS);
        }
        List<ModelTemplate.Term> terms = new ArrayList<>();
        boolean bare = false;
        LocalVariation local = null;
        LineReading lines = LineReading.AUTO;
        Matcher matcher = TERM.matcher(text);
        int position = 0;
        do {
            if (!matcher.region(position, text.length()).lookingAt()) {
                throw refusal(Message.of("phrase.model-breaks-off", String.valueOf(position + 1)));
            }
            String arguments = Objects.requireNonNullElse(matcher.group(2), "");
            if (matcher.group(1).equalsIgnoreCase(LocalVariation.NAME) && local == null) {
                local = local(arguments);
            } else if (matcher.group(1).equalsIgnoreCase(LineReading.NAME)
                    && lines == LineReading.AUTO
                    && !terms.isEmpty()) {
                lines = LineReading.parse(arguments);
                if (lines == null) {
                    throw refusal(Message.of("phrase.model-lines-argument", arguments));
                }
            } else {
                bare |= matcher.group(2) == null;
                terms.add(term(family(matcher.group(1)), arguments));
            }
            position = matcher.end();
        } while (!matcher.group(3).isEmpty());
        if (bare && terms.stream().noneMatch(t -> t.structure().family() == Family.NUGGET)) {
            terms.add(0, term(Family.NUGGET, ""));
        }
        Set<Family> families =
                terms.stream().map(term -> term.structure().family()).collect(Collectors.toSet());
        families.remove(Family.NUGGET);
        if (local != null && !families.equals(Set.of(Family.MATERN))) {
            throw refusal(Message.of("phrase.model-local-needs-matern"));
        }
        return new ModelTemplate(List.copyOf(terms), local, lines);
    }

    private LocalVariation local(String arguments) {
        if (arguments.isBlank()) {
            return LocalVariation.FREE;
        }
        double[] v = LocalVariation.NEUTRAL.clone();
        List<String> left = new ArrayList<>(LocalVariation.PARAMETERS);
        for (String argument : arguments.split(",", -1)) {
            String[] parts = argument.split("=", -1);
            String name = left.stream()
                    .filter(parts[0].strip()::equalsIgnoreCase)
                    .findFirst()
                    .orElse(null);
            if (name == null || parts.length != 2) {
                throw refusal(Message.of("phrase.model-local-argument", argument.strip(), LocalVariation.PARAMETERS));
            }
            left.remove(name);
            int i = LocalVariation.PARAMETERS.indexOf(name);
            Message what = Message.of("phrase.model-parameter", name, LocalVariation.NAME);
            Length value = Length.parse(parts[1], what);
            v[i] = value.value();
            if (value.unit() != Length.Unit.BARE || v[i] < LocalVariation.LEAST[i] || v[i] > LocalVariation.MOST[i]) {
                Message bounds =
                        Message.of("phrase.model-bounds-bare", LocalVariation.LEAST[i], LocalVariation.MOST[i]);
                throw refusal(Message.of("phrase.model-out-of-bounds", what, bounds, parts[1].strip()));
            }
        }
        return new LocalVariation(v[0], v[1], v[2], v[3], v[4]);
    }

    private Family family(String name) {
        List<String> known = Arrays.stream(Family.values()).map(Family::text).toList();
        return Arrays.stream(Family.values())
                .filter(family -> family.text().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> refusal(Message.of("phrase.model-unknown-family", name, known)));
    }

    private ModelTemplate.Term term(Family family, String arguments) {
        Map<Parameter, Double> given = new EnumMap<>(Parameter.class);
        Length.Unit rangeUnit = Length.Unit.BARE;
        boolean named = false;
        for (String argument : arguments.isBlank() ? new String[0] : arguments.split(",", -1)) {
            int equals = argument.indexOf('=');
            String name = argument.substring(0, Math.max(0, equals)).strip();
            named |= equals >= 0;
            Parameter parameter = equals >= 0 ? named(family, name) : positional(family, named, given.size());
            Length value =
                    value(family, parameter, argument.substring(equals + 1).strip());
            double divisor = name.equalsIgnoreCase(PRACTICAL_RANGE) ? family.practicalFactor() : 1;
            if (given.put(parameter, value.value() / divisor) != null) {
                throw refusal(Message.of("phrase.model-given-twice", name(family, parameter)));
            }
            rangeUnit = parameter == Parameter.RANGE ? value.unit() : rangeUnit;
        }
        // A direction cannot be fitted without a ratio; a fitted ratio frees the direction unless that is given.
        if (given.getOrDefault(Parameter.RATIO, 0.0).isNaN()
                || given.getOrDefault(Parameter.AZIMUTH, 0.0).isNaN()) {
            given.putIfAbsent(Parameter.RATIO, Double.NaN);
            given.putIfAbsent(Parameter.AZIMUTH, Double.NaN);
        }
        Structure structure = new Structure(family, 1, 1, 1, Anisotropy.NONE);
        for (Parameter parameter : family.parameters()) {
            double absent = parameter.isAnisotropy() ? parameter.neutral() : Double.NaN;
            structure = structure.with(parameter, given.getOrDefault(parameter, absent));
        }
        return new ModelTemplate.Term(structure, rangeUnit);
    }

    private Parameter named(Family family, String name) {
        if (name.equalsIgnoreCase(PRACTICAL_RANGE) && family.practicalFactor() != 1) {
            return Parameter.RANGE;
        }
        for (Parameter parameter : family.parameters()) {
            if (family.nameOf(parameter).equalsIgnoreCase(name)) {
                return parameter;
            }
        }
        throw refusal(Message.of("phrase.model-unknown-parameter", family.text(), name, names(family)));
    }

    /** Directions must be named: {@code spherical(0,59, 897)} with a decimal comma must not read as three numbers. */
    private Parameter positional(Family family, boolean afterNamed, int position) {
        List<Parameter> parameters = family.parameters();
        if (afterNamed
                || position >= parameters.size()
                || parameters.get(position).isAnisotropy()) {
            String argument = String.valueOf(position + 1);
            throw refusal(Message.of("phrase.model-unnamed-argument", argument, family.text(), names(family)));
        }
        return parameters.get(position);
    }

    private Length value(Family family, Parameter parameter, String number) {
        if (number.equalsIgnoreCase("auto")) {
            return new Length(Double.NaN, Length.Unit.BARE);
        }
        Message what = name(family, parameter);
        Length length;
        try {
            length = Length.parse(number, what);
        } catch (Refusal unreadable) {
            throw parameter == Parameter.RANGE
                    ? unreadable
                    : refusal(Message.of("phrase.model-not-a-number", what, number));
        }
        boolean degrees = parameter == Parameter.AZIMUTH && length.unit() == Length.Unit.DEGREES;
        if (parameter != Parameter.RANGE && !degrees && length.unit() != Length.Unit.BARE) {
            throw refusal(Message.of("phrase.model-no-unit", what));
        }
        Message bounds = violatedBounds(family, parameter, length.value());
        if (bounds != null) {
            throw refusal(Message.of("phrase.model-out-of-bounds", what, bounds, number));
        }
        return length;
    }

    private @Nullable Message violatedBounds(Family family, Parameter parameter, double value) {
        if (value != 0 && (Math.abs(value) < 1e-100 || Math.abs(value) > 1e100)) {
            return Message.of("phrase.model-bounds-size");
        }
        double limit = family.shapeKind.limit;
        return switch (parameter) {
            case SILL -> value >= 0 || signed ? null : Message.of("phrase.model-bounds-not-negative");
            case RANGE, VERTICAL_RATIO -> value > 0 ? null : Message.of("phrase.model-bounds-positive");
            case AZIMUTH -> null;
            case RATIO -> value > 0 && value <= 1 ? null : Message.of("phrase.model-bounds-ratio");
            case SHAPE ->
                family.shapeKind.includesLimit
                        ? value > 0 && value <= limit ? null : Message.of("phrase.model-bounds-at-most", limit)
                        : value > 0 && value < limit ? null : Message.of("phrase.model-bounds-below", limit);
        };
    }

    private static Message name(Family family, Parameter parameter) {
        return Message.of("phrase.model-parameter", family.nameOf(parameter), family.text());
    }

    private static List<String> names(Family family) {
        return family.parameters().stream().map(family::nameOf).toList();
    }

    private Refusal refusal(Message cause) {
        return new Refusal("invalid-model.text", text, cause);
    }
}
