package gridstep.topology.feeder.chain;

import gridstep.topology.feeder.chain.Chains.Chain;
import gridstep.topology.feeder.chain.Option.Feeding;
import java.util.Arrays;
import java.util.BitSet;

/** Removes the options that break the rule that each junction is fed by exactly one chain, and by none that it feeds itself. */
final class Radiality {
    private final Chains feeder;

    /** By chain end, the options by which the chain feeds the junction there, and its others. */
    private final BitSet[] inward;

    private final BitSet[] notInward;

    /** By junction, the one that is sure to feed it, or −1. */
    private final int[] parent;

    Radiality(Chains feeder) {
        this.feeder = feeder;
        inward = new BitSet[2 * feeder.chains().size()];
        notInward = new BitSet[inward.length];
        Arrays.setAll(inward, end -> options(end, true));
        Arrays.setAll(notInward, end -> options(end, false));
        parent = new int[feeder.junctions().size()];
    }

    /** Removes options from the set. Returns false if it holds no radial topology. */
    boolean narrow(BitSet live) {
        for (int before = -1; before != live.cardinality(); ) {
            before = live.cardinality();
            for (int junction = 0; junction < parent.length; junction++) {
                if (!chooseParent(junction, live)) {
                    return false;
                }
            }
            for (int option = live.nextSetBit(0); option >= 0; option = live.nextSetBit(option + 1)) {
                if (feeder.options().get(option) instanceof Feeding arc && isAbove(arc.head(), arc.tail())) {
                    live.clear(option);
                }
            }
        }
        return feeder.chains().stream().allMatch(chain -> live.previousSetBit(chain.end() - 1) >= chain.first());
    }

    private boolean chooseParent(int junction, BitSet live) {
        parent[junction] = -1;
        int count = 0;
        int chosen = -1;
        boolean forced = false;
        int[] ends = feeder.junctions().get(junction).ends();
        for (int end : ends) {
            if (live.intersects(inward[end])) {
                count++;
                chosen = forced ? chosen : end;
                forced |= !live.intersects(notInward[end]);
            }
        }
        if (count == 1 || forced) {
            for (int end : ends) {
                live.andNot(end == chosen ? notInward[end] : inward[end]);
            }
            parent[junction] = chain(chosen / 2).junction(1 - chosen % 2);
        }
        return count > 0 || feeder.junctions().get(junction).substation();
    }

    private boolean isAbove(int upper, int lower) {
        int junction = lower;
        for (int steps = 0; junction >= 0 && junction != upper && steps < parent.length; steps++) {
            junction = parent[junction];
        }
        return junction == upper;
    }

    private BitSet options(int end, boolean feeding) {
        BitSet options = new BitSet();
        for (int option = chain(end / 2).first(); option < chain(end / 2).end(); option++) {
            options.set(
                    option,
                    feeding == (feeder.options().get(option) instanceof Feeding arc && arc.tailEnd() != end % 2));
        }
        return options;
    }

    private Chain chain(int index) {
        return feeder.chains().get(index);
    }
}
