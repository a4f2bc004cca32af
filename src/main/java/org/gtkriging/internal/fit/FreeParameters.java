package org.gtkriging.internal.fit;

import java.util.ArrayList;
import java.util.List;
import org.gtkriging.internal.likelihood.DataScales;
import org.gtkriging.internal.likelihood.SharedStructure;
import org.gtkriging.internal.variogram.Parameter;

/**
 * A template's free parameters as a vector without units, in which every point within the bounds is a valid model.
 *
 * <p>The coordinates are chosen so that the data decides each nearly on its own. A structure's size is the logarithm
 * of its gamma at a short distance, which stays put when the range grows without end. A horizontal anisotropy is the
 * vector ln(1 / ratio) (cos 2 azimuth, sin 2 azimuth), which passes smoothly through isotropy. A cross sill is a
 * correlation. Only a nugget is linear, so that it can reach 0 and come back.
 */
final class FreeParameters {
    /** The longest reach, in diameters. Beyond it a variogram no longer bends within the data. */
    static final double LONGEST_REACH = 10;

    /** A smooth model's least nugget, as a share of its sill: 100 times the smallest pivot that kriging accepts. */
    private static final double NUGGET_FLOOR = 1e-10;

    // The priors are normal in the logarithms: around a smoothness of 1, a fifth of the diameter, and isotropy.
    // Their deviations are weak by design: factors of about 2, 4.5, 1.6 and 150.
    private static final double SHAPE_DEVIATION = 0.7;
    private static final double USUAL_REACH = 0.2;
    private static final double REACH_DEVIATION = 1.5;
    private static final double STRETCH_DEVIATION = 0.5;
    private static final double VERTICAL_DEVIATION = 5;

    // Round bounds beyond real use, which keep the search among models that can be computed.
    private static final double LEAST_SHAPE = 0.1;
    private static final double MOST_CORRELATION = 0.999;
    private static final double MOST_STRETCH = Math.log(50);
    private static final double MOST_VERTICAL_STRETCH = Math.log(1e6);
    private static final double FLAT = Double.POSITIVE_INFINITY;

    /** In the order in which a component's parameters depend on each other. */
    private enum Kind {
        SHAPE,
        STRETCH_NORTH,
        STRETCH_DIAGONAL,
        STRETCH,
        AZIMUTH,
        VERTICAL,
        REACH,
        SIZE,
        NUGGET,
        CORRELATION
    }

    /** One coordinate, with its bounds and the mean and standard deviation of its prior. */
    record Range(double start, double low, double high, double priorMean, double priorDeviation) {
        static Range around0(double start, double most, double priorDeviation) {
            return new Range(start, -most, most, 0, priorDeviation);
        }
    }

    private record Unknown(int component, Kind kind, int variable, Range range) {}

    private final List<SharedStructure> template;
    private final DataScales scales;
    private final List<Unknown> unknowns = new ArrayList<>();
    /** For each component, the distance at which its size is measured. */
    private final double[] references;

    /** The free parameters of {@code template}, starting from their values in {@code start}. */
    FreeParameters(List<SharedStructure> template, List<SharedStructure> start, DataScales scales) {
        this.template = template;
        this.scales = scales;
        references = new double[template.size()];
        for (int c = 0; c < template.size(); c++) {
            SharedStructure from = start.get(c);
            double reach = from.family().has(Parameter.RANGE) ? from.reach() : 0;
            references[c] = Math.max(scales.spacing(), Math.min(reach, scales.diameter()) / 16);
            addAnisotropy(c, from);
            addForm(c, from);
            addSills(c, from);
        }
        unknowns.sort((a, b) -> a.component != b.component ? a.component - b.component : a.kind.compareTo(b.kind));
    }

    private void addForm(int c, SharedStructure from) {
        if (template.get(c).isFree(Parameter.SHAPE)) {
            double shape = Math.log(from.form().shape());
            double most = Math.log(from.family().mostFittedShape(scales.isThinned()));
            add(c, Kind.SHAPE, 0, new Range(shape, Math.log(LEAST_SHAPE), most, 0, SHAPE_DEVIATION));
        }
        if (template.get(c).isFree(Parameter.RANGE)) {
            double spacing = scales.spacing() / scales.diameter();
            double reach = Math.log(from.reach() / scales.diameter());
            double least = Math.log(spacing / 2);
            double usual = Math.log(Math.max(USUAL_REACH, 2 * spacing));
            add(c, Kind.REACH, 0, new Range(reach, least, Math.log(LONGEST_REACH), usual, REACH_DEVIATION));
        }
    }

    private void addAnisotropy(int c, SharedStructure from) {
        SharedStructure free = template.get(c);
        double stretch = -Math.log(from.form().anisotropy().ratio());
        double angle = Math.toRadians(2 * from.form().anisotropy().azimuth());
        if (free.isFree(Parameter.RATIO) && free.isFree(Parameter.AZIMUTH)) {
            add(c, Kind.STRETCH_NORTH, 0, Range.around0(stretch * Math.cos(angle), MOST_STRETCH, STRETCH_DEVIATION));
            add(c, Kind.STRETCH_DIAGONAL, 0, Range.around0(stretch * Math.sin(angle), MOST_STRETCH, STRETCH_DEVIATION));
        } else if (free.isFree(Parameter.RATIO)) {
            add(c, Kind.STRETCH, 0, new Range(stretch, 0, MOST_STRETCH, 0, STRETCH_DEVIATION));
        } else if (free.isFree(Parameter.AZIMUTH)) {
            add(c, Kind.AZIMUTH, 0, Range.around0(angle, FLAT, FLAT));
        }
        if (free.isFree(Parameter.VERTICAL_RATIO)) {
            double vertical = Math.log(from.form().anisotropy().verticalRatio());
            add(c, Kind.VERTICAL, 0, Range.around0(vertical, MOST_VERTICAL_STRETCH, VERTICAL_DEVIATION));
        }
    }

