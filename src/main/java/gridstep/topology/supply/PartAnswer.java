package gridstep.topology.supply;

import gridstep.opf.Candidate;
import gridstep.topology.BestTarget;
import gridstep.topology.TopAnswer;
import gridstep.topology.TradeOff;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The best of several parts of a {@link TargetSpace}.
 *
 * @param part the one that has the best target, or else the first; empty if the rules allow no target at all
 * @param answer its bound and its proof hold for all the parts, and its trade-off counts the changes from the base
 */
public record PartAnswer(Optional<TargetSpace.Part> part, TopAnswer answer) {
    /** Of no part: there is no target. */
    static final PartAnswer NONE = new PartAnswer(
            Optional.empty(),
            new TopAnswer(Optional.empty(), Double.POSITIVE_INFINITY, true, OptionalDouble.empty(), new TreeMap<>()));

    static PartAnswer of(TargetSpace.Part part, TopAnswer answer) {
        SortedMap<Integer, Candidate> shifted = new TreeMap<>();
        answer.tradeOff().forEach((changes, target) -> shifted.put(part.spent() + changes, target));
        return new PartAnswer(
                Optional.of(part),
                new TopAnswer(answer.best(), answer.bound(), answer.proven(), answer.initialCost(), shifted));
    }

    Optional<Candidate> fitting() {
        return answer.best().filter(Candidate::fits);
    }

    /** The better of two, with a bound on both. The initial cost is this one's, as the start is in the first part. */
    PartAnswer or(PartAnswer other) {
        PartAnswer winner = part.isEmpty() || other.beats(this) ? other : this;
        double cost = winner.fitting().map(Candidate::cost).orElse(Double.POSITIVE_INFINITY);
        boolean proven = Stream.of(answer, other.answer)
                .allMatch(each -> each.proven()
                        || (each.bound() >= cost && winner.fitting().isPresent()));
        TradeOff both = new TradeOff();
        Stream.of(answer, other.answer).forEach(each -> each.tradeOff().forEach(both::add));
        return new PartAnswer(
                winner.part,
                new TopAnswer(
                        winner.answer.best(),
                        Math.min(answer.bound(), other.answer.bound()),
                        proven,
                        answer.initialCost(),
                        both.points()));
    }

    /** Some targets that could win were not searched. */
    PartAnswer unproven() {
        return new PartAnswer(part, answer.withBest(answer.best(), Double.NEGATIVE_INFINITY, false));
    }

    private boolean beats(PartAnswer other) {
        Candidate own = answer.best().orElse(null);
        Candidate known = other.answer.best().orElse(null);
        if (own == null || known == null) {
            return own != null;
        }
        boolean tie =
                own.excess() == known.excess() && Math.abs(own.cost() - known.cost()) <= BestTarget.tie(known.cost());
        return tie ? changes(own) < other.changes(known) : Candidate.RANK.compare(own, known) < 0;
    }

    private int changes(Candidate target) {
        TargetSpace.Part own = part.orElseThrow();
        return own.spent() + own.choices().initial().changesTo(target.topology()).length;
    }
}
