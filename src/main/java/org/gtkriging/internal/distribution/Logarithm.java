package org.gtkriging.internal.distribution;

/** Lognormal kriging: the logarithm is kriged. */
public record Logarithm() implements NonlinearTransform {
    @Override
    public double forward(double value) {
        return Math.log(Math.max(0, value));
    }

    @Override
    public double back(double kriged) {
        return Math.exp(kriged);
    }

    /** The Lagrange term makes it unbiased where the mean is estimated. */
    @Override
    public Moments moments(double kriged, double variance, double lagrange) {
        double mean = Math.exp(kriged + variance / 2 - lagrange);
        return new Moments(mean, mean * mean * Math.expm1(variance));
    }

    /** Baran and Lerch (2015). */
    @Override
    public double crps(double measured, double kriged, double deviation) {
        double z = (measured - kriged) / deviation;
        double mean = Math.exp(kriged + deviation * deviation / 2);
        return back(measured) * (2 * Normal.cdf(z) - 1)
                - 2 * mean * (Normal.cdf(z - deviation) - Normal.cdf(-deviation / Math.sqrt(2)));
    }

    @Override
    public String subject() {
        return "the logarithm";
    }

    @Override
    public String unit() {
        return "log units";
    }
}
