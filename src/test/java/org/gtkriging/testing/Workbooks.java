package org.gtkriging.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes small Excel workbooks part by part, after ECMA-376. */
public final class Workbooks {
    private static final String MAIN = " xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'";
    private static final String RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private static final String TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.";

    private final Map<String, String> sheets = new LinkedHashMap<>();
    private final List<String> strings = new ArrayList<>();
    private final StringBuilder listed = new StringBuilder();

    /**
     * Adds a sheet of lines with {@code |} between their cells. A cell is a number, text, or the rest of a cell's
     * element after its address if it starts with {@code @}. Style 1 is a date, 2 an angle and 3 a number in metres.
     */
    public Workbooks sheet(String name, String state, String lines, String... merges) {
        StringBuilder xml = new StringBuilder("<worksheet" + MAIN + "><sheetData>");
        int row = 0;
        for (String line : lines.lines().toList()) {
            xml.append("<row r='").append(++row).append("'>");
            char column = 'A';
            for (String cell : line.split("\\|", -1)) {
                xml.append(cell.isEmpty() ? "" : "<c r='" + column + row + "'" + content(cell) + "</c>");
                column++;
            }
            xml.append("</row>");
        }
        xml.append("</sheetData><mergeCells>");
        for (String range : merges) {
            xml.append("<mergeCell ref='").append(range).append("'/>");
        }
        int id = sheets.size() + 1;
        sheets.put("worksheets/sheet" + id + ".xml", xml + "</mergeCells></worksheet>");
        listed.append("<sheet name='" + name + "' sheetId='" + id + "' state='" + state + "' r:id='r" + id + "'/>");
        return this;
    }

    private String content(String cell) {
        if (cell.startsWith("@")) {
            return " " + cell.substring(1);
        }
        if (cell.matches("-?[\\d.]+")) {
            return "><v>" + cell + "</v>";
        }
        strings.add("<si><t>" + cell.replace("<", "&lt;") + "</t></si>");
        return " t='s'><v>" + (strings.size() - 1) + "</v>";
    }

    /** The text of each part, by its name in the archive. */
    public Map<String, String> parts() {
        Map<String, String> parts = new LinkedHashMap<>();
        parts.put(
                "[Content_Types].xml",
                "<Types><Override PartName='/xl/workbook.xml' ContentType='" + TYPE + "sheet.main+xml'/>"
                        + "<Override PartName='/xl/sharedStrings.xml' ContentType='" + TYPE + "sharedStrings+xml'/>"
                        + "<Override PartName='/xl/styles.xml' ContentType='" + TYPE + "styles+xml'/></Types>");
        parts.put(
                "xl/workbook.xml",
                "<workbook" + MAIN + " xmlns:r='" + RELATIONS + "'><workbookPr/><sheets>" + listed
                        + "</sheets><calcPr/></workbook>");
        StringBuilder relations = new StringBuilder("<Relationships>");
        int id = 0;
        for (Map.Entry<String, String> sheet : sheets.entrySet()) {
            parts.put("xl/" + sheet.getKey(), sheet.getValue());
            relations.append("<Relationship Id='r" + ++id + "' Type='" + RELATIONS + "/worksheet' Target='"
                    + sheet.getKey() + "'/>");
        }
        parts.put("xl/_rels/workbook.xml.rels", relations + "</Relationships>");
        parts.put("xl/sharedStrings.xml", "<sst" + MAIN + ">" + String.join("", strings) + "</sst>");
        parts.put(
                "xl/styles.xml",
                "<styleSheet" + MAIN + "><numFmts><numFmt numFmtId='164' formatCode='[h]\"°\"mm\\&apos;ss.0'/>"
                        + "<numFmt numFmtId='165' formatCode='[Red]0.0 \"m\"'/></numFmts><cellXfs><xf numFmtId='0'/>"
                        + "<xf numFmtId='14'/><xf numFmtId='164'/><xf numFmtId='165'/></cellXfs></styleSheet>");
        return parts;
    }

    public Path write(Path file) {
        return write(file, parts());
    }

    public static Path write(Path file, Map<String, String> parts) {
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return file;
    }
}
