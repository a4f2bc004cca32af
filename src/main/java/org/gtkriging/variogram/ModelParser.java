package org.gtkriging.variogram;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.gtkriging.data.Length;
import org.gtkriging.data.Numbers;
import org.gtkriging.data.Refusal;

/** Reads model text: {@code NAME[(ARGUMENT, ...)]} joined by {@code +}, each argument {@code [NAME=]VALUE}. */
final class ModelParser {
    private static final double MOST_SMOOTHNESS = 50;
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
        if (text.length() > MOST_CHARACTERS) {
            throw new Refusal("The model is longer than " + MOST_CHARACTERS + " characters. Use fewer structures.");
        }
        List<ModelTemplate.Term> terms = new ArrayList<>();
        boolean bare = false;
        Matcher matcher = TERM.matcher(text);
        int position = 0;
        do {
            if (!matcher.region(position, text.length()).lookingAt()) {
                throw refusal("it breaks off at character " + (position + 1)
                        + ". Write auto, or a sum such as nugget(0.05) + spherical(psill=0.59, range=897)");
            }
            bare |= matcher.group(2) == null;
            terms.add(term(family(matcher.group(1)), matcher.group(2) == null ? "" : matcher.group(2)));
            position = matcher.end();
        } while (!matcher.group(3).isEmpty());
        if (bare && terms.stream().noneMatch(t -> t.structure().family() == Family.NUGGET)) {
            terms.add(0, term(Family.NUGGET, ""));
        }
        return new ModelTemplate(List.copyOf(terms));
    }

    private Family family(String name) {
        return Arrays.stream(Family.values())
                .filter(family -> family.text().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> refusal("there is no structure '" + name + "'. Choose from "
                        + Arrays.stream(Family.values()).map(Family::text).collect(Collectors.joining(", "))));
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
            double divisor = name.equalsIgnoreCase(PRACTICAL_RANGE) ? practicalFactor(family) : 1;
            if (given.put(parameter, value.value() / divisor) != null) {
                throw refusal("the " + family.nameOf(parameter) + " of " + family.text() + " is given twice");
            }
            rangeUnit = parameter == Parameter.RANGE ? value.unit() : rangeUnit;
        }
        // A direction cannot be fitted without a ratio; a fitted ratio frees the direction unless that is given.
        for (Parameter[] pair :
                new Parameter[][] {{Parameter.RATIO, Parameter.AZIMUTH}, {Parameter.AZIMUTH, Parameter.RATIO}}) {
            if (given.getOrDefault(pair[0], 0.0).isNaN()) {
                given.putIfAbsent(pair[1], Double.NaN);
            }
        }
        Structure structure = new Structure(family, 1, 1, 1, Anisotropy.NONE);
        for (Parameter parameter : family.parameters()) {
            double absent = parameter.isAnisotropy() ? parameter.neutral() : Double.NaN;
            structure = structure.with(parameter, given.getOrDefault(parameter, absent));
        }
        return new ModelTemplate.Term(structure, rangeUnit);
    }

    private Parameter named(Family family, String name) {
        if (name.equalsIgnoreCase(PRACTICAL_RANGE) && practicalFactor(family) != 1) {
            return Parameter.RANGE;
        }
        return family.parameters().stream()
                .filter(parameter -> family.nameOf(parameter).equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> refusal(family.text() + " has no parameter '" + name + "'. " + usage(family)));
    }

    /** Directions must be named: {@code spherical(0,59, 897)} with a decimal comma must not read as three numbers. */
    private Parameter positional(Family family, boolean afterNamed, int position) {
        List<Parameter> parameters = family.parameters();
        if (afterNamed
                || position >= parameters.size()
                || parameters.get(position).isAnisotropy()) {
            throw refusal("argument " + (position + 1) + " of " + family.text()
                    + " needs a name (and decimals need a point, not a comma). " + usage(family));
        }
        return parameters.get(position);
    }

    private Length value(Family family, Parameter parameter, String number) {
        if (number.equalsIgnoreCase("auto")) {
            return new Length(Double.NaN, Length.Unit.BARE);
        }
        String what = "the " + family.nameOf(parameter) + " of " + family.text();
        Length length;
        try {
            length = Length.parse(number, what);
        } catch (Refusal unreadable) {
            throw parameter == Parameter.RANGE ? unreadable : refusal(what + " must be a number, not '" + number + "'");
        }
        boolean degrees = parameter == Parameter.AZIMUTH && length.unit() == Length.Unit.DEGREES;
        if (parameter != Parameter.RANGE && !degrees && length.unit() != Length.Unit.BARE) {
            throw refusal(what + " has no unit");
        }
        String bounds = violatedBounds(family, parameter, length.value());
        if (!bounds.isEmpty()) {
            throw refusal(what + " must be " + bounds + ", not " + number);
        }
        return length;
    }

    private String violatedBounds(Family family, Parameter parameter, double value) {
        if (value != 0 && (Math.abs(value) < 1e-100 || Math.abs(value) > 1e100)) {
            return "between 1e-100 and 1e100 in size";
        }
        return switch (parameter) {
            case SILL -> value >= 0 || signed ? "" : "0 or more";
            case RANGE, VERTICAL_RATIO -> value > 0 ? "" : "above 0";
            case AZIMUTH -> "";
            case RATIO -> value > 0 && value <= 1 ? "" : "above 0 and at most 1 (shortest over longest range)";
            case SHAPE -> {
                double most = family == Family.MATERN ? MOST_SMOOTHNESS : 2;
                boolean open = family == Family.POWER;
                yield value > 0 && (open ? value < most : value <= most)
                        ? ""
                        : "above 0 and " + (open ? "below " : "at most ") + Numbers.exact(most);
            }
        };
    }

    /** The distance at which 95 % of the sill is reached, in ranges; 1 for families that do not take it. */
    private static double practicalFactor(Family family) {
        return switch (family) {
            case EXPONENTIAL -> 3;
            case GAUSSIAN -> Math.sqrt(3);
            default -> 1;
        };
    }

    private static String usage(Family family) {
        return "It takes " + family.parameters().stream().map(family::nameOf).collect(Collectors.joining(", "));
    }

    private Refusal refusal(String cause) {
        return new Refusal("Cannot use the model '" + text + "': " + cause + ".");
    }
}
