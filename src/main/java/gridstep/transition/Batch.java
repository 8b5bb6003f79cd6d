package gridstep.transition;

import gridstep.grid.Dispatch;
import gridstep.grid.Topology;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Branches that get their commands together, and then operate in an unknown order.
 *
 * @param dispatch its own, in a coordinated plan; else the transition's holds
 */
public record Batch(List<Integer> branches, @Nullable Dispatch dispatch) {

    public Batch {
        branches = branches.stream().sorted().toList();
    }

    public static Batch of(int... branches) {
        return new Batch(Arrays.stream(branches).boxed().toList(), null);
    }

    public Batch under(Dispatch own) {
        return new Batch(branches, own);
    }

    /** The branches whose positions in the batch are the set bits of a mask. */
    public int[] subset(int mask) {
        int[] members = new int[Integer.bitCount(mask)];
        for (int i = 0, rest = mask; rest != 0; rest &= rest - 1) {
            members[i++] = branches.get(Integer.numberOfTrailingZeros(rest));
        }
        return members;
    }

    public Dispatch dispatchOr(Dispatch fixed) {
        return dispatch == null ? fixed : dispatch;
    }

    public int size() {
        return branches.size();
    }

    public int[] indices() {
        return branches.stream().mapToInt(Integer::intValue).toArray();
    }

    public int[] closing(Topology before) {
        return Arrays.stream(indices()).filter(before::isOpen).toArray();
    }

    public int[] opening(Topology before) {
        return Arrays.stream(indices()).filter(before::isClosed).toArray();
    }

    public Topology after(Topology before) {
        return before.switched(indices());
    }
}
