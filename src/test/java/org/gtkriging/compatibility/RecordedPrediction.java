package org.gtkriging.compatibility;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.gtkriging.testing.JsonText;

/**
 * A call of {@code krige predict} with a model text that a release printed, and what that release answered. In a file it
 * is a paragraph: the description, the call, a line of predictions and a line of variances.
 */
record RecordedPrediction(String description, String call, double[] predictions, double[] variances) {
    /** What the build on the class path answers. */
    static RecordedPrediction run(String description, String call) {
        String json = Krige.run(call + " --json");
        return new RecordedPrediction(description, call, column(json, "prediction"), column(json, "variance"));
    }

    static List<RecordedPrediction> read(Path file) throws IOException {
        return Arrays.stream(Files.readString(file).split("\n\n"))
                .map(paragraph -> paragraph.lines().toList())
                .map(lines -> new RecordedPrediction(
                        lines.get(0), lines.get(1), numbers(lines.get(2)), numbers(lines.get(3))))
                .toList();
    }

    static void write(List<RecordedPrediction> all, Path file) throws IOException {
        Files.writeString(file, all.stream().map(RecordedPrediction::paragraph).collect(Collectors.joining("\n")));
    }

    private String paragraph() {
        return String.join("\n", description, call, text(predictions), text(variances), "");
    }

    private static double[] column(String json, String name) {
        return JsonText.read(json).entrySet().stream()
                .filter(value -> value.getKey().matches("/rows/\\d+/" + name))
                .mapToDouble(value -> value.getValue() instanceof Double number ? number : Double.NaN)
                .toArray();
    }

    private static String text(double[] numbers) {
        return Arrays.stream(numbers).mapToObj(Double::toString).collect(Collectors.joining(" "));
    }

    private static double[] numbers(String text) {
        return Arrays.stream(text.split(" ")).mapToDouble(Double::parseDouble).toArray();
    }

    @Override
    public String toString() {
        return description;
    }
}
