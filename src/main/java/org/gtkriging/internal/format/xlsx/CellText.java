package org.gtkriging.internal.format.xlsx;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.gtkriging.internal.table.NumberText;
import org.gtkriging.internal.text.Numbers;
import org.jspecify.annotations.Nullable;

/** A cell as text: numbers at full precision whatever their format shows, and dates as in ISO 8601. */
final class CellText {
    private static final String NOT_CALCULATED = "not calculated";

    /** Quoted text, escaped characters, colours and currencies in a number format; but not the [h] of a duration. */
    private static final Pattern LITERAL = Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^\\]]*]|general|e[-+]");

    /** The days up to the year 10000, beyond which Excel shows no date. */
    private static final int LAST_DAY = 2_958_465;

    private enum Shown {
        NUMBER,
        DATE,
        /** Also a trick for typing degrees, minutes and seconds. */
        TIME
    }

    private final LocalDate dayZero;
    private final boolean amidCommas;
    private final boolean lacksResults;
    private final Map<Integer, Shown> formats = new HashMap<>();

    /**
     * For the cells of one sheet.
     *
     * @param amidCommas whether text cells have decimal commas, beside which 1.234 would be taken for thousands
     * @param lacksResults whether no formula was ever calculated, whatever is stored as its result
     */
    CellText(boolean from1904, boolean amidCommas, boolean lacksResults) {
        dayZero = from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30);
        this.amidCommas = amidCommas;
        this.lacksResults = lacksResults;
    }

    String of(@Nullable Cell cell) {
        if (cell == null) {
            return "";
        }
        Object value = cell.getValue();
        if (cell.getType() == CellType.FORMULA && lacksResults) {
            return NOT_CALCULATED;
        }
        if (!(value instanceof BigDecimal stored)) {
            return Objects.toString(value, Objects.toString(cell.getRawValue(), ""));
        }
        double number = stored.doubleValue();
        Shown shown = cell.getDataFormatId() == null
                ? Shown.NUMBER
                : formats.computeIfAbsent(cell.getDataFormatId(), id -> shown(id, cell.getDataFormatString()));
        if (shown != Shown.NUMBER && Math.abs(number) <= LAST_DAY) {
            return shown == Shown.DATE ? date(number) : time(number);
        }
        String text = Numbers.exact(number);
        return amidCommas && NumberText.isAmbiguous(text) ? text + "0" : text;
    }

    private static Shown shown(int id, @Nullable String format) {
        // The East Asian date formats have numbers, but no text in the file.
        if (format == null) {
            return (id >= 27 && id <= 36) || (id >= 50 && id <= 58) ? Shown.DATE : Shown.NUMBER;
        }
        String codes = LITERAL.matcher(format.toLowerCase(Locale.ROOT)).replaceAll("");
        if (codes.contains("y") || codes.contains("d")) {
            return Shown.DATE;
        }
        return codes.contains("h") || codes.contains("s")
                ? Shown.TIME
                : codes.contains("m") ? Shown.DATE : Shown.NUMBER;
    }

    private String date(double days) {
        LocalDateTime time = dayZero.atStartOfDay().plusSeconds(Math.round(days * 86_400));
        return time.format(
                time.toLocalTime().equals(LocalTime.MIDNIGHT)
                        ? DateTimeFormatter.ISO_LOCAL_DATE
                        : DateTimeFormatter.ISO_LOCAL_DATE_TIME);
    }

    /** Hours run on beyond 24, and seconds have up to five decimals. */
    private static String time(double days) {
        long ticks = Math.round(Math.abs(days) * 86_400e5);
        long seconds = ticks / 100_000;
        String text = String.format(
                Locale.ROOT, "%02d:%02d:%02d.%05d", seconds / 3600, seconds / 60 % 60, seconds % 60, ticks % 100_000);
        return (days < 0 ? "-" : "") + text.replaceFirst("\\.?0{1,5}$", "");
    }
}
