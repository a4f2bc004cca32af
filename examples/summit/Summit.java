import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.gtkriging.FeatureResult;
import org.gtkriging.Kriging;
import org.gtkriging.PointFile;

/** Finds the top of a hidden surface by drilling, one well at a time, where the expected improvement is largest. */
public final class Summit {
    private static final int SIDE = 50;
    private static final int WELLS = 24;

    private Summit() {}

    /** Made up: two hills in a square kilometre, the higher of them narrow. */
    private static double ground(double x, double y) {
        return 100 + 40 * hill(x - 250, y - 300, 260) + 60 * hill(x - 730, y - 690, 170);
    }

    private static double hill(double east, double north, double width) {
        return Math.exp(-(east * east + north * north) / (width * width));
    }

    public static void main(String[] arguments) throws IOException {
        Path file = Files.createDirectories(Path.of("out")).resolve("summit-wells.csv");
        StringBuilder wells = new StringBuilder("x,y,height\n");
        double[][] first = {{130, 870}, {370, 370}, {510, 610}, {870, 130}};
        double highest = 0;
        double summit = 0;
        for (int cell = 0; cell < SIDE * SIDE; cell++) {
            summit = Math.max(summit, ground(10 + 20 * (cell % SIDE), 10 + 20 * (cell / SIDE)));
        }
        for (int well = 0; well < WELLS; well++) {
            double[] place = well < first.length ? first[well] : nextPlace(file);
            double height = ground(place[0], place[1]);
            Files.writeString(file, wells.append(place[0] + "," + place[1] + "," + height + "\n"));
            highest = Math.max(highest, height);
            if ((well + 1) % first.length == 0) {
                System.out.printf(Locale.ROOT, "%2d wells: %4.1f m below the summit%n", well + 1, summit - highest);
            }
        }
    }

    private static double[] nextPlace(Path wells) {
        FeatureResult pick = Kriging.of(PointFile.open(wells).features(), "height")
                .model("matern(900, 100, 2.5)")
                .extent(0, 0, 1000, 1000)
                .size(SIDE, SIDE)
                .goal("maximum")
                .suggest(1);
        return new double[] {pick.column("x")[0], pick.column("y")[0]};
    }
}
