package org.gtkriging.testing;

import org.gtkriging.internal.concurrent.Workers;
import org.gtkriging.internal.diagnostic.Vocabulary;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.internal.empirical.Binning;
import org.gtkriging.internal.fit.FitMethod;
import org.gtkriging.internal.fit.FitRequest;
import org.gtkriging.internal.fit.ModelFitting;
import org.gtkriging.internal.problem.Mean;
import org.gtkriging.internal.search.SampleIndex;
import org.gtkriging.internal.variogram.Model;
import org.gtkriging.internal.variogram.ModelTemplate;

/** Short ways to ask for a fit, and the warnings that they gave. */
public final class Fits {
    public final Warnings warnings = new Warnings();

    public Model auto(SampleIndex index) {
        return of(index, "auto", FitMethod.AUTO);
    }

    public Model of(SampleIndex index, String model, FitMethod method) {
        return of(index, Mean.ORDINARY, model, method, Binning.DEFAULT);
    }

    public Model of(SampleIndex index, Mean mean, String model, FitMethod method, Binning binning) {
        FitRequest request =
                new FitRequest(ModelTemplate.parse(model), method, binning, ModelTemplate.AUTO, ModelTemplate.AUTO);
        return ModelFitting.fit(index, mean, null, request, warnings, Workers.single())
                .problem()
                .model();
    }

    public String said() {
        return String.join(" ", warnings.texts(Vocabulary.COMMAND_LINE));
    }
}
