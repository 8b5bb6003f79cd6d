package gridstep.topology;

import gridstep.grid.Topology;
import gridstep.solver.Budget;
import gridstep.solver.Program;
import gridstep.solver.Solution;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** Prices DC topologies, and keeps each one's duals. One that no dispatch fits gets duals too, by pricing its overloads. */
final class DcPricer implements Pricer, AutoCloseable {
    /** The price of an overload against that of the dearest generator. */
    private static final double PENALTY = 100;

    private final TopProblem problem;
    private final Incumbent incumbent;
    private final double dearest;
    private final Map<Topology, Price> known = new HashMap<>();
    private final Map<Double, DcProgram> programs = new HashMap<>();

    /** @param score the cost with any overloads priced in, which ranks topologies that do not fit as well */
    record Price(double score, Optional<Multipliers> multipliers) {
        static final Price NONE = new Price(Program.INFINITY, Optional.empty());
    }

    DcPricer(TopProblem problem, Incumbent incumbent, MeritOrder merit) {
        this.problem = problem;
        this.incumbent = incumbent;
        dearest = merit.dearest();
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
        programs.values().forEach(DcProgram::close);
    }

    private Price solve(Topology topology, Budget budget) {
        if (!problem.network().isConnected(topology)
                || problem.security().filter(n1 -> !n1.staysConnected(topology)).isPresent()) {
            return Price.NONE;
        }
        DcProgram program = program(Program.INFINITY);
        Solution solution = program.solve(topology, budget);
        if (solution.hasValues()) {
            incumbent.offer(topology, Appraisal.of(program.candidate(topology, solution)));
        } else if (!budget.isSpent()) {
            boolean infeasible = solution.isProven();
            program = program(PENALTY * dearest);
            solution = program.solve(topology, budget);
            incumbent.offer(topology, infeasible ? Appraisal.REJECTED : Appraisal.undecided(solution.bound()));
        }
        return solution.hasValues()
                ? new Price(solution.objective(), Optional.of(program.multipliers(topology, solution, dearest)))
                : Price.NONE;
    }

    private DcProgram program(double penalty) {
        DcProgram program = programs.get(penalty);
        if (program == null || program.isCluttered()) {
            if (program != null) {
                program.close();
            }
            program = new DcProgram(problem, penalty);
            programs.put(penalty, program);
        }
        return program;
    }
}
