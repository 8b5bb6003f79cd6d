package gridstep.formulation;

import static gridstep.solver.Program.INFINITY;

import gridstep.grid.Network;
import gridstep.grid.Topology;
import gridstep.solver.Linear;
import gridstep.solver.Program;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;

/**
 * A fixed topology that can be changed between solves. Switching only changes bounds, so there is no big-M and no
 * binary, and the solver starts warm from its last basis.
 */
public final class AdjustableStatuses extends Statuses {
    private final Map<Integer, List<Setting>> settings = new HashMap<>();
    private Topology current;

    private interface Setting {
        void apply(boolean closed);
    }

    /** @param switchable the branches in which later topologies may differ from the base */
    public AdjustableStatuses(Program program, Network network, Topology base, int[] switchable) {
        this(program, network, base, variables(program, switchable));
    }

    private AdjustableStatuses(Program program, Network network, Topology base, Map<Integer, Linear> variables) {
        super(program, network, base, variables.size(), b -> variables.getOrDefault(b, constant(base, b)));
        current = base;
        variables.forEach(
                (branch, z) -> onSwitching(branch, closed -> program.setBounds(z, closed ? 1 : 0, closed ? 1 : 0)));
    }

    public void set(Topology topology) {
        for (int branch : current.changesTo(topology)) {
            List<Setting> affected = settings.get(branch);
            if (affected == null) {
                throw new IllegalArgumentException("Branch index " + branch + " is not switchable.");
            }
            affected.forEach(setting -> setting.apply(topology.isClosed(branch)));
        }
        current = topology;
    }

    @Override
    Linear onOffVariable(int branch, double min, double max) {
        Linear variable = program.variable(min, max);
        onSwitching(branch, closed -> program.setBounds(variable, closed ? min : 0, closed ? max : 0));
        return variable;
    }

    @Override
    Program.Row onOffEquation(int branch, Linear difference, DoubleSupplier bigM) {
        Program.Row row = program.equal(difference, Linear.ZERO);
        onSwitching(branch, closed -> program.setBounds(row, closed ? 0 : -INFINITY, closed ? 0 : INFINITY));
        return row;
    }

    @Override
    Linear product(int branch, Linear quantity) {
        Linear product = onOffVariable(branch, -INFINITY, INFINITY);
        onOffEquation(branch, quantity.minus(product), () -> INFINITY);
        return product;
    }

    @Override
    boolean isBinary(int branch) {
        return false;
    }

    @Override
    boolean hasLastingBounds() {
        return false;
    }

    private void onSwitching(int branch, Setting setting) {
        if (isVariable(branch)) {
            setting.apply(current.isClosed(branch));
            settings.computeIfAbsent(branch, key -> new ArrayList<>()).add(setting);
        }
    }

    private static Map<Integer, Linear> variables(Program program, int[] switchable) {
        Map<Integer, Linear> variables = new HashMap<>();
        Arrays.stream(switchable).forEach(branch -> variables.put(branch, program.variable(0, 1)));
        return variables;
    }
}
