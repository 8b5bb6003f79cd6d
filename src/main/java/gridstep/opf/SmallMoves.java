package gridstep.opf;

import gridstep.grid.Dispatch;
import gridstep.grid.Network;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The smallest steps that an operator would instruct. Plans leave out smaller ones wherever their limits allow. */
public final class SmallMoves {
    /** Of a voltage setpoint, per unit. */
    public static final double LEAST_SETPOINT = 0.001;

    /** The interior point method leaves a control that does not move within this share of the least step. */
    public static final double NOISE = 1e-4;

    private static final double LEAST_MW = 1;
    private static final double LEAST_SHARE_OF_LOAD = 0.001;

    private SmallMoves() {}

    /** Of a generator's output: 1 MW, or 0.1% of the total load where that is less. */
    public static double leastMw(Network network) {
        double load = Arrays.stream(network.buses())
                .mapToDouble(bus -> Math.abs(network.grid().bus(bus).loadMw()))
                .sum();
        return Math.min(LEAST_MW, LEAST_SHARE_OF_LOAD * load);
    }

    /**
     * For each control, its value in the first anchor that lies within a share of the least step, or else NaN. A reference bus's
     * MW follow the losses, and are never held.
     */
    public static Dispatch held(Network network, Dispatch found, List<Dispatch> anchors, double share) {
        double least = share * leastMw(network);
        double[] mw = held(found, anchors, Dispatch::mw, least);
        Arrays.stream(network.generators())
                .filter(unit ->
                        network.isReference(network.grid().generator(unit).bus()))
                .forEach(unit -> mw[unit] = Double.NaN);
        return new Dispatch(
                mw,
                held(found, anchors, Dispatch::mvar, least),
                held(found, anchors, Dispatch::setpoints, share * LEAST_SETPOINT));
    }

    /** Each control that lies within a share of the least step of an anchor takes that anchor's value. A DC link's ends, and a dispatchable load's MW and MVAr, are tied to each other and stay. */
    public static Dispatch leftOut(Network network, Dispatch found, List<Dispatch> anchors, double share) {
        Dispatch held = held(network, found, anchors, share);
        IntPredicate tied = unit -> network.grid().generator(unit).isConverter()
                || network.grid().generator(unit).isDispatchableLoad();
        return new Dispatch(
                orElse(held.mw(), found.mw(), tied),
                orElse(held.mvar(), found.mvar(), tied),
                orElse(held.setpoints(), found.setpoints(), unit -> false));
    }

    private static double[] orElse(double[] held, double[] found, IntPredicate stays) {
        return IntStream.range(0, held.length)
                .mapToDouble(unit -> Double.isNaN(held[unit]) || stays.test(unit) ? found[unit] : held[unit])
                .toArray();
    }

    private static double[] held(
            Dispatch found, List<Dispatch> anchors, Function<Dispatch, double[]> part, double least) {
        double[] values = part.apply(found);
        List<double[]> known = anchors.stream().map(part).toList();
        return IntStream.range(0, values.length)
                .mapToDouble(unit -> known.stream()
                        .mapToDouble(anchor -> anchor[unit])
                        .filter(value -> Math.abs(value - values[unit]) < least)
                        .findFirst()
                        .orElse(Double.NaN))
                .toArray();
    }
}
