package org.gtkriging.internal.run;

import org.gtkriging.internal.concurrent.Workers;
import org.gtkriging.internal.constraint.Constraints;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.internal.estimate.Estimator;
import org.gtkriging.internal.estimate.InverseDistance;
import org.gtkriging.internal.fit.FittedModel;
import org.gtkriging.internal.neighbourhood.Neighbourhood;
import org.gtkriging.internal.search.SampleIndex;
import org.gtkriging.internal.system.SolverFallbacks;
import org.gtkriging.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/** Inverse distance weighting with a power. */
record InverseDistanceMethod(double power) implements Method {
    @Override
    public boolean hasModel() {
        return false;
    }

    @Override
    public @Nullable FittedModel fit(
            SampleIndex index, @Nullable SampleIndex secondary, Constraints lines, Warnings warnings, Workers workers) {
        return null;
    }

    @Override
    public Neighbourhood resolve(Neighbourhood wanted, FittedDataset dataset) {
        return InverseDistance.resolve(dataset.index(), wanted);
    }

    @Override
    public Estimator estimator(
            FittedDataset dataset,
            SampleIndex samples,
            Neighbourhood neighbourhood,
            boolean withVariance,
            SolverFallbacks fallbacks,
            Run run) {
        return new InverseDistance(samples, power, neighbourhood, fallbacks);
    }

    @Override
    public String describe() {
        return "inverse distance weighting with power " + Numbers.exact(power);
    }
}
