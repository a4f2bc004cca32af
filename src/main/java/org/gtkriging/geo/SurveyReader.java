package org.gtkriging.geo;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.IntConsumer;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.gtkriging.data.Numbers;
import org.gtkriging.data.Refusal;
import org.gtkriging.data.Warnings;
import org.gtkriging.data.Workers;
import org.gtkriging.geo.Locator.Source;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryCollection;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Point;

/**
 * Turns features into columns of numbers in one pass. Multipoints and lines count by their vertices. Whatever lacks a
 * place or a number is skipped and counted, never read as 0.
 */
public final class SurveyReader {
    private static final int PULSE_EVERY = 1024;

    private final Table table;
    private final SurveyRequest request;
    private final Workers workers;
    private final IntConsumer admit;
    private final Locator locator;
    private final int dimensions;
    private final boolean byVertex;
    /** The coordinates, the value, the drifts and the error variance if it is an attribute. */
    private final List<Source> sources;

    private final double commonErrorVariance;
    private final int errorVarianceAt;
    /** One number of each source, and the row. */
    private final double[] point;

    private final GrowingColumns points;
    private final Tally skipped;
    private int steps;

    private SurveyReader(
            Table table, Locator locator, SurveyRequest request, Workers workers, IntConsumer admit, Tally skipped) {
        this.admit = admit;
        this.skipped = skipped;
        this.table = table;
        this.locator = locator;
        this.request = request;
        this.workers = workers;
        dimensions = locator.axes().size();
        sources = new ArrayList<>(locator.axes());
        request.drifts().forEach(drift -> sources.add(Source.of(table, drift, "--drift")));
        String error = request.errorVariance();
        commonErrorVariance = error == null ? Double.NaN : NumberText.parse(error, DecimalMark.UNKNOWN);
        if (commonErrorVariance < 0 || Double.isInfinite(commonErrorVariance)) {
            throw new Refusal("--error-variance is " + error + ". Give a number of 0 or more, or an attribute.");
        }
        if (error != null && Double.isNaN(commonErrorVariance)) {
            sources.add(Source.of(table, error, "--error-variance"));
            errorVarianceAt = sources.size();
        } else {
            errorVarianceAt = -1;
        }
        String value = request.value();
        sources.add(
                dimensions,
                value == null ? ValueChoice.of(table, locator, sources) : Source.of(table, value, "--value"));
        byVertex = sources.stream().anyMatch(Source::isOrdinate);
        point = new double[sources.size() + 1];
        points = new GrowingColumns(point.length);
    }

    /** Reads the measurements, and refuses features that hold none or whose coordinates cannot be right. */
    public static Survey read(
            SimpleFeatureCollection features, SurveyRequest request, Warnings warnings, Workers workers) {
        return read(features, request, warnings, workers, count -> {});
    }

