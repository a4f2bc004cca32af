package org.gtkriging.internal.format.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.gtkriging.testing.Reading.refused;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gtkriging.internal.crs.Crs;
import org.gtkriging.internal.format.TableReader;
import org.gtkriging.internal.format.file.ReadOptions;
import org.gtkriging.internal.points.PointRequest;
import org.gtkriging.internal.table.DecimalMark;
import org.gtkriging.internal.table.Table;
import org.gtkriging.testing.Reading;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextTableTest {
    private static final double[][] CLEAN = {
        {181072.5, 333611.25, 6.9}, {181025, 333558.5, -7.25}, {181165.75, 333537, 1022.5}
    };
    private static final String ROWS = "181072.5,333611.25,6.9\n181025,333558.5,-7.25\n181165.75,333537,1022.5\n";
    private static final String CZECH = ROWS.replace(',', ';').replace('.', ',');

    @TempDir
    Path folder;

    private Path csv(String text) {
        return Reading.write(folder.resolve("p.csv"), text);
    }

    static Stream<String> savedForms() {
        String spaced = ROWS.replace(",", "   ");
        return Stream.of(
                "x,y,z\n" + ROWS,
                ("x,y,z\n" + ROWS).replace('\n', '\r'),
                ("x,y,z\n" + ROWS).replace("\n", "\r\r\n") + "\u001a",
                ("x,y,z\n" + ROWS).replace(',', '|'),
                ("x,y,z\n" + ROWS).replace(",", " , "),
                ("x,y,z\n" + ROWS).replace("\n", ",,\n"),
                ("x,y,z\n" + ROWS).replaceAll("[^,\n]+", " \"$0\" "),
                ("x;y;z\n" + CZECH).replaceAll("[^;\n]+", "\"$0\"").replace(';', ','),
                "X;Y;Výška [m]\n" + CZECH,
                "sep=;\nx;y;z\n" + CZECH,
                "x\ty\tz\n" + CZECH.replace(';', '\t'),
                "x\ty\tz\n" + ROWS.replace(",", "\t\t"),
                "x y z\n" + CZECH.replace(';', ' '),
                "x;y;z\n181 072,5;333\u00a0611,25;6,9\n181 025;333 558,5;−7,25\n181 165,75;333 537;1 022,5\n",
                "x\ty\tz\n181 072,5\t333 611,25\t6,9\n181 025\t333 558,5\t7,25-\n181 165,75\t333 537\t1 022,5\n",
                "x;y;z\n181.072,5;333.611,25;6,9\n181.025;333.558,5;-7,25\n181.165,75;333.537;1.022,5\n",
                "x,y,z\n\"181,072.5\",\"333,611.25\",6.9\n\"181,025\",\"333,558.5\",-7.25\n\"181,165.75\",\"333,537\",\"1,022.5\"",
                "Survey of 2024, by J. Novák\n\nSheet,1,\nEasting (m),Northing (m),Height (m)\n" + ROWS + ",,\n\n",
                "Levelling 12 May 2024\nx y z\n" + spaced,
                "Title with a 12\" pipe\nx,y,z\nm,m,m\n" + ROWS,
                "# exported; 3 points, x and y in metres\n# x y z\n" + spaced + "# end\n",
                "# x and y in metres of the national grid\n" + spaced,
                "x (m)  y (m)  z (m)\n" + spaced,
                "x,y,2024\n" + ROWS,
                "Walker Lake\n4\nPoint no\nXlocation\nYlocation\nV ppm\n" + spaced.replaceAll("(?m)^1", "7 1"),
                "x,y,z\n" + ROWS.replaceFirst("\n", "\nx,y,z\n# a remark\n"),
                "Z,name,NORTH,East\n6.9,a;b;c,333611.25,181072.5\n-7.25,d;e;f,333558.5,181025\n1022.5,g;h;i,333537,181165.75",
                "name,x,y,z\n" + ROWS.replaceAll("(?m)^1", "#7,1"),
                "name,x,y,z\n" + ROWS.replaceAll("(?m)^1", "\"two\nlines\",1") + "Total,543263.25,1000706.75,1022.15\n",
                "x,y,z,note\n" + ROWS.replace("\n", ",wet, soft\n"),
                "\"x\" \"y\" \"z\"\n\"1\" 181072.5 333611.25 6.9\n\"2\" 181025 333558.5 -7.25\n\"3\" 181165.75 333537 1022.5\n",
                ",x,y,z\n0,181072.5,333611.25,6.9\n1,181025,333558.5,-7.25\n2,181165.75,333537,1022.5\n",
                "WKT;z\nPOINT (181072.5 333611.25);6,9\nPOINT (181025 333558.5);-7,25\nPOINT (181165.75 333537);1022,5",
                ROWS,
                CZECH,
                CZECH.replace(';', ' '),
                spaced.replaceFirst("\n", " TREE\n"));
    }

    @ParameterizedTest
    @MethodSource("savedForms")
    void givesTheCleanFilesPoints(String text) {
        assertThat(Reading.of(csv(text)).points()).isDeepEqualTo(CLEAN);
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8,Výška",
        "UTF-16,Výška",
        "UTF-16LE,Výška",
        "UTF-16BE,Výška",
        "x-UTF-16LE-BOM,Výška",
        "X-UTF-32LE-BOM,Výška",
        "windows-1250,Nadmořská výška",
        "windows-1250,Wysokość",
        "ISO-8859-2,Wysokość",
        "IBM852,Nadmořská výška",
        "windows-1252,Höhe",
        "windows-1252,Elevación año más",
        "windows-1251,Высота",
        "windows-1252,crème",
        "windows-1252,Højde",
        "windows-1252,Profondità",
        "windows-1250,Počet",
        "windows-1254,Sıcaklık değeri",
        "windows-1257,Gręžinių aukštis",
        "IBM850,Größe",
        "IBM866,Высота",
        "windows-1253,Υψόμετρο",
        "windows-1255,גובה מעל פני הים",
        "windows-1256,الارتفاع",
        "x-windows-874,ความสูง"
    })
    void findsTheCharacterSet(String charset, String name) {
        Path file = Reading.write(
                folder.resolve("p.txt"), ("x;y;" + name + "\n" + CZECH).getBytes(Charset.forName(charset)));
        assertThat(Reading.of(file).survey().valueName()).isEqualTo(name);
        assertThat(Reading.of(file).points()).isDeepEqualTo(CLEAN);
    }

    @Test
    void saysWhenTheCodePageIsInDoubt() {
        Path file =
                Reading.write(folder.resolve("p.csv"), ("x,y,crème\n" + ROWS).getBytes(StandardCharsets.ISO_8859_1));
        assertThat(Reading.of(file).said()).contains("read as windows-1252", "windows-1250", "--encoding");
        assertThat(Reading.of(file, ReadOptions.NONE.withEncoding("1252"))
                        .survey()
                        .valueName())
                .isEqualTo("crème");
        refused(() -> Reading.of(file, ReadOptions.NONE.withEncoding("klingon")), "--encoding");
    }

    @ParameterizedTest
    @CsvSource({"Total", "Celkem", "Moyenne", "Promedio", "Итого", "合計"})
    void leavesOutASummaryRowInAnyOfItsLanguages(String label) {
        Reading read = Reading.of(csv("name,x,y,z\na,0,0,1\nb,10,0,2\nc,0,10,3\n" + label + ",10,10,6\n"));
        assertThat(read.points()).isDeepEqualTo(new double[][] {{0, 0, 1}, {10, 0, 2}, {0, 10, 3}});
        assertThat(read.said()).contains("1 summary row", label);
    }

    @Test
    void aStrayByteDoesNotSpoilUtf8() {
        byte[] bytes = ("x,y,výška\n" + ROWS + "# .").getBytes(StandardCharsets.UTF_8);
        bytes[bytes.length - 1] = (byte) 0xe9;
        assertThat(Reading.of(Reading.write(folder.resolve("p.csv"), bytes))
                        .survey()
                        .valueName())
                .isEqualTo("výška");
    }

    @Test
    void aNumberThatCanBeReadTwoWaysNeedsTheOption() {
        Path file = csv("x\ty\tz\n1\t2\t1,234\n3\t4\t5,678\n");
        refused(() -> Reading.of(file), "1,234", "--decimal");
        assertThat(Reading.of(file, ReadOptions.NONE.withDecimal("comma"))
                        .survey()
                        .values())
                .containsExactly(1.234, 5.678);
        assertThat(Reading.of(file, ReadOptions.NONE.withDecimal("point"))
                        .survey()
                        .values())
                .containsExactly(1234, 5678);
    }

    @Test
    void readingAPointAsThousandsIsReported() {
        Reading read = Reading.of(csv("x;y;z\n1;2;0,95\n3;4;1.234\n"));
        assertThat(read.survey().values()).containsExactly(0.95, 1234);
        assertThat(read.said()).contains("'1.234' is read as 1234", "--decimal point");
    }

    @Test
    void cellsThatMayHaveSlippedAreRefused() {
        refused(() -> Reading.of(csv("x,y,z\n" + ROWS + "181000,333000,6,9\n")), "Line 5", "4 cells");
        refused(() -> Reading.of(csv("x,y,z\n" + ROWS.replace('.', ','))), "Line 2", "decimal commas");
    }

    @Test
    void anOpenQuoteDoesNotSwallowRows() {
        refused(() -> Reading.of(csv("x,y,z,note\n1,2,3,a\n4,5,6,\"b\n7,8,9,c\n1,5,9,d\n")), "line 3", "quotation");
    }

    @Test
    void countsWhatItSkips() {
        Reading read = Reading.of(
                csv("x,y,z\n" + ROWS + "181000,333000,\n181001,333000,NA\n#N/A,333000,5\n#181002,333000,5\n"));
        assertThat(read.points()).isDeepEqualTo(CLEAN);
        assertThat(read.said())
                .contains("z is empty (row 4)", "z is not a number (row 5, 'NA')", "x is not a number", "comment mark");
    }

    @Test
    void readsDegreesMinutesAndSeconds() {
        Reading read = Reading.of(csv("lat;lon;z\n50°30'00\"N;14°15'36\"E;1\n33°45'S;70°30'W;2\n"));
        assertThat(read.survey().coordinates()[0]).containsExactly(new double[] {14.26, -70.5}, within(1e-12));
        assertThat(read.survey().coordinates()[1]).containsExactly(50.5, -33.75);
        assertThat(read.epsg()).isEqualTo(4326);
    }

    @Test
    void manyColumnsWithoutAHeaderHaveToBeNamed() {
        Path file = csv("1,10,20,5.5\n2,11,21,6.5\n");
        refused(() -> Reading.of(file), "--coords", "column2");
        PointRequest request = new PointRequest(null, List.of("column3", "column2"), null, null, null, List.of());
        assertThat(Reading.of(file, ReadOptions.NONE, request).points())
                .isDeepEqualTo(new double[][] {{20, 10, 5.5}, {21, 11, 6.5}});
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "X   Y   Sample depth   pH   Clay\n10 20 0.2 6.5 27",
                "X\tY\tSample depth\tpH\tClay\n10 20 0.2 6.5 27",
                "Point ID X coord Y coord Depth m pH\n1 10 20 0.2 6.5",
                "X (m) Y (m) Depth (m below ground) pH\n10 20 0.2 6.5",
                "Date X Y pH\n2024-05-01 12:00:00 10 20 6.5",
                "No.  X  Y  pH\n     m  m  -\n---  -  -  --\n1  10  20  6.5",
                "x,y,pH\n[m],[m],[-]\n10,20,6.5",
                "Position,,pH\nX,Y,\n10,20,6.5",
                "Job,17,2024\nx,y,pH,note\n10,20,6.5,a"
            })
    void eachNameGetsItsColumn(String text) {
        Reading read = Reading.of(csv(text + "\n" + text.replaceAll("(?s).*\n", "")), "pH");
        assertThat(read.points()).isDeepEqualTo(new double[][] {{10, 20, 6.5}, {10, 20, 6.5}});
        assertThat(read.warnings()).isEmpty();
    }

    @Test
    void aHeaderAndRowsOfAnotherWidthAreNeverPairedSilently() {
        Path file = csv("X Y Sample depth pH Clay\n10 20 0.2 6.5 27\n");
        refused(() -> Reading.of(file, "pH"), "6 words", "5 cells", "--columns");
        assertThat(Reading.of(file, columns("x,y,depth,pH,clay"), PointRequest.of("pH"))
                        .points())
                .isDeepEqualTo(new double[][] {{10, 20, 6.5}});
        refused(() -> Reading.of(csv("Lat Lon Height\n50 30 45 S 15 15 27 W 7\n")), "9 cells for 3 columns");
        assertThat(Reading.of(csv("x,y,depth, cm,pH,clay\n10,20,5,6.5,27\n"), "pH")
                        .said())
                .contains("6 names", "5 cells");
    }

    private static ReadOptions columns(String names) {
        return new ReadOptions(null, null, null, null, null, names, null, 1);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "PNEZD | 1,20,10,5.5,101 / 2,21,91,6.5,205",
                "penzd | 1 10 20 5.5 / 2 91 21 6.5 12 in oak",
                "PNEZD | A,20,10,5.5 / B,21,91,6.5",
                "NEZ | 20;10;5,5 / 21;91;6,5",
                "id,y,x,depth | 1,20,10,5.5 / 2,21,91,6.5",
                "PNEZD | x,y,z / 10,20,5.5 / 91,21,6.5"
            })
    void theUserNamesColumnsThatHaveNoNames(String names, String text) {
        Reading read = Reading.of(csv(text.replace(" / ", "\n")), columns(names));
        assertThat(read.points()).isDeepEqualTo(new double[][] {{10, 20, 5.5}, {91, 21, 6.5}});
        assertThat(read.warnings()).isEmpty();
    }

    @Test
    void namesThatDoNotFitAreRefused() {
        refused(() -> Reading.of(csv(ROWS), columns("PNEZD")), "5 columns", "3 cells");
        refused(() -> Reading.of(csv(ROWS), columns("NNZ")), "--columns", "each once");
    }

    @Test
    void takesItsCrsFromAPrjFileOrAnSrid() {
        assertThat(Reading.of(csv("geom,z\nSRID=2180;POINT (500000 500000),3\n"))
                        .epsg())
                .isEqualTo(2180);
        Reading.write(folder.resolve("p.prj"), Crs.wkt(Crs.decode("28992")));
        assertThat(Reading.of(csv("x,y,z\n" + ROWS)).epsg()).isEqualTo(28992);
        Reading.write(folder.resolve("p.shp"), "");
        assertThat(Reading.of(csv("x,y,z\n" + ROWS)).epsg()).isNull();
    }

    @Test
    void oneColumnMayHaveDecimalCommas() {
        Table table = TableReader.open(csv("depth\n2,25\n3,5\n"), ReadOptions.NONE);
        assertThat(table.columns()).containsExactly(new Table.Column("depth", Double.class, DecimalMark.COMMA));
    }

    @Test
    void takesAGivenDelimiter() {
        assertThat(Reading.of(csv(("x,y,z\n" + ROWS).replace(',', '~')), ReadOptions.NONE.withDelimiter("~"))
                        .points())
                .isDeepEqualTo(CLEAN);
    }

    @Test
    void namesWhatIsNotATable() {
        refused(() -> Reading.of(csv("")), "empty");
        refused(() -> Reading.of(csv("\ufeff\n \n")), "empty");
        refused(() -> Reading.of(csv("x,y,z\n")), "empty");
        refused(() -> Reading.of(csv("<!DOCTYPE html><p>Not found")), "web page");
        refused(() -> Reading.of(csv("PK\3\4 a workbook")), "Save it as");
    }

    @Test
    void readsBackRandomNumbersExactlyInAnyLocale() {
        Random random = new Random(1);
        double[][] points = new double[3000][];
        Arrays.setAll(
                points,
                i -> random.doubles(3)
                        .map(u -> (u - 0.5) * Math.pow(10, random.nextInt(24) - 12))
                        .toArray());
        String text = Arrays.stream(points)
                .map(p -> p[0] + "," + p[1] + "," + p[2] + "\n")
                .collect(Collectors.joining("", "ID_X,ID_Y,HEIGHT\n", ""));
        Locale before = Locale.getDefault();
        try {
            Locale.setDefault(Locale.forLanguageTag("tr"));
            assertThat(Reading.of(csv(text), "height").points()).isDeepEqualTo(points);
        } finally {
            Locale.setDefault(before);
        }
    }
}
