package org.gtkriging.internal.points;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.gtkriging.internal.concurrent.Workers;
import org.gtkriging.internal.diagnostic.Message;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.diagnostic.Rows;
import org.gtkriging.internal.diagnostic.SettingName;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.internal.table.CoordinateColumns;
import org.gtkriging.internal.table.DecimalMark;
import org.gtkriging.internal.table.NumberSource;
import org.gtkriging.internal.table.NumberText;
import org.gtkriging.internal.table.Table;
import org.gtkriging.internal.table.TableFeatures;
import org.gtkriging.internal.text.Numbers;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;

/**
 * Reads measured points from features in one pass. Multipoints and lines give a point for each vertex. Whatever lacks a
 * coordinate or a value is skipped and counted, never read as 0.
 */
public final class PointReader {
    /** Rows or vertices between checks for cancellation and memory. Not critical: it only makes the checks cheap. */
    static final int PULSE_EVERY = 1024;

    private static final String ROWS = "phrase.counted-rows";

    private final Table table;
    private final PointRequest request;
    private final IntConsumer progress;
    private final CoordinateColumns locator;
    private final int dimensions;
    private final boolean byVertex;
    /** The coordinates, the value, the drifts and the error variance if it is an attribute. */
    private final List<NumberSource> sources;

    private final double commonErrorVariance;
    private final int errorVarianceAt;
    /** One number of each source, and the row. */
    private final double[] point;

    private final ColumnBuffer points;
    private final List<LineRun> lines = new ArrayList<>();
    private final SkipCounts skipped;
    private final ValueCells values;
    /** Whether (0, 0) stands for "no position". */
    private boolean skipsOrigin;

    private int steps;

    private PointReader(
            Table table,
            CoordinateColumns locator,
            PointRequest request,
            IntConsumer progress,
            SkipCounts skipped,
            Warnings warnings) {
        this.skipped = skipped;
        this.table = table;
        this.locator = locator;
        this.request = request;
        this.progress = progress;
        dimensions = locator.axes().size();
        sources = new ArrayList<>(locator.axes());
        request.drifts().forEach(drift -> sources.add(NumberSource.of(table, drift, SettingName.of("drift"))));
        String error = request.errorVariance();
        commonErrorVariance = error == null ? Double.NaN : NumberText.parse(error, DecimalMark.UNKNOWN);
        if (commonErrorVariance < 0 || Double.isInfinite(commonErrorVariance)) {
            throw new Refusal("invalid-setting.error-variance-negative", String.valueOf(error));
        }
        if (error != null && Double.isNaN(commonErrorVariance)) {
            sources.add(NumberSource.of(table, error, SettingName.of("errorVariance")));
            errorVarianceAt = sources.size();
        } else {
            errorVarianceAt = -1;
        }
        sources.add(dimensions, ValueColumn.of(table, locator, request, sources, warnings));
        values = new ValueCells(table, sources.get(dimensions), locator, request, skipped, warnings);
        byVertex = sources.stream().anyMatch(NumberSource::isOrdinate);
        point = new double[sources.size() + 1];
        points = new ColumnBuffer(point.length);
    }

    /** Reads the measurements, and refuses features that hold none or whose coordinates cannot be right. */
    public static InputPoints read(
            SimpleFeatureCollection features, PointRequest request, Warnings warnings, Workers workers) {
        return read(features, request, null, warnings, workers, count -> {});
    }

    /**
     * The same, telling {@code admit} of the growing number of points, so that it can refuse before memory runs out.
     *
     * @param assumed the CRS that the points will be taken to be in if they have none, or null
     */
    public static InputPoints read(
            SimpleFeatureCollection features,
            PointRequest request,
            @Nullable CoordinateReferenceSystem assumed,
            Warnings warnings,
            Workers workers,
            IntConsumer admit) {
        Table table = Table.of(features);
        // These may explain a refusal.
        table.warnings().forEach(warnings::add);
        String crs = TableFeatures.crs(features, request.crs());
        CoordinateColumns locator =
                CoordinateColumns.require(table, TableFeatures.coords(features, request.coords()), crs, warnings);
        IntConsumer progress = admit.andThen(count -> workers.pulse());
        PointReader reader = new PointReader(table, locator, request, progress, new SkipCounts(), warnings);
        // A file's CRS takes a second to look up the first time, which is as long as a million rows take to read.
        Executor executor = features instanceof TableFeatures ? PointReader::inBackground : Runnable::run;
        var lookUp = CompletableFuture.supplyAsync(() -> Optional.ofNullable(locator.crs(crs)), executor);
        reader.addAllRows();
        admit.accept(reader.points.size());
        if (reader.points.size() == 0) {
            reportSkipped(reader.skipped, 0, table.name(), request.valueSetting(), warnings);
        }
        InputPoints points = reader.take(await(lookUp));
        CoordinateColumns placed =
                locator.in(points.crs() == null && crs == null ? assumed : points.crs(), crs, warnings);
        boolean noFixes = PlausibilityChecks.originMeansNoFix(points);
        // The CRS and the points seldom change how the rows are read, so they are not waited for.
        if (!placed.equals(locator) || noFixes) {
            reader = new PointReader(table, placed, request, progress, new SkipCounts(), warnings);
            reader.skipsOrigin = noFixes;
            reader.addAllRows();
            points = reader.take(points.crs());
        }
        reportSkipped(reader.skipped, points.size(), table.name(), request.valueSetting(), warnings);
        table.warnings().forEach(warnings::add);
        table.notes().forEach(warnings::note);
        PlausibilityChecks.check(points, table.name(), crs != null, warnings);
        return points;
    }

