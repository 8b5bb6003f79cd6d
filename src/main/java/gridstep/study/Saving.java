package gridstep.study;

import gridstep.task.Field;
import java.util.List;

/**
 * What a study's best topologies are worth against never switching. Costs are rates, money per hour or MW of losses, summed
 * over the steps that have both.
 *
 * @param unswitched in the topology with which the study began
 * @param steps those that are summed
 * @param withoutDispatch steps that have a target, while no dispatch was found for the first topology
 * @param notAsked steps that an earlier release stored without the cost of the first topology
 */
public record Saving(double unswitched, double switched, boolean losses, int steps, int withoutDispatch, int notAsked) {

    public static Saving of(StudySettings settings, List<StudyScenario> scenarios) {
        List<Integer> firstOpen = settings.request().get(Field.INITIAL_OPEN);
        double unswitched = 0;
        double switched = 0;
        boolean losses = false;
        int steps = 0;
        int withoutDispatch = 0;
        int notAsked = 0;
        for (StudyScenario scenario : scenarios) {
            ResultSummary top = scenario.finding(StudyRequest.TOP).orElse(null);
            if (top == null || top.target() == null || top.cost() == null) {
                continue;
            }
            ResultSummary first = scenario.endsWith(firstOpen)
                    ? top
                    : scenario.finding(StudyRequest.UNSWITCHED).orElse(null);
            if (first == null || top.objective() == null) {
                notAsked++;
            } else if (first.cost() == null) {
                withoutDispatch++;
            } else {
                unswitched += first.cost();
                switched += top.cost();
                losses = top.objective().equals("losses");
                steps++;
            }
        }
        return new Saving(unswitched, switched, losses, steps, withoutDispatch, notAsked);
    }

    /** Negative if the targets cost more, as limits or a cap on the changes can make them. */
    public double total() {
        double total = unswitched - switched;
        return Math.abs(total) <= StudyScenario.COST_TIE * Math.abs(unswitched) ? 0 : total;
    }
}
