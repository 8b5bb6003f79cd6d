package gridstep.transition;

import gridstep.grid.Topology;
import java.util.ArrayList;
import java.util.List;

/** Every plan that reaches the target within a problem's number of actions, whatever other rule it breaks. */
public final class AllPlans {
    private AllPlans() {}

    public static List<Plan> of(TransitionProblem problem) {
        List<Plan> plans = new ArrayList<>();
        int actions = problem.necessary().length + problem.rules().extraActions();
        Batch movable = problem.rules().extraActions() == 0
                ? Batch.of(problem.necessary())
                : new Batch(List.copyOf(problem.rules().switchable()), null);
        extend(problem.target(), movable, problem.initial(), Plan.EMPTY, actions, plans);
        return plans;
    }

    private static void extend(
            Topology target, Batch movable, Topology at, Plan done, int actionsLeft, List<Plan> plans) {
        if (at.equals(target)) {
            plans.add(done);
            return;
        }
        for (int mask = 1; mask < 1 << movable.size(); mask++) {
            Batch batch = Batch.of(movable.subset(mask));
            if (batch.size() + batch.after(at).changesTo(target).length <= actionsLeft) {
                Plan longer = done.replacing(done.size(), done.size(), new Plan(List.of(batch)));
                extend(target, movable, batch.after(at), longer, actionsLeft - batch.size(), plans);
            }
        }
    }
}
