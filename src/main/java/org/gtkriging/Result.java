package org.gtkriging;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.geotools.coverage.grid.GridCoverage2D;
import org.gtkriging.data.Json;
import org.gtkriging.job.Jobs;
import org.gtkriging.job.Outcome;
import org.gtkriging.job.Run;

/** What every job reports. Its text is the lines that end a run on the command line. */
public sealed class Result permits KrigingResult, FeatureResult, VariogramResult, ValidationResult, SimulationResult {
    final Outcome outcome;
    final Run run;

    Result(Outcome outcome, Run run) {
        this.outcome = outcome;
        this.run = run;
    }

    /** How many points were used, once unusable ones were skipped and duplicates merged. */
    public int points() {
        return outcome.prepared().index().size();
    }

    /** The model, as text that {@link Kriging#model} reads back; empty for inverse distance weighting. */
    public String model() {
        return Objects.toString(outcome.summary().get("model"), "");
    }

    /** All that was skipped, merged or regularised, and whatever else casts doubt on the result. Do read them. */
    public List<String> warnings() {
        return run.warnings().list().stream().map(Wording::forScripts).toList();
    }

    /** The JSON object that the command line prints with {@code --json}, without its rows. */
    public String json() {
        return Json.text(outcome.summary().json(warnings()));
    }

    @Override
    public String toString() {
        return Wording.forScripts(outcome.summary().toString())
                + warnings().stream().map(warning -> "\nWarning: " + warning).collect(Collectors.joining());
    }

    GridCoverage2D coverage(String name) {
        return KrigingException.around(() -> outcome.requireMaps().coverage(name, run.warnings()));
    }

    List<Path> writeTo(Path file) {
        return KrigingException.around(() -> Jobs.write(outcome, file, run));
    }
}
