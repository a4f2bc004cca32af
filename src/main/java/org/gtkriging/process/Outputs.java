package org.gtkriging.process;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.geotools.api.data.Parameter;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.collection.ListFeatureCollection;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.data.simple.SimpleFeatureIterator;
import org.geotools.feature.simple.SimpleFeatureBuilder;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.gtkriging.internal.command.Outcome;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.internal.grid.Coverages;
import org.gtkriging.internal.grid.Grid;
import org.gtkriging.internal.run.RasterOutput;
import org.gtkriging.internal.settings.Surface;
import org.gtkriging.internal.text.Json;

/** What each process gives. The order matters: styles, and raw output before GeoServer 3.0, take the first. */
final class Outputs {
    private static final String RESULT = "result";
    private static final String VARIANCE = "variance";
    private static final String MODEL_TEXT = "model";
    private static final String RESIDUALS = "residuals";
    private static final String WARNINGS = "warnings";

    /** Of result features. GeoTools would otherwise put them in GML's own. */
    private static final String NAMESPACE = "urn:gt-kriging:results";

    private Outputs() {}

    static Map<String, Parameter<?>> describe(Service service) {
        Parameters outputs = new Parameters();
        String model = "The variogram model, as text that the input model reads back.";
        Class<?> features = SimpleFeatureCollection.class;
        Class<?> coverage = GridCoverage2D.class;
        switch (service) {
            case INTERPOLATE -> {
                outputs.required(
                        RESULT, coverage, "The surface that the input surface names: by default the prediction.");
                outputs.optional(
                        VARIANCE,
                        coverage,
                        1,
                        "The variance of the prediction's error; all nodata with idw or withVariance=false.");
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
            case SIMULATE_AT ->
                outputs.required(RESULT, features, "The targets, with the realisations as sim1, sim2 and so on.");
        }
        if (service != Service.VARIOGRAM && service != Service.VALIDATE) {
            outputs.required(MODEL_TEXT, String.class, model);
        }
        outputs.required(
                WARNINGS,
                String.class,
                "What was skipped, merged or is in doubt, one sentence a line; empty if all is well.");
        return outputs.byName();
    }

    /** The values, all computed and none shared with another request: GeoServer may dispose of them. */
    static Map<String, Object> of(Service service, Outcome outcome, Inputs inputs, Warnings warnings) {
        Map<String, Object> values = new HashMap<>();
        Outcome.Maps maps = outcome.maps();
        if (maps != null) {
            List<String> layers = maps.rasters().layers().stream()
                    .map(RasterOutput.Layer::name)
                    .toList();
            values.put(
                    RESULT,
                    maps.coverage(
                            service == Service.SIMULATE
                                    ? layers.get(0)
                                    : inputs.surface().name(),
                            warnings));
            // GeoServer answers a null output with an empty document.
            RasterOutput rasters = maps.rasters();
            if (service == Service.INTERPOLATE) {
                values.put(
                        VARIANCE,
                        layers.contains(VARIANCE)
                                ? maps.coverage(VARIANCE, warnings)
                                : blank(VARIANCE, rasters.grid().withHeights(null), rasters.nodata()));
            }
            EncodingChecks.check(rasters.grid(), warnings);
        } else if (service != Service.VARIOGRAM) {
            values.put(service == Service.VALIDATE ? RESIDUALS : RESULT, copy(outcome.requireTable()));
            EncodingChecks.check(outcome.requireTable().getSchema(), warnings);
        }
        values.computeIfAbsent(RESULT, key -> Json.text(outcome.summary().json(warnings, inputs.vocabulary())));
        values.put(MODEL_TEXT, Objects.toString(outcome.summary().get(MODEL_TEXT), ""));
        values.put(WARNINGS, ascii(String.join("\n", warnings.texts(inputs.vocabulary()))));
        Map<String, Object> ordered = new LinkedHashMap<>();
        describe(service).keySet().stream()
                .filter(values::containsKey)
                .forEach(name -> ordered.put(name, values.get(name)));
        return ordered;
    }

    /** What a style draws where it has no points: a result that is all nodata. */
    static Map<String, Object> blank(Grid grid, double nodata, String reason) {
        Map<String, Object> values = new LinkedHashMap<>();
        values.put(RESULT, blank(Surface.PREDICTION.name(), grid, nodata));
        values.put(VARIANCE, blank(VARIANCE, grid, nodata));
        values.put(MODEL_TEXT, "");
        values.put(WARNINGS, ascii(reason));
        return values;
    }

    private static GridCoverage2D blank(String name, Grid grid, double nodata) {
        float[][] band = new float[1][grid.whole().size()];
        Arrays.fill(band[0], Float.NaN);
        return Coverages.of(name, grid, band, List.of(name), nodata, new Warnings());
    }

    /** GeoServer sends raw text in the JVM's default charset, so accents are dropped and other letters marked. */
    private static String ascii(String text) {
        return Normalizer.normalize(text, Normalizer.Form.NFKD)
                .replaceAll("\\p{M}", "")
                .replaceAll("[^\\n -~]", "?");
    }

    /** A result that still read from the request's features would do so after they may have gone. */
    private static SimpleFeatureCollection copy(SimpleFeatureCollection features) {
        SimpleFeatureTypeBuilder builder = new SimpleFeatureTypeBuilder();
        builder.init(features.getSchema());
        builder.setNamespaceURI(NAMESPACE);
        ListFeatureCollection copy = new ListFeatureCollection(builder.buildFeatureType());
        try (SimpleFeatureIterator iterator = features.features()) {
            while (iterator.hasNext()) {
                SimpleFeature feature = iterator.next();
                copy.add(SimpleFeatureBuilder.build(copy.getSchema(), feature.getAttributes(), feature.getID()));
            }
        }
        return copy;
    }
}
