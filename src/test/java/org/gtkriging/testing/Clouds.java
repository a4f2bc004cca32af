package org.gtkriging.testing;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;

/** Point clouds for tests. */
public final class Clouds {
    /** The LAZ files that {@code make.py} in this folder wrote. */
    public static final Path PACKED = Path.of("src/test/resources/clouds");

    private Clouds() {}

    /** A LAS 1.2 file in format 0, of points given as x, y, z and the byte of class and flags. */
    public static Path las(Path file, int[] geoKeys, double[]... points) {
        int start = 227 + (geoKeys.length == 0 ? 0 : 54 + 8 + 4 * geoKeys.length);
        ByteBuffer bytes = header(2, 0, 20, start, start + 20 * points.length, points);
        bytes.putInt(107, points.length);
        if (geoKeys.length > 0) {
            bytes.putInt(100, 1).put(229, ascii("LASF_Projection")).putChar(245, (char) 34735);
            bytes.putChar(247, (char) (8 + 4 * geoKeys.length)).position(281);
            bytes.putChar((char) 1).putChar((char) 1).putChar((char) 0).putChar((char) (geoKeys.length / 2));
            for (int i = 0; i < geoKeys.length; i += 2) {
                bytes.putChar((char) geoKeys[i])
                        .putChar((char) 0)
                        .putChar((char) 1)
                        .putChar((char) geoKeys[i + 1]);
            }
        }
        for (int i = 0; i < points.length; i++) {
            bytes.put(start + 20 * i + 15, (byte) points[i][3]);
        }
        return Reading.write(file, bytes.array());
    }

    /** A LAS 1.4 file in format 6, of points given as x, y, z and class, with its CRS behind them. */
    public static Path las(Path file, String wkt, double[]... points) {
        int end = 375 + 30 * points.length;
        ByteBuffer bytes = header(4, 6, 30, 375, end + 60 + wkt.length(), points);
        bytes.putChar(6, (char) 16).putLong(235, end).putInt(243, 1).putLong(247, points.length);
        for (int i = 0; i < points.length; i++) {
            bytes.put(375 + 30 * i + 16, (byte) points[i][3]);
        }
        bytes.put(end + 2, ascii("LASF_Projection")).putChar(end + 18, (char) 2112);
        bytes.putLong(end + 20, wkt.length()).put(end + 60, ascii(wkt));
        return Reading.write(file, bytes.array());
    }

    private static ByteBuffer header(int minor, int format, int length, int start, int size, double[][] points) {
        ByteBuffer bytes = ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
        bytes.put(0, ascii("LASF")).put(24, (byte) 1).put(25, (byte) minor);
        bytes.putChar(94, (char) (minor == 4 ? 375 : 227)).putInt(96, start);
        bytes.put(104, (byte) format).putChar(105, (char) length);
        for (int axis = 0; axis < 3; axis++) {
            int column = axis;
            var range =
                    Arrays.stream(points).mapToDouble(point -> point[column]).summaryStatistics();
            bytes.putDouble(131 + 8 * axis, 0.25).putDouble(155 + 8 * axis, 1000);
            bytes.putDouble(179 + 16 * axis, range.getMax()).putDouble(187 + 16 * axis, range.getMin());
            for (int i = 0; i < points.length; i++) {
                bytes.putInt(start + length * i + 4 * axis, (int) ((points[i][axis] - 1000) * 4));
            }
        }
        return bytes;
    }

    private static byte[] ascii(String text) {
        return text.getBytes(StandardCharsets.US_ASCII);
    }
}
