package gridstep.transition.verdict;

import gridstep.flow.State;
import gridstep.transition.Plan;
import gridstep.transition.PlanStates;
import gridstep.transition.Transition;
import gridstep.transition.TransitionProblem;
import java.util.List;

/**
 * Whether a plan is clean, which asks more than that it is not unsafe: the start is inside the normal limits too and, under
 * AC, so are the generators. A start that is as it stands is exempt.
 */
public record Cleanliness(boolean inOwnModel, boolean underAc) {
    static boolean of(Transition transition, Plan plan, PlanStates states) {
        TransitionProblem problem = transition.problem();
        if (!states.isComplete() || !(states.start() instanceof State start) || !(states.end() instanceof State end)) {
            return false;
        }
        boolean asItStands = problem.operation().startsAsItStands();
        boolean holds = (asItStands || problem.normal().violations(start).isEmpty())
                && StateFindings.of(transition, plan, states).stream()
                        .noneMatch(finding -> finding.severity() == Finding.Severity.UNSAFE);
        // A feeder's generator limits are often placeholders, and no plan can change what it draws.
        if (!holds || !states.model().isAc() || problem.network().isFeeder()) {
            return holds;
        }
        if (asItStands) {
            // The generators are where they are, unless the plan moves them.
            return !problem.isCoordinated()
                    || transition.generation().excesses(end).isEmpty();
        }
        return transition.generation().excesses(start).isEmpty()
                && transition.generation().excesses(end).isEmpty()
                && InputFindings.of(problem, plan, List.of()).stream()
                        .map(finding -> finding.fact().kind())
                        .noneMatch(kind -> kind == Finding.Kind.GENERATOR_MW || kind == Finding.Kind.GENERATOR_MVAR);
    }
}
