package gridstep.opf.ac;

import gridstep.flow.Outcome;
import gridstep.flow.PowerFlow;
import gridstep.flow.State;
import gridstep.grid.Dispatch;
import gridstep.grid.Network;
import gridstep.grid.Topology;
import gridstep.opf.DispatchProblem;
import gridstep.opf.MeritOrder;
import gridstep.opf.Objective;
import gridstep.solver.Budget;
import gridstep.solver.nlp.LocalOptimum;
import gridstep.solver.nlp.NonlinearProgram;
import gridstep.solver.nlp.NonlinearSolver;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The AC optimal power flow: one dispatch that keeps one topology or several inside their limits. Every limit is elastic, so
 * where nothing fits, the optimum shows which limits would have to give. An instance serves one thread.
 */
public final class AcProgram {

    private final NonlinearProgram program = new NonlinearProgram();
    private final DispatchProblem problem;
    private final AcGeneration generation;
    private final AcNetwork first;
    private final int[] closable;

    /** The program for the last topology whose ideal switches differed from this one's. */
    private @Nullable AcProgram sibling;

    private @Nullable NonlinearSolver solver;
    private Topology topology;
    private double scale = 1;
    private double constant;

    private AcProgram(
            DispatchProblem problem, List<AcCase> cases, int[] closable, @Nullable Dispatch near, Dispatch held) {
        this.problem = problem;
        this.closable = closable;
        Network network = problem.network();
        generation = new AcGeneration(program, network, near == null ? StartingPoints.midpoint(problem) : near, held);
        topology = cases.get(0).topology();
        List<AcNetwork> copies = new ArrayList<>();
        Optional<PowerFlow> flow =
                Optional.ofNullable(near).map(dispatch -> problem.model().powerFlow(network, dispatch, topology));
        for (AcCase each : cases) {
            int[] branches = IntStream.concat(
                            Arrays.stream(closable),
                            Arrays.stream(network.branches())
                                    .filter(branch -> each.topology().isClosed(branch)
                                            || each.breakerAngles().containsKey(branch)))
                    .distinct()
                    .toArray();
            AcNetwork.Start start = each.limited()
                                    .<Outcome>map(AcCase.BusTypes::state)
                                    .or(() -> flow.map(known -> known.solve(each.topology())))
                                    .orElse(null)
                            instanceof State state
                    ? StartingPoints.at(state)
                    : StartingPoints.flat(network, each, generation);
            copies.add(new AcNetwork(program, network, generation, each, branches, start));
        }
        first = copies.get(0);
    }

    /**
     * The cheapest dispatch of one topology after another, which differ from the base in the given branches.
     *
     * @param near a dispatch from whose power flow the iterations start, or null for a flat start
     */
    public static AcProgram cheapest(
            DispatchProblem problem, Topology base, int[] switchable, @Nullable Dispatch near) {
        return new AcProgram(
                        problem, List.of(AcCase.end(base, problem.limits())), switchable, near, nothingHeld(problem))
                .minimisingCost();
    }

    /**
     * A program with no objective yet.
     *
     * @param cases the first one's losses count in the cost
     * @param near where the iterations start
     * @param held the controls that are not chosen; NaN for the others
     */
    public static AcProgram of(DispatchProblem problem, List<AcCase> cases, Dispatch near, Dispatch held) {
        return new AcProgram(problem, cases, new int[0], near, held);
    }

    public static Dispatch nothingHeld(DispatchProblem problem) {
        double[] free = new double[problem.network().grid().generators().size()];
        Arrays.fill(free, Double.NaN);
        return new Dispatch(free, free, free);
    }

    public AcProgram minimisingCost() {
        scale = new MeritOrder(problem.network()).highestMarginalCost();
        constant = generation.minimiseCost(scale);
        if (problem.objective() instanceof Objective.GenerationCost cost && cost.setpointPrice() > 0) {
            generation.minimiseSetpointDistance(problem.dispatch(), cost.setpointPrice(), problem.dispatch());
        }
        return this;
    }

    /** Adds weight · ‖u − u₀‖₁ of the controls u, per unit. It leaves out those whose u₀ is NaN. */
    public AcProgram minimisingDistance(Dispatch from, double weight) {
        return minimisingMoves(from, weight, from);
    }

    /** The same, reweighted so that a control that has moved far in the last answer costs little to move further. */
    public AcProgram minimisingMoves(Dispatch from, double weight, Dispatch last) {
        generation.minimiseDistance(from, weight, last);
        return this;
    }

    /** From the program's own starting point. */
    public AcOptimum solve(Budget budget) {
        return optimum(solver().solve(budget));
    }

    /**
     * Another topology in place of the first, starting from an optimum of any program that was made in the same way.
     *
     * @param cutoff it may give up once the objective is seen to lie above this
     */
    public AcOptimum solve(Topology other, @Nullable AcOptimum near, double cutoff, Budget budget) {
        if (!serves(other)) {
            return programFor(other).solve(other, near, cutoff, budget);
        }
        topology = other;
        first.select(other);
        double scaled = (cutoff - constant) / scale;
        return optimum(
                solver().attempt(near == null || !serves(near.topology()) ? null : near.point(), scaled, budget));
    }

    /** What a branch loses at the nodal prices, active and reactive. Opening one that loses much is promising. */
    public double loss(AcOptimum at, int branch) {
        return scale * programFor(at.topology()).first.loss(at.point(), branch);
    }

    private boolean serves(Topology other) {
        return !problem.network().switches().differ(topology, other);
    }

    /** Ideal switches decide the nodes, and so the variables. */
    private AcProgram programFor(Topology other) {
        if (serves(other)) {
            return this;
        }
        if (sibling == null || !sibling.serves(other)) {
            sibling = cheapest(problem, other, closable, null);
        }
        return sibling;
    }

    private NonlinearSolver solver() {
        if (solver == null) {
            solver = new NonlinearSolver(program);
        }
        return solver;
    }

    private AcOptimum optimum(LocalOptimum point) {
        double value = constant + scale * point.objective();
        return new AcOptimum(topology, generation.dispatch(point, first.voltages), value, point);
    }
}
