package org.gtkriging.spark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** Points that are hard to split: towns, a thin countryside, a lattice with ties, and a lake that is half the map wide. */
final class Coast {
    static final double WEST = 500_000;
    static final double SOUTH = 5_500_000;

    private Coast() {}

    /** Rows of x, y and z over 10 km by 10 km. Some places have two values. */
    static List<double[]> points() {
        Random random = new Random(9);
        List<double[]> points = new ArrayList<>();
        for (int town = 0; town < 8; town++) {
            double x = 10_000 * random.nextDouble();
            double y = 10_000 * random.nextDouble();
            double size = 30 + 60 * town;
            for (int i = 0; i < 3500; i++) {
                add(x + size * random.nextGaussian(), y + size * random.nextGaussian(), points);
            }
        }
        for (int i = 0; i < 30_000; i++) {
            add(10_000 * random.nextDouble(), 10_000 * random.nextDouble(), points);
        }
        for (int row = 0; row < 40; row++) {
            for (int column = 0; column < 40; column++) {
                add(4625 + 25 * column, 125 + 25 * row, points);
            }
        }
        for (int i = 0; i < 300; i++) {
            double[] twin = points.get(random.nextInt(points.size()));
            points.add(new double[] {twin[0], twin[1], twin[2] + random.nextDouble()});
        }
        Collections.shuffle(points, random);
        return points;
    }

    private static void add(double x, double y, List<double[]> points) {
        if (Math.hypot(x - 5500, y - 5500) > 2800) {
            points.add(new double[] {WEST + x, SOUTH + y, height(x, y)});
        }
    }

    static double height(double x, double y) {
        return 300 + 80 * Math.sin(x / 1300) * Math.cos(y / 900) + 15 * Math.sin((x + 2 * y) / 310);
    }

    static Path write(Path file, String header, List<double[]> points) throws IOException {
        return Files.write(
                file,
                Stream.concat(Stream.of(header), points.stream().map(p -> p[0] + "," + p[1] + "," + p[2]))
                        .toList());
    }
}
