package org.gtkriging.fit;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.gtkriging.fit.Scoring.Result;

/** Finds a template's best parameters under one objective. */
record Search(Objective objective, Starts starts, Effort effort) {
    Result best(List<Component> template) {
        return IntStream.rangeClosed(1, effort.guesses())
                .mapToObj(guess -> starts.at(template, guess / (double) effort.guesses()))
                .distinct()
                .map(start -> descend(template, start, 0))
                .sorted(Comparator.comparingDouble(Result::cost))
                .limit(effort.descents())
                .map(start -> from(template, start.model()))
                .min(Comparator.comparingDouble(Result::cost))
                .orElseThrow();
    }

    Result from(List<Component> template, List<Component> start) {
        return descend(template, start, effort.mostSteps());
    }

    private Result descend(List<Component> template, List<Component> start, int steps) {
        return Scoring.minimise(objective, new Unknowns(template, start, starts.scales()), effort.withPriors(), steps);
    }
}
