package org.gtkriging.internal.estimate;

import org.gtkriging.internal.data.Columns;
import org.gtkriging.internal.data.Estimates;
import org.gtkriging.internal.data.Targets;
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.neighbourhood.BatchSearch;
import org.gtkriging.internal.neighbourhood.NearestInTurn;
import org.gtkriging.internal.neighbourhood.NeighbourSelector;
import org.gtkriging.internal.neighbourhood.Neighbourhood;
import org.gtkriging.internal.neighbourhood.SectorSearch;
import org.gtkriging.internal.neighbourhood.TargetGroups;
import org.gtkriging.internal.problem.KrigingProblem;
import org.gtkriging.internal.problem.SecondaryVariable;
import org.gtkriging.internal.system.DenseSolver;
import org.gtkriging.internal.system.LaneSolver;
import org.gtkriging.internal.system.NeighbourSets;
import org.gtkriging.internal.system.SharedNeighbourSolver;
import org.gtkriging.internal.system.SolverContext;
import org.gtkriging.internal.system.SolverFallbacks;
import org.gtkriging.internal.system.TargetBatch;
import org.jspecify.annotations.Nullable;

/** Kriging from each target's own neighbours: the nearest, those within a radius, or those of each sector. */
final class MovingNeighbourhoodKriging implements Estimator {
    /** Beyond this {@link BatchSearch#excessWidth}, small systems of their own cost a batch less than a shared one. */
    private static final double TOO_WIDE = 0.4;

    private final SolverContext setup;
    private final KrigingProblem problem;
    private final Neighbourhood neighbourhood;

    MovingNeighbourhoodKriging(SolverContext setup, Neighbourhood neighbourhood) {
        this.setup = setup;
        this.neighbourhood = neighbourhood;
        problem = setup.problem();
    }

    @Override
    public Estimates estimate(Targets targets) {
        Pass pass = new Pass(targets, Estimates.missing(targets.size()));
        TargetGroups.forEach(targets, pass);
        pass.apart.flush();
        return pass.estimates;
    }

    @Override
    public Estimates leaveOneOut(int[] samples) {
        Pass pass = new Pass(problem.samples().asTargets(), Estimates.missing(samples.length));
        for (int i = 0; i < samples.length; i++) {
            Columns.row(pass.targets.axes(), samples[i], pass.place);
            pass.solveAlone(samples[i], pass.neighbours.around(pass.place, samples[i]), i);
        }
        return pass.estimates;
    }

    private static void requireRoom(int points) {
        if (points > GlobalKriging.LIMIT) {
            throw new Refusal("too-large.neighbourhood", points, GlobalKriging.LIMIT);
        }
    }

    /** One call's workspace. */
    private final class Pass implements TargetGroups.Visitor {
        final Targets targets;
        final Estimates estimates;
        final double[] place;
        final NeighbourSelector neighbours = new NeighbourSelector(problem.index(), problem.secondary(), neighbourhood);
        private final BatchSearch search = new BatchSearch(problem.index(), 0, neighbourhood, setup.kernels());
        private final @Nullable BatchSearch secondarySearch;
        private final NeighbourSets membership = new NeighbourSets();
        private final SharedNeighbourSolver shared = new SharedNeighbourSolver(setup);
        private final DenseSolver alone = new DenseSolver(setup);
        private final SectorSearch sectors =
                new SectorSearch(problem.index(), neighbourhood, neighbours, setup.kernels());

        /** Whether small systems may be solved side by side, rather than one at a time. */
        private final boolean inLanes;

        private final LaneSolver apart;

        private final NearestInTurn nearest;

