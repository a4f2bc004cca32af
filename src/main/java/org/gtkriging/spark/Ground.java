package org.gtkriging.spark;

import static org.gtkriging.settings.SettingTable.MASK;

import java.io.Serializable;
import java.util.Arrays;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.gtkriging.data.Samples;
import org.gtkriging.data.Warnings;
import org.gtkriging.data.Workers;
import org.gtkriging.geo.Crs;
import org.gtkriging.geo.DistanceKind;
import org.gtkriging.geo.Grid;
import org.gtkriging.geo.Space;
import org.gtkriging.geo.Survey;
import org.gtkriging.job.Division;
import org.gtkriging.job.Host;
import org.gtkriging.job.Run;
import org.gtkriging.settings.Settings;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.WKBWriter;

/**
 * All that the driver has settled before any point is moved: the space, the grid and the mask. Executors make the same
 * objects from it. A CRS travels as text.
 *
 * @param rim the outermost points, with the input's coordinates
 * @param sum their geocentric sum if distances are geodesic; otherwise null
 * @param edges the grid's west and north, and a cell's width and height
 * @param mask polygons, or null if there are none or they are the hull
 */
record Ground(
        Options options,
        String valueName,
        @Nullable String crs,
        Points rim,
        double @Nullable [] sum,
        @Nullable String gridCrs,
        double[] edges,
        int columns,
        int rows,
        @Nullable Geometry mask,
        @Nullable String maskCrs)
        implements Serializable {

    static @Nullable String text(@Nullable CoordinateReferenceSystem crs) {
        if (crs == null) {
            return null;
        }
        Integer code = Crs.epsgCode(crs);
        return code == null ? Crs.wkt(crs) : "EPSG:" + code;
    }

    static @Nullable CoordinateReferenceSystem decode(@Nullable String text) {
        return text == null ? null : Crs.decode(text);
    }

    static Space space(@Nullable String crs, Points rim, double @Nullable [] sum) {
        return Space.of(
                decode(crs),
                rim.places(),
                sum == null ? DistanceKind.PLANAR : DistanceKind.GEODESIC,
                sum,
                new Warnings());
    }

    Space space() {
        return space(crs, rim, sum);
    }

    Grid grid() {
        CoordinateReferenceSystem output = gridCrs == null ? null : Crs.eastFirst(Crs.decode(gridCrs));
        return new Grid(output, edges[0], edges[1], edges[2], edges[3], columns, rows);
    }

    /** A run on the calling thread. */
    Run run(Warnings warnings) {
        Settings settings = options.settings();
        if (mask != null) {
            Geometry placed = mask.copy();
            placed.setUserData(decode(maskCrs));
            settings = settings.with(MASK, placed);
        }
        return new Run(settings, Run.Origin.NONE, warnings, Workers.single(), Host.NONE);
    }

    Survey survey(Points some) {
        return some.asSurvey(decode(crs), valueName);
    }

    /** Points as they were read, in the space and on the scale in which they are kriged. */
    Points place(Points read, Space space) {
        Run run = new Run(options.settings(), Run.Origin.NONE, new Warnings(), Workers.single(), Host.NONE);
        Samples samples = Division.samples(survey(read), space, run);
        return Points.of(samples)
                .withRows(Arrays.stream(samples.rows())
                        .mapToDouble(row -> read.rows()[row - 1])
                        .toArray());
    }

    /** What tells this grid and mask from others. */
    String describe() {
        return String.join(
                "\n",
                Arrays.toString(edges) + columns + "x" + rows,
                gridCrs,
                crs,
                valueName,
                mask == null ? "" : WKBWriter.toHex(new WKBWriter().write(mask)),
                maskCrs);
    }
}
