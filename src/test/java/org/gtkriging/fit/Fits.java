package org.gtkriging.fit;

import org.gtkriging.data.Warnings;
import org.gtkriging.data.Workers;
import org.gtkriging.estimate.Mean;
import org.gtkriging.search.SampleIndex;
import org.gtkriging.variogram.Binning;
import org.gtkriging.variogram.Model;
import org.gtkriging.variogram.ModelTemplate;

/** Short ways to ask for a fit, and the warnings that they gave. */
final class Fits {
    final Warnings warnings = new Warnings();

    Model auto(SampleIndex index) {
        return of(index, "auto", FitMethod.AUTO);
    }

    Model of(SampleIndex index, String model, FitMethod method) {
        return of(index, Mean.ORDINARY, model, method, Binning.DEFAULT);
    }

    Model of(SampleIndex index, Mean mean, String model, FitMethod method, Binning binning) {
        FitRequest request =
                new FitRequest(ModelTemplate.parse(model), method, binning, ModelTemplate.AUTO, ModelTemplate.AUTO);
        return Fitting.fit(index, mean, null, request, warnings, Workers.single())
                .model();
    }

    String said() {
        return String.join(" ", warnings.list());
    }
}
