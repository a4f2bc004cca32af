package org.gtkriging.internal.variogram;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The families of variogram models, each a function of r = distance / range.
 *
 * <p>To add one, add its constant; the compiler then asks for its {@link #curve} and {@link #isSmooth}. The other
 * methods have safe defaults, and no other class needs a change. List it in {@code docs/models.md}.
 */
public enum Family {
    // Name in model text, name of the factor in front, has a range, shape parameter, most dimensions.
    NUGGET("nugget", "psill", false, Shape.NONE, Family.ANY),
    SPHERICAL("spherical", "psill", true, Shape.NONE, 3),
    EXPONENTIAL("exponential", "psill", true, Shape.NONE, Family.ANY),
    GAUSSIAN("gaussian", "psill", true, Shape.NONE, Family.ANY),
    MATERN("matern", "psill", true, Shape.SMOOTHNESS, Family.ANY),
    STABLE("stable", "psill", true, Shape.EXPONENT_UP_TO_2, Family.ANY),
    CIRCULAR("circular", "psill", true, Shape.NONE, 2),
    PENTASPHERICAL("pentaspherical", "psill", true, Shape.NONE, 5),
    QUADRATIC("quadratic", "psill", true, Shape.NONE, 3),
    BOUNDED_LINEAR("boundedLinear", "psill", true, Shape.NONE, 1),
    WAVE("wave", "psill", true, Shape.NONE, 3),
    COSINE("cosine", "psill", true, Shape.NONE, 1),
    LINEAR("linear", "slope", false, Shape.NONE, Family.ANY),
    POWER("power", "scale", false, Shape.EXPONENT_BELOW_2, Family.ANY),
    LOGARITHMIC("logarithmic", "scale", true, Shape.NONE, Family.ANY);

    private static final int ANY = Integer.MAX_VALUE;

    /** A shape parameter, which is above 0. An exponent's limit is that of validity; the others are round bounds. */
    enum Shape {
        NONE("", 1, true, 1, 1),
        SMOOTHNESS("smoothness", 50, true, 10, 0.75),
        EXPONENT_UP_TO_2("exponent", 2, true, 2, 1.5),
        EXPONENT_BELOW_2("exponent", 2, false, 1.98, 1.5);

        final String text;
        final double limit;
        final boolean includesLimit;
        final double mostFitted;
        final double mostFittedOnLines;

        Shape(String text, double limit, boolean includesLimit, double mostFitted, double mostFittedOnLines) {
            this.text = text;
            this.limit = limit;
            this.includesLimit = includesLimit;
            this.mostFitted = mostFitted;
            this.mostFittedOnLines = mostFittedOnLines;
        }
    }

    private final String text;
    private final String sillName;
    private final boolean hasRange;
    final Shape shapeKind;
    private final int validDimensions;

    Family(String text, String sillName, boolean hasRange, Shape shapeKind, int validDimensions) {
        this.text = text;
        this.sillName = sillName;
        this.hasRange = hasRange;
        this.shapeKind = shapeKind;
        this.validDimensions = validDimensions;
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
            case SHAPE -> shapeKind != Shape.NONE;
            default -> this != NUGGET;
        };
    }

    /** A parameter's name in model text and JSON. */
    public String nameOf(Parameter parameter) {
        return switch (parameter) {
            case SILL -> sillName;
            case RANGE -> "range";
            case SHAPE -> shapeKind.text;
            case AZIMUTH -> "azimuth";
            case RATIO -> "ratio";
            case VERTICAL_RATIO -> "verticalRatio";
        };
    }

    /** Whether the variogram stays finite, so that its factor is a partial sill and a covariance exists. */
    public boolean isBounded() {
        return sillName.equals("psill");
    }

    /** Whether the variogram is at its sill from its range on. False is always safe, and only costs time. */
    public boolean isCompact() {
        return switch (this) {
            case NUGGET, SPHERICAL, CIRCULAR, PENTASPHERICAL, QUADRATIC, BOUNDED_LINEAR -> true;
            default -> false;
        };
    }

    /** The most dimensions in which this is a valid variogram. */
    public int validDimensions() {
        return validDimensions;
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

    /** The fast form of a structure of this family; null if it is smooth enough for a {@link CurveTable}. */
    @Nullable
    Curve closedForm(Structure s) {
        double sill = s.sill();
        return switch (this) {
            case SPHERICAL -> new Curve.Polynomial(s.range(), 1, 1.5 * sill, 0, -0.5 * sill, 0);
            case PENTASPHERICAL -> new Curve.Polynomial(s.range(), 1, 1.875 * sill, 0, -1.25 * sill, 0.375 * sill);
            case QUADRATIC -> new Curve.Polynomial(s.range(), 1, 2 * sill, -sill, 0, 0);
            case BOUNDED_LINEAR -> new Curve.Polynomial(s.range(), 1, sill, 0, 0, 0);
            case LINEAR -> new Curve.Polynomial(1, Double.MAX_VALUE, sill, 0, 0, 0);
            case EXPONENTIAL -> new Curve.Exponential(s.range(), sill);
            case GAUSSIAN, MATERN, STABLE, POWER, LOGARITHMIC -> null;
            // Slow, but right for any curve, such as one with a kink or waves.
            default -> new Curve.Direct(s.curve());
        };
    }

    /** Whether gamma starts (nearly) as a parabola, so that close samples make a kriging system all but singular. */
    public boolean isSmooth(double shape) {
        return switch (this) {
            case GAUSSIAN, WAVE, COSINE -> true;
            case MATERN -> shape > 1;
            case STABLE, POWER -> shape > 1.8;
            case NUGGET, SPHERICAL, EXPONENTIAL, CIRCULAR, PENTASPHERICAL, QUADRATIC -> false;
            case BOUNDED_LINEAR, LINEAR, LOGARITHMIC -> false;
        };
    }

    /** The largest shape that a fit tries. On lines, a smooth model reads slopes from their wiggles and overshoots. */
    public double mostFittedShape(boolean onLines) {
        return onLines ? shapeKind.mostFittedOnLines : shapeKind.mostFitted;
    }

    /** The square of a factor that makes ranges at different shapes comparable, which helps a fit. 1 is safe. */
    public double squaredRangeFactor(double shape) {
        return this == MATERN ? 2 * shape : 1;
    }

    /** The practical range, where gamma is 95 % of the sill, over the range; 1 if model text does not take one. */
    double practicalFactor() {
        return this == EXPONENTIAL ? 3 : this == GAUSSIAN ? Math.sqrt(3) : 1;
    }
}
