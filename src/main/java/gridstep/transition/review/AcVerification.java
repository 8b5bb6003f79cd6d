package gridstep.transition.review;

import gridstep.flow.LimitCheck;
import gridstep.flow.LimitedAcFlow;
import gridstep.flow.Outcome;
import gridstep.flow.State;
import gridstep.flow.Violation;
import gridstep.grid.Dispatch;
import gridstep.grid.Grid;
import gridstep.grid.Topology;
import gridstep.solver.Budget;
import gridstep.transition.Batch;
import gridstep.transition.Evaluation;
import gridstep.transition.Step;
import gridstep.transition.Transition;
import gridstep.transition.TransitionProblem;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Replays a plan under full AC, partial executions included, with generators held to their reactive limits. */
public final class AcVerification {
    private static final int LARGEST_BATCH = 20;

    private final Transition transition;
    private final TransitionProblem problem;
    private final LimitedAcFlow flow;
    private final Budget budget;
    private final List<Finding> findings = new ArrayList<>();
    private @Nullable State previous;
    private int topologies;
    private boolean complete = true;

    /** When, relative to a batch, something is found. */
    public enum Phase {
        BEFORE,
        DURING,
        AFTER
    }

    /**
     * @param batch from 1; 0 is the start, and one past the last is the target after a final move of the generators
     * @param violation null if there is no power flow solution, for the given {@code reason}
     * @param emergency whether the violation is of an emergency limit
     * @param operated during a batch, the partial execution
     */
    public record Finding(
            int batch, Phase phase, @Nullable Violation violation, boolean emergency, String reason, Batch operated) {}

    public AcVerification(Transition transition, Evaluation evaluation, Budget budget) {
        this.transition = transition;
        this.budget = budget;
        problem = transition.problem();
        flow = new LimitedAcFlow(problem.network());
        replay(evaluation.steps());
    }

    /** A case that was made for DC alone has neither resistance nor reactive load, and AC would only mislead. */
    public static boolean hasData(Grid grid) {
        return grid.branches().stream().anyMatch(branch -> branch.resistance() != 0)
                || grid.buses().stream().anyMatch(bus -> bus.loadMvar() != 0);
    }

    /** What AC shows and the plan's own model does not, each element at its worst for each batch. */
    public List<Finding> findings() {
        return List.copyOf(findings);
    }

    public int topologies() {
        return topologies;
    }

    /** False if the time ran out. */
    public boolean isComplete() {
        return complete;
    }

    private void replay(List<Step> steps) {
        Dispatch at = problem.startingDispatch();
        atRest(0, Phase.AFTER, transition.start(), at);
        for (int number = 1; number <= steps.size(); number++) {
            Step step = steps.get(number - 1);
            Dispatch own = step.batch().dispatchOr(problem.dispatch());
            if (!own.equals(at)) {
                atRest(number, Phase.BEFORE, step.before(), own);
            }
            during(number, step, own);
            atRest(number, Phase.AFTER, step.after(), own);
            at = own;
        }
        if (!at.equals(problem.dispatch())) {
            atRest(steps.size() + 1, Phase.BEFORE, transition.end(), problem.dispatch());
        }
    }

    private void atRest(int batch, Phase phase, State own, Dispatch dispatch) {
        Outcome outcome = solve(own.topology(), dispatch);
        if (outcome instanceof State state) {
            previous = state;
            Map<Violation.Subject, Finding> found = new LinkedHashMap<>();
            for (boolean emergency : new boolean[] {false, true}) {
                LimitCheck limits = emergency ? problem.emergency() : problem.normal();
                List<Violation.Subject> known =
                        limits.violations(own).stream().map(Violation::subject).toList();
                limits.violations(state).stream()
                        .filter(violation -> !known.contains(violation.subject()))
                        .forEach(violation -> found.put(
                                violation.subject(), new Finding(batch, phase, violation, emergency, "", Batch.of())));
            }
            findings.addAll(found.values());
        } else if (complete) {
            findings.add(new Finding(batch, phase, null, true, ((Outcome.NoSolution) outcome).reason(), Batch.of()));
        }
    }

    private void during(int batch, Step step, Dispatch dispatch) {
        complete &= step.batch().size() <= LARGEST_BATCH;
        List<Violation.Subject> known = step.during().stream()
                .map(passing -> passing.violation().subject())
                .toList();
        Map<Violation.Subject, Step.Passing> worst = new LinkedHashMap<>();
        boolean allSolved = true;
        for (int subset = 1; complete && subset < (1 << step.batch().size()) - 1; subset++) {
            Batch operated = Batch.of(step.batch().subset(subset));
            Outcome outcome = solve(operated.after(step.before().topology()), dispatch);
            if (outcome instanceof State state) {
                problem.emergency().violations(state).stream()
                        .filter(violation -> !known.contains(violation.subject()))
                        .forEach(violation -> worst.merge(
                                violation.subject(), new Step.Passing(violation, operated), Step.Passing::worse));
            } else if (allSolved && complete) {
                allSolved = false;
                findings.add(new Finding(
                        batch, Phase.DURING, null, true, ((Outcome.NoSolution) outcome).reason(), operated));
            }
        }
        worst.values()
                .forEach(passing -> findings.add(
                        new Finding(batch, Phase.DURING, passing.violation(), true, "", passing.operated())));
    }

    private Outcome solve(Topology topology, Dispatch dispatch) {
        complete &= !budget.isSpent();
        if (!complete) {
            return new Outcome.NoSolution("the time ran out");
        }
        topologies++;
        return flow.solve(topology, dispatch, previous);
    }
}
