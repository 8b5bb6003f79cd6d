package gridstep.task.run;

import gridstep.grid.Words;
import gridstep.solver.Budget;
import gridstep.task.CaseData;
import gridstep.task.Request;
import gridstep.task.mapping.SupplyReports;
import gridstep.task.request.InputNotices;
import gridstep.task.request.JobKind;
import gridstep.task.request.RequestChecks;
import gridstep.task.request.Scenario;
import gridstep.task.result.FlowReport;
import gridstep.task.result.SplitReport;
import gridstep.task.result.SupplyReport;
import gridstep.task.result.Target;
import gridstep.task.result.TransitionReport;
import gridstep.transition.verdict.Cleanliness;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** An answer, and the scenario that has its model and its notices. Under {@code ensureSafe} that may not be the request's own. */
public record Solved(Scenario scenario, Answer answer) {
    /** @throws InputException if the request does not fit the case */
    public static Solved of(Request request, CaseData data, Budget budget) {
        Scenario scenario = checked(request, data);
        Solved solved = JobKind.of(scenario).ensuresSafe()
                ? new EnsureSafe(scenario, data).run(budget)
                : asAsked(scenario, budget);
        return new Solved(solved.scenario, solved.withSplits(solved.withSupply().without(Cleanliness.class)));
    }

    /** Transfers in real switchgear become a notice too, as no batch lists them. */
    private Answer withSplits(Answer found) {
        if (!scenario.busbars().exist() || found.parts().isEmpty()) {
            return found;
        }
        SplitReport report = scenario.busbars().report(everOpen(found)::contains);
        for (SplitReport.InSwitchgear own : report.switchgearSplits()) {
            List<String> feeders = Objects.requireNonNullElse(own.split().transfers(), List.of());
            if (!feeders.isEmpty() && scenario.initial().isClosed(own.row() - 1)) {
                scenario.notice("Before any switching, transfer " + Words.list(feeders) + " to the other busbar of "
                        + scenario.grid().branchName(own.row() - 1) + ".");
            }
        }
        return found.with(report);
    }

    private static Set<Integer> everOpen(Answer answer) {
        Set<Integer> rows = new HashSet<>();
        answer.part(FlowReport.class).ifPresent(flow -> rows.addAll(flow.open()));
        answer.part(Target.class)
                .ifPresent(
                        ends -> Stream.of(ends.initialOpen(), ends.targetOpen()).forEach(rows::addAll));
        answer.part(TransitionReport.class)
                .ifPresent(plan -> plan.batches().forEach(batch -> rows.addAll(batch.open())));
        return rows;
    }

    /** What stays dead becomes a notice too, where the request has a say in that and no verdict names it. */
    private Answer withSupply() {
        Optional<SupplyReport> supply = answer.part(Target.class).flatMap(target -> SupplyReports.of(scenario, target));
        if (JobKind.of(scenario).isOperational()
                && answer.part(TransitionReport.class).isEmpty()) {
            supply.ifPresent(report -> report.unsupplied().forEach(group -> scenario.notice(group.text())));
        }
        return supply.map(answer::with).orElse(answer);
    }

    /** @throws InputException if the request does not fit the case */
    public static Scenario checked(Request request, CaseData data) {
        Scenario scenario = new Scenario(request, data);
        RequestChecks.check(scenario);
        return scenario;
    }

    static Solved asAsked(Scenario scenario, Budget budget) {
        new InputNotices(scenario).onModel().ifPresent(scenario::notice);
        new InputNotices(scenario).onSecureTarget().ifPresent(scenario::notice);
        if (scenario.busbars().areChosen()) {
            return new SplitTask(scenario).run(budget);
        }
        return new Solved(
                scenario,
                switch (scenario.request().task()) {
                    case FLOW -> FlowTask.run(scenario);
                    case TOP -> TopTask.run(scenario, budget);
                    case OTT -> new OttTask(scenario).run(budget);
                    case EMBEDDED -> EmbeddedTask.run(scenario, budget);
                    case CHECK -> new CheckTask(scenario).run(budget);
                    case CONTINGENCY -> ContingencyTask.run(scenario, budget);
                });
    }

    Solved noting(String notice) {
        scenario.notice(notice);
        return this;
    }
}