        Pass(Targets targets, Estimates estimates) {
            this.targets = targets;
            this.estimates = estimates;
            place = new double[targets.axes().length];
            boolean small = neighbourhood.limit() <= LaneSolver.MOST_POINTS;
            inLanes = small && targets.blocks() == null && LaneSolver.suits(problem);
            apart = new LaneSolver(setup, targets, this::storeFromLane);
            nearest = new NearestInTurn(
                    problem.index().tree(),
                    small ? neighbourhood.limit() : 1,
                    problem.index().frame().chord(neighbourhood.radius()));
            SecondaryVariable secondary = problem.secondary();
            secondarySearch = secondary == null
                    ? null
                    : new BatchSearch(secondary.index(), problem.index().size(), neighbourhood, setup.kernels());
        }

        @Override
        public void visit(int[] list, int from, int to) {
            setup.pulse();
            TargetBatch batch = shared.batch;
            batch.take(list, from, to);
            search.aim(targets, batch);
            double excess = search.excessWidth();
            if (secondarySearch != null) {
                secondarySearch.aim(targets, batch);
                excess = Math.max(excess, secondarySearch.excessWidth());
            }
            if (inLanes && (excess > TOO_WIDE || batch.count < search.fewestLanes())) {
                for (int i = from; i < to; i++) {
                    addToLanes(list[i]);
                }
                return;
            }
            // Which barriers count depends on a system's points, so a shared one would depend on the batch.
            if (batch.count < search.fewestLanes() * Math.max(1, excess * excess)
                    || problem.index().frame().barriers() != null) {
                for (int i = from; i < to; i++) {
                    Columns.row(targets.axes(), list[i], place);
                    solveAlone(list[i], neighbours.around(place, NeighbourSelector.NONE), list[i]);
                }
            } else if (excess > 1) {
                TargetGroups.sortAlongWidest(targets, list, from, to);
                visit(list, from, (from + to) >>> 1);
                visit(list, (from + to) >>> 1, to);
            } else {
                solve(batch, select(batch));
            }
        }

        private void addToLanes(int target) {
            Columns.row(targets.axes(), target, place);
            int[] points = neighbourhood.sectors() > 1 ? neighbours.around(place, NeighbourSelector.NONE) : null;
            int found = points == null ? nearest.find(place) : points.length;
            if (found < Math.max(1, neighbourhood.minimum())) {
                solveAlone(target, new int[0], target);
            } else {
                apart.add(target, points == null ? nearest.points() : points, found);
            }
        }

        private void storeFromLane(int target, boolean solved) {
            if (solved) {
                apart.batch.store(0, estimates, target, setup.incidents());
            } else {
                solveAlone(target, apart.points(), target);
            }
        }

        /** Finds the batch's neighbours, and returns the lanes that have enough. */
        private int select(TargetBatch batch) {
            membership.count = 0;
            if (neighbourhood.kind() == Neighbourhood.Kind.NEAREST && neighbourhood.sectors() > 1) {
                sectors.select(targets, batch, search, membership);
                return membership.lanesWith(1, batch.count);
            }
            search.select(batch.count, membership);
            int lanes = membership.lanesWith(neighbourhood.minimum(), batch.count);
            if (secondarySearch != null) {
                secondarySearch.select(batch.count, membership);
            }
            return lanes;
        }

        private void solve(TargetBatch batch, int lanes) {
            requireRoom(membership.count);
            int failed = lanes == 0 ? 0 : shared.solve(targets, membership, lanes);
            for (int lane = 0; lane < batch.count; lane++) {
                int target = batch.targets[lane];
                if (((lanes & ~failed) >>> lane & 1) != 0) {
                    batch.store(lane, estimates, target, setup.incidents());
                } else {
                    solveAlone(target, (lanes >>> lane & 1) == 0 ? new int[0] : membership.pointsOf(lane), target);
                }
            }
        }

        void solveAlone(int target, int[] points, int slot) {
            if (points.length == 0) {
                setup.incidents().add(SolverFallbacks.Kind.TOO_FEW_NEIGHBOURS.bit(), 1);
                return;
            }
            requireRoom(points.length);
            alone.batch.take(new int[] {target}, 0, 1);
            alone.solve(alone.factor(points, null), targets);
            alone.batch.store(0, estimates, slot, setup.incidents());
        }
    }
}
