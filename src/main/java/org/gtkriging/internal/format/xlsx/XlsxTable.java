package org.gtkriging.internal.format.xlsx;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.xml.stream.XMLStreamException;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.gtkriging.internal.diagnostic.Message;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.format.file.ByteSource;
import org.gtkriging.internal.format.file.ReadOptions;
import org.gtkriging.internal.format.text.TextTable;
import org.gtkriging.internal.table.Table;

/** Reads a sheet of an Excel workbook as delimited text, so that both give the same points. */
public final class XlsxTable {
    private static final String COMPOUND_FILE = "\u00d0\u00cf\u0011\u00e0";

    private final ByteSource source;
    private final Path file;
    private final WorkbookScan scan;

    private record Layer(String name, int index, boolean visible, SheetScan scan) {}

    private XlsxTable(ByteSource source, Path file) throws IOException, XMLStreamException {
        this.source = source;
        this.file = file;
        scan = new WorkbookScan(file, source.name());
    }

    public static Table open(ByteSource source, List<ByteSource> beside, ReadOptions options) {
        String head = new String(source.head(4), StandardCharsets.ISO_8859_1);
        if (head.equals(COMPOUND_FILE)) {
            throw new Refusal("unsupported-format.locked-workbook", source.name());
        }
        if (!head.startsWith("PK")) {
            // Many programs call their text a workbook.
            return TextTable.open(source, beside, options);
        }
        Path file = source.file();
        if (file == null) {
            throw new Refusal("unsupported-format.packed-workbook", source.name());
        }
        XlsxTable workbook;
        List<Layer> layers;
        try {
            workbook = new XlsxTable(source, file);
            layers = workbook.layers();
        } catch (IOException | XMLStreamException | RuntimeException e) {
            throw damaged(source, e);
        }
        return workbook.open(layers, beside, options);
    }

    /** The library tells of damage with exceptions of every kind. */
    private static Refusal damaged(ByteSource source, Exception cause) {
        return cause instanceof Refusal refusal
                ? refusal
                : source.damaged(Message.of("phrase.workbook-invalid")).causedBy(cause);
    }

    private ReadableWorkbook workbook() throws IOException {
        return new ReadableWorkbook(file.toFile(), new ReadingOptions(scan.hasStyles(), true));
    }

    /** The sheets that hold anything. */
    private List<Layer> layers() throws IOException, XMLStreamException {
        List<Layer> layers = new ArrayList<>();
        try (ReadableWorkbook workbook = workbook()) {
            for (Sheet sheet : workbook.getSheets().toList()) {
                SheetScan content = scan.sheet(sheet.getId());
                if (content != null && content.width() > 0) {
                    boolean visible = sheet.getVisibility() == SheetVisibility.VISIBLE;
                    layers.add(new Layer(String.valueOf(sheet.getName()), sheet.getIndex(), visible, content));
                }
            }
        }
        return layers;
    }

    private Table open(List<Layer> all, List<ByteSource> beside, ReadOptions options) {
        if (all.isEmpty()) {
            throw new Refusal("damaged-file.empty", source.name());
        }
        // A hidden sheet is read only if it is asked for, or there is no other.
        boolean anyWillDo = options.layer() != null || all.stream().noneMatch(Layer::visible);
        List<Layer> layers =
                all.stream().filter(layer -> layer.visible() || anyWillDo).toList();
        Layer layer =
                layers.get(options.chooseLayer(layers.stream().map(Layer::name).toList(), source.name()));
        if (layer.scan().hasIsoDates()) {
            throw new Refusal("unsupported-format.strict-workbook", source.name());
        }
        int uncalculated = layer.scan().uncalculated(scan.asksForCalculation());
        List<Message> warnings = new ArrayList<>();
        if (uncalculated > 0) {
            warnings.add(Message.of("formulas-not-calculated", source.name(), uncalculated));
        }
        if (layer.scan().hiddenRows() > 0) {
            warnings.add(
                    Message.of("hidden-rows-read", source.name(), layer.scan().hiddenRows()));
        }
        boolean lacksResults = uncalculated == layer.scan().formulas();
        ByteSource text = new ByteSource(source.name(), null, () -> text(layer, lacksResults));
        Message note = Message.of("phrase.read-sheet", layer.name(), source.name());
        return TextTable.open(
                text,
                beside,
                options.withEncoding("UTF-8").withDelimiter("tab"),
                warnings,
                all.size() > 1 ? List.of(note) : List.of());
    }

    private InputStream text(Layer layer, boolean lacksResults) throws IOException {
        ReadableWorkbook workbook = workbook();
        try {
            return new SheetText(
                    workbook,
                    workbook.getSheet(layer.index()).orElseThrow().openStream().iterator(),
                    layer.scan(),
                    new CellText(workbook.isDate1904(), scan.hasCommas(), lacksResults),
                    failure -> damaged(source, failure));
        } catch (IOException | RuntimeException e) {
            workbook.close();
            throw damaged(source, e);
        }
    }
}
