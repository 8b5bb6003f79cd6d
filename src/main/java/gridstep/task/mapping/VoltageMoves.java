package gridstep.task.mapping;

import gridstep.grid.Dispatch;
import gridstep.grid.Generator;
import gridstep.grid.Network;
import gridstep.task.result.Move;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;

/** What an operator sets on a generator besides its MW: the voltage where its bus holds one, and elsewhere its MVAr. */
public record VoltageMoves(Network network) {
    /** Instructions have four decimals, so a change that these do not show is not listed. */
    private static final double STEPS_PER_UNIT = 1e4;

    public boolean setsVoltage(int generator) {
        return network.holdsVoltage(network.grid().generator(generator).bus());
    }

    /** A dispatchable load keeps its power factor, and a DC link its MVAr. */
    public boolean setsMvar(int generator) {
        Generator own = network.grid().generator(generator);
        return !setsVoltage(generator) && !own.isDispatchableLoad() && !own.isConverter();
    }

    /** The move with the setpoints and MVAr that change between two dispatches. */
    public Move addedTo(Move move, Dispatch from, Dispatch to) {
        return new Move(
                move.generators(),
                move.movedMw(),
                move.minutes(),
                move.violations(),
                changes(leaders()::contains, from.setpoints(), to.setpoints()),
                changes(this::setsMvar, from.mvar(), to.mvar()));
    }

    /** A bus has one setpoint, which its last generator gives. */
    private Set<Integer> leaders() {
        Map<Integer, Integer> byBus = new HashMap<>();
        Arrays.stream(network.generators())
                .filter(this::setsVoltage)
                .forEach(index -> byBus.put(network.grid().generator(index).bus(), index));
        return Set.copyOf(byBus.values());
    }

    private List<Move.Setting> changes(IntPredicate among, double[] from, double[] to) {
        return Arrays.stream(network.generators())
                .filter(among)
                .filter(index -> Math.round(from[index] * STEPS_PER_UNIT) != Math.round(to[index] * STEPS_PER_UNIT))
                .mapToObj(index -> new Move.Setting(index + 1, from[index], to[index]))
                .toList();
    }
}
