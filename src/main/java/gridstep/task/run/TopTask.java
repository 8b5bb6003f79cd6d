package gridstep.task.run;

import gridstep.flow.Outcome;
import gridstep.flow.State;
import gridstep.formulation.LimitedModel;
import gridstep.formulation.NetworkModel;
import gridstep.grid.Topology;
import gridstep.opf.Candidate;
import gridstep.opf.Objective;
import gridstep.solver.Budget;
import gridstep.task.Field;
import gridstep.task.GivenSplit;
import gridstep.task.Request;
import gridstep.task.Task;
import gridstep.task.mapping.Restrictions;
import gridstep.task.mapping.StateReports;
import gridstep.task.request.Busbars;
import gridstep.task.request.JobKind;
import gridstep.task.request.ProblemFactory;
import gridstep.task.request.Scenario;
import gridstep.task.result.Optimum;
import gridstep.task.result.SplitReport;
import gridstep.task.result.Status;
import gridstep.task.result.TradeOffReport;
import gridstep.task.result.ViolationReport;
import gridstep.topology.Presolve;
import gridstep.topology.TopAnswer;
import gridstep.topology.TopProblem;
import gridstep.topology.TopologyOptimiser;
import gridstep.topology.diagnosis.InfeasibilityDiagnosis;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;

/** {@code top}: the best topology and its dispatch. An answer has an optimum and a target. */
public final class TopTask {

    private TopTask() {}

    public static Answer run(Scenario scenario, Budget budget) {
        return result(
                scenario, ChosenTarget.search(scenario, TopologyOptimiser::solve, shown(scenario, budget)), budget);
    }

    static Answer result(Scenario scenario, ChosenTarget chosen, Budget budget) {
        return chosen.problem()
                .map(problem -> result(scenario, problem, chosen.answer(), budget))
                .orElseGet(
                        () -> none(scenario, "Keeping every bus supplied takes more changes than maxChanges allows."));
    }

    /** Whether lpac stands in for ac, so that neither a bound nor a proof of the search holds for the request's model. */
    static boolean isApproximate(Scenario scenario) {
        return scenario.model().isAc() && !scenario.optimisingModel().isAc();
    }

    /** The budget of a search, whose progress shows no bound of another model. */
    static Budget shown(Scenario scenario, Budget budget) {
        return isApproximate(scenario)
                ? budget.reportingTo(advance -> budget.report(advance.stage(), advance.best(), Double.NaN))
                : budget;
    }

    /** The budget of what follows the choice of a target, whose progress goes on showing what that target is worth. */
    static Budget showing(Answer chosen, Budget budget) {
        return chosen.part(Optimum.class)
                .map(optimum -> budget.reportingTo(advance -> budget.report(
                        advance.stage(), optimum.cost(), Objects.requireNonNullElse(optimum.bound(), Double.NaN))))
                .orElse(budget);
    }

    /** The result of a search that has proven that there is no target. */
    static Answer none(Scenario scenario, String cause) {
        String message = cause + " The search covered the targets "
                + Restrictions.ofTarget(
                        scenario.request(),
                        scenario.optimisingModel().isAc() && scenario.network().isFeeder())
                + ".";
        return isApproximate(scenario)
                ? Answer.none(
                        Status.UNKNOWN,
                        "In the paper's methods under ac, lpac chooses the target, and it has none. One may still exist under ac. In lpac: "
                                + message)
                : Answer.none(Status.INFEASIBLE, message);
    }

    /** An answer as a result, with the figures of the request's own power flow. */
    private static Answer result(Scenario scenario, TopProblem problem, TopAnswer answer, Budget budget) {
        Candidate best = answer.best().orElse(null);
        if (scenario.dispatchesUnderAc() && !isUsableUnderAc(scenario, answer)) {
            return noneUnderAc(scenario, problem, answer.proven(), budget);
        }
        if (best == null) {
            return answer.proven()
                    ? none(scenario, InfeasibilityDiagnosis.describe(problem, budget))
                    : Answer.none(Status.UNKNOWN, unfinished(problem, budget));
        }
        return ofTarget(scenario, problem, answer, best);
    }

    /** Where no cold start converges, continuation from the initial topology may, as it did in the search. */
    private static Outcome flowAt(Candidate target, NetworkModel model, TopProblem problem) {
        Function<Topology, Outcome> from = base ->
                model.powerFlow(problem.network(), target.dispatch(), base).solve(target.topology());
        Outcome cold = from.apply(target.topology());
        return cold instanceof State ? cold : from.apply(problem.initial());
    }

