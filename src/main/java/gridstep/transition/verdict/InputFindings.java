package gridstep.transition.verdict;

import gridstep.grid.Dispatch;
import gridstep.grid.Generator;
import gridstep.grid.Grid;
import gridstep.grid.Limits;
import gridstep.grid.Network;
import gridstep.transition.Plan;
import gridstep.transition.TransitionProblem;
import gridstep.transition.verdict.Finding.Fact;
import gridstep.transition.verdict.Finding.Kind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The findings that need no power flow: dispatches outside the generators' limits, and load that is not supplied. */
final class InputFindings {
    private static final double TOLERANCE_MW = 0.01;

    private final TransitionProblem problem;
    private final Network network;
    private final Grid grid;
    private final List<Finding> findings = new ArrayList<>();

    private InputFindings(TransitionProblem problem) {
        this.problem = problem;
        network = problem.network();
        grid = network.grid();
    }

    /** @param cautions sentences on what else is doubtful about the request */
    static List<Finding> of(TransitionProblem problem, Plan plan, List<String> cautions) {
        InputFindings found = new InputFindings(problem);
        found.unsupplied(Moment.target(problem, plan));
        found.dispatches(plan);
        if (found.grid.branches().stream().noneMatch(Limits::isRated)) {
            found.add(Moment.THROUGHOUT, Fact.of(Kind.INPUT, "No branch has a rating, so no overload can be found."));
        }
        cautions.forEach(text -> found.add(Moment.THROUGHOUT, Fact.of(Kind.INPUT, text)));
        return found.findings;
    }

    private void unsupplied(Moment target) {
        Network atStart = problem.supply().at(problem.initial());
        for (int bus = 0; bus < grid.buses().size(); bus++) {
            if (!problem.supply().isSuppliedAtTarget(bus)) {
                add(
                        atStart.isEnergised(bus) ? target : Moment.THROUGHOUT,
                        Fact.of(Kind.UNSUPPLIED, bus, grid.bus(bus).loadMw() / grid.baseMva(), 0));
            }
        }
    }

    private void dispatches(Plan plan) {
        if (!problem.isCoordinated()) {
            dispatch(Moment.THROUGHOUT, problem.dispatch());
            return;
        }
        dispatch(Moment.START, problem.startingDispatch());
        for (int number = 1; number <= plan.size(); number++) {
            dispatch(
                    Moment.of(Moment.Phase.BEFORE, number),
                    plan.batches().get(number - 1).dispatchOr(problem.dispatch()));
        }
        dispatch(Moment.target(problem, plan), problem.dispatch());
    }

    /** A reference bus's only generator gives what the power flow asks of it, whatever it is told. */
    private void dispatch(Moment moment, Dispatch dispatch) {
        for (int index : network.generators()) {
            Generator unit = grid.generator(index);
            if (!problem.supply().isSuppliedAtTarget(unit.bus())) {
                continue;
            }
            if (!network.isReference(unit.bus()) || sharesItsBus(index)) {
                output(
                        moment,
                        Kind.GENERATOR_MW,
                        index,
                        dispatch.mw(index),
                        new Limits.Range(unit.minMw(), unit.maxMw()));
            }
            if (problem.model().hasVoltages() && !network.holdsVoltage(unit.bus())) {
                output(
                        moment,
                        Kind.GENERATOR_MVAR,
                        index,
                        dispatch.mvar(index),
                        new Limits.Range(unit.minMvar(), unit.maxMvar()));
            }
        }
    }

    private boolean sharesItsBus(int generator) {
        int bus = grid.generator(generator).bus();
        return Arrays.stream(network.generators())
                .anyMatch(other -> other != generator && grid.generator(other).bus() == bus);
    }

    private void output(Moment moment, Kind kind, int generator, double value, Limits.Range range) {
        double limit = Math.max(range.min(), Math.min(range.max(), value));
        if (Math.abs(value - limit) > TOLERANCE_MW) {
            add(moment, Fact.of(kind, generator, value / grid.baseMva(), limit / grid.baseMva()));
        }
    }

    private void add(Moment moment, Fact fact) {
        findings.add(new Finding(Finding.Severity.NOTICE, moment, problem.model(), fact));
    }
}
