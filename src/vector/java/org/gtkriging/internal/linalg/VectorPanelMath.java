package org.gtkriging.internal.linalg;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** The kernels on the Vector API. Each method stays small, or HotSpot stops inlining and boxes the vectors. */
public final class VectorPanelMath implements PanelMath {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int STEP = SPECIES.length();

    public VectorPanelMath() {
        // On x86, vectors of two doubles mean a processor without fused multiply-add, which would be emulated.
        boolean fused = STEP >= 4 || (STEP == 2 && "aarch64".equals(System.getProperty("os.arch")));
        if (!fused || WIDTH % (3 * STEP) != 0) {
            throw new UnsupportedOperationException("Vectors of " + STEP + " doubles");
        }
    }

    @Override
    public void squaredDistances(double[][] points, int rows, double[][] lanes, double[] panel) {
        int axis = lanes.length < 2 ? 0 : 2;
        if (axis == 0) {
            Arrays.fill(panel, 0, rows * WIDTH, 0);
        }
        for (int lane = 0; axis > 0 && lane < WIDTH; lane += STEP) {
            writeSquares(points[0], points[1], rows, lanes[0], lanes[1], lane, panel);
        }
        for (; axis < lanes.length; axis++) {
            for (int lane = 0; lane < WIDTH; lane += STEP) {
                addSquares(points[axis], rows, lanes[axis], lane, panel);
            }
        }
    }

    private static void writeSquares(
            double[] xs, double[] ys, int rows, double[] laneXs, double[] laneYs, int lane, double[] panel) {
        DoubleVector x = DoubleVector.fromArray(SPECIES, laneXs, lane);
        DoubleVector y = DoubleVector.fromArray(SPECIES, laneYs, lane);
        for (int row = 0; row < rows; row++) {
            DoubleVector dx = x.sub(DoubleVector.broadcast(SPECIES, xs[row]));
            DoubleVector dy = y.sub(DoubleVector.broadcast(SPECIES, ys[row]));
            dx.fma(dx, dy.mul(dy)).intoArray(panel, row * WIDTH + lane);
        }
    }

    private static void addSquares(double[] xs, int rows, double[] laneXs, int lane, double[] panel) {
        DoubleVector x = DoubleVector.fromArray(SPECIES, laneXs, lane);
        for (int row = 0; row < rows; row++) {
            DoubleVector dx = x.sub(DoubleVector.broadcast(SPECIES, xs[row]));
            dx.fma(dx, DoubleVector.fromArray(SPECIES, panel, row * WIDTH + lane))
                    .intoArray(panel, row * WIDTH + lane);
        }
    }

    @Override
    public void kernelDistances(double[][] points, int rows, double[][] lanes, double[] squares, double[] factors) {
        for (int lane = 0; lane < WIDTH; lane += STEP) {
            writeInverses(points[2], points[3], points[4], rows, lanes, lane, factors);
            writeForms(points, rows, lanes, lane, factors, squares);
            takeRoots(points[5], rows, lanes[5], lane, factors);
        }
    }

    /** Writes 2 / |A + B|, for the matrices A of the rows and B of the lanes. */
    private static void writeInverses(
            double[] uus, double[] uvs, double[] vvs, int rows, double[][] lanes, int lane, double[] into) {
        DoubleVector uu = DoubleVector.fromArray(SPECIES, lanes[2], lane);
        DoubleVector uv = DoubleVector.fromArray(SPECIES, lanes[3], lane);
        DoubleVector vv = DoubleVector.fromArray(SPECIES, lanes[4], lane);
        DoubleVector two = DoubleVector.broadcast(SPECIES, 2);
        for (int row = 0; row < rows; row++) {
            DoubleVector mixed = uv.add(DoubleVector.broadcast(SPECIES, uvs[row]));
            DoubleVector product = uu.add(DoubleVector.broadcast(SPECIES, uus[row]))
                    .mul(vv.add(DoubleVector.broadcast(SPECIES, vvs[row])));
            two.div(product.sub(mixed.mul(mixed))).intoArray(into, row * WIDTH + lane);
        }
    }

