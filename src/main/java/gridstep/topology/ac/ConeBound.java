package gridstep.topology.ac;

import static gridstep.solver.Program.INFINITY;

import gridstep.flow.limits.LimitCheck;
import gridstep.formulation.ConeFormulation;
import gridstep.formulation.Enforcement;
import gridstep.formulation.Statuses;
import gridstep.grid.Grid;
import gridstep.grid.Limits;
import gridstep.grid.Network;
import gridstep.opf.DispatchFormulation;
import gridstep.opf.MeritOrder;
import gridstep.solver.Budget;
import gridstep.solver.MipOptions;
import gridstep.solver.Program;
import gridstep.solver.Solution;
import gridstep.solver.ipm.InteriorPoint;
import gridstep.topology.Incumbent;
import gridstep.topology.Pricer;
import gridstep.topology.TopProblem;
import gridstep.topology.milp.TopProgram;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A lower bound on every admitted topology under AC. A local optimum bounds nothing, so this comes from relaxations, each
 * tighter and slower than the last: the copper plate, the {@link ConeFormulation} with statuses between 0 and 1, and the
 * same with binaries.
 */
public final class ConeBound {
    /** Beyond this many branches, branch and bound takes more than seconds to pass the continuous relaxation. */
    private static final int MAX_BRANCHES = 50;

    /** Branch and bound runs only if it could close this share of the gap. */
    private static final double WORTHWHILE_SHARE = 0.25;

    /** It may finish a subproblem and a pricing after its own deadline. */
    private static final double FINISHING_SECONDS = 1;

    /** A proof of infeasibility holds for limits this much wider, well beyond what the limit checks let pass. */
    private static final double WIDENING = 10 * LimitCheck.RESOLUTION;

    private final TopProblem problem;
    private final Incumbent incumbent;
    private double bound = -INFINITY;

    private ConeBound(TopProblem problem, Incumbent incumbent) {
        this.problem = incumbent.best().isPresent() ? problem : widened(problem);
        this.incumbent = incumbent;
    }

    /**
     * Hands the incumbent the best bound that the budget allows, and may propose topologies to the pricer.
     *
     * @param problem its model's formulation must be the cone relaxation
     */
    public static void prove(TopProblem problem, Incumbent incumbent, Pricer pricer, Budget budget) {
        incumbent.enter("Bounding the best topology");
        new ConeBound(problem, incumbent).run(pricer, budget);
    }

    private void run(Pricer pricer, Budget budget) {
        raise(copperPlate());
        if (isDone(budget) || !hasVoltageLimits()) {
            return;
        }
        raise(relax(this::switching, budget).bound());
        if (!isDone(budget) && isWorthBranching(budget)) {
            Budget branching = budget.atMost(budget.remainingSeconds() - FINISHING_SECONDS);
            raise(TopProgram.boundOnAll(problem, incumbent, pricer, branching.quiet()));
        }
    }

    private boolean isDone(Budget budget) {
        return incumbent.isProvenBy(bound) || budget.isSpent();
    }

    /** A bound above the cost of a known solution is a numerical failure, and is dropped. */
    private void raise(double least) {
        if (least <= incumbent.cost() + problem.optimalGap() * Math.abs(incumbent.cost())) {
            bound = Math.max(bound, least);
            incumbent.raiseBoundOnAll(bound);
        }
    }

    /** It holds where more output costs more, and no state needs less generation than its load. */
    private double copperPlate() {
        Network network = problem.network();
        Grid grid = network.grid();
        boolean losesPower =
                Arrays.stream(network.buses()).allMatch(bus -> grid.bus(bus).shuntMw() == 0)
                        && Arrays.stream(network.branches())
                                .mapToObj(grid::branch)
                                .allMatch(branch -> branch.resistance() >= 0
                                        && branch.shunts().fromG() >= 0
                                        && branch.shunts().toG() >= 0);
        if (!problem.choosesDispatch() || !losesPower) {
            return -INFINITY;
        }
        MeritOrder merit = new MeritOrder(network);
        return merit.isRising() ? merit.copperPlate() : -INFINITY;
    }

    private boolean hasVoltageLimits() {
        return Arrays.stream(problem.network().buses())
                .allMatch(bus -> problem.limits().maxVoltage(bus) < INFINITY);
    }

    /** Bridges stay closed. The rest of connectedness would hardly raise a continuous relaxation's bound. */
    private Statuses switching(Program program) {
        int[] free = IntStream.concat(Arrays.stream(problem.useful()), Arrays.stream(problem.closable()))
                .distinct()
                .toArray();
        return Statuses.binary(program, problem.network(), problem.initial(), free, problem.maxChanges());
    }

    /** The interior point method takes binaries for continuous, and its bound is valid at any iterate. */
    private Solution relax(Function<Program, Statuses> statuses, Budget budget) {
        Program program = new Program();
        DispatchFormulation opf = DispatchFormulation.add(
                program, problem.opf(), statuses.apply(program), Enforcement.hard(problem.limits()));
        if (!(opf.state() instanceof ConeFormulation)) {
            throw new IllegalArgumentException("The program of " + problem.model() + " bounds nothing under AC.");
        }
        program.minimise(opf.addObjective());
        return InteriorPoint.solve(program, MipOptions.DEFAULT.withGap(problem.optimalGap() / 10), budget);
    }

    /** No branching lifts the bound above the relaxation of the best topology. */
    private boolean isWorthBranching(Budget budget) {
        if (problem.network().branches().length > MAX_BRANCHES || budget.remainingSeconds() <= FINISHING_SECONDS) {
            return false;
        }
        if (incumbent.best().isEmpty() || bound == -INFINITY) {
            return true;
        }
        Solution best = relax(program -> Statuses.fixed(program, problem.network(), incumbent.bestTopology()), budget);
        return best.objective() - bound >= WORTHWHILE_SHARE * (incumbent.cost() - bound);
    }

    private static TopProblem widened(TopProblem problem) {
        Limits limits = problem.limits();
        int branches = problem.network().grid().branches().size();
        int buses = problem.network().grid().buses().size();
        return problem.with(problem.opf()
                .withLimits(new Limits(
                        shifted(branches, limits::rating, WIDENING),
                        shifted(branches, limits::minAngle, -WIDENING),
                        shifted(branches, limits::maxAngle, WIDENING),
                        shifted(buses, limits::minVoltage, -WIDENING),
                        shifted(buses, limits::maxVoltage, WIDENING))));
    }

    private static double[] shifted(int size, IntToDoubleFunction limit, double by) {
        return IntStream.range(0, size)
                .mapToDouble(index -> limit.applyAsDouble(index) + by)
                .toArray();
    }
}