    private static Answer ofTarget(Scenario scenario, TopProblem problem, TopAnswer answer, Candidate best) {
        StateReports reports = new StateReports(scenario);
        boolean ownModel = !isApproximate(scenario);
        Outcome outcome = flowAt(best, shownModel(scenario, problem), problem);
        if (outcome instanceof Outcome.NoSolution none) {
            return Answer.none(
                    Status.UNKNOWN,
                    "The target that " + problem.model() + " chose has no " + scenario.model()
                            + " power flow solution: " + none.reason() + ".");
        }
        State state = (State) outcome;
        List<ViolationReport> violations = reports.normalViolations(state);
        TopNotices.of(scenario, problem, best, violations);
        if (!ownModel) {
            scenario.notice(
                    "In the paper's methods under ac, lpac chooses the target and its dispatch, and the costs are lpac's. Nothing is proven under ac, where another dispatch or target may be cheaper.");
        }
        Optimum optimum = new Optimum(
                JobKind.of(scenario).objective().toString(),
                best.cost(),
                ownModel && Double.isFinite(answer.bound()) ? answer.bound() + 0.0 : null,
                answer.initialCost().isPresent() ? answer.initialCost().getAsDouble() : null,
                reports.lossesMw(state),
                null,
                null,
                violations);
        // An overload that is minimised is the objective, and no fault of the optimum.
        boolean holds =
                violations.isEmpty() || (problem.opf().objective() instanceof Objective.Overload && best.fits());
        Status status = ownModel && answer.proven() && holds ? Status.OPTIMAL : Status.FEASIBLE;
        return Answer.of(
                status,
                optimum,
                reports.target(best.topology(), best.dispatch()),
                tradeOff(answer, any -> scenario.busbars()));
    }

    /** @param busbars those of the grid that each target's topology is in */
    static TradeOffReport tradeOff(TopAnswer answer, Function<Candidate, Busbars> busbars) {
        return new TradeOffReport(answer.tradeOff().entrySet().stream()
                .map(point -> {
                    List<Integer> open = point.getValue().topology().openRows();
                    SplitReport report = busbars.apply(point.getValue()).report(open::contains);
                    List<GivenSplit> splits = report.splitsAmong(open);
                    return new TradeOffReport.Point(
                            point.getKey(),
                            point.getValue().cost(),
                            report.caseRows(open),
                            splits.isEmpty() ? null : splits);
                })
                .toList());
    }

    /** A target outside its limits is no answer of {@code top}, but a plan to it can still be scored. */
    private static boolean isUsableUnderAc(Scenario scenario, TopAnswer answer) {
        return answer.best()
                .filter(best -> best.fits() || scenario.request().task() != Task.TOP)
                .isPresent();
    }

    static Answer noneUnderAc(Scenario scenario, TopProblem problem, boolean proven, Budget budget) {
        if (budget.isCancelled() && !proven) {
            return Answer.none(Status.UNKNOWN, unfinished(problem, budget));
        }

        return proven
                ? none(
                        scenario,
                        Presolve.infeasibility(problem)
                                .orElseGet(
                                        () -> "No topology fits the limits." + LimitsToGive.appended(scenario, budget)))
                : Answer.none(
                        Status.UNKNOWN,
                        "No topology that fits the limits"
                                + (ProblemFactory.hasMargin(scenario) ? " and their margins" : "")
                                + (problem.security().isPresent() ? ", outages included," : "")
                                + " was found, though one may exist." + LimitsToGive.appended(scenario, budget));
    }

    private static String unfinished(TopProblem problem, Budget budget) {
        if (budget.isCancelled()) {
            return "It was cancelled before a topology that fits the limits was found.";
        }
        return InfeasibilityDiagnosis.describeUndecided(problem, budget);
    }

    /** A coordinated plan under AC may end with setpoints that reactive limits keep out of reach. */
    private static NetworkModel shownModel(Scenario scenario, TopProblem problem) {
        NetworkModel model = isApproximate(scenario) ? scenario.model() : problem.model();
        Request request = scenario.request();
        return request.task() == Task.EMBEDDED && request.get(Field.REDISPATCH) && scenario.dispatchesUnderAc()
                ? new LimitedModel(model)
                : model;
    }
}
