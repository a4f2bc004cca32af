package org.gtkriging.spark;

import static org.gtkriging.settings.SettingTable.IDW;

import java.io.IOException;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.SparkSession;
import org.gtkriging.data.Numbers;
import org.gtkriging.data.Progress;
import org.gtkriging.data.Refusal;
import org.gtkriging.data.Version;
import org.gtkriging.data.Warnings;
import org.gtkriging.estimate.Neighbourhood;
import org.gtkriging.geo.Grid;
import org.gtkriging.geo.Reprojection;
import org.gtkriging.geo.Space;
import org.gtkriging.geo.Survey;
import org.gtkriging.geo.Table;
import org.gtkriging.job.Division;
import org.gtkriging.job.Prepared;
import org.gtkriging.job.Rasters;
import org.gtkriging.job.Run;
import org.gtkriging.job.Summary;
import org.gtkriging.output.QgisStyle;
import org.gtkriging.output.Statistics;

/** The driver's side of a job: read, settle the ground, store, fit, krige in waves, and tie the tiles together. */
final class Pipeline {
    /** Spark's setting for about how many points a task holds. */
    static final String PART_POINTS = "spark.gtkriging.partPoints";

    private static final int DEFAULT_PART_POINTS = 1_000_000;
    private static final int LEAST_PART_POINTS = 1000;

    /** The sample that work is split by. It is large enough for the default cell size to be that of all the points. */
    private static final int LEAST_SAMPLE = 50_000;

    private static final int SAMPLE_A_PART = 40;
    private static final int MOST_TILE_WARNINGS = 5;

    private final JavaSparkContext spark;
    private final Options options;
    private final Warnings warnings;
    private final int partPoints;
    private final Surveyor surveyor;
    private final TileFolder destination;
    private final List<Broadcast<byte[]>> shared = new ArrayList<>();

    /** Refuses what it can without a look at the points. */
    Pipeline(SparkSession session, Options options, String output, Warnings warnings) {
        spark = JavaSparkContext.fromSparkContext(session.sparkContext());
        this.options = options;
        this.warnings = warnings;
        String size = session.conf().get(PART_POINTS, String.valueOf(DEFAULT_PART_POINTS));
        if (!size.matches("\\d{1,8}") || Integer.parseInt(size) < LEAST_PART_POINTS) {
            throw new Refusal(PART_POINTS + " cannot be '" + size + "'. Give a whole number from 1000 to 99999999.");
        }
        partPoints = Integer.parseInt(size);
        surveyor = new Surveyor(options, warnings);
        destination = TileFolder.of(output, spark.hadoopConfiguration());
    }

    Summary run(Source<?> source) {
        Table head = source.format().head();
        Survey names = Scan.describe(head, options, warnings);
        try (Scan scan = new Scan(source, options)) {
            scan.run(head.name(), warnings);
            int regions = (int) ((scan.count() - 1) / partPoints + 1);
            Points sample = scan.sample(Math.max(LEAST_SAMPLE, (long) SAMPLE_A_PART * regions));
            // Countless copies of a few points may all miss the sample.
            sample = sample.size() == 0 ? scan.rim() : sample;
            Ground ground = surveyor.settle(scan, sample, names, head.name());
            try (Stores stores = new Stores(scan, share(ground), sample, regions)) {
                stores.fill(warnings);
                Plan plan = plan(ground, stores, sample, (double) partPoints * sample.size() / (double) scan.count());
                return krige(plan, stores, destination.withFingerprint(fingerprint(plan, scan, stores)));
            }
        } catch (Exception e) {
            throw unwrapped(e);
        } finally {
            shared.forEach(broadcast -> broadcast.unpersist(false));
        }
    }

    /** Spark wraps what an executor refused, in an exception that is checked but not declared. */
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

    private Broadcast<byte[]> share(Serializable object) {
        Broadcast<byte[]> broadcast = spark.broadcast(Bytes.of(object));
        shared.add(broadcast);
        return broadcast;
    }

    private Plan plan(Ground ground, Stores stores, Points sample, double sampledAPart) {
        Space space = ground.space();
        Grid grid = ground.grid();
        Warnings doubts = new Warnings();
        Run run = Run.alone(options.settings(), Run.Origin.NONE, doubts, Progress.NONE);
        Points some = stores.sampleForModel();
        Prepared fitted = Division.fit(some.asSamples(space.frame()), space, run);
        String lead = Surveyor.lead(some.size(), stores.count());
        doubts.list().forEach(doubt -> warnings.add(lead + some.renumber(doubt)));
        Neighbourhood neighbourhood = Division.neighbourhood(fitted, grid, run);
        Layout layout = Layout.of(
                grid,
                Reprojection.between(space.crs(), grid.crs()).apply(sample.places()),
                sampledAPart,
                neighbourhood.kind() == Neighbourhood.Kind.SMOOTH);
        String model = run.settings().has(IDW) ? "" : fitted.problem().model().toString();
        return new Plan(ground, model, neighbourhood, layout, stores.far(), stores.count());
    }

