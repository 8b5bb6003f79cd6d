package gridstep.topology.dc;

import gridstep.opf.Candidate;
import gridstep.solver.Budget;
import gridstep.topology.Incumbent;
import gridstep.topology.Subproblem;
import gridstep.topology.TopAnswer;
import gridstep.topology.TopProblem;
import java.util.Optional;

/**
 * The price of one topology, for a search whose topologies do not share a grid.
 *
 * @param score the cost with any overloads priced in, which ranks topologies that do not fit as well
 */
public record DcPrice(TopAnswer answer, double score, Optional<Multipliers> multipliers) {

    /**
     * Of a problem's initial topology.
     *
     * @param cutoff a bound that reaches this is good enough
     */
    public static DcPrice of(TopProblem problem, double cutoff, Budget budget) {
        Incumbent incumbent = new Incumbent(problem, Subproblem.NONE, budget);
        try (DcPricer pricer = new DcPricer(incumbent)) {
            DcPricer.Price price = pricer.solve(problem.initial(), cutoff, budget);
            if (!budget.isSpent()) {
                incumbent.exhausted();
            }
            return new DcPrice(incumbent.answer(), price.score(), price.multipliers());
        }
    }

    /** Another method's answer in this form. */
    public static DcPrice withoutDuals(TopAnswer answer) {
        return new DcPrice(
                answer,
                answer.best().filter(Candidate::fits).map(Candidate::cost).orElse(Double.POSITIVE_INFINITY),
                Optional.empty());
    }
}
