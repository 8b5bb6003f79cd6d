package gridstep.topology;

import gridstep.flow.State;
import gridstep.flow.limits.LimitCheck;
import gridstep.formulation.Enforcement;
import gridstep.formulation.Generation;
import gridstep.formulation.Statuses;
import gridstep.grid.Limits;
import gridstep.grid.Network;
import gridstep.grid.Topology;
import gridstep.opf.Candidate;
import gridstep.solver.Budget;
import gridstep.solver.MipOptions;
import gridstep.solver.Program;
import gridstep.solver.Solver;
import gridstep.task.request.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** The plain way: every topology, each with a program of its own that has every outage in it from the start. */
public final class EveryTopology {
    private EveryTopology() {}

    /** Each allowed topology's cost; infinite where nothing fits. */
    public static Map<Topology, Double> costs(TopProblem problem) {
        List<Topology> all = new ArrayList<>(List.of(problem.initial()));
        for (int branch : problem.choices().switchable()) {
            all.addAll(all.stream()
                    .filter(topology ->
                            problem.changes(topology) < problem.choices().maxChanges())
                    .map(topology -> topology.switched(branch))
                    .toList());
        }
        Network network = problem.network();
        Map<Topology, Double> costs = new LinkedHashMap<>();
        for (Topology topology : all) {
            boolean shaped = network.isConnected(topology)
                    && (problem.model() != Model.DISTFLOW || !hasLoopToOpen(problem, topology));
            if (shaped
                    && network.branches().length - topology.open().length
                            >= problem.choices().minInService()) {
                costs.put(
                        topology,
                        problem.model() == Model.DISTFLOW ? losses(problem, topology) : cost(problem, topology));
            }
        }
        return costs;
    }

    /** Whether switches can part two adjacent buses, and cut nothing off. */
    private static boolean hasLoopToOpen(TopProblem problem, Topology topology) {
        Network network = problem.network();
        List<Integer> switches =
                Arrays.stream(problem.choices().withSwitches()).boxed().toList();
        return Arrays.stream(network.branches())
                .filter(topology::isClosed)
                .boxed()
                .collect(Collectors.groupingBy(branch -> Set.of(
                        network.grid().branch(branch).from(),
                        network.grid().branch(branch).to())))
                .values()
                .stream()
                .filter(switches::containsAll)
                .anyMatch(circuits -> network.isConnected(topology.switched(
                        circuits.stream().mapToInt(Integer::intValue).toArray())));
    }

    public static double least(Map<Topology, Double> costs) {
        return costs.values().stream().min(Double::compare).orElse(Double.POSITIVE_INFINITY);
    }

    public static double cost(TopProblem problem, Topology topology) {
        Network network = problem.network();
        Program program = new Program();
        Generation generation = Generation.variable(program, network, problem.model(), problem.limits());
        add(program, problem, topology, generation, problem.limits());
        problem.opf()
                .start()
                .ifPresent(
                        start -> add(program, problem, problem.initial(), generation.withSlackBuses(), start.limits()));
        for (Topology after : afterOutages(problem, topology)) {
            if (!network.isConnected(after)) {
                return Double.POSITIVE_INFINITY;
            }
            add(
                    program,
                    problem,
                    after,
                    generation.withSlackBuses(),
                    problem.security().orElseThrow().limits());
        }
        program.minimise(generation.cost());
        return Solver.HIGHS
                .solve(program, MipOptions.DEFAULT, Budget.unlimited())
                .objective();
    }

    /** What a secure target must survive; nothing if security is not asked for. */
    public static List<Topology> afterOutages(TopProblem problem, Topology topology) {
        Network network = problem.network();
        return Arrays.stream(network.branches())
                .filter(branch -> problem.security().isPresent()
                        && topology.isClosed(branch)
                        && !network.grid().branch(branch).isSwitch())
                .filter(branch -> network.isConnected(problem.initial().intersection(Topology.withOpen(branch))))
                .mapToObj(topology::switched)
                .toList();
    }

    public static long excess(TopProblem problem, Candidate candidate, Topology topology, Limits limits) {
        State state = (State) problem.model()
                .powerFlow(problem.network(), candidate.dispatch(), topology)
                .solve(topology);
        return new LimitCheck(problem.network(), limits).excess(state);
    }

    private static double losses(TopProblem problem, Topology topology) {
        Network network = problem.network();
        return Model.AC.powerFlow(network, problem.dispatch(), topology).solve(topology) instanceof State state
                        && new LimitCheck(network, problem.limits()).excess(state) == 0
                ? state.losses() * network.grid().baseMva()
                : Double.POSITIVE_INFINITY;
    }

    private static void add(
            Program program, TopProblem problem, Topology topology, Generation generation, Limits limits) {
        Statuses statuses = Statuses.fixed(program, problem.network(), topology);
        problem.model().formulate(statuses, generation, Enforcement.hard(limits));
    }
}
