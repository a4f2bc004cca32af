package org.gtkriging.internal.empirical;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;

/** Bin sums on the Vector API. */
public final class VectorBinSummer implements BinSummer {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int STEP = SPECIES.length();

    public VectorBinSummer() {
        if (STEP < 4 || LANES % STEP != 0) {
            throw new UnsupportedOperationException("Vectors of " + STEP + " doubles");
        }
    }

    @Override
    public void add(
            double[] distances, double[] differences, int count, double low, double high, double[] sums, int at) {
        DoubleVector zero = DoubleVector.zero(SPECIES);
        DoubleVector one = DoubleVector.broadcast(SPECIES, 1.0);
        DoubleVector from = DoubleVector.broadcast(SPECIES, low);
        DoubleVector to = DoubleVector.broadcast(SPECIES, high);
        DoubleVector pairs = DoubleVector.fromArray(SPECIES, sums, at);
        DoubleVector lengths = DoubleVector.fromArray(SPECIES, sums, at + LANES);
        DoubleVector squares = DoubleVector.fromArray(SPECIES, sums, at + 2 * LANES);
        for (int i = 0; i < count; i += STEP) {
            DoubleVector distance = DoubleVector.fromArray(SPECIES, distances, i);
            VectorMask<Double> inside = distance.blend(to, distance.lt(from)).lt(to);
            pairs = pairs.add(zero.blend(one, inside));
            lengths = lengths.add(zero.blend(distance, inside));
            squares = squares.add(zero.blend(DoubleVector.fromArray(SPECIES, differences, i), inside));
        }
        pairs.intoArray(sums, at);
        lengths.intoArray(sums, at + LANES);
        squares.intoArray(sums, at + 2 * LANES);
    }
}
