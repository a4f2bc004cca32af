package org.gtkriging.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.gtkriging.data.Frame;
import org.gtkriging.data.Numbers;
import org.gtkriging.job.Prepared;
import org.gtkriging.variogram.EmpiricalVariogram;

/** The bins of a variogram and its model, as a table and as a plot made of characters. */
final class VariogramText {
    private static final int COLUMNS = 60;
    private static final int ROWS = 14;
    private static final String ROW = "%12s %12s %12s %14s%s";

    private VariogramText() {}

    static String of(EmpiricalVariogram variogram, Prepared prepared) {
        Frame frame = prepared.space().frame();
        DoubleUnaryOperator model = prepared.curve(variogram.binning());
        List<String> lines =
                new ArrayList<>(List.of(String.format(Locale.ROOT, ROW, "distance", "gamma", "model", "pairs", "")));
        for (EmpiricalVariogram.Bin bin : variogram.bins()) {
            lines.add(String.format(
                    Locale.ROOT,
                    ROW,
                    frame.describe(bin.distance()),
                    Numbers.brief(bin.gamma()),
                    Numbers.brief(model.applyAsDouble(bin.distance())),
                    Numbers.count(bin.pairs()),
                    bin.pairs() < variogram.binning().minPairs() ? "  (too few to fit to)" : ""));
        }
        lines.add("");
        lines.addAll(plot(variogram, model, frame));
        return String.join("\n", lines) + "\n";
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
