package org.gtkriging.internal.cluster.plan;

import static org.gtkriging.internal.settings.SettingTable.MASK;

import java.io.Serializable;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.gtkriging.internal.cluster.partition.PointColumns;
import org.gtkriging.internal.concurrent.Workers;
import org.gtkriging.internal.crs.Crs;
import org.gtkriging.internal.crs.DistanceKind;
import org.gtkriging.internal.crs.MetricSpace;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.internal.grid.Grid;
import org.gtkriging.internal.grid.Window;
import org.gtkriging.internal.run.Host;
import org.gtkriging.internal.run.InputDataset;
import org.gtkriging.internal.run.Run;
import org.gtkriging.internal.settings.Settings;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.WKBWriter;

/**
 * The metric space, the output grid and the mask of a job, in a form that can be broadcast: executors rebuild the same
 * objects from it. Each CRS is an EPSG code or WKT, or null if there is none.
 *
 * @param hull the {@link HullPoints}, in the input's coordinates
 * @param sum the geocentric sum of all points if distances are geodesic; otherwise null
 * @param mask polygons, or null if there is no mask or it is the convex hull
 */
public record JobGeometry(
        JobOptions options,
        String source,
        String valueName,
        @Nullable String crs,
        PointColumns hull,
        double @Nullable [] sum,
        Cells cells,
        @Nullable Geometry mask,
        @Nullable String maskCrs)
        implements Serializable {

    /** A {@link Grid} with its CRS as text. */
    public record Cells(@Nullable String crs, double west, double north, double width, double height, Window all)
            implements Serializable {
        public static Cells of(Grid grid) {
            return new Cells(
                    text(grid.crs()), grid.west(), grid.north(), grid.cellWidth(), grid.cellHeight(), grid.whole());
        }
    }

    public static @Nullable String text(@Nullable CoordinateReferenceSystem crs) {
        return crs == null ? null : Crs.text(crs);
    }

    public static @Nullable CoordinateReferenceSystem decode(@Nullable String text) {
        return text == null ? null : Crs.decode(text);
    }

    public static MetricSpace space(@Nullable String crs, PointColumns hull, double @Nullable [] sum) {
        return MetricSpace.of(
                decode(crs),
                hull.positions(),
                sum == null ? DistanceKind.PLANAR : DistanceKind.GEODESIC,
                sum,
                new Warnings());
    }

    public MetricSpace space() {
        return space(crs, hull, sum);
    }

    public Grid grid() {
        CoordinateReferenceSystem output = cells.crs == null ? null : Crs.eastFirst(Crs.decode(cells.crs));
        return new Grid(
                output, cells.west, cells.north, cells.width, cells.height, cells.all.width(), cells.all.height());
    }

    /** A run on the calling thread. */
    public static Run run(Settings settings, Warnings warnings) {
        return new Run(settings, Run.Origin.NONE, warnings, Workers.single(), Host.CLUSTER);
    }

    /** The same with the job's settings and its mask. */
    Run run(Warnings warnings) {
        Settings settings = options.settings();
        if (mask != null) {
            Geometry placed = mask.copy();
            placed.setUserData(decode(maskCrs));
            settings = settings.with(MASK, placed);
        }
        return run(settings, warnings);
    }

    /** Some of the points as one machine would have read them. */
    public InputDataset dataset(PointColumns some, MetricSpace space) {
        return InputDataset.of(
                some.asInputPoints(decode(crs), valueName), source, space, run(options.settings(), new Warnings()));
    }

    /** Points as they were read, with their positions in the space and their values transformed. */
    public PointColumns toSamples(PointColumns read, MetricSpace space) {
        return read.withRowsOf(dataset(read, space).samples());
    }

    /** This geometry's contribution to the job's fingerprint. */
    public String describe() {
        String polygons = mask == null ? "" : WKBWriter.toHex(new WKBWriter().write(mask));
        return String.join("\n", cells.toString(), crs, valueName, polygons, maskCrs);
    }
}
