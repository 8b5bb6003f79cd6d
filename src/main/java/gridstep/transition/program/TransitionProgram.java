package gridstep.transition.program;

import gridstep.flow.Violation;
import gridstep.flow.limits.LimitCheck;
import gridstep.formulation.Enforcement;
import gridstep.formulation.Generation;
import gridstep.formulation.NetworkFormulation;
import gridstep.formulation.Statuses;
import gridstep.solver.Budget;
import gridstep.solver.Linear;
import gridstep.solver.Program;
import gridstep.transition.Rules;
import gridstep.transition.Score;
import gridstep.transition.Transition;
import gridstep.transition.TransitionProblem;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The paper's final formulation of a transition, for one horizon. Outside {@code dc} it is a relaxation. */
final class TransitionProgram {
    private final Program program = new Program();
    private final Transition transition;
    private final TransitionProblem problem;
    private final Trajectory trajectory;
    private final Generation generation;
    private final double maxViolation;
    private final List<NetworkFormulation> between = new ArrayList<>();
    private final Linear.Sum violation = new Linear.Sum();

    /** @param maxViolation no plan with more is wanted, which makes the big-M values smaller */
    TransitionProgram(Transition transition, Rules rules, int horizon, double maxViolation) {
        this.transition = transition;
        this.maxViolation = maxViolation;
        problem = transition.problem().withRules(rules);
        int[] necessary = problem.necessary();
        Statuses target = Statuses.fixed(program, problem.network(), problem.target());
        trajectory = new Trajectory(program, problem, new Trajectory.End(target, necessary, necessary.length), horizon);
        generation = Generation.fixed(program, problem.network(), problem.dispatch());
    }

    /**
     * Adds the slackened limits, and H_p = Σ 1ᵀξ_t + Σ 1ᵀξ_r,t: each intersection is held to F_r, and each topology between
     * batches to F. Returns false if the budget ends first.
     */
    boolean addStates(Budget budget) {
        for (int batch = 1; batch <= trajectory.horizon() && !budget.isSpent(); batch++) {
            addState(trajectory.intersection(batch), transition.emergency(), trajectory.indicator(batch));
            if (batch < trajectory.horizon() && !budget.isSpent()) {
                between.add(addState(trajectory.topology(batch), transition.normal(), trajectory.indicator(batch + 1)));
            }
        }
        return !budget.isSpent();
    }

    Trajectory trajectory() {
        return trajectory;
    }

    /** The program that minimises one rank, among the plans that equal the best so far in those before it. */
    Program minimising(Rank rank, Optional<Score> best) {
        for (Rank earlier : rank.earlier()) {
            best.ifPresent(score ->
                    program.atMost(term(earlier), Linear.of(earlier.ceiling(earlier.of(score, problem.ranking())))));
        }
        program.minimise(term(rank));
        return program;
    }

    private Linear term(Rank rank) {
        return switch (rank) {
            case VIOLATION -> violation.total();
            case SWITCHING_COST -> trajectory.switchingCost(problem.ranking().weights());
            case SHAPE -> new Shape(program, transition, between).total();
        };
    }

    /** @param counts 0 where the plan has ended, so that the copy is the target, whose own excess is not the plan's */
    private NetworkFormulation addState(Statuses statuses, LimitCheck limits, Linear counts) {
        List<Violation> standing = limits.violations(transition.end());
        double atTarget =
                standing.isEmpty() ? 0 : Rank.VIOLATION.ceiling(LimitCheck.excess(standing) * LimitCheck.RESOLUTION);
        NetworkFormulation state = problem.model()
                .formulate(statuses, generation, new Enforcement(limits.limits(), Math.max(maxViolation, atTarget)));
        if (standing.isEmpty()) {
            violation.add(state.excess());
        } else {
            Linear charged = program.nonNegative();
            program.atLeast(charged, state.excess().plus(-atTarget, Linear.ONE.minus(counts)));
            violation.add(charged);
        }
        return state;
    }
}
