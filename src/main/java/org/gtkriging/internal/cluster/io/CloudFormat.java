package org.gtkriging.internal.cluster.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.util.SerializableConfiguration;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.gtkriging.internal.cluster.plan.JobGeometry;
import org.gtkriging.internal.cluster.plan.JobOptions;
import org.gtkriging.internal.concurrent.Workers;
import org.gtkriging.internal.crs.Crs;
import org.gtkriging.internal.crs.Heights;
import org.gtkriging.internal.diagnostic.Message;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.internal.points.InputPoints;
import org.gtkriging.internal.points.PointReader;
import org.gtkriging.internal.run.InputDataset;
import org.gtkriging.internal.run.InputFiles;
import org.gtkriging.internal.settings.SettingTable;
import org.gtkriging.internal.settings.Settings;
import org.gtkriging.internal.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * LAS and LAZ tiles, each read whole by one task with one machine's reader, as rows of x, y and the value. All have to be
 * in the CRS of the first.
 *
 * @param first the first tile's name, and {@code crs} its CRS as text
 * @param sample some of its rows
 * @param notes how it was read
 */
record CloudFormat(
        String name,
        String first,
        @Nullable String crs,
        String valueName,
        List<Row> sample,
        List<Message> notes,
        JobOptions options,
        SerializableConfiguration hadoop)
        implements RowSource.Format<String> {
    static RowSource<String> open(JavaSparkContext spark, String name, List<Path> tiles, JobOptions options) {
        SerializableConfiguration hadoop = new SerializableConfiguration(spark.hadoopConfiguration());
        List<String> paths = tiles.stream().map(Path::toString).toList();
        for (String path : paths) {
            Warnings found = new Warnings();
            InputPoints points = read(path, options, hadoop, found);
            if (points != null) {
                List<Row> sample = rows(points).limit(Table.SAMPLE_ROWS).toList();
                CloudFormat format = new CloudFormat(
                        name,
                        new Path(path).getName(),
                        JobGeometry.text(points.crs()),
                        points.valueName(),
                        sample,
                        found.notes(),
                        options,
                        hadoop);
                return new RowSource<>(spark.parallelize(paths, paths.size()), format);
            }
        }
        throw new Refusal("too-few-points.empty-table", name);
    }

    /** Null for a tile with none of the chosen points, as over water. */
    private static @Nullable InputPoints read(
            String path, JobOptions options, SerializableConfiguration hadoop, Warnings warnings) {
        Path tile = new Path(path);
        try {
            FileSystem system = tile.getFileSystem(hadoop.value());
            // The reader jumps about in a file, so it gets a copy on this machine's disk.
            java.nio.file.Path folder = Files.createTempDirectory("gt-kriging");
            List<java.nio.file.Path> copies = new ArrayList<>();
            try {
                for (Path file : List.of(tile, InputListing.sibling(tile, "prj"))) {
                    if (system.exists(file)) {
                        copies.add(folder.resolve(file.getName()));
                        try (InputStream in = system.open(file)) {
                            Files.copy(in, folder.resolve(file.getName()));
                        }
                    }
                }
                return read(
                        folder.resolve(tile.getName()).toString(),
                        options.settings().with(SettingTable.THREADS, 1),
                        warnings);
            } finally {
                for (java.nio.file.Path copy : copies) {
                    Files.deleteIfExists(copy);
                }
                Files.delete(folder);
            }
        } catch (IOException e) {
            throw new Refusal("unreadable-file.spark-input", tile.getName(), String.valueOf(e.getMessage()))
                    .causedBy(e);
        }
    }

    private static @Nullable InputPoints read(String file, Settings settings, Warnings warnings) {
        SimpleFeatureCollection features = InputFiles.input(List.of(file), settings);
        if (features.isEmpty()) {
            warnings.add("inputs-empty", 1, Table.of(features).name());
            return null;
        }
        return PointReader.read(features, InputDataset.request(settings), warnings, Workers.single());
    }

    private static Stream<Row> rows(InputPoints points) {
        return IntStream.range(0, points.size())
                .mapToObj(i ->
                        RowFactory.create(points.coordinates()[0][i], points.coordinates()[1][i], points.values()[i]));
    }

    @Override
    public boolean isCloud() {
        return true;
    }

    @Override
    public Table head() {
        List<Table.Column> columns = Stream.of("x", "y", valueName)
                .map(column -> new Table.Column(column, Double.class))
                .toList();
        return new RowTable(name, columns, sample, JobGeometry.decode(crs), notes);
    }

    @Override
    public Table.Cursor open(Iterator<String> tiles, Warnings warnings) {
        return new RowTable.RowCursor(new Iterator<>() {
            private Iterator<Row> rows = Collections.emptyIterator();

            @Override
            public boolean hasNext() {
                while (!rows.hasNext() && tiles.hasNext()) {
                    rows = rowsOf(tiles.next(), warnings);
                }
                return rows.hasNext();
            }

            @Override
            public Row next() {
                return rows.next();
            }
        });
    }

    private Iterator<Row> rowsOf(String path, Warnings warnings) {
        InputPoints points = read(path, options, hadoop, warnings);
        if (points == null) {
            return Collections.emptyIterator();
        }
        CoordinateReferenceSystem common = JobGeometry.decode(crs);
        Heights own = Crs.heights(points.crs());
        Heights others = Crs.heights(common);
        // A tile that declares none has a warning of its own.
        if (points.crs() != null
                && (!Crs.same(points.crs(), common) || (own != null && others != null && !own.agreeWith(others)))) {
            throw new Refusal("invalid-crs.spark-several", first, new Path(path).getName());
        }
        return rows(points).iterator();
    }
}
