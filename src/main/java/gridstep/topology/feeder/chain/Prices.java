package gridstep.topology.feeder.chain;

import gridstep.topology.feeder.chain.Chains.Chain;
import gridstep.topology.feeder.chain.Chains.Junction;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Numbers the Lagrange multipliers. The unknown ones come first, and then the constants 0 and 1. At a substation, active power
 * costs 1 and all else nothing.
 */
final class Prices {
    /** At a junction: of the balance of P, and of Q. */
    static final int P = 0;

    static final int Q = 1;

    /** Of the rule that one chain feeds it. */
    static final int PARENT = 2;

    /** Of the equation between its voltage and that at the head of that chain. */
    static final int HEAD_VOLTAGE = 3;

    /** Of the equation between its voltage and that at a chain's end. A junction has one for each end. */
    static final int END_VOLTAGE = 4;

    /** A chain has those five at its from end, the same at its to end, and the price of a change. */
    static final int EACH_END = 5;

    static final int CHANGES = 2 * EACH_END;

    /** About how far a squared voltage varies. */
    private static final double VOLTAGE_RANGE = 0.1;

    private final Chains feeder;
    private final int[] first;
    private final double[] ranges;
    private final int change;

    /** @param limited whether the number of changes has a limit that can bind */
    Prices(Chains feeder, boolean limited) {
        this.feeder = feeder;
        first = new int[feeder.junctions().size()];
        DoubleStream.Builder sizes = DoubleStream.builder();
        int count = 0;
        for (int index = 0; index < first.length; index++) {
            Junction junction = feeder.junctions().get(index);
            first[index] = count;
            if (!junction.substation()) {
                sizes.add(feeder.mostP() / first.length)
                        .add(feeder.mostP() / first.length)
                        .add(1);
                IntStream.rangeClosed(0, junction.ends().length).forEach(end -> sizes.add(VOLTAGE_RANGE));
                count += END_VOLTAGE + junction.ends().length;
            }
        }
        // Without a limit, this is the index of the constant 0.
        change = count;
        ranges = (limited ? sizes.add(1) : sizes).build().toArray();
    }

    /** By unknown price, about the size of the quantities that it applies to. */
    double[] ranges() {
        return ranges.clone();
    }

    /** The prices of a feeder with no losses. */
    double[] lossless() {
        double[] prices = new double[ranges.length + 2];
        IntStream.range(0, first.length).forEach(junction -> prices[ofJunction(junction)[P]] = 1);
        return prices;
    }

    int[] ofJunction(int index) {
        Junction junction = feeder.junctions().get(index);
        int[] indices = new int[END_VOLTAGE + junction.ends().length];
        Arrays.setAll(
                indices, place -> junction.substation() ? ranges.length + (place == P ? 1 : 0) : first[index] + place);
        return indices;
    }

    int[] ofChain(int index) {
        Chain chain = feeder.chains().get(index);
        int[] indices = new int[CHANGES + 1];
        for (int side = 0; side < 2; side++) {
            int[] own = ofJunction(chain.junction(side));
            int[] ends = feeder.junctions().get(chain.junction(side)).ends();
            System.arraycopy(own, 0, indices, side * EACH_END, END_VOLTAGE);
            indices[side * EACH_END + END_VOLTAGE] = own[END_VOLTAGE + Arrays.binarySearch(ends, 2 * index + side)];
        }
        indices[CHANGES] = change;
        return indices;
    }

    int ofChange() {
        return change;
    }
}
