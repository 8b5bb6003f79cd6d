package gridstep.task.run;

import gridstep.embedded.EmbeddedOptimiser;
import gridstep.embedded.EmbeddedProblem;
import gridstep.flow.Outcome;
import gridstep.flow.State;
import gridstep.grid.Words;
import gridstep.opf.Candidate;
import gridstep.solver.Budget;
import gridstep.task.Field;
import gridstep.task.Request;
import gridstep.task.mapping.Restrictions;
import gridstep.task.mapping.StateReports;
import gridstep.task.request.JobKind;
import gridstep.task.request.Scenario;
import gridstep.task.result.Optimum;
import gridstep.topology.TopAnswer;
import java.util.Optional;

/** Says what an {@code embedded} answer means, or why there is none. */
final class EmbeddedNotices {
    /** Costs this close, relatively, are the same to a person. */
    private static final double SAME = 1e-6;

    private final Scenario scenario;
    private final Request request;
    private final EmbeddedProblem problem;

    EmbeddedNotices(Scenario scenario, EmbeddedProblem problem) {
        this.scenario = scenario;
        this.problem = problem;
        request = scenario.request();
    }

    void onAnswer(Candidate target, Optimum optimum, boolean proven, boolean topProven, Optional<Candidate> ideal) {
        Double difference = optimum.topDifference();
        boolean dearer = difference == null || difference > SAME;
        if (target.topology().equals(scenario.initial())) {
            String better = JobKind.of(scenario).objective().relieves() ? "better" : "cheaper";
            String others = dearer ? better + " topology that can be reached safely" : better + " topology";
            String choice = JobKind.of(scenario).objective().relieves() ? "Switching nothing" : "Staying put";
            scenario.notice(
                    proven
                            ? choice + " is best: there is no " + others + " "
                                    + Restrictions.ofTarget(
                                            request, !problem.top().rule().allowsLoops()) + "."
                            : choice + " is the best answer found: no " + others + " was found, though one may exist.");
        }
        if (dearer) {
            onDifference(
                    optimum,
                    ideal.filter(other -> other.topology().equals(target.topology()))
                            .isPresent(),
                    topProven);
        }
    }

    private void onDifference(Optimum optimum, boolean sameTopology, boolean topProven) {
        Double difference = optimum.topDifference();
        if (JobKind.of(scenario).objective().relieves()) {
            if (!sameTopology && optimum.topCost() != null && optimum.cost() > optimum.topCost() + SAME) {
                scenario.notice("With the way there ignored, another topology would "
                        + (keepsDispatch() ? "leave less overload." : "need less redispatch."));
            }
        } else if (difference != null && sameTopology && problem.staying().isCoordinated()) {
            scenario.notice("The last dispatch costs " + Words.number(100 * difference)
                    + "% more than the target's optimum, so that fewer generators and setpoints move.");
        } else if (difference != null) {
            scenario.notice("This answer " + (keepsDispatch() ? "loses " : "costs ") + Words.number(100 * difference)
                    + "% more than the best topology" + (topProven ? "" : " found")
                    + " when the way there is ignored.");
        }
    }

    /** For a problem that is proven to have no answer, though plain {@code top} is not. */
    String whyNone(TopAnswer plain, Budget budget) {
        if (EmbeddedOptimiser.initialCostBound(problem, budget.atLeast(0.3)) == Double.POSITIVE_INFINITY) {
            return "No dispatch holds the initial topology inside its " + request.get(Field.INITIAL_LIMITS)
                    + " limits, as initialLimits asks. Loosen initialLimits, or use ott for the plan with the least violation.";
        }
        return "No topology inside the normal limits can be reached without a violation." + onStart(plain)
                + " Use ott for the plan with the least violation" + looserRules() + ".";
    }

    String whyUnfinished(TopAnswer plain, Budget budget) {
        if (budget.isCancelled()) {
            return "It was cancelled before a topology that can be reached safely was found.";
        }
        if (plain.best().filter(Candidate::fits).isEmpty()) {
            return "No topology that fits the normal limits was found, even with the way there ignored, and none was ruled out."
                    + (budget.isMostlySpent() ? " Raise timeLimitSeconds, or run" : " Run")
                    + " top to see which limits are in the way.";
        }
        return "Topologies inside the normal limits exist, but no way to one without a violation was found, and none was ruled out."
                + onStart(plain) + (budget.isMostlySpent() ? " Raise timeLimitSeconds, or use" : " Use")
                + " ott for the plan with the least violation"
                + looserRules() + ".";
    }

    private String onStart(TopAnswer plain) {
        if (!keepsDispatch()) {
            return plain.initialCost().isEmpty()
                    ? " Staying put is no answer either: no dispatch was found that fits the initial topology."
                    : "";
        }
        Outcome outcome = scenario.model()
                .powerFlow(scenario.network(), scenario.dispatch(), scenario.initial())
                .solve(scenario.initial());
        if (!(outcome instanceof State start)) {
            return " The initial topology has no power flow solution.";
        }
        return new StateReports(scenario)
                .normalViolations(start).stream()
                        .findFirst()
                        .map(worst -> " At the start, " + worst.text() + ".")
                        .orElse("");
    }

    private String looserRules() {
        if (request.get(Field.TOLERATE_STANDING) || JobKind.of(scenario).startsAsItStands()) {
            return "";
        }
        return ", or set tolerateStanding to count only what the switching itself causes";
    }

    private boolean keepsDispatch() {
        return !problem.top().choosesDispatch();
    }
}