    /** Equal for two jobs only if their tiles are. */
    private String fingerprint(Plan plan, Scan scan, Stores stores) {
        String all = String.join(
                "\n",
                Version.text(),
                scan.hash() + " " + stores.hash() + " " + partPoints,
                options.settings().arguments().toString(),
                plan.ground().describe(),
                plan.model(),
                plan.layout().toString());
        return UUID.nameUUIDFromBytes(all.getBytes(StandardCharsets.UTF_8))
                .toString()
                .replace("-", "")
                .substring(0, 16);
    }

    private Summary krige(Plan plan, Stores stores, TileFolder folder) throws IOException {
        Layout layout = plan.layout();
        Division division = plan.division(warnings);
        Rasters rasters = division.rasters(plan.points());
        List<String> surfaces =
                rasters.layers().stream().map(Rasters.Layer::name).toList();
        BitSet wanted = new BitSet();
        wanted.set(0, layout.tileCount());
        folder.finished(layout, surfaces).keySet().forEach(wanted::clear);
        if (!wanted.isEmpty()) {
            Halo halo = stores.halo(plan.neighbourhood());
            new Waves(spark, stores.rdd(), share(plan), share(halo), folder).run(layout, wanted, halo.neighbours());
        }
        Map<Integer, Receipt> receipts = folder.finished(layout, surfaces);
        if (receipts.size() < layout.tileCount()) {
            throw new Refusal("The driver finds only " + receipts.size() + " of the " + layout.tileCount()
                    + " tiles that"
                    + " the executors wrote to " + folder.tiles() + ". Write to a file system that they all share, and"
                    + " run one job at a time there.");
        }
        List<String> files = tieTogether(rasters, layout, receipts.values(), folder);
        warnOfTiles(receipts);
        int reused = layout.tileCount() - wanted.cardinality();
        return division.finish(
                        plan.points(),
                        receipts.values().stream()
                                .flatMap(receipt -> receipt.notes().stream())
                                .toList())
                .line(
                        "Tiles",
                        Numbers.count(layout.tileCount()) + " in " + folder.tiles() + ", from "
                                + Numbers.count(layout.parts().size(), "part")
                                + (reused == 0 ? "" : "; " + Numbers.count(reused) + " were finished before"))
                .line("Files", String.join(", ", files))
                .put("tiles", layout.tileCount())
                .put("reusedTiles", reused)
                .put("parts", layout.parts().size())
                .put(
                        "pointsInParts",
                        receipts.values().stream().mapToLong(Receipt::points).sum())
                .put("files", files);
    }

    /** Writes each surface's VRT and style, and only then removes what an older job left. */
    private static List<String> tieTogether(
            Rasters rasters, Layout layout, Collection<Receipt> receipts, TileFolder folder) throws IOException {
        List<String> files = new ArrayList<>();
        for (Rasters.Layer layer : rasters.layers()) {
            int band = files.size();
            Statistics statistics = receipts.stream()
                    .map(receipt -> receipt.statistics().get(band))
                    .reduce(Statistics.EMPTY, Statistics::plus);
            Path vrt = folder.surface(layer.name(), ".vrt");
            folder.removeSidecars(vrt);
            folder.put(vrt, Vrt.of(rasters, layer.name(), statistics, layout, folder));
            folder.put(
                    folder.surface(layer.name(), ".qml"),
                    QgisStyle.of(layer.ramp(), statistics.minimum(), statistics.maximum()));
            files.add(vrt.toString());
        }
        folder.removeOthers();
        return files;
    }

    private void warnOfTiles(Map<Integer, Receipt> receipts) {
        List<String> all = new ArrayList<>();
        receipts.forEach((tile, receipt) ->
                receipt.warnings().forEach(warning -> all.add("In tile " + (tile + 1) + ": " + warning)));
        all.stream().limit(MOST_TILE_WARNINGS).forEach(warnings::add);
        if (all.size() > MOST_TILE_WARNINGS) {
            warnings.add("The tiles' receipts hold "
                    + Numbers.count(all.size() - MOST_TILE_WARNINGS, "more such warning") + ".");
        }
    }
}
