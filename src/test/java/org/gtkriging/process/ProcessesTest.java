package org.gtkriging.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.gtkriging.internal.settings.SettingTable.AT;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.geotools.api.data.Parameter;
import org.geotools.api.data.Query;
import org.geotools.api.feature.type.Name;
import org.geotools.api.filter.Filter;
import org.geotools.api.filter.FilterFactory;
import org.geotools.api.filter.expression.Expression;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.util.CoverageUtilities;
import org.geotools.data.collection.ListFeatureCollection;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.data.simple.SimpleFeatureIterator;
import org.geotools.data.util.DefaultProgressListener;
import org.geotools.factory.CommonFactoryFinder;
import org.geotools.feature.NameImpl;
import org.geotools.filter.function.RenderingTransformation;
import org.geotools.gce.geotiff.GeoTiffWriter;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.process.ProcessException;
import org.geotools.process.Processors;
import org.gtkriging.Kriging;
import org.gtkriging.internal.crs.Crs;
import org.gtkriging.internal.diagnostic.SettingName;
import org.gtkriging.internal.diagnostic.Vocabulary;
import org.gtkriging.internal.settings.Command;
import org.gtkriging.internal.settings.Setting;
import org.gtkriging.internal.settings.SettingTable;
import org.gtkriging.testing.JsonText;
import org.gtkriging.testing.Programs;
import org.gtkriging.testing.Sketch;
import org.gtkriging.testing.Wells;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;

/** The processes, found and called as GeoServer does it. */
class ProcessesTest {
    private static final double[] MIDDLE = Wells.krige(Wells.ROWS, 10, 7.5);

    static Name name(String process) {
        return new NameImpl("kriging", process);
    }

    static Map<String, Object> execute(String process, Map<String, Object> inputs) {
        return Processors.createProcess(name(process)).execute(inputs, null);
    }

    static Map<String, Object> with(Map<String, Object> inputs, Object... more) {
        Map<String, Object> all = new HashMap<>(inputs);
        for (int i = 0; i < more.length; i += 2) {
            all.put((String) more[i], more[i + 1]);
        }
        return all;
    }

    /** The process as a style calls it, in which only {@code data} has no value. */
    static RenderingTransformation style(Map<String, Object> inputs) {
        FilterFactory filters = CommonFactoryFinder.getFilterFactory();
        Expression[] parameters = inputs.keySet().stream()
                .map(key -> key.equals("data")
                        ? filters.function("parameter", filters.literal(key))
                        : filters.function("parameter", filters.literal(key), filters.literal(inputs.get(key))))
                .toArray(Expression[]::new);
        return (RenderingTransformation) filters.function(name("Interpolate"), parameters);
    }

    static ReferencedEnvelope box(double west, double south, double east, double north) {
        return new ReferencedEnvelope(
                Wells.EAST + west, Wells.EAST + east, Wells.NORTH + south, Wells.NORTH + north, Wells.utm());
    }

    private static Map<String, Object> wells(Object... more) {
        return with(Map.of("data", Wells.features(), "model", Wells.MODEL_TEXT), more);
    }

    private static Map<String, Object> grid(Object... more) {
        return with(wells("outputBBOX", box(7, 6, 13, 9), "outputWidth", 3, "outputHeight", "3"), more);
    }

    private static double first(Object features, String attribute) {
        try (SimpleFeatureIterator iterator = ((SimpleFeatureCollection) features).features()) {
            return (Double) iterator.next().getAttribute(attribute);
        }
    }

    /** The well at (17, 8) is alone east of the fault. */
    @Test
    void aFaultIsAnInputAndARememberedModelDoesNotOutliveIt() {
        SimpleFeatureCollection target = Wells.features(new double[][] {{16.1, 12}});
        SimpleFeatureCollection fault =
                new Sketch().line(0, Sketch.path(16, -1e5, 16, 1e5)).features();
        Map<String, Object> inputs = wells("targets", target, "mean", "5");
        // Simple kriging from one point.
        double alone = 5 + (6.2 - 5) * (1 - Wells.gamma(Math.hypot(0.9, 4)) / 0.07);
        for (int round = 0; round < 2; round++) {
            double parted = first(
                    Processors.createProcess(name("Predict"))
                            .execute(with(inputs, "faults", fault), null)
                            .get("result"),
                    "prediction");
            double open = first(
                    Processors.createProcess(name("Predict"))
                            .execute(inputs, null)
                            .get("result"),
                    "prediction");
            assertThat(parted).isCloseTo(alone, within(1e-6));
            assertThat(open).isGreaterThan(alone + 0.05);
        }
    }

