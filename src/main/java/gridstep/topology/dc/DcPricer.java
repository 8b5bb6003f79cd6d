package gridstep.topology.dc;

import gridstep.formulation.Costs;
import gridstep.grid.Dispatch;
import gridstep.grid.Topology;
import gridstep.opf.Candidate;
import gridstep.opf.DispatchProgram;
import gridstep.opf.MeritOrder;
import gridstep.solver.Budget;
import gridstep.solver.Program;
import gridstep.solver.Solution;
import gridstep.topology.Appraisal;
import gridstep.topology.Incumbent;
import gridstep.topology.Pricer;
import gridstep.topology.TopProblem;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** Prices DC topologies, and keeps each one's duals. One that no dispatch fits gets duals too, by pricing its overloads. */
public final class DcPricer implements Pricer, AutoCloseable {
    /** The price of an overload against that of the dearest generator. */
    private static final double PENALTY = 100;

    private final TopProblem problem;
    private final Incumbent incumbent;
    private final double dearest;
    private final double ceiling;
    private final Map<Topology, Price> known = new HashMap<>();
    private final Map<Double, DispatchProgram> programs = new HashMap<>();

    /** @param score the cost with any overloads priced in, which ranks topologies that do not fit as well */
    record Price(double score, Optional<Multipliers> multipliers) {
        static final Price NONE = new Price(Program.INFINITY, Optional.empty());
    }

    public DcPricer(TopProblem problem, Incumbent incumbent, MeritOrder merit) {
        this.problem = problem;
        this.incumbent = incumbent;
        dearest = merit.highestMarginalCost();
        ceiling = merit.ceiling();
    }

    @Override
    public void consider(Topology topology, Budget budget) {
        price(topology, budget);
    }

    Price price(Topology topology, Budget budget) {
        Price price = known.get(topology);
        if (price == null) {
            price = solve(topology, budget);
            if (!budget.isSpent()) {
                known.put(topology, price);
            }
        }
        return price;
    }

    /** How many topologies have been priced. */
    int count() {
        return known.size();
    }

    @Override
    public void close() {
        programs.values().forEach(DispatchProgram::close);
    }

    private Price solve(Topology topology, Budget budget) {
        if (!problem.network().isConnected(topology)
                || problem.security().filter(n1 -> !n1.staysConnected(topology)).isPresent()) {
            return Price.NONE;
        }
        // Overloads are priced first, since a solver is slow to prove that nothing fits, and has no duals to show for
        // it.
        DispatchProgram program = program(PENALTY * dearest);
        Solution solution = program.select(topology).solve(Program.INFINITY, budget);
        double bound = solution.bound() > ceiling ? Program.INFINITY : solution.bound();
        boolean matters = bound < incumbent.cutoff(topology) || topology.equals(problem.initial());
        if (!program.fits(solution) && matters && bound < Program.INFINITY) {
            DispatchProgram strict = program(Program.INFINITY);
            Solution exact = strict.select(topology).solve(Program.INFINITY, budget);
            bound = Math.max(bound, exact.bound());
            program = exact.hasValues() ? strict : program;
            solution = exact.hasValues() ? exact : solution;
        }
        if (program.fits(solution)) {
            Dispatch dispatch = program.formulation().dispatch(solution);
            incumbent.offer(
                    topology,
                    Appraisal.of(new Candidate(topology, dispatch, Costs.of(problem.network(), dispatch), 0)));
        } else if (!budget.isSpent()) {
            incumbent.offer(topology, Appraisal.undecided(bound));
        }
        return solution.hasValues()
                ? new Price(solution.objective(), Optional.of(Multipliers.of(program, topology, solution, dearest)))
                : Price.NONE;
    }

    private DispatchProgram program(double penalty) {
        DispatchProgram program = programs.get(penalty);
        if (program == null || program.isCluttered()) {
            if (program != null) {
                program.close();
            }
            program = problem.dispatchProgram(penalty);
            programs.put(penalty, program);
        }
        return program;
    }
}
