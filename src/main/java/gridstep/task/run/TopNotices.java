package gridstep.task.run;

import gridstep.flow.limits.LimitCheck;
import gridstep.grid.Dispatch;
import gridstep.grid.Generator;
import gridstep.grid.Words;
import gridstep.opf.Candidate;
import gridstep.opf.Objective;
import gridstep.task.request.InputNotices;
import gridstep.task.request.JobKind;
import gridstep.task.request.ProblemFactory;
import gridstep.task.request.Scenario;
import gridstep.task.result.ViolationReport;
import gridstep.topology.TopProblem;
import java.util.ArrayList;
import java.util.List;

/** What a user should know of a chosen target, beyond its branch and voltage limits. */
final class TopNotices {
    private TopNotices() {}

    /** @param violations of the target's flow in the request's own model, the worst first */
    static void of(Scenario scenario, TopProblem problem, Candidate target, List<ViolationReport> violations) {
        if (JobKind.of(scenario).startsAsItStands() || JobKind.of(scenario).searchesOnFlows()) {
            new InputNotices(scenario).onGivenDispatch().forEach(scenario::notice);
        }
        violations(scenario, target, violations);
        if (problem.opf().objective() instanceof Objective.Overload && target.cost() > 0) {
            scenario.notice("Switching alone leaves " + Words.number(target.cost())
                    + (problem.model().hasVoltages() ? " MVA" : " MW")
                    + " of overload" + (problem.security().isPresent() ? ", outages included" : "")
                    + ". With the objective movedMw, the generators move too, by as little as they must.");
        }
        outputs(scenario, problem, target.dispatch());
    }

    private static void violations(Scenario scenario, Candidate target, List<ViolationReport> violations) {
        if (violations.isEmpty() && !target.fits() && ProblemFactory.hasMargin(scenario)) {
            scenario.notice("The target is inside its normal limits, but none was found that keeps the margins.");
        }
        if (!violations.isEmpty()) {
            scenario.notice("The target is not inside its normal limits"
                    + (target.fits() && TopTask.isApproximate(scenario)
                            ? " under " + scenario.model() + ", though it is under " + scenario.optimisingModel()
                            : "")
                    + ": " + violations.get(0).text()
                    + (violations.size() > 1 ? ", and " + Words.count(violations.size() - 1, "other", "others") : "")
                    + ".");
        }
    }

    /** Names the generators that the target's power flow takes past their limits. */
    private static void outputs(Scenario scenario, TopProblem problem, Dispatch dispatch) {
        double noise = LimitCheck.RESOLUTION * scenario.grid().baseMva();
        List<String> beyond = new ArrayList<>();
        for (int index : problem.network().generators()) {
            Generator generator = scenario.grid().generator(index);
            String name = scenario.grid().generatorName(index);
            check(beyond, name, dispatch.mw(index), generator.minMw(), generator.maxMw(), noise, " MW");
            if (problem.model().hasVoltages()) {
                check(beyond, name, dispatch.mvar(index), generator.minMvar(), generator.maxMvar(), noise, " MVAr");
            }
        }
        if (!beyond.isEmpty()) {
            scenario.notice("At the target, " + Words.list(beyond) + "."
                    + (!problem.choosesDispatch() && problem.network().isFeeder()
                            ? " A feeder's generator limits are often placeholders, so they did not restrict the choice."
                            : ""));
        }
    }

    private static void check(
            List<String> beyond, String name, double output, double min, double max, double noise, String unit) {
        if (output > max + noise || output < min - noise) {
            beyond.add(name + " gives " + Words.number(output) + unit + " against a limit of "
                    + Words.number(output > max ? max : min) + unit);
        }
    }
}
