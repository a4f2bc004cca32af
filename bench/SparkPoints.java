import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;

/** Writes FILE with COUNT made-up ground points, one a square metre on average: denser in towns, and none in a lake. */
final class SparkPoints {
    private SparkPoints() {}

    public static void main(String[] arguments) throws IOException {
        long count = Long.parseLong(arguments[1]);
        double side = Math.sqrt((double) count);
        SplittableRandom random = new SplittableRandom(1);
        double[][] towns = new double[12][];
        for (int i = 0; i < towns.length; i++) {
            towns[i] = new double[] {random.nextDouble(side), random.nextDouble(side)};
        }
        try (Writer out = Files.newBufferedWriter(Path.of(arguments[0]))) {
            out.write("x,y,z\n");
            for (long written = 0; written < count; ) {
                double[] town = random.nextInt(5) == 0 ? towns[random.nextInt(towns.length)] : null;
                double x = town == null ? random.nextDouble(side) : random.nextGaussian(town[0], side / 40);
                double y = town == null ? random.nextDouble(side) : random.nextGaussian(town[1], side / 40);
                boolean inside = Math.min(x, y) > 0 && Math.max(x, y) < side;
                if (inside && Math.hypot(x - 0.6 * side, y - 0.4 * side) > 0.18 * side) {
                    double z = 300
                            + 80 * Math.sin(x / 900) * Math.cos(y / 700)
                            + 6 * Math.sin((x + 2 * y) / 130)
                            + 0.5 * Math.sin(x / 9) * Math.sin(y / 13)
                            + random.nextGaussian(0, 0.05);
                    out.write(
                            centimetres(500_000 + x) + "," + centimetres(5_500_000 + y) + "," + centimetres(z) + "\n");
                    written++;
                }
            }
        }
    }

    private static String centimetres(double metres) {
        long whole = Math.round(100 * metres);
        return whole / 100 + (whole % 100 < 10 ? ".0" : ".") + whole % 100;
    }
}
