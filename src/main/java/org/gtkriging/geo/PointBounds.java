package org.gtkriging.geo;

import java.util.Arrays;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.gtkriging.data.Refusal;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** The rectangle around points in a grid's CRS: the short way across the antimeridian, and up to a pole they ring. */
final class PointBounds {
    private static final int SECTORS = 360;
    /** Points on a line get a strip this wide, as a share of its length. */
    private static final double THINNEST = 0.05;

    private final Envelope plain = new Envelope();
    private final double turn;
    private final double[] sectorWest = new double[SECTORS];
    private final double[] sectorEast = new double[SECTORS];

    private PointBounds(double turn) {
        this.turn = turn;
        Arrays.fill(sectorWest, Double.POSITIVE_INFINITY);
        Arrays.fill(sectorEast, Double.NEGATIVE_INFINITY);
    }

    static Envelope of(Space space, double[][] coordinates, @Nullable CoordinateReferenceSystem crs) {
        Reprojection reprojection = Reprojection.between(space.crs(), crs);
        PointBounds bounds = new PointBounds(Units.turn(crs));
        Spread.inChunks(coordinates, chunk -> {
            double[][] places = reprojection.apply(chunk);
            for (int i = 0; i < places[0].length; i++) {
                if (Double.isNaN(places[0][i])) {
                    throw new Refusal("Some of the points cannot be shown in " + Crs.name(crs)
                            + ". Choose another --crs, or give an --extent.");
                }
                bounds.add(places[0][i], places[1][i]);
            }
        });
        Envelope box = bounds.turn > 0 ? bounds.onGlobe() : bounds.plain;
        // On the ground, longitudes shrink towards the poles.
        double latitude = Math.max(0, Math.max(box.getMinY(), -box.getMaxY()));
        double shrink = bounds.turn > 0 ? Math.max(1e-3, Math.cos(2 * Math.PI * latitude / bounds.turn)) : 1;
        double length = Math.max(box.getWidth() * shrink, box.getHeight());
        double least = THINNEST * (length > 0 ? length : 1);
        box.expandBy(Math.max(0, least / shrink - box.getWidth()) / 2, Math.max(0, least - box.getHeight()) / 2);
        return box;
    }

    private void add(double x, double y) {
        plain.expandToInclude(x, y);
        if (turn > 0) {
            double longitude = Units.wrap(x, 0, turn);
            int sector = Math.min(SECTORS - 1, (int) ((longitude / turn + 0.5) * SECTORS));
            sectorWest[sector] = Math.min(sectorWest[sector], longitude);
            sectorEast[sector] = Math.max(sectorEast[sector], longitude);
        }
    }

    private Envelope onGlobe() {
        // The points begin at the eastern end of the widest gap between their longitudes.
        double previous = Spread.range(sectorEast)[1] - turn;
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
        boolean ringsNorth = gap < turn / 2 && isRing(plain.getMinY(), plain.getMaxY(), pole);
        boolean ringsSouth = gap < turn / 2 && isRing(-plain.getMaxY(), -plain.getMinY(), pole);
        if (ringsNorth || ringsSouth) {
            return new Envelope(
                    -turn / 2, turn / 2, ringsSouth ? -pole : plain.getMinY(), ringsNorth ? pole : plain.getMaxY());
        }
        // A raster that runs past 180 degrees is awkward, so it has to save a twelfth of a turn.
        boolean shorter = turn - gap < plain.getWidth() - turn / 12;
        return shorter ? new Envelope(west, west + turn - gap, plain.getMinY(), plain.getMaxY()) : plain;
    }

    /** Whether latitudes all round the globe make a polar cap, rather than a belt. */
    private static boolean isRing(double lowest, double highest, double pole) {
        return lowest > pole * 2 / 3 || (lowest > 0 && pole - highest < (highest - lowest) / 2);
    }
}
