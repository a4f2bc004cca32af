package org.gtkriging.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.data.util.DefaultProgressListener;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.process.ProcessException;
import org.gtkriging.Kriging;
import org.gtkriging.internal.concurrent.Progress;
import org.gtkriging.testing.Wells;
import org.junit.jupiter.api.Test;

/** Sixteen requests at once, in the 512 MB that the build gives these tests. */
class CrowdIT {
    private static final int REQUESTS = 16;
    private static final int SIDE = 96;

    @Test
    void goodRequestsAmongBadAndCancelledOnesEqualTheSingleThreadedResult() throws Exception {
        assertThat(Runtime.getRuntime().maxMemory()).isLessThanOrEqualTo(512L << 20);
        List<SimpleFeatureCollection> layers = List.of(
                Wells.features(Wells.hills(3000, 4), "z"),
                Wells.features(Wells.hills(800, 5), "z"),
                Wells.features(Wells.hills(300, 6), "z"));
        List<String> models = layers.stream()
                .map(layer -> Kriging.of(layer).threads(1).variogram().model())
                .toList();
        Server server = new Server(Map.of("gtkriging.threads", "4")::get);
        ExecutorService pool = Executors.newFixedThreadPool(REQUESTS);
        try {
            List<Future<float[]>> answers = pool.invokeAll(IntStream.range(0, REQUESTS)
                    .<Callable<float[]>>mapToObj(i -> () -> request(server, layers.get(i % 3), i))
                    .toList());
            for (int i = 0; i < REQUESTS; i++) {
                Future<float[]> answer = answers.get(i);
                if (i % 4 < 2) {
                    assertThatThrownBy(answer::get)
                            .cause()
                            .isInstanceOf(ProcessException.class)
                            .hasMessageContaining(i % 4 == 0 ? "cancelled" : "height");
                } else {
                    Kriging alone = Kriging.of(layers.get(i % 3))
                            .model(models.get(i % 3))
                            .extent(tile(i))
                            .size(SIDE, SIDE)
                            .threads(1);
                    assertThat(answer.get())
                            .containsExactly(Wells.cells(alone.interpolate().prediction()));
                }
            }
        } finally {
            pool.shutdownNow();
        }
        assertThat(Thread.getAllStackTraces().keySet())
                .noneMatch(thread -> thread.getName().equals("gt-kriging-worker"));
        try (Server.Turn after = server.awaitTurn(Progress.NONE)) {
            assertThat(after.workers().threads()).isEqualTo(4);
        }
    }

    private static ReferencedEnvelope tile(int number) {
        return ProcessesTest.box(40 * number, 100, 40 * number + 300, 400);
    }

    /** Of every four, one is cancelled: the first of them in fitting, while others wait for that model. */
    private static float[] request(Server server, SimpleFeatureCollection layer, int number) {
        DefaultProgressListener listener = new DefaultProgressListener() {
            @Override
            public boolean isCanceled() {
                return number % 4 == 0
                        && getTask() != null
                        && getTask().toString().matches(number < 8 ? "Fitting.*|Kriging" : "Kriging");
            }
        };
        Map<String, Object> inputs = Map.of(
                "data",
                layer,
                "valueAttr",
                number % 4 == 1 ? "height" : "z",
                "outputBBOX",
                tile(number),
                "outputWidth",
                SIDE,
                "outputHeight",
                SIDE);
        return Wells.cells(new KrigingProcess(Service.INTERPOLATE, server)
                .execute(inputs, listener)
                .get("result"));
    }
}
