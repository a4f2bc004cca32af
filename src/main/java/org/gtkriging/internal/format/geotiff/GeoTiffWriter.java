package org.gtkriging.internal.format.geotiff;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.gtkriging.internal.diagnostic.Message;
import org.gtkriging.internal.format.file.FormatException;
import org.gtkriging.internal.format.file.OutputFiles;
import org.gtkriging.internal.grid.Grid;
import org.gtkriging.internal.grid.Nodata;
import org.gtkriging.internal.grid.Window;

/**
 * One Cloud Optimized GeoTIFF (OGC 21-026) of 32-bit floats, while it is being written.
 *
 * <p>The format wants all directories first, then the overviews from the smallest, and the full image last: the
 * reverse of the order in which they become known. So each tile is compressed by the thread that completes it and
 * added to a scratch file, and {@link #finish} copies the tiles out in their order. The bytes therefore depend on the
 * values alone. Windows may be added from any thread.
 */
final class GeoTiffWriter implements AutoCloseable {

    private static final int DEFLATE = 8;
    private static final int BLACK_IS_ZERO = 1;
    private static final int FLOATING_POINT = 3;
    private static final long LARGEST_CLASSIC_FILE = 0xFFFF_FFFFL;
    /** Tiles shrink until one, in all its bands, has no more values than this (4 MB), to bound the memory. */
    private static final int MOST_TILE_VALUES = 1 << 20;

    private final RasterSpec raster;
    private final Path file;
    private final Grid grid;
    private final Nodata nodata;
    private final int side;
    private final List<Level> levels = new ArrayList<>();
    private final Pyramid pyramid;
    private final BandStatistics[][] tileStatistics;
    private final FileChannel scratch;
    private final AtomicLong scratchSize = new AtomicLong();

    /** Where the scratch file has a level's tiles, band after band. */
    private record Level(Window cells, long[] starts, int[] sizes) {}

    GeoTiffWriter(RasterSpec raster, Path file, Grid grid, Nodata nodata) {
        this.raster = raster;
        this.file = file;
        this.grid = grid;
        this.nodata = nodata;
        int bands = raster.bands().size();
        int fitting = Integer.highestOneBit((int) Math.sqrt(MOST_TILE_VALUES / (double) bands));
        side = Math.max(32, Math.min(256, fitting));
        List<Window> sizes = Pyramid.levels(grid.whole(), side);
        for (Window cells : sizes) {
            int tiles = Math.multiplyExact(bands, cells.partCount(side));
            levels.add(new Level(cells, new long[tiles], new int[tiles]));
        }
        pyramid = new Pyramid(sizes, side, this::store);
        tileStatistics = new BandStatistics[bands][grid.whole().partCount(side)];
        try {
            scratch = FileChannel.open(
                    file.resolveSibling(file.getFileName() + ".tiles"),
                    StandardOpenOption.CREATE_NEW,
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.DELETE_ON_CLOSE);
        } catch (IOException e) {
            throw OutputFiles.failure(raster.path(), e);
        }
    }

    int tileSide() {
        return side;
    }

    int bandCount() {
        return tileStatistics.length;
    }

    /** Adds a window that lies within one tile, with NaN where there is no value. */
    void add(Window window, float[][] bands) {
        for (float[] band : bands) {
            nodata.protect(band);
        }
        pyramid.add(window, bands);
    }

    /** For each band, once all windows are in. */
    List<BandStatistics> statistics() {
        return Arrays.stream(tileStatistics)
                .map(tiles -> Arrays.stream(tiles).reduce(BandStatistics.EMPTY, BandStatistics::plus))
                .toList();
    }

    /** Writes the file, once all windows are in: as a BigTIFF if it passes 4 GB. */
    void finish(Map<String, String> metadata) {
        finish(metadata, tileStart(directories(metadata, false), false) + scratchSize.get() > LARGEST_CLASSIC_FILE);
    }

