package org.gtkriging.internal.format.las;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.gtkriging.internal.diagnostic.Message;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.format.file.ByteSource;
import org.gtkriging.internal.format.file.FileTable;
import org.gtkriging.internal.format.file.ReadOptions;
import org.gtkriging.internal.format.geotiff.GeoKeyReader;
import org.gtkriging.internal.format.las.LasHeader.Vlr;
import org.gtkriging.internal.table.ColumnNames;
import org.gtkriging.internal.table.Table;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Point;

/**
 * A point cloud in LAS or LAZ, as the points of the chosen classes that are not withheld. Opening it checks that the
 * file is whole, and reads no points.
 */
public final class LasTable extends FileTable {
    private final long length;
    private final LasHeader header;
    private final Storage storage;
    private final List<Dimension> dimensions = new ArrayList<>();
    private final @Nullable ByteSource sidecar;
    private final int threads;
    private final Object choosing = new Object();
    /** Null until the file has been searched for ground. */
    private @Nullable BitSet classes;

    public static Table open(ByteSource source, List<ByteSource> beside, ReadOptions options) {
        return new LasTable(source, source.sibling(beside, "prj"), options);
    }

    private LasTable(ByteSource source, @Nullable ByteSource sidecar, ReadOptions options) {
        super(source, null);
        this.sidecar = sidecar;
        threads = options.threads();
        classes = asked(options);
        length = LasFile.lengthOf(source);
        try (LasFile file = new LasFile(source, length)) {
            header = new LasHeader(file);
            storage = header.isPacked() ? new LazStorage(file, header) : new PlainStorage(file, header, warnings);
        } catch (NoClassDefFoundError e) {
            throw new Refusal("missing-library.laz", source.name()).causedBy(e);
        }
        dimensions.add(Dimension.coordinate(2, header));
        dimensions.addAll(header.format().dimensions());
        dimensions.addAll(ExtraBytes.of(header));
        dimensions.removeIf(dimension -> !storage.offers(dimension.layer()));
        List<String> names =
                ColumnNames.distinct(dimensions.stream().map(Dimension::name).toList());
        for (int i = 0; i < names.size(); i++) {
            columns.add(new Column(names.get(i), dimensions.get(i).isWhole() ? Integer.class : Double.class));
        }
        geometryType = Point.class;
    }

    /** A filter on the classification is a choice of classes too. */
    private static @Nullable BitSet asked(ReadOptions options) {
        String listed = options.classes();
        String where = options.where();
        if (listed != null) {
            return PointClasses.parse(listed);
        }
        return where != null && where.toLowerCase(Locale.ROOT).contains(PointFormat.CLASSIFICATION)
                ? PointClasses.all()
                : null;
    }

    @Override
    public boolean holdsHeights() {
        return true;
    }

    @Override
    public Cursor open() {
        return cursor(classes(), this::report);
    }

    private Cursor cursor(BitSet wanted, Consumer<Census> atEnd) {
        return new LasCursor(new LasFile(source, length), header, storage, dimensions, wanted, threads, atEnd);
    }

    /** The table's own lock is held while its CRS is looked up, which the points should not wait for. */
    private BitSet classes() {
        synchronized (choosing) {
            if (classes == null) {
                try (Cursor ground = cursor(PointClasses.ground(), census -> {})) {
                    boolean found = ground.next();
                    classes = found ? PointClasses.ground() : PointClasses.allButNoise();
                    if (!found && header.pointCount() > 0) {
                        warnings.add("no-ground-class", name());
                    }
                }
            }
            return classes;
        }
    }

    @Override
    public List<Message> notes() {
        return warnings.notes();
    }

    private void report(Census census) {
        warnings.note(PointClasses.describe(classes()));
        if (census.hasWithheld()) {
            warnings.note(Message.of("phrase.read-without-withheld"));
        }
        if (census.kept() == 0 && !census.present().isEmpty()) {
            warnings.add("classes-absent", name(), PointClasses.numbers(census.present()));
        }
        if (census.outside() > 0) {
            warnings.add("points-out-of-bounds", census.outside(), name());
        }
    }

    /** From the record that the header prefers, or else the other, or else a .prj. */
    @Override
    protected @Nullable CoordinateReferenceSystem readCrs() {
        List<Supplier<@Nullable CoordinateReferenceSystem>> sources = List.of(
                header.prefersWkt() ? () -> fromRecord(Vlr.WKT) : this::fromKeys,
                header.prefersWkt() ? this::fromKeys : () -> fromRecord(Vlr.WKT),
                () -> fromRecord(Vlr.LIBLAS_WKT),
                () -> sidecar == null ? null : fromWkt(sidecar.shortText()));
        Refusal unreadable = null;
        for (Supplier<@Nullable CoordinateReferenceSystem> one : sources) {
            try {
                CoordinateReferenceSystem crs = one.get();
                if (crs != null) {
                    return crs;
                }
            } catch (Refusal refusal) {
                unreadable = unreadable == null ? refusal : unreadable;
            }
        }
        if (unreadable != null) {
            throw unreadable;
        }
        warnings.add("crs-undeclared.cloud", name());
        return null;
    }

    private @Nullable CoordinateReferenceSystem fromRecord(Vlr kind) {
        ByteBuffer text = header.record(kind);
        // Some writers put two quotation marks for no CRS.
        return text == null ? null : fromWkt(LasFile.text(text, 0, text.limit()).replaceAll("^['\"]+|['\"]+$", ""));
    }

    private @Nullable CoordinateReferenceSystem fromKeys() {
        ByteBuffer keys = header.record(Vlr.GEO_KEYS);
        ByteBuffer numbers = header.record(Vlr.GEO_DOUBLES);
        ByteBuffer texts = header.record(Vlr.GEO_TEXTS);
        if (keys == null) {
            return null;
        }
        return GeoKeyReader.fromKeys(
                IntStream.range(0, keys.limit() / Character.BYTES)
                        .map(i -> keys.getChar(i * Character.BYTES))
                        .toArray(),
                numbers == null
                        ? new double[0]
                        : IntStream.range(0, numbers.limit() / Double.BYTES)
                                .mapToDouble(i -> numbers.getDouble(i * Double.BYTES))
                                .toArray(),
                texts == null
                        ? ""
                        : StandardCharsets.ISO_8859_1
                                .decode(texts.slice(0, texts.limit()))
                                .toString(),
                warnings);
    }
}
