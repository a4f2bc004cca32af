package org.gtkriging.internal.run;

import static org.gtkriging.internal.settings.SettingTable.COORDS;
import static org.gtkriging.internal.settings.SettingTable.DISTANCE;
import static org.gtkriging.internal.settings.SettingTable.DRIFT;
import static org.gtkriging.internal.settings.SettingTable.ERROR_VARIANCE;
import static org.gtkriging.internal.settings.SettingTable.IGNORE_VALUE;
import static org.gtkriging.internal.settings.SettingTable.INPUT_CRS;
import static org.gtkriging.internal.settings.SettingTable.SECONDARY;
import static org.gtkriging.internal.settings.SettingTable.TEST;
import static org.gtkriging.internal.settings.SettingTable.VALUE;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.gtkriging.internal.constraint.Constraints;
import org.gtkriging.internal.constraint.LineFeatures;
import org.gtkriging.internal.crs.MetricSpace;
import org.gtkriging.internal.crs.Reprojection;
import org.gtkriging.internal.data.Samples;
import org.gtkriging.internal.data.Targets;
import org.gtkriging.internal.diagnostic.Message;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.internal.distribution.ValueTransform;
import org.gtkriging.internal.format.TableSampling;
import org.gtkriging.internal.grid.DriftRaster;
import org.gtkriging.internal.grid.Sampling;
import org.gtkriging.internal.neighbourhood.TargetGroups;
import org.gtkriging.internal.points.InputPoints;
import org.gtkriging.internal.points.LineRun;
import org.gtkriging.internal.points.PointRequest;
import org.gtkriging.internal.pool.Origins;
import org.gtkriging.internal.pool.Pool;
import org.gtkriging.internal.pool.PoolReader;
import org.gtkriging.internal.pool.PooledPoints;
import org.gtkriging.internal.settings.SettingTable;
import org.gtkriging.internal.settings.Settings;
import org.gtkriging.internal.settings.SpatialValues;
import org.gtkriging.internal.table.Table;
import org.gtkriging.internal.text.Excerpt;
import org.gtkriging.internal.variogram.LineReading;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.io.WKBWriter;

/**
 * The input as the engine wants it: samples in a metric space, with their drifts, and with their values transformed. They
 * are not yet merged or indexed; doing so reorders their columns in place.
 *
 * @param origins the files that the rows came from
 * @param selection what selects the same value and coordinates in another file
 * @param secondary the second variable of cokriging, whose values are not transformed
 * @param constraints what lines say beyond their samples
 */
