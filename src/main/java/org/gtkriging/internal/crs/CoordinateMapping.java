package org.gtkriging.internal.crs;

/** A map from one kind of coordinates to another. Thread-safe. */
@FunctionalInterface
public interface CoordinateMapping {
    /** The images of {@code coordinates[axis][point]}, NaN where there is none. May share the given columns. */
    double[][] apply(double[][] coordinates);

    default CoordinateMapping then(CoordinateMapping next) {
        return coordinates -> next.apply(apply(coordinates));
    }
}
