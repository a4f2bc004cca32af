package org.gtkriging.internal.variogram;

import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * The part of some Matern structures that varies over shorter, or over longer, distances than a given one. A Matern
 * variogram is a mixture of Gaussian ones, and a band has a share of each, so both bands are valid and add up to the whole.
 *
 * @param curve of the distance after the structures' anisotropy, scaled to keep areas
 *
 */
public record ScaleBand(Curve curve, double sill) {
    public static ScaleBand whole(List<Structure> materns, double shortest, double longest) {
        return of(materns, range -> 1, shortest, longest);
    }

    public static ScaleBand below(double split, List<Structure> materns, double shortest, double longest) {
        return of(materns, range -> 1 / (1 + Math.pow(range / split, 4)), shortest, longest);
    }

    public static ScaleBand above(double split, List<Structure> materns, double shortest, double longest) {
        return of(materns, range -> 1 / (1 + Math.pow(split / range, 4)), shortest, longest);
    }

    private static ScaleBand of(List<Structure> materns, DoubleUnaryOperator share, double shortest, double longest) {
        DoubleUnaryOperator sum = h -> 0;
        double sill = 0;
        for (Structure structure : materns) {
            double range = structure.range() * Math.sqrt(structure.anisotropy().ratio());
            Matern part = new Matern(structure.shape(), r -> share.applyAsDouble(r * range));
            DoubleUnaryOperator before = sum;
            sum = h -> h == 0 ? 0 : before.applyAsDouble(h) + structure.sill() * part.applyAsDouble(h / range);
            sill += structure.sill() * part.sill();
        }
        return new ScaleBand(new CurveTable(sum, shortest, longest, CurveTable.EXACT), sill);
    }
}
