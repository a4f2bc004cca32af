package org.gtkriging.internal.fit;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.gtkriging.internal.concurrent.Workers;
import org.gtkriging.internal.data.Columns;
import org.gtkriging.internal.local.VariationFit;
import org.gtkriging.internal.problem.KrigingProblem;
import org.gtkriging.internal.search.ContourVertices;
import org.gtkriging.internal.search.LineThinning;
import org.gtkriging.internal.search.SampleIndex;
import org.gtkriging.internal.text.Numbers;
import org.gtkriging.internal.variogram.Anisotropy;
import org.gtkriging.internal.variogram.Family;
import org.gtkriging.internal.variogram.LocalVariation;
import org.gtkriging.internal.variogram.Model;
import org.gtkriging.internal.variogram.Structure;
import org.jspecify.annotations.Nullable;

/** Gives a fitted variogram the term {@code local}, where the request has one and the samples bear it out. */
final class LocalTerm {
    /** Anisotropies this close, as the distance between their vectors ln(1 / ratio) (cos, sin) 2 azimuth, are made one. */
    private static final double ALIKE = 0.3;

    /** On lines, evidence is thinned to this share of the spacing that the variogram was fitted at. 0.4 gave the same error, and intervals that held less often. */
    private static final double THINNING = 0.6;

    /** So many of the outliers get a window of their own. */
    private static final int MOST_PEAKS = 20;

    private LocalTerm() {}

    static Model add(
            KrigingProblem problem,
            FitRequest request,
            ParameterEstimation.@Nullable Screened screened,
            Workers workers) {
        Model model = problem.model();
        LocalVariation asked = request.model().local();
        if (asked == null || !asked.isFree()) {
            return new Model(model.structures(), asked);
        }
        boolean automatic = request.model().isAuto();
        if (problem.secondary() != null
                || model.sill() <= model.nugget()
                || (automatic && request.method() != FitMethod.AUTO)) {
            return model;
        }
        SampleIndex index = problem.index();
        // Where the nearest samples are all of one contour, the ground would pass for perfectly even.
        if (automatic && ContourVertices.areVertices(index)) {
            return model;
        }
        SampleIndex thinned = screened == null ? LineThinning.of(index, workers) : screened.thinned();
        double thinning = thinned.size() < index.size() ? Numbers.round(THINNING * thinned.spacing(), 2) : 0;
        int[] outliers = screened == null
                ? new int[0]
                : IntStream.range(0, index.size())
                        .filter(screened.all()::ignores)
                        .toArray();
        List<double[]> peaks = Arrays.stream(Columns.select(outliers, Columns.spread(outliers.length, MOST_PEAKS)))
                .mapToObj(sample -> Columns.row(
                        index.tree().axes(), sample, new double[index.frame().axisCount()]))
                .toList();
        List<Structure> structures = automatic ? aligned(model, 3 * thinned.spacing()) : model.structures();
        LocalVariation found = VariationFit.of(problem.withModel(new Model(structures)), thinning, peaks, workers);
        return new Model(structures, found);
    }

    /** Puts the structures of the leading anisotropy first, and gives it to those that are close to it, so that they turn together and share one table. */
    private static List<Structure> aligned(Model model, double lag) {
        Anisotropy leading = model.leadingAnisotropy(lag);
        return model.structures().stream()
                .map(s -> s.family() == Family.NUGGET || !isAlike(s.anisotropy(), leading)
                        ? s
                        : new Structure(
                                s.family(),
                                s.sill(),
                                Numbers.round(
                                        s.range() * Math.sqrt(s.anisotropy().ratio() / leading.ratio()), 5),
                                s.shape(),
                                leading))
                .sorted(Comparator.comparing(
                        s -> s.family() != Family.NUGGET && !s.anisotropy().equals(leading)))
                .toList();
    }

    private static boolean isAlike(Anisotropy one, Anisotropy other) {
        double first = Math.log(one.ratio());
        double second = Math.log(other.ratio());
        double cosine = Math.cos(Math.toRadians(2 * (one.azimuth() - other.azimuth())));
        return first * first
                        + second * second
                        - 2 * first * second * cosine
                        + Math.pow(Math.log(one.verticalRatio() / other.verticalRatio()), 2)
                < ALIKE * ALIKE;
    }
}