    private static void inBackground(Runnable task) {
        Thread thread = new Thread(task, "gt-kriging-crs");
        thread.setDaemon(true);
        thread.start();
    }

    private static @Nullable CoordinateReferenceSystem await(
            CompletableFuture<Optional<CoordinateReferenceSystem>> crs) {
        try {
            return crs.join().orElse(null);
        } catch (CompletionException failed) {
            if (failed.getCause() instanceof Error error) {
                throw error;
            }
            throw failed.getCause() instanceof RuntimeException cause ? cause : failed;
        }
    }

    /**
     * Reads about so many further points, from rows that are too many to hold. The points are not checked, and
     * there are none once the rows have ended.
     *
     * @param head the first rows of the same table, which settle what the columns mean
     */
    public static InputPoints readSome(
            Table head, Table.Cursor rows, PointRequest request, int most, SkipCounts skipped, Warnings warnings) {
        CoordinateColumns found = CoordinateColumns.require(head, request.coords(), request.crs(), warnings);
        CoordinateReferenceSystem crs = found.crs(request.crs());
        CoordinateColumns locator = found.in(crs, request.crs(), warnings);
        head.notes().forEach(warnings::note);
        PointReader trial = new PointReader(head, found, request, count -> {}, new SkipCounts(), new Warnings());
        trial.addAllRows();
        PointReader reader = new PointReader(head, locator, request, count -> {}, skipped, warnings);
        reader.skipsOrigin = PlausibilityChecks.originMeansNoFix(trial.take(crs));
        reader.addRows(rows, most);
        return reader.take(crs);
    }

    private void addAllRows() {
        try (Table.Cursor cursor = table.open()) {
            addRows(cursor, Integer.MAX_VALUE);
        }
    }

    private void addRows(Table.Cursor cursor, int most) {
        while (points.size() < most && cursor.next()) {
            pulse();
            if (byVertex) {
                addGeometry(cursor, locator.geometry(cursor));
            } else {
                addPoint(cursor, null, ROWS);
            }
        }
    }

    /** Warns of what was skipped, and refuses a table of which nothing was left. */
    public static void reportSkipped(SkipCounts skipped, long usable, String table, Warnings warnings) {
        reportSkipped(skipped, usable, table, SettingName.of("value"), warnings);
    }

    private static void reportSkipped(
            SkipCounts skipped, long usable, String table, SettingName value, Warnings warnings) {
        List<Message> faults = skipped.describe(table);
        if (usable == 0) {
            throw faults.stream()
                    .reduce((some, others) -> Message.of("phrase.counted-both", some, others))
                    .map(all -> new Refusal("too-few-points.none-usable", table, all, value))
                    .orElseGet(() -> new Refusal("too-few-points.empty-table", table));
        }
        faults.forEach(fault -> warnings.add("rows-skipped", fault, table));
        skipped.reportChanged(table, warnings);
    }

    private InputPoints take(@Nullable CoordinateReferenceSystem crs) {
        double[] errorVariances = errorVarianceAt < 0 ? null : points.take(errorVarianceAt);
        if (!Double.isNaN(commonErrorVariance)) {
            errorVariances = new double[points.size()];
            Arrays.fill(errorVariances, commonErrorVariance);
        }
        int[] rows = points.takeWholeNumbers(sources.size());
        double[][] coordinates = points.take(0, dimensions);
        double[] measured = points.take(dimensions);
        double[][] drifts = points.take(dimensions + 1, request.drifts().size());
        NumberSource value = sources.get(dimensions);
        List<String> names = locator.names();
        List<String> companions = Stream.concat(locator.companions().stream(), values.companions().stream())
                .map(column -> table.columns().get(column).name())
                .toList();
        InputPoints.Selection selection =
                new InputPoints.Selection(value.selector(), locator.usesGeometry() ? List.of() : names, companions);
        return new InputPoints(
                crs,
                value.name(),
                names,
                coordinates,
                measured,
                errorVariances,
                drifts,
                rows,
                selection,
                List.copyOf(lines));
    }

