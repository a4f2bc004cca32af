package org.gtkriging.internal.cluster;

import static org.gtkriging.internal.settings.SettingTable.CRS;
import static org.gtkriging.internal.settings.SettingTable.DISTANCE;
import static org.gtkriging.internal.settings.SettingTable.INPUT_CRS;
import static org.gtkriging.internal.settings.SettingTable.LIKE;
import static org.gtkriging.internal.settings.SettingTable.MASK;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.referencing.CRS;
import org.gtkriging.internal.cluster.io.InputScan;
import org.gtkriging.internal.cluster.partition.HullPoints;
import org.gtkriging.internal.cluster.partition.PointColumns;
import org.gtkriging.internal.cluster.plan.JobGeometry;
import org.gtkriging.internal.cluster.plan.JobOptions;
import org.gtkriging.internal.crs.Crs;
import org.gtkriging.internal.crs.MetricSpace;
import org.gtkriging.internal.crs.Reprojection;
import org.gtkriging.internal.diagnostic.Message;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.internal.format.file.Raster;
import org.gtkriging.internal.format.raster.RasterFile;
import org.gtkriging.internal.grid.Grid;
import org.gtkriging.internal.grid.Sampling;
import org.gtkriging.internal.points.InputPoints;
import org.gtkriging.internal.points.PlausibilityChecks;
import org.gtkriging.internal.points.TargetReader;
import org.gtkriging.internal.run.InputDataset;
import org.gtkriging.internal.run.InputFiles;
import org.gtkriging.internal.run.OutputLocations;
import org.gtkriging.internal.run.Run;
import org.gtkriging.internal.settings.SettingType;
import org.gtkriging.internal.settings.Settings;
import org.gtkriging.internal.targets.Mask;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;

/**
 * Chooses the {@link JobGeometry} from a sample and the hull points, as one machine would from all the points.
 */
final class JobGeometryBuilder {
    private final JobOptions options;

    private final Settings settings;
    private final @Nullable Geometry mask;
    private final @Nullable String maskCrs;

    /** Opens the files that options name, which are on the driver's own disk. */
    JobGeometryBuilder(JobOptions options, Warnings warnings) {
        this.options = options;

        Settings given = options.settings();
        if (given.has(CRS)) {
            Crs.eastFirst(given.get(CRS).get());
        }
        String like = options.file(LIKE);
        Raster raster = like == null ? null : RasterFile.open(SettingType.path(like, LIKE.option()), warnings);
        settings = raster == null ? given : given.with(LIKE, raster.grid());
        String polygons = options.file(MASK);
        if (polygons == null) {
            mask = null;
            maskCrs = null;
        } else {
            TargetReader.Outlines outlines = TargetReader.outlines(InputFiles.other(polygons, given), warnings);
            CoordinateReferenceSystem own = outlines.crs();
            maskCrs = own == null || Crs.isPlain(own) ? null : JobGeometry.text(own);
            Geometry[] shapes = outlines.shapes().toArray(Geometry[]::new);
            Reprojection toMaskCrs = Reprojection.between(own, JobGeometry.decode(maskCrs));
            mask = toMaskCrs.apply(new GeometryFactory().createGeometryCollection(shapes));
        }
    }

