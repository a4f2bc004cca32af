package org.gtkriging.fit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.gtkriging.fit.Scoring.Result;

/**
 * Finds a template's best parameters under one objective.
 *
 * @param guesses how many starting ranges are looked at
 * @param descents how many of the best of those are followed downhill
 */
record Search(Objective objective, Starts starts, boolean withPriors, int guesses, int descents, int mostSteps) {
    Result best(List<Component> template) {
        List<List<Component>> models = IntStream.rangeClosed(1, guesses)
                .mapToObj(guess -> starts.at(template, guess / (double) guesses))
                .distinct()
                .toList();
        List<Result> found = new ArrayList<>();
        for (List<Component> model : models) {
            found.add(Scoring.minimise(objective, new Unknowns(template, model, starts.scales()), withPriors, 0));
        }
        return found.stream()
                .sorted(Comparator.comparingDouble(Result::cost))
                .limit(descents)
                .map(start -> from(template, start.model()))
                .min(Comparator.comparingDouble(Result::cost))
                .orElseThrow();
    }

    Result from(List<Component> template, List<Component> start) {
        return Scoring.minimise(objective, new Unknowns(template, start, starts.scales()), withPriors, mostSteps);
    }
}
