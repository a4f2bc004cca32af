package org.gtkriging.testing;

import java.awt.image.Raster;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.collection.ListFeatureCollection;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.feature.simple.SimpleFeatureBuilder;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.gtkriging.internal.crs.Crs;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Point;

/** Five wells from a textbook, features like them, and ordinary kriging written out for tests to compare with. */
public final class Wells {
    public static final double[][] ROWS = {{17, 8, 6.2}, {10, 12, 6.0}, {3, 10, 5.7}, {5, 4, 6.1}, {15, 2, 5.9}};
    public static final String MODEL_TEXT = "spherical(0.07, 9)";
    public static final double EAST = 500_000;
    public static final double NORTH = 5_500_000;

    private Wells() {}

    public static CoordinateReferenceSystem utm() {
        return Crs.decode("EPSG:32633");
    }

    public static SimpleFeatureCollection features() {
        return features(ROWS, "depth");
    }

    /** Points in UTM, from rows of x and y (relative to {@link #EAST} and {@link #NORTH}) and then the attributes. */
    public static ListFeatureCollection features(double[][] rows, String... attributes) {
        SimpleFeatureTypeBuilder type = new SimpleFeatureTypeBuilder();
        type.setName("points");
        type.add("geom", Point.class, utm());
        Arrays.stream(attributes).forEach(name -> type.add(name, Double.class));
        ListFeatureCollection features = new ListFeatureCollection(type.buildFeatureType());
        for (double[] row : rows) {
            List<Object> cells = new ArrayList<>();
            cells.add(new GeometryFactory().createPoint(new Coordinate(EAST + row[0], NORTH + row[1])));
            Arrays.stream(row, 2, 2 + attributes.length).forEach(cells::add);
            features.add(SimpleFeatureBuilder.build(features.getSchema(), cells, null));
        }
        return features;
    }

    /** Rolling hills with a little noise, at random places in a square of 1,000 m. */
    public static double[][] hills(int count, long seed) {
        Random random = new Random(seed);
        double[][] rows = new double[count][];
        for (int i = 0; i < count; i++) {
            double x = 1000 * random.nextDouble();
            double y = 1000 * random.nextDouble();
            rows[i] = new double[] {x, y, 300 + 40 * Math.sin(x / 130) * Math.cos(y / 170) + random.nextGaussian()};
        }
        return rows;
    }

    /** The prediction, the variance and the Lagrange term with {@link #MODEL_TEXT}, from the variogram's system. */
    public static double[] krige(double[][] rows, double x, double y) {
        int n = rows.length;
        DMatrixRMaj left = new DMatrixRMaj(n + 1, n + 1);
        DMatrixRMaj right = new DMatrixRMaj(n + 1, 1);
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                left.set(i, j, gamma(Math.hypot(rows[i][0] - rows[j][0], rows[i][1] - rows[j][1])));
            }
            left.set(i, n, 1);
            left.set(n, i, 1);
            right.set(i, gamma(Math.hypot(rows[i][0] - x, rows[i][1] - y)));
        }
        right.set(n, 1);
        DMatrixRMaj weights = new DMatrixRMaj(n + 1, 1);
        CommonOps_DDRM.solve(left, right, weights);
        return new double[] {
            IntStream.range(0, n).mapToDouble(i -> weights.get(i) * rows[i][2]).sum(),
            CommonOps_DDRM.dot(weights, right),
            weights.get(n)
        };
    }

    public static double gamma(double distance) {
        double r = Math.min(1, distance / 9);
        return 0.07 * (1.5 * r - 0.5 * r * r * r);
    }

    public static double cell(Object coverage, int column, int row) {
        return ((GridCoverage2D) coverage).getRenderedImage().getData().getSampleDouble(column, row, 0);
    }

    /** All cells of all bands. */
    public static float[] cells(Object coverage) {
        Raster raster = ((GridCoverage2D) coverage).getRenderedImage().getData();
        return raster.getPixels(0, 0, raster.getWidth(), raster.getHeight(), (float[]) null);
    }
}
