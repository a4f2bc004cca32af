package org.gtkriging.internal.variogram;

import java.util.function.DoubleUnaryOperator;

/**
 * A smooth variogram that is slow to compute, such as the Matern, tabulated as piecewise polynomials of degree 5 in the
 * squared distance.
 *
 * <p>Each doubling of the squared distance has the same number of pieces, so a double's leading bits name its piece,
 * and the relative error is the same at every scale: about 1e-13 with 32 pieces and 1e-9 with 8. Distances outside the
 * table go to the function itself.
 */
final class CurveTable implements Curve {
    private static final int TERMS = 6;

    private final DoubleUnaryOperator gamma;
    private final int shift;

    /** A power of 2 that takes the longest squared distance to about 1, so that no coefficient overflows. */
    private final double scale;

    private final int firstPiece;
    private final double[] coefficients;

    CurveTable(DoubleUnaryOperator gamma, double shortest, double longest, int piecesLog2) {
        this.gamma = gamma;
        shift = 52 - piecesLog2;
        double top = longest * longest;
        scale = Math.scalb(1.0, -Math.getExponent(top));
        firstPiece = piece(Math.max(shortest * shortest, Math.max(top * 0x1p-90, Double.MIN_NORMAL)));
        int pieces = Math.max(0, piece(top) - firstPiece + 1);
        coefficients = new double[pieces * TERMS];
        double[] nodes = new double[TERMS];
        for (int k = 0; k < TERMS; k++) {
            // Chebyshev's extreme points include both ends, so the pieces meet.
            nodes[k] = (1 - Math.cos(Math.PI * k / (TERMS - 1))) / 2;
        }
        for (int piece = 0; piece < pieces; piece++) {
            interpolate(piece, nodes);
        }
    }

    private int piece(double square) {
        return (int) (Double.doubleToRawLongBits(square) >>> shift);
    }

    /** Newton's divided differences, multiplied out into powers of the scaled squared distance. */
    private void interpolate(int piece, double[] nodes) {
        double from = Double.longBitsToDouble((long) (firstPiece + piece) << shift);
        double to = Double.longBitsToDouble((firstPiece + piece + 1L) << shift);
        double[] c = new double[TERMS];
        double[] at = new double[TERMS];
        for (int k = 0; k < TERMS; k++) {
            double square = from + nodes[k] * (to - from);
            c[k] = gamma.applyAsDouble(Math.sqrt(square));
            at[k] = scale * square;
        }
        for (int order = 1; order < TERMS; order++) {
            for (int k = TERMS - 1; k >= order; k--) {
                c[k] = (c[k] - c[k - 1]) / (at[k] - at[k - order]);
            }
        }
        for (int order = TERMS - 2; order >= 0; order--) {
            for (int k = order; k < TERMS - 1; k++) {
                c[k] -= at[order] * c[k + 1];
            }
        }
        System.arraycopy(c, 0, coefficients, piece * TERMS, TERMS);
    }

    @Override
    public void subtractFrom(double level, double[] squares, int count) {
        for (int i = lookUp(level, squares, 0, count); i < count; i = lookUp(level, squares, i + 1, count)) {
            squares[i] = squares[i] == 0 ? level : level - gamma.applyAsDouble(Math.sqrt(squares[i]));
        }
    }

    /** Stops at the first distance outside the table, and returns where. A call inside this loop would halve its speed. */
    private int lookUp(double level, double[] squares, int from, int to) {
        double[] c = coefficients;
        int drop = shift;
        int first = firstPiece;
        double factor = scale;
        for (int i = from; i < to; i++) {
            double square = squares[i];
            int at = ((int) (Double.doubleToRawLongBits(square) >>> drop) - first) * TERMS;
            if (at < 0 || at > c.length - TERMS) {
                return i;
            }
            double t = factor * square;
            squares[i] = level
                    - (((((c[at + 5] * t + c[at + 4]) * t + c[at + 3]) * t + c[at + 2]) * t + c[at + 1]) * t + c[at]);
        }
        return to;
    }
}
