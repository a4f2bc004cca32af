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
import org.gtkriging.internal.command.Outcome;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.internal.run.RasterOutput;
import org.gtkriging.internal.settings.Command;
import org.gtkriging.internal.text.Json;

/** What each process gives. The order matters: styles, and raw output before GeoServer 3.0, take the first. */
final class Outputs {
    private static final String RESULT = "result";
    private static final String VARIANCE = "variance";
    private static final String MODEL_TEXT = "model";
    private static final String RESIDUALS = "residuals";
    private static final String WARNINGS = "warnings";

    private Outputs() {}

    static Map<String, Parameter<?>> describe(Command command) {
        Parameters outputs = new Parameters();
        String model = "The variogram model, as text that the input model reads back.";
        Class<?> features = SimpleFeatureCollection.class;
        Class<?> coverage = GridCoverage2D.class;
        switch (command) {
            case INTERPOLATE -> {
                outputs.required(
                        RESULT, coverage, "The surface that the input surface names: by default the prediction.");
                outputs.optional(
                        VARIANCE, coverage, 1, "The variance of the prediction's error. There is none with idw.");
            }
            case PREDICT -> outputs.required(RESULT, features, "The targets, with prediction and variance.");
            case VARIOGRAM -> {
                outputs.required(MODEL_TEXT, String.class, model);
                outputs.required(RESULT, String.class, "The bins and the model's structures, as JSON.");
            }
            case VALIDATE -> {
                outputs.required(
                        RESULT, String.class, "The scores, beside those of inverse distance weighting, as JSON.");
                outputs.required(
                        RESIDUALS, features, "The scored points, with measured, prediction, error and variance.");
            }
            case SUGGEST -> outputs.required(RESULT, features, "Where to measure next, best first.");
            case SIMULATE -> outputs.required(RESULT, coverage, "The realisations, one band each.");
        }
        if (command != Command.VARIOGRAM && command != Command.VALIDATE) {
            outputs.required(MODEL_TEXT, String.class, model);
        }
        outputs.required(
                WARNINGS,
                String.class,
                "What was skipped, merged or is in doubt, one sentence a line; empty if all is well.");
        return outputs.byName();
    }

    /** The values, all computed and none shared with another request: GeoServer may dispose of them. */
    static Map<String, Object> of(Command command, Outcome outcome, Inputs inputs, Warnings warnings) {
        Map<String, Object> values = new HashMap<>();
        Outcome.Maps maps = outcome.maps();
        if (maps != null) {
            List<String> layers = maps.rasters().layers().stream()
                    .map(RasterOutput.Layer::name)
                    .toList();
            values.put(
                    RESULT,
                    maps.coverage(
                            command == Command.SIMULATE
                                    ? layers.get(0)
                                    : inputs.surface().name(),
                            warnings));
            if (layers.contains(VARIANCE)) {
                values.put(VARIANCE, maps.coverage(VARIANCE, warnings));
            }
        } else if (command != Command.VARIOGRAM) {
            values.put(command == Command.VALIDATE ? RESIDUALS : RESULT, copy(outcome.requireTable()));
        }
        values.computeIfAbsent(RESULT, key -> Json.text(outcome.summary().json(warnings, inputs.vocabulary())));
        values.put(MODEL_TEXT, Objects.toString(outcome.summary().get(MODEL_TEXT), ""));
        values.put(WARNINGS, ascii(String.join("\n", warnings.texts(inputs.vocabulary()))));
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
