package org.gtkriging.internal.fit;

import org.gtkriging.internal.empirical.Binning;
import org.gtkriging.internal.variogram.ModelTemplate;

/**
 * What is to be fitted, and how.
 *
 * @param binning the bins that least squares fits to
 * @param secondaryModel like {@code crossModel}, only used with a second variable
 */
public record FitRequest(
        ModelTemplate model,
        FitMethod method,
        Binning binning,
        ModelTemplate secondaryModel,
        ModelTemplate crossModel) {
    /** A model with the defaults for all else. */
    public static FitRequest of(ModelTemplate model) {
        return new FitRequest(model, FitMethod.AUTO, Binning.DEFAULT, ModelTemplate.AUTO, ModelTemplate.AUTO);
    }
}
