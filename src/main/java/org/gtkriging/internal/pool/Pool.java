package org.gtkriging.internal.pool;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Objects;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.feature.type.AttributeDescriptor;
import org.geotools.api.feature.type.GeometryDescriptor;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.data.simple.SimpleFeatureIterator;
import org.geotools.feature.collection.BaseSimpleFeatureCollection;
import org.geotools.feature.simple.SimpleFeatureBuilder;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.gtkriging.internal.crs.Reprojection;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.table.ColumnNames;
import org.gtkriging.internal.table.Table;
import org.gtkriging.internal.table.TableFeatures;
import org.gtkriging.internal.text.Numbers;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * The features of several files. Kriging reads each {@linkplain #parts part} by itself. Anyone else sees one collection
 * in the first CRS, with the attributes of them all. Only one file is open at a time.
 */
public final class Pool extends BaseSimpleFeatureCollection {
    private final List<TableFeatures> parts;
    private final @Nullable String crs;

    /** Pools features that were opened without a CRS; {@code crs} is the code of one for those that have none. */
    public Pool(List<TableFeatures> parts, @Nullable String crs) {
        super(null);
        this.parts = List.copyOf(parts);
        this.crs = crs;
    }

    /** The inputs in these features: those of a pool, or else the one. */
    public static List<? extends SimpleFeatureCollection> parts(SimpleFeatureCollection features) {
        return features instanceof Pool pool ? pool.parts : List.of(features);
    }

    /** Such as "a.laz and 11 other inputs". */
    static String nameOf(List<String> names) {
        return switch (names.size()) {
            case 1 -> names.get(0);
            case 2 -> names.get(0) + " and " + names.get(1);
            default -> names.get(0) + " and " + Numbers.count(names.size() - 1, "other input");
        };
    }

    /** The code of the CRS to read a part in, or null for its own. One that is asked for replaces the pool's. */
    @Nullable
    String crsFor(TableFeatures part, @Nullable String asked) {
        String given = asked == null ? crs : asked;
        boolean oneFile = parts.stream().allMatch(other -> other.files().equals(part.files()));
        return given == null || oneFile || given.strip().equalsIgnoreCase("none") || !declaresCrs(part) ? given : null;
    }

    /** Whether a CRS was named for the parts that have none, and each has its own. */
    boolean wastes(@Nullable String asked) {
        return (asked != null || crs != null) && parts.stream().allMatch(part -> crsFor(part, asked) == null);
    }

    private static boolean declaresCrs(TableFeatures part) {
        try {
            return part.getSchema().getCoordinateReferenceSystem() != null;
        } catch (Refusal unreadable) {
            return false;
        }
    }

    private List<TableFeatures> placed() {
        return parts.stream()
                .map(part -> new TableFeatures(Table.of(part), List.of(), crsFor(part, null)))
                .toList();
    }

    @Override
    public synchronized SimpleFeatureType getSchema() {
        if (schema == null) {
            List<SimpleFeatureType> types =
                    placed().stream().map(TableFeatures::getSchema).toList();
            Map<String, Class<?>> attributes = new LinkedHashMap<>();
            for (SimpleFeatureType type : types) {
                for (AttributeDescriptor attribute : type.getAttributeDescriptors()) {
                    if (!(attribute instanceof GeometryDescriptor)) {
                        attributes.merge(
                                attribute.getLocalName(), attribute.getType().getBinding(), Pool::common);
                    }
                }
            }
            SimpleFeatureTypeBuilder builder = new SimpleFeatureTypeBuilder();
            builder.setName("points");
            attributes.forEach(builder::add);
            List<String> names = new ArrayList<>(attributes.keySet());
            names.add("geometry");
            builder.crs(types.stream()
                            .map(SimpleFeatureType::getCoordinateReferenceSystem)
                            .filter(Objects::nonNull)
                            .findFirst()
                            .orElse(null))
                    .add(ColumnNames.distinct(names).get(names.size() - 1), Geometry.class);
            schema = builder.buildFeatureType();
        }
        return schema;
    }

    private static Class<?> common(Class<?> one, Class<?> other) {
        boolean numbers = Number.class.isAssignableFrom(one) && Number.class.isAssignableFrom(other);
        return one.equals(other) ? one : numbers ? Double.class : String.class;
    }

    @Override
    public String getID() {
        return nameOf(parts.stream().map(TableFeatures::getID).toList());
    }

    @Override
    public int size() {
        return parts.stream().mapToInt(TableFeatures::size).sum();
    }

    @Override
    public SimpleFeatureIterator features() {
        return new Features(getSchema(), placed().iterator());
    }

    private static final class Features implements SimpleFeatureIterator {
        private final SimpleFeatureType type;
        private final SimpleFeatureBuilder builder;
        private final Iterator<TableFeatures> rest;
        private @Nullable SimpleFeatureIterator current;
        private Reprojection reprojection = Reprojection.between(null, null);
        private int input;

        Features(SimpleFeatureType type, Iterator<TableFeatures> rest) {
            this.type = type;
            this.rest = rest;
            builder = new SimpleFeatureBuilder(type);
        }

        @Override
        public boolean hasNext() {
            while (current == null || !current.hasNext()) {
                close();
                if (!rest.hasNext()) {
                    return false;
                }
                TableFeatures part = rest.next();
                CoordinateReferenceSystem own = part.getSchema().getCoordinateReferenceSystem();
                reprojection = Reprojection.between(own, type.getCoordinateReferenceSystem());
                current = part.features();
                input++;
            }
            return true;
        }

        @Override
        public SimpleFeature next() {
            if (!hasNext()) {
                throw new NoSuchElementException();
            }
            SimpleFeature own = Objects.requireNonNull(current).next();
            for (AttributeDescriptor attribute : own.getFeatureType().getAttributeDescriptors()) {
                if (!(attribute instanceof GeometryDescriptor)) {
                    builder.set(attribute.getLocalName(), own.getAttribute(attribute.getLocalName()));
                }
            }
            if (own.getDefaultGeometry() instanceof Geometry shape) {
                builder.set(type.getAttributeCount() - 1, reprojection.apply(shape));
            }
            return builder.buildFeature(input + "." + own.getID());
        }

        @Override
        public void close() {
            if (current != null) {
                current.close();
            }
            current = null;
        }
    }
}
