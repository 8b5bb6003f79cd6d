package gridstep.transition.verdict;

import static gridstep.transition.verdict.Finding.Severity.NOTICE;
import static gridstep.transition.verdict.Finding.Severity.UNSAFE;

import gridstep.flow.Outcome;
import gridstep.flow.State;
import gridstep.flow.Violation;
import gridstep.flow.limits.GenerationCheck;
import gridstep.flow.limits.LimitCheck;
import gridstep.formulation.NetworkModel;
import gridstep.grid.Dispatch;
import gridstep.grid.Limits;
import gridstep.transition.Partials;
import gridstep.transition.Plan;
import gridstep.transition.PlanStates;
import gridstep.transition.Ramp;
import gridstep.transition.Transition;
import gridstep.transition.TransitionProblem;
import gridstep.transition.verdict.Finding.Basis;
import gridstep.transition.verdict.Finding.Fact;
import gridstep.transition.verdict.Finding.Kind;
import gridstep.transition.verdict.Moment.Phase;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The findings among the states of a plan on one power flow. */
final class StateFindings {
    private static final double WIDE_ANGLE = Math.toRadians(20);
    private static final double WIDE_VOLTAGE = 0.05;

    private final Transition transition;
    private final TransitionProblem problem;
    private final NetworkModel model;
    private final LimitCheck onTheWay;
    private final List<Finding> findings = new ArrayList<>();

    private StateFindings(Transition transition, PlanStates states) {
        this.transition = transition;
        model = states.model();
        problem = transition.problem();
        onTheWay = problem.onTheWay(problem.normal(), states.start());
    }

    static List<Finding> of(Transition transition, Plan plan, PlanStates states) {
        StateFindings found = new StateFindings(transition, states);
        found.walk(states, Moment.target(transition.problem(), plan));
        return found.findings;
    }

    /**
     * The finding of a quantity that is past its normal limit and inside its emergency limit, if the case does not state
     * that limit. Only a {@code rateC} above {@code rateA} is stated.
     */
    static Optional<Fact> assumedLimit(TransitionProblem problem, Violation overload) {
        int element = overload.element();
        boolean stated = overload.kind() == Violation.Kind.LOADING
                && problem.network().grid().branch(element).rateC()
                        > problem.network().grid().branch(element).rateA();
        if (stated || !problem.emergency().violationsAmong(List.of(overload)).isEmpty()) {
            return Optional.empty();
        }
        Limits emergency = problem.emergency().limits();
        boolean above = overload.value() > overload.limit();
        double limit =
                switch (overload.kind()) {
                    case LOADING -> emergency.rating(element);
                    case ANGLE -> above ? emergency.maxAngle(element) : emergency.minAngle(element);
                    case VOLTAGE -> above ? emergency.maxVoltage(element) : emergency.minVoltage(element);
                };
        return Optional.of(Fact.of(
                new Violation(overload.kind(), element, overload.value(), limit),
                Basis.ASSUMED_EMERGENCY,
                problem.normal()));
    }

    private void walk(PlanStates states, Moment target) {
        if (target.batch() > 0) {
            start(states.start());
        }
        Dispatch at = problem.startingDispatch();
        for (int number = 1; number <= states.legs().size(); number++) {
            PlanStates.Leg leg = states.legs().get(number - 1);
            if (!leg.dispatch().equals(at)) {
                ramp(Moment.of(Phase.RAMP, number), leg.ramp());
                atRest(Moment.of(Phase.BEFORE, number), leg.before());
            }
            during(number, leg.partials());
            if (number < target.batch()) {
                atRest(Moment.of(Phase.AFTER, number), leg.after());
            }
            at = leg.dispatch();
        }
        ramp(Moment.of(Phase.RAMP, target.batch()), states.finalRamp());
        atRest(target, states.end());
    }

    /** The plan's first step ends the start, so the start is held to the emergency limits only. */
    private void start(Outcome outcome) {
        if (!(outcome instanceof State state)) {
            unsolved(Moment.START, outcome);
            return;
        }
        for (Violation violation : problem.normal().violations(state)) {
            List<Violation> grave = problem.emergency().violationsAmong(List.of(violation));
            if (grave.isEmpty()) {
                add(NOTICE, Moment.START, Fact.of(violation, Basis.NORMAL, problem.normal()));
                assumedLimit(problem, violation).ifPresent(fact -> add(NOTICE, Moment.START, fact));
            } else {
                broken(Moment.START, grave.get(0), Basis.EMERGENCY);
            }
        }
        transition.generation().excesses(state).forEach(excess -> generation(Moment.START, excess));
    }

    private void atRest(Moment moment, Outcome outcome) {
        if (outcome instanceof State state) {
            problem.normal().violations(state).forEach(violation -> broken(moment, violation, Basis.NORMAL));
            transition.generation().excesses(state).forEach(excess -> generation(moment, excess));
        } else {
            unsolved(moment, outcome);
        }
    }

    private void ramp(Moment moment, Ramp ramp) {
        ramp.violations().forEach(violation -> broken(moment, violation, Basis.NORMAL));
        Optional.ofNullable(ramp.unsolved()).ifPresent(none -> unsolved(moment, none));
    }

    private void during(int batch, Partials partials) {
        partials.violations()
                .forEach(each -> broken(Moment.during(batch, each.operated()), each.found(), Basis.EMERGENCY));
        partials.unsolved().stream()
                .limit(1)
                .forEach(each -> unsolved(Moment.during(batch, each.operated()), each.found()));
        partials.overloads()
                .forEach(each -> assumedLimit(problem, each.found())
                        .ifPresent(fact -> add(NOTICE, Moment.during(batch, each.operated()), fact)));
        partials.generation().forEach(each -> generation(Moment.during(batch, each.operated()), each.found()));
        Moment moment = Moment.of(Phase.DURING, batch);
        for (Partials.Closing closing : partials.closings()) {
            if (closing.angle() > WIDE_ANGLE) {
                add(NOTICE, moment, Fact.of(Kind.CLOSING_ANGLE, closing.branch(), closing.angle(), WIDE_ANGLE));
            }
            if (closing.voltage() > WIDE_VOLTAGE) {
                add(NOTICE, moment, Fact.of(Kind.CLOSING_VOLTAGE, closing.branch(), closing.voltage(), WIDE_VOLTAGE));
            }
        }
    }

    /** Before the target, what is no further out than a start that is as it stands is not the plan's doing. */
    private void broken(Moment moment, Violation violation, Basis basis) {
        boolean excused = moment.phase() != Phase.TARGET
                && onTheWay.violationsAmong(List.of(violation)).isEmpty();
        add(excused ? NOTICE : UNSAFE, moment, Fact.of(violation, basis, problem.normal()));
    }

    private void unsolved(Moment moment, Outcome outcome) {
        if (!outcome.equals(Outcome.NoSolution.NOT_TRIED)) {
            add(UNSAFE, moment, Fact.of(Kind.NO_SOLUTION, ((Outcome.NoSolution) outcome).reason()));
        }
    }

    private void generation(Moment moment, GenerationCheck.Excess excess) {
        add(
                NOTICE,
                moment,
                Fact.of(excess.reactive() ? Kind.BUS_MVAR : Kind.BUS_MW, excess.bus(), excess.value(), excess.limit()));
    }

    private void add(Finding.Severity severity, Moment moment, Fact fact) {
        findings.add(new Finding(severity, moment, model, fact));
    }
}
