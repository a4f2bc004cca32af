import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.geotools.api.filter.FilterFactory;
import org.geotools.api.filter.expression.Expression;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.data.collection.ListFeatureCollection;
import org.geotools.factory.CommonFactoryFinder;
import org.geotools.feature.NameImpl;
import org.geotools.feature.simple.SimpleFeatureBuilder;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.geotools.filter.function.RenderingTransformation;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.referencing.CRS;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Point;

/** Times warm map tiles of 256 x 256 cells, asked for as a style does, of a layer that is held in memory. */
public final class Tiles {
    private static final double SIDE = 20_000;
    private static final double WEST = 500_000;
    private static final double SOUTH = 5_500_000;
    /** Long enough for the compilers to finish on two cores. */
    private static final int WARMING = 40;

    private static final int TIMED = 15;

    private Tiles() {}

    /** Takes the numbers of points. */
    public static void main(String[] counts) throws Exception {
        CoordinateReferenceSystem crs = CRS.decode("EPSG:32633");
        for (String count : counts) {
            for (boolean varied : new boolean[] {false, true}) {
                ListFeatureCollection layer = layer(Integer.parseInt(count), varied, crs);
                System.out.printf(
                        "%s points, %s: all %.3f s; a sixteenth %.3f s; outside %.3f s%n",
                        count,
                        varied ? "local model" : "one variogram",
                        seconds(layer, 0, SIDE, crs),
                        seconds(layer, SIDE / 4, SIDE / 4, crs),
                        seconds(layer, 1.1 * SIDE, SIDE / 4, crs));
            }
        }
    }

    /** Fractal terrain. If it is varied, its short waves are five times as high in some parts as in others. */
    private static ListFeatureCollection layer(int count, boolean varied, CoordinateReferenceSystem crs) {
        SimpleFeatureTypeBuilder type = new SimpleFeatureTypeBuilder();
        type.setName("heights");
        type.add("geometry", Point.class, crs);
        type.add("z", Double.class);
        ListFeatureCollection layer = new ListFeatureCollection(type.buildFeatureType());
        GeometryFactory shapes = new GeometryFactory();
        Random places = new Random(count);
        for (int i = 0; i < count; i++) {
            double x = places.nextDouble(SIDE);
            double y = places.nextDouble(SIDE);
            double roughness = varied ? 1.5 + Math.sin(x / 900) * Math.sin(y / 700) : 1;
            Random waves = new Random(1);
            double z = 500;
            for (int wave = 0; wave < 60; wave++) {
                double size = Math.pow(0.9, wave);
                double angle = waves.nextDouble(2 * Math.PI);
                double phase = (x * Math.cos(angle) + y * Math.sin(angle)) / (SIDE * size) + waves.nextDouble();
                z += 60 * size * (wave < 25 ? 1 : roughness) * Math.sin(2 * Math.PI * phase);
            }
            Object[] attributes = {shapes.createPoint(new Coordinate(WEST + x, SOUTH + y)), z};
            layer.add(SimpleFeatureBuilder.build(layer.getSchema(), attributes, null));
        }
        return layer;
    }

    /** The median for a tile whose corner is so far east and north of the layer's. */
    private static double seconds(
            ListFeatureCollection layer, double offset, double side, CoordinateReferenceSystem crs) {
        ReferencedEnvelope box =
                new ReferencedEnvelope(WEST + offset, WEST + offset + side, SOUTH + offset, SOUTH + offset + side, crs);
        FilterFactory filters = CommonFactoryFinder.getFilterFactory();
        List<Expression> inputs = new ArrayList<>(List.of(filters.function("parameter", filters.literal("data"))));
        Map.of("outputBBOX", box, "outputWidth", 256, "outputHeight", 256)
                .forEach((name, value) ->
                        inputs.add(filters.function("parameter", filters.literal(name), filters.literal(value))));
        RenderingTransformation style = (RenderingTransformation)
                filters.function(new NameImpl("kriging", "Interpolate"), inputs.toArray(Expression[]::new));
        style.invertQuery(null, null);
        double[] times = new double[WARMING + TIMED];
        for (int i = 0; i < times.length; i++) {
            long start = System.nanoTime();
            style.evaluate(layer);
            times[i] = (System.nanoTime() - start) / 1e9;
        }
        Arrays.sort(times, WARMING, times.length);
        return times[WARMING + TIMED / 2];
    }
}
