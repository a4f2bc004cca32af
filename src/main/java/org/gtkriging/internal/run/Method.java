package org.gtkriging.internal.run;

import static org.gtkriging.internal.settings.SettingTable.IDW;

import org.gtkriging.internal.concurrent.Workers;
import org.gtkriging.internal.constraint.Constraints;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.internal.estimate.Estimator;
import org.gtkriging.internal.fit.FittedModel;
import org.gtkriging.internal.neighbourhood.Neighbourhood;
import org.gtkriging.internal.search.SampleIndex;
import org.gtkriging.internal.settings.Settings;
import org.gtkriging.internal.system.SolverFallbacks;
import org.jspecify.annotations.Nullable;

/** A way to interpolate: kriging, or inverse distance weighting. All that differs between them is behind this. */
public sealed interface Method permits KrigingMethod, InverseDistanceMethod {
    static Method of(Settings settings) {
        return settings.has(IDW) ? new InverseDistanceMethod(settings.get(IDW)) : new KrigingMethod(settings);
    }

    /** Whether it has a model, and with that variances and means over areas. */
    boolean hasModel();

    /** Fits its model, if it has one. */
    @Nullable
    FittedModel fit(
            SampleIndex index, @Nullable SampleIndex secondary, Constraints lines, Warnings warnings, Workers workers);

    /** The neighbourhood that is used when this one is asked for. */
    Neighbourhood resolve(Neighbourhood wanted, FittedDataset dataset);

    /** An estimator with the dataset's model, from these samples. */
    Estimator estimator(
            FittedDataset dataset,
            SampleIndex samples,
            Neighbourhood neighbourhood,
            boolean withVariance,
            SolverFallbacks fallbacks,
            Run run);

    /** For people to read. */
    String describe();
}
