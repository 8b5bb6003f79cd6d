package gridstep.topology.feeder.chain;

import gridstep.topology.feeder.chain.Chains.Chain;
import gridstep.topology.feeder.chain.Chains.Junction;
import gridstep.topology.feeder.chain.Draw.Least;
import gridstep.topology.feeder.chain.Option.Feeding;
import gridstep.topology.feeder.chain.Option.Opening;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Bound tightening at a node of the search. It removes the options that no radial topology inside the limits can take, and bounds
 * the flows and voltages of the rest by the lossless equations. One instance serves every node, on one thread.
 */
final class Propagation {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    /** A lower bound holds after any number of passes, and more of them seldom raise it. */
    private static final int PASSES = 6;

    private static final double ROUNDING = 1e-9;

    private final Chains feeder;
    private final int[] feedings;
    private final int[] chainOf;
    private final Radiality radiality;

    /** By feeding option, the P and Q that its chain takes on the way, and the least that it delivers at its head. */
    private final double[][] taken;

    private final double[][] delivered;

    /** By chain end, the least P and Q that it takes from its junction, unless it feeds that. */
    private final double[][] given;

    /** No part of the feeder can give more P and Q than the negative of these. */
    private final double[] surplus = new double[2];

    private final double[] drop;
    private final double[] needed;
    private final double[] lowest;
    private final double[] highest;
    private BitSet live = new BitSet();

    Propagation(Chains feeder) {
        this.feeder = feeder;
        int options = feeder.options().size();
        feedings = IntStream.range(0, options)
                .filter(option -> feeder.options().get(option) instanceof Feeding)
                .toArray();
        chainOf = new int[options];
        for (int chain = 0; chain < feeder.chains().size(); chain++) {
            Arrays.fill(chainOf, chain(chain).first(), chain(chain).end(), chain);
        }
        taken = new double[2][options];
        delivered = new double[2][options];
        given = new double[2][2 * feeder.chains().size()];
        drop = new double[options];
        needed = new double[options];
        lowest = new double[feeder.junctions().size()];
        highest = new double[lowest.length];
        radiality = new Radiality(feeder);
        for (int option : feedings) {
            Least least = feeding(option).path().feed(Draw.NONE.least());
            taken[Sweep.P][option] = least.p();
            taken[Sweep.Q][option] = least.q();
        }
        Arrays.setAll(surplus, this::surplus);
    }

    /** Removes options from the set. Returns false if it holds no topology inside the limits. */
    boolean narrow(BitSet options) {
        live = options;
        for (int before = -1; before != live.cardinality(); ) {
            if (!radiality.narrow(live)) {
                return false;
            }
            before = live.cardinality();
            boundFlows(Sweep.P);
            boundFlows(Sweep.Q);
            boundVoltagesAbove();
            if (!boundVoltagesBelow()) {
                return false;
            }
        }
        return true;
    }

    /** The least P or Q that a feeding option delivers. */
    double delivered(int option, int kind) {
        return delivered[kind][option];
    }

    /** The lowest squared voltage of a junction. */
    double lowest(int junction) {
        return lowest[junction];
    }

    /** The same at a junction that feeds all or part of a chain in this option. */
    double lowest(int option, int side) {
        int junction = chain(chainOf[option]).junction(side);
        return Math.min(highest[junction], Math.max(lowest[junction], needed(option, side)));
    }

    double highest(int junction) {
        return highest[junction];
    }

    private double surplus(int kind) {
        double sum = 0;
        for (Junction junction : feeder.junctions()) {
            sum += junction.substation() ? 0 : Math.min(0, of(junction.load(), kind));
        }
        for (Chain chain : feeder.chains()) {
            double least = 0;
            for (int option = chain.first(); option < chain.end(); option++) {
                least = Math.min(
                        least,
                        feeder.options().get(option) instanceof Opening open
                                ? Math.min(0, of(open.atFrom(), kind)) + Math.min(0, of(open.atTo(), kind))
                                : taken[kind][option]);
            }
            sum += least;
        }
        return sum;
    }

