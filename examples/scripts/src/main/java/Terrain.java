import java.nio.file.Path;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.gtkriging.Kriging;
import org.gtkriging.PointFile;

/** Checks how well spot heights can be kriged, and then writes their terrain model. Run it from the checkout. */
public final class Terrain {
    private Terrain() {}

    public static void main(String[] arguments) {
        SimpleFeatureCollection heights = PointFile.open(Path.of("sample-data/jacksboro-spot-heights.shp"))
                .features();
        Kriging kriging = Kriging.of(heights, "elevation");
        // Fitted once, and used for both jobs.
        kriging = kriging.model(kriging.variogram().model());
        System.out.println(kriging.folds(5).validate());
        System.out.println(kriging.cellSize("100m").interpolate().write(Path.of("out/jacksboro.tif")));
    }
}