    private static void writeForms(
            double[][] points, int rows, double[][] lanes, int lane, double[] inverses, double[] into) {
        DoubleVector u = DoubleVector.fromArray(SPECIES, lanes[0], lane);
        DoubleVector v = DoubleVector.fromArray(SPECIES, lanes[1], lane);
        DoubleVector uu = DoubleVector.fromArray(SPECIES, lanes[2], lane);
        DoubleVector uv = DoubleVector.fromArray(SPECIES, lanes[3], lane);
        DoubleVector vv = DoubleVector.fromArray(SPECIES, lanes[4], lane);
        for (int row = 0; row < rows; row++) {
            DoubleVector du = u.sub(DoubleVector.broadcast(SPECIES, points[0][row]));
            DoubleVector dv = v.sub(DoubleVector.broadcast(SPECIES, points[1][row]));
            DoubleVector mixed =
                    uv.add(DoubleVector.broadcast(SPECIES, points[3][row])).mul(dv);
            DoubleVector first = vv.add(DoubleVector.broadcast(SPECIES, points[4][row]))
                    .mul(du)
                    .sub(mixed.add(mixed));
            DoubleVector second =
                    uu.add(DoubleVector.broadcast(SPECIES, points[2][row])).mul(dv.mul(dv));
            first.fma(du, second)
                    .mul(DoubleVector.fromArray(SPECIES, inverses, row * WIDTH + lane))
                    .intoArray(into, row * WIDTH + lane);
        }
    }

    private static void takeRoots(double[] deviations, int rows, double[] laneDeviations, int lane, double[] inverses) {
        DoubleVector deviation = DoubleVector.fromArray(SPECIES, laneDeviations, lane);
        for (int row = 0; row < rows; row++) {
            DoubleVector inverse = DoubleVector.fromArray(SPECIES, inverses, row * WIDTH + lane);
            inverse.add(inverse)
                    .sqrt()
                    .mul(deviation)
                    .mul(DoubleVector.broadcast(SPECIES, deviations[row]))
                    .intoArray(inverses, row * WIDTH + lane);
        }
    }

    @Override
    public boolean anyWithin(double[] panel, int rows, double bound) {
        DoubleVector limit = DoubleVector.broadcast(SPECIES, bound);
        for (int i = 0; i < rows * WIDTH; i += STEP) {
            if (DoubleVector.fromArray(SPECIES, panel, i)
                    .compare(VectorOperators.LE, limit)
                    .anyTrue()) {
                return true;
            }
        }
        return false;
    }

    @Override
    public void subtractProducts(double[] factor, int column, double[] panel, int row, int from, int to) {
        for (int lane = 0; lane < WIDTH; lane += 3 * STEP) {
            subtractFromThreeVectors(factor, column, panel, row * WIDTH + lane, lane, from * WIDTH, to * WIDTH);
        }
    }

