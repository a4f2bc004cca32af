package org.gtkriging.internal.run;

import static org.gtkriging.internal.settings.SettingTable.AT;
import static org.gtkriging.internal.settings.SettingTable.BLOCK;
import static org.gtkriging.internal.settings.SettingTable.BLOCK_POINTS;
import static org.gtkriging.internal.settings.SettingTable.CELL_SIZE;
import static org.gtkriging.internal.settings.SettingTable.CRS;
import static org.gtkriging.internal.settings.SettingTable.DRIFT;
import static org.gtkriging.internal.settings.SettingTable.EXTENT;
import static org.gtkriging.internal.settings.SettingTable.IDW;
import static org.gtkriging.internal.settings.SettingTable.INDICATOR;
import static org.gtkriging.internal.settings.SettingTable.LIKE;
import static org.gtkriging.internal.settings.SettingTable.MASK;
import static org.gtkriging.internal.settings.SettingTable.SIZE;
import static org.gtkriging.internal.settings.SettingTable.TRANSFORM;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.gtkriging.internal.crs.Crs;
import org.gtkriging.internal.crs.Heights;
import org.gtkriging.internal.crs.MetricSpace;
import org.gtkriging.internal.crs.Reprojection;
import org.gtkriging.internal.data.Columns;
import org.gtkriging.internal.data.Frame;
import org.gtkriging.internal.data.Length;
import org.gtkriging.internal.data.Targets;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.grid.DriftRaster;
import org.gtkriging.internal.grid.Grid;
import org.gtkriging.internal.grid.GridRequest;
import org.gtkriging.internal.points.InputTargets;
import org.gtkriging.internal.points.TargetReader;
import org.gtkriging.internal.pool.HeightNames;
import org.gtkriging.internal.settings.SettingValues;
import org.gtkriging.internal.settings.Settings;
import org.gtkriging.internal.settings.SpatialValues;
import org.gtkriging.internal.targets.Mask;
import org.gtkriging.internal.targets.Support;
import org.gtkriging.internal.targets.TargetFactory;
import org.gtkriging.internal.text.Json;
import org.gtkriging.internal.variogram.Parameter;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/**
 * Where a command estimates: the grid or the targets that the settings ask for, with their mask and their support.
 */
public final class OutputLocations {
    /** So many points along each edge of a box find its extent in another CRS. */
    private static final int EDGE_POINTS = 32;

    /** A polygon is discretised in steps of this share of {@link #finestDetail}, up to the most that Support allows. */
    private static final int STEPS_A_DETAIL = 8;

    private OutputLocations() {}

    /** The grid, on which so many bands will be computed. */
    public static Grid grid(InputDataset points, int bands, Run run) {
        Settings settings = run.settings();
        SpatialValues.Box box = settings.find(EXTENT);
        CoordinateReferenceSystem own = box == null ? null : box.crs();
        CoordinateReferenceSystem crs = settings.has(CRS) ? settings.get(CRS).get() : own;
        GridRequest.Extent extent = box == null ? null : box.edges();
        if (extent != null && own != null && crs != null && !Crs.same(own, Crs.eastFirst(crs))) {
            extent = moved(extent, Reprojection.between(own, Crs.eastFirst(crs)));
        }
        Grid grid;
        try {
            grid = new GridRequest(extent, settings.find(CELL_SIZE), settings.find(SIZE), crs, settings.find(LIKE))
                    .resolve(points.space(), covered(points), points.sampling(), run.warnings());
        } catch (Refusal refusal) {
            // A server's limit is the lower one, and so the one to name.
            List<Object> values = refusal.reason().values();
            if (refusal.reason().key().equals("too-large.grid-cells")
                    && values.get(0) instanceof Double columns
                    && values.get(1) instanceof Double rows) {
                run.host().admit(Host.Demand.CELLS, columns * rows * bands);
            }
            throw refusal;
        }
        run.host().admit(Host.Demand.CELLS, (double) grid.cellCount() * bands);
        return grid.withHeights(heights(points, crs, run));
    }

    /** What the default grid has to cover: the points, and the corners of any boundary. */
    private static double[][] covered(InputDataset points) {
        Geometry boundary = points.constraints().features().boundary();
        if (boundary.isEmpty()) {
            return points.samples().coordinates();
        }
        Envelope box = boundary.getEnvelopeInternal();
        return Columns.join(points.samples().coordinates(), new double[][] {
            {box.getMinX(), box.getMaxX()}, {box.getMinY(), box.getMaxY()}
        });
    }

    /** The vertical CRS of results: the points', or else that of the CRS asked for; none unless they are heights. */
    private static @Nullable Heights heights(InputDataset points, @Nullable CoordinateReferenceSystem crs, Run run) {
        if (!HeightNames.fit(points.valueName(), points.space().crs())
                || run.settings().has(INDICATOR)) {
            return null;
        }
        Heights own = Crs.heights(points.space().crs());
        Heights asked = Crs.heights(crs);
        if (own != null && asked != null && !own.agreeWith(asked)) {
            run.warnings().add("setting-ignored.output-heights", own.name(), asked.name());
        }
        return own == null ? asked : own;
    }

