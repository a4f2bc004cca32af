package org.gtkriging.spark;

import static org.gtkriging.settings.SettingTable.CRS;
import static org.gtkriging.settings.SettingTable.DISTANCE;
import static org.gtkriging.settings.SettingTable.INPUT_CRS;
import static org.gtkriging.settings.SettingTable.LIKE;
import static org.gtkriging.settings.SettingTable.MASK;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.gtkriging.data.Numbers;
import org.gtkriging.data.Refusal;
import org.gtkriging.data.Warnings;
import org.gtkriging.data.Workers;
import org.gtkriging.geo.Crs;
import org.gtkriging.geo.Grid;
import org.gtkriging.geo.Mask;
import org.gtkriging.geo.PlacesReader;
import org.gtkriging.geo.Reprojection;
import org.gtkriging.geo.Space;
import org.gtkriging.geo.Survey;
import org.gtkriging.geo.SurveyChecks;
import org.gtkriging.input.RasterFile;
import org.gtkriging.job.Division;
import org.gtkriging.job.FileFeatures;
import org.gtkriging.job.Host;
import org.gtkriging.job.Run;
import org.gtkriging.settings.Settings;
import org.gtkriging.settings.Type;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;

/** Settles the {@link Ground} on the driver, as one machine would from all the points. */
final class Surveyor {
    private final Options options;
    private final Warnings warnings;
    private final Settings settings;
    private final @Nullable Geometry mask;
    private final @Nullable String maskCrs;

    /** Opens the files that options name, which are on the driver's own disk. */
    Surveyor(Options options, Warnings warnings) {
        this.options = options;
        this.warnings = warnings;
        Settings plain = options.settings();
        if (plain.has(CRS)) {
            Crs.eastFirst(plain.get(CRS).get());
        }
        String like = options.file(LIKE);
        settings = like == null
                ? plain
                : plain.with(
                        LIKE,
                        RasterFile.open(Type.path(like, LIKE.option()), warnings)
                                .grid());
        String polygons = options.file(MASK);
        if (polygons == null) {
            mask = null;
            maskCrs = null;
        } else {
            PlacesReader.Outlines outlines = PlacesReader.outlines(FileFeatures.other(polygons, plain), warnings);
            CoordinateReferenceSystem own = outlines.crs();
            maskCrs = own == null || Crs.isPlain(own) ? null : Ground.text(own);
            mask = Reprojection.between(own, Ground.decode(maskCrs))
                    .apply(new GeometryFactory()
                            .createGeometryCollection(outlines.shapes().toArray(Geometry[]::new)));
        }
    }

    /** The {@code names} are a survey without points, and the sample is an even one of the scan's. */
    Ground settle(Scan scan, Points sample, Survey names, String source) {
        Points known = distinct(sample, scan.rim());
        String lead = lead(known.size(), scan.count());
        Survey survey = known.asSurvey(names.crs(), names.valueName());
        Warnings doubts = new Warnings();
        Space space;
        try {
            SurveyChecks.check(survey, source, settings.has(INPUT_CRS), doubts);
            space = Space.of(names.crs(), known.places(), settings.get(DISTANCE), warnings);
            Division.samples(survey, space, run());
        } catch (Refusal refusal) {
            throw new Refusal(lead + known.renumber(refusal.getMessage()), refusal);
        } finally {
            doubts.list().forEach(doubt -> warnings.add(lead + known.renumber(doubt)));
        }
        String crs = Ground.text(space.crs());
        double[] sum = space.isGeodesic() ? geocentricSum(scan, Objects.requireNonNull(crs)) : null;
        Grid like = settings.find(LIKE);
        String asked = Ground.text(
                like != null
                        ? like.crs()
                        : settings.has(CRS) ? settings.get(CRS).get() : null);
        Points rim = scan.rim();
        if (sum != null || (asked != null && !asked.equals(crs))) {
            Views views = new Views(crs, rim, sum, asked);
            rim = Points.read(scan.lots()
                    .map(lot -> views.rim(lot).toBytes())
                    .reduce((one, other) -> views.rim(Points.join(List.of(Points.read(one), Points.read(other))))
                            .toBytes()));
        }
        Grid grid = Division.grid(
                distinct(sample, rim).asSurvey(space.crs(), names.valueName()), Ground.space(crs, rim, sum), run());
        double[] edges = {grid.west(), grid.north(), grid.cellWidth(), grid.cellHeight()};
        return new Ground(
                options,
                names.valueName(),
                crs,
                rim,
                sum,
                Ground.text(grid.crs()),
                edges,
                grid.columns(),
                grid.rows(),
                mask,
                maskCrs);
    }

    /** What starts a message whose counts are those of a sample. */
    static String lead(int sampled, long all) {
        return sampled == all ? "" : "Among " + Numbers.count(sampled, "sampled point") + ": ";
    }

    private Run run() {
        return new Run(settings, Run.Origin.NONE, warnings, Workers.single(), Host.NONE);
    }

    /** Both sets of points, each row once and in the input's order. */
    private static Points distinct(Points sample, Points rim) {
        Points both = Points.join(List.of(sample, rim));
        Set<List<Number>> sampled = new HashSet<>();
        IntStream.range(0, sample.size()).forEach(i -> sampled.add(List.of(both.rows()[i], both.hash(i))));
        return both.select(IntStream.range(0, both.size())
                .filter(i -> i < sample.size() || !sampled.contains(List.<Number>of(both.rows()[i], both.hash(i))))
                .boxed()
                .sorted(Comparator.comparingDouble(i -> both.rows()[i]))
                .mapToInt(i -> i)
                .toArray());
    }

    private static double[] geocentricSum(Scan scan, String crs) {
        // A lot's sum is a whole number that a double holds, so the total is exact in any order.
        List<double[]> sums = scan.lots()
                .map(lot -> Space.geocentricSum(Crs.decode(crs), lot.places()))
                .collect();
        return IntStream.range(0, 3)
                .mapToDouble(axis -> sums.stream()
                        .map(sum -> new BigDecimal(sum[axis]))
                        .reduce(BigDecimal.ZERO, BigDecimal::add)
                        .doubleValue())
                .toArray();
    }

    /** Other points are outermost on the globe, or in the grid's CRS, than in the input's coordinates. */
    private record Views(
            @Nullable String crs,
            Points known,
            double @Nullable [] sum,
            @Nullable String gridCrs) implements Serializable {
        Points rim(Points points) {
            Space space = Ground.space(crs, known, sum);
            return Rim.of(
                    points,
                    List.of(
                            points.places(),
                            Mask.flatten(space.frame(), space.toAxes(points.places(), null)),
                            Reprojection.between(space.crs(), Ground.decode(gridCrs))
                                    .apply(points.places())));
        }
    }
}
