package org.gtkriging.internal.format.geotiff;

/** The numbers of the tags that are read or written: those of TIFF 6.0, GeoTIFF and GDAL. */
final class TiffTag {
    static final int SUBFILE_TYPE = 254;
    static final int WIDTH = 256;
    static final int HEIGHT = 257;
    static final int BITS = 258;
    static final int COMPRESSION = 259;
    static final int PHOTOMETRIC = 262;
    static final int STRIP_OFFSETS = 273;
    static final int BAND_COUNT = 277;
    static final int STRIP_ROWS = 278;
    static final int STRIP_SIZES = 279;
    static final int PLANAR = 284;
    static final int PREDICTOR = 317;
    static final int TILE_WIDTH = 322;
    static final int TILE_HEIGHT = 323;
    static final int TILE_OFFSETS = 324;
    static final int TILE_SIZES = 325;
    static final int EXTRA_BANDS = 338;
    static final int NUMBER_FORMAT = 339;
    static final int PIXEL_SCALE = 33550;
    static final int TIE_POINT = 33922;
    static final int MATRIX = 34264;
    static final int KEY_DIRECTORY = 34735;
    static final int KEY_NUMBERS = 34736;
    static final int KEY_TEXTS = 34737;
    static final int GDAL_METADATA = 42112;
    static final int GDAL_NODATA = 42113;

    private TiffTag() {}
}