    private static void subtractFromThreeVectors(
            double[] factor, int column, double[] panel, int at, int lane, int start, int end) {
        DoubleVector a0 = DoubleVector.zero(SPECIES);
        DoubleVector a1 = a0;
        DoubleVector a2 = a0;
        DoubleVector b0 = a0;
        DoubleVector b1 = a0;
        DoubleVector b2 = a0;
        DoubleVector c0 = a0;
        DoubleVector c1 = a0;
        DoubleVector c2 = a0;
        DoubleVector d0 = a0;
        DoubleVector d1 = a0;
        DoubleVector d2 = a0;
        for (int j = start; j < end; j += WIDTH) {
            DoubleVector y0 = DoubleVector.fromArray(SPECIES, panel, j + lane);
            DoubleVector y1 = DoubleVector.fromArray(SPECIES, panel, j + lane + STEP);
            DoubleVector y2 = DoubleVector.fromArray(SPECIES, panel, j + lane + 2 * STEP);
            DoubleVector f = DoubleVector.broadcast(SPECIES, factor[j + column]);
            a0 = f.fma(y0, a0);
            a1 = f.fma(y1, a1);
            a2 = f.fma(y2, a2);
            f = DoubleVector.broadcast(SPECIES, factor[j + column + 1]);
            b0 = f.fma(y0, b0);
            b1 = f.fma(y1, b1);
            b2 = f.fma(y2, b2);
            f = DoubleVector.broadcast(SPECIES, factor[j + column + 2]);
            c0 = f.fma(y0, c0);
            c1 = f.fma(y1, c1);
            c2 = f.fma(y2, c2);
            f = DoubleVector.broadcast(SPECIES, factor[j + column + 3]);
            d0 = f.fma(y0, d0);
            d1 = f.fma(y1, d1);
            d2 = f.fma(y2, d2);
        }
        // Written out: a vector passed to a method that is not inlined would be boxed, inside the loop too.
        DoubleVector.fromArray(SPECIES, panel, at).sub(a0).intoArray(panel, at);
        DoubleVector.fromArray(SPECIES, panel, at + STEP).sub(a1).intoArray(panel, at + STEP);
        DoubleVector.fromArray(SPECIES, panel, at + 2 * STEP).sub(a2).intoArray(panel, at + 2 * STEP);
        DoubleVector.fromArray(SPECIES, panel, at + WIDTH).sub(b0).intoArray(panel, at + WIDTH);
        DoubleVector.fromArray(SPECIES, panel, at + WIDTH + STEP).sub(b1).intoArray(panel, at + WIDTH + STEP);
        DoubleVector.fromArray(SPECIES, panel, at + WIDTH + 2 * STEP).sub(b2).intoArray(panel, at + WIDTH + 2 * STEP);
        DoubleVector.fromArray(SPECIES, panel, at + 2 * WIDTH).sub(c0).intoArray(panel, at + 2 * WIDTH);
        DoubleVector.fromArray(SPECIES, panel, at + 2 * WIDTH + STEP).sub(c1).intoArray(panel, at + 2 * WIDTH + STEP);
        DoubleVector.fromArray(SPECIES, panel, at + 2 * WIDTH + 2 * STEP)
                .sub(c2)
                .intoArray(panel, at + 2 * WIDTH + 2 * STEP);
        DoubleVector.fromArray(SPECIES, panel, at + 3 * WIDTH).sub(d0).intoArray(panel, at + 3 * WIDTH);
        DoubleVector.fromArray(SPECIES, panel, at + 3 * WIDTH + STEP).sub(d1).intoArray(panel, at + 3 * WIDTH + STEP);
        DoubleVector.fromArray(SPECIES, panel, at + 3 * WIDTH + 2 * STEP)
                .sub(d2)
                .intoArray(panel, at + 3 * WIDTH + 2 * STEP);
    }

    @Override
    public void substitute(double[] triangles, int at, double[] panel, int row) {
        double[] t = triangles;
        for (int i = row * WIDTH; i < (row + 1) * WIDTH; i += STEP) {
            DoubleVector a = DoubleVector.fromArray(SPECIES, panel, i).mul(t[at]);
            DoubleVector b = DoubleVector.fromArray(SPECIES, panel, i + WIDTH)
                    .sub(a.mul(t[at + 1]))
                    .mul(t[at + 2]);
            DoubleVector c = DoubleVector.fromArray(SPECIES, panel, i + 2 * WIDTH)
                    .sub(a.mul(t[at + 3]))
                    .sub(b.mul(t[at + 4]))
                    .mul(t[at + 5]);
            DoubleVector d = DoubleVector.fromArray(SPECIES, panel, i + 3 * WIDTH)
                    .sub(a.mul(t[at + 6]))
                    .sub(b.mul(t[at + 7]))
                    .sub(c.mul(t[at + 8]))
                    .mul(t[at + 9]);
            a.intoArray(panel, i);
            b.intoArray(panel, i + WIDTH);
            c.intoArray(panel, i + 2 * WIDTH);
            d.intoArray(panel, i + 3 * WIDTH);
        }
    }

    @Override
    public void subtractSquares(double[] panel, int rows, double[] sums) {
        for (int lane = 0; lane < WIDTH; lane += STEP) {
            DoubleVector sum = DoubleVector.fromArray(SPECIES, sums, lane);
            for (int row = 0; row < rows; row++) {
                DoubleVector y = DoubleVector.fromArray(SPECIES, panel, row * WIDTH + lane);
                sum = sum.sub(y.mul(y));
            }
            sum.intoArray(sums, lane);
        }
    }

    @Override
    public void addWeighted(double[] panel, int rows, double[] weights, double[] sums) {
        for (int lane = 0; lane < WIDTH; lane += STEP) {
            DoubleVector sum = DoubleVector.fromArray(SPECIES, sums, lane);
            for (int row = 0; row < rows; row++) {
                sum = sum.add(DoubleVector.fromArray(SPECIES, panel, row * WIDTH + lane)
                        .mul(weights[row]));
            }
            sum.intoArray(sums, lane);
        }
    }

