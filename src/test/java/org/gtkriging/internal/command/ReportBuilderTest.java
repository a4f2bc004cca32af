package org.gtkriging.internal.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gtkriging.internal.concurrent.Progress;
import org.gtkriging.internal.data.Frame;
import org.gtkriging.internal.data.Length;
import org.gtkriging.internal.diagnostic.Vocabulary;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.internal.format.TableReader;
import org.gtkriging.internal.format.file.ReadOptions;
import org.gtkriging.internal.run.Run;
import org.gtkriging.internal.run.Summary;
import org.gtkriging.internal.settings.Command;
import org.gtkriging.internal.settings.Setting;
import org.gtkriging.internal.settings.SettingTable;
import org.gtkriging.internal.settings.Settings;
import org.gtkriging.internal.table.TableFeatures;
import org.gtkriging.internal.text.Json;
import org.gtkriging.internal.variogram.Anisotropy;
import org.gtkriging.internal.variogram.Family;
import org.gtkriging.internal.variogram.Model;
import org.gtkriging.internal.variogram.Parameter;
import org.gtkriging.internal.variogram.Structure;
import org.gtkriging.testing.Chromium;
import org.gtkriging.testing.Python;
import org.gtkriging.testing.Qgis;
import org.gtkriging.testing.Sketch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What --report and --contours write, as a browser and QGIS show it. */
class ReportBuilderTest {
    private static final String MODEL = "model=nugget(1) + spherical(100, 900)";
    private static final String HEADINGS =
            "say(d3.selectAll('h2').nodes().map(heading => heading.parentNode.id).join(' '));";

    @TempDir
    Path folder;

    private final Random random = new Random(1);
    private final Warnings warnings = new Warnings();

    private Path page() {
        return folder.resolve("report.html");
    }

    private Path points(String header, int count, IntFunction<String> row) throws IOException {
        String rows = IntStream.range(0, count).mapToObj(row).collect(Collectors.joining("\n"));
        return Files.writeString(folder.resolve("points.csv"), header + "\n" + rows);
    }

    /** A cone 100 high, on a lattice of 21 x 11 points that spans 2000 x 1000. */
    private Path cone(String name) throws IOException {
        return points("x,y," + name, 231, i -> {
            int x = i % 21 * 100;
            int y = i / 21 * 100;
            return (500_000 + x) + "," + (5_500_000 + y) + "," + (200 - Math.hypot(x - 1000, y - 500) / 10);
        });
    }

    private Outcome run(Command command, Path points, String... options) {
        return run(Settings.DEFAULTS.with(SettingTable.REPORT, page()), command, points, options);
    }

    private Outcome run(Settings given, Command command, Path points, String... options) {
        Settings settings = given;
        for (String option : options) {
            String[] parts = option.split("=", 2);
            Setting<?> setting = SettingTable.all().stream()
                    .filter(one -> one.name().equals(parts[0]))
                    .findFirst()
                    .orElseThrow();
            settings = settings.with(setting, parts[1]);
        }
        TableFeatures features = new TableFeatures(TableReader.open(points, ReadOptions.NONE), List.of(), null);
        return Commands.run(command, features, Run.alone(settings, Run.Origin.NONE, warnings, Progress.NONE));
    }

    @Test
    void thePageHasEveryPartInTrueProportionsAndTextStaysText() throws IOException {
        String name = "</script><b>Zn</b> & co";
        run(
                Command.INTERPOLATE,
                cone(name),
                MODEL,
                "inputCrs=EPSG:32633",
                "extent=500000,5500000,502000,5501000",
                "size=40x40",
                "clamp=0,190");
        List<String> said = Chromium.ask(page(), HEADINGS + """
                say(document.querySelector("h1").textContent);
                say(document.querySelector(".warning").textContent);
                say(document.querySelector("#summary pre").textContent);
                const picture = document.querySelector("#maps image").getBBox(), bar = document.querySelector("#maps .scale-bar");
                say(picture.width / picture.height + " " + bar.getBBox().width / picture.width + " " + parseFloat(bar.nextSibling.textContent));
                say(d3.selectAll("#maps .halo").nodes().map(label => label.textContent));
                say(report.data.quartiles[4] + " " + d3.sum(report.data.histogram) + " " + d3.max(decode(report.maps.prediction)));
                """);
        assertThat(said.get(0)).isEqualTo("maps data variogram by-eye validation");
        assertThat(said.get(1)).isEqualTo("Kriging of " + name);
        assertThat(said.get(2)).contains("Clamped");
        assertThat(said.get(3)).startsWith("krige interpolate INPUT ").contains("'--" + MODEL + "'", " --size=40x40");
        double[] map = Python.parse(said.get(4));
        assertThat(map[0]).isCloseTo(2, within(1e-3));
        assertThat(map[1] * 2000).isCloseTo(map[2], withinPercentage(0.1));
        assertThat(said.get(5)).contains("160", "180");
        assertThat(Python.parse(said.get(6))).containsExactly(200, 231, 190);
    }

