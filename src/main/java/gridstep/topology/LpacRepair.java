package gridstep.topology;

import gridstep.formulation.Enforcement;
import gridstep.formulation.Generation;
import gridstep.formulation.NetworkState;
import gridstep.formulation.Statuses;
import gridstep.grid.Generator;
import gridstep.grid.Grid;
import gridstep.grid.Limits;
import gridstep.grid.Network;
import gridstep.grid.Topology;
import gridstep.solver.Budget;
import gridstep.solver.Linear;
import gridstep.solver.Program;
import gridstep.solver.Session;
import gridstep.solver.Solution;
import gridstep.solver.Solver;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Leads a relaxed LPAC optimum to a dispatch whose real power flow fits the limits, by the convex-concave procedure: the
 * program is solved again and again, paying more each time for the power that it invents.
 */
final class LpacRepair {
    /** The first price of invented power against that of the dearest generator, and its growth from round to round. */
    private static final double FIRST_PRICE = 0.05;

    private static final double PRICE_GROWTH = 3;
    private static final int MAX_ROUNDS = 10;

    /** Per unit. Limits are held with this to spare, since each cone's tolerance adds to the real flow's error. */
    private static final double MARGIN = 1e-4;

    private final TopProblem problem;
    private final double dearest;

    LpacRepair(TopProblem problem, double dearest) {
        this.problem = problem;
        this.dearest = dearest;
    }

    /** The first dispatch that fits, or else the one that comes nearest. */
    Optional<Candidate> run(Topology topology, IntToDoubleFunction angles, Optional<Candidate> first, Budget budget) {
        Program program = new Program();
        Network network = problem.network();
        Limits limits = narrowed();
        Generation generation = Generation.variable(program, network, problem.model(), limits);
        narrowOutputs(program, generation);
        NetworkState state = NetworkState.add(
                problem.model(), Statuses.fixed(program, network, topology), generation, Enforcement.hard(limits));
        Linear cost = generation.cost();
        Optional<Candidate> best = first;
        IntToDoubleFunction near = angles;
        try (Session session = Solver.HIGHS.open(program)) {
            for (int round = 0;
                    round < MAX_ROUNDS && best.filter(Candidate::fits).isEmpty();
                    round++) {
                double price = FIRST_PRICE * dearest * Math.pow(PRICE_GROWTH, round);
                program.minimise(cost.plus(price, state.invented(near)));
                Solution solution = session.solve(budget);
                if (!solution.hasValues()) {
                    break;
                }
                near = bus -> solution.value(state.angle(bus));
                Optional<Candidate> real = RealFlow.of(
                                problem, topology, generation.dispatch(solution, problem.dispatch()))
                        .map(RealFlow::candidate);
                best = Stream.concat(best.stream(), real.stream()).min(Comparator.comparingDouble(Candidate::excess));
            }
        }
        return best;
    }

    private Limits narrowed() {
        Limits limits = problem.limits();
        Grid grid = problem.network().grid();
        int branches = grid.branches().size();
        int buses = grid.buses().size();
        // Angles and voltages move by a flow's error times a reactance.
        double small = MARGIN / 20;
        IntToDoubleFunction room = bus -> Math.min(small, (limits.maxVoltage(bus) - limits.minVoltage(bus)) / 2);
        return new Limits(
                table(branches, branch -> limits.rating(branch) - MARGIN),
                table(branches, branch -> limits.minAngle(branch) + small),
                table(branches, branch -> limits.maxAngle(branch) - small),
                table(buses, bus -> limits.minVoltage(bus) + room.applyAsDouble(bus)),
                table(buses, bus -> limits.maxVoltage(bus) - room.applyAsDouble(bus)));
    }

    /** Those that the power flow settles, and not the dispatch. */
    private void narrowOutputs(Program program, Generation generation) {
        Network network = problem.network();
        for (int index : network.generators()) {
            Generator generator = network.grid().generator(index);
            if (network.isReference(generator.bus())) {
                narrow(program, generation.active(index));
            }
            if (network.holdsVoltage(generator.bus())) {
                narrow(program, generation.reactive(index));
            }
        }
    }

    private static void narrow(Program program, Linear output) {
        double min = program.lowest(output);
        double max = program.highest(output);
        double room = Math.min(MARGIN, (max - min) / 2);
        program.setBounds(output, min + room, max - room);
    }

    private static double[] table(int size, IntToDoubleFunction value) {
        return IntStream.range(0, size).mapToDouble(value).toArray();
    }
}
