package org.gtkriging.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** A model text that a release printed gives the same predictions and variances for ever. */
class ReleasedModelsTest {
    /** As a share of the largest value. Kernels may round differently; any change of a formula is far above this. */
    private static final double TOLERANCE = 1e-8;

    static Stream<Arguments> recorded() throws IOException {
        Stream.Builder<Arguments> all = Stream.builder();
        for (Release release : Release.all()) {
            List<RecordedPrediction> recorded = RecordedPrediction.read(release.predictions());
            recorded.forEach(prediction -> all.add(Arguments.of(release, prediction)));
        }
        return all.build();
    }

    @ParameterizedTest(name = "{0}: {1}")
    @MethodSource("recorded")
    void aReleasedModelTextPredictsAsItDid(Release release, RecordedPrediction then) {
        RecordedPrediction now = RecordedPrediction.run(then.description(), then.call());
        checkSame(now.predictions(), then.predictions(), "predictions of " + release + ": " + then);
        checkSame(now.variances(), then.variances(), "variances of " + release + ": " + then);
    }

    private static void checkSame(double[] now, double[] then, String description) {
        double largest = Arrays.stream(then).map(Math::abs).max().orElseThrow();
        assertThat(now).as(description).containsExactly(then, within(TOLERANCE * largest));
    }
}