    @Test
    void aMovedSliderChangesTheCurveAndGivesTextThatTheEngineReads() throws IOException {
        Path points = cone("height");
        run(Command.INTERPOLATE, points, "size=9x9", "model=nugget(1) + spherical(100, 900, azimuth=30, ratio=0.5)");
        List<String> said = Chromium.ask(page(), """
                const move = (selector, value, event) => {
                  const control = document.querySelector(selector);
                  control.value = value;
                  control.dispatchEvent(new Event(event));
                  say(document.querySelector("#model-text").textContent);
                  say(document.querySelector(".own").getAttribute("d"));
                };
                ["nugget", "sill", "range"].forEach(name => move(`[name=${name}]`, 0.3, "input"));
                ["matern", "power", "wave"].forEach(name => move("select", name, "change"));
                """);
        assertThat(said).hasSize(12).doesNotHaveDuplicates().noneMatch(text -> text.contains("NaN"));
        for (int i = 0; i < said.size(); i += 2) {
            String text = said.get(i).replaceFirst("^--model \"(.*)\"$", "$1");
            assertThat(run(Settings.DEFAULTS, Command.INTERPOLATE, points, "size=2x2", "neighbours=4", "model=" + text)
                            .summary()
                            .get("model"))
                    .isEqualTo(text);
            assertThat(text).contains("azimuth=30, ratio=0.5");
        }
    }

    @Test
    void thePageOpensWithTheResultAndDrawsTheLocalModel() throws IOException {
        // Ridges that run north-east, and are ten times as high in the east as in the west.
        Path points = points("x,y,height", 900, i -> {
            double x = 1000 * random.nextDouble();
            double y = 1000 * random.nextDouble();
            return x + "," + y + "," + (x < 500 ? 1 : 10) * Math.sin((x - y) / 40);
        });
        String model =
                "nugget(0.01) + matern(psill=25, range=80, smoothness=1.5) + local(anisotropy=0.5, sillSpread=1)";
        run(Command.INTERPOLATE, points, "size=30x30", "model=" + model);
        List<String> said = Chromium.ask(page(), """
                const [first, second] = d3.selectAll("figure > svg").nodes();
                const left = first.getBoundingClientRect(), right = second.getBoundingClientRect();
                say([first.ariaLabel, second.ariaLabel, left.top === right.top && left.right <= right.left]);
                const turns = d3.selectAll("#local ellipse").nodes().map(ellipse => ellipse.transform.baseVal[1].angle);
                const side = cell => resample(report.local.logRoughness, report.local.columns, cell);
                say(d3.median(turns) + " " + Math.exp(side(15 * 30 + 27) - side(15 * 30 + 2)));
                say(document.querySelector("#model-text").textContent);
                Object.assign(document.querySelector("select"), {value: "spherical"}).dispatchEvent(new Event("change"));
                say(document.querySelector("#model-text").textContent);
                """);
        assertThat(said.get(0)).isEqualTo("Prediction,Standard deviation,true");
        assertThat(Python.parse(said.get(1))[0]).isCloseTo(45, within(5.0));
        assertThat(Python.parse(said.get(1))[1]).isGreaterThan(1.5);
        assertThat(said.get(2)).isEqualTo("--model \"" + model + "\"");
        assertThat(said.get(3)).contains("spherical").doesNotContain("local");
    }

