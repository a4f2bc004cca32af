package org.gtkriging.geo;

import org.locationtech.jts.geom.GeometryFactory;

/** What the readers of geometries share. */
public final class Shapes {
    public static final GeometryFactory FACTORY = new GeometryFactory();

    /** How deep collections of geometries may nest. */
    public static final int DEEPEST = 32;

    private Shapes() {}
}
