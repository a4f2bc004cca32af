package org.gtkriging.variogram;

import java.util.List;
import org.gtkriging.data.Frame;
import org.gtkriging.data.Length;
import org.gtkriging.data.Refusal;
import org.gtkriging.data.Warnings;

/** A model as the user wrote it. Parameters that are to be fitted are NaN; {@code auto} has no terms at all. */
public record ModelTemplate(List<Term> terms) {
    public static final ModelTemplate AUTO = new ModelTemplate(List.of());

    /** A structure, and the unit that its range was given in. */
    public record Term(Structure structure, Length.Unit rangeUnit) {}

    /** Reads model text, such as {@code nugget + spherical(range=2km)}. */
    public static ModelTemplate parse(String text) {
        return new ModelParser(text, false).parse();
    }

    /** Reads the text of a cross-variogram, whose sills may be negative. */
    public static ModelTemplate parseCross(String text) {
        return new ModelParser(text, true).parse();
    }

    public boolean isAuto() {
        return terms.isEmpty();
    }

    /** Whether nothing is left to fit. */
    public boolean isComplete() {
        return !isAuto()
                && terms.stream()
                        .allMatch(t ->
                                t.structure().parameters().values().stream().noneMatch(value -> value.isNaN()));
    }

    /** The structures, free parameters still NaN, once they are known to mean something in a frame. */
    public List<Structure> structuresIn(Frame frame, Warnings warnings) {
        for (Term term : terms) {
            Structure structure = term.structure();
            new Length(structure.range(), term.rangeUnit()).in(frame.unit(), "the model's range");
            if (structure.anisotropy().ratio() != 1 && !frame.hasNorth()) {
                throw new Refusal("The model cannot have an azimuth and a ratio: "
                        + (frame.global()
                                ? "points spread over more than a hemisphere have no common north."
                                : "the points have one coordinate.")
                        + " Leave both out.");
            }
            if (structure.anisotropy().verticalRatio() != 1 && frame.verticalAxis() < 0) {
                throw new Refusal("The model has a verticalRatio, but the points have no third coordinate. Leave it"
                        + " out, or name three coordinates with --coords.");
            }
            Family family = structure.family();
            int dimensions = frame.spanningAxes().length;
            if (family.validDimensions() < dimensions) {
                warnings.add("The " + family.text() + " model is valid only up to " + family.validDimensions()
                        + "-D, and the points span " + dimensions + " dimensions, so its variances may be wrong."
                        + " exponential and matern are valid in any dimension.");
            }
        }
        return terms.stream().map(Term::structure).toList();
    }
}