    private void addSills(int c, SharedStructure from) {
        for (int variable = 0; variable < scales.nearGammas().length; variable++) {
            if (Double.isNaN(template.get(c).sill(variable))) {
                double size = from.sill(variable) / unitSill(c, from, variable);
                if (from.isNugget()) {
                    double most = scales.mostNuggets()[variable] / unitSill(c, from, variable);
                    add(c, Kind.NUGGET, variable, new Range(size, 0, most, 0, FLAT));
                } else {
                    add(c, Kind.SIZE, variable, new Range(Math.log(size), -30, 40, 0, FLAT));
                }
            }
        }
        if (Double.isNaN(template.get(c).cross())) {
            double most = Math.sqrt(from.primary()) * Math.sqrt(from.secondary());
            double correlation = most > 0 ? from.cross() / most : 0;
            add(c, Kind.CORRELATION, 0, Range.around0(correlation, MOST_CORRELATION, 1));
        }
    }

    private void add(int component, Kind kind, int variable, Range range) {
        unknowns.add(new Unknown(component, kind, variable, range));
    }

    /** The sill at which a component's gamma at its reference distance is the variable's gamma near by. */
    private double unitSill(int c, SharedStructure component, int variable) {
        return scales.nearGammas()[variable] / component.rise(references[c]);
    }

    int size() {
        return unknowns.size();
    }

    Range range(int i) {
        return unknowns.get(i).range;
    }

    double[] start() {
        return unknowns.stream()
                .mapToDouble(u -> Math.max(u.range.low, Math.min(u.range.high, u.range.start)))
                .toArray();
    }

    /** The change in a coordinate, now at {@code x}, that makes about as much difference as a doubling. */
    double unit(int i, double x) {
        return isLinear(i) ? Math.max(x, 1e-3) : 1;
    }

    /** Whether a step along a coordinate may be of any length. */
    boolean isLinear(int i) {
        return unknowns.get(i).kind == Kind.NUGGET;
    }

    /** The model at a point. */
    List<SharedStructure> decode(double[] x) {
        List<SharedStructure> model = new ArrayList<>(template);
        for (int i = 0; i < x.length; i++) {
            int c = unknowns.get(i).component;
            model.set(c, set(model.get(c), x, i));
        }
        addNuggetFloor(model);
        return model;
    }

    private SharedStructure set(SharedStructure component, double[] x, int i) {
        Unknown unknown = unknowns.get(i);
        return switch (unknown.kind) {
            case SHAPE -> component.with(Parameter.SHAPE, Math.exp(x[i]));
            case STRETCH_NORTH -> component.with(Parameter.AZIMUTH, azimuth(Math.atan2(x[i + 1], x[i])));
            case STRETCH_DIAGONAL -> component.with(Parameter.RATIO, Math.exp(-Math.hypot(x[i - 1], x[i])));
            case STRETCH -> component.with(Parameter.RATIO, Math.exp(-x[i]));
            case AZIMUTH -> component.with(Parameter.AZIMUTH, azimuth(x[i]));
            case VERTICAL -> component.with(Parameter.VERTICAL_RATIO, Math.exp(x[i]));
            case REACH -> component.withReach(scales.diameter() * Math.exp(x[i]));
            case SIZE, NUGGET -> {
                double size = unknown.kind == Kind.SIZE ? Math.exp(x[i]) : x[i];
                double sill = size * unitSill(unknown.component, component, unknown.variable);
                yield component.withSill(unknown.variable, sill + leastSill(component, unknown.variable));
            }
            case CORRELATION ->
                component.withCross(x[i] * Math.sqrt(component.primary()) * Math.sqrt(component.secondary()));
        };
    }

    private static double azimuth(double doubledAngle) {
        double degrees = Math.toDegrees(doubledAngle) / 2;
        return degrees - 180 * Math.floor(degrees / 180);
    }

    /** What a held cross sill demands of a free direct one, for cross^2 to stay within their product. */
    private double leastSill(SharedStructure component, int variable) {
        if (Double.isNaN(component.cross()) || component.cross() == 0) {
            return 0;
        }
        double cross = Math.abs(component.cross()) / MOST_CORRELATION;
        double other = component.sill(1 - variable);
        return Double.isNaN(other)
                ? 1e-3 * cross * Math.sqrt(scales.nearGammas()[0] / scales.nearGammas()[1])
                : cross * (cross / other);
    }

    private void addNuggetFloor(List<SharedStructure> model) {
        for (Unknown unknown : unknowns) {
            if (unknown.kind == Kind.NUGGET) {
                double smooth = 0;
                for (SharedStructure component : model) {
                    if (component.family().isSmooth(component.form().shape())) {
                        double across = component.family().isBounded() ? 1 : component.rise(scales.diameter());
                        smooth += component.sill(unknown.variable) * across;
                    }
                }
                SharedStructure nugget = model.get(unknown.component);
                double sill = nugget.sill(unknown.variable) + NUGGET_FLOOR * smooth;
                model.set(unknown.component, nugget.withSill(unknown.variable, sill));
            }
        }
    }
}
