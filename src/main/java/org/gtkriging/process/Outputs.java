package org.gtkriging.process;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.geotools.api.data.Parameter;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.collection.ListFeatureCollection;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.data.simple.SimpleFeatureIterator;
import org.gtkriging.data.Json;
import org.gtkriging.data.Warnings;
import org.gtkriging.job.Outcome;
import org.gtkriging.job.Rasters;
import org.gtkriging.settings.Command;
import org.gtkriging.settings.Surface;

/** What each process gives. The order matters: styles, and raw output before GeoServer 3.0, take the first. */
final class Outputs {
    private static final String RESULT = "result";
    private static final String VARIANCE = "variance";
    private static final String MODEL_TEXT = "model";
    private static final String RESIDUALS = "residuals";
    private static final String WARNINGS = "warnings";

    private Outputs() {}

    static Map<String, Parameter<?>> describe(Command command) {
        Parameter<?> model =
                output(MODEL_TEXT, String.class, "The variogram model, as text that the input model reads back.");
        List<Parameter<?>> own = switch (command) {
            case INTERPOLATE ->
                List.of(
                        output(
                                RESULT,
                                GridCoverage2D.class,
                                "The surface that the input surface names: by default the prediction."),
                        Inputs.parameter(
                                VARIANCE,
                                GridCoverage2D.class,
                                0,
                                1,
                                "The variance of the prediction's error. There is none with idw."),
                        model);
            case PREDICT ->
                List.of(
                        output(RESULT, SimpleFeatureCollection.class, "The targets, with prediction and variance."),
                        model);
            case VARIOGRAM ->
                List.of(model, output(RESULT, String.class, "The bins and the model's structures, as JSON."));
            case VALIDATE ->
                List.of(
                        output(
                                RESULT,
                                String.class,
                                "The scores, beside those of inverse distance weighting, as JSON."),
                        output(
                                RESIDUALS,
                                SimpleFeatureCollection.class,
                                "The scored points, with measured, prediction, error and variance."));
            case SUGGEST ->
                List.of(output(RESULT, SimpleFeatureCollection.class, "Where to measure next, best first."), model);
            case SIMULATE -> List.of(output(RESULT, GridCoverage2D.class, "The realisations, one band each."), model);
        };
        Map<String, Parameter<?>> outputs = new LinkedHashMap<>();
        own.forEach(output -> outputs.put(output.key, output));
        outputs.put(
                WARNINGS,
                output(
                        WARNINGS,
                        String.class,
                        "What was skipped, merged or is in doubt, one sentence a line; empty if all is well."));
        return outputs;
    }

    private static Parameter<?> output(String name, Class<?> type, String description) {
        return Inputs.parameter(name, type, 1, 1, description);
    }

    /** The values, all computed and none shared with another request: GeoServer may dispose of them. */
    static Map<String, Object> of(Command command, Outcome outcome, Surface first, Warnings warnings) {
        Map<String, Object> values = new HashMap<>();
        Outcome.Maps maps = outcome.maps();
        if (maps != null) {
            List<String> layers =
                    maps.rasters().layers().stream().map(Rasters.Layer::name).toList();
            values.put(RESULT, maps.coverage(command == Command.SIMULATE ? layers.get(0) : first.name(), warnings));
            if (layers.contains(VARIANCE)) {
                values.put(VARIANCE, maps.coverage(VARIANCE, warnings));
            }
        } else if (command != Command.VARIOGRAM) {
            values.put(command == Command.VALIDATE ? RESIDUALS : RESULT, copy(outcome.requireTable()));
        }
        List<String> sentences = warnings.list().stream()
                .map(text -> Inputs.reword(text, command))
                .toList();
        values.computeIfAbsent(
                RESULT, key -> Inputs.reword(Json.text(outcome.summary().json(sentences)), command));
        values.put(MODEL_TEXT, Objects.toString(outcome.summary().get(MODEL_TEXT), ""));
        values.put(WARNINGS, ascii(String.join("\n", sentences)));
        Map<String, Object> ordered = new LinkedHashMap<>();
        describe(command).keySet().stream()
                .filter(values::containsKey)
                .forEach(name -> ordered.put(name, values.get(name)));
        return ordered;
    }

    /** GeoServer sends raw text in the JVM's default charset, so accents are dropped and other letters marked. */
    private static String ascii(String text) {
        return Normalizer.normalize(text, Normalizer.Form.NFKD)
                .replaceAll("\\p{M}", "")
                .replaceAll("[^\\n -~]", "?");
    }

    /** A result that still read from the request's features would do so after they may have gone. */
    private static SimpleFeatureCollection copy(SimpleFeatureCollection features) {
        ListFeatureCollection copy = new ListFeatureCollection(features.getSchema());
        try (SimpleFeatureIterator iterator = features.features()) {
            while (iterator.hasNext()) {
                copy.add(iterator.next());
            }
        }
        return copy;
    }
}
