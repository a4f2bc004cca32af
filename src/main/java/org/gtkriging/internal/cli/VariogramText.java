package org.gtkriging.internal.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.gtkriging.internal.data.Frame;
import org.gtkriging.internal.empirical.EmpiricalVariogram;
import org.gtkriging.internal.run.FittedDataset;
import org.gtkriging.internal.text.Numbers;

/** The bins of a variogram and its model, as a table and as a plot made of characters. */
final class VariogramText {
    // With its labels, the plot fits a terminal of 80 by 24.
    private static final int COLUMNS = 60;
    private static final int ROWS = 14;

    private VariogramText() {}

    static String of(EmpiricalVariogram variogram, FittedDataset fitted) {
        Frame frame = fitted.space().frame();
        DoubleUnaryOperator model = fitted.curve(variogram.binning());
        List<String> lines = new ArrayList<>(List.of(row("distance", "gamma", "model", "pairs")));
        for (EmpiricalVariogram.Bin bin : variogram.bins()) {
            String modelled = Numbers.brief(model.applyAsDouble(bin.distance()));
            lines.add(row(
                            frame.describe(bin.distance()),
                            Numbers.brief(bin.gamma()),
                            modelled,
                            Numbers.count(bin.pairs()))
                    + (bin.pairs() < variogram.binning().minPairs() ? "  (too few to fit to)" : ""));
        }
        lines.add("");
        lines.addAll(plot(variogram, model, frame));
        return String.join("\n", lines) + "\n";
    }

    private static String row(Object... cells) {
        return String.format(Locale.ROOT, "%12s %12s %12s %14s", cells);
    }

    private static List<String> plot(EmpiricalVariogram variogram, DoubleUnaryOperator model, Frame frame) {
        double step = variogram.cutoff() / COLUMNS;
        double[] curve = IntStream.range(0, COLUMNS)
                .mapToDouble(column -> model.applyAsDouble((column + 0.5) * step))
                .toArray();
        double top = DoubleStream.concat(
                        Arrays.stream(curve), variogram.bins().stream().mapToDouble(EmpiricalVariogram.Bin::gamma))
                .max()
                .orElse(0);
        char[][] canvas = new char[ROWS][COLUMNS];
        for (char[] row : canvas) {
            Arrays.fill(row, ' ');
        }
        for (int column = 0; column < COLUMNS; column++) {
            canvas[cell(curve[column] / top, ROWS)][column] = '.';
        }
        for (EmpiricalVariogram.Bin bin : variogram.bins()) {
            canvas[cell(bin.gamma() / top, ROWS)][cell(bin.distance() / variogram.cutoff(), COLUMNS)] = 'o';
        }
        List<String> lines = new ArrayList<>();
        for (int row = ROWS - 1; row >= 0; row--) {
            String label = row == ROWS - 1 ? Numbers.brief(top) : "";
            lines.add(String.format(Locale.ROOT, "%10s |%s", label, new String(canvas[row]))
                    .stripTrailing());
        }
        lines.add(String.format(Locale.ROOT, "%10s +%s", 0, "-".repeat(COLUMNS)));
        lines.add(
                String.format(Locale.ROOT, "%12s%40s%20s", 0, "o bins   . model", frame.describe(variogram.cutoff())));
        return lines;
    }

    /** NaN, as from a variogram that is 0 everywhere, falls in the first cell. */
    private static int cell(double share, int cells) {
        return Math.max(0, Math.min(cells - 1, (int) (share * cells)));
    }
}
