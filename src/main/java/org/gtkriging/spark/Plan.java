package org.gtkriging.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.gtkriging.data.Warnings;
import org.gtkriging.data.Workers;
import org.gtkriging.estimate.Neighbourhood;
import org.gtkriging.geo.TileSource;
import org.gtkriging.geo.Window;
import org.gtkriging.job.Division;
import org.gtkriging.search.SampleIndex;
import org.gtkriging.variogram.Model;
import org.gtkriging.variogram.ModelTemplate;
import org.gtkriging.variogram.Structure;
import scala.Tuple2;

/**
 * All that an executor needs in order to krige parts and to write tiles.
 *
 * @param model its text; empty for inverse distance weighting
 * @param far an even sample of all the points, through which the smooth surface sees beyond a halo
 * @param points how many there are
 */
record Plan(Ground ground, String model, Neighbourhood neighbourhood, Layout layout, Points far, long points)
        implements Serializable {
    private static final int WINDOW = 128;

    /**
     * What one part gives to one tile.
     *
     * @param bands as {@code [band][cell]} of the window
     * @param notes those of the core; none in a piece that is only margin
     * @param points how many the part had, in the piece with its core; otherwise 0
     */
    record Piece(int part, Window window, float[][] bands, List<double[]> notes, long points) implements Serializable {}

    Division division(Warnings warnings) {
        List<Structure> structures = model.isEmpty()
                ? List.of()
                : ModelTemplate.parseCross(model).terms().stream()
                        .map(ModelTemplate.Term::structure)
                        .toList();
        return new Division(
                ground.survey(ground.rim()),
                ground.space(),
                new Model(structures),
                ground.grid(),
                neighbourhood,
                ground.run(warnings));
    }

    /** Kriges a part from the stores' answers, as far as it lies in tiles that are wanted. */
    List<Tuple2<Integer, byte[]>> krige(int number, List<Points> answers, BitSet wanted) {
        answers.add(far);
        SampleIndex index = SampleIndex.ofDistinct(
                Points.join(answers).asSamples(ground.space().frame()), Workers.single());
        answers.clear();
        Division division = division(new Warnings());
        Division.Share core = division.share(index);
        // A margin's cells are in the notes of the parts that they belong to.
        Division.Share margin = division.share(index);
        int bandCount = division.rasters(points).bandCount();
        Part part = layout.parts().get(number);
        List<Tuple2<Integer, byte[]>> pieces = new ArrayList<>();
        for (int tile : layout.tilesOf(number)) {
            if (wanted.get(tile)) {
                Window window = Objects.requireNonNull(part.within(layout.tile(tile)));
                float[][] bands = new float[bandCount][window.size()];
                boolean home = window.holds(part.core().column(), part.core().row());
                if (home) {
                    fill(part.core(), core, window, bands);
                }
                part.strips(window).forEach(strip -> fill(strip, margin, window, bands));
                Piece piece = new Piece(
                        number, window, bands, home ? List.of(core.notes()) : List.of(), home ? index.size() : 0);
                pieces.add(new Tuple2<>(tile, Bytes.of(piece)));
            }
        }
        return pieces;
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

    /** A tile's bands: the weighted mean of its pieces, taken in the order of their parts. */
    float[][] blend(int tile, List<Piece> pieces) {
        Window window = layout.tile(tile);
        float[][] bands = new float[pieces.get(0).bands().length][window.size()];
        double[] weights = new double[window.size()];
        for (Piece piece : pieces) {
            Part part = layout.parts().get(piece.part());
            Window cells = piece.window();
            for (int i = 0; i < cells.size(); i++) {
                int column = cells.column() + i % cells.width();
                int row = cells.row() + i / cells.width();
                int cell = window.index(column, row);
                double weight = part.weight(column, row);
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