public record InputDataset(
        MetricSpace space,
        Origins origins,
        Sampling sampling,
        String valueName,
        InputPoints.Selection selection,
        List<String> coordinateNames,
        ValueTransform transform,
        Samples samples,
        @Nullable Samples secondary,
        Origins secondaryOrigins,
        Constraints constraints) {
    public static InputDataset read(SimpleFeatureCollection features, Run run) {
        Settings settings = run.settings();
        PointRequest request = request(settings);
        LineReading reading = settings.lineReading();
        InputDataset first = first(features, reading == LineReading.VERTICES ? request : request.withOutlines(), run);
        MetricSpace space = first.space;
        SpatialValues.SecondVariable second = settings.find(SECONDARY);
        if (second == null) {
            return first;
        }
        SimpleFeatureCollection own = second.features();
        PointRequest secondRequest = new PointRequest(
                second.attribute(),
                request.coords(),
                own == null ? settings.find(INPUT_CRS) : crsOfOthers(settings),
                request.ignoreValue(),
                null,
                List.of(),
                SECONDARY.mention(),
                request.belowLimit(),
                false);
        PooledPoints others = read(
                own == null ? features : own,
                secondRequest,
                Stream.ofNullable(second.attribute()).toList(),
                space.crs(),
                run);
        if (own == null && others.points().valueSelector().equals(first.selection.value())) {
            throw new Refusal("conflicting-settings.value-twice", SECONDARY.mention(), Excerpt.of(first.valueName));
        }
        return first.with(first.samples, samples(others.points(), space, List.of(), run), others.origins());
    }

    /** The first variable. Polygons count as lines only if they turn out to be contours, or are said to be lines. */
    private static InputDataset first(SimpleFeatureCollection features, PointRequest request, Run run) {
        Settings settings = run.settings();
        PooledPoints pooled = read(features, request, settings.get(VALUE, List.of()), null, run);
        InputPoints points = pooled.points();
        if (request.drifts().stream().anyMatch(points.valueSelector()::equalsIgnoreCase)) {
            throw new Refusal("conflicting-settings.value-twice", DRIFT.mention(), Excerpt.of(points.valueName()));
        }
        MetricSpace space = MetricSpace.of(points.crs(), points.coordinates(), settings.get(DISTANCE), run.warnings());
        InputDataset dataset = of(pooled, sampling(features, points), space, run);
        boolean areas = settings.lineReading() == LineReading.AUTO
                && dataset.constraints.reading() != LineReading.CONTOURS
                && points.lines().stream().anyMatch(LineRun::ofPolygon);
        return areas ? first(features, request(settings), run) : dataset;
    }

    /** That of the first input, unless its points are placed by something else than their geometry. */
    private static Sampling sampling(SimpleFeatureCollection features, InputPoints points) {
        return points.coordinateNames().equals(List.of("x", "y"))
                ? TableSampling.of(Table.of(Pool.parts(features).get(0)))
                : new Sampling.Survey();
    }

    /** One variable's points, in a space that is already chosen. */
    public static InputDataset of(InputPoints points, String file, MetricSpace space, Run run) {
        return of(points, file, new Sampling.Survey(), space, run);
    }

    public static InputDataset of(InputPoints points, String file, Sampling sampling, MetricSpace space, Run run) {
        return of(new PooledPoints(points, Origins.of(file)), sampling, space, run);
    }

    private static InputDataset of(PooledPoints pooled, Sampling sampling, MetricSpace space, Run run) {
        InputPoints points = pooled.points();
        LineInput lines = LineInput.of(pooled, space, run);
        run.host().admit(Host.Demand.POINTS, lines.samples().size());
        Samples samples = usable(lines.samples(), points.valueName(), run.warnings());
        ValueTransform transform = Transforms.of(run.settings(), samples.values());
        return new InputDataset(
                space,
                lines.origins(),
                sampling,
                points.valueName(),
                points.selection(),
                points.coordinateNames(),
                transform,
                LineFeatures.withBarriers(
                        Transforms.apply(transform, samples, lines.origins(), null),
                        lines.constraints().features(),
                        space,
                        run.workers()),
                null,
                pooled.origins(),
                lines.constraints());
    }

    /** The same variable with other samples, which are already transformed. */
    public InputDataset with(Samples others, @Nullable Samples second, Origins ofSecond) {
        return new InputDataset(
                space,
                origins,
                sampling,
                valueName,
                selection,
                coordinateNames,
                transform,
                others,
                second,
                ofSecond,
                constraints);
    }

    /** Further measurements of the same variable, to score predictions against. */
    public Samples readTest(SimpleFeatureCollection features, Run run) {
        PointRequest given = request(run.settings());
        PointRequest request = new PointRequest(
                selection.value(),
                selection.coordsIn(features, given.coords()),
                crsOfOthers(run.settings()),
                given.ignoreValue(),
                given.errorVariance(),
                given.drifts(),
                given.valueSetting(),
                given.belowLimit(),
                false);
        List<String> values = run.settings().get(VALUE, List.of());
        PooledPoints read =
                read(features, request, values.size() > 1 ? values : List.of(selection.value()), space.crs(), run);
        Samples test = samples(read.points(), space, run.settings().get(DRIFT, List.of()), run);
        space.warnOfFar(test.axes(), "test point", run.warnings());
        return Transforms.apply(transform, test, read.origins(), TEST.mention());
    }

    /** A message of the engine, which knows rows but no files, with the name of the file that it is about. */
    Message locate(Message message) {
        boolean second = message.values().contains(Message.of("phrase.of-second-variable"));
        return (second ? secondaryOrigins : origins).locate(message);
    }

    static PooledPoints read(
            SimpleFeatureCollection features,
            PointRequest request,
            List<String> values,
            @Nullable CoordinateReferenceSystem assumed,
            Run run) {
        IntConsumer admit = count -> run.host().admit(Host.Demand.POINTS, count);
        return new PoolReader(request, values, run.warnings(), run.workers(), admit).read(features, assumed);
    }

    /** What the settings ask to be read. */
    public static PointRequest request(Settings settings) {
        return new PointRequest(
                settings.get(VALUE, List.of()).stream().findFirst().orElse(null),
                settings.get(COORDS, List.of()),
                settings.find(INPUT_CRS),
                settings.find(IGNORE_VALUE),
                settings.find(ERROR_VARIANCE),
                settings.get(DRIFT, List.of()).stream()
                        .filter(drift -> drift.raster() == null)
                        .map(SpatialValues.Drift::name)
                        .toList(),
                VALUE.mention(),
                settings.get(SettingTable.BELOW_LIMIT),
                false);
    }

    /** Other features keep their own CRS, unless all coordinates are plain numbers. */
    static @Nullable String crsOfOthers(Settings settings) {
        return "none".equalsIgnoreCase(settings.find(INPUT_CRS)) ? "none" : null;
    }

    private static Samples samples(InputPoints points, MetricSpace space, List<SpatialValues.Drift> drifts, Run run) {
        return usable(placed(points, space, drifts, run), points.valueName(), run.warnings());
    }

    /** All the points in the space, with NaN where one has no position or no drift. */
    static Samples placed(InputPoints points, MetricSpace space, List<SpatialValues.Drift> drifts, Run run) {
        double[][] given = points.coordinates();
        if (given.length != space.frame().dimensions()) {
            throw new Refusal(
                    "ambiguous-input.dimensions", space.frame().dimensions(), points.valueName(), given.length);
        }
        double[][] columns = new double[drifts.size()][];
        int attribute = 0;
        for (int i = 0; i < columns.length; i++) {
            DriftRaster raster = drifts.get(i).raster();
            columns[i] = raster == null ? points.drifts()[attribute++] : raster.sample(space, given, points.crs());
            space.warnOfShift(raster == null ? null : raster.crs(), run.warnings());
        }
        space.warnOfShift(points.crs(), run.warnings());
        double[][] coordinates = Reprojection.between(points.crs(), space.crs()).apply(given);
        return new Samples(
                space.frame(),
                space.toAxes(coordinates, null),
                points.values(),
                points.errorVariances(),
                columns,
                points.rows(),
                coordinates);
    }

    private static Samples usable(Samples all, String name, Warnings warnings) {
        Targets places = all.asTargets();
        int[] usable = TargetGroups.usable(places);
        int skipped = all.size() - usable.length;
        if (skipped == 0) {
            return all;
        }
        Message fault = Message.of(all.drifts().length == 0 ? "phrase.outside-crs" : "phrase.outside-drift");
        if (skipped == all.size()) {
            throw new Refusal("too-few-points.all-unusable", name, fault);
        }
        warnings.add("points-unusable", skipped, name, fault);
        return all.select(usable);
    }

    int size() {
        return samples.size() + (secondary == null ? 0 : secondary.size());
    }

    /** Equal for two datasets only if all their numbers, their names, their CRS and their transform are. */
    List<Object> fingerprint() {
        try {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            digest(samples, digest);
            Constraints.Features lines = constraints.features();
            Stream.of(lines.breaklines(), lines.faults(), lines.boundary())
                    .forEach(shape -> digest.update(new WKBWriter().write(shape)));
            if (secondary != null) {
                digest(secondary, digest);
            }
            return List.of(
                    HexFormat.of().formatHex(digest.digest()),
                    Optional.ofNullable(space.crs()),
                    List.of(origins, secondaryOrigins, valueName, coordinateNames),
                    transform);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every JVM has SHA-256.", e);
        }
    }

    private static void digest(Samples samples, MessageDigest digest) {
        List<double[]> columns = new ArrayList<>(List.of(samples.coordinates()));
        columns.addAll(List.of(samples.axes()));
        columns.addAll(List.of(samples.drifts()));
        columns.add(samples.values());
        columns.add(Objects.requireNonNullElse(samples.errorVariances(), new double[0]));
        ByteBuffer bytes =
                ByteBuffer.allocate(Double.BYTES * (samples.size() + 1)).order(ByteOrder.nativeOrder());
        for (int i = 0; i < columns.size(); i++) {
            // An axis is often the very array of a coordinate, and then counts as a reference to that.
            int first = columns.indexOf(columns.get(i));
            double[] column = first < i ? new double[0] : columns.get(i);
            bytes.asIntBuffer().put(first).put(column.length);
            bytes.asDoubleBuffer().put(1, column);
            digest.update(bytes.array(), 0, Double.BYTES * (column.length + 1));
        }
        bytes.asIntBuffer().put(samples.rows());
        digest.update(bytes.array(), 0, Integer.BYTES * samples.size());
    }
}
