package org.gtkriging.internal.run;

import static org.gtkriging.internal.settings.SettingTable.BELOW_LIMIT;
import static org.gtkriging.internal.settings.SettingTable.BOUNDARY;
import static org.gtkriging.internal.settings.SettingTable.BOUNDARY_VALUE;
import static org.gtkriging.internal.settings.SettingTable.BREAKLINES;
import static org.gtkriging.internal.settings.SettingTable.DRIFT;
import static org.gtkriging.internal.settings.SettingTable.FAULTS;
import static org.gtkriging.internal.settings.SettingTable.IGNORE_VALUE;
import static org.gtkriging.internal.settings.SettingTable.INDICATOR;
import static org.gtkriging.internal.settings.SettingTable.LINES;
import static org.gtkriging.internal.settings.SettingTable.MODEL;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gtkriging.internal.constraint.Constraints;
import org.gtkriging.internal.constraint.LineFeatures;
import org.gtkriging.internal.constraint.LineSampling;
import org.gtkriging.internal.constraint.Vertices;
import org.gtkriging.internal.crs.CrsUnits;
import org.gtkriging.internal.crs.MetricSpace;
import org.gtkriging.internal.data.Samples;
import org.gtkriging.internal.diagnostic.Message;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.diagnostic.Rows;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.internal.grid.DriftRaster;
import org.gtkriging.internal.line.Strokes;
import org.gtkriging.internal.points.InputPoints;
import org.gtkriging.internal.points.LineRun;
import org.gtkriging.internal.points.PointRequest;
import org.gtkriging.internal.pool.Origins;
import org.gtkriging.internal.pool.PooledPoints;
import org.gtkriging.internal.settings.Setting;
import org.gtkriging.internal.settings.Settings;
import org.gtkriging.internal.settings.SpatialValues;
import org.gtkriging.internal.table.Table;
import org.gtkriging.internal.targets.Mask;
import org.gtkriging.internal.variogram.LineReading;
import org.locationtech.jts.geom.Geometry;

/**
 * The samples of an input with the lines that the settings name, and all else that those say.
 *
 * @param samples as measured. Some may have no position or no drift
 * @param origins the input's, and those of the breaklines and the shore
 */
record LineInput(Samples samples, Origins origins, Constraints constraints) {
    static LineInput of(PooledPoints pooled, MetricSpace space, Run run) {
        Settings settings = run.settings();
        List<SpatialValues.Drift> drifts = settings.get(DRIFT, List.of());
        Samples given = InputDataset.placed(pooled.points(), space, drifts, run);
        Vertices input = new Vertices(
                given, pooled.points().lines().stream().map(LineRun::points).toList());
        LineReading reading = settings.lineReading();
        if (!isOnMap(space, settings)) {
            LineReading used = input.lines().isEmpty() ? null : LineReading.VERTICES;
            return new LineInput(
                    given, pooled.origins(), new Constraints(used, Double.NaN, null, null, Constraints.Features.NONE));
        }
        boolean asVertices = reading == LineReading.VERTICES && !input.lines().isEmpty();
        if (asVertices && !settings.has(LINES) && settings.get(MODEL).lines() == LineReading.AUTO) {
            long segments = LineSampling.longSegments(input, run.workers());
            if (segments > 0) {
                run.warnings().add("lines-as-vertices.long", segments);
            }
        }
        input = asVertices ? new Vertices(given, List.of()) : input;
        return new Builder(pooled.origins(), input, space, run).build(reading, asVertices);
    }

    /** Lines need a map: two coordinates, on less than a hemisphere. Refuses settings that ask for them elsewhere. */
    private static boolean isOnMap(MetricSpace space, Settings settings) {
        boolean onMap = space.frame().dimensions() == 2 && !space.frame().global();
        for (Setting<?> setting : List.of(LINES, BREAKLINES, FAULTS, BOUNDARY)) {
            if (!onMap && settings.has(setting) && settings.get(setting) != LineReading.VERTICES) {
                throw new Refusal("not-supported.lines-off-map", setting.mention());
            }
        }
        return onMap;
    }

    private static final class Builder {
        private final Vertices input;
        private final MetricSpace space;
        private final Run run;
        private final Settings settings;
        private final List<SpatialValues.Drift> drifts;
        private Origins origins;
        private int rows;

        Builder(Origins origins, Vertices input, MetricSpace space, Run run) {
            this.origins = origins;
            this.input = input;
            this.space = space;
            this.run = run;
            settings = run.settings();
            drifts = settings.get(DRIFT, List.of());
            rows = Math.max(Arrays.stream(input.samples().rows()).max().orElse(0), Collections.max(origins.before()));
        }

