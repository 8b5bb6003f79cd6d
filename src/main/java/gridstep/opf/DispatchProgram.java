package gridstep.opf;

import static gridstep.solver.Program.INFINITY;

import gridstep.formulation.AdjustableStatuses;
import gridstep.formulation.Enforcement;
import gridstep.grid.Limits;
import gridstep.grid.Topology;
import gridstep.solver.Budget;
import gridstep.solver.Linear;
import gridstep.solver.MipOptions;
import gridstep.solver.Program;
import gridstep.solver.Session;
import gridstep.solver.Solution;
import gridstep.solver.Solver;
import gridstep.solver.ipm.InteriorPoint;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The optimal power flow of one topology after another, each warm started from the last basis. It prices topologies, finds
 * the start's optimum, solves the feasibility relaxation, and takes the embedded problem's further limits as lazy rows.
 */
public final class DispatchProgram implements AutoCloseable {
    /** An excess below this is rounding noise. */
    private static final double NOISE = 1e-9;
    /** Room above the least excess, so that a second solve is not infeasible by rounding. */
    private static final double ROOM = 1e-7;
    /** The outage rows of earlier topologies stay in the program as free rows. Beyond this many, rebuilding it is faster. */
    private static final int MAX_IDLE_ROWS = 400;

    private final Program program = new Program();
    private final AdjustableStatuses statuses;
    private final DispatchFormulation formulation;
    private final OutageRows outages;
    private final Session session;
    private final double penalty;
    private final boolean conic;
    private final Linear intactExcess;
    private @Nullable Linear cost;
    private Linear surcharge = Linear.ZERO;
    /** The surcharge and the outage slacks that the program's objective was last written for. */
    private List<Object> written = List.of();

    /**
     * @param limits those of the network, where the problem's own bound only the setpoints
     * @param switchable the branches in which later topologies may differ from the base
     * @param penalty the price of each per unit beyond a limit; infinite for hard limits
     */
    public DispatchProgram(DispatchProblem problem, Limits limits, Topology base, int[] switchable, double penalty) {
        this.penalty = penalty;
        conic = problem.model().hasVoltages();
        statuses = new AdjustableStatuses(program, problem.network(), base, switchable);
        formulation = DispatchFormulation.add(
                program, problem, statuses, penalty == INFINITY ? Enforcement.hard(limits) : Enforcement.soft(limits));
        intactExcess = formulation.state().excess();
        outages = new OutageRows(program, formulation.state(), problem.security(), penalty < INFINITY);
        // Many small solves, each wanted for its duals: HiGHS, whichever solver has the large programs.
        session = Solver.HIGHS.open(program);
    }

    /** A lower bound on one topology's objective under hard limits. */
    public static double lowerBound(DispatchProblem problem, Topology topology, double cutoff, Budget budget) {
        try (DispatchProgram hard = new DispatchProgram(problem, problem.limits(), topology, new int[0], INFINITY)) {
            return hard.select(topology).solve(cutoff, budget).bound();
        }
    }

    /** The cheapest of the dispatches with the least excess. Empty if the generators cannot meet the load, or the budget ends first. */
    public static Optional<Candidate> nearestToFitting(DispatchProblem problem, Topology topology, Budget budget) {
        if (budget.isSpent()) {
            // A large program takes seconds to write.
            return Optional.empty();
        }
        try (DispatchProgram soft = new DispatchProgram(problem, problem.limits(), topology, new int[0], 0)) {
            Solution least = soft.select(topology).leastExcess(budget);
            if (!least.hasValues()) {
                return Optional.empty();
            }
            soft.program.between(0, soft.excess(), least.objective() + ROOM);
            soft.writeObjective();
            Solution cheapest = soft.session.solve(budget);
            return VerifiedDispatch.of(
                            problem, topology, soft.formulation.dispatch(cheapest.hasValues() ? cheapest : least))
                    .map(VerifiedDispatch::candidate);
        }
    }

    /** The topology of the next solves, with no surcharge. */
    public DispatchProgram select(Topology topology) {
        statuses.set(topology);
        outages.select(topology);
        surcharge = Linear.ZERO;
        return this;
    }

    /** Adds a term to the objective of the selected topology, in place of the last. */
    public void surcharge(Linear term) {
        surcharge = term;
    }

    /** @param cutoff an objective above this is of no use, and may be answered as infeasible */
    public Solution solve(double cutoff, Budget budget) {
        return solve(
                options -> conic ? session.solveConic(options, budget) : session.solve(options, budget),
                cutoff,
                LazyConstraints.NONE,
                Integer.MAX_VALUE);
    }

    /** As {@link #solve}, with further constraints, but it gives up where the interior point method does not converge. */
    public Solution attempt(double cutoff, LazyConstraints further, int rounds, Budget budget) {
        return solve(
                options -> conic ? InteriorPoint.solve(program, options, budget) : session.solve(options, budget),
                cutoff,
                further,
                rounds);
    }

    /** Minimises the excess alone, where limits are soft. */
    public Solution leastExcess(Budget budget) {
        return outages.generate(
                () -> {
                    program.minimise(excess());
                    return session.solve(budget);
                },
                Integer.MAX_VALUE);
    }

    /** Whether a solution is inside every limit. */
    public boolean fits(Solution solution) {
        return solution.hasValues() && solution.value(excess()) <= NOISE;
    }

    public boolean needsRebuild() {
        return outages.idleRows() > MAX_IDLE_ROWS;
    }

    public Program program() {
        return program;
    }

    public DispatchFormulation formulation() {
        return formulation;
    }

    public OutageRows outages() {
        return outages;
    }

    @Override
    public void close() {
        session.close();
    }

    private Solution solve(Function<MipOptions, Solution> method, double cutoff, LazyConstraints further, int rounds) {
        LazyConstraints all =
                (solution, round) -> further.addViolated(solution, round) || outages.addViolated(solution, round);
        return all.generate(
                () -> {
                    writeObjective();
                    return method.apply(MipOptions.DEFAULT.withCutoff(cutoff));
                },
                rounds);
    }

    /** Only if it has changed, since the solver would be sent every coefficient again. */
    private void writeObjective() {
        List<Object> wanted = List.of(surcharge, List.copyOf(outages.slacks().values()));
        if (cost == null || !wanted.equals(written)) {
            cost = cost == null ? formulation.addObjective() : cost;
            program.minimise((penalty == INFINITY ? cost : cost.plus(penalty, excess())).plus(surcharge));
            written = wanted;
        }
    }

    private Linear excess() {
        return outages.slacks().isEmpty()
                ? intactExcess
                : intactExcess.plus(Linear.sum(outages.slacks().values()));
    }
}
