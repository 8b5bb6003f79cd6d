package gridstep.task;

import gridstep.flow.Model;
import gridstep.flow.Outcome;
import gridstep.flow.State;
import gridstep.solver.Budget;
import gridstep.solver.Solver;
import gridstep.task.result.Optimum;
import gridstep.task.result.Status;
import gridstep.task.result.ViolationReport;
import gridstep.topology.Candidate;
import gridstep.topology.Obstacle;
import gridstep.topology.Security;
import gridstep.topology.TopAnswer;
import gridstep.topology.TopProblem;
import gridstep.topology.TopologyOptimiser;
import java.util.List;
import java.util.Optional;

/** {@code top}: the best topology and its dispatch. An answer has an optimum and a target. */
final class TopTask {
    static final int DEFAULT_CHANGES = 4;

    private TopTask() {}

    static Result run(Scenario scenario, Budget budget) {
        TopProblem problem = problem(scenario);
        return result(scenario, problem, TopologyOptimiser.solve(problem, shown(scenario, budget)), budget);
    }

    /** Whether lpac stands in for ac, so that neither a bound nor a proof of the search holds for the request's model. */
    static boolean isApproximate(Scenario scenario) {
        return scenario.model() == Model.AC && scenario.optimisingModel() == Model.LPAC;
    }

    /** The budget of a search, whose progress shows no bound of another model. */
    static Budget shown(Scenario scenario, Budget budget) {
        return isApproximate(scenario)
                ? budget.reportingTo(advance -> budget.report(advance.stage(), advance.best(), Double.NaN))
                : budget;
    }

    /** The result of a search that has proven that there is no target. */
    static Result none(Scenario scenario, String cause) {
        String message = cause + " The search covered the targets "
                + Restrictions.ofTarget(scenario.request(), scenario.optimisingModel() == Model.DISTFLOW) + ".";
        return isApproximate(scenario)
                ? Result.noAnswer(
                        Status.UNKNOWN,
                        "Under ac, lpac chooses the target, and it has none. One may still exist under ac. In lpac: "
                                + message)
                : Result.noAnswer(Status.INFEASIBLE, message);
    }

    /** The request's topology optimisation. */
    static TopProblem problem(Scenario scenario) {
        Request request = scenario.request();
        Model model = scenario.optimisingModel();
        int maxChanges =
                request.find(Field.MAX_CHANGES).orElse(model == Model.DISTFLOW ? Integer.MAX_VALUE : DEFAULT_CHANGES);
        Optional<Security> security = request.get(Field.SECURE_TARGET)
                ? Optional.of(new Security(
                        scenario.network(),
                        scenario.initial(),
                        scenario.emergency().limits()))
                : Optional.empty();
        return new TopProblem(
                scenario.network(),
                model,
                new TopProblem.Choices(
                        scenario.initial(), scenario.switchable(), maxChanges, request.get(Field.MIN_IN_SERVICE)),
                scenario.normal().limits(),
                scenario.dispatch(),
                security,
                Solver.named(request.get(Field.SOLVER)));
    }

    /** An answer as a result, with the figures of the request's own power flow. */
    static Result result(Scenario scenario, TopProblem problem, TopAnswer answer, Budget budget) {
        Candidate best = answer.best().orElse(null);
        if (best == null) {
            return answer.proven()
                    ? none(scenario, Obstacle.describe(problem, budget))
                    : Result.noAnswer(Status.UNKNOWN, unfinished(problem, budget));
        }
        StateReports reports = new StateReports(scenario);
        Outcome outcome = scenario.model()
                .powerFlow(scenario.network(), best.dispatch(), best.topology())
                .solve(best.topology());
        if (outcome instanceof Outcome.NoSolution none) {
            return Result.noAnswer(
                    Status.UNKNOWN,
                    "The target that " + problem.model() + " chose has no " + scenario.model()
                            + " power flow solution: " + none.reason() + ".");
        }
        State state = (State) outcome;
        List<ViolationReport> violations = reports.normalViolations(state);
        TopNotices.violations(scenario, best, violations);
        TopNotices.outputs(scenario, problem, best.dispatch());
        boolean ownModel = !isApproximate(scenario);
        if (!ownModel) {
            scenario.notice(
                    "Under ac, lpac chooses the target and its dispatch, and the costs are lpac's. Nothing is proven under ac, where another dispatch or target may be cheaper.");
        }
        Optimum optimum = new Optimum(
                problem.model() == Model.DISTFLOW ? "losses" : "cost",
                best.cost(),
                ownModel && Double.isFinite(answer.bound()) ? answer.bound() : null,
                answer.initialCost().isPresent() ? answer.initialCost().getAsDouble() : null,
                reports.lossesMw(state),
                null,
                null,
                violations);
        Status status = ownModel && answer.proven() && violations.isEmpty() ? Status.OPTIMAL : Status.FEASIBLE;
        return Result.of(status, optimum, reports.target(best.topology(), best.dispatch()));
    }

    private static String unfinished(TopProblem problem, Budget budget) {
        if (budget.isCancelled()) {
            return "It was cancelled before a topology that fits the limits was found.";
        }
        return "No topology that fits the limits was found in the time, though one may exist. "
                + Obstacle.nearest(problem, budget)
                        .orElse("Raise timeLimitSeconds, or make fewer branches switchable.");
    }
}
