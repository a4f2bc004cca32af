package org.gtkriging.internal.format.shapefile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.gtkriging.testing.BinaryFiles.POINTS;
import static org.gtkriging.testing.Reading.refused;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.gtkriging.internal.format.TableReader;
import org.gtkriging.internal.format.file.ByteSource;
import org.gtkriging.internal.format.file.ByteWindow;
import org.gtkriging.internal.format.file.ReadOptions;
import org.gtkriging.internal.points.PointRequest;
import org.gtkriging.testing.BinaryFiles;
import org.gtkriging.testing.Reading;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShapefileTableTest {
    @TempDir
    Path folder;

    @Test
    void readsWithOrWithoutTheIndex() throws IOException {
        Path file = BinaryFiles.shapefile(folder);
        assertThat(Reading.of(file).points()).isDeepEqualTo(POINTS);
        Files.delete(folder.resolve("p.shx"));
        assertThat(Reading.of(file).points()).isDeepEqualTo(POINTS);
        assertThat(Reading.of(file).said()).contains("no .prj", "--input-crs");
    }

    @Test
    void followsTheIndexOfAnEditedFile() throws IOException {
        Path file = BinaryFiles.shapefile(folder);
        BinaryFiles.alter(folder.resolve("p.shx"), shx -> shx.putInt(100, 78).putInt(116, 50));
        assertThat(Reading.of(file).survey().coordinates()[0]).containsExactly(500030, 500010, 500000);
    }

    @Test
    void leavesOutDeletedRecordsAndNullNumbers() throws IOException {
        Path file = BinaryFiles.shapefile(folder);
        BinaryFiles.alter(
                folder.resolve("p.dbf"),
                dbf -> dbf.put(65, (byte) '*').put(79, "*".repeat(12).getBytes(StandardCharsets.US_ASCII)));
        assertThat(Reading.of(file).points()).isDeepEqualTo(new double[][] {POINTS[2]});
        assertThat(Reading.of(file).said()).contains("1 row whose z is empty");
    }

    @Test
    void findsItsPartsInAnyLetterCase() throws IOException {
        BinaryFiles.shapefile(folder);
        Files.move(folder.resolve("p.dbf"), folder.resolve("P.DBF"));
        Reading.write(
                folder.resolve("p.Prj"),
                "\ufeffPROJCS[\"WGS_1984_UTM_Zone_33N\",GEOGCS[\"GCS_WGS_1984\",DATUM[\"D_WGS_1984\","
                        + "SPHEROID[\"WGS_1984\",6378137,298.257223563]],PRIMEM[\"Greenwich\",0],UNIT[\"Degree\",0.0174532925199433]],"
                        + "PROJECTION[\"Transverse_Mercator\"],PARAMETER[\"False_Easting\",500000],PARAMETER[\"False_Northing\",0],"
                        + "PARAMETER[\"Central_Meridian\",15],PARAMETER[\"Scale_Factor\",0.9996],PARAMETER[\"Latitude_Of_Origin\",0],"
                        + "UNIT[\"Meter\",1]]\r\n");
        Reading read = Reading.of(folder.resolve("P.DBF"));
        assertThat(read.points()).isDeepEqualTo(POINTS);
        assertThat(read.epsg()).isEqualTo(32633);
        assertThat(TableReader.parts(folder.resolve("p.shp"))).hasSize(4);
    }

    @Test
    void aBrokenPrjCanBeOverruled() {
        Path file = BinaryFiles.shapefile(folder);
        Reading.write(folder.resolve("p.prj"), "PROJCS[\"cut");
        refused(() -> Reading.of(file), "p.prj", "--input-crs");
        assertThat(Reading.of(file, ReadOptions.NONE, new PointRequest(null, List.of(), "32633", null, null, List.of()))
                        .epsg())
                .isEqualTo(32633);
    }

    @Test
    void takesTheCodePageFromTheCpgOrElseTheHeader() throws IOException {
        Path file = BinaryFiles.shapefile(folder, "ύψος".getBytes(Charset.forName("windows-1253")));
        BinaryFiles.alter(folder.resolve("p.dbf"), dbf -> dbf.put(29, (byte) 0xcb));
        assertThat(Reading.of(file).survey().valueName()).isEqualTo("ύψος");
        BinaryFiles.shapefile(folder, "crème".getBytes(StandardCharsets.ISO_8859_1));
        Reading.write(folder.resolve("p.cpg"), "88591\r\n");
        assertThat(Reading.of(file).survey().valueName()).isEqualTo("crème");
    }

    /** The code page of each byte is the one that GDAL reports. */
    @ParameterizedTest
    @CsvSource({"0x4f,Big5,高程", "0x78,Big5,高程", "0x79,x-windows-949,높이", "0x67,IBM861,hæð", "0x24,IBM860,chão"})
    void knowsTheLanguageBytesOfOtherCountries(int language, String charset, String name) throws IOException {
        Path file = BinaryFiles.shapefile(folder, name.getBytes(Charset.forName(charset)));
        BinaryFiles.alter(folder.resolve("p.dbf"), dbf -> dbf.put(29, (byte) language));
        assertThat(Reading.of(file).survey().valueName()).isEqualTo(name);
    }

    @Test
    void readsPastALongTextFieldInPaddedRecords() {
        Path file = BinaryFiles.shapefile(folder);
        ByteBuffer dbf = ByteBuffer.allocate(97)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(3)
                .putInt(3)
                .putShort((short) 97)
                .putShort((short) 310);
        dbf.put(32, (byte) 't').put(43, (byte) 'C').putShort(48, (short) 300);
        dbf.put(64, (byte) 'z').put(75, (byte) 'N').put(80, (byte) 4).put(96, (byte) '\r');
        String text =
                new String(dbf.array(), StandardCharsets.ISO_8859_1) + (" " + "7".repeat(300) + " 2.5     ").repeat(3);
        Reading.write(folder.resolve("p.dbf"), text.getBytes(StandardCharsets.ISO_8859_1));
        assertThat(Reading.of(file).survey().values()).containsExactly(2.5, 2.5, 2.5);
    }

    @Test
    void numbersRepeatedNames() {
        Path file = BinaryFiles.shapefile(folder, new byte[] {'z'}, new byte[] {'Z'});
        refused(() -> Reading.of(file), "z, Z_2");
        assertThat(Reading.of(file, "z_2").points()).isDeepEqualTo(POINTS);
    }

    @Test
    void namesThePartThatIsDamagedOrMissing() throws IOException {
        Path file = BinaryFiles.shapefile(folder);
        BinaryFiles.alter(file, shp -> shp.limit(170));
        refused(() -> Reading.of(file), "p.shp is damaged", "record 3");
        BinaryFiles.shapefile(folder);
        BinaryFiles.alter(folder.resolve("p.dbf"), dbf -> dbf.put(4, (byte) 2));
        refused(() -> Reading.of(file), "2 records", "may not belong");
        BinaryFiles.shapefile(folder);
        BinaryFiles.alter(folder.resolve("p.dbf"), dbf -> dbf.limit(95));
        refused(() -> Reading.of(file), "p.dbf is damaged");
        Files.delete(folder.resolve("p.dbf"));
        refused(() -> Reading.of(file, "z"), ".dbf file is missing");
    }

    @Test
    void aWindowGivesTheFilesBytesInAnyOrder() {
        Random random = new Random(2);
        byte[] bytes = new byte[200_000];
        random.nextBytes(bytes);
        try (ByteWindow window = new ByteWindow(ByteSource.of(Reading.write(folder.resolve("bytes"), bytes)))) {
            for (int i = 0; i < 500; i++) {
                int offset = random.nextInt(210_000);
                int length = 1 + random.nextInt(i % 10 == 0 ? 100_000 : 100);
                int at = window.load(offset, length);
                assertThat(at < 0).isEqualTo(offset + length > bytes.length);
                assertThat(at < 0
                                || Arrays.equals(
                                        window.bytes().array(), at, at + length, bytes, offset, offset + length))
                        .isTrue();
            }
        }
    }
}
