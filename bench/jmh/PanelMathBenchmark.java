package org.gtkriging.internal.linalg;

import static org.gtkriging.internal.linalg.PanelMath.BLOCK;
import static org.gtkriging.internal.linalg.PanelMath.WIDTH;

import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.gtkriging.internal.data.Frame;
import org.gtkriging.internal.data.Length;
import org.gtkriging.internal.variogram.Anisotropy;
import org.gtkriging.internal.variogram.CompiledModel;
import org.gtkriging.internal.variogram.Curve;
import org.gtkriging.internal.variogram.Family;
import org.gtkriging.internal.variogram.Model;
import org.gtkriging.internal.variogram.Structure;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Operations a nanosecond: floating-point operations for the solves, so GFlop/s, and entries for the rest. */
@State(Scope.Thread)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(
        value = 1,
        jvmArgs = {"--add-modules=jdk.incubator.vector", "-Djdk.incubator.vector.VECTOR_ACCESS_OOB_CHECK=0"})
public class PanelMathBenchmark {
    private static final int DEPTH = 64;
    private static final int POINTS = 2000;
    private static final int ROWS = 128;

    @Param({"plain", "vector"})
    public String path;

    private final Random random = new Random(1);
    private final double[] factor = random.doubles(DEPTH * WIDTH).toArray();
    private final double[] side = random.doubles(POINTS * WIDTH).toArray();
    private final double[] panel = side.clone();
    private final double[][] points = {
        random.doubles(ROWS).toArray(), random.doubles(ROWS).toArray()
    };
    private final double[][] lanes = {
        random.doubles(WIDTH).toArray(), random.doubles(WIDTH).toArray()
    };
    private final Curve spherical = curve(Family.SPHERICAL);
    private final Curve matern = curve(Family.MATERN);
    private PanelMath kernels;
    private BlockedCholesky matrix;

    private static Curve curve(Family family) {
        Model model = new Model(List.of(new Structure(family, 1, 1, 1.3, Anisotropy.NONE)));
        return CompiledModel.exact(model, Frame.flat(2, Length.Unit.BARE), 1e-4, 2)
                .parts()
                .get(0)
                .curve();
    }

    @Setup
    public void factorAMatrix() {
        kernels = path.equals("plain")
                ? new ScalarPanelMath()
                : Objects.requireNonNull(VectorApi.load(PanelMath.class, "VectorPanelMath"));
        matrix = new BlockedCholesky(kernels);
        matrix.resize(POINTS);
        for (int column = 0; column < POINTS; column++) {
            for (int row = 0; row <= column; row++) {
                matrix.panel(column / WIDTH)[row * WIDTH + column % WIDTH] =
                        row == column ? POINTS : random.nextDouble();
            }
        }
        matrix.factor(POINTS, 0, null);
    }

    @Benchmark
    @OperationsPerInvocation(2 * BLOCK * DEPTH * WIDTH)
    public void multiplyInTheFirstCache() {
        kernels.subtractProducts(factor, 0, panel, DEPTH, 0, DEPTH);
    }

    @Benchmark
    @OperationsPerInvocation(POINTS * POINTS * WIDTH)
    public void solveWithTwoThousandPoints() {
        System.arraycopy(side, 0, panel, 0, side.length);
        matrix.reduce(panel);
    }

    @Benchmark
    @OperationsPerInvocation(ROWS * WIDTH)
    public void fillSpherical() {
        kernels.squaredDistances(points, ROWS, lanes, panel);
        spherical.subtractFrom(1, panel, ROWS * WIDTH);
    }

    @Benchmark
    @OperationsPerInvocation(ROWS * WIDTH)
    public void fillMatern() {
        kernels.squaredDistances(points, ROWS, lanes, panel);
        matern.subtractFrom(1, panel, ROWS * WIDTH);
    }
}
