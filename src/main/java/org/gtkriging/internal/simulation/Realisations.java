package org.gtkriging.internal.simulation;

/**
 * The equally likely surfaces of a conditional simulation.
 *
 * @param predictions the kriged value at each target, NaN where there is none
 * @param errors what each realisation adds to it, as {@code errors[realisation][target]}
 */
public record Realisations(double[] predictions, float[][] errors) {
    public int count() {
        return errors.length;
    }

    public double value(int realisation, int target) {
        return predictions[target] + errors[realisation][target];
    }
}
