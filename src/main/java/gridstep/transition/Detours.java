package gridstep.transition;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.DoublePredicate;
import java.util.function.ObjDoubleConsumer;

/** The ways to add detours to a plan's actions. A detour switches a branch away and back. */
public final class Detours {
    private final Weights weights;
    private final int[] cheapestFirst;
    private final DoublePredicate hopeless;

    /** @param hopeless whether actions of this extra cost, and so of any higher one, are no longer worth a visit */
    public Detours(Rules rules, Weights weights, DoublePredicate hopeless) {
        this.weights = weights;
        this.hopeless = hopeless;
        cheapestFirst = rules.extraActions() < 2
                ? new int[0]
                : rules.switchable().stream()
                        .sorted(Comparator.<Integer>comparingDouble(weights::switchingCost)
                                .thenComparing(Comparator.naturalOrder()))
                        .mapToInt(Integer::intValue)
                        .toArray();
    }

    /** Whether even the cheapest choice of this many detours, one or more, is hopeless. */
    public boolean areHopeless(int count) {
        return cheapestFirst.length == 0 || hopeless.test(2 * count * weights.switchingCost(cheapestFirst[0]));
    }

    /** Visits the necessary actions with each multiset of this many detours, and its extra cost. The array is used again. */
    public void forEach(int[] necessary, int count, ObjDoubleConsumer<int[]> visitor) {
        fill(Arrays.copyOf(necessary, necessary.length + 2 * count), necessary.length, 0, 0, visitor);
    }

    private void fill(int[] actions, int filled, int first, double cost, ObjDoubleConsumer<int[]> visitor) {
        if (filled == actions.length) {
            visitor.accept(actions, cost);
            return;
        }
        for (int i = first; i < cheapestFirst.length; i++) {
            double each = weights.switchingCost(cheapestFirst[i]);
            if (hopeless.test(cost + each * (actions.length - filled))) {
                return;
            }
            actions[filled] = cheapestFirst[i];
            actions[filled + 1] = cheapestFirst[i];
            fill(actions, filled + 2, i, cost + 2 * each, visitor);
        }
    }
}
