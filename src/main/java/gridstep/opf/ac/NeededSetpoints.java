package gridstep.opf.ac;

import gridstep.flow.State;
import gridstep.flow.limits.GenerationRange;
import gridstep.grid.Dispatch;
import gridstep.grid.Network;
import gridstep.opf.SmallMoves;
import java.util.List;

/** Takes back the moves of setpoints that a generator makes by itself, as it gives up its voltage at a reactive limit. */
final class NeededSetpoints {
    /** A bus this near a reactive limit, per unit, is at it. */
    private static final double AT_LIMIT = 1e-4;

    private final Network network;
    private final Dispatch found;
    private final GenerationRange range;
    private final List<double[]> outputs;

    private NeededSetpoints(Network network, Dispatch found, List<State> states) {
        this.network = network;
        this.found = found;
        range = GenerationRange.reactive(network, found);
        outputs = states.stream().map(State::reactiveGeneration).toList();
    }

    /**
     * A setpoint takes the first anchor's value that its bus could not reach in any of the states. For a step too small to
     * instruct, one such state is enough.
     *
     * @param states under the dispatch that was found
     */
    static Dispatch of(Network network, Dispatch found, List<State> states, List<Dispatch> anchors) {
        NeededSetpoints needed = new NeededSetpoints(network, found, states);
        double[] setpoints = found.setpoints();
        for (int unit : network.generators()) {
            setpoints[unit] = anchors.stream()
                    .mapToDouble(anchor -> anchor.setpoint(unit))
                    .filter(other -> needed.actsAlike(unit, other))
                    .findFirst()
                    .orElse(setpoints[unit]);
        }
        return new Dispatch(found.mw(), found.mvar(), setpoints);
    }

    private boolean actsAlike(int unit, double other) {
        int bus = network.grid().generator(unit).bus();
        double step = other - found.setpoint(unit);
        long limited = outputs.stream()
                .mapToDouble(output -> step > 0
                        ? range.of(bus).max() - output[bus]
                        : output[bus] - range.of(bus).min())
                .filter(spare -> spare < AT_LIMIT && !network.isReference(bus))
                .count();
        return step == 0 || limited >= (Math.abs(step) < SmallMoves.LEAST_SETPOINT ? 1 : outputs.size());
    }
}
