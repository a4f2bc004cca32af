package org.gtkriging.internal.fit;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.gtkriging.internal.fit.FisherScoring.Result;
import org.gtkriging.internal.likelihood.Objective;
import org.gtkriging.internal.likelihood.SharedStructure;

/** Minimises an objective from several starting ranges, since it may have local minima, and keeps the best. */
record MultiStartSearch(Objective objective, StartingValues starts, OptimiserSettings settings) {
    Result best(List<SharedStructure> template) {
        return IntStream.rangeClosed(1, settings.guesses())
                .mapToObj(guess -> starts.at(template, guess / (double) settings.guesses()))
                .distinct()
                .map(start -> descend(template, start, 0))
                .sorted(Comparator.comparingDouble(Result::cost))
                .limit(settings.descents())
                .map(start -> from(template, start.model()))
                .min(Comparator.comparingDouble(Result::cost))
                .orElseThrow();
    }

    Result from(List<SharedStructure> template, List<SharedStructure> start) {
        return descend(template, start, settings.mostSteps());
    }

    private Result descend(List<SharedStructure> template, List<SharedStructure> start, int steps) {
        return FisherScoring.minimise(
                objective, new FreeParameters(template, start, starts.scales()), settings.withPriors(), steps);
    }
}
