package org.gtkriging.internal.cluster.plan;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.gtkriging.internal.cluster.partition.GridPartition;
import org.gtkriging.internal.cluster.partition.PointColumns;
import org.gtkriging.internal.cluster.partition.Serialisation;
import org.gtkriging.internal.cluster.partition.TileLayout;
import org.gtkriging.internal.command.Interpolation;
import org.gtkriging.internal.concurrent.Workers;
import org.gtkriging.internal.data.Targets;
import org.gtkriging.internal.diagnostic.Warnings;
import org.gtkriging.internal.grid.TileSource;
import org.gtkriging.internal.grid.Window;
import org.gtkriging.internal.neighbourhood.Neighbourhood;
import org.gtkriging.internal.run.FittedDataset;
import org.gtkriging.internal.run.OutputLocations;
import org.gtkriging.internal.run.Run;
import org.gtkriging.internal.search.SampleIndex;
import org.gtkriging.internal.variogram.Model;
import org.gtkriging.internal.variogram.ModelTemplate;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/**
 * All that an executor needs in order to krige partitions and to write tiles.
 *
 * @param model its text; empty for inverse distance weighting
 * @param coarse a thin sample of all the points, which gives the smooth surface its points beyond a halo
 * @param points the number of points in the job
 */
public record JobPlan(
        JobGeometry geometry,
        String model,
        Neighbourhood neighbourhood,
        TileLayout layout,
        PointColumns coarse,
        long points)
        implements Serializable {
    /** The side of the squares that are kriged at once: the largest {@link Grid#windowSide} of one machine. */
    private static final int WINDOW = 256;

    /**
     * The cells that one partition contributes to one tile.
     *
     * @param bands as {@code [band][cell]} of the window
     * @param counters what the core's warnings are made from; none in a piece that is only margin
     * @param points how many the partition held, in the piece with its core; otherwise 0
     */
    public record Piece(int partition, Window window, float[][] bands, List<double[]> counters, long points)
            implements Serializable {}

    /** The interpolation from a partition's samples; without any, it serves to describe and finish the job. */
    public Interpolation interpolation(@Nullable SampleIndex samples, Warnings warnings) {
        Run run = geometry.run(warnings);
        FittedDataset dataset = dataset(run);
        return new Interpolation(
                dataset, samples == null ? dataset.index() : samples, geometry.grid(), neighbourhood, run);
    }

    /** The cells of any window, of which those outside the mask are not usable. */
    public Function<Window, Targets> cells() {
        Run run = geometry.run(new Warnings());
        return OutputLocations.maker(dataset(run), run).cells(geometry.grid());
    }

    private FittedDataset dataset(Run run) {
        Model parsed = model.isEmpty() ? null : ModelTemplate.parse(model).model();
        return FittedDataset.ofExtremes(geometry.dataset(geometry.hull(), geometry.space()), points, parsed, run);
    }

    /** Kriges a partition's cells in the wanted tiles from its halo, and keys each serialised piece by its tile. */
    public Iterator<Tuple2<Integer, byte[]>> krige(int number, Iterator<byte[]> answers, BitSet wanted) {
        List<PointColumns> halo = PointColumns.readAll(answers);
        // The regions' answers arrive in any order. Sorted, they give the same result to the last bit.
        halo.removeIf(answer -> answer.size() == 0);
        halo.sort(Comparator.comparingLong(answer -> answer.hash(0)));
        halo.add(coarse);
        SampleIndex index = SampleIndex.ofDistinct(
                PointColumns.join(halo).asSamples(geometry.space().frame()), Workers.single());
        halo.clear();
        Interpolation core = interpolation(index, new Warnings());
        // A margin's cells are counted by the partitions whose cores they are in.
        Interpolation margin = interpolation(index, new Warnings());
        int bandCount = core.rasters().bandCount();
        GridPartition partition = layout.partitions().get(number);
        Window cells = partition.core();
        List<Tuple2<Integer, byte[]>> pieces = new ArrayList<>();
        for (int tile : layout.tilesOf(number)) {
            if (wanted.get(tile)) {
                Window window = Objects.requireNonNull(partition.within(layout.tile(tile)));
                float[][] bands = new float[bandCount][window.size()];
                boolean holdsCore = window.holds(cells.column(), cells.row());
                if (holdsCore) {
                    fill(cells, core, window, bands);
                }
                partition.strips(window).forEach(strip -> fill(strip, margin, window, bands));
                List<double[]> counters = holdsCore ? List.of(core.counts()) : List.of();
                Piece piece = new Piece(number, window, bands, counters, holdsCore ? index.size() : 0);
                pieces.add(new Tuple2<>(tile, Serialisation.of(piece)));
            }
        }
        return pieces.iterator();
    }

    private static void fill(Window cells, TileSource source, Window window, float[][] bands) {
        for (int i = 0; i < cells.partCount(WINDOW); i++) {
            Window some = cells.part(i, WINDOW);
            float[][] values = source.compute(some);
            for (int band = 0; band < bands.length; band++) {
                some.copy(values[band], window, bands[band]);
            }
        }
    }

    /** A tile's bands: the weighted mean of its pieces, taken in the order of their partitions. */
    public float[][] blend(int tile, List<Piece> pieces) {
        Window window = layout.tile(tile);
        float[][] bands = new float[pieces.get(0).bands().length][window.size()];
        double[] weights = new double[window.size()];
        for (Piece piece : pieces) {
            GridPartition partition = layout.partitions().get(piece.partition());
            Window cells = piece.window();
            for (int i = 0; i < cells.size(); i++) {
                int column = cells.column() + i % cells.width();
                int row = cells.row() + i / cells.width();
                int cell = window.index(column, row);
                double weight = partition.weight(column, row);
                weights[cell] += weight;
                for (int band = 0; band < bands.length; band++) {
                    double mean = bands[band][cell];
                    bands[band][cell] = (float) (mean + (piece.bands()[band][i] - mean) * (weight / weights[cell]));
                }
            }
        }
        return bands;
    }
}
