package org.gtkriging;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.geotools.coverage.grid.GridCoverage2D;
import org.gtkriging.internal.command.Commands;
import org.gtkriging.internal.command.Outcome;
import org.gtkriging.internal.run.Run;
import org.gtkriging.internal.text.Json;

/** What every command reports. Its text is the lines that end a run on the command line. */
public sealed class Result permits KrigingResult, FeatureResult, VariogramResult, ValidationResult, SimulationResult {
    final Outcome outcome;
    final Run run;

    Result(Outcome outcome, Run run) {
        this.outcome = outcome;
        this.run = run;
    }

    /** How many points were used, once unusable ones were skipped and duplicates merged. */
    public int points() {
        return outcome.dataset().index().size();
    }

    /** The model, as text that {@link Kriging#model} reads back; empty for inverse distance weighting. */
    public String model() {
        return Objects.toString(outcome.summary().get("model"), "");
    }

    /** All that was skipped, merged or regularised, and whatever else casts doubt on the result. Do read them. */
    public List<String> warnings() {
        return run.warnings().texts(JavaVocabulary.INSTANCE);
    }

    /** The same warnings in the same order, each with a code that a program can act on. */
    public List<Diagnostic> diagnostics() {
        return run.warnings().list().stream().map(Diagnostic::of).toList();
    }

    /** The JSON object that the command line prints with {@code --json}, without its rows. */
    public String json() {
        return Json.text(outcome.summary().json(run.warnings(), JavaVocabulary.INSTANCE));
    }

    @Override
    public String toString() {
        return outcome.summary().text(JavaVocabulary.INSTANCE)
                + warnings().stream().map(warning -> "\nWarning: " + warning).collect(Collectors.joining());
    }

    GridCoverage2D coverage(String name) {
        return KrigingException.around(() -> outcome.requireMaps().coverage(name, run.warnings()));
    }

    List<Path> writeTo(Path file) {
        return KrigingException.around(() -> Commands.write(outcome, file, run));
    }
}
