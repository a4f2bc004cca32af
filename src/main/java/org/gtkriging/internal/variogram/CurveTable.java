package org.gtkriging.internal.variogram;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.gtkriging.internal.linalg.RowMath;

/**
 * A smooth variogram that is slow to compute, such as the Matern, tabulated as piecewise cubics in the squared distance.
 *
 * <p>Each doubling of the squared distance has the same number of pieces, so a double's leading bits name its piece,
 * and the relative error is the same at every scale: about 1e-13 with 512 pieces and 1e-9 with 64. Distances outside the
 * table go to the function itself.
 */
final class CurveTable implements Curve {
    private static final int TERMS = 4;

    /** The function is evaluated at so many points of each doubling. The polynomial through them is good to rounding. */
    private static final int NODES = 19;

    /** Chebyshev's extreme points, from 1 to 2. They include both ends, so the doublings meet. */
    private static final double[] NODE_AT = new double[NODES];

    static {
        Arrays.setAll(NODE_AT, k -> 1.5 - Math.cos(Math.PI * k / (NODES - 1)) / 2);
    }

    /** Fine enough for kriging, and for trying many models. */
    static final Fineness EXACT = new Fineness(9);

    static final Fineness DRAFT = new Fineness(6);

    private final DoubleUnaryOperator gamma;
    private final int shift;

    /** A power of 2 that takes the longest squared distance to about 1, so that no coefficient overflows. */
    private final double scale;

    private final int firstPiece;
    private final double[] coefficients;

    /** How many pieces a doubling has, and what each of the function's nodes gives to the four of each piece. */
    static final class Fineness {
        private final int piecesLog2;

        /** Lagrange's basis, as {@code [node][3 * piece + k]}; a piece's last point is the first of the next. */
        private final double[][] weights;

        private Fineness(int piecesLog2) {
            this.piecesLog2 = piecesLog2;
            weights = new double[NODES][(3 << piecesLog2) + 1];
            for (int i = 0; i < weights[0].length; i++) {
                int piece = i / 3;
                double at = 1 + Math.scalb(piece + (i % 3 == 0 ? 0 : i % 3 == 1 ? 0.25 : 0.75), -piecesLog2);
                double sum = 0;
                for (int k = 0; k < NODES; k++) {
                    // The barycentric formula. At a node itself, its term swamps the others.
                    double weight = (k % 2 == 0 ? 1 : -1) * (k == 0 || k == NODES - 1 ? 0.5 : 1);
                    weights[k][i] = weight / (at - NODE_AT[k] + 1e-100);
                    sum += weights[k][i];
                }
                for (double[] node : weights) {
                    node[i] /= sum;
                }
            }
        }
    }

    CurveTable(DoubleUnaryOperator gamma, double shortest, double longest, Fineness fineness) {
        this.gamma = gamma;
        shift = 52 - fineness.piecesLog2;
        double top = longest * longest;
        int last = Math.min(Math.getExponent(top), Double.MAX_EXPONENT - 1);
        int first = Math.getExponent(Math.max(shortest * shortest, Math.max(top * 0x1p-90, Double.MIN_NORMAL)));
        scale = Math.scalb(1.0, -last);
        firstPiece = (int) (Double.doubleToRawLongBits(Math.scalb(1.0, first)) >>> shift);
        int pieces = 1 << fineness.piecesLog2;
        coefficients = new double[Math.max(0, last - first + 1) * pieces * TERMS];
        double[] rises = new double[fineness.weights[0].length];
        for (int exponent = first; exponent <= last; exponent++) {
            double start = Math.scalb(1.0, exponent);
            double base = gamma.applyAsDouble(Math.sqrt(start));
            Arrays.fill(rises, 0);
            for (int k = 1; k < NODES; k++) {
                double rise = gamma.applyAsDouble(Math.sqrt(start * NODE_AT[k])) - base;
                RowMath.addMultiple(rise, fineness.weights[k], rises, rises.length);
            }
            for (int piece = 0; piece < pieces; piece++) {
                int at = ((exponent - first) * pieces + piece) * TERMS;
                interpolate(rises, 3 * piece, scale * start / pieces, pieces + piece, at);
                coefficients[at] += base;
            }
        }
    }

    /**
     * The cubic through four values at 0, 1/4, 3/4 and 1 of a piece that starts so many widths from 0. Newton's divided
     * differences are multiplied out into powers of the scaled squared distance.
     */
    private void interpolate(double[] values, int from, double width, double widths, int at) {
        double left = 4 * (values[from + 1] - values[from]);
        double middle = 2 * (values[from + 2] - values[from + 1]);
        double right = 4 * (values[from + 3] - values[from + 2]);
        double second = (middle - left) / 0.75;
        double c3 = (right - middle) / 0.75 - second;
        double c2 = second - (widths + 0.75) * c3;
        double c1 = left - (widths + 0.25) * c2;
        c2 -= (widths + 0.25) * c3;
        coefficients[at] = values[from] - widths * c1;
        coefficients[at + 1] = (c1 - widths * c2) / width;
        coefficients[at + 2] = (c2 - widths * c3) / (width * width);
        coefficients[at + 3] = c3 / (width * width * width);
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
            squares[i] = level - ((c[at + 3] * t + c[at + 2]) * (t * t) + (c[at + 1] * t + c[at]));
        }
        return to;
    }
}