    private static GridRequest.Extent moved(GridRequest.Extent box, Reprojection reprojection) {
        int side = EDGE_POINTS + 1;
        double[][] lattice = new double[2][side * side];
        for (int i = 0; i < side * side; i++) {
            int row = i / side;
            lattice[0][i] = box.west() + (box.east() - box.west()) * (i % side) / EDGE_POINTS;
            lattice[1][i] = box.south() + (box.north() - box.south()) * row / EDGE_POINTS;
        }
        double[][] images = reprojection.apply(lattice);
        DoubleSummaryStatistics x =
                Arrays.stream(images[0]).filter(Double::isFinite).summaryStatistics();
        DoubleSummaryStatistics y =
                Arrays.stream(images[1]).filter(Double::isFinite).summaryStatistics();
        return new GridRequest.Extent(x.getMin(), y.getMin(), x.getMax(), y.getMax());
    }

    public static void describe(Grid grid, Summary summary) {
        CoordinateReferenceSystem crs = grid.crs();
        summary.line("Grid", grid.describe() + (crs == null ? "" : " in " + Crs.name(crs)));
        summary.put(
                "grid",
                Json.object(
                        "columns",
                        grid.columns(),
                        "rows",
                        grid.rows(),
                        "cellSize",
                        new double[] {grid.cellWidth(), grid.cellHeight()},
                        "extent",
                        new double[] {grid.west(), grid.south(), grid.east(), grid.north()},
                        "crs",
                        crs == null ? null : Crs.name(crs)));
    }

    /** The targets as read, at each of which so many values will be computed. */
    public static InputTargets places(InputDataset points, int values, Run run) {
        InputTargets places = TargetReader.read(
                run.settings().get(AT),
                InputDataset.request(run.settings()),
                points.coordinateNames(),
                points.space().crs(),
                run.warnings(),
                run.workers());
        if (places.areas() != null
                && (points.transform().isNonlinear() || !run.method().hasModel())) {
            throw new Refusal(
                    "conflicting-settings.polygon-mean", (run.method().hasModel() ? TRANSFORM : IDW).mention());
        }
        points.space().warnOfShift(places.crs(), run.warnings());
        run.host().admit(Host.Demand.CELLS, (double) places.size() * values);
        return places;
    }

    /** The same, for a command that has no use for areas. */
    public static InputTargets points(InputDataset points, int values, Run run) {
        InputTargets places = places(points, values, run);
        if (places.areas() != null) {
            throw new Refusal("invalid-geometry.polygon-targets");
        }
        return places;
    }

    public static Targets targets(InputTargets places, FittedDataset dataset, Run run) {
        Targets targets = maker(dataset, run).at(places.coordinates(), places.areas(), places.crs(), places.drifts());
        dataset.space().warnOfFar(targets.axes(), "target", run.warnings());
        return targets;
    }

    public static TargetFactory maker(FittedDataset dataset, Run run) {
        List<@Nullable DriftRaster> rasters = new ArrayList<>();
        run.settings().get(DRIFT, List.of()).forEach(drift -> rasters.add(drift.raster()));
        Support support = support(run.settings(), dataset.space().frame());
        if (run.settings().has(AT)
                && !run.settings().has(BLOCK_POINTS)
                && run.method().hasModel()) {
            support = support.withStep(finestDetail(dataset) / STEPS_A_DETAIL);
        }
        if (run.settings().has(BLOCK) && dataset.space().frame().dimensions() > 2) {
            run.warnings().add("block-flat");
        }
        Geometry boundary = dataset.constraints().features().boundary();
        List<Mask> masks = Stream.of(
                        mask(dataset, run),
                        boundary.isEmpty() ? null : Mask.of(dataset.space(), List.of(boundary), null))
                .filter(Objects::nonNull)
                .toList();
        return new TargetFactory(dataset.space(), rasters, support, masks);
    }

    /** The distance within which the surface or its error can change much: the points' spacing, or a shorter range. */
    private static double finestDetail(FittedDataset dataset) {
        return dataset.requireProblem().model().structures().stream()
                .filter(structure -> structure.family().has(Parameter.RANGE))
                .mapToDouble(structure -> structure.range() * structure.get(Parameter.RATIO))
                .reduce(dataset.index().spacing(), Math::min);
    }

    private static Support support(Settings settings, Frame frame) {
        SettingValues.Block block = settings.find(BLOCK);
        int side = settings.get(BLOCK_POINTS, Support.USUAL_SIDE);
        if (block == null) {
            return Support.point(side);
        }
        Length width = block.width();
        Length height = block.height();
        return width == null || height == null
                ? Support.cell(side)
                : Support.rectangle(
                        width.in(frame.unit(), BLOCK.mention()), height.in(frame.unit(), BLOCK.mention()), side);
    }

    private static @Nullable Mask mask(FittedDataset dataset, Run run) {
        SpatialValues.Area area = run.settings().find(MASK);
        if (area == null) {
            return null;
        }
        MetricSpace space = dataset.space();
        Geometry geometry = area.geometry();
        if (geometry != null) {
            space.warnOfShift(crsOf(geometry), run.warnings());
            return Mask.of(space, List.of(geometry), crsOf(geometry));
        }
        SimpleFeatureCollection features = area.features();
        if (features == null) {
            return Mask.hull(space, dataset.index().samples().axes());
        }
        TargetReader.Outlines outlines = TargetReader.outlines(features, run.warnings());
        space.warnOfShift(outlines.crs(), run.warnings());
        return Mask.of(space, outlines.shapes(), outlines.crs());
    }

    /** GML gives a geometry its CRS as user data, and EWKT as an SRID. */
    private static @Nullable CoordinateReferenceSystem crsOf(Geometry geometry) {
        if (geometry.getUserData() instanceof CoordinateReferenceSystem crs) {
            return crs;
        }
        return geometry.getSRID() > 0 ? Crs.decode("EPSG:" + geometry.getSRID()) : null;
    }
}
