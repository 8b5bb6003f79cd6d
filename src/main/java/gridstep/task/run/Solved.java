package gridstep.task.run;

import gridstep.solver.Budget;
import gridstep.task.CaseData;
import gridstep.task.Request;
import gridstep.task.request.InputNotices;
import gridstep.task.request.JobKind;
import gridstep.task.request.RequestChecks;
import gridstep.task.request.Scenario;
import gridstep.transition.verdict.Cleanliness;

/** An answer, and the scenario that has its model and its notices. Under {@code ensureSafe} that may not be the request's own. */
public record Solved(Scenario scenario, Answer answer) {
    /** @throws InputException if the request does not fit the case */
    public static Solved of(Request request, CaseData data, Budget budget) {
        Scenario scenario = checked(request, data);
        Solved solved = JobKind.of(scenario).ensuresSafe()
                ? new EnsureSafe(scenario, data).run(budget)
                : asAsked(scenario, budget);
        return new Solved(solved.scenario, solved.answer.without(Cleanliness.class));
    }

    /** @throws InputException if the request does not fit the case */
    public static Scenario checked(Request request, CaseData data) {
        Scenario scenario = new Scenario(request, data);
        RequestChecks.check(scenario);
        return scenario;
    }

    static Solved asAsked(Scenario scenario, Budget budget) {
        new InputNotices(scenario).onModel().ifPresent(scenario::notice);
        return new Solved(
                scenario,
                switch (scenario.request().task()) {
                    case FLOW -> FlowTask.run(scenario);
                    case TOP -> TopTask.run(scenario, budget);
                    case OTT -> new OttTask(scenario).run(budget);
                    case EMBEDDED -> EmbeddedTask.run(scenario, budget);
                    case CHECK -> new CheckTask(scenario).run(budget);
                });
    }

    Solved noting(String notice) {
        scenario.notice(notice);
        return this;
    }
}
