package org.gtkriging.internal.grid;

import java.util.Arrays;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.gtkriging.internal.crs.CoordinateStatistics;
import org.gtkriging.internal.crs.Crs;
import org.gtkriging.internal.crs.CrsUnits;
import org.gtkriging.internal.crs.MetricSpace;
import org.gtkriging.internal.crs.Reprojection;
import org.gtkriging.internal.diagnostic.Refusal;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** The bounding box of points in a grid's CRS. It may cross the antimeridian, or reach a pole that they surround. */
final class PointBounds {
    /** Of longitude. Not critical: any gap that matters is far wider than a degree. */
    private static final int SECTORS = 360;
    /** Points on a line get a strip this wide, as a share of its length. Not critical: it only has to be visible. */
    private static final double THINNEST = 0.05;

    private final Envelope unwrapped = new Envelope();
    private final double turn;
    private final double[] sectorWest = new double[SECTORS];
    private final double[] sectorEast = new double[SECTORS];

    private PointBounds(double turn) {
        this.turn = turn;
        Arrays.fill(sectorWest, Double.POSITIVE_INFINITY);
        Arrays.fill(sectorEast, Double.NEGATIVE_INFINITY);
    }

    static Envelope of(MetricSpace space, double[][] coordinates, @Nullable CoordinateReferenceSystem crs) {
        Reprojection reprojection = Reprojection.between(space.crs(), crs);
        PointBounds bounds = new PointBounds(CrsUnits.turn(crs));
        CoordinateStatistics.inChunks(coordinates, chunk -> {
            double[][] locations = reprojection.apply(chunk);
            for (int i = 0; i < locations[0].length; i++) {
                if (Double.isNaN(locations[0][i])) {
                    throw new Refusal("invalid-crs.points-without-image", Crs.name(crs));
                }
                bounds.add(locations[0][i], locations[1][i]);
            }
        });
        Envelope box = bounds.turn > 0 ? bounds.onGlobe() : bounds.unwrapped;
        // On the ground, longitudes shrink towards the poles.
        double latitude = Math.max(0, Math.max(box.getMinY(), -box.getMaxY()));
        double shrink = bounds.turn > 0 ? Math.max(1e-3, Math.cos(2 * Math.PI * latitude / bounds.turn)) : 1;
        double length = Math.max(box.getWidth() * shrink, box.getHeight());
        double least = THINNEST * (length > 0 ? length : 1);
        box.expandBy(Math.max(0, least / shrink - box.getWidth()) / 2, Math.max(0, least - box.getHeight()) / 2);
        return box;
    }

    private void add(double x, double y) {
        unwrapped.expandToInclude(x, y);
        if (turn > 0) {
            double longitude = CrsUnits.wrap(x, 0, turn);
            int sector = Math.min(SECTORS - 1, (int) ((longitude / turn + 0.5) * SECTORS));
            sectorWest[sector] = Math.min(sectorWest[sector], longitude);
            sectorEast[sector] = Math.max(sectorEast[sector], longitude);
        }
    }

    private Envelope onGlobe() {
        // The points begin at the eastern end of the widest gap between their longitudes.
        double previous = CoordinateStatistics.range(sectorEast)[1] - turn;
        double gap = 0;
        double west = 0;
        for (int sector = 0; sector < SECTORS; sector++) {
            if (Double.isFinite(sectorWest[sector])) {
                if (sectorWest[sector] - previous > gap) {
                    gap = sectorWest[sector] - previous;
                    west = sectorWest[sector];
                }
                previous = sectorEast[sector];
            }
        }
        double pole = turn / 4;
        boolean ringsNorth = gap < turn / 2 && isRing(unwrapped.getMinY(), unwrapped.getMaxY(), pole);
        boolean ringsSouth = gap < turn / 2 && isRing(-unwrapped.getMaxY(), -unwrapped.getMinY(), pole);
        if (ringsNorth || ringsSouth) {
            return new Envelope(
                    -turn / 2,
                    turn / 2,
                    ringsSouth ? -pole : unwrapped.getMinY(),
                    ringsNorth ? pole : unwrapped.getMaxY());
        }
        // A raster that runs past 180 degrees is awkward, so it has to save a twelfth of a turn.
        boolean shorter = turn - gap < unwrapped.getWidth() - turn / 12;
        return shorter ? new Envelope(west, west + turn - gap, unwrapped.getMinY(), unwrapped.getMaxY()) : unwrapped;
    }

    /** Whether latitudes all round the globe make a polar cap, rather than a belt. */
    private static boolean isRing(double lowest, double highest, double pole) {
        return lowest > pole * 2 / 3 || (lowest > 0 && pole - highest < (highest - lowest) / 2);
    }
}
