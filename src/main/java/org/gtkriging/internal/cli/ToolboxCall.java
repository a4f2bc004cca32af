package org.gtkriging.internal.cli;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.logging.LogManager;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.gtkriging.internal.command.Commands;
import org.gtkriging.internal.command.Outcome;
import org.gtkriging.internal.concurrent.Progress;
import org.gtkriging.internal.diagnostic.Message;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.diagnostic.Vocabulary;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.internal.format.file.ByteSource;
import org.gtkriging.internal.run.Run;
import org.gtkriging.internal.run.Summary;
import org.gtkriging.internal.settings.Command;
import org.gtkriging.internal.settings.Setting;
import org.gtkriging.internal.settings.SettingTable;
import org.gtkriging.internal.settings.Settings;
import org.gtkriging.internal.settings.SpatialValues;
import org.gtkriging.internal.text.Json;
import org.jspecify.annotations.Nullable;

/**
 * One call from the QGIS plugin. Standard input has words in UTF-8, each ended by a NUL: the command, a scratch folder,
 * NAME=TEXT for each parameter, and an empty one. Standard output gets one line of JSON for each event. Results are left
 * in the scratch folder, from where the plugin moves them.
 */
public final class ToolboxCall {
    private final Command command;
    private final Path folder;
    private final Map<String, List<String>> given = new LinkedHashMap<>();
    private final Vocabulary vocabulary;
    private final Consumer<Map<String, @Nullable Object>> events;

    ToolboxCall(List<String> words, Consumer<Map<String, @Nullable Object>> events) {
        command = Syntax.command(words.get(0));
        folder = Path.of(words.get(1), "results");
        for (String word : words.subList(2, words.size())) {
            String[] parts = word.split("=", 2);
            given.computeIfAbsent(parts[0], name -> new ArrayList<>()).add(parts[1]);
        }
        vocabulary = Toolbox.vocabulary(command);
        this.events = events;
    }

    @SuppressWarnings("SystemOut")
    public static void main(String[] unused) throws IOException {
        LogManager.getLogManager().reset();
        List<String> words = new ArrayList<>();
        for (String word = word(System.in); !word.isEmpty(); word = word(System.in)) {
            words.add(word);
        }
        Thread watch = new Thread(ToolboxCall::stopWithTheCaller, "gt-kriging-watch");
        watch.setDaemon(true);
        watch.start();
        PrintStream out = new PrintStream(System.out, true, StandardCharsets.UTF_8);
        new ToolboxCall(words, event -> out.println(Json.text(event).replaceAll("\\R\\s*", " "))).run();
        System.exit(0);
    }

