package org.gtkriging.internal.format.dxf;

import java.util.function.UnaryOperator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.math.Vector3D;

/** Maps from the coordinates that a DXF file stores to those of the world. */
final class Placement {
    /** The format's own bound: a normal whose x and y are below it counts as upright. */
    private static final double NEARLY_UPRIGHT = 1.0 / 64;

    private static final int X_SCALE = 41;

    private Placement() {}

    /** The unit normal of an entity's plane. */
    static Vector3D normal(Entity entity) {
        Coordinate given = entity.point(Group.NORMAL);
        Vector3D normal = new Vector3D(given);
        return normal.length() > 0 ? normal.normalize() : new Vector3D(0, 0, 1);
    }

    /**
     * Flat entities are stored in their own plane, whose axes follow from its normal by the "arbitrary axis algorithm".
     * A mirrored line has the normal (0, 0, -1), and so its x and its elevation negated.
     */
    static UnaryOperator<Coordinate> fromPlane(Entity entity) {
        Vector3D z = normal(entity);
        boolean upright = Math.abs(z.getX()) < NEARLY_UPRIGHT && Math.abs(z.getY()) < NEARLY_UPRIGHT;
        Vector3D x = cross(upright ? new Vector3D(0, 1, 0) : new Vector3D(0, 0, 1), z)
                .normalize();
        Vector3D y = cross(z, x);
        return point -> new Coordinate(
                point.x * x.getX() + point.y * y.getX() + point.getZ() * z.getX(),
                point.x * x.getY() + point.y * y.getY() + point.getZ() * z.getY(),
                point.x * x.getZ() + point.y * y.getZ() + point.getZ() * z.getZ());
    }

    /** An insert scales a block about its base point, turns it, and moves it. */
    static UnaryOperator<Coordinate> fromBlock(Coordinate base, Entity insert) {
        UnaryOperator<Coordinate> plane = fromPlane(insert);
        Coordinate at = insert.point(Group.X);
        double angle = Math.toRadians(insert.number(Group.ANGLE, 0));
        double[] scales = {insert.number(X_SCALE, 1), insert.number(X_SCALE + 1, 1), insert.number(X_SCALE + 2, 1)};
        return point -> {
            double x = (point.x - base.x) * scales[0];
            double y = (point.y - base.y) * scales[1];
            return plane.apply(new Coordinate(
                    at.x + x * Math.cos(angle) - y * Math.sin(angle),
                    at.y + x * Math.sin(angle) + y * Math.cos(angle),
                    at.getZ() + (point.getZ() - base.getZ()) * scales[2]));
        };
    }

    static Vector3D cross(Vector3D a, Vector3D b) {
        return new Vector3D(
                a.getY() * b.getZ() - a.getZ() * b.getY(),
                a.getZ() * b.getX() - a.getX() * b.getZ(),
                a.getX() * b.getY() - a.getY() * b.getX());
    }
}
