package org.gtkriging.internal.format.geotiff;

/**
 * The count, extremes, mean and spread of the cells of a band that hold a value. With none, the extremes are NaN.
 *
 * @param squares the sum of squared differences from the mean
 */
public record BandStatistics(long count, double minimum, double maximum, double mean, double squares) {
    public static final BandStatistics EMPTY = new BandStatistics(0, Double.NaN, Double.NaN, 0, 0);

    /** Of the values that are not NaN. */
    public static BandStatistics of(float[] values) {
        int start = 0;
        while (start < values.length && Float.isNaN(values[start])) {
            start++;
        }
        if (start == values.length) {
            return EMPTY;
        }
        // Sums of differences from one of the values keep their digits under a large offset.
        double origin = values[start];
        float least = values[start];
        float most = values[start];
        int count = 0;
        double sum = 0;
        double squares = 0;
        for (int i = start; i < values.length; i++) {
            float value = values[i];
            if (!Float.isNaN(value)) {
                least = value < least ? value : least;
                most = value > most ? value : most;
                sum += value - origin;
                squares += (value - origin) * (value - origin);
                count++;
            }
        }
        return new BandStatistics(count, least, most, origin + sum / count, Math.max(0, squares - sum * sum / count));
    }

    /** Of both sets of cells together. */
    public BandStatistics plus(BandStatistics other) {
        if (count == 0 || other.count == 0) {
            return count == 0 ? other : this;
        }
        double share = other.count / (double) (count + other.count);
        double step = other.mean - mean;
        return new BandStatistics(
                count + other.count,
                Math.min(minimum, other.minimum),
                Math.max(maximum, other.maximum),
                mean + share * step,
                squares + other.squares + step * step * share * (double) count);
    }

    public double standardDeviation() {
        return Math.sqrt(squares / (double) count);
    }
}
