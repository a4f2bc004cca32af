package org.gtkriging.internal.format;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;
import org.gtkriging.internal.diagnostic.Message;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.format.file.ByteSource;

/**
 * A format that is not read. It is refused by its name and with a way to convert it, which is clearer than failing to
 * read it as text, and safer than succeeding.
 *
 * @param extensions in lower case, with blanks between them
 * @param signature matches the start of a file of this format, whatever its name
 * @param conversion the key of the advice
 */
record ForeignFormat(String name, String extensions, Pattern signature, String conversion) {
    /** Enough for the list of a database's first tables, and for the first feature of a JSON file. */
    private static final int HEAD_BYTES = 1 << 16;

    private static final String NONE = "(?!)";
    private static final String BY_OGR = "phrase.convert-ogr";
    private static final String BY_GDAL = "phrase.convert-gdal";
    private static final String BY_PDAL = "phrase.convert-pdal";

    // spotless:off
    private static final List<ForeignFormat> ALL = List.of(
            // Words of an index, four marks, a sign and 8 or 16 characters; the first is a point's name or a code.
            of("Leica GSI", "gsi", "\\s*\\*?[14]1[\\d.]{4}[+-]\\S{8,16} \\d\\d[\\d.]{4}[+-]", "phrase.convert-gsi"),
            of("LandXML", "landxml", "[^<]{0,8}(?=<).{0,2000}?<LandXML\\b", "phrase.convert-landxml"),
            of("Esri JSON", "esrijson",
                    "[^{]{0,8}\\{(?!.*\"(Feature|FeatureCollection|coordinates)\").*(\"esri(Geometry|FieldType)|\"attributes\"\\s*:)", BY_OGR),
            of("a SpatiaLite or other SQLite database", "spatialite", "SQLite format 3\\x00(?!.{52}GP|.*gpkg_)", BY_OGR),
            of("a DWG drawing", "dwg", "AC10\\d\\d\\x00", "phrase.convert-dwg"),
            of("an old Excel workbook (xls), or one with a password", "", "\\xD0\\xCF\\x11\\xE0", "phrase.convert-workbook"),
            of("an old or binary Excel workbook", "xls xlsb", NONE, "phrase.convert-workbook"),
            of("an OpenDocument workbook", "ods", NONE, "phrase.convert-workbook"),
            of("GML", "gml", "[^<]{0,8}(?=<).{0,2000}?<\\w+:FeatureCollection\\b", BY_OGR),
            of("FlatGeobuf", "fgb", "fgb\\x03", BY_OGR),
            of("Parquet", "parquet geoparquet", "PAR1\\x15", BY_OGR),
            of("a MapInfo table", "mif", "(?i)!table\\s", BY_OGR),
            of("a MicroStation drawing", "dgn", NONE, "phrase.convert-dgn"),
            of("a Surfer grid", "", "DS(AA\\s|BB|RB)", BY_GDAL),
            of("a NetCDF or HDF grid", "nc", "CDF[\\x01\\x02]|\\x89HDF", BY_GDAL),
            of("an Imagine or SRTM raster", "hgt", "EHFA_HEADER_TAG", BY_GDAL),
            of("an E57 scan", "e57", "ASTM-E57", BY_PDAL),
            of("a PLY point cloud", "ply", "ply\\s+format ", BY_PDAL),
            of("a 7z or RAR archive", "7z rar", "7z\\xBC\\xAF|Rar!\\x1A", "phrase.convert-archive"));
    // spotless:on

    private static ForeignFormat of(String name, String extensions, String signature, String conversion) {
        return new ForeignFormat(name, extensions, Pattern.compile(signature, Pattern.DOTALL), conversion);
    }

    /** Refuses a file of any such format. */
    static void refuse(ByteSource source) {
        String head = new String(source.head(HEAD_BYTES), StandardCharsets.ISO_8859_1);
        for (ForeignFormat format : ALL) {
            boolean named = !source.extension().isEmpty()
                    && List.of(format.extensions.split(" ")).contains(source.extension());
            if (named || format.signature.matcher(head).lookingAt()) {
                throw new Refusal(
                        "unsupported-format.foreign", source.name(), format.name, Message.of(format.conversion));
            }
        }
    }
}
