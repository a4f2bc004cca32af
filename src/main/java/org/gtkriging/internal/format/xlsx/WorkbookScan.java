package org.gtkriging.internal.format.xlsx;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.format.file.ByteSource;
import org.gtkriging.internal.format.file.ReadLimits;
import org.gtkriging.internal.format.file.ZipArchive;
import org.jspecify.annotations.Nullable;

/**
 * One pass over the parts of a workbook before fastexcel opens it. That library trusts the sizes and indices in a file,
 * so that two kilobytes can fill any heap, and it does not tell of merged cells.
 */
final class WorkbookScan {
    /** Elements in a part that is held in memory, such as the styles. Excel allows 65,490 of those. */
    private static final int MOST_ELEMENTS = 1_000_000;

    /** What Java needs for a string besides its characters. */
    private static final int STRING_BYTES = 50;

    /** Rows lie within two elements, and other records within no more. */
    private static final int RECORD_DEPTH = 2;

    private static final Pattern DECIMAL_COMMA = Pattern.compile("\\d,\\d");

    private final String file;
    private final Map<String, SheetScan> sheets = new HashMap<>();
    private final Map<String, String> partsById = new HashMap<>();
    private int strings;
    private long stringBytes;
    private boolean hasStyles;
    private boolean hasCommas;
    private boolean asksForCalculation;

    WorkbookScan(Path workbook, String file) throws IOException, XMLStreamException {
        this.file = file;
        XMLInputFactory factory = new InputFactoryImpl();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        for (ByteSource part : ZipArchive.list(workbook)) {
            if (part.extension().equals("xml") || part.extension().equals("rels")) {
                try (InputStream in = part.open()) {
                    scan(part.name().toLowerCase(Locale.ROOT), new Elements(factory, in));
                }
            }
        }
        if (sheets.values().stream().anyMatch(sheet -> sheet.lastString() >= strings)) {
            throw new XMLStreamException("A cell refers to a string that is not there.");
        }
    }

    private void scan(String part, Elements xml) throws XMLStreamException {
        switch (xml.next() ? xml.name() : "") {
            case "worksheet" -> sheets.put(part, new SheetScan(xml, file));
            case "sst" -> scanStrings(xml);
            case "styleSheet" -> {
                hasStyles = true;
                scanSmall(part, xml);
            }
            case "workbook", "Relationships", "Types" -> scanSmall(part, xml);
            default -> {
                // Drawings, comments and the like are never read.
            }
        }
    }

    private void scanStrings(Elements xml) throws XMLStreamException {
        while (xml.next()) {
            if (xml.name().equals("si")) {
                strings++;
                stringBytes += STRING_BYTES;
            } else if (xml.name().equals("t")) {
                stringBytes += 2L * xml.text().length();
            }
            if (stringBytes > Runtime.getRuntime().maxMemory() / 3) {
                throw new Refusal("too-large.workbook-text", file);
            }
        }
    }

    private void scanSmall(String part, Elements xml) throws XMLStreamException {
        for (int count = 0; xml.next(); count++) {
            if (count > MOST_ELEMENTS) {
                throw new Refusal("too-large.workbook", file);
            }
            if (xml.name().equals("calcPr")) {
                asksForCalculation = xml.attribute("fullCalcOnLoad").matches("1|true");
            } else if (xml.name().equals("Relationship")
                    && xml.attribute("Type").endsWith("/worksheet")) {
                String target = xml.attribute("Target").toLowerCase(Locale.ROOT);
                String folder = part.replaceFirst("_rels/.*", "");
                partsById.put(xml.attribute("Id"), target.startsWith("/") ? target.substring(1) : folder + target);
            } else if (xml.name().equals("sheet") && xml.isStrict()) {
                throw new Refusal("unsupported-format.strict-workbook", file);
            }
        }
    }

    /** Null for a sheet that is a chart. */
    @Nullable
    SheetScan sheet(String id) throws XMLStreamException {
        String part = partsById.get(id);
        if (part != null && !sheets.containsKey(part)) {
            throw new XMLStreamException("A sheet is missing.");
        }
        return sheets.get(part);
    }

    boolean hasStyles() {
        return hasStyles;
    }

    /** Whether any text has a comma between digits. */
    boolean hasCommas() {
        return hasCommas;
    }

    /** Programs that cannot calculate say so, and store 0 as each formula's result. */
    boolean asksForCalculation() {
        return asksForCalculation;
    }

    /** The start tags of one part. No row or other record may take more bytes than a row of text may have. */
    final class Elements {
        private final XMLStreamReader reader;
        private long bytes;
        private int depth;

        Elements(XMLInputFactory factory, InputStream in) throws XMLStreamException {
            reader = factory.createXMLStreamReader(new FilterInputStream(in) {
                @Override
                public int read(byte[] into, int offset, int length) throws IOException {
                    int count = in.read(into, offset, length);
                    bytes += count;
                    if (bytes > ReadLimits.ROW_LENGTH) {
                        throw new Refusal("too-large.workbook", file);
                    }
                    return count;
                }
            });
        }

        boolean next() throws XMLStreamException {
            while (reader.hasNext()) {
                int event = reader.next();
                if (event == XMLStreamReader.END_ELEMENT && --depth <= RECORD_DEPTH) {
                    bytes = 0;
                } else if (event == XMLStreamReader.START_ELEMENT) {
                    depth++;
                    return true;
                }
            }
            return false;
        }

        String name() {
            return reader.getLocalName();
        }

        /** Empty if there is none. */
        String attribute(String name) {
            return Objects.requireNonNullElse(reader.getAttributeValue(null, name), "");
        }

        String text() throws XMLStreamException {
            String text = reader.getElementText();
            depth--;
            hasCommas |= text.indexOf(',') > 0 && DECIMAL_COMMA.matcher(text).find();
            return text;
        }

        private boolean isStrict() {
            return String.valueOf(reader.getNamespaceURI()).contains("purl.oclc.org");
        }
    }
}