    /** The same, telling {@code admit} of the growing number of points, so that it can refuse before memory runs out. */
    public static Survey read(
            SimpleFeatureCollection features,
            SurveyRequest request,
            Warnings warnings,
            Workers workers,
            IntConsumer admit) {
        Table table = Table.of(features);
        String crs = TableFeatures.crs(features, request.crs());
        Locator locator = Locator.require(table, TableFeatures.coords(features, request.coords()), crs, warnings);
        SurveyReader reader = new SurveyReader(table, locator, request, workers, admit, new Tally());
        // A file's CRS takes a second to look up the first time, which is as long as a million rows take to read.
        CompletableFuture<Optional<CoordinateReferenceSystem>> lookUp = CompletableFuture.supplyAsync(
                () -> Optional.ofNullable(locator.crs(crs)),
                features instanceof TableFeatures ? SurveyReader::inBackground : Runnable::run);
        Survey survey = reader.read(lookUp, warnings);
        table.warnings().forEach(warnings::add);
        SurveyChecks.check(survey, table.name(), crs != null, warnings);
        return survey;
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

    private Survey read(CompletableFuture<Optional<CoordinateReferenceSystem>> crs, Warnings warnings) {
        try (Table.Cursor cursor = table.open()) {
            addRows(cursor, Integer.MAX_VALUE);
        }
        admit.accept(points.size());
        reportSkipped(skipped, points.size(), table.name(), warnings);
        return survey(await(crs));
    }

    /**
     * Reads on until there are about so many points, for rows that are too many to hold. The survey is not checked, and
     * is empty once the rows have ended.
     *
     * @param head the first rows of the same table, which settle what the columns mean
     */
    public static Survey readSome(
            Table head, Table.Cursor rows, SurveyRequest request, int most, Tally skipped, Warnings warnings) {
        Locator locator = Locator.require(head, request.coords(), request.crs(), warnings);
        SurveyReader reader = new SurveyReader(head, locator, request, Workers.single(), count -> {}, skipped);
        reader.addRows(rows, most);
        return reader.survey(locator.crs(request.crs()));
    }

    private void addRows(Table.Cursor cursor, int most) {
        while (points.size() < most && cursor.next()) {
            pulse();
            if (byVertex) {
                addGeometry(cursor, locator.geometry(cursor));
            } else {
                addPoint(cursor, null, "row");
            }
        }
    }

    /** Warns of what was skipped, and refuses a table of which nothing was left. */
    public static void reportSkipped(Tally skipped, long usable, String table, Warnings warnings) {
        List<String> causes = skipped.phrases();
        if (usable == 0) {
            throw new Refusal(
                    causes.isEmpty()
                            ? "There are no points: " + table + " is empty, or no row passes the filter (--where)."
                            : "There are no usable points in " + table + ": it has "
                                    + String.join(", and ", causes)
                                    + ". Check --value and --coords; the geometries have to be points or lines.");
        }
        causes.forEach(cause -> warnings.add("Skipped " + cause + " in " + table + "."));
    }

    private Survey survey(@Nullable CoordinateReferenceSystem crs) {
        double[] errorVariances = errorVarianceAt < 0 ? null : points.take(errorVarianceAt);
        if (!Double.isNaN(commonErrorVariance)) {
            errorVariances = new double[points.size()];
            Arrays.fill(errorVariances, commonErrorVariance);
        }
        int[] rows = points.takeWholeNumbers(sources.size());
        double[][] coordinates = points.take(0, dimensions);
        double[] values = points.take(dimensions);
        double[][] drifts = points.take(dimensions + 1, request.drifts().size());
        return new Survey(
                crs,
                sources.get(dimensions).name(),
                locator.names(),
                coordinates,
                values,
                errorVariances,
                drifts,
                rows);
    }

    private void addGeometry(Table.Cursor cursor, @Nullable Geometry shape) {
        if (shape == null || shape.isEmpty()) {
            skipped.add("row", "with no geometry", cursor.row(), null);
        } else {
            addPart(cursor, shape, shape.getNumPoints() == 1 ? "row" : "point");
        }
    }

    private void addPart(Table.Cursor cursor, Geometry shape, String thing) {
        if (shape instanceof Point) {
            addPoint(cursor, shape.getCoordinate(), thing);
        } else if (shape instanceof LineString line) {
            // A closed line names its first vertex twice.
            int count = line.getNumPoints() - (line.isClosed() ? 1 : 0);
            for (int i = 0; i < count; i++) {
                pulse();
                addPoint(cursor, line.getCoordinateN(i), thing);
            }
        } else if (shape instanceof GeometryCollection) {
            for (int i = 0; i < shape.getNumGeometries(); i++) {
                pulse();
                addPart(cursor, shape.getGeometryN(i), thing);
            }
        } else {
            skipped.add("polygon", "where a point or a line is needed", cursor.row(), null);
        }
    }

    private void addPoint(Table.Cursor cursor, @Nullable Coordinate vertex, String thing) {
        for (int i = 0; i < sources.size(); i++) {
            double number = i < dimensions
                    ? locator.coordinate(i, cursor, vertex)
                    : sources.get(i).read(cursor, vertex);
            if (!Double.isFinite(number) || (i >= dimensions && request.ignores(number))) {
                skip(cursor, sources.get(i), number, thing);
                return;
            }
            point[i] = number;
        }
        if (errorVarianceAt >= 0 && point[errorVarianceAt] < 0) {
            throw new Refusal("The error variance " + request.errorVariance() + " is negative in row " + cursor.row()
                    + " of " + table.name() + ". Correct it, or leave such rows out with --where.");
        }
        point[sources.size()] = cursor.row();
        points.add(point);
    }

    private void skip(Table.Cursor cursor, Source source, double number, String thing) {
        String cell = source.isOrdinate() ? "" : cursor.text(source.column());
        if (Double.isFinite(number)) {
            skipped.add(
                    thing,
                    "whose " + source.name() + " is the ignored value " + Numbers.exact(number),
                    cursor.row(),
                    null);
        } else if (source.isOrdinate()) {
            skipped.add(thing, "whose geometry has no " + source.name(), cursor.row(), null);
        } else if (cell.isBlank()) {
            skipped.add(thing, "whose " + source.name() + " is empty", cursor.row(), null);
        } else {
            skipped.add(thing, "whose " + source.name() + " is not a number", cursor.row(), cell);
        }
    }

    private void pulse() {
        if (steps++ % PULSE_EVERY == 0) {
            admit.accept(points.size());
            workers.pulse();
        }
    }
}
