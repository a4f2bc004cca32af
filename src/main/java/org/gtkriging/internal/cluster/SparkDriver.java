package org.gtkriging.internal.cluster;

import java.io.IOException;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.gtkriging.internal.Version;
import org.gtkriging.internal.cluster.io.InputScan;
import org.gtkriging.internal.cluster.io.RowSource;
import org.gtkriging.internal.cluster.io.TileFolder;
import org.gtkriging.internal.cluster.io.TileManifest;
import org.gtkriging.internal.cluster.io.Vrt;
import org.gtkriging.internal.cluster.partition.Halo;
import org.gtkriging.internal.cluster.partition.PointColumns;
import org.gtkriging.internal.cluster.partition.Serialisation;
import org.gtkriging.internal.cluster.partition.TileLayout;
import org.gtkriging.internal.cluster.plan.JobGeometry;
import org.gtkriging.internal.cluster.plan.JobOptions;
import org.gtkriging.internal.cluster.plan.JobPlan;
import org.gtkriging.internal.command.Interpolation;
import org.gtkriging.internal.concurrent.Progress;
import org.gtkriging.internal.crs.MetricSpace;
import org.gtkriging.internal.crs.Reprojection;
import org.gtkriging.internal.diagnostic.Message;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.internal.format.geotiff.BandStatistics;
import org.gtkriging.internal.format.style.QgisStyle;
import org.gtkriging.internal.grid.Grid;
import org.gtkriging.internal.neighbourhood.Neighbourhood;
import org.gtkriging.internal.points.InputPoints;
import org.gtkriging.internal.run.Estimation;
import org.gtkriging.internal.run.FittedDataset;
import org.gtkriging.internal.run.InputDataset;
import org.gtkriging.internal.run.RasterOutput;
import org.gtkriging.internal.run.Run;
import org.gtkriging.internal.run.Summary;
import org.gtkriging.internal.table.Table;

/**
 * The steps of a Spark job, as its driver takes them: scan the input, choose the grid, shuffle the points into
 * regions, fit the model to a sample, krige the tiles that are missing, and write a VRT over each surface's tiles.
 */
public final class SparkDriver {
    /** Spark's property for about how many points a task holds. */
    public static final String PARTITION_POINTS = "spark.gtkriging.partPoints";

    /** Fits an executor with 1 GB a core, as {@code bench/spark.py} shows. */
    private static final int DEFAULT_PARTITION_POINTS = 1_000_000;
    /** A round bound: smaller partitions would be mostly halo. */
    private static final int LEAST_PARTITION_POINTS = 1000;

    /**
     * The sample that the work is split by. It is large enough for the default cell size to be that of all the points.
     */
    private static final int LEAST_SAMPLE = 50_000;

    /** Gives the number of points in a region to about 1/sqrt(40), or 16 %, which balances the load well enough. */
    private static final int SAMPLE_PER_REGION = 40;

    private final JavaSparkContext spark;
    private final JobOptions options;
    private final Warnings reported;

    /** Those about the input, whose rows get its name when the job ends. */
    private final Warnings warnings = new Warnings();

    private final int partitionPoints;
    private final JobGeometryBuilder geometryBuilder;
    private final TileFolder destination;
    private final List<BroadcastValue<?>> broadcasts = new ArrayList<>();

    /** Refuses what can be refused before any point is read. */
    public SparkDriver(SparkSession session, JobOptions options, String output, Warnings reported) {
        spark = JavaSparkContext.fromSparkContext(session.sparkContext());
        this.options = options;
        this.reported = reported;
        String size = session.conf().get(PARTITION_POINTS, String.valueOf(DEFAULT_PARTITION_POINTS));
        if (!size.matches("\\d{1,8}") || Integer.parseInt(size) < LEAST_PARTITION_POINTS) {
            throw new Refusal("invalid-setting.partition-points", PARTITION_POINTS, size);
        }
        partitionPoints = Integer.parseInt(size);
        geometryBuilder = new JobGeometryBuilder(options, reported);
        destination = TileFolder.of(output, spark.hadoopConfiguration());
    }

    public Summary run(RowSource<?> source) {
        Table head = source.format().head();
        InputPoints names = InputScan.describe(head, options, reported);
        try (InputScan scan = new InputScan(source, options)) {
            scan.run(head.name(), warnings);
            int regionCount = (int) ((scan.count() - 1) / partitionPoints + 1);
            PointColumns sample = scan.sample(Math.max(LEAST_SAMPLE, (long) SAMPLE_PER_REGION * regionCount));
            // Copies of a point are sampled all or none, so many copies of a few points may leave it empty.
            sample = sample.size() == 0 ? scan.hull() : sample;
            JobGeometry geometry = geometryBuilder.build(
                    scan, sample, names, head.name(), source.format().isCloud(), warnings);
            try (RegionShuffle regions =
                    new RegionShuffle(scan, broadcast(geometry, JobGeometry.class), sample, regionCount)) {
                regions.run(warnings);
                double sampledPerPartition = (double) partitionPoints * sample.size() / (double) scan.count();
                JobPlan plan = plan(geometry, regions, sample, sampledPerPartition);
                return krige(plan, regions, destination.withFingerprint(fingerprint(plan, scan, regions)))
                        .reading(reported);
            }
        } catch (Exception e) {
            throw unwrapped(e);
        } finally {
            warnings.list().forEach(warning -> reported.add(warning.withRows(rows -> rows.in(head.name()))));
            broadcasts.forEach(broadcast -> broadcast.bytes().unpersist(false));
        }
    }

