package gridstep.topology.relief;

import gridstep.flow.PowerFlow;
import gridstep.flow.State;
import gridstep.formulation.NetworkModel;
import gridstep.grid.Limits;
import gridstep.grid.Topology;
import gridstep.opf.Objective;
import gridstep.topology.TopProblem;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Ranks the neighbours of a solved topology: each flow moves by what it does in DC, and the reactive flows stay. */
final class FlowEstimate {
    /** So many of the watched outages count in an estimate. */
    private static final int OUTAGES = 8;

    private final TopProblem problem;
    private final PowerFlow dc;
    private final int[] branches;

    private FlowEstimate(TopProblem problem, NetworkModel model) {
        this.problem = problem;
        dc = model.powerFlow(problem.network(), problem.dispatch(), problem.initial());
        branches = problem.network().branches();
    }

    /** Empty where an estimate is no quicker than the power flow itself, or where there is no DC model. */
    static Optional<FlowEstimate> of(TopProblem problem, NetworkModel dc) {
        boolean resistive = Arrays.stream(problem.network().branches())
                .mapToObj(problem.network().grid()::branch)
                .anyMatch(branch -> branch.reactance() == 0 && !branch.isSwitch());
        boolean quicker = problem.model().hasVoltages() || problem.security().isPresent();
        return quicker && problem.rule().allowsLoops() && !resistive
                ? Optional.of(new FlowEstimate(problem, dc))
                : Optional.empty();
    }

    List<Topology> ranked(State parent, List<Topology> children, Set<Integer> watched) {
        if (!(dc.solve(parent.topology()) instanceof State linear)) {
            return children;
        }
        Map<Topology, Double> estimates = new HashMap<>();
        for (Topology child : children) {
            double estimate =
                    dc.solve(child) instanceof State state ? intact(parent, linear, state) : Double.POSITIVE_INFINITY;
            estimates.put(child, estimate + afterOutages(parent, linear, child, watched));
        }
        return children.stream()
                .sorted(Comparator.comparingDouble(child -> estimates.getOrDefault(child, 0.0)))
                .toList();
    }

    /** Per unit: the overload, or else the losses and whatever passes a rating. */
    private double intact(State parent, State linear, State child) {
        Limits ratings = problem.opf().normalLimits();
        double losing = problem.opf().objective() instanceof Objective.Overload ? 0 : 1;
        double sum = 0;
        for (int branch : branches) {
            double loading = loading(parent, linear, child, branch);
            sum += Math.max(0, loading - ratings.rating(branch))
                    + losing * parent.network().grid().branch(branch).resistance() * loading * loading;
        }
        return sum;
    }

    private double afterOutages(State parent, State linear, Topology child, Set<Integer> watched) {
        double[] worst = new double[watched.isEmpty() ? 0 : branches.length];
        for (int outage :
                watched.stream().filter(child::isClosed).limit(OUTAGES).toList()) {
            if (!(dc.solve(child.switched(outage)) instanceof State state)) {
                return Double.POSITIVE_INFINITY;
            }
            Limits emergency = problem.security().orElseThrow().limits();
            Arrays.setAll(
                    worst,
                    i -> Math.max(
                            worst[i], loading(parent, linear, state, branches[i]) - emergency.rating(branches[i])));
        }
        return Arrays.stream(worst).sum();
    }

    private static double loading(State parent, State linear, State child, int branch) {
        double active = parent.activeFrom(branch) + child.activeFrom(branch) - linear.activeFrom(branch);
        double reactive = parent.reactiveFrom(branch);
        return child.topology().isOpen(branch) ? 0 : Math.sqrt(active * active + reactive * reactive);
    }
}
