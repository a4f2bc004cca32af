package org.gtkriging.internal.variogram;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import org.gtkriging.internal.text.Numbers;

/** One term of a variogram model. A parameter that its family lacks has its neutral value. */
public record Structure(Family family, double sill, double range, double shape, Anisotropy anisotropy) {
    public static Structure nugget(double sill) {
        return new Structure(Family.NUGGET, sill, 1, 1, Anisotropy.NONE);
    }

    public double get(Parameter parameter) {
        return switch (parameter) {
            case SILL -> sill;
            case RANGE -> range;
            case SHAPE -> shape;
            case AZIMUTH -> anisotropy.azimuth();
            case RATIO -> anisotropy.ratio();
            case VERTICAL_RATIO -> anisotropy.verticalRatio();
        };
    }

    public Structure with(Parameter parameter, double value) {
        double[] v = new double[Parameter.values().length];
        int i = 0;
        for (Parameter other : Parameter.values()) {
            v[i++] = other == parameter ? value : get(other);
        }
        return new Structure(family, v[0], v[1], v[2], new Anisotropy(v[3], v[4], v[5]));
    }

    /** Gamma as a function of distance along the longest range. */
    public DoubleUnaryOperator curve() {
        DoubleUnaryOperator unit = family.curve(shape);
        return distance -> distance == 0 ? 0 : sill * unit.applyAsDouble(distance / range);
    }

    /** Every parameter of the family, under its name in model text. */
    public Map<String, Double> parameters() {
        Map<String, Double> named = new LinkedHashMap<>();
        family.parameters().forEach(parameter -> named.put(family.nameOf(parameter), get(parameter)));
        return named;
    }

    @Override
    public String toString() {
        return family.parameters().stream()
                .filter(p -> !p.isAnisotropy() || get(p == Parameter.AZIMUTH ? Parameter.RATIO : p) != 1)
                .map(p -> (family == Family.NUGGET ? "" : family.nameOf(p) + "=") + Numbers.exact(get(p)))
                .collect(Collectors.joining(", ", family.text() + "(", ")"));
    }
}