    @Test
    void thePagesCurvesAreTheEngines() throws IOException {
        run(Command.VARIOGRAM, Path.of("sample-data/wells.csv"), "model=spherical(0.07, 9)");
        StringBuilder script = new StringBuilder();
        List<double[]> wanted = new ArrayList<>();
        double[] distances = {0.01, 30, 400, 999, 2500, 9000};
        for (int trial = 0; trial < 4 * Family.values().length; trial++) {
            Family family = Family.values()[trial / 4];
            Frame frame = trial % 2 == 0 ? Frame.flat(2, Length.Unit.BARE) : Frame.curved(2, 6371, 0, false);
            double azimuth = trial % 4 < 2 ? Double.NaN : 180 * random.nextDouble();
            double shape = 0.1 + random.nextDouble() * (family == Family.MATERN ? 10 : 1.8);
            double range = family.has(Parameter.RANGE) ? 1000 : 1;
            Anisotropy skew = new Anisotropy(180 * random.nextDouble(), trial % 3 == 0 ? 1 : 0.4, 1);
            DoubleUnaryOperator gamma =
                    new Model(List.of(new Structure(family, 3, range, shape, skew))).profile(frame, azimuth);
            wanted.add(Arrays.stream(distances).map(gamma).toArray());
            String structure = Json.text(Json.object(
                    "family",
                    family.text(),
                    "sill",
                    3,
                    "range",
                    range,
                    "shape",
                    shape,
                    "azimuth",
                    skew.azimuth(),
                    "ratio",
                    skew.ratio()));
            script.append("say(%s.map(profile([%s], %s, %s)).join(' '));"
                    .formatted(Json.text(distances), structure, frame.radius(), Json.text(azimuth)));
        }
        List<String> said = Chromium.ask(page(), script.toString());
        assertThat(said).hasSameSizeAs(wanted);
        for (int i = 0; i < said.size(); i++) {
            assertThat(Python.parse(said.get(i)))
                    .as(Family.values()[i / 4].text())
                    .containsExactly(wanted.get(i), within(1e-6));
        }
    }

    @Test
    void aFaultIsDrawnWhereItLies() throws IOException {
        Settings settings = Settings.DEFAULTS
                .with(SettingTable.REPORT, page())
                .with(
                        SettingTable.FAULTS,
                        new Sketch().line(0, Sketch.path(550, -50, 550, 1050)).features());
        run(
                settings,
                Command.INTERPOLATE,
                cone("height"),
                MODEL,
                "inputCrs=EPSG:32633",
                "extent=500000,5500000,502000,5501000");
        List<String> said = Chromium.ask(page(), """
                const fault = document.querySelector("path.faults");
                say(fault.getBBox().x / fault.ownerSVGElement.width.baseVal.value);
                """);
        assertThat(Double.parseDouble(said.get(0))).isCloseTo(0.275, within(0.003));
    }

    @Test
    void betweenTracksThePageLeadsWithTheErrorOfTheCells() throws IOException {
        Path tracks = points("x,y,height", 600, i -> {
            int x = i % 100 * 10;
            int y = i / 100 * 200;
            return x + "," + y + "," + 10 * Math.sin(x / 70.0) * Math.sin(y / 90.0 + x / 200.0);
        });
        Summary summary = run(Command.INTERPOLATE, tracks, MODEL, "size=30x30").summary();
        List<String> said = Chromium.ask(page(), """
                const lead = document.querySelector(".lead").textContent;
                say(lead.match(/cell of the map to be off by about ([\\d.]+)/)[1]);
                say(report.validation.scores.rmse);
                """);
        double stated = (Double) ((Map<?, ?>) summary.get("crossValidation")).get("rmse");
        assertThat(Double.parseDouble(said.get(0)))
                .isCloseTo(stated, withinPercentage(0.5))
                .isGreaterThan(3 * Double.parseDouble(said.get(1)));
    }

