package org.gtkriging.internal.format.las;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.gtkriging.internal.format.las.Dimension.Layer;

/**
 * The layout of a point's record.
 *
 * @param number 0 to 5 in every version, 6 to 10 since LAS 1.4
 * @param length of a record in bytes, with any extra bytes
 */
record PointFormat(int number, int length) {
    static final int LAST = 10;
    static final String CLASSIFICATION = "classification";

    private static final int[] STANDARD_LENGTH = {20, 28, 26, 34, 57, 63, 30, 36, 38, 59, 67};
    /** Where the colour is in each format, or 0. */
    private static final int[] COLOUR_AT = {0, 0, 20, 28, 0, 28, 0, 30, 30, 0, 30};

    private static final double DEGREES_A_STEP = 0.006;

    boolean isExtended() {
        return number >= 6;
    }

    /** Where the extra bytes begin. */
    int standardLength() {
        return STANDARD_LENGTH[number];
    }

    boolean fitsItsLength() {
        return length >= standardLength();
    }

    int classOf(ByteBuffer records, int at) {
        return isExtended() ? records.get(at + 16) & 0xff : records.get(at + 15) & 0x1f;
    }

    boolean isWithheld(ByteBuffer records, int at) {
        return (records.get(at + 15) & (isExtended() ? 0x04 : 0x80)) != 0;
    }

    /** All that the format stores but the coordinates, the withheld flag and the waveform. */
    List<Dimension> dimensions() {
        List<Dimension> all = new ArrayList<>();
        all.add(Dimension.word("intensity", Layer.INTENSITY, 12));
        all.addAll(isExtended() ? extendedCore() : legacyCore());
        int colour = COLOUR_AT[number];
        if (colour > 0) {
            all.add(Dimension.word("red", Layer.COLOUR, colour));
            all.add(Dimension.word("green", Layer.COLOUR, colour + 2));
            all.add(Dimension.word("blue", Layer.COLOUR, colour + 4));
        }
        if (number == 8 || number == 10) {
            all.add(Dimension.word("nir", Layer.INFRARED, colour + 6));
        }
        return all;
    }

    private List<Dimension> legacyCore() {
        List<Dimension> core = new ArrayList<>(List.of(
                Dimension.bits("return_number", 14, 0, 3),
                Dimension.bits("number_of_returns", 14, 3, 3),
                Dimension.bits(CLASSIFICATION, 15, 0, 5),
                Dimension.bits("synthetic", 15, 5, 1),
                Dimension.bits("key_point", 15, 6, 1),
                Dimension.bits("scan_direction_flag", 14, 6, 1),
                Dimension.bits("edge_of_flight_line", 14, 7, 1),
                Dimension.real("scan_angle", Layer.SCAN_ANGLE, (records, at) -> records.get(at + 16)),
                Dimension.whole("user_data", Layer.USER_DATA, (records, at) -> records.get(at + 17) & 0xff),
                Dimension.word("point_source_id", Layer.POINT_SOURCE, 18)));
        if (number != 0 && number != 2) {
            core.add(Dimension.real("gps_time", Layer.TIME, (records, at) -> records.getDouble(at + 20)));
        }
        return core;
    }

    private static List<Dimension> extendedCore() {
        return List.of(
                Dimension.bits("return_number", 14, 0, 4),
                Dimension.bits("number_of_returns", 14, 4, 4),
                Dimension.bits(CLASSIFICATION, 16, 0, 8),
                Dimension.bits("synthetic", 15, 0, 1),
                Dimension.bits("key_point", 15, 1, 1),
                Dimension.bits("overlap", 15, 3, 1),
                Dimension.bits("scanner_channel", 15, 4, 2),
                Dimension.bits("scan_direction_flag", 15, 6, 1),
                Dimension.bits("edge_of_flight_line", 15, 7, 1),
                Dimension.real(
                        "scan_angle", Layer.SCAN_ANGLE, (records, at) -> DEGREES_A_STEP * records.getShort(at + 18)),
                Dimension.whole("user_data", Layer.USER_DATA, (records, at) -> records.get(at + 17) & 0xff),
                Dimension.word("point_source_id", Layer.POINT_SOURCE, 20),
                Dimension.real("gps_time", Layer.TIME, (records, at) -> records.getDouble(at + 22)));
    }
}
