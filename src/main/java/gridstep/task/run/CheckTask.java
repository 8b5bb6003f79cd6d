package gridstep.task.run;

import gridstep.grid.Dispatch;
import gridstep.grid.InputException;
import gridstep.grid.Topology;
import gridstep.grid.Words;
import gridstep.solver.Budget;
import gridstep.task.Field;
import gridstep.task.GivenBatch;
import gridstep.task.request.InputNotices;
import gridstep.task.request.ProblemFactory;
import gridstep.task.request.Scenario;
import gridstep.task.result.Status;
import gridstep.transition.Batch;
import gridstep.transition.Evaluation;
import gridstep.transition.Plan;
import gridstep.transition.Rejection;
import gridstep.transition.TransitionProblem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** {@code check}: scores the request's own batches. Without a target, they end where they end. */
public final class CheckTask {
    private final Scenario scenario;
    private final boolean coordinated;

    public CheckTask(Scenario scenario) {
        this.scenario = scenario;
        coordinated = scenario.request().get(Field.REDISPATCH);
    }

    public Answer run(Budget budget) {
        try {
            Plan plan = givenPlan();
            List<Topology> topologies = plan.topologies(scenario.initial());
            Topology target = scenario.target().orElse(topologies.get(plan.size()));
            int[] unmet = scenario.required().unmet(target);
            if (unmet.length > 0) {
                throw Rejection.brokenRule("The plan does not end as the request requires: it differs in "
                        + Words.list(unmet, scenario.grid()::branchName) + ".");
            }
            Optional<String> unsound = scenario.busbars()
                    .tooFewBranches(scenario.whole(), scenario.required().madeIn(scenario.initial()), target);
            if (unsound.isPresent() || !scenario.busbars().endsAsGiven(target)) {
                throw Rejection.brokenRule(unsound.map(cause -> "When the plan ends, " + cause + ".")
                        .orElse("The plan does not end with the buses of targetSplits split."));
            }
            int[] cutOff = scenario.lostBy(target);
            if (cutOff.length > 0) {
                throw Rejection.brokenRule(
                        "The plan ends with " + Words.list(cutOff, scenario.grid()::busName) + " cut off.");
            }
            TransitionProblem problem = ProblemFactory.transition(scenario, target, scenario.dispatch());
            TransitionPlanner planner =
                    TransitionPlanner.of(coordinated ? ProblemFactory.coordinated(scenario, problem, budget) : problem);
            Evaluation evaluation = planner.evaluator().evaluate(plan, budget.share(0.85));
            return new PlanResult(scenario, planner, evaluation).build(Status.FEASIBLE, budget);

        } catch (Rejection rejection) {
            return Answer.of(rejection);
        }
    }

    private Plan givenPlan() throws Rejection {
        List<Batch> batches = new ArrayList<>();
        Topology at = scenario.initial();
        for (GivenBatch given : scenario.busbars().batches()) {
            String name = "batch " + (batches.size() + 1);
            int[] closing = operated(name, given.close(), at::isClosed, "closes what is closed by then");
            int[] opening = operated(name, given.open(), at::isOpen, "opens what is open by then");
            Batch batch = Batch.of(IntStream.concat(Arrays.stream(closing), Arrays.stream(opening))
                    .toArray());
            checkAgent(name, given, batch);
            batches.add(withDispatch(name, given, batch));
            at = batch.after(at);
        }
        return new Plan(batches);
    }

    private int[] operated(String name, List<Integer> rows, IntPredicate alreadyThere, String fault) {
        int[] branches = scenario.branches("batches: " + name, rows);
        int[] wrong = Arrays.stream(branches).filter(alreadyThere).toArray();
        if (wrong.length > 0) {
            throw new InputException(
                    "batches: " + name + " " + fault + ": " + Words.list(wrong, scenario.grid()::branchName) + ".");
        }
        return branches;
    }

    private void checkAgent(String name, GivenBatch given, Batch batch) throws Rejection {
        for (int branch : batch.branches()) {
            Optional<String> owner = scenario.agents().ownerName(branch);
            if (given.agent() != null && owner.isPresent() && !owner.get().equals(given.agent())) {
                throw Rejection.brokenRule(Words.capitalised(name) + " is given to " + given.agent() + ", but "
                        + scenario.grid().branchName(branch) + " belongs to " + owner.get() + ".");
            }
        }
    }

    private Batch withDispatch(String name, GivenBatch given, Batch batch) throws Rejection {
        boolean movesVoltages = coordinated
                && (given.dispatchMvar() != null || given.voltageSetpoints() != null || given.dcLineVoltages() != null);
        if (given.dispatchMw() == null && given.dcLinesMw() == null && !movesVoltages) {
            return batch;
        }
        if (!coordinated) {
            throw new InputException("batches: " + name + " has its own dispatchMw, which needs redispatch: true.");
        }
        Dispatch own;
        try {
            own = ProblemFactory.dispatch(scenario, given);
        } catch (InputException refusal) {
            throw refusal.in("batches: " + name);
        }
        InputNotices input = new InputNotices(scenario);
        String subject = "the dispatch of " + name;
        // Under AC the power flow tells the losses, and the verdict what they ask of the reference bus.
        Optional<String> fault = input.onLimits(subject, own)
                .or(() -> input.onBalance(subject, own, scenario.model().hasVoltages())
                        .filter(any -> !scenario.model().isAc()));
        if (fault.isPresent()) {
            throw Rejection.brokenRule(fault.get());
        }
        return batch.under(own);
    }
}
