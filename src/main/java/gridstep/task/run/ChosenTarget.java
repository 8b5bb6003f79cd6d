package gridstep.task.run;

import gridstep.solver.Budget;
import gridstep.task.Field;
import gridstep.task.request.Scenario;
import gridstep.task.request.TopProblems;
import gridstep.topology.TopAnswer;
import gridstep.topology.TopProblem;
import gridstep.topology.TopologyOptimiser;
import gridstep.topology.supply.PartAnswer;
import gridstep.topology.supply.PartSearch;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiFunction;

/**
 * The outcome of a search over all of a request's targets.
 *
 * @param problem the part that has the best target, or the first; empty if the rules allow no target
 */
record ChosenTarget(Optional<TopProblem> problem, TopAnswer answer) {
    /** @param solver finds the best target of one part */
    static ChosenTarget search(Scenario scenario, BiFunction<TopProblem, Budget, TopAnswer> solver, Budget budget) {
        TopProblems problems = new TopProblems(scenario);
        boolean fromElsewhere = !problems.space().base().equals(scenario.initial())
                || !scenario.whole().equals(scenario.network());
        OptionalDouble initialCost = fromElsewhere
                ? TopologyOptimiser.solve(problems.atStart(), budget.share(0.15).quiet())
                        .initialCost()
                : OptionalDouble.empty();
        PartAnswer found = new PartSearch(problems.space(), (part, time) -> solver.apply(problems.of(part), time))
                .solve(scenario.request().get(Field.RESTORE), budget);
        TopAnswer answer = found.answer();
        return new ChosenTarget(
                found.part().map(problems::of),
                fromElsewhere
                        ? new TopAnswer(answer.best(), answer.bound(), answer.proven(), initialCost, answer.tradeOff())
                        : answer);
    }
}
