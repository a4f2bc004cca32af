package org.gtkriging.internal.format.geotiff;

/** The numbers of the GeoTIFF keys that are read or written (OGC 19-008r4), and values that several of them take. */
final class GeoKey {
    static final int MODEL = 1024;
    static final int RASTER = 1025;
    static final int CITATION = 1026;
    static final int GEOGRAPHIC = 2048;
    static final int DATUM = 2050;
    static final int ANGLE_UNIT = 2054;
    static final int ELLIPSOID = 2056;
    static final int SEMI_MAJOR = 2057;
    static final int SEMI_MINOR = 2058;
    static final int INVERSE_FLATTENING = 2059;
    static final int PRIME_MERIDIAN = 2061;
    static final int TO_WGS84 = 2062;
    static final int PROJECTED = 3072;
    static final int PROJECTED_CITATION = 3073;
    static final int PROJECTION = 3074;
    static final int METHOD = 3075;
    static final int LENGTH_UNIT = 3076;
    static final int LENGTH_UNIT_SIZE = 3077;
    static final int VERTICAL = 4096;
    static final int VERTICAL_CITATION = 4097;
    static final int VERTICAL_DATUM = 4098;
    static final int VERTICAL_UNIT = 4099;

    static final int USER_DEFINED = 32767;
    /** In a citation, GDAL and ArcGIS read well-known text after this. */
    static final String WKT_MARK = "ESRI PE String = ";

    private GeoKey() {}
}
