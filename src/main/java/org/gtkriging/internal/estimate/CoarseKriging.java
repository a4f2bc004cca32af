package org.gtkriging.internal.estimate;

import java.util.Arrays;
import org.gtkriging.internal.data.Columns;
import org.gtkriging.internal.data.Estimates;
import org.gtkriging.internal.data.Frame;
import org.gtkriging.internal.data.Targets;
import org.gtkriging.internal.neighbourhood.NearestInTurn;
import org.gtkriging.internal.neighbourhood.Neighbourhood;
import org.gtkriging.internal.neighbourhood.TargetGroups;
import org.gtkriging.internal.problem.KrigingProblem;
import org.gtkriging.internal.search.NeighbourSearch;
import org.gtkriging.internal.system.LaneSolver;
import org.gtkriging.internal.system.SolverContext;
import org.gtkriging.internal.system.SolverFallbacks;
import org.gtkriging.internal.variogram.LocalVariation;

/**
 * Lets the work follow the cells where they are coarser than the points. No step between such cells can show, so a cell
 * with its nearest points close by on all sides is kriged from those alone. Other cells, as in the gap under a building,
 * get the smooth surface. With a local model, the variance is scaled to how rough the cell's own points are.
 */
public final class CoarseKriging implements Estimator {
    /** On a noisy cloud with four points a cell, 16 had 16 % more error than patches, these 5 %, and 32 had 2 %. */
    public static final int NEAREST = 24;

    /** They have to lie within so many cells, which takes about a point for each cell. */
    private static final double REACH = 3;

    // As shares of their radius: the farthest that their centroid may lie, and their least spread in any direction.
    // Half a disc has 0.42 and 0.26, so a straight edge passes, and a single track does not.
    private static final double OFF_CENTRE = 0.5;
    private static final double LEAST_SPREAD = 0.18;

    /**
     * The least variance of their squared distances, over the square of its mean. A filled disc has 1/3, and the points of
     * two dense tracks, which are all about as far, have much less.
     */
    private static final double LEAST_DEPTH = 0.09;

    private final Estimator smooth;
    private final SolverContext context;
    private final KrigingProblem problem;
    private final double radius;

    CoarseKriging(Estimator smooth, SolverContext context, double cell) {
        this.smooth = smooth;
        this.context = context;
        problem = context.problem();
        radius = REACH * cell;
    }

    static boolean suits(KrigingProblem problem, Neighbourhood neighbourhood) {
        Frame frame = problem.index().frame();
        return neighbourhood.cell() > 0
                && LaneSolver.suits(problem)
                && frame.dimensions() == 2
                && !frame.global()
                && problem.samples().drifts().length == 0
                && neighbourhood.minimum() <= NEAREST;
    }

    @Override
    public Estimates estimate(Targets targets) {
        if (targets.blocks() != null) {
            return smooth.estimate(targets);
        }
        Pass pass = new Pass(targets);
        TargetGroups.forEach(targets, pass);
        pass.solver.flush();
        if (pass.solved == 0) {
            return smooth.estimate(targets);
        }
        context.incidents().add(SolverFallbacks.Kind.COARSE_CELL.bit(), pass.solved);
        int[] others = Arrays.stream(TargetGroups.usable(targets))
                .filter(target -> Double.isNaN(pass.estimates.predictions()[target]))
                .toArray();
        if (others.length > 0) {
            pass.estimates.set(others, smooth.estimate(targets.select(others)));
        }
        return pass.estimates;
    }

    @Override
    public Estimates leaveOneOut(int[] samples) {
        return smooth.leaveOneOut(samples);
    }

    /** One call's workspace. */
    private final class Pass implements TargetGroups.Visitor {
        final Estimates estimates;
        int solved;
        private final Targets targets;
        private final LaneSolver solver;
        private final NeighbourSearch search =
                new NeighbourSearch(problem.index().tree());
        private final NearestInTurn nearest = new NearestInTurn(problem.index().tree(), NEAREST, radius);
        private final double[] place;
        private boolean wasDense;

        Pass(Targets targets) {
            this.targets = targets;
            estimates = Estimates.missing(targets.size());
            place = new double[targets.axes().length];
            solver = new LaneSolver(context, targets, this::store);
        }

        @Override
        public void visit(int[] list, int from, int to) {
            context.pulse();
            if (!wasDense && isSparse(list, from, to)) {
                return;
            }
            wasDense = false;
            for (int i = from; i < to; i++) {
                Columns.row(targets.axes(), list[i], place);
                if (nearest.find(place) == NEAREST && surround(nearest.points())) {
                    wasDense = true;
                    solver.add(list[i], nearest.points(), NEAREST);
                }
            }
        }

        /** Whether all of a group's surroundings hold too few points for any one target. */
        private boolean isSparse(int[] list, int from, int to) {
            Columns.row(targets.axes(), list[(from + to) >>> 1], place);
            double farthest = 0;
            for (double[] column : targets.axes()) {
                double middle = column[list[(from + to) >>> 1]];
                double side = 0;
                for (int i = from; i < to; i++) {
                    side = Math.max(side, Math.abs(column[list[i]] - middle));
                }
                farthest += side * side;
            }
            return search.nearest(place, NEAREST, radius + Math.sqrt(farthest), 1, null) < NEAREST;
        }

        private boolean surround(int[] points) {
            double[] xs = problem.samples().axes()[0];
            double[] ys = problem.samples().axes()[1];
            double east = 0;
            double north = 0;
            double xx = 0;
            double xy = 0;
            double yy = 0;
            double fourths = 0;
            for (int i = 0; i < NEAREST; i++) {
                double x = xs[points[i]] - place[0];
                double y = ys[points[i]] - place[1];
                east += x;
                north += y;
                xx += x * x;
                xy += x * y;
                yy += y * y;
                fourths += (x * x + y * y) * (x * x + y * y);
            }
            // An evenly filled disc's squared radius is twice its points' mean; all here are sums over the points.
            double disc = 2 * (xx + yy);
            boolean deep = NEAREST * fourths >= (1 + LEAST_DEPTH) * (xx + yy) * (xx + yy);
            xx -= east * east / NEAREST;
            xy -= east * north / NEAREST;
            yy -= north * north / NEAREST;
            double narrowest = (xx + yy - Math.sqrt((xx - yy) * (xx - yy) + 4 * xy * xy)) / 2;
            return deep
                    && (east * east + north * north) / NEAREST <= OFF_CENTRE * OFF_CENTRE * disc
                    && narrowest >= LEAST_SPREAD * LEAST_SPREAD * disc;
        }

        private void store(int target, boolean isSolved) {
            if (!isSolved) {
                return;
            }
            LocalVariation local = problem.model().local();
            // The posterior mean of the factor on the sill, under its scaled inverse chi-squared prior.
            double factor = local == null
                    ? 1
                    : (solver.misfit() + local.sillWeight() * local.sillFactor())
                            / (solver.freedom() + local.sillWeight() - 2);
            solver.batch.variances[0] *= factor;
            solver.batch.lagranges[0] *= factor;
            solver.batch.store(0, estimates, target, context.incidents());
            solved++;
        }
    }
}
