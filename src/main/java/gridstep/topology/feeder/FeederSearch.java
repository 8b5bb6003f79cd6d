package gridstep.topology.feeder;

import gridstep.grid.Branch;
import gridstep.grid.Corridors;
import gridstep.grid.DisjointSets;
import gridstep.grid.Network;
import gridstep.grid.Topology;
import gridstep.opf.VerifiedDispatch;
import gridstep.solver.Budget;
import gridstep.topology.Incumbent;
import gridstep.topology.TopProblem;
import gridstep.topology.feeder.chain.ChainSearch;
import gridstep.topology.milp.TopProgram;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;

/**
 * {@code top} for a feeder: branch exchange for the answer, and then a branch and bound over its chains for the proof. Enumeration
 * or the cone program takes over where that does not apply, or stalls.
 */
public final class FeederSearch {
    /** An enumeration that is shorter than this needs no better method. */
    private static final double QUICK_SECONDS = 0.02;

    /** The branch and bound gets this much longer than enumeration would take. */
    private static final double WARM_UP_SECONDS = 0.5;

    private FeederSearch() {}

    public static void run(TopProblem problem, Incumbent incumbent, Budget budget) {
        FeederPricer pricer = new FeederPricer(incumbent);
        pricer.consider(problem.initial(), budget);
        incumbent.enter(BranchExchange.STAGE);
        Topology start = radialStart(problem, pricer.solve(problem.initial()));
        pricer.solve(start)
                .or(() -> pricer.solve(radialStart(problem, pricer.solve(problem.allClosed()))))
                .filter(solved -> problem.admits(solved.state().topology()))
                .map(solved -> new BranchExchange(problem, pricer, solved, budget.share(0.5)).run())
                .ifPresent(found -> found.forEach(pricer::offer));
        RadialEnumeration enumeration = new RadialEnumeration(incumbent, pricer);
        double seconds = enumeration.seconds(start);
        boolean enumerable = seconds < Math.max(budget.remainingSeconds(), 1e-3);
        Budget spare = enumerable
                ? budget.atMost(Math.min(WARM_UP_SECONDS + seconds, budget.remainingSeconds() - seconds))
                : budget;
        if (seconds > QUICK_SECONDS && proveByChains(incumbent, pricer, spare)) {
            return;
        }
        if (enumerable) {
            incumbent.enter("Ruling out every other topology");
            if (enumeration.run(budget)) {
                incumbent.exhausted();
            }
        } else if (!incumbent.isGapClosed()) {
            TopProblem tightened = problem.with(problem.opf().withLimits(new LossBound(problem).tightenedLimits()));
            TopProgram.prove(tightened, incumbent, pricer, budget);
        }
    }

    /** Returns whether every target that could win has been offered. It needs a target inside the limits, for its cutoff and its tangents. */
    private static boolean proveByChains(Incumbent incumbent, FeederPricer pricer, Budget budget) {
        if (incumbent.best().isEmpty() || budget.isSpent() || !ChainSearch.applies(incumbent.problem())) {
            return false;
        }
        incumbent.enter("Bounding the best topology");
        return pricer.solve(incumbent.bestTopology())
                .map(best -> new ChainSearch(incumbent, pricer, best.state(), budget).run())
                .orElse(false);
    }

    /** The radial topology that keeps a state's heaviest flows, by Kruskal's algorithm; without a state, the initial one's. */
    private static Topology radialStart(TopProblem problem, Optional<VerifiedDispatch> meshed) {
        Network network = problem.network();
        Topology from = meshed.map(solved -> solved.state().topology()).orElse(problem.initial());
        IntToDoubleFunction flow =
                branch -> meshed.map(solved -> solved.state().loading(branch)).orElse(0.0);
        Corridors corridors = problem.corridors();
        Topology reduced = corridors.reduced(from);
        int[] closed =
                Arrays.stream(corridors.switchable()).filter(reduced::isClosed).toArray();
        IntToDoubleFunction carried = corridor ->
                Arrays.stream(corridors.circuits(corridor)).mapToDouble(flow).sum();
        DisjointSets joined = network.islands(reduced.switched(closed));
        Topology radial = from;
        for (int index : Arrays.stream(closed)
                .boxed()
                .sorted(Comparator.comparingDouble(corridor -> -carried.applyAsDouble(corridor)))
                .toList()) {
            Branch branch = network.grid().branch(index);
            radial = joined.join(branch.from(), branch.to())
                    ? radial
                    : radial.switched(corridors.closedCircuits(from, index));
        }
        return radial;
    }
}
