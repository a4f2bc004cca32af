package org.gtkriging.internal.format.xlsx;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.gtkriging.testing.Reading.refused;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.format.TableReader;
import org.gtkriging.internal.format.file.ReadOptions;
import org.gtkriging.testing.Programs;
import org.gtkriging.testing.Reading;
import org.gtkriging.testing.Workbooks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class XlsxTableTest {
    private static final String PLAIN = "x|y|z\n10|20|1.234\n30|40|-2\n";
    private static final double[][] POINTS = {{10, 20, 1.234}, {30, 40, -2}};
    private static final String SHEET = "xl/worksheets/sheet1.xml";

    @TempDir
    Path folder;

    private static Workbooks workbook(String lines, String... merges) {
        return new Workbooks().sheet("Points", "visible", lines, merges);
    }

    private Path file(String lines, String... merges) {
        return workbook(lines, merges).write(folder.resolve("p.xlsx"));
    }

    private Path altered(String lines, String part, String old, String replacement) {
        Map<String, String> parts = workbook(lines).parts();
        assertThat(parts.get(part)).contains(old);
        parts.computeIfPresent(part, (name, xml) -> xml.replace(old, replacement));
        return Workbooks.write(folder.resolve("p.xlsx"), parts);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                PLAIN,
                "\n|Survey of the north field\n|Job|17|2024\n\n|Easting|Northing|Height\n|m|m|m\n|10|20|1.234\n|30|40|-2",
                "x|y|z\n10|20|@><f>0.617*2</f><v>1.234</v>\n30|40|@t='str'><f>A1</f><v>-2</v>",
                "x|y|z\n10|20|@s='3'><v>1.234</v>\n30|40|@t='inlineStr'><is><t>-2</t></is>",
                "x|y|z\n10,0|20,0|1.234\n30,0|40,0|-2,0",
                "x|y|z|day\n10|20|1.234|@s='1'><v>45413</v>\n30|40|-2|@s='1'><v>45414</v>",
                "x|y|z|note\n10|20|1.234|a \"b\"&#10;7&#9;8\n30|40|-2|@t='b'><v>1</v>"
            })
    void givesThePointsWithoutAWarning(String lines) {
        Reading read = Reading.of(file(lines));
        assertThat(read.points()).isDeepEqualTo(POINTS);
        assertThat(read.warnings()).isEmpty();
    }

    @Test
    void readsWhatGdalWrites() {
        Programs.require("ogr2ogr", "--version");
        Path csv = Reading.write(folder.resolve("p.csv"), PLAIN.replace('|', ','));
        Programs.run("ogr2ogr", "-oo", "AUTODETECT_TYPE=YES", folder.resolve("g.xlsx"), csv);
        assertThat(Reading.of(folder.resolve("g.xlsx")).points()).isDeepEqualTo(POINTS);
    }

    @Test
    void aCellThatIsMergedDownwardsServesEachOfItsRows() {
        Path file = file("Position||Depth\nx|y\n10|20|1\n||2\n||3\n||4", "A1:B1", "C1:C2", "A3:A5", "B3:B5");
        Reading read = Reading.of(file, "depth");
        assertThat(read.points()).isDeepEqualTo(new double[][] {{10, 20, 1}, {10, 20, 2}, {10, 20, 3}});
        assertThat(read.said()).contains("x is empty (row 4)");
    }

    /** Day 45413 is 1 May 2024, and the system of 1904 starts 1462 days later. */
    @Test
    void datesAreText() {
        String lines = "x|y|day\n1|2|@s='1'><v>45413</v>\n3|4|@s='1'><v>45413.75</v>";
        assertThat(TableReader.open(file(lines), ReadOptions.NONE).sample(2))
                .containsExactly("2024-05-01", "2024-05-01T18:00:00");
        Path mac = altered(lines, "xl/workbook.xml", "<workbookPr/>", "<workbookPr date1904='1'/>");
        assertThat(TableReader.open(mac, ReadOptions.NONE).sample(2)).startsWith("2028-05-02");
    }

    @Test
    void anglesMayBeTypedAsDurations() {
        Reading read =
                Reading.of(file("lat|lon|z\n@s='2'><v>" + 50.5125 / 24 + "</v>|@s='2'><v>" + 15.25 / 24 + "</v>|7"));
        assertThat(read.points()[0]).containsExactly(new double[] {15.25, 50.5125, 7}, within(1e-9));
    }

    @Test
    void errorsAndEmptyCellsAreSkippedAndHiddenRowsAreCounted() {
        Reading read = Reading.of(altered(
                PLAIN + "1|2|@t='e'><f>1/0</f><v>#DIV/0!</v>\n3|4", SHEET, "<row r='2'", "<row r='2' hidden='1'"));
        assertThat(read.points()).isDeepEqualTo(POINTS);
        assertThat(read.said()).contains("(row 3, '#DIV/0!')", "z is empty (row 4)", "1 hidden row");
    }

    @ParameterizedTest
    @ValueSource(strings = {"<v/>", "<v>0</v>"})
    void aFormulaThatWasNeverCalculatedIsNotZero(String result) {
        String lines = PLAIN + "1|2|@><f>1+1</f>" + result;
        Reading read = Reading.of(altered(lines, "xl/workbook.xml", "<calcPr/>", "<calcPr fullCalcOnLoad='1'/>"));
        assertThat(read.points()).isDeepEqualTo(POINTS);
        assertThat(read.said()).contains("no result for 1 formula", "recalculate");
    }

    @Test
    void sheetsAreLayersUnlessEmptyOrHidden() {
        Workbooks workbook = new Workbooks()
                .sheet("Empty", "visible", "")
                .sheet("Old", "hidden", "x|y|z\n1|2|3")
                .sheet("Points", "visible", PLAIN);
        Path file = workbook.write(folder.resolve("p.xlsx"));
        assertThat(Reading.of(file).points()).isDeepEqualTo(POINTS);
        assertThat(Reading.of(file, ReadOptions.NONE.withLayer("old")).points())
                .isDeepEqualTo(new double[][] {{1, 2, 3}});
        workbook.sheet("More", "visible", PLAIN).write(file);
        refused(() -> Reading.of(file), "--layer", ": Points, More.");
    }

    @Test
    void namesWhatItCannotRead() {
        byte[] compound = {(byte) 0xd0, (byte) 0xcf, 0x11, (byte) 0xe0, (byte) 0xa1, (byte) 0xb1, 0x1a, (byte) 0xe1};
        refused(() -> Reading.of(Reading.write(folder.resolve("locked.xlsx"), compound)), "password");
        refused(() -> Reading.of(file("")), "empty");
        refused(() -> Reading.of(file(PLAIN + "1|2|@t='d'><v>2024-05-01</v>")), "strict", "save it as");
    }

    @Test
    void anExternalEntityIsNotFollowed() {
        Path other = Reading.write(folder.resolve("other.txt"), "777");
        Map<String, String> parts = workbook(PLAIN + "1|2|@><v>&other;</v>").parts();
        String declaration = "<!DOCTYPE worksheet [<!ENTITY other SYSTEM '" + other.toUri() + "'>]>";
        parts.computeIfPresent(SHEET, (name, xml) -> declaration + xml);
        refused(() -> Reading.of(Workbooks.write(folder.resolve("p.xlsx"), parts)), "damaged");
    }

    /** The archive's checksums stop most damage to its bytes, so here the parts are damaged before they are packed. */
    @Test
    void anAlteredPartIsReadOrRefused() {
        Map<String, String> whole = workbook(
                        PLAIN + "@><f t='shared' ref='A4:A5' si='0'>1</f><v>1</v>|@s='1'><v>2</v>|<3\n||4", "A4:A5")
                .parts();
        List<String> names = List.copyOf(whole.keySet());
        String[] telling = {"", "9", "-", "2147483647", "ZZZZZZ", "<", "'", "/", "E999999999", "\0"};
        Random random = new Random(5);
        int refusals = 0;
        int rounds = Integer.getInteger("damaged.rounds", 300);
        for (int round = 0; round < rounds; round++) {
            Map<String, String> parts = new LinkedHashMap<>(whole);
            parts.computeIfPresent(
                    random.nextBoolean() ? SHEET : names.get(random.nextInt(names.size())), (name, xml) -> {
                        int at = random.nextInt(xml.length());
                        // Half the time in a number, where damage leaves the XML whole.
                        for (int tries = random.nextInt(2) * 99;
                                tries > 0 && !Character.isDigit(xml.charAt(at));
                                tries--) {
                            at = random.nextInt(xml.length());
                        }
                        return xml.substring(0, at)
                                + telling[random.nextInt(telling.length)]
                                + xml.substring(at + random.nextInt(2));
                    });
            try {
                double[][] points = Reading.of(Workbooks.write(folder.resolve("p.xlsx"), parts), "z")
                        .points();
                assertThat(Arrays.stream(points).flatMapToDouble(Arrays::stream))
                        .allMatch(Double::isFinite);
            } catch (Refusal refusal) {
                assertThat(refusal.getMessage()).endsWith(".").doesNotContain("Exception");
                refusals++;
            }
        }
        assertThat(refusals).isBetween(1, rounds - 1);
    }

    @Test
    void oversizedWorkbooksAreRefusedInASmallHeap() throws IOException {
        String strings = "xl/sharedStrings.xml";
        List<List<String>> changes = List.of(
                List.of(SHEET, "<v>2</v>", "<v>2000000000</v>"),
                List.of(SHEET, "r='C2'", "r='ZZZZZZ2'"),
                List.of(SHEET, "r='C2'", "r='" + "C".repeat(20_000_000) + "'"),
                List.of(strings, "</sst>", "<si/>".repeat(1_000_000) + "</sst>"),
                List.of(strings, "<t>x", "<t>" + "x".repeat(20_000_000)));
        List<Object> call = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java"),
                "-Xmx48m",
                "-cp",
                System.getProperty("java.class.path"),
                Opener.class.getName()));
        for (List<String> change : changes) {
            Path file = altered(PLAIN, change.get(0), change.get(1), change.get(2));
            call.add(Files.move(file, folder.resolve(call.size() + ".xlsx")));
        }
        assertThat(Programs.run(call.toArray()).lines())
                .satisfiesExactly(
                        said -> assertThat(said).contains("damaged"),
                        said -> assertThat(said).contains("more rows, columns"),
                        said -> assertThat(said).contains("4 million bytes"),
                        said -> assertThat(said).contains("does not fit in memory"),
                        said -> assertThat(said).contains("4 million bytes"));
    }

    /** Opens each file, in a JVM of its own. */
    static final class Opener {
        private Opener() {}

        public static void main(String[] files) {
            for (String file : files) {
                try {
                    System.out.println(TableReader.open(file, ReadOptions.NONE).columns());
                } catch (Refusal refusal) {
                    System.out.println(refusal.getMessage());
                }
            }
        }
    }
}
