package org.gtkriging.internal.pool;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.gtkriging.testing.Reading.refused;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.data.DataUtilities;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.gtkriging.Kriging;
import org.gtkriging.PointFile;
import org.gtkriging.internal.concurrent.Progress;
import org.gtkriging.internal.crs.Crs;
import org.gtkriging.internal.diagnostic.Vocabulary;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.internal.run.FittedDataset;
import org.gtkriging.internal.run.InputDataset;
import org.gtkriging.internal.run.InputFiles;
import org.gtkriging.internal.run.Run;
import org.gtkriging.internal.settings.SettingTable;
import org.gtkriging.internal.settings.Settings;
import org.gtkriging.testing.BinaryFiles;
import org.gtkriging.testing.Clouds;
import org.gtkriging.testing.Reading;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.locationtech.jts.geom.Point;

class PoolTest {
    private static final Settings PLAIN = Settings.DEFAULTS.with(SettingTable.MODEL, "linear(1)");
    private static final int NAVD88 = 5703;
    private static final int NAVD88_FEET = 8228;
    private static final int EGM96 = 5773;
    /** On the central meridian of UTM zone 33, PROJ puts this latitude at this northing. */
    private static final String DEGREES = "lon,lat,height\n15,50,7\n";

    private static final double NORTHING = 5_538_630.703;

    private final Warnings warnings = new Warnings();

    @TempDir
    Path folder;

    private Path text(String name, String content) {
        folder.resolve(name).getParent().toFile().mkdirs();
        return Reading.write(folder.resolve(name), content);
    }

    private Path tile(String name, int vertical, double east, double z) {
        int[] keys = {1024, 1, 3072, 32633, 4096, vertical};
        return Clouds.las(folder.resolve(name), keys, new double[] {east, 5_538_000, z, 2});
    }

    private Run run(Settings settings) {
        return Run.alone(settings, Run.Origin.NONE, warnings, Progress.NONE);
    }

    private InputDataset read(Settings settings, Object... files) {
        List<String> names = Stream.of(files).map(String::valueOf).toList();
        return InputDataset.read(InputFiles.input(names, settings), run(settings));
    }

    private String said() {
        return String.join("\n", warnings.texts(Vocabulary.COMMAND_LINE));
    }

    @Test
    void inputsArePooledInTheFirstCrsAndANamedOneServesThoseWithout() {
        InputDataset pooled = read(
                PLAIN.with(SettingTable.INPUT_CRS, "EPSG:32733"),
                tile("a.las", EGM96, 500_100, 5),
                text("b.csv", DEGREES),
                text("c.csv", "x,y,z\n500200,15538000,9\n"));
        assertThat(Crs.epsgCode(pooled.space().crs())).isEqualTo(32633);
        assertThat(pooled.samples().coordinates()[0])
                .containsExactly(new double[] {500_100, 500_000, 500_200}, within(1e-3));
        assertThat(pooled.samples().coordinates()[1])
                .containsExactly(new double[] {5_538_000, NORTHING, 5_538_000}, within(1e-3));
        assertThat(pooled.samples().values()).containsExactly(5, 7, 9);
        assertThat(said()).doesNotContain("a.las", "b.csv");
    }

    @Test
    void anInputWithoutACrsIsTakenToBeInTheOthers() {
        Path bare = text("a.csv", "x,y,z\n500200,5538000,9\n");
        assertThat(Crs.epsgCode(read(PLAIN, bare, tile("b.las", EGM96, 500_100, 5))
                        .space()
                        .crs()))
                .isEqualTo(32633);
        assertThat(said()).contains("a.csv has no CRS, and was taken to be in that of the others, EPSG:32633");
        refused(() -> read(PLAIN, text("c.csv", DEGREES), bare), "a.csv", "500200");
    }

    @Test
    void aCrsThatServesNoInputIsReported() {
        read(
                PLAIN.with(SettingTable.INPUT_CRS, "EPSG:32634"),
                tile("a.las", EGM96, 500_100, 5),
                text("b.csv", DEGREES));
        assertThat(said()).contains("--input-crs had no effect");
    }

    @Test
    void eachInputUsesTheFirstValueThatItHas() {
        Path one = text("a.csv", "x,y,lead,zinc\n0,0,1,2\n");
        Path other = text("b.csv", "x,y,Zn\n1,1,3\n");
        assertThat(read(PLAIN.with(SettingTable.VALUE, List.of("zn", "zinc", "lead")), one, other)
                        .samples()
                        .values())
                .containsExactly(2, 3);
        refused(() -> read(PLAIN.with(SettingTable.VALUE, List.of("zinc", "@z")), one, other), "b.csv has none", "Zn");
        assertThat(said()).isEmpty();
        read(PLAIN, other, text("c.csv", "x,y,pH\n2,2,7\n"));
        assertThat(said()).contains("The value is Zn in b.csv, but pH in c.csv");
    }

