package org.gtkriging.internal.problem;

import java.util.Arrays;
import java.util.List;
import org.gtkriging.internal.data.Barriers;
import org.gtkriging.internal.data.Columns;
import org.gtkriging.internal.search.SampleIndex;
import org.jspecify.annotations.Nullable;

/**
 * What barriers do to the covariances of one system:
 *
 * <pre>
 * C'(x, y) = (C(x, y) + jump) * product over the barriers of (1 + cos((a(x) - a(y)) / 2)) / 2
 * </pre>
 *
 * where a is the angle that a barrier subtends. Across a barrier its factor is 0, and elsewhere it changes smoothly, so
 * the two sides inform each other only around the ends. Each factor is a valid covariance, and so is the product. A
 * barrier that is far from all of a system's points is left out. Each thread needs its own.
 */
public final class BarrierKernel {
    /** Every barrier counts that is nearer to the middle of a system than this share of its points. */
    private static final double CORE = 0.75;

    /** Beyond the farthest point by this factor, none does. */
    private static final double REACH = 1.5;

    private final List<Barriers.Barrier> barriers;
    private final double jump;
    private final double[] origin;
    private final double[][] cosines;
    private final double[][] sines;
    private final double[] factors;

    private BarrierKernel(
            List<Barriers.Barrier> barriers, double jump, double[][] positions, int count, double[] origin) {
        this.barriers = barriers;
        this.jump = jump;
        this.origin = origin.clone();
        cosines = new double[barriers.size()][count];
        sines = new double[barriers.size()][count];
        factors = new double[count];
        for (int barrier = 0; barrier < cosines.length; barrier++) {
            for (int i = 0; i < count; i++) {
                double angle = halfAngle(barrier, positions, i);
                cosines[barrier][i] = Math.cos(angle);
                sines[barrier][i] = Math.sin(angle);
            }
        }
    }

    /**
     * The kernel for the first of some positions, which are offsets from an origin; null if no barrier is near.
     *
     * @param meanIsKnown whether it is, so that it cannot jump
     */
    public static @Nullable BarrierKernel of(
            SampleIndex index, boolean meanIsKnown, double[][] positions, int count, double[] origin) {
        Barriers barriers = index.frame().barriers();
        if (barriers == null) {
            return null;
        }
        // A system of all samples, or of all but one, serves the whole map.
        List<Barriers.Barrier> near =
                count + 1 >= index.tree().size() ? barriers.all() : near(barriers, positions, count, origin);
        return near.isEmpty()
                ? null
                : new BarrierKernel(near, meanIsKnown ? 0 : barriers.jumpVariance(), positions, count, origin);
    }

    private static List<Barriers.Barrier> near(Barriers barriers, double[][] positions, int count, double[] origin) {
        if (count == 0) {
            return List.of();
        }
        double x = Columns.median(Arrays.copyOf(positions[0], count));
        double y = Columns.median(Arrays.copyOf(positions[1], count));
        double[] squares = new double[count];
        Arrays.setAll(squares, i -> Math.pow(positions[0][i] - x, 2) + Math.pow(positions[1][i] - y, 2));
        Arrays.sort(squares);
        return barriers.near(
                new double[] {origin[0] + x, origin[1] + y},
                Math.sqrt(squares[(int) (CORE * count)]),
                REACH * Math.sqrt(squares[count - 1]));
    }

    /** The distance that the level of a model without a sill has to suit. With barriers, that level matters. */
    public static double diameter(SampleIndex index) {
        return index.diameter() > 0 ? 2 * index.diameter() : 1;
    }

    /** The same barriers for other positions. */
    public BarrierKernel on(double[][] positions, int count, double[] newOrigin) {
        return new BarrierKernel(barriers, jump, positions, count, newOrigin);
    }

    public double jump() {
        return jump;
    }

    private double halfAngle(int barrier, double[][] positions, int i) {
        return barriers.get(barrier).angle(origin[0] + positions[0][i], origin[1] + positions[1][i]) / 2;
    }

    /** The product of the factors for each pair of the positions, as a lower triangle with its diagonal. */
    public double[] triangle() {
        int count = cosines[0].length;
        double[] products = new double[count * (count + 1) / 2];
        Arrays.fill(products, 1);
        for (int barrier = 0; barrier < cosines.length; barrier++) {
            for (int i = 0, at = 0; i < count; i++) {
                for (int j = 0; j <= i; j++) {
                    products[at++] *=
                            (1 + cosines[barrier][i] * cosines[barrier][j] + sines[barrier][i] * sines[barrier][j]) / 2;
                }
            }
        }
        return products;
    }

    /** The same for any two positions in the frame. */
    public double between(double[] x, double[] y) {
        double product = 1;
        for (Barriers.Barrier barrier : barriers) {
            product *= (1 + Math.cos((barrier.angle(x[0], x[1]) - barrier.angle(y[0], y[1])) / 2)) / 2;
        }
        return product;
    }

    /** Turns C into C' in a panel, whose rows are the first positions and whose lanes are offsets like them. */
    public void apply(double[][] lanes, int count, double[] panel) {
        int width = lanes[0].length;
        for (int lane = 0; lane < width; lane++) {
            // Spare lanes repeat a position.
            if (lane == 0 || lanes[0][lane] != lanes[0][lane - 1] || lanes[1][lane] != lanes[1][lane - 1]) {
                Arrays.fill(factors, 0, count, 1);
                for (int barrier = 0; barrier < cosines.length; barrier++) {
                    double angle = halfAngle(barrier, lanes, lane);
                    multiply(cosines[barrier], Math.cos(angle) / 2, sines[barrier], Math.sin(angle) / 2, count);
                }
            }
            for (int row = 0; row < count; row++) {
                panel[row * width + lane] = (panel[row * width + lane] + jump) * factors[row];
            }
        }
    }

    private void multiply(double[] rowCosines, double cosine, double[] rowSines, double sine, int count) {
        for (int row = 0; row < count; row++) {
            factors[row] *= 0.5 + cosine * rowCosines[row] + sine * rowSines[row];
        }
    }
}
