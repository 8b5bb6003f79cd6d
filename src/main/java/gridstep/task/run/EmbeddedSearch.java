package gridstep.task.run;

import gridstep.embedded.EmbeddedAnswer;
import gridstep.embedded.EmbeddedOptimiser;
import gridstep.embedded.EmbeddedProblem;
import gridstep.embedded.OwnDispatchOptimiser;
import gridstep.embedded.PaperOptimiser;
import gridstep.embedded.Reachable;
import gridstep.embedded.ac.AcEmbeddedOptimiser;
import gridstep.flow.limits.LimitCheck;
import gridstep.opf.Candidate;
import gridstep.solver.Budget;
import gridstep.task.Field;
import gridstep.task.Request;
import gridstep.task.request.Scenario;
import gridstep.topology.TopAnswer;
import gridstep.topology.TopProblem;
import gridstep.topology.TopologyOptimiser;
import gridstep.transition.TransitionProblem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Searches each part of a request's targets for the best that can be reached with no violation, and remembers the plans. */
final class EmbeddedSearch {
    /** Plain {@code top} comes first, for its cost and its bound. Each share is of the time that is left. */
    static final double SHARE_FOR_TOP = 0.45;

    private final Scenario scenario;
    private final Request request;
    private final TransitionProblem staying;
    private final List<Searched> searched = new ArrayList<>();

    /** @param plain the answer of {@code top} for the same part */
    record Searched(EmbeddedProblem problem, TopAnswer plain, EmbeddedAnswer answer) {}

    /** @param staying the move from the start to itself */
    EmbeddedSearch(Scenario scenario, TransitionProblem staying) {
        this.scenario = scenario;
        this.staying = staying;
        request = scenario.request();
    }

    TopAnswer solve(TopProblem top, Budget budget) {
        Searched found = search(problem(top), budget);
        searched.add(found);
        EmbeddedAnswer answer = found.answer();
        return found.plain().withBest(answer.best().map(Reachable::target), answer.bound(), answer.proven());
    }

    /** The part that has a target, or else the first. */
    Searched partOf(Optional<Candidate> target) {
        return searched.stream()
                .filter(part -> target.isEmpty()
                        || part.answer().best().map(Reachable::target).equals(target))
                .findFirst()
                .orElseThrow();
    }

    /** The best target with the way there ignored, among those that supply the same buses as a part. */
    Optional<Candidate> ideal(Searched part) {
        return searched.stream()
                .filter(other -> Arrays.equals(
                        other.problem().top().network().buses(),
                        part.problem().top().network().buses()))
                .flatMap(other -> other.plain().best().filter(Candidate::fits).stream())
                .min(Candidate.RANK);
    }

    boolean isTopProven() {
        return searched.stream().allMatch(part -> part.plain().proven());
    }

    private EmbeddedProblem problem(TopProblem top) {
        // Only a new dispatch that is taken before the first batch asks anything of the start.
        Optional<LimitCheck> start =
                switch (top.choosesDispatch() && !staying.isCoordinated()
                        ? request.get(Field.INITIAL_LIMITS)
                        : "none") {
                    case "normal" -> Optional.of(scenario.normal());
                    case "emergency" -> Optional.of(scenario.emergency());
                    default -> Optional.empty();
                };
        return new EmbeddedProblem(top, staying.between(staying.initial(), top.initial()), start);
    }

    private Searched search(EmbeddedProblem problem, Budget budget) {
        if (AcEmbeddedOptimiser.applies(problem)) {
            AcEmbeddedOptimiser.Answers both = AcEmbeddedOptimiser.solve(problem, budget);
            return new Searched(problem, both.plain(), both.embedded());
        }
        TopAnswer plain = TopologyOptimiser.solve(problem.top(), budget.share(SHARE_FOR_TOP));
        if (plain.best().isEmpty() && plain.proven()) {
            return new Searched(problem, plain, new EmbeddedAnswer(Optional.empty(), plain.bound(), true));
        }
        return new Searched(problem, plain, reachable(problem, plain, budget));
    }

    private EmbeddedAnswer reachable(EmbeddedProblem problem, TopAnswer plain, Budget budget) {
        if (problem.staying().isCoordinated() || scenario.dispatchesUnderAc()) {
            return OwnDispatchOptimiser.solve(problem, plain, budget);
        }
        return request.get(Field.METHOD).equals("auto")
                ? EmbeddedOptimiser.solve(problem, plain, budget)
                : PaperOptimiser.solve(problem, PaperMethods.named(request), plain, budget);
    }
}