    void finish(Map<String, String> metadata, boolean big) {
        List<TiffTagWriter> directories = directories(metadata, big);
        long position = tileStart(directories, big);
        for (int level = levels.size() - 1; level >= 0; level--) {
            int[] sizes = levels.get(level).sizes;
            long[] offsets = new long[sizes.length];
            for (int tile = 0; tile < sizes.length; tile++) {
                offsets[tile] = position;
                position += sizes[tile];
            }
            directories.get(level).offsets(TiffTag.TILE_OFFSETS, offsets);
        }
        try (FileChannel out = FileChannel.open(file, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
            long end = write(out, TiffTagWriter.header(big), 0);
            for (int level = 0; level < levels.size(); level++) {
                end = write(out, directories.get(level).bytes(end, level == levels.size() - 1), end);
            }
            out.position(end);
            for (int level = levels.size() - 1; level >= 0; level--) {
                copyTiles(levels.get(level), out);
            }
        } catch (IOException e) {
            throw OutputFiles.failure(raster.path(), e);
        }
    }

    @Override
    public void close() {
        try {
            scratch.close();
        } catch (IOException unimportant) {
            // Its content is not needed any more, and it goes with the folder of drafts.
        }
    }

    private void store(int level, int tile, float[][] bands) {
        Level stored = levels.get(level);
        for (int band = 0; band < bands.length; band++) {
            if (level == 0) {
                tileStatistics[band][tile] = BandStatistics.of(bands[band]);
            }
            ByteBuffer packed = TileCompression.encode(bands[band], side, nodata);
            int index = band * stored.cells.partCount(side) + tile;
            stored.sizes[index] = packed.remaining();
            stored.starts[index] = scratchSize.getAndAdd(packed.remaining());
            try {
                write(scratch, packed, stored.starts[index]);
            } catch (IOException e) {
                throw OutputFiles.failure(raster.path(), e);
            }
        }
    }

    private List<TiffTagWriter> directories(Map<String, String> metadata, boolean big) {
        List<TiffTagWriter> directories = new ArrayList<>();
        for (Level level : levels) {
            TiffTagWriter directory = new TiffTagWriter(big);
            directory.integers(TiffTag.SUBFILE_TYPE, directories.isEmpty() ? 0 : 1);
            directory.integers(TiffTag.WIDTH, level.cells.width());
            directory.integers(TiffTag.HEIGHT, level.cells.height());
            directory.shorts(TiffTag.BITS, forEachBand(Float.SIZE));
            directory.shorts(TiffTag.NUMBER_FORMAT, forEachBand(FLOATING_POINT));
            directory.shorts(TiffTag.COMPRESSION, DEFLATE);
            directory.shorts(TiffTag.PREDICTOR, FLOATING_POINT);
            directory.shorts(TiffTag.PHOTOMETRIC, BLACK_IS_ZERO);
            directory.shorts(TiffTag.BAND_COUNT, bandCount());
            directory.shorts(TiffTag.PLANAR, bandCount() == 1 ? 1 : 2);
            if (bandCount() > 1) {
                directory.shorts(TiffTag.EXTRA_BANDS, new int[bandCount() - 1]);
            }
            directory.shorts(TiffTag.TILE_WIDTH, side);
            directory.shorts(TiffTag.TILE_HEIGHT, side);
            directory.offsets(TiffTag.TILE_OFFSETS, new long[level.sizes.length]);
            directory.integers(TiffTag.TILE_SIZES, level.sizes);
            GeoKeyWriter.nodata(directory, nodata.marker());
            directories.add(directory);
        }
        GeoKeyWriter.georeference(directories.get(0), grid);
        GeoKeyWriter.describe(directories.get(0), metadata, raster.bands(), statistics(), grid.cellCount());
        return directories;
    }

    private int[] forEachBand(int value) {
        int[] values = new int[bandCount()];
        Arrays.fill(values, value);
        return values;
    }

    private static long tileStart(List<TiffTagWriter> directories, boolean big) {
        return TiffTagWriter.header(big).remaining()
                + directories.stream().mapToLong(TiffTagWriter::size).sum();
    }

    private void copyTiles(Level level, FileChannel out) throws IOException {
        for (int tile = 0; tile < level.sizes.length; tile++) {
            long end = level.starts[tile] + level.sizes[tile];
            for (long at = level.starts[tile]; at < end; ) {
                long copied = scratch.transferTo(at, end - at, out);
                if (copied <= 0) {
                    throw new FormatException(Message.of("phrase.scratch-cut"));
                }
                at += copied;
            }
        }
    }

    /** Returns where the bytes end. */
    private static long write(FileChannel channel, ByteBuffer bytes, long position) throws IOException {
        long end = position;
        while (bytes.hasRemaining()) {
            end += channel.write(bytes, end);
        }
        return end;
    }
}
