package org.gtkriging.internal.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.gtkriging.internal.concurrent.Workers;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.internal.problem.KrigingProblem;
import org.gtkriging.internal.problem.Mean;
import org.gtkriging.internal.search.LineThinning;
import org.gtkriging.internal.search.SampleIndex;
import org.gtkriging.internal.text.Numbers;
import org.gtkriging.internal.variogram.Anisotropy;
import org.gtkriging.internal.variogram.Family;
import org.gtkriging.internal.variogram.Model;
import org.gtkriging.internal.variogram.ModelTemplate;
import org.gtkriging.internal.variogram.Parameter;
import org.gtkriging.internal.variogram.Structure;

/**
 * The automatic model for contours: one Matern structure, fitted to samples a few contours apart. Closer ones mostly
 * share a level by construction, and would pass for smooth ground, or to a local model for none that varies at all.
 * The constants were chosen on the terrains that docs/lines.md names.
 */
public final class ContourFit {
    /** How far apart those samples are, in gaps between contours. */
    private static final double SPACING = 2;

    /** They are taken closer if they would be fewer. */
    private static final int FEWEST = 60;

    /** With less, each contour shows in a hillshade. */
    private static final double LEAST_SMOOTHNESS = 1;

    private static final double MOST_SMOOTHNESS = 2.5;

    /** Ground between the lines is rougher than they show: with the fitted sill, the intervals held 80 % of it. */
    private static final double ROUGHER = 2.3;

    /** As a share of the sill. It only keeps the systems solvable. */
    private static final double NUGGET = 1e-11;

    /**
     * The least root of gamma at half the mean gap, in intervals. A Gaussian field with the sheet's mean slope has 0.28.
     * Sheets whose fit gave 0.13 to 0.25 had 36 to 68 % of the ground within its interval, and those from 0.35 on 86 to 99 %.
     */
    private static final double LEAST_RISE = 0.36;

    /** That holds in full once this share of the contours wind. On an even slope the fit sees all there is. */
    private static final double WINDING = 0.5;

    /** A shortfall below this many intervals is not worth a structure. */
    private static final double NEGLIGIBLE = 0.1;

    private ContourFit() {}

    /** The problem for samples along contours that are usually so far apart. */
    public static FittedModel of(SampleIndex index, double gap, Mean mean, FitRequest request, Workers workers) {
        SampleIndex sparse = LineThinning.onePerSquare(index, SPACING * gap);
        for (double side = SPACING * gap / 1.5;
                isTooFew(sparse) && side > index.diameter() / index.size();
                side /= 1.5) {
            sparse = LineThinning.onePerSquare(index, side);
        }
        Structure free = matern("", sparse, mean, request, workers);
        // A smooth fit is only half believed.
        double smoothness =
                Math.max(LEAST_SMOOTHNESS, Math.min(MOST_SMOOTHNESS, (LEAST_SMOOTHNESS + free.shape()) / 2));
        Structure fitted = matern("smoothness=" + Numbers.round(smoothness, 2), sparse, mean, request, workers);
        double sill = Numbers.round(ROUGHER * fitted.sill(), 5);
        Model model = new Model(
                List.of(Structure.nugget(Numbers.round(NUGGET * sill, 1)), fitted.with(Parameter.SILL, sill)));
        return new FittedModel(new KrigingProblem(index, mean, model, null), null);
    }

    /**
     * Adds a short structure where the model is too gentle for the length of the contours. Those of rough ground wind
     * about within one band, so no sample on them shows how the ground rises and falls in between.
     *
     * @param meanGap the contours' area over their length
     * @param winding the share of their length whose neighbour has the same level
     */
    public static FittedModel asRoughAs(FittedModel fit, double meanGap, double winding, double interval) {
        Model model = fit.problem().model();
        double lag = meanGap / 2;
        double missing = Math.min(1, winding / WINDING) * Math.pow(LEAST_RISE * interval, 2)
                - model.profile(fit.problem().index().frame(), 0).applyAsDouble(lag);
        if (!(lag > 0 && missing > Math.pow(NEGLIGIBLE * interval, 2))) {
            return fit;
        }
        Structure unit = new Structure(Family.MATERN, 1, Numbers.round(lag / 2, 5), LEAST_SMOOTHNESS, Anisotropy.NONE);
        List<Structure> structures = new ArrayList<>(model.structures());
        structures.add(
                unit.with(Parameter.SILL, Numbers.round(missing / unit.curve().applyAsDouble(lag), 5)));
        return new FittedModel(fit.problem().withModel(new Model(structures)), null);
    }

    private static boolean isTooFew(SampleIndex sparse) {
        return sparse.size() < FEWEST
                || Arrays.stream(sparse.samples().values()).distinct().count() < 2;
    }

    /** What the fit would warn of is about the sparse samples, which are not the user's. */
    private static Structure matern(String held, SampleIndex sparse, Mean mean, FitRequest request, Workers workers) {
        FitRequest own = new FitRequest(
                ModelTemplate.parse("matern(" + held + ")"),
                request.method(),
                request.binning(),
                request.secondaryModel(),
                request.crossModel());
        return ModelFitting.fit(sparse, mean, null, own, new Warnings(), workers)
                .problem()
                .model()
                .structures()
                .get(0);
    }
}
