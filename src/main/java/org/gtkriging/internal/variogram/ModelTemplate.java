package org.gtkriging.internal.variogram;

import java.util.List;
import org.gtkriging.internal.data.Frame;
import org.gtkriging.internal.data.Length;
import org.gtkriging.internal.diagnostic.Message;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.diagnostic.Warnings;
import org.jspecify.annotations.Nullable;

/**
 * A model as the user wrote it. Parameters that are to be fitted are NaN; {@code auto} and {@code stationary} have no terms.
 *
 * @param local null for one variogram everywhere
 * @param lines how it asks for the lines of the input to be read
 */
public record ModelTemplate(List<Term> terms, @Nullable LocalVariation local, LineReading lines) {
    public static final ModelTemplate AUTO = new ModelTemplate(List.of(), LocalVariation.FREE, LineReading.AUTO);
    public static final ModelTemplate STATIONARY = new ModelTemplate(List.of(), null, LineReading.AUTO);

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

    /** Whether the structures are to be chosen too. */
    public boolean isAuto() {
        return terms.isEmpty();
    }

    /** Whether nothing is left to fit. */
    public boolean isComplete() {
        return !isAuto()
                && (local == null || !local.isFree())
                && terms.stream()
                        .allMatch(t ->
                                t.structure().parameters().values().stream().noneMatch(value -> value.isNaN()));
    }

    /** The model of a template that is complete. */
    public Model model() {
        return new Model(terms.stream().map(Term::structure).toList(), local);
    }

    /** The structures, free parameters still NaN, once they are known to mean something in a frame. */
    public List<Structure> structuresIn(Frame frame, Warnings warnings) {
        for (Term term : terms) {
            Structure structure = term.structure();
            new Length(structure.range(), term.rangeUnit()).in(frame.unit(), Message.of("phrase.model-range"));
            if (structure.anisotropy().ratio() != 1 && !frame.hasNorth()) {
                throw new Refusal(frame.global() ? "invalid-model.azimuth-on-globe" : "invalid-model.azimuth-on-line");
            }
            if (structure.anisotropy().verticalRatio() != 1 && frame.verticalAxis() < 0) {
                throw new Refusal("invalid-model.no-vertical-axis");
            }
            Family family = structure.family();
            int dimensions = frame.spanningAxes().length;
            if (family.validDimensions() < dimensions) {
                warnings.add("model-dimensions-exceeded", family.text(), family.validDimensions(), dimensions);
            }
        }
        return terms.stream().map(Term::structure).toList();
    }
}
