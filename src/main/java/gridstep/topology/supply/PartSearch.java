package gridstep.topology.supply;

import gridstep.solver.Budget;
import gridstep.topology.TopAnswer;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiFunction;

/** Searches the parts of a {@link TargetSpace} in turn. */
public final class PartSearch {
    private final TargetSpace space;
    private final BiFunction<TargetSpace.Part, Budget, TopAnswer> solver;

    /** @param solver finds the best target of one part */
    public PartSearch(TargetSpace space, BiFunction<TargetSpace.Part, Budget, TopAnswer> solver) {
        this.space = space;
        this.solver = solver;
    }

    /** @param restore whether to supply as much load as possible first */
    public PartAnswer solve(boolean restore, Budget budget) {
        return restore ? new Restoration(space, this).run(budget) : supplying(space.withoutRestoring(), budget);
    }

    /** The best target that supplies just these buses. */
    PartAnswer supplying(BitSet buses, Budget budget) {
        List<TargetSpace.Part> parts = space.parts(buses);
        PartAnswer best = PartAnswer.NONE;
        for (int i = 0; i < parts.size(); i++) {
            if (i > 0 && budget.isSpent()) {
                return best.unproven();
            }
            PartAnswer next = solve(parts.get(i), budget.share(1.0 / (parts.size() - i)));
            best = i == 0 ? next : best.or(next);
        }
        return parts.size() > TargetSpace.MOST_PARTS ? best.unproven() : best;
    }

    PartAnswer solve(TargetSpace.Part part, Budget budget) {
        return PartAnswer.of(part, solver.apply(part, budget));
    }
}
