package org.gtkriging.internal.report;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Base64;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import org.gtkriging.internal.format.geotiff.BandStatistics;
import org.gtkriging.internal.format.style.ColourRamp;
import org.gtkriging.internal.text.Json;
import org.jspecify.annotations.Nullable;

/**
 * Rounds and packs the numbers behind the report's charts and maps, to keep the page small.
 */
final class CompactNumbers {
    /** All that 16 bits hold, but for one value that means nodata. */
    private static final int STEPS = 65_534;

    private CompactNumbers() {}

    /** To a ten-thousandth of their range or better, wherever that range lies. */
    static double[] column(double[] values) {
        DoubleSummaryStatistics range =
                Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
        double span = range.getMax() - range.getMin();
        if (!(span > 0 && Double.isFinite(span))) {
            return values;
        }
        int decimals = 4 - (int) Math.floor(Math.log10(span));
        return Arrays.stream(values)
                .map(value -> Double.isFinite(value)
                        ? BigDecimal.valueOf(value)
                                .setScale(decimals, RoundingMode.HALF_EVEN)
                                .doubleValue()
                        : value)
                .toArray();
    }

    static List<double[]> columns(double[][] columns) {
        return Arrays.stream(columns).map(CompactNumbers::column).toList();
    }

    /** Cells as 16-bit steps from the lowest to the highest, in Base64. The step after the last stands for none. */
    static Map<String, @Nullable Object> surface(float[] cells, ColourRamp ramp) {
        BandStatistics range = BandStatistics.of(cells);
        double[] span = ramp.span(range.minimum(), range.maximum());
        ByteBuffer steps = ByteBuffer.allocate(2 * cells.length);
        for (float cell : cells) {
            double share = Math.max(0, Math.min(1, (cell - span[0]) / (span[1] - span[0])));
            steps.putShort((short) (Float.isNaN(cell) ? STEPS + 1 : Math.round(STEPS * share)));
        }
        String base64 = Base64.getEncoder().encodeToString(steps.array());
        return Json.object("span", span, "colours", ramp.colours(), "cells", base64);
    }
}
