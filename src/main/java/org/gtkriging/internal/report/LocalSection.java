package org.gtkriging.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.gtkriging.internal.concurrent.Workers;
import org.gtkriging.internal.crs.MetricSpace;
import org.gtkriging.internal.data.Columns;
import org.gtkriging.internal.grid.Grid;
import org.gtkriging.internal.grid.MapView;
import org.gtkriging.internal.local.LocalModel;
import org.gtkriging.internal.text.Json;
import org.gtkriging.internal.variogram.Anisotropy;
import org.jspecify.annotations.Nullable;

/** The report's picture of the local model: its roughness and its ellipses, on a coarse lattice over the map. */
public final class LocalSection {
    // For a legible picture in about a second; none of these affects a result.
    private static final int MOST_ELLIPSES = 200;
    private static final int MOST_ELLIPSES_A_SIDE = 30;
    /** Odd, so that each ellipse lies on a node. */
    private static final int NODES_AN_ELLIPSE = 3;

    /** The step of the differences that give the map's local turn and stretch, in cells of the view. */
    private static final double STEP = 0.1;

    private final int columns;
    private final double[] roughness;
    private final List<Ellipse> ellipses = new ArrayList<>();

    /**
     * An ellipse as the picture shows it.
     *
     * @param x from 0 to 1 rightwards
     * @param y from 0 to 1 downwards
     * @param angle of its long axis, in degrees clockwise from the top, from 0 to 180
     * @param ratio its short axis over its long one
     */
    record Ellipse(double x, double y, double angle, double ratio) {}

    /** {@code model} takes a position in the space's frame. */
    public LocalSection(
            MapView view, MetricSpace space, Function<double[], LocalModel.Summary> model, Workers workers) {
        Grid grid = view.grid();
        double width = grid.columns() * view.cellWidth();
        double height = grid.rows() * view.cellHeight();
        double spacing =
                Math.max(Math.sqrt(width * height / MOST_ELLIPSES), Math.max(width, height) / MOST_ELLIPSES_A_SIDE);
        columns = NODES_AN_ELLIPSE * (int) Math.max(1, Math.round(width / spacing));
        int rows = NODES_AN_ELLIPSE * (int) Math.max(1, Math.round(height / spacing));
        double[][] here = positions(grid, space, rows, 0, 0);
        double[][] right = positions(grid, space, rows, STEP, 0);
        double[][] up = positions(grid, space, rows, 0, STEP);
        LocalModel.Summary[] nodes = new LocalModel.Summary[columns * rows];
        workers.forEach("Drawing the local model", nodes.length, node -> {
            double[] position = Columns.row(here, node, new double[here.length]);
            nodes[node] = Arrays.stream(position).allMatch(Double::isFinite)
                    ? model.apply(position)
                    : new LocalModel.Summary(0, 1, Double.NaN);
        });
        roughness = Arrays.stream(nodes).mapToDouble(at -> Math.sqrt(at.sill())).toArray();
        for (int row = NODES_AN_ELLIPSE / 2; row < rows && space.frame().hasNorth(); row += NODES_AN_ELLIPSE) {
            for (int column = NODES_AN_ELLIPSE / 2; column < columns; column += NODES_AN_ELLIPSE) {
                int node = row * columns + column;
                double[][] stretch =
                        new Anisotropy(nodes[node].azimuth(), nodes[node].ratio(), 1).matrix(space.frame());
                Ellipse ellipse = ellipse(
                        (column + 0.5) / columns,
                        (row + 0.5) / rows,
                        stretched(stretch, here, right, node, view.cellWidth()),
                        stretched(stretch, here, up, node, view.cellHeight()));
                if (ellipse.ratio > 0) {
                    ellipses.add(ellipse);
                }
            }
        }
    }

    /** The nodes in the frame, moved by so many cells. */
    private double[][] positions(Grid grid, MetricSpace space, int rows, double right, double up) {
        double[][] coordinates = new double[2][columns * rows];
        for (int node = 0; node < columns * rows; node++) {
            int row = node / columns;
            double across = (node % columns + 0.5) / columns * grid.columns() + right;
            double down = (row + 0.5) / rows * grid.rows() - up;
            coordinates[0][node] = grid.west() + across * grid.cellWidth();
            coordinates[1][node] = grid.north() - down * grid.cellHeight();
        }
        return space.toAxes(coordinates, grid.crs());
    }

    /** A step across the picture, for each unit of its length there, in the space where the model is isotropic. */
    private static double[] stretched(double[][] stretch, double[][] from, double[][] to, int node, double length) {
        double[] step = new double[stretch.length];
        for (int i = 0; i < step.length; i++) {
            for (int j = 0; j < step.length; j++) {
                step[i] += stretch[i][j] * (to[j][node] - from[j][node]) / length;
            }
        }
        return step;
    }

    /** The steps (r, u) with |r right + u up| = 1. Its long axis is the eigenvector of the smaller eigenvalue. */
    private static Ellipse ellipse(double x, double y, double[] right, double[] up) {
        double rr = 0;
        double ru = 0;
        double uu = 0;
        for (int i = 0; i < right.length; i++) {
            rr += right[i] * right[i];
            ru += right[i] * up[i];
            uu += up[i] * up[i];
        }
        double gap = Math.hypot(rr - uu, 2 * ru);
        double angle = Math.toDegrees(Math.atan2(-2 * ru, rr - uu)) / 2;
        return new Ellipse(x, y, (angle + 180) % 180, Math.sqrt((rr + uu - gap) / (rr + uu + gap)));
    }

    List<Ellipse> ellipses() {
        return ellipses;
    }

    Map<String, @Nullable Object> json() {
        return Json.object(
                "columns",
                columns,
                "logRoughness",
                CompactNumbers.column(Arrays.stream(roughness).map(Math::log).toArray()),
                "nodesAnEllipse",
                NODES_AN_ELLIPSE,
                "ellipses",
                ellipses.stream()
                        .map(one -> new double[] {one.x, one.y, one.angle, one.ratio})
                        .toList());
    }
}
