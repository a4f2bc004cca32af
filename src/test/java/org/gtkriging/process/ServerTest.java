package org.gtkriging.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.util.InternationalString;
import org.geotools.data.DataUtilities;
import org.geotools.data.collection.ListFeatureCollection;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.data.simple.SimpleFeatureIterator;
import org.geotools.data.util.DefaultProgressListener;
import org.geotools.feature.collection.DecoratingSimpleFeatureIterator;
import org.geotools.feature.simple.SimpleFeatureBuilder;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.geotools.process.ProcessException;
import org.gtkriging.internal.concurrent.Progress;
import org.gtkriging.internal.concurrent.Slots;
import org.gtkriging.testing.Wells;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Polygon;

class ServerTest {
    private static final Map<String, Object> HILLS =
            Map.of("data", Wells.features(Wells.hills(300, 3), "z"), "outputWidth", 10, "outputHeight", 10);

    private static Server server(String property, String value) {
        return new Server(Map.of("gtkriging." + property, value)::get);
    }

    /** Whether the request had to fit a model. */
    private static boolean fits(Server server, Map<String, Object> inputs) {
        List<String> tasks = new ArrayList<>();
        new KrigingProcess(Service.INTERPOLATE, server).execute(inputs, new DefaultProgressListener() {
            @Override
            public void setTask(InternationalString task) {
                tasks.add(task.toString());
            }
        });
        return tasks.stream().anyMatch(task -> task.startsWith("Fitting"));
    }

    @ParameterizedTest
    @CsvSource({
        "maxPoints,299",
        "maxCells,199",
        "maxNeighbours,299",
        "maxRealisations,1",
        "maxWork,1e6",
        "maxCells,many"
    })
    void eachLimitIsASystemProperty(String property, String value) {
        KrigingProcess process = new KrigingProcess(Service.SIMULATE, server(property, value));
        assertThatThrownBy(() ->
                        process.execute(ProcessesTest.with(HILLS, "count", 2, "model", "spherical(400, 300)"), null))
                .isInstanceOf(ProcessException.class)
                .hasMessageContaining("gtkriging." + property);
    }

    @Test
    void readingStopsAtTheLimitAndClosesItsIterators() {
        ListFeatureCollection all = Wells.features(Wells.hills(20_000, 1), "z");
        AtomicInteger open = new AtomicInteger();
        AtomicInteger read = new AtomicInteger();
        SimpleFeatureCollection watched = new ListFeatureCollection(all.getSchema(), DataUtilities.list(all)) {
            @Override
            public SimpleFeatureIterator features() {
                open.incrementAndGet();
                return new DecoratingSimpleFeatureIterator(super.features()) {
                    @Override
                    public SimpleFeature next() {
                        read.incrementAndGet();
                        return super.next();
                    }

                    @Override
                    public void close() {
                        open.decrementAndGet();
                    }
                };
            }
        };
        KrigingProcess process = new KrigingProcess(Service.VARIOGRAM, server("maxPoints", "100"));
        assertThatThrownBy(() -> process.execute(Map.of("data", watched), null))
                .hasMessageContaining("too many points");
        assertThat(read.get()).isBetween(100, 5000);
        assertThat(open).hasValue(0);
    }

    @Test
    void theModelIsKeptAcrossGridsButNotAcrossModels() {
        Server server = server("cacheMegabytes", "1");
        assertThat(fits(server, HILLS)).isTrue();
        assertThat(fits(server, ProcessesTest.with(HILLS, "outputWidth", 7, "neighbours", 8)))
                .isFalse();
        assertThat(fits(server, ProcessesTest.with(HILLS, "trend", "linear"))).isTrue();
        assertThat(fits(server, ProcessesTest.with(HILLS, "transform", "log"))).isTrue();
        for (String transform : List.of("boxcox:0.5", "boxcox:0.6", "normal-scores")) {
            Map<String, Object> inputs = ProcessesTest.with(HILLS, "transform", transform);
            assertThat(List.of(fits(server, inputs), fits(server, inputs))).containsExactly(true, false);
        }
    }

    @Test
    void aFullCacheDropsWhatWasUsedLongestAgo() {
        // Room for one entry of 300 points.
        Server server = server("cacheMegabytes", "0.05");
        Map<String, Object> other = ProcessesTest.with(HILLS, "model", "spherical");
        assertThat(List.of(fits(server, HILLS), fits(server, other), fits(server, other), fits(server, HILLS)))
                .containsExactly(true, true, false, true);
    }

    @Test
    void aShortRequestTakesTheSlotOfALongOneAndKeepsIt() throws Exception {
        AtomicLong clock = new AtomicLong();
        Scheduler scheduler = new Scheduler(1, clock::get);
        Slots job = scheduler.newRequest();
        job.enter(() -> {});
        CountDownLatch waits = new CountDownLatch(1);
        CountDownLatch jobWaits = new CountDownLatch(1);
        CompletableFuture<Boolean> tile = CompletableFuture.supplyAsync(() -> {
            Slots own = scheduler.newRequest();
            own.enter(waits::countDown);
            while (jobWaits.getCount() > 0) {
                Thread.onSpinWait();
            }
            clock.addAndGet(500_000_000);
            boolean wanted = own.isWanted();
            own.leave();
            return wanted;
        });
        waits.await();
        assertThat(job.isWanted()).as("while the job is short itself").isFalse();
        clock.addAndGet(3_000_000_000L);
        assertThat(job.isWanted()).isTrue();
        job.leave();
        job.enter(jobWaits::countDown);
        assertThat(tile.get()).isFalse();
    }

    @Test
    void polygonsCostByTheirPoints() {
        Map<String, Object> inputs = Map.of("data", HILLS.get("data"), "model", "spherical(400, 300)", "neighbours", 8);
        KrigingProcess process = new KrigingProcess(Service.PREDICT, server("maxWork", "1e6"));
        SimpleFeatureCollection point = Wells.features(new double[][] {{5, 5}});
        SimpleFeatureTypeBuilder type = new SimpleFeatureTypeBuilder();
        type.setName("parcels");
        type.add("shape", Polygon.class, Wells.utm());
        ListFeatureCollection parcel = new ListFeatureCollection(type.buildFeatureType());
        parcel.add(SimpleFeatureBuilder.build(
                parcel.getSchema(),
                new Object[] {new GeometryFactory().toGeometry(ProcessesTest.box(0, 0, 900, 900))},
                null));
        assertThat(process.execute(ProcessesTest.with(inputs, "targets", point), null))
                .containsKey("result");
        assertThatThrownBy(() -> process.execute(ProcessesTest.with(inputs, "targets", parcel), null))
                .hasMessageContaining("gtkriging.maxWork");
    }

    @Test
    void aHugeGridIsRefusedByTheServersLimit() {
        assertThatThrownBy(() -> new KrigingProcess(Service.INTERPOLATE, server("maxCells", "1000"))
                        .execute(ProcessesTest.with(HILLS, "outputWidth", 2_000_000, "outputHeight", 2_000_000), null))
                .hasMessageContaining("gtkriging.maxCells");
    }

    @Test
    void aRequestMayUseEverySlot() {
        Server server = server("threads", "3");
        try (Server.Turn third = server.awaitTurn(Progress.NONE)) {
            assertThat(third.workers().threads()).isEqualTo(3);
        }
    }
}
