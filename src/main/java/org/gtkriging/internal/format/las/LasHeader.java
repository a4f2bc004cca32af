package org.gtkriging.internal.format.las;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import org.gtkriging.internal.diagnostic.Message;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.format.file.ReadLimits;
import org.jspecify.annotations.Nullable;

/** A LAS file's public header, and those of its variable-length records that say how to read the points. */
final class LasHeader {
    /** The variable-length records that are read, by their user id and record id. */
    enum Vlr {
        GEO_KEYS("LASF_Projection", 34735),
        GEO_DOUBLES("LASF_Projection", 34736),
        GEO_TEXTS("LASF_Projection", 34737),
        WKT("LASF_Projection", 2112),
        LIBLAS_WKT("liblas", 2112),
        EXTRA_BYTES("LASF_Spec", 4),
        LASZIP("laszip encoded", 22204);

        private final String user;
        private final int id;

        Vlr(String user, int id) {
            this.user = user;
            this.id = id;
        }
    }

    private static final int SIZE = 227;
    private static final int SIZE_1_4 = 375;
    private static final int VLR_HEAD = 54;
    private static final int EXTENDED_VLR_HEAD = 60;

    private final ByteBuffer fields;
    private final Map<Vlr, ByteBuffer> records = new HashMap<>();
    private final PointFormat format;
    private final long pointCount;
    private final long pointsEnd;

    LasHeader(LasFile file) {
        if (!LasFile.text(file.read(0, 4), 0, 4).equals("LASF")) {
            throw file.source().damaged(Message.of("phrase.las-signature"));
        }
        ByteBuffer common = file.read(0, SIZE);
        int major = Byte.toUnsignedInt(common.get(24));
        int minor = Byte.toUnsignedInt(common.get(25));
        // LAZ sets one of the top two bits.
        int number = common.get(104) & 0x3f;
        if (major != 1 || minor > 4 || number > PointFormat.LAST) {
            throw new Refusal("unsupported-format.las-version", file.source().name(), major, minor, number);
        }
        int size = common.getChar(94);
        boolean extended = minor == 4 && size >= SIZE_1_4;
        fields = extended ? file.read(0, SIZE_1_4) : common;
        format = new PointFormat(number, fields.getChar(105));
        pointCount = extended && fields.getLong(247) != 0 ? fields.getLong(247) : unsigned(107);
        if (size < SIZE || pointsStart() < size || pointCount < 0 || !format.fitsItsLength() || !hasScales()) {
            throw file.source().damaged(Message.of("phrase.las-header"));
        }
        if (pointCount > ReadLimits.CLOUD_POINTS) {
            throw new Refusal("too-large.cloud-points", file.source().name(), ReadLimits.CLOUD_POINTS);
        }
        file.require(0, pointsStart());
        readRecords(file, size);
        boolean trailing = extended && unsigned(243) > 0 && fields.getLong(235) >= pointsStart();
        if (trailing) {
            readExtendedRecords(file, fields.getLong(235), unsigned(243));
        }
        pointsEnd = trailing ? fields.getLong(235) : file.length();
    }

    private boolean hasScales() {
        for (int axis = 0; axis < 3; axis++) {
            if (scale(axis) == 0 || !Double.isFinite(scale(axis) * Integer.MAX_VALUE + offset(axis))) {
                return false;
            }
        }
        return true;
    }

    /** Writers miscount these records, so they end where the points begin. */
    private void readRecords(LasFile file, long start) {
        long at = start;
        for (long i = 0; i < unsigned(100) && at + VLR_HEAD <= pointsStart(); i++) {
            ByteBuffer head = file.read(at, VLR_HEAD);
            at += VLR_HEAD;
            keep(file, head, at, Math.min(head.getChar(20), pointsStart() - at));
            at += head.getChar(20);
        }
    }

    private void readExtendedRecords(LasFile file, long start, long count) {
        long at = start;
        for (long i = 0; i < count; i++) {
            ByteBuffer head = file.read(at, EXTENDED_VLR_HEAD);
            at += EXTENDED_VLR_HEAD;
            file.require(at, head.getLong(20));
            keep(file, head, at, head.getLong(20));
            at += head.getLong(20);
        }
    }

    private void keep(LasFile file, ByteBuffer head, long at, long length) {
        for (Vlr kind : Vlr.values()) {
            if (kind.id == head.getChar(18) && kind.user.equals(LasFile.text(head, 2, 16)) && length > 0) {
                if (length > ReadLimits.CLOUD_RECORD_BYTES) {
                    throw file.source().damaged(Message.of("phrase.las-header"));
                }
                records.put(kind, file.read(at, (int) length));
            }
        }
    }

    private long unsigned(int at) {
        return Integer.toUnsignedLong(fields.getInt(at));
    }

    @Nullable
    ByteBuffer record(Vlr kind) {
        return records.get(kind);
    }

    PointFormat format() {
        return format;
    }

    long pointCount() {
        return pointCount;
    }

    long pointsStart() {
        return unsigned(96);
    }

    /** Where the extended records begin, or else the end of the file. */
    long pointsEnd() {
        return pointsEnd;
    }

    boolean isPacked() {
        return (fields.get(104) & 0xc0) != 0;
    }

    boolean hasWaveformsInside() {
        return (fields.getChar(6) & 2) != 0;
    }

    /** Whether the CRS is said to be in well-known text rather than in GeoTIFF keys. */
    boolean prefersWkt() {
        return (fields.getChar(6) & 16) != 0;
    }

    /** A coordinate is its stored integer times the scale, plus the offset. Axes 0 to 2 are x, y and z. */
    double scale(int axis) {
        return fields.getDouble(131 + 8 * axis);
    }

    double offset(int axis) {
        return fields.getDouble(155 + 8 * axis);
    }

    double highest(int axis) {
        return fields.getDouble(179 + 16 * axis);
    }

    double lowest(int axis) {
        return fields.getDouble(187 + 16 * axis);
    }
}
