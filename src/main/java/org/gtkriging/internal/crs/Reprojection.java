package org.gtkriging.internal.crs;

import java.util.Arrays;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.api.referencing.operation.NoninvertibleTransformException;
import org.geotools.api.referencing.operation.TransformException;
import org.geotools.referencing.operation.transform.ConcatenatedTransform;
import org.geotools.referencing.operation.transform.IdentityTransform;
import org.gtkriging.internal.diagnostic.Refusal;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.CoordinateSequenceFilter;
import org.locationtech.jts.geom.Geometry;

/** Moves the first two coordinates from one CRS to another, each in its own axis order. Thread-safe. */
public final class Reprojection {
    /** Points a call to GeoTools. Not critical; small, because one failure has its whole batch redone singly. */
    private static final int CHUNK = 256;

    private static final Reprojection NONE = new Reprojection(IdentityTransform.create(2), null);

    private final MathTransform transform;
    private final double turn;
    private final int longitudeAxis;

    private Reprojection(MathTransform transform, @Nullable CoordinateReferenceSystem source) {
        this.transform = transform;
        turn = CrsUnits.turn(source);
        longitudeAxis = source != null && Crs.isNorthFirst(source) ? 1 : 0;
    }

    /** Where either CRS is missing, coordinates stay as they are. */
    public static Reprojection between(
            @Nullable CoordinateReferenceSystem from, @Nullable CoordinateReferenceSystem to) {
        if (from == null || to == null || Crs.isPlain(from) || Crs.isPlain(to) || Crs.same(from, to)) {
            return NONE;
        }
        CrsLimitations.checkExchange(Crs.horizontal(from));
        CrsLimitations.checkExchange(Crs.horizontal(to));
        return internal(from, to);
    }

    /** For coordinates that no other program will see, which need only be true to the CRS's definition. */
    static Reprojection internal(CoordinateReferenceSystem from, CoordinateReferenceSystem to) {
        if (from.equals(to)) {
            return NONE;
        }
        CoordinateReferenceSystem source = Crs.horizontal(from);
        CoordinateReferenceSystem target = Crs.horizontal(to);
        try {
            MathTransform shift = Crs.same(base(source), base(target))
                    ? NONE.transform
                    : DatumShift.between(base(source), base(target));
            MathTransform toBase =
                    ConcatenatedTransform.create(projection(source).inverse(), shift);
            return new Reprojection(ConcatenatedTransform.create(toBase, projection(target)), source);
        } catch (FactoryException | NoninvertibleTransformException e) {
            throw new Refusal("invalid-crs.no-transformation", Crs.name(from), Crs.name(to)).causedBy(e);
        }
    }

    /** The longitude/latitude that a projection starts from; any other CRS itself. */
    static CoordinateReferenceSystem base(CoordinateReferenceSystem crs) {
        return crs instanceof ProjectedCRS projected ? projected.getBaseCRS() : crs;
    }

    public static boolean isOnEllipsoid(@Nullable CoordinateReferenceSystem crs) {
        return crs != null && base(crs) instanceof GeographicCRS;
    }

    private static MathTransform projection(CoordinateReferenceSystem crs) {
        if (!(crs instanceof ProjectedCRS projected)) {
            return NONE.transform;
        }
        CrsLimitations.checkProjection(projected);
        return projected.getConversionFromBase().getMathTransform();
    }

    public boolean isIdentity() {
        return transform.isIdentity();
    }

    /** The moved {@code coordinates[axis][point]}, NaN where a point has no image. Unchanged columns are shared. */
    public double[][] apply(double[][] coordinates) {
        if (isIdentity()) {
            return coordinates;
        }
        int count = coordinates[0].length;
        double[][] moved = coordinates.clone();
        moved[0] = new double[count];
        moved[1] = new double[count];
        double[] from = new double[2 * Math.min(CHUNK, count)];
        double[] to = new double[from.length];
        for (int start = 0; start < count; start += CHUNK) {
            int size = Math.min(CHUNK, count - start);
            for (int i = 0; i < size; i++) {
                from[2 * i] = coordinates[0][start + i];
                from[2 * i + 1] = coordinates[1][start + i];
                if (turn > 0) {
                    from[2 * i + longitudeAxis] = CrsUnits.wrap(from[2 * i + longitudeAxis], 0, turn);
                    int latitude = 2 * i + 1 - longitudeAxis;
                    from[latitude] = Math.abs(from[latitude]) > turn / 4 ? Double.NaN : from[latitude];
                }
            }
            transform(from, to, 0, size);
            for (int i = 0; i < size; i++) {
                boolean found = Double.isFinite(from[2 * i] + from[2 * i + 1] + to[2 * i] + to[2 * i + 1]);
                moved[0][start + i] = found ? to[2 * i] : Double.NaN;
                moved[1][start + i] = found ? to[2 * i + 1] : Double.NaN;
            }
        }
        return moved;
    }

    /** The geometry with every vertex moved. */
    public Geometry apply(Geometry geometry) {
        if (isIdentity()) {
            return geometry;
        }
        Geometry moved = geometry.copy();
        moved.apply(new CoordinateSequenceFilter() {
            @Override
            public void filter(CoordinateSequence vertices, int i) {
                double[][] location = apply(new double[][] {{vertices.getX(i)}, {vertices.getY(i)}});
                vertices.setOrdinate(i, 0, location[0][0]);
                vertices.setOrdinate(i, 1, location[1][0]);
            }

            @Override
            public boolean isDone() {
                return false;
            }

            @Override
            public boolean isGeometryChanged() {
                return true;
            }
        });
        return moved;
    }

    /** One failing point spoils its whole batch, which is then done point by point. */
    private void transform(double[] from, double[] to, int first, int count) {
        try {
            transform.transform(from, 2 * first, to, 2 * first, count);
        } catch (TransformException | IllegalArgumentException | ArithmeticException outside) {
            Arrays.fill(to, 2 * first, 2 * (first + count), Double.NaN);
            for (int i = 0; count > 1 && i < count; i++) {
                transform(from, to, first + i, 1);
            }
        }
    }
}
