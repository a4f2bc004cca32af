package org.gtkriging.testing;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.gtkriging.internal.concurrent.Workers;
import org.gtkriging.internal.data.Columns;
import org.gtkriging.internal.data.Frame;
import org.gtkriging.internal.data.Length;
import org.gtkriging.internal.data.Samples;
import org.gtkriging.internal.search.SampleIndex;
import org.gtkriging.internal.variogram.Model;
import org.gtkriging.internal.variogram.ModelTemplate;

/** Made-up measurements whose variogram is known, or was computed by gstat. */
public final class KnownVariograms {
    public static final Frame PLANE = Frame.flat(2, Length.Unit.METRES);

    private KnownVariograms() {}

    public static Model model(String text) {
        return new Model(ModelTemplate.parseCross(text).terms().stream()
                .map(ModelTemplate.Term::structure)
                .toList());
    }

    public static double[] column(int size, IntToDoubleFunction entry) {
        return IntStream.range(0, size).mapToDouble(entry).toArray();
    }

    /** Uniform random places in a cube with sides of 1000. */
    public static double[][] scatter(int size, int dimensions, long seed) {
        Random random = new Random(seed);
        double[][] axes = new double[dimensions][];
        Arrays.setAll(axes, axis -> random.doubles(size, 0, 1000).toArray());
        return axes;
    }

    /** An index of copies of the columns. */
    public static SampleIndex index(double[][] axes, double[] values) {
        return index(Samples.of(Frame.flat(axes.length, Length.Unit.METRES), axes, values));
    }

    public static SampleIndex index(Samples samples) {
        return SampleIndex.ofDistinct(samples.select(Columns.range(0, samples.size())), Workers.single());
    }

    /** The covariances among places under a bounded model, from its formulas. */
    public static DMatrixRMaj covariances(double[][] axes, Model model) {
        ToDoubleFunction<double[]> gamma = model.gamma(Frame.flat(axes.length, Length.Unit.METRES));
        int size = axes[0].length;
        double sill = model.sill();
        DMatrixRMaj matrix = new DMatrixRMaj(size, size);
        double[] lag = new double[axes.length];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                for (int axis = 0; axis < lag.length; axis++) {
                    lag[axis] = axes[axis][i] - axes[axis][j];
                }
                matrix.set(i, j, sill - gamma.applyAsDouble(lag));
                matrix.set(j, i, matrix.get(i, j));
            }
        }
        return matrix;
    }

    /** A Gaussian field with a mean of 0. */
    public static double[] field(double[][] axes, String model, long seed) {
        DMatrixRMaj root = covariances(axes, model(model));
        if (!new CholeskyDecompositionInner_DDRM(true).decompose(root)) {
            throw new IllegalArgumentException(model + " is singular on these places");
        }
        Random random = new Random(seed);
        double[] noise = column(root.numRows, i -> random.nextGaussian());
        return column(
                noise.length,
                i -> IntStream.rangeClosed(0, i)
                        .mapToDouble(j -> root.get(i, j) * noise[j])
                        .sum());
    }

    /** The places of the points that gstat 2.1 was given: with i from 1 to 120, whole numbers that R repeats exactly. */
    public static double[][] gstatPlaces() {
        return new double[][] {
            gstatColumn(i -> (37 * i * i + 11 * i) % 1009), gstatColumn(i -> (5 * i * i * i + 101 * i) % 997)
        };
    }

    public static SampleIndex gstatPoints() {
        double[][] at = gstatPlaces();
        return index(
                at,
                gstatColumn(
                        i -> Math.sin(at[0][i - 1] / 130) + Math.cos(at[1][i - 1] / 90) + (13 * i * i % 31) / 20.0));
    }

    public static SampleIndex gstatSecondVariable() {
        double[][] at = gstatPlaces();
        return index(at, gstatColumn(i -> 3 * Math.sin(at[0][i - 1] / 130) + (7 * i * i % 23) / 10.0));
    }

    private static double[] gstatColumn(IntToDoubleFunction entry) {
        return IntStream.rangeClosed(1, 120).mapToDouble(entry).toArray();
    }

    /** The vertices, 2 apart, of the circular contours of a dome: rings of radius 50, 100, ... around (0, 0). */
    public static SampleIndex contours(int rings) {
        double[][] vertices = IntStream.rangeClosed(1, rings)
                .boxed()
                .flatMap(ring -> IntStream.range(0, 157 * ring).mapToObj(i -> {
                    double angle = 2 * Math.PI * i / (157 * ring);
                    return new double[] {50 * ring * Math.cos(angle), 50 * ring * Math.sin(angle), dome(50 * ring)};
                }))
                .toArray(double[][]::new);
        return index(
                new double[][] {
                    column(vertices.length, i -> vertices[i][0]), column(vertices.length, i -> vertices[i][1])
                },
                column(vertices.length, i -> vertices[i][2]));
    }

    /** The height of that dome, which has terraces, at a distance from its top. */
    public static double dome(double radius) {
        return 100 - radius / 5 + 4 * Math.sin(radius / 23);
    }
}
