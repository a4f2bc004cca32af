package org.gtkriging.internal.format.stream;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Coordinate;

class ZeroHeightsTest {
    @ParameterizedTest
    @CsvSource({
        "0 10 20 30, false",
        "0 -2 -4, false",
        "0 -50 51, false",
        "0 0, false",
        "99 118, false",
        "0 99 105 118, true",
        "0 -40 -41, true"
    })
    void aZeroIsAHeightIfTheOthersReachIt(String heights, boolean missing) {
        ZeroHeights zeros = new ZeroHeights();
        Arrays.stream(heights.split(" ")).forEach(z -> zeros.filter(new Coordinate(1, 1, Double.parseDouble(z))));
        assertThat(zeros.areMissing()).isEqualTo(missing);
    }

    @Test
    void onlyTheStepsNearZeroCount() {
        ZeroHeights zeros = new ZeroHeights();
        DoubleStream.concat(DoubleStream.of(2000, 0), IntStream.range(200, 900).asDoubleStream())
                .forEach(z -> zeros.filter(new Coordinate(1, 1, z)));
        assertThat(zeros.areMissing()).isTrue();
    }
}
