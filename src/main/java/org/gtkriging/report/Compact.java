package org.gtkriging.report;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Base64;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import org.gtkriging.data.Json;
import org.gtkriging.output.Ramp;
import org.gtkriging.output.Statistics;
import org.jspecify.annotations.Nullable;

/** Numbers in as few characters as a picture needs. */
final class Compact {
    private static final int STEPS = 65_534;

    private Compact() {}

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
        return Arrays.stream(columns).map(Compact::column).toList();
    }

    /** Cells as 16-bit steps from the lowest to the highest, in Base64. The step after the last stands for none. */
    static Map<String, @Nullable Object> surface(float[] cells, Ramp ramp) {
        Statistics range = Statistics.of(cells);
        double[] span = ramp.span(range.minimum(), range.maximum());
        ByteBuffer steps = ByteBuffer.allocate(2 * cells.length);
        for (float cell : cells) {
            double share = Math.max(0, Math.min(1, (cell - span[0]) / (span[1] - span[0])));
            steps.putShort((short) (Float.isNaN(cell) ? STEPS + 1 : Math.round(STEPS * share)));
        }
        return Json.object(
                "span",
                span,
                "colours",
                ramp.colours(),
                "cells",
                Base64.getEncoder().encodeToString(steps.array()));
    }
}