    @Test
    void statedUnitsAreConverted() {
        InputDataset pooled = read(
                PLAIN,
                tile("a.las", NAVD88, 500_100, 5),
                tile("b.las", NAVD88_FEET, 500_200, 100),
                text("c.csv", "lon,lat,z (cm)\n15,50,250\n"));
        assertThat(pooled.samples().values()).containsExactly(new double[] {5, 30.48, 2.5}, within(1e-9));
        assertThat(said()).contains("b.las (foot) were multiplied by 0.3048", "c.csv (cm)");
        assertThat(Crs.heights(pooled.space().crs()).code()).isEqualTo(NAVD88);
    }

    @Test
    void datumsAndLikelyUnitsThatDifferAreReported() {
        InputDataset pooled = read(PLAIN, tile("a.las", NAVD88, 500_100, 5), tile("b.las", EGM96, 500_200, 6));
        assertThat(said()).contains("b.las are counted from EGM96");
        assertThat(Crs.heights(pooled.space().crs())).isNull();
        assertThat(read(PLAIN, tile("c.las", NAVD88_FEET, 500_100, 5), text("d.csv", DEGREES))
                        .samples()
                        .values())
                .containsExactly(5, 7);
        assertThat(said()).containsPattern("d.csv seem to have the unit met.*c.las the unit foot");
    }

    @Test
    void messagesNameTheFileWithTheRow() {
        Path one = text("2020/p.csv", "x,y,z\n0,0,1\n1,1,2\n");
        Path other = text("2021/p.csv", "x,y,z\n5,5,1\n6,5,1\n1,1,0\n");
        Settings strict = PLAIN.with(SettingTable.DUPLICATES, "error");
        refused(
                () -> FittedDataset.of(read(strict, one, other), run(strict)),
                "Row 2 of " + one + ", row 3 of " + other);
        refused(() -> read(PLAIN.with(SettingTable.TRANSFORM, "log"), one, other), "row 3 of " + other);
    }

    @Test
    void anInputThatTheFilterEmptiesIsPassedOver() {
        Path[] tiles = {
            tile("a.las", EGM96, 500_100, 5), tile("b.las", EGM96, 500_200, 6), tile("c.las", EGM96, 500_300, 7)
        };
        InputDataset pooled = read(PLAIN.with(SettingTable.WHERE, "z <> 6"), (Object[]) tiles);
        assertThat(pooled.origins().nameOf(pooled.samples().rows()[1])).isEqualTo("c.las");
        assertThat(said())
                .isEqualToIgnoringWhitespace(
                        "1 input gave no points: b.las. If it should have, check --where and --classes.");
        refused(
                () -> read(PLAIN.with(SettingTable.CLASSES, "9"), (Object[]) tiles),
                "each of a.las and 2 other inputs");
        assertThat(said()).contains("a.las has no points of the chosen classes. It has these: 2.");
    }

    @Test
    void eachFileGivesTheLayersThatItHas() throws IOException {
        List<Path> layers = Stream.of(1, 2, 3)
                .map(n -> text("layer" + n + ".csv", "x,y,z\n" + n + ",0," + n + "\n"))
                .toList();
        Path zip = BinaryFiles.zip(folder.resolve("p.zip"), layers, name -> name);
        Path plain = text("q.csv", "x,y,z\n9,9,9\n");
        assertThat(read(PLAIN.with(SettingTable.LAYER, List.of("layer3", "layer1")), zip, plain)
                        .samples()
                        .values())
                .containsExactly(3, 1, 9);
        refused(() -> read(PLAIN.with(SettingTable.LAYER, List.of("layer1", "slip")), zip, plain), "no layer 'slip'");
        refused(() -> read(PLAIN.with(SettingTable.LAYER, "slip"), plain), "no layer 'slip'");
    }

    @Test
    void scriptsSeeOneCollection() {
        SimpleFeatureCollection features = PointFile.open(
                        List.of(tile("a.las", EGM96, 500_100, 5), text("b.csv", DEGREES)))
                .features();
        List<SimpleFeature> both = DataUtilities.list(features);
        assertThat(both).extracting(feature -> feature.getAttribute("z")).containsExactly(5.0, null);
        assertThat(((Point) both.get(1).getDefaultGeometry()).getY()).isCloseTo(NORTHING, within(1e-3));
        assertThat(Kriging.of(features, "height", "@z")
                        .model("linear(1)")
                        .predict(features)
                        .column("prediction"))
                .containsExactly(new double[] {5, 7}, within(1e-6));
    }

    @Test
    void patternsAreExpanded() throws IOException {
        Stream.of("w/b.LAZ", "w/a[1].laz", "w/.hidden.laz", "w/a.lax", "e/c.laz")
                .forEach(name -> text(name, ""));
        Files.createDirectory(folder.resolve("w/folder.laz"));
        assertThat(FilePatterns.expand(folder + "/?/*.laz|layername=x"))
                .map(name -> name.substring(folder.toString().length()))
                .containsExactly("/e/c.laz|layername=x", "/w/a[1].laz|layername=x", "/w/b.LAZ|layername=x");
        refused(() -> FilePatterns.expand(folder + "/*.las"), "No file fits");
    }
}