    private static String word(InputStream in) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        for (int next = in.read(); next > 0; next = in.read()) {
            bytes.write(next);
        }
        return bytes.toString(StandardCharsets.UTF_8);
    }

    private static void stopWithTheCaller() {
        try {
            System.in.transferTo(OutputStream.nullOutputStream());
        } catch (IOException gone) {
            // The caller has gone either way.
        }
        System.exit(1);
    }

    void run() throws IOException {
        Warnings warnings = new Warnings();
        Map<String, @Nullable Object> closing;
        try {
            closing = closing(compute(warnings).summary());
        } catch (Refusal refusal) {
            closing = Json.object("refusal", refusal.reason().text(vocabulary));
        } catch (OutOfMemoryError e) {
            closing = Json.object(
                    "refusal", Message.of("too-large.toolbox-memory").text(vocabulary));
        }
        warnings.texts(vocabulary).forEach(warning -> events.accept(Json.object("warning", warning)));
        events.accept(closing);
    }

    private Outcome compute(Warnings warnings) throws IOException {
        ParsedArguments call = Syntax.parse(command, arguments(), "krige " + command.word() + " --help");
        try (FileArguments files = new FileArguments(call.settingsWithoutFiles(), warnings)) {
            SimpleFeatureCollection features = files.input(call.inputs(), InputStream.nullInputStream());
            Settings settings = files.openAll(call);
            Run.Origin origin = new Run.Origin(files.files(features, settings), List.of());
            refuseReplacing(origin.inputs());
            Progress progress = (task, done) -> events.accept(Json.object("task", task, "done", done));
            return Commands.run(command, features, Run.alone(settings, origin, warnings, progress));
        }
    }

    /** The plugin moves the results over whatever has their names. */
    private void refuseReplacing(List<Path> inputs) throws IOException {
        for (String output : List.of(Toolbox.name(SettingTable.OUTPUT), Toolbox.VARIANCE, Toolbox.ISOLINES)) {
            for (String name : texts(output)) {
                for (Path input : inputs) {
                    if (Files.exists(Path.of(name)) && Files.isSameFile(input, Path.of(name))) {
                        throw new Refusal("unwritable-output.toolbox-input", name);
                    }
                }
            }
        }
    }

    private List<String> texts(String parameter) {
        return given.getOrDefault(parameter, List.of());
    }

    /** The same call on the command line. */
    private List<String> arguments() {
        List<String> arguments = new ArrayList<>();
        for (Setting<?> setting : Toolbox.settingsOf(command)) {
            values(setting).stream()
                    .filter(text -> !text.equals(setting.defaultText()))
                    .forEach(text -> arguments.add(setting.option() + "=" + text));
        }
        for (Setting<?> setting : List.of(SettingTable.OUTPUT, SettingTable.REPORT)) {
            texts(Toolbox.name(setting)).forEach(path -> arguments.add(setting.option() + "=" + scratch(path)));
        }
        if (texts(Toolbox.ISOLINES).stream()
                .anyMatch(name -> !name.toLowerCase(Locale.ROOT).endsWith(".gpkg"))) {
            throw new Refusal("unsupported-format.toolbox-isolines");
        }
        if (texts(Toolbox.INPUT).size() + texts(Toolbox.POINT_CLOUD).size() != 1) {
            throw new Refusal("invalid-call.toolbox-input");
        }
        arguments.addAll(texts(Toolbox.INPUT));
        arguments.addAll(texts(Toolbox.POINT_CLOUD));
        return arguments;
    }

    private Path scratch(String destination) {
        return folder.resolve(Objects.requireNonNull(Path.of(destination).getFileName()));
    }

    /** Three settings have two parameters each. */
    private List<String> values(Setting<?> setting) {
        List<String> own = texts(Toolbox.name(setting));
        if (setting.equals(SettingTable.MASK) && given.containsKey(Toolbox.MASK_HULL)) {
            if (!own.isEmpty()) {
                throw new Refusal("conflicting-settings.toolbox-masks");
            }
            return List.of(SpatialValues.Area.HULL);
        }
        if (setting.equals(SettingTable.DRIFT)) {
            return Stream.concat(
                            texts(Toolbox.DRIFT_FIELDS).stream(),
                            IntStream.range(0, own.size()).mapToObj(i -> "raster " + (i + 1) + "=" + own.get(i)))
                    .toList();
        }
        if (setting.equals(SettingTable.SECONDARY)) {
            List<String> field = texts(Toolbox.SECONDARY_FIELD);
            return own.isEmpty() ? field : List.of(String.join("", field) + "=" + own.get(0));
        }
        return own;
    }

    private Map<String, @Nullable Object> closing(Summary summary) {
        String value = Objects.toString(summary.get("value"), "");
        List<Map<String, @Nullable Object>> files = new ArrayList<>();
        for (Object written : summary.get("files") instanceof List<?> list ? list : List.of()) {
            if (!String.valueOf(written).endsWith(".qml")) {
                files.add(describe(Path.of(String.valueOf(written)), value));
            }
        }
        // The scratch folder is of no interest.
        String text = summary.text(vocabulary)
                .lines()
                .filter(line -> !line.contains(folder.toString()))
                .collect(Collectors.joining("\n"));
        return Json.object("summary", text, "model", Objects.toString(summary.get("model"), ""), "files", files);
    }

    /** A file with the output that it is, its layer's name, and whether it goes beside the main result if that output is not given. */
    private Map<String, @Nullable Object> describe(Path file, String value) {
        Path main = scratch(texts(Toolbox.name(SettingTable.OUTPUT)).get(0));
        String output;
        String what;
        if (file.equals(main)) {
            output = Toolbox.name(SettingTable.OUTPUT);
            what = Toolbox.result(command).toLowerCase(Locale.ROOT);
        } else if (texts(Toolbox.name(SettingTable.REPORT)).stream()
                .map(this::scratch)
                .anyMatch(file::equals)) {
            output = Toolbox.name(SettingTable.REPORT);
            what = "report";
        } else {
            String ending = ByteSource.of(file)
                    .stem()
                    .substring(ByteSource.of(main).stem().length() + 1);
            output = Map.of("variance", Toolbox.VARIANCE, "contours", Toolbox.ISOLINES)
                    .getOrDefault(ending, "");
            what = output.equals(Toolbox.ISOLINES) ? "isolines" : ending.replace('_', ' ');
        }
        return Json.object(
                "path",
                file.toString(),
                "output",
                output,
                "title",
                value + ": " + what,
                "beside",
                !output.equals(Toolbox.VARIANCE));
    }
}
