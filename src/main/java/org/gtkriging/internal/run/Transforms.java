package org.gtkriging.internal.run;

import static org.gtkriging.internal.settings.SettingTable.INDICATOR;
import static org.gtkriging.internal.settings.SettingTable.MODEL;
import static org.gtkriging.internal.settings.SettingTable.TRANSFORM;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.gtkriging.internal.data.Samples;
import org.gtkriging.internal.diagnostic.Message;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.diagnostic.SettingName;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.internal.distribution.BoxCox;
import org.gtkriging.internal.distribution.Indicator;
import org.gtkriging.internal.distribution.Logarithm;
import org.gtkriging.internal.distribution.NormalScores;
import org.gtkriging.internal.distribution.ValueTransform;
import org.gtkriging.internal.pool.Origins;
import org.gtkriging.internal.problem.KrigingProblem;
import org.gtkriging.internal.settings.SettingValues;
import org.gtkriging.internal.settings.Settings;
import org.gtkriging.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/** Chooses and applies the transform that the settings ask for. */
final class Transforms {
    /** A mean or a standard deviation beyond so many times the values' range is in another unit. Not critical. */
    private static final double IMPLAUSIBLE = 3;

    private Transforms() {}

    /** The transform for these measured values. */
    static ValueTransform of(Settings settings, double[] values) {
        if (settings.has(INDICATOR)) {
            return new Indicator(settings.get(INDICATOR));
        }
        Double exponent = settings.get(TRANSFORM).exponent();
        return switch (settings.get(TRANSFORM).kind()) {
            case NONE -> ValueTransform.NONE;
            case LOG -> new Logarithm();
            case BOXCOX -> exponent == null ? BoxCox.fit(values) : BoxCox.of(exponent);
            case NORMAL_SCORES -> NormalScores.of(values);
        };
    }

    /** Adds the text of the setting that repeats the transform. */
    static void describe(ValueTransform transform, Settings settings, Summary summary) {
        if (!settings.has(TRANSFORM)) {
            return;
        }
        SettingValues.Transform asked = settings.get(TRANSFORM);
        String text = asked.kind().word();
        String remark = "";
        if (asked.kind() == SettingValues.Transform.Kind.BOXCOX) {
            text += ":" + Numbers.exact(transform instanceof BoxCox power ? power.exponent() : 0);
            remark = (transform instanceof BoxCox ? "" : ", the logarithm") + (asked.isFitted() ? " (fitted)" : "");
        }
        summary.line("Transform", text + remark).put("transform", text);
    }

    /** The samples with their values as they are kriged. A refusal names the setting that gave them, or their file. */
    static Samples apply(ValueTransform transform, Samples samples, Origins origins, @Nullable SettingName setting) {
        if (transform.equals(ValueTransform.NONE)) {
            return samples;
        }
        double[] kriged =
                Arrays.stream(samples.values()).map(transform::forward).toArray();
        int[] outside = IntStream.range(0, kriged.length)
                .filter(i -> !Double.isFinite(kriged[i]))
                .toArray();
        if (outside.length > 0) {
            int row = samples.rows()[outside[0]];
            throw new Refusal(
                    Arrays.stream(outside).anyMatch(i -> samples.values()[i] > 0)
                            ? "invalid-value.power-overflows"
                            : transform instanceof BoxCox ? "invalid-value.negative" : "invalid-value.not-positive",
                    outside.length,
                    origins.locate(row),
                    setting == null ? origins.nameOf(row) : setting);
        }
        return samples.withValues(kriged);
    }

    /** Warns of units that do not suit the kriged values, such as those of a model for the values before a log. */
    static void warnOfUnits(ValueTransform transform, KrigingProblem problem, Settings settings, Warnings warnings) {
        if (problem.mean().known() == null && transform.equals(ValueTransform.NONE)) {
            return;
        }
        DoubleSummaryStatistics values =
                Arrays.stream(problem.samples().values()).summaryStatistics();
        double least = values.getMin();
        double most = values.getMax();
        double far = IMPLAUSIBLE * (most - least);
        Double mean = problem.mean().known();
        if (mean != null && far > 0 && Math.abs(mean - values.getAverage()) > far) {
            warnings.add(
                    transform.isNonlinear()
                            ? Message.of("mean-implausible.transformed", mean, least, most, transform.unit())
                            : Message.of("mean-implausible.measured", mean, least, most));
        }
        if (transform.losesDigits(transform.back(most))) {
            warnings.add("float-precision.power");
        }
        double error = IntStream.range(0, problem.samples().size())
                .mapToDouble(problem.samples()::errorVariance)
                .min()
                .orElse(0);
        // No values vary by more than the square of half their range.
        if (transform.isNonlinear() && far > 0 && error > Math.pow((most - least) / 2, 2)) {
            warnings.add("model-implausible.error-variance", error, least, most, transform.unit());
        }
        if (transform.isNonlinear() && far > 0 && !settings.get(MODEL).isAuto()) {
            double gamma = problem.model()
                    .profile(problem.index().frame(), Double.NaN)
                    .applyAsDouble(problem.index().diameter() / 3);
            if (gamma > Math.max(1, far * far)) {
                warnings.add("model-implausible.sill", gamma, least, most, transform.unit());
            }
        }
    }
}
