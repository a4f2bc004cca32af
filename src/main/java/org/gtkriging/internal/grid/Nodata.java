package org.gtkriging.internal.grid;

import java.util.concurrent.atomic.LongAdder;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.diagnostic.Warnings;

/** The nodata value of the output rasters. It keeps real results from being mistaken for it. Thread-safe. */
public final class Nodata {
    private final float marker;
    /** GDAL takes what is within four float epsilons for nodata, and QGIS what is within 1e-15. */
    private final float gap;

    private final LongAdder moved = new LongAdder();
    private final LongAdder overflowed = new LongAdder();

    public Nodata(double value) {
        marker = (float) value;
        if (Float.isInfinite(marker)) {
            throw new Refusal("invalid-setting.nodata-beyond-float");
        }
        gap = Math.max(1e-12f, Math.abs(marker) * 1e-6f);
    }

    public float marker() {
        return marker;
    }

    /** Readies results in place: those that look like the marker move just clear of it, infinite ones become NaN. */
    public void protect(float[] values) {
        for (int i = 0; i < values.length; i++) {
            if (Math.abs(values[i] - marker) < gap) {
                values[i] = stored(values[i]);
                moved.increment();
            } else if (Float.isInfinite(values[i])) {
                values[i] = Float.NaN;
                overflowed.increment();
            }
        }
    }

    /** What a raster holds for a value: the marker for NaN, and for nothing else. */
    public float stored(float value) {
        if (Math.abs(value - marker) < gap) {
            return value < marker ? marker - gap : marker + gap;
        }
        return Float.isNaN(value) ? marker : value;
    }

    public void report(Warnings warnings) {
        if (moved.sum() > 0) {
            warnings.add("result-equals-nodata", marker, moved.sum(), gap);
        }
        if (overflowed.sum() > 0) {
            warnings.add("result-overflows-raster", overflowed.sum());
        }
    }
}