    @Test
    void validationShowsTheJobsOwnScores() throws IOException {
        Summary summary = run(Command.VALIDATE, cone("height"), MODEL, "folds=5", "transform=log", "neighbours=8")
                .summary();
        List<String> said = Chromium.ask(page(), """
                say(document.querySelector("#validation p").textContent);
                say(document.querySelector(".scores td").textContent);
                """);
        assertThat(said.get(0)).contains("231 points", "in 5 folds");
        assertThat(Double.parseDouble(said.get(1).replace(",", "")))
                .isCloseTo((Double) summary.get("rmse"), withinPercentage(0.1));
    }

    @Test
    void awkwardDataGetsThePartsThatItCanHave() throws IOException {
        run(Command.VARIOGRAM, points("x,height", 40, i -> i + "," + Math.sin(i / 4.0)), "coords=x");
        assertThat(Chromium.ask(page(), HEADINGS)).containsExactly("data variogram by-eye validation");
        run(Command.INTERPOLATE, points("x,y,height", 1, i -> "3,4,5"), MODEL, "size=9x9");
        assertThat(Chromium.ask(page(), HEADINGS)).containsExactly("maps data variogram");
        run(Command.INTERPOLATE, points("x,y,height", 30, i -> i % 6 + "," + i / 6 + ",7"), "size=9x9");
        assertThat(Chromium.ask(page(), HEADINGS)).containsExactly("maps data variogram by-eye validation");
        IntFunction<String> global =
                i -> (360 * random.nextDouble() - 180) + "," + (160 * random.nextDouble() - 80) + "," + i;
        run(Command.INTERPOLATE, points("lon,lat,height", 50, global), "idw=2", "size=30x15", "radius=900km");
        assertThat(Chromium.ask(page(), HEADINGS)).containsExactly("maps data variogram validation");
    }

    @Test
    void thePageOfManyNoisyPointsStaysSmall() throws IOException {
        IntFunction<String> noise = i -> random.nextDouble() + "," + random.nextDouble() + "," + random.nextGaussian();
        run(Command.VARIOGRAM, points("x,y,height", 52_000, noise), "model=exponential(1, 0.001)");
        assertThat(Files.size(page())).isLessThan(4_000_000);
        List<String> said = Chromium.ask(
                page(), "say(report.omissions); say(d3.mean(report.variogram.close.bins.slice(-3), bin => bin[1]));");
        assertThat(said.get(0)).contains("sketches");
        assertThat(Double.parseDouble(said.get(1))).isCloseTo(1, within(0.05));
    }

    @Test
    void qgisLaysTheIsolinesOnTheirRaster() throws IOException {
        Path raster = folder.resolve("dem.tif");
        run(
                Settings.DEFAULTS,
                Command.INTERPOLATE,
                cone("height"),
                MODEL,
                "inputCrs=EPSG:32633",
                "cellSize=25",
                "contours=40",
                "output=" + raster);
        String[] seen =
                Qgis.run("""
                raster, lines = QgsRasterLayer(sys.argv[1]), QgsVectorLayer(sys.argv[2])
                print(lines.crs().authid(), lines.fields().names(), draw([lines, raster], 200, 100) != draw([raster], 200, 100))
                print(*[line.geometry().length() for line in lines.getFeatures('value = 160')])
                """, raster, folder.resolve("dem_contours.gpkg")).split("\n");
        assertThat(seen[0]).isEqualTo("EPSG:32633 ['fid', 'value'] True");
        assertThat(Python.parse(seen[1])).containsExactly(new double[] {2 * Math.PI * 400}, within(10.0));
    }

    @Test
    void aRefusalLeavesNoFile() throws IOException {
        Path points = cone("height");
        String output = "output=" + folder.resolve("dem.tif");
        assertThatThrownBy(() -> run(Command.INTERPOLATE, points, MODEL, "size=9x9", output, "contours=0.0001"))
                .hasMessageContaining("larger interval");
        assertThatThrownBy(() -> run(Command.VARIOGRAM, points, "report=" + folder.resolve("a.pdf")))
                .hasMessageContaining(".html");
        assertThat(folder.toFile().list()).containsExactly("points.csv");
        run(Settings.DEFAULTS, Command.INTERPOLATE, points, MODEL, "size=9x9", output, "contours=1000");
        assertThat(warnings.texts(Vocabulary.COMMAND_LINE)).anyMatch(warning -> warning.contains("no isolines"));
    }
}
