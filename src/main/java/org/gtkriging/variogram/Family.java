package org.gtkriging.variogram;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** The shapes that a structure can have, each a function of r = distance / range. */
public enum Family {
    NUGGET("nugget", "psill", false, ""),
    SPHERICAL("spherical", "psill", true, ""),
    EXPONENTIAL("exponential", "psill", true, ""),
    GAUSSIAN("gaussian", "psill", true, ""),
    MATERN("matern", "psill", true, "smoothness"),
    STABLE("stable", "psill", true, "exponent"),
    CIRCULAR("circular", "psill", true, ""),
    PENTASPHERICAL("pentaspherical", "psill", true, ""),
    QUADRATIC("quadratic", "psill", true, ""),
    BOUNDED_LINEAR("boundedLinear", "psill", true, ""),
    WAVE("wave", "psill", true, ""),
    COSINE("cosine", "psill", true, ""),
    LINEAR("linear", "slope", false, ""),
    POWER("power", "scale", false, "exponent"),
    LOGARITHMIC("logarithmic", "scale", true, "");

    private final String text;
    private final String sillName;
    private final boolean hasRange;
    private final String shapeName;

    Family(String text, String sillName, boolean hasRange, String shapeName) {
        this.text = text;
        this.sillName = sillName;
        this.hasRange = hasRange;
        this.shapeName = shapeName;
    }

    /** The name in model text. */
    public String text() {
        return text;
    }

    /** The parameters that this family has, in their positional order. */
    public List<Parameter> parameters() {
        return Arrays.stream(Parameter.values()).filter(this::has).toList();
    }

    public boolean has(Parameter parameter) {
        return switch (parameter) {
            case SILL -> true;
            case RANGE -> hasRange;
            case SHAPE -> !shapeName.isEmpty();
            default -> this != NUGGET;
        };
    }

    /** A parameter's name in model text and JSON. */
    public String nameOf(Parameter parameter) {
        return switch (parameter) {
            case SILL -> sillName;
            case RANGE -> "range";
            case SHAPE -> shapeName;
            case AZIMUTH -> "azimuth";
            case RATIO -> "ratio";
            case VERTICAL_RATIO -> "verticalRatio";
        };
    }

    /** Whether the variogram stays finite, so that a covariance exists. */
    public boolean isBounded() {
        return this != LINEAR && this != POWER && this != LOGARITHMIC;
    }

    /** Whether the variogram is at its sill from its range on. */
    public boolean isCompact() {
        return switch (this) {
            case NUGGET, SPHERICAL, CIRCULAR, PENTASPHERICAL, QUADRATIC, BOUNDED_LINEAR -> true;
            default -> false;
        };
    }

    /** The most dimensions in which this is a valid variogram. */
    public int validDimensions() {
        return switch (this) {
            case BOUNDED_LINEAR, COSINE -> 1;
            case CIRCULAR -> 2;
            case SPHERICAL, QUADRATIC, WAVE -> 3;
            case PENTASPHERICAL -> 5;
            default -> Integer.MAX_VALUE;
        };
    }

    /** The variogram with a sill of 1, as a function of r above 0. */
    public DoubleUnaryOperator curve(double shape) {
        return switch (this) {
            case NUGGET -> r -> 1;
            case SPHERICAL -> r -> r >= 1 ? 1 : r * (1.5 - 0.5 * r * r);
            case EXPONENTIAL -> r -> -Math.expm1(-r);
            case GAUSSIAN -> r -> -Math.expm1(-r * r);
            case MATERN -> new Matern(shape);
            case STABLE -> r -> -Math.expm1(-Math.pow(r, shape));
            case CIRCULAR -> r -> r >= 1 ? 1 : 2 / Math.PI * (r * Math.sqrt(1 - r * r) + Math.asin(r));
            case PENTASPHERICAL -> r -> r >= 1 ? 1 : r * (1.875 + r * r * (0.375 * r * r - 1.25));
            case QUADRATIC -> r -> r >= 1 ? 1 : r * (2 - r);
            case BOUNDED_LINEAR -> r -> Math.min(r, 1);
            case WAVE -> r -> 1 - Math.sin(Math.PI * r) / (Math.PI * r);
            case COSINE -> r -> 1 - Math.cos(Math.PI * r);
            case LINEAR -> r -> r;
            case POWER -> r -> Math.pow(r, shape);
            case LOGARITHMIC -> Math::log1p;
        };
    }
}
