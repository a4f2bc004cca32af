package org.gtkriging.internal.format.geotiff;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Random;
import java.util.zip.InflaterInputStream;
import org.junit.jupiter.api.Test;

class QuickDeflateTest {
    @Test
    void zlibReadsBackAnyMixOfRunsAndSkewedNoise() throws IOException {
        Random random = new Random(1);
        for (int trial = 0; trial < 400; trial++) {
            byte[] bytes = new byte[8 << random.nextInt(16)];
            int longestRun = 1 << random.nextInt(12);
            double spread = Math.pow(2, 10 * random.nextDouble() - 2);
            for (int at = 0; at < bytes.length; ) {
                int end = Math.min(bytes.length, at + 1 + random.nextInt(longestRun));
                Arrays.fill(bytes, at, end, (byte) (int) (spread * random.nextExponential()));
                at = end;
            }
            ByteBuffer packed = QuickDeflate.pack(bytes);
            try (InflaterInputStream in =
                    new InflaterInputStream(new ByteArrayInputStream(packed.array(), 0, packed.limit()))) {
                assertThat(Arrays.mismatch(in.readAllBytes(), bytes)).isEqualTo(-1);
            }
        }
    }

    @Test
    void runsShrinkAndNoiseHardlyGrows() {
        byte[] bytes = new byte[1 << 18];
        assertThat(QuickDeflate.pack(bytes).limit()).isLessThan(bytes.length / 200);
        new Random(1).nextBytes(bytes);
        assertThat(QuickDeflate.pack(bytes).limit()).isLessThan(bytes.length + bytes.length / 200);
    }
}
