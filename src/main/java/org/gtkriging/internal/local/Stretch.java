package org.gtkriging.internal.local;

/**
 * An anisotropy of the plane that keeps areas, as the vector ln(1 / ratio) (cos 2 angle, sin 2 angle). The angle is that of
 * the longest range, from the u axis towards the v axis. In this form anisotropies can be averaged.
 */
record Stretch(double along, double diagonal) {
    static final Stretch NONE = new Stretch(0, 0);

    /** The anisotropy of a symmetric matrix, as the covariance of a kernel. Each eigenvalue gains {@code floor} / 2 of the trace. */
    static Stretch of(double uu, double uv, double vv, double floor) {
        double difference = Math.sqrt((uu - vv) * (uu - vv) + 4 * uv * uv);
        if (!(difference > 0)) {
            return NONE;
        }
        double sum = (1 + floor) * (uu + vv);
        return new Stretch(uu - vv, 2 * uv).times(Math.log((sum + difference) / (sum - difference)) / (2 * difference));
    }

    Stretch times(double factor) {
        return new Stretch(factor * along, factor * diagonal);
    }

    Stretch plus(Stretch other) {
        return new Stretch(along + other.along, diagonal + other.diagonal);
    }

    double size() {
        return Math.sqrt(along * along + diagonal * diagonal);
    }

    /** The entries uu, uv and vv of the kernel matrix, raised to a power: -1 gives squared distances, and -1/2 the map. */
    double[] matrix(double power) {
        double size = size();
        double grown = Math.exp(power * size);
        double cosh = (grown + 1 / grown) / 2;
        double sinh = size > 0 ? (grown - 1 / grown) / (2 * size) : 0;
        return new double[] {cosh + along * sinh, diagonal * sinh, cosh - along * sinh};
    }
}