    /** A chain delivers its head's load, and at least what the other chains take there. */
    private void boundFlows(int kind) {
        double[] least = delivered[kind];
        for (int option : feedings) {
            least[option] = of(feeder.junctions().get(feeding(option).head()).load(), kind) + surplus[kind];
        }
        boolean raised = true;
        for (int pass = 0; pass < PASSES && raised; pass++) {
            raised = false;
            for (int end = 0; end < given[kind].length; end++) {
                given[kind][end] = leastGiven(end, kind);
            }
            for (int option : feedings) {
                if (live.get(option)) {
                    Junction head = feeder.junctions().get(feeding(option).head());
                    double sum = of(head.load(), kind);
                    for (int end : head.ends()) {
                        sum += end / 2 == chainOf[option] ? 0 : given[kind][end];
                    }
                    // An infinite sum has two chains that must feed one junction, which the next round finds.
                    if (sum > least[option] && sum < INFINITY) {
                        least[option] = sum;
                        raised = true;
                    }
                }
            }
        }
    }

    private double leastGiven(int end, int kind) {
        Chain chain = chain(end / 2);
        double least = INFINITY;
        for (int option = next(chain.first()); option < chain.end(); option = next(option + 1)) {
            if (feeder.options().get(option) instanceof Opening open) {
                least = Math.min(least, of(open.at(end % 2), kind));
            } else if (feeding(option).tailEnd() == end % 2) {
                least = Math.min(least, taken[kind][option] + delivered[kind][option]);
            }
        }
        return least;
    }

    /** Bellman-Ford for the least drop from a substation. After k passes it covers every path of k chains. */
    private void boundVoltagesAbove() {
        for (int junction = 0; junction < highest.length; junction++) {
            Junction own = feeder.junctions().get(junction);
            highest[junction] = own.substation() ? own.voltage() : -INFINITY;
        }
        for (int option : feedings) {
            if (live.get(option)) {
                drop[option] = feeding(option).path().drop(delivered[Sweep.P][option], delivered[Sweep.Q][option]);
            }
        }
        boolean raised = true;
        for (int pass = 0; pass < highest.length && raised; pass++) {
            raised = false;
            for (int option : feedings) {
                if (live.get(option)) {
                    Feeding arc = feeding(option);
                    double voltage = Math.min(
                            feeder.junctions().get(arc.head()).highest(),
                            (highest[arc.tail()] - drop[option]) / arc.path().gain());
                    raised |= voltage > highest[arc.head()];
                    highest[arc.head()] = Math.max(highest[arc.head()], voltage);
                }
            }
        }
    }

    /** From the voltage that each option needs, which removes it if its junction cannot have that. */
    private boolean boundVoltagesBelow() {
        for (int junction = 0; junction < lowest.length; junction++) {
            Junction own = feeder.junctions().get(junction);
            lowest[junction] = Math.max(own.load().least().voltage(), own.substation() ? own.voltage() : 0);
        }
        for (int option : feedings) {
            if (live.get(option)) {
                Least head = new Least(
                        delivered[Sweep.P][option],
                        delivered[Sweep.Q][option],
                        lowest[feeding(option).head()]);
                needed[option] = feeding(option).path().feed(head).voltage();
            }
        }
        for (int pass = 0; pass < PASSES / 2; pass++) {
            for (int end = 0; end < 2 * feeder.chains().size(); end++) {
                raiseLowest(chain(end / 2), end % 2);
            }
        }
        for (int junction = 0; junction < lowest.length; junction++) {
            if (lowest[junction] > highest[junction] + ROUNDING) {
                return false;
            }
            lowest[junction] = Math.min(lowest[junction], highest[junction]);
        }
        return true;
    }

    private void raiseLowest(Chain chain, int side) {
        int junction = chain.junction(side);
        double least = INFINITY;
        for (int option = next(chain.first()); option < chain.end(); option = next(option + 1)) {
            double voltage = needed(option, side);
            if (voltage > highest[junction] + ROUNDING) {
                live.clear(option);
            } else {
                least = Math.min(least, voltage);
            }
        }
        lowest[junction] = Math.max(lowest[junction], least);
    }

    private double needed(int option, int side) {
        if (feeder.options().get(option) instanceof Opening open) {
            return open.at(side).least().voltage();
        }
        Feeding arc = feeding(option);
        return arc.tailEnd() == side
                ? Math.max(needed[option], arc.path().gain() * lowest[arc.head()] + drop[option])
                : 0;
    }

    private int next(int from) {
        int option = live.nextSetBit(from);
        return option < 0 ? Integer.MAX_VALUE : option;
    }

    private Chain chain(int index) {
        return feeder.chains().get(index);
    }

    private Feeding feeding(int option) {
        return (Feeding) feeder.options().get(option);
    }

    private static double of(Draw draw, int kind) {
        return kind == Sweep.P ? draw.least().p() : draw.least().q();
    }
}
