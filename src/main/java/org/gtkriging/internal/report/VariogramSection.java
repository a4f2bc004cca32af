package org.gtkriging.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gtkriging.internal.concurrent.Workers;
import org.gtkriging.internal.data.Columns;
import org.gtkriging.internal.data.Frame;
import org.gtkriging.internal.data.Samples;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.internal.empirical.Binning;
import org.gtkriging.internal.empirical.EmpiricalVariogram;
import org.gtkriging.internal.search.SampleIndex;
import org.gtkriging.internal.text.Json;
import org.gtkriging.internal.variogram.Family;
import org.gtkriging.internal.variogram.Model;
import org.gtkriging.internal.variogram.Parameter;
import org.gtkriging.internal.variogram.Structure;
import org.jspecify.annotations.Nullable;

/**
 * The report's section on the variogram: the variogram cloud, empirical variograms, and the model's curves.
 *
 * @param index holds what the variogram is of, which {@code subject} names: such as the residuals of the logarithm
 * @param model null if the run has none
 */
public record VariogramSection(
        String subject,
        SampleIndex index,
        Binning binning,
        @Nullable Model model,
        Workers workers) {
    // Round bounds on the time and the size of the page. They shape only the plots, never the fitted model.
    /** Seven empirical variograms are drawn, so points are subsampled sooner than by the variogram command. */
    private static final int EXACT_POINTS = 6000;

    private static final int SAMPLE_POINTS = 3000;

    private static final int CURVE_STEPS = 120;
    private static final int CLOUD_PAIRS = 3000;
    private static final int CLOUD_POINTS = 1500;
    private static final int MOST_BINS_DRAWN = 500;
    /** The close-up reaches so many times the distance between neighbours. */
    private static final int CLOSE_SPACINGS = 10;

    private static final int GROUPS = 100;
    private static final int GROUP_POINTS = 300;

    Map<String, @Nullable Object> json() {
        Frame frame = index.frame();
        EmpiricalVariogram matheron = bins(binning.with(Binning.Estimator.MATHERON));
        double cutoff = matheron.cutoff();
        double reach = CLOSE_SPACINGS * index.spacing();
        Binning close =
                new Binning(binning.estimator(), reach, reach / 12, 1, binning.direction(), binning.angleTolerance());
        List<Map<String, @Nullable Object>> directions = new ArrayList<>();
        for (int azimuth = 0; azimuth < 180 && frame.hasNorth(); azimuth += 45) {
            directions.add(plot(bins(binning.along((double) azimuth, 22.5))));
        }
        String unit = switch (frame.unit()) {
            case METRES -> "m";
            case DEGREES -> "degrees";
            case BARE -> "";
        };
        Stream<Family> families = Arrays.stream(Family.values())
                .filter(family -> family != Family.NUGGET && family.validDimensions() >= frame.spanningAxes().length);
        return Json.object(
                "subject",
                subject,
                "unit",
                unit,
                "radius",
                frame.radius(),
                "sampled",
                index.size() > EXACT_POINTS,
                "cloud",
                cloud(cutoff),
                "matheron",
                plot(matheron),
                "cressie",
                plot(bins(binning.with(Binning.Estimator.CRESSIE))),
                "close",
                reach > 0 && reach < cutoff / 2 ? plot(closeBins(close)) : null,
                "directions",
                directions,
                "structures",
                structures(),
                "localTerm",
                model == null ? null : Objects.toString(model.local(), null),
                "families",
                families.map(Family::text).toList());
    }

    private @Nullable List<Map<String, @Nullable Object>> structures() {
        return model == null
                ? null
                : model.structures().stream().map(VariogramSection::json).toList();
    }

    private EmpiricalVariogram bins(Binning how) {
        int points = index.size() <= EXACT_POINTS ? EXACT_POINTS : SAMPLE_POINTS;
        return index.size() < 2
                ? new EmpiricalVariogram(how, 1, 1, List.of())
                : EmpiricalVariogram.of(index, how, points, new Warnings(), workers);
    }

    /** A thinned sample has few close pairs. Runs of the index's order are compact groups, which keep theirs. */
    private EmpiricalVariogram closeBins(Binning how) {
        if (index.size() <= GROUPS * GROUP_POINTS) {
            return bins(how);
        }
        int[] chosen = Arrays.stream(Columns.spread(index.size() / GROUP_POINTS, GROUPS))
                .flatMap(group -> IntStream.range(group * GROUP_POINTS, (group + 1) * GROUP_POINTS))
                .toArray();
        return EmpiricalVariogram.of(index.select(chosen, workers), how, new Warnings(), workers);
    }

    private Map<String, @Nullable Object> plot(EmpiricalVariogram variogram) {
        Double azimuth = variogram.binning().direction();
        List<double[]> bins = Arrays.stream(Columns.spread(variogram.bins().size(), MOST_BINS_DRAWN))
                .mapToObj(variogram.bins()::get)
                .map(bin -> new double[] {bin.distance(), bin.gamma(), (double) bin.pairs()})
                .toList();
        List<double[]> curve = List.of();
        if (model != null) {
            DoubleUnaryOperator gamma = model.profile(index.frame(), azimuth == null ? Double.NaN : azimuth);
            // Closer together near 0, where curves bend most; the first shows the nugget.
            curve = IntStream.rangeClosed(0, CURVE_STEPS)
                    .mapToDouble(step ->
                            variogram.cutoff() * Math.max(1e-9, Math.pow(step / (double) CURVE_STEPS, 1.5)))
                    .mapToObj(distance -> new double[] {distance, gamma.applyAsDouble(distance)})
                    .toList();
        }
        return Json.object("azimuth", azimuth, "cutoff", variogram.cutoff(), "bins", bins, "curve", curve);
    }

    /** The distance and half the squared difference of some pairs, each as likely as any other (a reservoir sample). */
    private List<double[]> cloud(double cutoff) {
        Samples some = index.samples().select(Columns.spread(index.size(), CLOUD_POINTS));
        double[][] pairs = new double[2][CLOUD_PAIRS];
        double longest = index.frame().chord(cutoff);
        SplittableRandom random = new SplittableRandom(1);
        int seen = 0;
        for (int i = 0; i < some.size(); i++) {
            for (int j = 0; j < i; j++) {
                double square = 0;
                for (double[] axis : some.axes()) {
                    square += (axis[i] - axis[j]) * (axis[i] - axis[j]);
                }
                if (square <= longest * longest) {
                    int slot = seen < CLOUD_PAIRS ? seen : random.nextInt(seen + 1);
                    seen++;
                    if (slot < CLOUD_PAIRS) {
                        pairs[0][slot] = index.frame().arc(Math.sqrt(square));
                        pairs[1][slot] = Math.pow(some.values()[i] - some.values()[j], 2) / 2;
                    }
                }
            }
        }
        return CompactNumbers.columns(Columns.select(pairs, Columns.range(0, Math.min(seen, CLOUD_PAIRS))));
    }

    static Map<String, @Nullable Object> json(Structure structure) {
        return Json.object(
                "family", structure.family().text(),
                "sill", structure.sill(),
                "range", structure.range(),
                "shape", structure.shape(),
                "azimuth", structure.get(Parameter.AZIMUTH),
                "ratio", structure.get(Parameter.RATIO),
                "verticalRatio", structure.get(Parameter.VERTICAL_RATIO));
    }
}
