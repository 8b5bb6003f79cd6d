package gridstep.formulation;

import static gridstep.solver.Program.INFINITY;

import gridstep.grid.Corridors;
import gridstep.grid.Network;
import gridstep.grid.Topology;
import gridstep.solver.Linear;
import gridstep.solver.Program;
import gridstep.solver.Solution;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The paper's z: for each branch row, 1 if it is closed and 0 if it is open, as a constant or as a sum of variables. */
public sealed class Statuses permits AdjustableStatuses {
    final Program program;
    private final Network network;
    private final Linear[] closed;
    private final Topology base;
    private final int maxChanges;

    Statuses(Program program, Network network, Topology base, int maxChanges, IntFunction<Linear> status) {
        this.program = program;
        this.network = network;
        this.base = base;
        this.maxChanges = maxChanges;
        closed = IntStream.range(0, network.grid().branches().size())
                .mapToObj(branch -> network.isUsable(branch) ? status.apply(branch) : constant(base, branch))
                .toArray(Linear[]::new);
    }

    /** One given topology. */
    public static Statuses fixed(Program program, Network network, Topology topology) {
        return new Statuses(program, network, topology, 0, branch -> constant(topology, branch));
    }

    /**
     * A binary for each switchable branch; the others stay as in the base topology (E_u z = 1). At most {@code maxChanges}
     * differ from it (‖z − z₀‖₁ ≤ n_s), which also makes the big-M values smaller.
     */
    public static Statuses binary(Program program, Network network, Topology base, int[] switchable, int maxChanges) {
        Map<Integer, Linear> binaries = new LinkedHashMap<>();
        Arrays.stream(switchable).filter(network::isUsable).forEach(branch -> binaries.put(branch, program.binary()));
        Statuses statuses =
                of(program, network, base, maxChanges, branch -> binaries.getOrDefault(branch, constant(base, branch)));
        if (maxChanges < binaries.size()) {
            program.between(-INFINITY, statuses.changesFrom(base), maxChanges);
        }
        return statuses;
    }

    /**
     * Statuses that the caller has made, each a constant or a sum that is 0 or 1.
     *
     * @param maxChanges how many can differ, at most, from the base topology
     */
    public static Statuses of(
            Program program, Network network, Topology base, int maxChanges, IntFunction<Linear> status) {
        return new Statuses(program, network, base, maxChanges, status);
    }

    /** The paper's z^b: the branches that are closed both here and there, by the linear form of a product of binaries. */
    public Statuses intersection(Statuses other) {
        int changes =
                (int) Math.min(closed.length, (long) maxChanges + other.maxChanges + base.changesTo(other.base).length);
        return of(program, network, base, changes, branch -> both(closed(branch), other.closed(branch)));
    }

    public Linear closed(int branch) {
        return closed[branch];
    }

    public boolean isVariable(int branch) {
        return !closed[branch].isConstant();
    }

    public boolean mayClose(int branch) {
        return network.isUsable(branch) && (isVariable(branch) || closed[branch].constant() > 0);
    }

    /** ‖z − z₀‖₁. As a row "≥ 1" it rules that one topology out. */
    public Linear changesFrom(Topology topology) {
        Linear.Sum changes = new Linear.Sum();
        for (int branch : network.branches()) {
            changes.add(topology.isOpen(branch) ? closed[branch] : Linear.ONE.minus(closed[branch]));
        }
        return changes.total();
    }

    /** ‖z‖₁. */
    public Linear inService() {
        return Linear.sum(
                Arrays.stream(network.branches()).mapToObj(this::closed).toList());
    }

    public Topology topology(Solution solution) {
        return Topology.withOpen(IntStream.range(0, closed.length)
                .filter(branch -> !solution.isSet(closed[branch]))
                .toArray());
    }

    /** A topology as a start for the solver. The statuses must be single variables or constants. */
    public Map<Linear, Double> valuesAt(Topology topology) {
        Map<Linear, Double> values = new LinkedHashMap<>();
        for (int branch : network.branches()) {
            if (isVariable(branch)) {
                values.put(closed[branch], topology.isClosed(branch) ? 1.0 : 0.0);
            }
        }
        return values;
    }

    /** 1 if any of the branches is closed, else 0. */
    Linear anyClosed(int[] branches) {
        if (branches.length == 1) {
            return closed[branches[0]];
        }
        List<Linear> each = Arrays.stream(branches).mapToObj(this::closed).toList();
        Linear any = program.variable(0, 1);
        each.forEach(status -> program.atLeast(any, status));
        program.atMost(any, Linear.sum(each));
        return any;
    }

    /** The corridors in which the branches with a variable status are switchable. */
    Corridors corridors() {
        return new Corridors(
                network,
                mostClosed(),
                Arrays.stream(network.branches()).filter(this::isVariable).toArray());
    }

    Network network() {
        return network;
    }

    Topology base() {
        return base;
    }

    int maxChanges() {
        return maxChanges;
    }

    /** A variable within min · z and max · z: in its range when the branch is closed, and 0 when it is open. */
    Linear onOffVariable(int branch, double min, double max) {
        if (!isVariable(branch)) {
            return program.variable(min, max);
        }
        Linear variable = program.variable(Math.min(min, 0), Math.max(max, 0));
        if (max != 0) {
            program.atMost(variable, closed[branch].times(max));
        }
        if (min != 0) {
            program.atLeast(variable, closed[branch].times(min));
        }
        return variable;
    }

    /**
     * −M (1 − z) ≤ difference ≤ M (1 − z): an equation that holds when the branch is closed.
     *
     * @param bigM M, the most that the difference can be when the branch is open
     */
    Program.Row onOffEquation(int branch, Linear difference, DoubleSupplier bigM) {
        if (!isVariable(branch)) {
            return program.equal(difference, Linear.ZERO);
        }
        Linear margin = Linear.ONE.minus(closed[branch]).times(bigM.getAsDouble());
        program.atLeast(difference, margin.times(-1));
        return program.atMost(difference, margin);
    }

    /** z · quantity, by McCormick's four inequalities, which are exact for a binary. */
    Linear product(int branch, Linear quantity) {
        double min = program.lowest(quantity);
        double max = program.highest(quantity);
        Linear product = onOffVariable(branch, min, max);
        Linear open = Linear.ONE.minus(closed[branch]);
        program.atMost(quantity.minus(product), open.times(max));
        program.atLeast(quantity.minus(product), open.times(min));
        return product;
    }

    /** Whether the solver chooses the branch's status, so that its quantities need finite bounds. */
    boolean isBinary(int branch) {
        return isVariable(branch);
    }

    /** Whether the variables' present bounds hold for every topology that the program will see. */
    boolean hasLastingBounds() {
        return true;
    }

    /** Every branch closed that may close. */
    Topology mostClosed() {
        return Topology.withOpen(Arrays.stream(network.branches())
                .filter(branch -> !mayClose(branch))
                .toArray());
    }

    static Linear constant(Topology topology, int branch) {
        return topology.isClosed(branch) ? Linear.ONE : Linear.ZERO;
    }

    private Linear both(Linear first, Linear second) {
        if (first.isConstant() || second.isConstant()) {
            return first.isConstant() ? second.times(first.constant()) : first.times(second.constant());
        }
        Linear both = program.variable(0, 1);
        program.atMost(both, first);
        program.atMost(both, second);
        program.atLeast(both, first.plus(second).plus(-1));
        return both;
    }
}
