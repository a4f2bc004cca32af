package org.gtkriging.internal.pool;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.gtkriging.internal.concurrent.Workers;
import org.gtkriging.internal.diagnostic.Message;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.internal.points.InputPoints;
import org.gtkriging.internal.points.PointReader;
import org.gtkriging.internal.points.PointRequest;
import org.gtkriging.internal.table.ColumnNames;
import org.gtkriging.internal.table.CoordinateColumns;
import org.gtkriging.internal.table.Table;
import org.gtkriging.internal.table.TableFeatures;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** Reads the points of one input, or those of each part of a {@link Pool} as if it were the only one. */
public final class PoolReader {
    private final PointRequest request;
    private final List<String> values;
    private final Warnings warnings;
    private final Workers workers;
    private final IntConsumer admit;

    /**
     * A reader that tells {@code admit} of the growing number of points.
     *
     * @param values names for the request's value, of which each input uses the first that it has
     */
    public PoolReader(
            PointRequest request, List<String> values, Warnings warnings, Workers workers, IntConsumer admit) {
        this.request = request;
        this.values = values;
        this.warnings = warnings;
        this.workers = workers;
        this.admit = admit;
    }

    /** The {@code assumed} CRS is the one that points without any will be taken to be in, or null. */
    public PooledPoints read(SimpleFeatureCollection features, @Nullable CoordinateReferenceSystem assumed) {
        if (features instanceof Pool pool) {
            return read(pool, assumed);
        }
        Table table = Table.of(features);
        if (table.holdsHeights() && features.isEmpty()) {
            throw empty(table, table.name());
        }
        InputPoints points = PointReader.read(
                features, request(table, request.coords(), request.crs()), assumed, warnings, workers, admit);
        return new PooledPoints(points, Origins.of(table.name()));
    }

    private PooledPoints read(Pool pool, @Nullable CoordinateReferenceSystem assumed) {
        CoordinateReferenceSystem first = assumed;
        List<Table> tables = Pool.parts(pool).stream().map(Table::of).toList();
        boolean coordsFit = tables.stream().anyMatch(table -> CoordinateColumns.fits(table, request.coords()));
        if (pool.wastes(request.crs())) {
            warnings.add("setting-ignored.pooled-crs");
        }
        PointJoiner joiner = new PointJoiner(warnings);
        List<String> empty = new ArrayList<>();
        for (int i = 0; i < tables.size(); i++) {
            workers.report("Reading", i / (double) tables.size());
            TableFeatures part = (TableFeatures) Pool.parts(pool).get(i);
            Table table = tables.get(i);
            if (part.isEmpty()) {
                empty.add(table.name());
                joiner.skip(table.name());
                continue;
            }
            List<String> coords =
                    !coordsFit || CoordinateColumns.fits(table, request.coords()) ? request.coords() : List.of();
            PointRequest own = request(table, coords, pool.crsFor(part, request.crs()));
            IntConsumer admitAll = count -> admit.accept(joiner.size() + count);
            InputPoints points = PointReader.read(part, own, first, warnings, workers, admitAll);
            first = first == null ? points.crs() : first;
            joiner.add(points, table, values.isEmpty());
        }
        if (joiner.size() == 0) {
            throw empty(tables.get(0), Message.of("phrase.each-input", pool.getID()));
        }
        if (!empty.isEmpty()) {
            warnings.add("inputs-empty", empty.size(), Pool.nameOf(empty));
        }
        warnings.note(Message.of("phrase.read-pooled", tables.size() - empty.size()));
        return joiner.join();
    }

    /** A table without rows cannot show which of its columns is the value. */
    private Refusal empty(Table table, Object name) {
        table.warnings().forEach(warnings::add);
        return new Refusal("too-few-points.empty-table", name);
    }

    private PointRequest request(Table table, List<String> coords, @Nullable String crs) {
        String value = values.size() < 2
                ? values.stream().findFirst().orElse(null)
                : values.stream()
                        .filter(name -> has(table, name))
                        .findFirst()
                        .orElseThrow(() ->
                                new Refusal("unknown-attribute.none-of", table.name(), values, ColumnNames.of(table)));
        return new PointRequest(
                value,
                coords,
                crs,
                request.ignoreValue(),
                request.errorVariance(),
                request.drifts(),
                request.valueSetting(),
                request.belowLimit(),
                request.outlines());
    }

    private static boolean has(Table table, String name) {
        boolean height = name.strip().equalsIgnoreCase("@z");
        return ColumnNames.of(table).find(height ? "z" : name) >= 0 || (height && hasZ(table));
    }

    /** Many programs write a Z of 0 for none. */
    private static boolean hasZ(Table table) {
        try (Table.Cursor cursor = table.open()) {
            for (int i = 0; i < Table.SAMPLE_ROWS && cursor.next(); i++) {
                Geometry shape = cursor.geometry();
                if (shape != null
                        && !shape.isEmpty()
                        && Math.abs(shape.getCoordinate().getZ()) > 0) {
                    return true;
                }
            }
        }
        return false;
    }
}
