package org.gtkriging.compatibility;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Lists the JSON keys and the files that calls of the command line give. A release's lines start with a call's name, so
 * calls may be added here, but none may go. No call leaves the form of the model to the product, which may change it.
 */
final class OutputListing {
    private static final String WELLS = Release.INPUTS + "wells-utm.csv --input-crs EPSG:32633 --value depth";
    private static final String KRIGED = WELLS + " --model 'spherical(0.07, 9)'";
    private static final String COKRIGED =
            KRIGED + " --secondary level --secondary-model 'spherical(0.1, 9)' --cross-model 'spherical(0.05, 9)'";
    private static final String AT = " --at " + Release.INPUTS + "wells-targets.csv";
    private static final String GRID = " --size 4x3";
    private static final String BINS = " --cutoff 15 --lag 5";
    private static final String SURFACES = " --surfaces variance,stddev,lower,upper,quantile:0.01,exceeds:6";

    /** In the arguments, OUT stands for an empty folder. */
    private record Call(String name, String arguments) {
        String runIn(Path folder) {
            return Krige.run(arguments.replaceAll("OUT(/\\S+)", "'OUT$1'").replace("OUT", folder.toString()));
        }
    }

    private static final List<Call> PRINTING = List.of(
            new Call("interpolate", "interpolate " + KRIGED + GRID + " -o OUT/dem.tif --json"),
            new Call("interpolate idw", "interpolate " + WELLS + GRID + " --idw 2 -o OUT/dem.tif --json"),
            new Call("predict", "predict " + KRIGED + AT + " --json"),
            new Call("predict surfaces", "predict " + KRIGED + AT + SURFACES + " --json"),
            new Call("predict clash", "predict " + KRIGED + " --at " + Release.INPUTS + "wells-predicted.csv --json"),
            new Call("predict to a file", "predict " + KRIGED + AT + " -o OUT/at.csv --json"),
            new Call("predict explain", "predict " + KRIGED + AT + " --explain"),
            new Call("predict explain cokriging", "predict " + COKRIGED + AT + " --explain"),
            new Call("variogram", "variogram " + WELLS + BINS + " --model spherical --json"),
            new Call("variogram cokriging", "variogram " + COKRIGED + BINS + " --json"),
            new Call(
                    "variogram parameters",
                    "variogram " + WELLS + BINS + " --json --model 'nugget(0.01) + linear(0.001) + power(0.001, 1.5)"
                            + " + matern(0.07, 9, 1.5, azimuth=30, ratio=0.5)'"),
            new Call(
                    "variogram 3-D",
                    "variogram " + Release.INPUTS + "wells-utm.csv --value depth --coords x,y,level" + BINS
                            + " --model 'exponential(0.07, 9, verticalRatio=0.5)' --json"),
            new Call("validate", "validate " + KRIGED + " --json"),
            new Call("validate warning", "validate " + KRIGED + " --ignore-value 5.9 --json"),
            new Call("suggest", "suggest " + KRIGED + GRID + " --count 2 --json"),
            new Call("suggest maximum", "suggest " + KRIGED + AT + " --goal maximum --json"),
            new Call("simulate", "simulate " + KRIGED + GRID + " --count 2 -o OUT/sim.tif --json"),
            new Call("simulate at", "simulate " + KRIGED + AT + " --count 2 --json"));

    private static final List<Call> WRITING = List.of(
            new Call("interpolate", "interpolate " + KRIGED + GRID + " -o OUT/dem.tif"),
            new Call(
                    "interpolate everything",
                    "interpolate " + KRIGED + GRID + SURFACES + " --contours 0.1 --report OUT/dem.html -o OUT/dem.tif"),
            new Call("predict csv", "predict " + KRIGED + AT + " -o OUT/at.csv"),
            new Call("predict gpkg", "predict " + KRIGED + AT + " -o OUT/at.gpkg"),
            new Call("predict geojson", "predict " + KRIGED + AT + " -o OUT/at.geojson"),
            new Call("variogram", "variogram " + KRIGED + BINS + " -o OUT/bins.csv"),
            new Call("validate", "validate " + KRIGED + " -o OUT/residuals.csv"),
            new Call("suggest", "suggest " + KRIGED + GRID + " -o OUT/next.csv"),
            new Call("simulate", "simulate " + KRIGED + GRID + " --count 2 -o OUT/sim.tif"),
            new Call("simulate at", "simulate " + KRIGED + AT + " --count 2 -o OUT/sim.csv"));

    private OutputListing() {}

    static List<String> jsonKeys(Path scratch) throws IOException {
        List<String> lines = new ArrayList<>();
        for (Call call : PRINTING) {
            keys(call.runIn(Files.createTempDirectory(scratch, "json")))
                    .forEach(key -> lines.add(call.name() + ": " + key));
        }
        return lines;
    }

    /** The names of the files, and of the columns of those that are CSV. */
    static List<String> files(Path scratch) throws IOException {
        List<String> lines = new ArrayList<>();
        for (Call call : WRITING) {
            Path folder = Files.createTempDirectory(scratch, "files");
            call.runIn(folder);
            try (Stream<Path> files = Files.list(folder)) {
                for (Path file : files.toList()) {
                    String line = call.name() + ": " + file.getFileName();
                    lines.add(line);
                    if (line.endsWith(".csv")) {
                        for (String column : Files.readAllLines(file).get(0).split(",")) {
                            lines.add(line + " has the column " + column);
                        }
                    }
                }
            }
        }
        return lines;
    }

    /** Each value's path, with * for any element of a list, and its type. */
    static List<String> keys(String json) throws IOException {
        List<String> lines = new ArrayList<>();
        try (JsonParser parser = new JsonFactory().createParser(json)) {
            parser.nextToken();
            for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                if (token.isScalarValue() || token.isStructStart()) {
                    String path = parser.getParsingContext().pathAsPointer().toString();
                    lines.add(path.replaceAll("/\\d+(?=/|$)", "/*") + " is " + type(token));
                }
            }
        }
        return lines;
    }

    private static String type(JsonToken token) {
        return switch (token) {
            case START_OBJECT -> "an object";
            case START_ARRAY -> "a list";
            case VALUE_STRING -> "text";
            case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> "a number";
            case VALUE_TRUE, VALUE_FALSE -> "a boolean";
            default -> "null";
        };
    }
}
