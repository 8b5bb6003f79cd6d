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
import gridstep.topology.milp.TopProgram;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;

/** {@code top} for a feeder: branch exchange for the answer, then enumeration or the cone program for the bound. */
public final class FeederSearch {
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
        if (enumeration.seconds(start) < Math.max(budget.remainingSeconds(), 1e-3)) {
            incumbent.enter("Ruling out every other topology");
            if (enumeration.run(budget)) {
                incumbent.exhausted();
            }
        } else {
            TopProblem tightened = problem.with(problem.opf().withLimits(new LossBound(problem).tightenedLimits()));
            TopProgram.prove(tightened, incumbent, pricer, budget);
        }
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
