package gridstep.transition.program;

import gridstep.formulation.Connectedness;
import gridstep.formulation.Statuses;
import gridstep.grid.Network;
import gridstep.grid.Topology;
import gridstep.solver.Linear;
import gridstep.solver.Program;
import gridstep.solver.Solution;
import gridstep.transition.Batch;
import gridstep.transition.Plan;
import gridstep.transition.Rules;
import gridstep.transition.TransitionProblem;
import gridstep.transition.Weights;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The paper's topologies z_0 to z_Tu inside a program, with the constraints that need no power flow. The horizon T_u bounds
 * the number of batches, and a shorter plan ends in empty ones. Batches are counted from 1.
 */
public final class Trajectory {
    private final Program program;
    private final Network network;
    private final Topology initial;
    private final Rules rules;
    private final int[] movable;
    private final int maxChanges;
    private final List<Statuses> topologies = new ArrayList<>();
    private final List<Statuses> intersections = new ArrayList<>();
    private final List<Linear> indicators = new ArrayList<>();
    private final List<Map<Integer, Linear>> turns = new ArrayList<>();

    /**
     * Where a trajectory may lead.
     *
     * @param target z_Tu, given or chosen
     * @param changeable the branches in which it can differ from the initial topology
     * @param maxChanges in how many at once
     */
    public record End(Statuses target, int[] changeable, int maxChanges) {}

    public Trajectory(Program program, TransitionProblem problem, End end, int horizon) {
        this.program = program;
        network = problem.network();
        initial = problem.initial();
        rules = problem.rules();
        movable = hasDetours()
                ? rules.switchable().stream()
                        .mapToInt(Integer::intValue)
                        .sorted()
                        .toArray()
                : end.changeable();
        maxChanges = end.maxChanges() + rules.extraActions() / 2;
        topologies.add(Statuses.fixed(program, network, initial));
        for (int batch = 1; batch <= horizon; batch++) {
            topologies.add(batch == horizon ? end.target() : chosen());
            intersections.add(addIntersection(topology(batch - 1), topology(batch)));
            Connectedness.require(intersection(batch));
            addBatchIndicator(batch);
            addOneAgent(batch);
        }
        addActionBound(end.target());
    }

    /** The most batches that a plan with this many necessary actions can have. */
    public static int longest(Rules rules, int necessary) {
        return (int) Math.min(rules.maxBatches(), necessary + rules.extraActions() / 2 * 2L);
    }

    public int horizon() {
        return intersections.size();
    }

    /** z_t: the topology after a batch, and for 0 the initial one. */
    public Statuses topology(int batch) {
        return topologies.get(batch);
    }

    /** z^b_t: the branches that are closed both before and after a batch. */
    public Statuses intersection(int batch) {
        return intersections.get(batch - 1);
    }

    /** δ_t: 1 if the batch has an action. */
    public Linear indicator(int batch) {
        return indicators.get(batch - 1);
    }

    /** H_c = Σ_t w_cᵀ |z_t − z_t−1|. */
    public Linear switchingCost(Weights weights) {
        Linear.Sum cost = new Linear.Sum();
        for (int batch = 1; batch <= horizon(); batch++) {
            for (int branch : movable) {
                cost.add(weights.switchingCost(branch), action(batch, branch));
            }
        }
        return cost.total();
    }

    /** The solver's plan, which ends where it first reaches its target. */
    public Plan plan(Solution solution) {
        Topology target = topology(horizon()).topology(solution);
        List<Batch> batches = new ArrayList<>();
        Topology at = initial;
        for (int batch = 1; !at.equals(target); batch++) {
            Topology next = topology(batch).topology(solution);
            batches.add(Batch.of(at.changesTo(next)));
            at = next;
        }
        return new Plan(batches);
    }

    /** A plan as a start for the solver; empty if it is too long, or operates what this trajectory cannot. */
    public Map<Linear, Double> valuesAt(Plan plan) {
        Map<Linear, Double> values = new LinkedHashMap<>();
        if (!holds(plan)) {
            return values;
        }
        List<Topology> visited = plan.topologies(initial);
        for (int batch = 1; batch <= horizon(); batch++) {
            boolean used = batch <= plan.size();
            int agent = used
                    ? rules.agents()
                            .owner(plan.batches().get(batch - 1).branches().get(0))
                    : -1;
            values.putAll(topology(batch).valuesAt(visited.get(Math.min(batch, plan.size()))));
            values.put(indicator(batch), used ? 1.0 : 0.0);
            turns.get(batch - 1).forEach((owner, turn) -> values.put(turn, owner == agent ? 1.0 : 0.0));
        }
        return values;
    }

