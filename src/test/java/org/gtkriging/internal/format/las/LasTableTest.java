package org.gtkriging.internal.format.las;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.gtkriging.testing.Reading.refused;

import com.github.mreutegg.laszip4j.laszip.ArithmeticEncoder;
import com.github.mreutegg.laszip4j.laszip.ByteStreamOutArray;
import com.github.mreutegg.laszip4j.laszip.IntegerCompressor;
import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.gtkriging.internal.crs.Crs;
import org.gtkriging.internal.format.TableReader;
import org.gtkriging.internal.format.file.ByteSource;
import org.gtkriging.internal.format.file.ReadOptions;
import org.gtkriging.internal.points.InputPoints;
import org.gtkriging.internal.points.PointRequest;
import org.gtkriging.testing.BinaryFiles;
import org.gtkriging.testing.Clouds;
import org.gtkriging.testing.Reading;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LasTableTest {
    private static final int[] UTM = {1024, 1, 3072, 32633};
    private static final int WITHHELD = 128;
    private static final int KEY_POINT = 64;
    private static final double[][] MIXED = {
        {500_000, 5_500_000, 1, 2},
        {500_010, 5_500_000, 2, 5},
        {500_000, 5_500_010, 3, 2 + WITHHELD},
        {500_010, 5_500_010, 4, 2 + KEY_POINT},
        {500_005, 5_500_005, 5, 7},
        {500_005, 5_500_000, 6, 9}
    };

    @TempDir
    Path folder;

    private static ReadOptions options(String classes, int threads) {
        return new ReadOptions(null, null, null, null, null, null, classes, threads);
    }

    private Path copy(String name) throws IOException {
        return Files.copy(Clouds.PACKED.resolve(name), folder.resolve(name));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10})
    void everyFormatGivesItsDimensions(int format) {
        Map<String, IntToDoubleFunction> formulas = new HashMap<>(Map.of(
                "@z", i -> 100 + i % 50 * 0.02,
                "Intensity", i -> 40_000 + i % 7,
                "return_number", i -> 1 + i % 2,
                "number_of_returns", i -> 2,
                "amplitude", i -> 3 + (i % 5 - 2) * 100));
        if (format != 0 && format != 2) {
            formulas.put("gps_time", i -> 0x1p28 + i / 4.0);
        }
        if (List.of(2, 3, 5, 7, 8, 10).contains(format)) {
            formulas.put("red", i -> 300 + i % 3);
        }
        if (format == 8 || format == 10) {
            formulas.put("nir", i -> 50_000 + i % 6);
        }
        int[] ground = IntStream.range(0, 200).filter(i -> i % 4 != 3 && i != 1).toArray();
        formulas.forEach((name, formula) -> {
            InputPoints points = Reading.of(Clouds.PACKED.resolve("format" + format + ".laz"), name)
                    .survey();
            assertThat(points.values())
                    .as(name)
                    .containsExactly(Arrays.stream(ground).mapToDouble(formula).toArray(), within(1e-9));
            assertThat(points.coordinates()[0])
                    .containsExactly(
                            Arrays.stream(ground).mapToDouble(i -> 500_000 + i).toArray(), within(1e-9));
        });
    }

    @Test
    void aColourThatNeverChangesIsRead() {
        assertThat(Reading.of(Clouds.PACKED.resolve("grey8.laz"), "red")
                        .survey()
                        .values())
                .containsOnly(300);
    }

    @ParameterizedTest
    @CsvSource({"chunks1.laz, 1", "chunks1.laz, 3", "chunks6.laz, 1", "chunks6.laz, 3"})
    void chunksComeInOrderOnAnyNumberOfThreads(String name, int threads) {
        checkChunks(Clouds.PACKED.resolve(name), threads);
    }

    private static void checkChunks(Path file, int threads) {
        InputPoints points = Reading.of(file, options(null, threads), PointRequest.of("amplitude"))
                .survey();
        int[] rows = IntStream.range(0, 160_000)
                .filter(i -> i / 500 % 4 != 3 && i % 1000 != 1)
                .map(i -> i + 1)
                .toArray();
        assertThat(points.rows()).isEqualTo(rows);
        assertThat(points.values())
                .isEqualTo(Arrays.stream(rows)
                        .map(row -> 3 + (row - 1) / 100)
                        .asDoubleStream()
                        .toArray());
    }

    @Test
    void aLayerThatIsFirstNeededInALaterChunkIsUnpackedThen() {
        ReadOptions late = options(null, 2).withWhere("z > 100.0595");
        InputPoints points = Reading.of(Clouds.PACKED.resolve("chunks6.laz"), late, PointRequest.of("intensity"))
                .survey();
        assertThat(points.rows()).startsWith(120_001, 120_003).hasSize(29_960);
        assertThat(points.values()).startsWith(1200).endsWith(1594);
    }

    /** COPC files have such a table, and LAStools marks it with a chunk size of 0. */
    @ParameterizedTest
    @ValueSource(ints = {-1, 0})
    void theTableOfChunksMayCountTheirPoints(int mark) throws IOException, ReflectiveOperationException {
        Path file = copy("chunks6.laz");
        List<Storage.Chunk> chunks;
        try (LasFile las = new LasFile(ByteSource.of(file), Files.size(file))) {
            chunks = new LazStorage(las, new LasHeader(las)).chunks();
        }
        ByteStreamOutArray table = new ByteStreamOutArray();
        ArithmeticEncoder encoder = new ArithmeticEncoder();
        encoder.init(table);
        IntegerCompressor numbers = new IntegerCompressor(encoder, 32, 2);
        numbers.initCompressor();
        // laszip4j keeps the method that takes a context to itself.
        Method compress = IntegerCompressor.class.getDeclaredMethod("compress", int.class, int.class, int.class);
        compress.setAccessible(true);
        Storage.Chunk last = new Storage.Chunk(0, 0, 0, 0);
        for (Storage.Chunk chunk : chunks) {
            compress.invoke(numbers, last.count(), chunk.count(), 0);
            compress.invoke(numbers, last.length(), chunk.length(), 1);
            last = chunk;
        }
        encoder.done();
        int entries = (int) last.start() + last.length() + 8;
        ByteBuffer bytes = ByteBuffer.wrap(Arrays.copyOf(Files.readAllBytes(file), entries + 100))
                .order(ByteOrder.LITTLE_ENDIAN);
        // The LASzip record comes last, and has two items.
        bytes.put(entries, table.takeData().array(), 0, 100).putInt(bytes.getInt(96) - 46 + 12, mark);
        checkChunks(Files.write(file, bytes.array()), 2);
    }

    @Test
    void theGroundIsTheDefaultAndWithheldPointsNeverCount() {
        Path file = Clouds.las(folder.resolve("p.las"), UTM, MIXED);
        Reading ground = Reading.of(file);
        assertThat(ground.points()).isDeepEqualTo(new double[][] {{500_000, 5_500_000, 1}, {500_010, 5_500_010, 4}});
        assertThat(ground.survey().rows()).containsExactly(1, 4);
        assertThat(ground.epsg()).isEqualTo(32633);
        assertThat(ground.warnings()).isEmpty();
        assertThat(Reading.of(file, options("2, 9", 1)).survey().values()).containsExactly(1, 4, 6);
        assertThat(Reading.of(file, options("3-7", 1)).survey().values()).containsExactly(2, 5);
        assertThat(Reading.of(file, options("all", 1)).survey().values()).containsExactly(1, 2, 4, 5, 6);
        assertThat(Reading.of(file, ReadOptions.NONE.withWhere("Classification IN (2, 9)"))
                        .survey()
                        .values())
                .containsExactly(1, 4, 6);
        for (String wrong : List.of("ground", "2,", "256", "5-3", "-1")) {
            refused(() -> PointClasses.parse(wrong), "--classes", wrong);
        }
    }

    @Test
    void withoutGroundAllButNoiseIsUsed() {
        Reading read = Reading.of(Clouds.las(folder.resolve("p.las"), UTM, MIXED[1], MIXED[2], MIXED[4], MIXED[5]));
        assertThat(read.survey().values()).containsExactly(2, 6);
        assertThat(read.said()).contains("p.las has no points classed as ground");
    }

    @Test
    void theCrsMayFollowThePointsOrLieBesideThem() {
        String wkt = Crs.wkt(Crs.decode("EPSG:32633+5773"));
        Reading read = Reading.of(Clouds.las(folder.resolve("a.las"), wkt, MIXED[0]));
        assertThat(Crs.name(read.survey().crs())).contains("EPSG:32633", "EGM96");
        Path bare = Clouds.las(folder.resolve("b.las"), new int[0], MIXED[0]);
        assertThat(Reading.of(bare).said()).contains("does not say what its CRS is");
        Reading.write(folder.resolve("b.prj"), wkt);
        assertThat(Reading.of(bare).epsg()).isEqualTo(32633);
    }

    @Test
    void aCloudIsReadFromAnArchive() throws IOException {
        checkChunks(BinaryFiles.zip(folder.resolve("p.zip"), List.of(copy("chunks1.laz")), name -> name), 2);
    }

    @Test
    void aCutOffFileIsRefusedOnOpening() throws IOException {
        Path plain = Clouds.las(folder.resolve("p.las"), UTM, MIXED);
        for (Path file : List.of(plain, copy("chunks1.laz"), copy("chunks6.laz"))) {
            Files.write(file, Arrays.copyOf(Files.readAllBytes(file), (int) Files.size(file) - 30));
            refused(() -> TableReader.open(file, ReadOptions.NONE), "is damaged: it ends");
        }
    }

    @Test
    void aHeaderThatDisagreesWithThePointsIsNamed() throws IOException {
        Path file = Clouds.las(folder.resolve("p.las"), UTM, MIXED);
        BinaryFiles.alter(
                file,
                bytes -> bytes.order(ByteOrder.LITTLE_ENDIAN).putInt(107, 4).putDouble(211, 2));
        assertThat(Reading.of(file).said()).contains("room for 2 more", "1 point of p.las lies outside the bounds");
        Path packed = copy("format1.laz");
        BinaryFiles.alter(packed, bytes -> bytes.order(ByteOrder.LITTLE_ENDIAN).putLong(247, 100));
        refused(() -> Reading.of(packed), "cannot be unpacked");
        BinaryFiles.alter(packed, bytes -> bytes.order(ByteOrder.LITTLE_ENDIAN).putLong(247, 1L << 40));
        refused(() -> Reading.of(packed), "more than 2,000,000,000 points");
    }

    @Test
    void aLayerOfAFalseLengthIsNotAllocated() throws IOException {
        Path file = copy("format6.laz");
        BinaryFiles.alter(
                file,
                bytes -> bytes.order(ByteOrder.LITTLE_ENDIAN).putInt(bytes.getInt(96) + 8 + 32 + 4, Integer.MAX_VALUE));
        refused(() -> Reading.of(file), "points 1 to 200 cannot be unpacked");
    }
}
