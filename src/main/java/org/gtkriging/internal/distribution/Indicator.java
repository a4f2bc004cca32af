package org.gtkriging.internal.distribution;

/** Indicator kriging: 1 above the threshold and otherwise 0, so that a prediction is the probability of exceeding it. */
public record Indicator(double threshold) implements ValueTransform {
    @Override
    public double forward(double value) {
        return value > threshold ? 1 : 0;
    }

    @Override
    public String subject() {
        return "the indicator";
    }

    @Override
    public String unit() {
        return "the indicator's 0 and 1";
    }
}