    /** A no-good cut, which excludes one plan and no other. */
    public void exclude(Plan plan) {
        if (holds(plan)) {
            List<Topology> visited = plan.topologies(initial);
            Linear.Sum distance = new Linear.Sum();
            for (int batch = 1; batch <= horizon(); batch++) {
                distance.add(topology(batch).changesFrom(visited.get(Math.min(batch, plan.size()))));
            }
            program.atLeast(distance.total(), Linear.ONE);
        }
    }

    private boolean holds(Plan plan) {
        return plan.size() <= horizon()
                && (hasDetours()
                        || plan.actions()
                                == initial.changesTo(plan.topologies(initial).get(plan.size())).length);
    }

    private boolean hasDetours() {
        return rules.extraActions() >= 2;
    }

    /** E_u z_t = 1: a binary for each branch that may operate, and the initial status for the others. */
    private Statuses chosen() {
        Map<Integer, Linear> binaries = new HashMap<>();
        Arrays.stream(movable).forEach(branch -> binaries.put(branch, program.binary()));
        return Statuses.of(
                program,
                network,
                initial,
                maxChanges,
                branch -> binaries.getOrDefault(branch, topology(0).closed(branch)));
    }

    /**
     * z^b ≤ z_t, z^b ≤ z_t−1 and z^b ≥ z_t + z_t−1 − 1. With necessary actions only, each branch moves one way, and z^b is
     * simply its lower status. Either way it is a partial execution, so the bound on the changes of z_t holds for it
     * too.
     */
    private Statuses addIntersection(Statuses before, Statuses after) {
        if (hasDetours()) {
            return Statuses.of(program, network, initial, maxChanges, before.intersection(after)::closed);
        }
        IntFunction<Linear> lower = branch -> (initial.isClosed(branch) ? after : before).closed(branch);
        for (int branch : movable) {
            program.atMost(lower.apply(branch), (initial.isClosed(branch) ? before : after).closed(branch));
        }
        return Statuses.of(program, network, initial, maxChanges, lower);
    }

    /** |z_t − z_t−1| = z_t + z_t−1 − 2 z^b_t. */
    private Linear action(int batch, int branch) {
        return topology(batch)
                .closed(branch)
                .plus(topology(batch - 1).closed(branch))
                .plus(-2, intersection(batch).closed(branch));
    }

    private Linear actions(int batch) {
        return Linear.sum(
                Arrays.stream(movable).mapToObj(branch -> action(batch, branch)).toList());
    }

    /** δ_t ≤ 1ᵀ|z_t − z_t−1| ≤ M δ_t, where M is the largest batch, and δ_t ≤ δ_t−1, so that the empty batches come last. */
    private void addBatchIndicator(int batch) {
        Linear indicator = program.binary();
        indicators.add(indicator);
        program.atLeast(actions(batch), indicator);
        program.atMost(actions(batch), indicator.times(Math.min(rules.maxBatchSize(), maxChanges)));
        if (batch > 1) {
            program.atMost(indicator, indicator(batch - 1));
        }
    }

    /** The paper's Condition 4: a branch operates only in its agent's turn u_t, and 1ᵀu_t = δ_t. */
    private void addOneAgent(int batch) {
        Map<Integer, Linear> turn = new TreeMap<>();
        for (int branch : movable) {
            Linear own = turn.computeIfAbsent(
                    rules.agents().owner(branch),
                    agent -> rules.agents().exist() ? program.binary() : indicator(batch));
            program.atMost(action(batch, branch), own);
        }
        if (rules.agents().exist()) {
            program.equal(Linear.sum(turn.values()), indicator(batch));
        }
        turns.add(turn);
    }

    /** Σ_t 1ᵀ|z_t − z_t−1| ≤ 1ᵀ|z_0 − z_T| + n_e. Extra actions come in pairs. */
    private void addActionBound(Statuses target) {
        if (hasDetours()) {
            Linear all = Linear.sum(
                    IntStream.rangeClosed(1, horizon()).mapToObj(this::actions).toList());
            int extra = rules.extraActions() - rules.extraActions() % 2;
            program.atMost(all, target.changesFrom(initial).plus(extra));
        }
    }
}
