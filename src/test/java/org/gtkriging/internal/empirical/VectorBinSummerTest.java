package org.gtkriging.internal.empirical;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.gtkriging.internal.empirical.BinSummer.LANES;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.Random;
import org.gtkriging.testing.VectorHardware;
import org.junit.jupiter.api.Test;

class VectorBinSummerTest {
    /** The kernel that variograms are really summed with. */
    private static BinSummer kernel() throws ReflectiveOperationException {
        int lanes = VectorHardware.assumeLanes();
        assumeTrue(lanes == 4 || lanes == 8, "No kernel for this processor's vectors of " + lanes + " doubles");
        Field field = PairSums.class.getDeclaredField("SUMMER");
        field.setAccessible(true);
        Object kernel = field.get(null);
        assertThat(kernel).as("the vector kernel, which can run here").isNotNull();
        return (BinSummer) kernel;
    }

    @Test
    void loadsWhereItCanRun() throws ReflectiveOperationException {
        assertThat(kernel().getClass().getSimpleName()).isEqualTo("VectorBinSummer");
    }

    @Test
    void agreesWithAPlainLoop() throws ReflectiveOperationException {
        BinSummer kernel = kernel();
        Random random = new Random(1);
        for (int count = 0; count < 300; count++) {
            // Halves, so that many pairs lie exactly on an edge of the bin.
            double[] distances =
                    random.ints(count + LANES, 0, 12).mapToDouble(i -> i / 2.0).toArray();
            Arrays.fill(distances, count, distances.length, Double.POSITIVE_INFINITY);
            double[] differences = random.doubles(distances.length, 0, 10).toArray();
            double low = random.nextInt(4);
            double high = low + random.nextInt(3);
            double[] sums = random.doubles(9 * LANES).toArray();
            int run = 3 * random.nextInt(3);
            double[] expected = totals(sums);
            for (int i = 0; i < count; i++) {
                if (distances[i] >= low && distances[i] < high) {
                    expected[run]++;
                    expected[run + 1] += distances[i];
                    expected[run + 2] += differences[i];
                }
            }
            kernel.add(distances, differences, count, low, high, sums, run * LANES);
            assertThat(totals(sums)).as("%d pairs", count).containsExactly(expected, within(1e-10));
        }
    }

    private static double[] totals(double[] sums) {
        double[] totals = new double[sums.length / LANES];
        Arrays.setAll(
                totals,
                run -> Arrays.stream(sums, run * LANES, (run + 1) * LANES).sum());
        return totals;
    }
}