    /** Spark wraps an executor's refusal in an exception that is checked but not declared. */
    private RuntimeException unwrapped(Exception failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof Refusal refusal) {
                return refusal;
            }
        }
        if (failure instanceof IOException) {
            return TileFolder.failure(destination.output(), failure);
        }
        return failure instanceof RuntimeException fault
                ? fault
                : new IllegalStateException(failure.getMessage(), failure);
    }

    private <T extends Serializable> BroadcastValue<T> broadcast(T value, Class<T> type) {
        BroadcastValue<T> broadcast = new BroadcastValue<>(spark.broadcast(Serialisation.of(value)), type);
        broadcasts.add(broadcast);
        return broadcast;
    }

    private JobPlan plan(JobGeometry geometry, RegionShuffle regions, PointColumns sample, double sampledPerPartition) {
        MetricSpace space = geometry.space();
        Grid grid = geometry.grid();
        Warnings fitWarnings = new Warnings();
        Run run = Run.alone(options.settings(), Run.Origin.NONE, fitWarnings, Progress.NONE);
        PointColumns modelSample = regions.sampleForModel();
        InputDataset input = geometry.dataset(geometry.hull(), space);
        FittedDataset dataset =
                FittedDataset.of(input.with(modelSample.asSamples(space.frame()), null, input.origins()), run);
        modelSample.report(fitWarnings, regions.count(), warnings);
        Neighbourhood neighbourhood = Estimation.neighbourhood(dataset, grid, run);
        double[][] onGrid = Reprojection.between(space.crs(), grid.crs()).apply(sample.positions());
        boolean blended = neighbourhood.kind() == Neighbourhood.Kind.SMOOTH;
        TileLayout layout = TileLayout.of(grid, onGrid, sampledPerPartition, blended);
        String model =
                dataset.fit() == null ? "" : dataset.requireProblem().model().toString();
        return new JobPlan(geometry, model, neighbourhood, layout, regions.coarse(), regions.count());
    }

    /** Equal for two jobs only if their tiles are. */
    private String fingerprint(JobPlan plan, InputScan scan, RegionShuffle regions) {
        String all = String.join(
                "\n",
                Version.text(),
                scan.hash() + " " + regions.hash() + " " + partitionPoints,
                options.settings().arguments().toString(),
                plan.geometry().describe(),
                plan.model(),
                plan.layout().toString());
        UUID digest = UUID.nameUUIDFromBytes(all.getBytes(StandardCharsets.UTF_8));
        return HexFormat.of().toHexDigits(digest.getMostSignificantBits());
    }

    private Summary krige(JobPlan plan, RegionShuffle regions, TileFolder folder) throws IOException {
        TileLayout layout = plan.layout();
        Interpolation interpolation = plan.interpolation(null, warnings);
        RasterOutput rasters = interpolation.rasters();
        List<String> surfaces =
                rasters.layers().stream().map(RasterOutput.Layer::name).toList();
        int tiles = layout.tileCount();
        BitSet wanted = new BitSet();
        wanted.set(0, tiles);
        folder.finished(layout, surfaces).keySet().forEach(wanted::clear);
        if (!wanted.isEmpty()) {
            Halo halo = regions.halo(plan.neighbourhood());
            new BatchScheduler(broadcast(plan, JobPlan.class), broadcast(halo, Halo.class), folder)
                    .run(spark, regions.rdd(), layout, wanted);
        }
        Map<Integer, TileManifest> manifests = folder.finished(layout, surfaces);
        if (manifests.size() < tiles) {
            throw new Refusal("unwritable-output.tiles-not-shared", manifests.size(), tiles, folder.tiles());
        }
        List<String> files = writeVrts(rasters, layout, manifests.values(), folder);
        TileManifest.summedWarnings(manifests.values()).forEach(warnings::add);
        int reused = tiles - wanted.cardinality();
        manifests.values().forEach(tile -> tile.counters().forEach(interpolation::addCounts));
        long points =
                manifests.values().stream().mapToLong(TileManifest::points).sum();
        Message before = reused == 0 ? Message.NONE : Message.of("phrase.tiles-reused", reused);
        int partitions = layout.partitions().size();
        return interpolation
                .finish()
                .line("Tiles", Message.of("phrase.tiles-written", tiles, folder.tiles(), partitions, before))
                .line("Files", String.join(", ", files))
                .put("tiles", tiles)
                .put("reusedTiles", reused)
                .put("parts", partitions)
                .put("pointsInParts", points)
                .put("files", files);
    }

    /** Writes each surface's VRT and style, and only then removes what an older job left. */
    private static List<String> writeVrts(
            RasterOutput rasters, TileLayout layout, Collection<TileManifest> manifests, TileFolder folder)
            throws IOException {
        List<String> files = new ArrayList<>();
        for (RasterOutput.Layer layer : rasters.layers()) {
            int band = files.size();
            BandStatistics statistics = manifests.stream()
                    .map(manifest -> manifest.statistics().get(band))
                    .reduce(BandStatistics.EMPTY, BandStatistics::plus);
            Path vrt = folder.surface(layer.name(), ".vrt");
            folder.removeSidecars(vrt);
            folder.put(vrt, Vrt.of(rasters, layer, statistics, layout, folder));
            String style = QgisStyle.of(layer.ramp(), statistics.minimum(), statistics.maximum());
            folder.put(folder.surface(layer.name(), ".qml"), style);
            files.add(vrt.toString());
        }
        folder.removeOthers();
        return files;
    }
}
