package org.gtkriging.job;

import static org.gtkriging.settings.SettingTable.AT;
import static org.gtkriging.settings.SettingTable.BLOCK;
import static org.gtkriging.settings.SettingTable.BLOCK_POINTS;
import static org.gtkriging.settings.SettingTable.CELL_SIZE;
import static org.gtkriging.settings.SettingTable.CRS;
import static org.gtkriging.settings.SettingTable.DRIFT;
import static org.gtkriging.settings.SettingTable.EXTENT;
import static org.gtkriging.settings.SettingTable.IDW;
import static org.gtkriging.settings.SettingTable.LIKE;
import static org.gtkriging.settings.SettingTable.MASK;
import static org.gtkriging.settings.SettingTable.SIZE;
import static org.gtkriging.settings.SettingTable.TRANSFORM;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.gtkriging.data.Frame;
import org.gtkriging.data.Json;
import org.gtkriging.data.Length;
import org.gtkriging.data.Refusal;
import org.gtkriging.data.Targets;
import org.gtkriging.geo.Crs;
import org.gtkriging.geo.DriftRaster;
import org.gtkriging.geo.Grid;
import org.gtkriging.geo.GridRequest;
import org.gtkriging.geo.Mask;
import org.gtkriging.geo.Places;
import org.gtkriging.geo.PlacesReader;
import org.gtkriging.geo.Reprojection;
import org.gtkriging.geo.Space;
import org.gtkriging.geo.Support;
import org.gtkriging.geo.TargetMaker;
import org.gtkriging.settings.Layers;
import org.gtkriging.settings.Settings;
import org.gtkriging.settings.Values;
import org.gtkriging.variogram.Parameter;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** Where a job works: the grid or the places that the settings ask for. */
final class Locations {
    /** So many points along each edge of a box find its extent in another CRS. */
    private static final int EDGE_POINTS = 32;

    private static final int STEPS_A_DETAIL = 8;

    private Locations() {}

    /** The grid, on which so many bands will be computed. */
    static Grid grid(Measurements points, int bands, Run run) {
        Settings settings = run.settings();
        Layers.Box box = settings.find(EXTENT);
        CoordinateReferenceSystem own = box == null ? null : box.crs();
        CoordinateReferenceSystem crs = settings.has(CRS) ? settings.get(CRS).get() : own;
        GridRequest.Extent extent = box == null ? null : box.edges();
        if (extent != null && own != null && crs != null && !Crs.same(own, Crs.eastFirst(crs))) {
            extent = moved(extent, Reprojection.between(own, Crs.eastFirst(crs)));
        }
        Grid grid = new GridRequest(extent, settings.find(CELL_SIZE), settings.find(SIZE), crs, settings.find(LIKE))
                .resolve(points.space(), points.samples().coordinates(), run.warnings());
        run.host().admit(Host.Demand.CELLS, (double) grid.cellCount() * bands);
        return grid;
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

    static void describe(Grid grid, Summary summary) {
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

    /** The places, at each of which so many values will be computed. */
    static Places places(Measurements points, int values, Run run) {
        Places places = PlacesReader.read(
                run.settings().get(AT),
                Measurements.request(run.settings()),
                points.coordinateNames(),
                points.space().crs(),
                run.warnings(),
                run.workers());
        if (places.areas() != null
                && (run.settings().has(TRANSFORM) || run.settings().has(IDW))) {
            throw new Refusal("Polygons given to --at get their mean by block kriging, which does not go with "
                    + (run.settings().has(IDW) ? IDW : TRANSFORM) + ". Leave that out, or give points.");
        }
        points.space().warnOfShift(places.crs(), run.warnings());
        run.host().admit(Host.Demand.CELLS, (double) places.size() * values);
        return places;
    }

    /** The same, for a job that has no use for areas. */
    static Places points(Measurements points, int values, Run run) {
        Places places = places(points, values, run);
        if (places.areas() != null) {
            throw new Refusal(
                    "--at holds polygons, and only a prediction can be their mean. Give points, or give the polygons to --mask.");
        }
        return places;
    }

    static Targets targets(Places places, Prepared prepared, Run run) {
        Targets targets = maker(prepared, run).at(places.coordinates(), places.areas(), places.crs(), places.drifts());
        prepared.space().warnOfFar(targets.axes(), "target", run.warnings());
        return targets;
    }

    static TargetMaker maker(Prepared prepared, Run run) {
        List<@Nullable DriftRaster> rasters = new ArrayList<>();
        run.settings().get(DRIFT, List.of()).forEach(drift -> rasters.add(drift.raster()));
        Support support = support(run.settings(), prepared.space().frame());
        if (run.settings().has(AT)
                && !run.settings().has(BLOCK_POINTS)
                && !run.settings().has(IDW)) {
            support = support.withStep(finestDetail(prepared) / STEPS_A_DETAIL);
        }
        if (run.settings().has(BLOCK) && prepared.space().frame().dimensions() > 2) {
            run.warnings()
                    .add(
                            "Each --block is a flat rectangle in the first two coordinates, with no extent in the others.");
        }
        return new TargetMaker(prepared.space(), rasters, support, mask(prepared, run));
    }

    /** The distance within which the surface or its error can change much: the points' spacing, or a shorter range. */
    private static double finestDetail(Prepared prepared) {
        return prepared.problem().model().structures().stream()
                .filter(structure -> structure.family().has(Parameter.RANGE))
                .mapToDouble(structure -> structure.range() * structure.get(Parameter.RATIO))
                .reduce(prepared.index().spacing(), Math::min);
    }

    private static Support support(Settings settings, Frame frame) {
        Values.Block block = settings.find(BLOCK);
        int side = settings.get(BLOCK_POINTS, Support.USUAL_SIDE);
        if (block == null) {
            return Support.point(side);
        }
        Length width = block.width();
        Length height = block.height();
        return width == null || height == null
                ? Support.cell(side)
                : Support.rectangle(
                        width.in(frame.unit(), BLOCK.option()), height.in(frame.unit(), BLOCK.option()), side);
    }

    private static @Nullable Mask mask(Prepared prepared, Run run) {
        Layers.Area area = run.settings().find(MASK);
        if (area == null) {
            return null;
        }
        Space space = prepared.space();
        Geometry geometry = area.geometry();
        if (geometry != null) {
            space.warnOfShift(crsOf(geometry), run.warnings());
            return Mask.of(space, List.of(geometry), crsOf(geometry));
        }
        SimpleFeatureCollection features = area.features();
        if (features == null) {
            return Mask.hull(space, prepared.index().samples().axes());
        }
        PlacesReader.Outlines outlines = PlacesReader.outlines(features, run.warnings());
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