    @Override
    public void keepLeast(double[] panel, int rows, double[] least, int count) {
        Arrays.fill(least, 0, count * WIDTH, Double.POSITIVE_INFINITY);
        for (int row = 0; row < rows; row++) {
            int end = Math.min(row + 1, count) * WIDTH;
            for (int lane = 0; lane < WIDTH; lane += STEP) {
                DoubleVector last = DoubleVector.fromArray(SPECIES, least, end - WIDTH + lane);
                if (DoubleVector.fromArray(SPECIES, panel, row * WIDTH + lane)
                        .lt(last)
                        .anyTrue()) {
                    insert(panel, row * WIDTH + lane, least, lane, end);
                }
            }
        }
    }

    /** One step of an insertion sort without branches: each slot becomes min(itself, max(the one before, entry)). */
    private static void insert(double[] panel, int at, double[] least, int lane, int end) {
        DoubleVector entry = DoubleVector.fromArray(SPECIES, panel, at);
        DoubleVector pushed = entry;
        for (int slot = lane; slot < end; slot += WIDTH) {
            DoubleVector held = DoubleVector.fromArray(SPECIES, least, slot);
            VectorMask<Double> moves = entry.lt(held);
            held.blend(pushed, moves).intoArray(least, slot);
            pushed = entry.blend(held, moves);
        }
    }

    @Override
    public void eliminateLanes(double[] matrices, int size, int pivots) {
        // Column by column: the entries of one column do not wait for each other.
        for (int j = 0; j < size; j++) {
            int other = j * (j + 1) / 2 * WIDTH;
            int end = Math.min(j, pivots) * WIDTH;
            for (int lane = 0; end > 0 && lane < WIDTH; lane += 3 * STEP) {
                subtractDots(matrices, j, size, other + lane, lane, end);
            }
            if (j < pivots) {
                invertRoots(matrices, other + j * WIDTH);
                scaleColumn(matrices, j, size);
            }
        }
    }

    /** Takes off each entry of a column, in three vectors, the dot product of its row and the row {@code other}. */
    private static void subtractDots(double[] m, int column, int size, int other, int lane, int end) {
        for (int i = column; i < size; i++) {
            int row = i * (i + 1) / 2 * WIDTH + lane;
            subtractDot(m, row, other, end, row + column * WIDTH);
        }
    }

    private static void subtractDot(double[] m, int row, int other, int end, int at) {
        DoubleVector a = DoubleVector.fromArray(SPECIES, m, at);
        DoubleVector b = DoubleVector.fromArray(SPECIES, m, at + STEP);
        DoubleVector c = DoubleVector.fromArray(SPECIES, m, at + 2 * STEP);
        for (int k = 0; k < end; k += WIDTH) {
            a = a.sub(DoubleVector.fromArray(SPECIES, m, row + k).mul(DoubleVector.fromArray(SPECIES, m, other + k)));
            b = b.sub(DoubleVector.fromArray(SPECIES, m, row + k + STEP)
                    .mul(DoubleVector.fromArray(SPECIES, m, other + k + STEP)));
            c = c.sub(DoubleVector.fromArray(SPECIES, m, row + k + 2 * STEP)
                    .mul(DoubleVector.fromArray(SPECIES, m, other + k + 2 * STEP)));
        }
        a.intoArray(m, at);
        b.intoArray(m, at + STEP);
        c.intoArray(m, at + 2 * STEP);
    }

    private static void invertRoots(double[] m, int at) {
        for (int lane = 0; lane < WIDTH; lane += STEP) {
            DoubleVector root = DoubleVector.fromArray(SPECIES, m, at + lane).sqrt();
            DoubleVector.broadcast(SPECIES, 1.0).div(root).intoArray(m, at + lane);
        }
    }

    /** Multiplies the entries below a pivot by it. */
    private static void scaleColumn(double[] m, int column, int size) {
        for (int lane = column * WIDTH; lane < (column + 1) * WIDTH; lane += STEP) {
            DoubleVector pivot = DoubleVector.fromArray(SPECIES, m, column * (column + 1) / 2 * WIDTH + lane);
            for (int i = column + 1; i < size; i++) {
                int at = i * (i + 1) / 2 * WIDTH + lane;
                DoubleVector.fromArray(SPECIES, m, at).mul(pivot).intoArray(m, at);
            }
        }
    }
}