    @ParameterizedTest
    @EnumSource
    void describesEverySettingInTypesThatWpsCarries(Service service) {
        Command command = service.command;
        Name name = name(service.localName);
        Map<String, Parameter<?>> inputs = Processors.getParameterInfo(name);
        List<Parameter<?>> outputs =
                List.copyOf(Processors.getResultInfo(name, null).values());
        assertThat(Stream.concat(inputs.values().stream(), outputs.stream())).allSatisfy(parameter -> {
            assertThat((Object) parameter.type)
                    .isIn(
                            String.class,
                            Geometry.class,
                            CoordinateReferenceSystem.class,
                            ReferencedEnvelope.class,
                            SimpleFeatureCollection.class,
                            GridCoverage2D.class);
            assertThat(parameter.description.toString()).hasSizeGreaterThan(15).doesNotContain("--");
        });
        assertThat(inputs.values().stream().filter(input -> input.minOccurs > 0).map(input -> input.key))
                .containsExactlyElementsOf(
                        Set.of(Service.PREDICT, Service.SIMULATE_AT).contains(service)
                                ? List.of("data", "targets")
                                : List.of("data"));
        assertThat(outputs.get(0).isRequired()).isTrue();
        assertThat(outputs.get(outputs.size() - 1).key).isEqualTo("warnings");
        for (Setting<?> setting : SettingTable.all()) {
            boolean carried = setting.group() != Setting.Group.FILES
                    && !(service == Service.SIMULATE && setting == AT)
                    && !(service == Service.SIMULATE_AT
                            && Set.of("extent", "cellSize", "size", "crs", "like", "nodata")
                                    .contains(setting.name()));
            String input = Inputs.vocabulary(service, Set.of()).name(setting.mention());
            assertThat(input != null).as(setting.name()).isEqualTo(carried && setting.appliesTo(command));
            if (input != null) {
                assertThat(inputs).containsKeys(input.split(" with ", -1));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"Interpolate", "Variogram", "Validate", "Suggest", "Simulate"})
    void needsOnlyDataAndTakesTheAdvertisedDefaults(String process) {
        Map<String, Object> inputs = with(Map.of("data", Wells.features()));
        // The request builder fills every default in.
        Processors.getParameterInfo(name(process)).forEach((key, input) -> inputs.putIfAbsent(key, input.sample));
        Map<String, Object> outputs = execute(process, inputs);
        assertThat(outputs.keySet())
                .containsExactlyElementsOf(
                        Processors.getResultInfo(name(process), null).keySet());
        Processors.getResultInfo(name(process), null)
                .forEach((key, output) -> assertThat(outputs.get(key)).isInstanceOf(output.type));
    }

    @Test
    void theChosenSurfaceComesFirst() {
        Map<String, Object> outputs = execute("Interpolate", grid("surface", "STDDEV"));
        assertThat(Wells.cell(outputs.values().iterator().next(), 1, 1)).isCloseTo(Math.sqrt(MIDDLE[1]), within(1e-7));
        assertThat(Wells.cell(outputs.get("variance"), 1, 1)).isCloseTo(MIDDLE[1], within(1e-7));
    }

    @Test
    void aMaskedCellIsNodataInGeoServersGeoTiff(@TempDir Path folder) throws IOException {
        Geometry mask = new GeometryFactory().toGeometry(box(9, 7, 11, 8));
        GridCoverage2D coverage =
                (GridCoverage2D) execute("Interpolate", grid("mask", mask)).get("result");
        assertThat(CoverageUtilities.getBackgroundValues(coverage)).containsExactly(-9999);
        assertThat(Wells.cell(coverage, 0, 0)).isEqualTo(-9999);
        assertThat(Wells.cell(coverage, 1, 1)).isCloseTo(MIDDLE[0], within(1e-6));
        GeoTiffWriter writer = new GeoTiffWriter(folder.resolve("z.tif").toFile());
        writer.write(coverage, null);
        writer.dispose();
        Programs.require("gdalinfo", "--version");
        assertThat(Programs.run("gdalinfo", folder.resolve("z.tif")))
                .contains("NoData Value=-9999", "ID[\"EPSG\",32633]", "Origin = (500007.0");
    }

    @Test
    void aDriftArrivesAsACoverageAndASecondVariableAsFeatures() {
        double[][] plane = Arrays.stream(Wells.hills(40, 1))
                .map(row -> new double[] {row[0] / 50, row[1] / 50, row[0] / 50})
                .toArray(double[][]::new);
        Object eastings = execute(
                        "Interpolate",
                        with(
                                grid("data", Wells.features(plane, "z"), "trend", "linear"),
                                "outputBBOX",
                                box(0, 0, 21, 15)))
                .get("result");
        double[][] rows = {{5, 3, 11}, {8, 9, 17}, {12, 4, 25}, {16, 11, 33}};
        Map<String, Object> outputs = execute(
                "Interpolate",
                grid("data", Wells.features(rows, "z"), "drift", new GridCoverage2D[] {(GridCoverage2D) eastings}));
        assertThat(Wells.cell(outputs.get("result"), 1, 1)).isCloseTo(2 * 10 + 1, within(1e-4));
        // With no cross-correlation, the second variable gets no weight.
        Map<String, Object> cokriged = execute(
                "Interpolate",
                grid(
                        "secondary",
                        Wells.features(rows, "other"),
                        "secondaryModel",
                        "spherical(1, 9)",
                        "crossModel",
                        "spherical(0, 9)"));
        assertThat(Wells.cell(cokriged.get("result"), 1, 1)).isCloseTo(MIDDLE[0], within(1e-6));
    }

    @Test
    void aBoxWithLatitudeFirstGivesTheSameGrid() throws Exception {
        ReferencedEnvelope eastFirst = box(0, 0, 20, 15).transform(Crs.decode("EPSG:4326"), true);
        ReferencedEnvelope northFirst = new ReferencedEnvelope(
                eastFirst.getMinY(),
                eastFirst.getMaxY(),
                eastFirst.getMinX(),
                eastFirst.getMaxX(),
                org.geotools.referencing.CRS.decode("urn:ogc:def:crs:EPSG::4326"));
        assertThat(Wells.cells(
                        execute("Interpolate", grid("outputBBOX", northFirst)).get("result")))
                .containsExactly(Wells.cells(
                        execute("Interpolate", grid("outputBBOX", eastFirst)).get("result")));
    }

    @Test
    void predictsAndReportsWhatItSkipped() {
        double[][] rows = Arrays.copyOf(Wells.ROWS, 6);
        rows[5] = new double[] {1, 1, -9999};
        Map<String, Object> outputs = execute(
                "Predict",
                wells(
                        "data",
                        Wells.features(rows, "výška"),
                        "ignoreValue",
                        "-9999",
                        "targets",
                        Wells.features(new double[][] {{10, 7.5}})));
        assertThat(first(outputs.get("result"), "prediction")).isCloseTo(MIDDLE[0], within(1e-9));
        assertThat((String) outputs.get("warnings")).startsWith("Skipped 1").matches("[ -~]*");
    }

    @Test
    void aStyleAsksForAllPointsAndItsTilesMeetInAnotherCrs() throws Exception {
        SimpleFeatureCollection hills = Wells.features(Wells.hills(900, 2), "z");
        ReferencedEnvelope whole = box(100, 100, 900, 500).transform(Crs.decode("EPSG:3857"), true);
        ReferencedEnvelope left = new ReferencedEnvelope(
                whole.getMinX(),
                whole.getMedian(0),
                whole.getMinY(),
                whole.getMaxY(),
                whole.getCoordinateReferenceSystem());
        RenderingTransformation tile =
                style(with(Map.of("data", ""), "outputBBOX", left, "outputWidth", 20, "outputHeight", 10));
        Query asked = tile.invertQuery(new Query("points", Filter.EXCLUDE, "geom"), null);
        assertThat(asked.getFilter()).isEqualTo(Filter.INCLUDE);
        assertThat(asked.retrieveAllProperties()).isTrue();
        Object part = tile.evaluate(hills);
        Object all = execute(
                        "Interpolate",
                        Map.of("data", hills, "outputBBOX", whole, "outputWidth", 40, "outputHeight", 10))
                .get("result");
        for (int row = 0; row < 10; row++) {
            assertThat(Wells.cell(part, 19, row)).isCloseTo(Wells.cell(all, 19, row), within(1e-3));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", " + local(anisotropy=0.3, steering=1, sillSpread=0.6)"})
    void aTileFromRememberedPatchesEqualsOneMadeAfresh(String local) {
        SimpleFeatureCollection hills = Wells.features(Wells.hills(2000, 7), "z");
        String model = "nugget(1) + matern(400, 200, 1.5)" + local;
        for (int shift : new int[] {0, 0, 150, -400}) {
            ReferencedEnvelope box = box(shift, 0, shift + 600, 600);
            RenderingTransformation tile = style(Map.of(
                    "data",
                    "",
                    "model",
                    model,
                    "trend",
                    "linear",
                    "outputBBOX",
                    box,
                    "outputWidth",
                    30,
                    "outputHeight",
                    30));
            tile.invertQuery(new Query(), null);
            Kriging afresh = Kriging.of(hills)
                    .model(model)
                    .trend("linear")
                    .extent(box)
                    .size(30, 30)
                    .surfaces("prediction");
            assertThat(Wells.cells(tile.evaluate(hills)))
                    .isEqualTo(Wells.cells(afresh.interpolate().prediction()));
        }
    }

    @Test
    void anEditedLayerIsNeverServedFromTheCache() {
        execute("Interpolate", grid());
        double[][] edited = Wells.ROWS.clone();
        edited[1] = new double[] {10, 12, 6.5};
        assertThat(Wells.cell(
                        execute("Interpolate", grid("data", Wells.features(edited, "depth")))
                                .get("result"),
                        1,
                        1))
                .isCloseTo(Wells.krige(edited, 10, 7.5)[0], within(1e-6));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            valueAttr   | height       | valueAttr
            neighbours  | 1,5          | neighbours cannot be '1,5'
            outputWidth | 2.7          | outputWidth with outputHeight
            outputWidth | 9000000      | gtkriging.maxCells
            cellSize    | 2m           | either cellSize or outputWidth
            drift       | /etc/dem.tif | depth
            mask        | /etc/a.gpkg  | mask cannot be a String
            output      | /tmp/z.tif   | no input 'output'
            maskHull    | yes          | true, false
            surface     | median       | surface cannot be 'median'
            """)
    void aBadInputIsNamedAsTheProcessCallsIt(String input, String value, String cause) {
        assertThatThrownBy(() -> execute("Interpolate", grid(input, value)))
                .isInstanceOf(ProcessException.class)
                .hasMessageContaining(cause)
                .hasMessageNotContaining("--")
                .hasNoCause();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            mask      | hull         |           | maskHull=true
            mask      |              |           | mask
            mask      |              | maskHull  | maskHull
            drift     |              | driftAttr | driftAttr
            drift     | NAME=dem.tif | driftAttr | drift
            secondary | zinc         |           | secondaryAttr=zinc
            value     | @z           |           | valueAttr=@z
            surfaces  | stddev       |           | surface=stddev
            size      | 80x60        |           | outputWidth with outputHeight
            where     |              |           |
            folds     |              |           |
            """)
    void aSettingIsCalledByTheInputThatSetsIt(String setting, String value, String given, String input) {
        Vocabulary vocabulary = Inputs.vocabulary(Service.INTERPOLATE, given == null ? Set.of() : Set.of(given));
        assertThat(vocabulary.name(new SettingName(setting, value == null ? "" : value)))
                .isEqualTo(input);
    }

    @Test
    void theJsonResultHasDiagnosticsInTheInputsNames() {
        String json = (String) execute("Validate", wells("minPairs", 3)).get("result");
        assertThat(JsonText.read(json))
                .containsEntry("/diagnostics/0/code", "setting-ignored")
                .containsEntry("/diagnostics/0/settings/0", "minPairs");
        assertThat(json).contains("fit=wls").doesNotContain("--");
    }

    @Test
    void progressRisesOnTheCallingThread() {
        Thread caller = Thread.currentThread();
        List<Float> heard = new ArrayList<>();
        Processors.createProcess(name("Interpolate"))
                .execute(grid("outputWidth", 500, "outputHeight", 500), new DefaultProgressListener() {
                    @Override
                    public void progress(float percent) {
                        assertThat(Thread.currentThread()).isSameAs(caller);
                        heard.add(percent);
                    }
                });
        assertThat(heard).isSorted().endsWith(100f).hasSizeGreaterThan(2);
    }

    @Test
    void aDismissalPassesThroughAndLeavesNoThread() {
        RuntimeException dismissed = new IllegalStateException("dismissed");
        DefaultProgressListener listener = new DefaultProgressListener() {
            @Override
            public void progress(float percent) {
                if (percent > 21) {
                    throw dismissed;
                }
            }
        };
        Map<String, Object> large = grid("outputWidth", 3000, "outputHeight", 3000);
        assertThatThrownBy(() -> Processors.createProcess(name("Interpolate")).execute(large, listener))
                .isSameAs(dismissed);
        assertThat(Thread.getAllStackTraces().keySet())
                .noneMatch(thread -> thread.getName().equals("gt-kriging-worker"));
    }

    @Test
    void theVarianceIsAllNodataWhereThereIsNone() {
        Map<String, Object> idw = grid("idw", "2");
        idw.remove("model");
        for (Map<String, Object> inputs : List.of(idw, grid("withVariance", "false"))) {
            assertThat(Wells.cells(execute("Interpolate", inputs).get("variance")))
                    .hasSize(9)
                    .containsOnly(-9999);
        }
        assertThat(
                        Wells.cells(execute("Interpolate", grid("withVariance", false))
                                .get("result"))[4])
                .isCloseTo((float) MIDDLE[0], within(1e-5f));
    }

    @Test
    void aStyleWithTooFewPointsDrawsABlankTile() {
        Map<String, Object> inputs = grid("maskHull", "true");
        inputs.remove("model");
        for (double[][] rows : new double[][][] {{}, {{10, 7, 5}}, {{10, 7, 5}, {12, 8, 6}}}) {
            SimpleFeatureCollection few = rows.length == 0
                    ? new ListFeatureCollection(Wells.features().getSchema())
                    : Wells.features(rows, "z");
            assertThat(Wells.cells(style(inputs).evaluate(few))).hasSize(9).contains(-9999);
        }
        assertThatThrownBy(() -> execute(
                        "Interpolate",
                        with(
                                inputs,
                                "data",
                                new ListFeatureCollection(Wells.features().getSchema()))))
                .hasMessageContaining("empty");
    }

    @Test
    void warnsOfWhatSomeFormatsWouldSpoil() {
        assertThat(execute("Interpolate", grid()).get("warnings"))
                .asString()
                .contains("ArcGrid")
                .doesNotContain("no CRS");
        assertThat(execute("Interpolate", grid("outputWidth", 6)).get("warnings"))
                .asString()
                .doesNotContain("ArcGrid");
        assertThat(execute("Interpolate", wells("inputCrs", "none")).get("warnings"))
                .asString()
                .contains("no georeferencing");
        SimpleFeatureCollection target = Wells.features(new double[][] {{10, 7.5}});
        assertThat(execute("Predict", wells("targets", target, "surfaces", "exceeds:500,exceeds:5"))
                        .get("warnings"))
                .asString()
                .contains("exceeds_500")
                .doesNotContain("exceeds_5 ");
        assertThat(execute("Predict", wells("targets", target)).get("warnings"))
                .asString()
                .doesNotContain("shapefile");
    }

    @Test
    void simulatesAtTargetsInANamespaceOfItsOwn() {
        SimpleFeatureCollection well = Wells.features(new double[][] {{Wells.ROWS[0][0], Wells.ROWS[0][1]}});
        Object result = execute("SimulateAt", wells("targets", well, "count", 2, "seed", 1))
                .get("result");
        assertThat(first(result, "sim2")).isCloseTo(Wells.ROWS[0][2], within(1e-9));
        assertThat(((SimpleFeatureCollection) result).getSchema().getName().getNamespaceURI())
                .isEqualTo("urn:gt-kriging:results");
        assertThatThrownBy(() -> execute("SimulateAt", wells())).hasMessageContaining("targets");
    }
}
