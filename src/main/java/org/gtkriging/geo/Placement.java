package org.gtkriging.geo;

/** A map from one kind of coordinates to another. Thread-safe. */
@FunctionalInterface
interface Placement {
    /** The images of {@code coordinates[axis][point]}, NaN where there is none. May share the given columns. */
    double[][] apply(double[][] coordinates);

    default Placement then(Placement next) {
        return coordinates -> next.apply(apply(coordinates));
    }
}