        LineInput build(LineReading reading, boolean asVertices) {
            Vertices none = new Vertices(input.samples().select(new int[0]), List.of());
            Vertices breaklines = settings.has(BREAKLINES) ? breaklines() : none;
            Constraints.Features features = new Constraints.Features(
                    breaklines.geometry(),
                    settings.has(FAULTS)
                            ? LineFeatures.faults(settings.get(FAULTS), space, run.warnings())
                            : Constraints.Features.NONE.faults(),
                    settings.has(BOUNDARY)
                            ? LineFeatures.boundary(settings.get(BOUNDARY), space, run.warnings())
                            : Constraints.Features.NONE.boundary());
            run.host()
                    .admit(
                            Host.Demand.POINTS,
                            (double) features.faults().getNumPoints()
                                    + features.boundary().getNumPoints());
            Vertices shore = settings.has(BOUNDARY_VALUE) ? shore(features.boundary()) : none;
            Samples samples = input.samples();
            Constraints found = new Constraints(null, Double.NaN, null, null, features);
            if (Stream.of(input, breaklines, shore)
                    .anyMatch(some ->
                            !Strokes.tidy(some.samples().axes(), some.lines()).isEmpty())) {
                run.workers().report("Reading the lines", 0);
                Warnings own = new Warnings();
                LineSampling sampling = new LineSampling(input, breaklines, shore, reading, own, run.workers());
                samples = withRasterDrifts(sampling.samples(CrsUnits.turn(space.crs())));
                run.host().admit(Host.Demand.POINTS, samples.size());
                found = sampling.constraints(!settings.has(INDICATOR), features, own);
                own.list().forEach(warning -> run.warnings().add(origins.locate(warning)));
            }
            if (asVertices) {
                found = new Constraints(reading, Double.NaN, found.held(), null, features);
            }
            return new LineInput(within(features.boundary(), samples), origins, found);
        }

        private Vertices breaklines() {
            PointRequest request = new PointRequest(
                    "@z",
                    List.of(),
                    InputDataset.crsOfOthers(settings),
                    settings.find(IGNORE_VALUE),
                    null,
                    List.of(),
                    BREAKLINES.mention(),
                    settings.get(BELOW_LIMIT),
                    true);
            PooledPoints read = InputDataset.read(settings.get(BREAKLINES), request, List.of("@z"), space.crs(), run);
            InputPoints points = read.points();
            Samples own = InputDataset.placed(points, space, List.of(), run);
            List<int[]> lines = points.lines().stream().map(LineRun::points).toList();
            if (Strokes.tidy(own.axes(), lines).isEmpty()) {
                throw new Refusal("invalid-geometry.no-lines", BREAKLINES.mention());
            }
            if (Arrays.stream(own.values()).allMatch(height -> height == 0)
                    && Arrays.stream(input.samples().values()).allMatch(value -> value > 0)) {
                throw new Refusal("invalid-geometry.flat-breaklines");
            }
            LineFeatures.checkNear(own.coordinates(), BREAKLINES, space);
            int loose = own.size()
                    - points.lines().stream()
                            .mapToInt(line -> line.to() - line.from())
                            .sum();
            if (loose > 0) {
                run.warnings().add("features-skipped.not-lines", loose, BREAKLINES.mention());
            }
            int[] later = Arrays.stream(own.rows()).map(row -> -(rows + row)).toArray();
            origins = origins.plus(read.origins().name(), rows);
            rows = -Arrays.stream(later).min().orElseThrow();
            double[][] unknown = new double[drifts.size()][own.size()];
            return new Vertices(
                    new Samples(own.frame(), own.axes(), own.values(), null, unknown, later, own.coordinates()), lines);
        }

        private Vertices shore(Geometry boundary) {
            origins = origins.plus(Table.of(settings.get(BOUNDARY)).name(), rows);
            return LineFeatures.shore(boundary, settings.get(BOUNDARY_VALUE), -(rows + 1), drifts.size(), space);
        }

        private Samples withRasterDrifts(Samples samples) {
            for (int i = 0; i < drifts.size(); i++) {
                DriftRaster raster = drifts.get(i).raster();
                if (raster != null) {
                    samples.drifts()[i] = raster.sample(space, samples.coordinates(), space.crs());
                } else if (settings.has(BREAKLINES) || settings.has(BOUNDARY_VALUE)) {
                    throw new Refusal(
                            "missing-setting.drift-on-lines",
                            (settings.has(BREAKLINES) ? BREAKLINES : BOUNDARY_VALUE).mention());
                }
            }
            return samples;
        }

        /** Without the measurements outside a boundary, which are counted. */
        private Samples within(Geometry boundary, Samples samples) {
            if (boundary.isEmpty()) {
                return samples;
            }
            boolean[] inside = Mask.of(space, List.of(boundary), null).holds(samples.coordinates(), space.crs());
            int[] measured = IntStream.range(0, inside.length)
                    .filter(samples::isMeasured)
                    .toArray();
            int[] outside = Arrays.stream(measured).filter(i -> !inside[i]).toArray();
            if (outside.length == measured.length) {
                throw new Refusal("too-few-points.outside-boundary");
            }
            if (outside.length > 0) {
                run.warnings()
                        .add(origins.locate(Message.of(
                                "points-outside-boundary", outside.length, Rows.of(samples.rows()[outside[0]]))));
            }
            // The shore itself is inside, whatever rounding says.
            return samples.select(IntStream.range(0, inside.length)
                    .filter(i -> inside[i] || samples.rows()[i] < -rows)
                    .toArray());
        }
    }
}