    /**
     * The {@code names} are an {@link InputScan#describe} of the input; the sample is a uniform one of its points.
     */
    JobGeometry build(
            InputScan scan, PointColumns sample, InputPoints names, String source, boolean cloud, Warnings warnings) {
        PointColumns known = distinct(sample, scan.hull());

        InputPoints points = known.asInputPoints(names.crs(), names.valueName());
        Warnings sampleWarnings = new Warnings();
        Run run = JobGeometry.run(settings, warnings);
        MetricSpace space;
        try {
            PlausibilityChecks.check(points, source, settings.has(INPUT_CRS), sampleWarnings);
            space = MetricSpace.of(names.crs(), known.positions(), settings.get(DISTANCE), warnings);
            InputDataset.of(points, source, space, run);
        } catch (Refusal refusal) {
            Message reason = known.renumber(refusal.reason());
            throw new Refusal(known.size() == scan.count() ? reason : inSample(reason, known.size())).causedBy(refusal);
        } finally {
            known.report(sampleWarnings, scan.count(), warnings);
        }
        String crs = JobGeometry.text(space.crs());
        double[] sum = space.isGeodesic() ? geocentricSum(scan, Objects.requireNonNull(crs)) : null;
        Grid like = settings.find(LIKE);
        CoordinateReferenceSystem named = settings.has(CRS) ? settings.get(CRS).get() : null;
        String asked = JobGeometry.text(like == null ? named : like.crs());
        PointColumns hull = scan.hull();
        if (sum != null || (asked != null && !asked.equals(crs))) {
            ProjectedHull projected = new ProjectedHull(crs, hull, sum, asked);
            hull = PointColumns.read(scan.chunks().map(projected::of).reduce(projected::ofBoth));
        }
        InputPoints withHull = distinct(sample, hull).asInputPoints(space.crs(), names.valueName());
        Sampling sampling = cloud
                ? new Sampling.Cloud(Math.min(1, withHull.size() / (double) scan.count()))
                : new Sampling.Survey();
        Grid grid = OutputLocations.grid(
                InputDataset.of(withHull, source, sampling, JobGeometry.space(crs, hull, sum), run), 1, run);
        return new JobGeometry(
                options, source, names.valueName(), crs, hull, sum, JobGeometry.Cells.of(grid), mask, maskCrs);
    }

    /** The same refusal with the same code, saying that its counts are those of a sample. */
    private static Message inSample(Message reason, int size) {
        return switch (reason.code()) {
            case "invalid-value" -> Message.of("invalid-value.in-sample", size, reason);
            case "invalid-crs" -> Message.of("invalid-crs.in-sample", size, reason);
            default -> reason;
        };
    }

    /** Both sets of points, each row once and in the input's order. */
    private static PointColumns distinct(PointColumns sample, PointColumns hull) {
        PointColumns both = sample.plus(hull);
        Set<List<Number>> sampled = new HashSet<>();
        IntStream.range(0, sample.size()).forEach(i -> sampled.add(List.of(both.rows()[i], both.hash(i))));
        return both.select(IntStream.range(0, both.size())
                .filter(i -> i < sample.size() || !sampled.contains(List.<Number>of(both.rows()[i], both.hash(i))))
                .boxed()
                .sorted(Comparator.comparingDouble(i -> both.rows()[i]))
                .mapToInt(i -> i)
                .toArray());
    }

    private static double[] geocentricSum(InputScan scan, String crs) {
        // A chunk's sum is a whole number that a double holds, so the total is exact in any order.
        List<double[]> sums = scan.chunks()
                .map(chunk -> MetricSpace.geocentricSum(Crs.decode(crs), chunk.positions()))
                .collect();
        return IntStream.range(0, 3)
                .mapToDouble(axis -> sums.stream()
                        .map(sum -> new BigDecimal(sum[axis]))
                        .reduce(BigDecimal.ZERO, BigDecimal::add)
                        .doubleValue())
                .toArray();
    }

    /** Finds the hull points again, since other points may be outermost on the globe or in the grid's CRS. */
    private record ProjectedHull(
            @Nullable String crs,
            PointColumns known,
            double @Nullable [] sum,
            @Nullable String gridCrs) implements Serializable {
        byte[] of(PointColumns points) {
            MetricSpace space = JobGeometry.space(crs, known, sum);
            double[][] given = points.positions();
            double[][] onGlobe = Mask.flatten(space.frame(), space.toAxes(given, null));
            Reprojection toGrid = Reprojection.between(space.crs(), JobGeometry.decode(gridCrs));
            return HullPoints.of(points, List.of(given, onGlobe, toGrid.apply(given)))
                    .toBytes();
        }

        byte[] ofBoth(byte[] one, byte[] other) {
            return of(PointColumns.read(one).plus(PointColumns.read(other)));
        }
    }
}
