package org.gtkriging.internal.format.text;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.table.ColumnNames;

/**
 * The names that a user gives to columns: a list, or letters as CAD programs use them.
 *
 * @param endsInDescription whether the last column is free text, which may be missing or have several words
 */
record GivenColumns(List<String> names, boolean endsInDescription) {
    static final String DESCRIPTION = "description";

    private static final Map<Character, String> LETTERS =
            Map.of('P', "point", 'N', "northing", 'E', "easting", 'Z', "height", 'H', "height", 'D', DESCRIPTION);

    static GivenColumns parse(String text) {
        if (text.contains(",")) {
            return new GivenColumns(
                    Arrays.stream(text.split(",", -1)).map(String::strip).toList(), false);
        }
        List<String> names = text.strip()
                .toUpperCase(Locale.ROOT)
                .chars()
                .mapToObj(letter -> LETTERS.getOrDefault((char) letter, ""))
                .toList();
        if (names.contains("")
                || !names.containsAll(List.of("northing", "easting"))
                || names.stream().distinct().count() < names.size()) {
            throw new Refusal("invalid-setting.columns", text);
        }
        return new GivenColumns(names, names.get(names.size() - 1).equals(DESCRIPTION));
    }

    /** Whether a file's header says enough to stand, as that of targets or of a second input may. */
    boolean yieldsTo(List<String> header, int width) {
        ColumnNames own = new ColumnNames(names);
        return header.size() == width
                && (TextHeader.locates(header) || header.stream().allMatch(name -> own.find(name) >= 0));
    }
}
