package org.gtkriging.settings;

import java.util.List;
import java.util.function.Supplier;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.gtkriging.data.Refusal;
import org.gtkriging.geo.Coverages;
import org.gtkriging.geo.Crs;
import org.gtkriging.geo.DriftRaster;
import org.gtkriging.geo.Grid;
import org.gtkriging.geo.GridRequest;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * The values of those settings that are features, rasters or places. Text here is never a file's name: only the command
 * line opens files, so a request to a server cannot.
 */
public final class Layers {
    private Layers() {}

    /** An external drift: a raster, or else the attribute of that name. */
    public record Drift(String name, @Nullable DriftRaster raster) {
        static List<Drift> readAll(Object given, String option) {
            return Type.elements(given).map(one -> read(one, option)).toList();
        }

        private static Drift read(Object given, String option) {
            if (given instanceof Drift drift) {
                return drift;
            }
            return given instanceof GridCoverage2D coverage
                    ? new Drift(String.valueOf(coverage.getName()), Coverages.drift(coverage))
                    : new Drift(Type.textOf(given, option), null);
        }
    }

    /**
     * The second variable of cokriging.
     *
     * @param attribute null for the only candidate
     * @param features null for the points themselves
     */
    public record SecondVariable(
            @Nullable String attribute, @Nullable SimpleFeatureCollection features) {
        static SecondVariable read(Object given, String option) {
            if (given instanceof SecondVariable variable) {
                return variable;
            }
            return given instanceof SimpleFeatureCollection features
                    ? new SecondVariable(null, features)
                    : new SecondVariable(Type.textOf(given, option), null);
        }
    }

    /** Where estimates are wanted: within a geometry, within features, or with neither within the points' hull. */
    public record Area(
            @Nullable Geometry geometry, @Nullable SimpleFeatureCollection features) {
        public static final String HULL = "hull";

        static Area read(Object given, String option) {
            if (given instanceof String text && text.strip().equalsIgnoreCase(HULL)) {
                return new Area(null, null);
            }
            return given instanceof Geometry geometry
                    ? new Area(geometry, null)
                    : new Area(null, Layers.features(given, option));
        }
    }

    /** A grid's outer edges, x being easting or longitude, in a CRS of their own or else in the output's. */
    public record Box(GridRequest.Extent edges, @Nullable CoordinateReferenceSystem crs) {
        static Box read(Object given, String option) {
            if (given instanceof ReferencedEnvelope box) {
                CoordinateReferenceSystem crs = box.getCoordinateReferenceSystem();
                GridRequest.Extent edges = crs != null && Crs.isNorthFirst(crs)
                        ? new GridRequest.Extent(box.getMinY(), box.getMinX(), box.getMaxY(), box.getMaxX())
                        : new GridRequest.Extent(box.getMinX(), box.getMinY(), box.getMaxX(), box.getMaxY());
                return new Box(edges, crs == null || Crs.isPlain(crs) ? null : Crs.eastFirst(crs));
            }
            String wanted = "four numbers: XMIN,YMIN,XMAX,YMAX";
            double[] edges = Type.parts(given, option).stream()
                    .mapToDouble(text -> Type.number(text, option, wanted))
                    .toArray();
            if (edges.length != 4) {
                throw Type.refusal(option, given.toString(), wanted);
            }
            return new Box(new GridRequest.Extent(edges[0], edges[1], edges[2], edges[3]), null);
        }
    }

    /** A code is decoded only when the CRS is needed, by when GeoTools has started up beside the reading. */
    static Supplier<CoordinateReferenceSystem> crs(Object given, String option) {
        if (given instanceof CoordinateReferenceSystem crs) {
            return () -> crs;
        }
        String code = Type.textOf(given, option);
        return () -> Crs.decode(code);
    }

    static Grid grid(Object given, String option) {
        return given instanceof Grid grid ? grid : Coverages.grid(as(GridCoverage2D.class, given, option));
    }

    public static SimpleFeatureCollection features(Object given, String option) {
        return as(SimpleFeatureCollection.class, given, option);
    }

    private static <T> T as(Class<T> kind, Object given, String option) {
        if (!kind.isInstance(given)) {
            throw new Refusal(option + " cannot be a " + given.getClass().getSimpleName() + ". Give a "
                    + kind.getSimpleName() + ".");
        }
        return kind.cast(given);
    }
}
