package org.gtkriging.internal.command;

import static org.gtkriging.internal.settings.SettingTable.NEIGHBOURS;

import java.util.Arrays;
import org.gtkriging.internal.estimate.Estimator;
import org.gtkriging.internal.estimate.InverseDistance;
import org.gtkriging.internal.neighbourhood.Neighbourhood;
import org.gtkriging.internal.run.FittedDataset;
import org.gtkriging.internal.run.Method;
import org.gtkriging.internal.search.SampleIndex;
import org.gtkriging.internal.settings.Settings;
import org.gtkriging.internal.system.SolverFallbacks;

/**
 * The inverse distance weighting that an estimation is compared with.
 *
 * @param index the samples with their values as measured, not as transformed
 */
record Baseline(SampleIndex index, Neighbourhood neighbourhood) {
    /** The usual power in a GIS. */
    private static final double POWER = 2;

    /** What it gets where the user left the neighbourhood open: the usual choice in a GIS. */
    private static final int USUAL_NEIGHBOURS = 12;

    static Baseline of(FittedDataset dataset, Neighbourhood used, Settings settings) {
        Neighbourhood.Kind asked = settings.get(NEIGHBOURS).kind();
        boolean open = asked == Neighbourhood.Kind.SMOOTH || (asked == Neighbourhood.Kind.AUTO && used.sectors() == 1);
        int count = Math.max(USUAL_NEIGHBOURS, used.minimum());
        double[] measured = Arrays.stream(dataset.index().samples().values())
                .map(dataset.transform()::back)
                .toArray();
        return new Baseline(
                dataset.index().withValues(measured),
                open && Method.of(settings).hasModel()
                        ? new Neighbourhood(Neighbourhood.Kind.NEAREST, count, used.radius(), used.minimum(), 1)
                        : used);
    }

    Estimator trainedOn(SampleIndex some) {
        return new InverseDistance(some, POWER, neighbourhood, new SolverFallbacks());
    }

    String describe() {
        return "IDW: inverse distance squared, " + neighbourhood.describe(index.frame());
    }
}
