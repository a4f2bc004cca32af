package org.gtkriging.internal.format;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.internal.format.dxf.DxfReader;
import org.gtkriging.internal.format.file.ByteSource;
import org.gtkriging.internal.format.file.ReadOptions;
import org.gtkriging.internal.format.geojson.GeoJsonTable;
import org.gtkriging.internal.format.geojson.GeoJsonWriter;
import org.gtkriging.internal.format.geopackage.GeoPackage;
import org.gtkriging.internal.format.geopackage.GeoPackageTable;
import org.gtkriging.internal.format.geopackage.GeoPackageWriter;
import org.gtkriging.internal.format.las.LasTable;
import org.gtkriging.internal.format.raster.RasterFile;
import org.gtkriging.internal.format.raster.RasterTable;
import org.gtkriging.internal.format.shapefile.ShapefileTable;
import org.gtkriging.internal.format.surfer.BlankingFile;
import org.gtkriging.internal.format.text.CsvTableWriter;
import org.gtkriging.internal.format.text.TextTable;
import org.gtkriging.internal.format.xlsx.XlsxTable;
import org.gtkriging.internal.format.xml.GpxReader;
import org.gtkriging.internal.format.xml.KmlReader;
import org.gtkriging.internal.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * A file format for tables of points or other features.
 *
 * <p>To add one, give it a package with a {@link FileTable} and perhaps a writer, list it in {@link #ALL}, and name it
 * in the first two sentences of {@code formats.properties}.
 *
 * @param extensions in lower case; the first is the one that is written, and looked for in archives
 * @param signature whether a file that starts with these bytes has this format, whatever its name
 * @param hasLayers whether one file can hold several tables, of which the reader then picks one
 * @param writer null if the format is only read
 */
record TableFormat(
        List<String> extensions,
        Predicate<String> signature,
        boolean hasLayers,
        Opener reader,
        @Nullable Saver writer) {
    // A method reference would load SQLite with this class, for files of any format.
    static final TableFormat GEOPACKAGE = new TableFormat(
            List.of("gpkg"),
            head -> head.startsWith(GeoPackage.MAGIC),
            true,
            (source, beside, options) -> GeoPackageTable.open(source, beside, options),
            (table, layer, file, warnings) -> GeoPackageWriter.write(table, layer, file, warnings));
    static final TableFormat SHAPEFILE = new TableFormat(
            List.of("shp", "shx", "dbf", "prj", "cpg"), head -> false, false, ShapefileTable::open, null);
    static final TableFormat TEXT = new TableFormat(
            List.of("csv", "tsv", "txt", "xyz"), head -> false, false, TextTable::open, CsvTableWriter::write);
    static final TableFormat GEOJSON = new TableFormat(
            List.of("geojson", "json", "geojsonl", "geojsons", "ndjson", "jsonl"),
            head -> head.strip().startsWith("{"),
            false,
            GeoJsonTable::new,
            GeoJsonWriter::write);

    static final TableFormat LAS =
            new TableFormat(List.of("las", "laz"), head -> head.startsWith("LASF"), false, LasTable::open, null);
    static final TableFormat XLSX =
            new TableFormat(List.of("xlsx", "xlsm"), head -> false, true, XlsxTable::open, null);
    static final TableFormat RASTER =
            new TableFormat(List.of("tif", "tiff"), RasterFile::isStart, false, RasterTable::open, null);

    static final TableFormat DXF = new TableFormat(
            List.of("dxf"),
            head -> head.matches("(?s)(AutoCAD Binary DXF|\\s*0\\s+SECTION\\s).*"),
            true,
            DxfReader::open,
            null);
    static final TableFormat KML = new TableFormat(List.of("kml", "kmz"), head -> false, false, KmlReader::open, null);
    static final TableFormat GPX = new TableFormat(List.of("gpx"), head -> false, false, GpxReader::open, null);
    static final TableFormat BLN = new TableFormat(List.of("bln"), head -> false, false, BlankingFile::open, null);

    /** A file has the first format that its extension or signature fits, or else is taken for delimited text. */
    static final List<TableFormat> ALL =
            List.of(GEOPACKAGE, SHAPEFILE, LAS, XLSX, RASTER, DXF, KML, GPX, BLN, TEXT, GEOJSON);

    interface Opener {
        /** Opens a file, whose sidecar files, such as a .prj, are among those {@code beside} it. */
        Table open(ByteSource source, List<ByteSource> beside, ReadOptions options);
    }

    interface Saver {
        void write(Table table, String layer, Path file, Warnings warnings) throws IOException;
    }
}
