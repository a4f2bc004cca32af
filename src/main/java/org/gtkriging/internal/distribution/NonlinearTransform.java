package org.gtkriging.internal.distribution;

/** A transform whose way back bends the normal distribution, so that scores have to go by its quantiles. */
interface NonlinearTransform extends ValueTransform {
    @Override
    default double crps(double measured, double kriged, double deviation) {
        return QuantileScore.crps(this, measured, kriged, deviation);
    }

    @Override
    default boolean isNonlinear() {
        return true;
    }
}
