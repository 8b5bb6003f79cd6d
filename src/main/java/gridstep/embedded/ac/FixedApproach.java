package gridstep.embedded.ac;

import gridstep.embedded.EmbeddedProblem;
import gridstep.embedded.Reachable;
import gridstep.grid.Topology;
import gridstep.opf.Candidate;
import gridstep.opf.DispatchProblem;
import gridstep.opf.VerifiedDispatch;
import gridstep.opf.ac.AcCase;
import gridstep.opf.ac.AcOptimum;
import gridstep.opf.ac.AcProgram;
import gridstep.solver.Budget;
import gridstep.transition.Evaluation;
import gridstep.transition.Evaluator;
import gridstep.transition.Plan;
import gridstep.transition.Rejection;
import gridstep.transition.Transition;
import gridstep.transition.search.Search;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Reaches a target under one dispatch. Each topology in which the best plan breaks a limit gets a copy in the target's
 * optimal power flow, until a plan has no violation.
 */
final class FixedApproach implements Approach {
    private static final int ROUNDS = 5;
    private static final double SHARE_FOR_PLAN = 0.2;

    private final EmbeddedProblem problem;
    private final DispatchProblem opf;
    private final Map<Topology, Optional<Reachable>> known = new HashMap<>();

    FixedApproach(EmbeddedProblem problem) {
        this.problem = problem;
        opf = problem.top().opf();
    }

    @Override
    public boolean isPromising(Candidate target, Budget budget) {
        return reach(target, budget).isPresent();
    }

    @Override
    public Optional<Reachable> reach(Candidate target, Budget budget) {
        return known.computeIfAbsent(target.topology(), any -> search(target, budget));
    }

    private Optional<Reachable> search(Candidate optimum, Budget budget) {
        Topology initial = problem.initial();
        if (optimum.topology().equals(initial)) {
            return Optional.of(new Reachable(optimum, Plan.EMPTY));
        }
        Map<Topology, AcCase> cases = new LinkedHashMap<>();
        cases.put(optimum.topology(), AcCase.end(optimum.topology(), opf.limits()));
        problem.start()
                .ifPresent(start -> cases.put(
                        initial,
                        new AcCase(
                                initial,
                                start.limits(),
                                start.equals(problem.staying().normal()),
                                Map.of())));
        for (int round = 0; round < ROUNDS && !budget.isSpent(); round++) {
            Optional<Candidate> target =
                    cases.size() == 1 ? Optional.of(optimum) : cheapest(cases.values(), optimum, budget);
            Optional<Evaluation> best = target.flatMap(found -> bestPlan(found, budget.share(SHARE_FOR_PLAN)));
            if (best.isEmpty()) {
                break;
            }
            if (best.get().score().violation() == 0) {
                return Optional.of(
                        new Reachable(target.orElseThrow(), best.get().plan()));
            }
            if (!hold(best.get(), cases)) {
                break;
            }
        }
        return Optional.empty();
    }

    private Optional<Candidate> cheapest(Collection<AcCase> cases, Candidate optimum, Budget budget) {
        return Optional.of(AcProgram.of(opf, List.copyOf(cases), optimum.dispatch(), AcProgram.nothingHeld(opf))
                        .minimisingCost()
                        .solve(budget))
                .filter(AcOptimum::fits)
                .flatMap(found -> VerifiedDispatch.of(opf, optimum.topology(), found.dispatch()))
                .map(VerifiedDispatch::candidate)
                .filter(Candidate::fits);
    }

    /** Empty too if the start breaks its limits. */
    private Optional<Evaluation> bestPlan(Candidate target, Budget budget) {
        try {
            Transition transition = Transition.of(problem.transition(target));
            Evaluator evaluator = new Evaluator(transition);
            boolean starts = problem.start()
                    .map(limits -> limits.excess(transition.start()) == 0)
                    .orElse(true);
            Optional<Plan> plan =
                    starts ? new Search(evaluator).best(budget.quiet()).plan() : Optional.empty();
            return plan.isEmpty() ? Optional.empty() : Optional.of(evaluator.evaluate(plan.get(), budget));
        } catch (Rejection rejection) {
            return Optional.empty();
        }
    }

    /** Returns whether it added a copy. */
    private boolean hold(Evaluation evaluation, Map<Topology, AcCase> cases) {
        int before = cases.size();
        List<Topology> atRest = evaluation.plan().topologies(problem.initial());
        for (int index = 0; index < evaluation.plan().size(); index++) {
            cases.putIfAbsent(atRest.get(index + 1), new AcCase(atRest.get(index + 1), opf.limits(), false, Map.of()));
            for (var violated : evaluation.steps().get(index).partials().violations()) {
                Topology partial = violated.operated().after(atRest.get(index));
                cases.putIfAbsent(
                        partial,
                        new AcCase(partial, problem.staying().emergency().limits(), false, Map.of()));
            }
        }
        return cases.size() > before;
    }
}
