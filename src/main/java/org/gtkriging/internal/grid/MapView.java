package org.gtkriging.internal.grid;

import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.gtkriging.internal.crs.CrsEllipsoid;
import org.gtkriging.internal.crs.CrsUnits;
import org.gtkriging.internal.crs.Reprojection;
import org.jspecify.annotations.Nullable;

/**
 * A grid coarsened for the report's maps, with the size of its cells on the ground.
 *
 * @param cellWidth on the ground at the grid's centre: in metres, or with no CRS in the coordinates' own unit
 */
public record MapView(Grid grid, double cellWidth, double cellHeight) {
    /** The same extent in no more than about so many cells, and so many a side. */
    public static MapView of(Grid full, double mostCells, int mostSide) {
        double step = Math.max(
                Math.max(1, Math.sqrt((double) full.cellCount() / mostCells)),
                Math.max(full.columns(), full.rows()) / (double) mostSide);
        int columns = (int) Math.ceil(full.columns() / step);
        int rows = (int) Math.ceil(full.rows() / step);
        double width = full.cellWidth() * ((double) full.columns() / columns);
        double height = full.cellHeight() * ((double) full.rows() / rows);
        CoordinateReferenceSystem crs = full.crs();
        Grid grid = new Grid(crs, full.west(), full.north(), width, height, columns, rows);
        if (crs != null && Reprojection.isOnEllipsoid(crs)) {
            CrsEllipsoid.Scale scale =
                    new CrsEllipsoid(crs).scale((grid.west() + grid.east()) / 2, (grid.south() + grid.north()) / 2);
            if (scale.area() > 0) {
                return new MapView(grid, width * scale.alongX(), height * scale.alongY());
            }
        }
        double metres = crs == null ? 1 : CrsUnits.turn(crs) > 0 ? 4e7 / CrsUnits.turn(crs) : CrsUnits.metres(crs);
        return new MapView(grid, width * metres, height * metres);
    }

    public boolean inDegrees() {
        return CrsUnits.turn(grid.crs()) == 360;
    }

    /** Where coordinates lie in the picture: from 0 to 1 rightwards, and from 0 to 1 downwards. */
    public double[][] place(double[][] coordinates, @Nullable CoordinateReferenceSystem crs) {
        double[][] moved = Reprojection.between(crs, grid.crs()).apply(coordinates);
        double[] x = CrsUnits.wrap(moved[0], (grid.west() + grid.east()) / 2, CrsUnits.turn(grid.crs()));
        double[][] shares = new double[2][x.length];
        for (int i = 0; i < x.length; i++) {
            shares[0][i] = (x[i] - grid.west()) / (grid.columns() * grid.cellWidth());
            shares[1][i] = (grid.north() - moved[1][i]) / (grid.rows() * grid.cellHeight());
        }
        return shares;
    }
}