    private void addGeometry(Table.Cursor cursor, @Nullable Geometry shape) {
        if (shape == null || shape.isEmpty()) {
            skipped.add(ROWS, Message.of("phrase.fault-no-geometry"), cursor.row(), null);
        } else {
            addPart(cursor, shape, shape.getNumPoints() == 1 ? ROWS : "phrase.counted-points");
        }
    }

    private void addPart(Table.Cursor cursor, Geometry shape, String countedAs) {
        if (shape instanceof Point) {
            addPoint(cursor, shape.getCoordinate(), countedAs);
        } else if (shape instanceof LineString line) {
            addLine(cursor, line, false, countedAs);
        } else if (shape instanceof Polygon polygon && request.outlines()) {
            addLine(cursor, polygon.getExteriorRing(), true, countedAs);
            for (int i = 0; i < polygon.getNumInteriorRing(); i++) {
                addLine(cursor, polygon.getInteriorRingN(i), true, countedAs);
            }
        } else if (shape instanceof GeometryCollection) {
            for (int i = 0; i < shape.getNumGeometries(); i++) {
                pulse();
                addPart(cursor, shape.getGeometryN(i), countedAs);
            }
        } else {
            skipped.add("phrase.counted-polygons", Message.of("phrase.fault-not-point-or-line"), cursor.row(), null);
        }
    }

    /** A line breaks where a vertex is skipped. */
    private void addLine(Table.Cursor cursor, LineString line, boolean ofPolygon, String countedAs) {
        // A closed line names its first vertex twice.
        int count = line.getNumPoints() - (line.isClosed() ? 1 : 0);
        int from = points.size();
        for (int i = 0; i <= count; i++) {
            pulse();
            int before = points.size();
            if (i < count) {
                addPoint(cursor, line.getCoordinateN(i), countedAs);
            }
            if (points.size() == before) {
                if (before - from > 1) {
                    lines.add(new LineRun(from, before, line.isClosed() && before - from == count, ofPolygon));
                }
                from = before;
            }
        }
    }

    private void addPoint(Table.Cursor cursor, @Nullable Coordinate vertex, String countedAs) {
        for (int i = 0; i < sources.size(); i++) {
            double number;
            if (i < dimensions) {
                number = locator.coordinate(i, cursor, vertex);
            } else {
                number = i == dimensions
                        ? values.read(cursor, vertex)
                        : sources.get(i).read(cursor, vertex);
            }
            if (!Double.isFinite(number) || (i >= dimensions && request.isMissing(number))) {
                skip(cursor, i, number, countedAs);
                return;
            }
            point[i] = number;
            if (skipsOrigin && i == 1 && point[0] == 0 && point[1] == 0) {
                skipped.add(countedAs, Message.of("phrase.fault-no-fix"), cursor.row(), null);
                return;
            }
        }
        int zone = locator.foreignZone(cursor);
        if (zone >= 0) {
            Message column =
                    Message.of("phrase.column", table.columns().get(zone).name());
            skipped.addChanged("zones-merged", column, cursor.row(), cursor.text(zone));
        }
        if (errorVarianceAt >= 0 && point[errorVarianceAt] < 0) {
            Rows row = Rows.of(cursor.row()).in(table.name());
            throw new Refusal(
                    "invalid-value.error-variance-negative",
                    sources.get(errorVarianceAt).name(),
                    row,
                    table.name());
        }
        point[sources.size()] = cursor.row();
        points.add(point);
    }

    private void skip(Table.Cursor cursor, int index, double number, String countedAs) {
        NumberSource source = sources.get(index);
        String cell = "";
        if (!source.isOrdinate()) {
            cell = index < dimensions ? locator.text(index, cursor) : cursor.text(source.column());
        }
        Message fault = index == dimensions ? values.fault() : null;
        if (fault != null) {
            skipped.add(countedAs, fault, cursor.row(), cell.isBlank() ? null : cell);
            return;
        }
        if (Double.isFinite(number)) {
            String key = request.ignores(number) ? "phrase.fault-ignored-value" : "phrase.fault-fill-value";
            fault = Message.of(key, source.name(), Numbers.exact(number));
        } else if (source.isOrdinate()) {
            fault = Message.of("phrase.fault-no-ordinate", source.name());
        } else {
            fault = Message.of(cell.isBlank() ? "phrase.fault-empty-cell" : "phrase.fault-not-a-number", source.name());
        }
        skipped.add(countedAs, fault, cursor.row(), Double.isFinite(number) || cell.isBlank() ? null : cell);
    }

    private void pulse() {
        if (steps++ % PULSE_EVERY == 0) {
            progress.accept(points.size());
        }
    }
}
