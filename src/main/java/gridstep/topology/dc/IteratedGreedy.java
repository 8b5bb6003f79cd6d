package gridstep.topology.dc;

import gridstep.solver.Budget;
import gridstep.topology.Subsets;
import gridstep.topology.dc.BeamSearch.Node;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Iterated greedy search (Ruiz and Stützle), for grids that are too large for annealing. Each round takes some changes back,
 * bars one of them, and makes others greedily. Most rounds force a change or two first, which finds those that pay only together.
 */
final class IteratedGreedy {
    private static final int MOST_TAKEN_BACK = 5;
    /** Wide rounds take back more, since a change that pays may be blocked by any of the present ones. */
    private static final double WIDE_SHARE = 0.3;
    /** They cost twice as much, so they begin after this many rounds with no new best. */
    private static final int IDLE_BEFORE_WIDE = 25;

    private static final int MOST_IN_WIDE_ROUND = 10;
    private static final double FORCED_SHARE = 0.67;
    /** Forced changes come from this many columns, those with the lowest bounds. */
    private static final int PROMISING = 100;
    /** The mean loss that a round may bring and still be gone on from, as a share of the saving so far. */
    private static final double TEMPERATURE = 0.01;
    /** Two branches that are coupled more closely than this are a cut. */
    private static final double CUT = 0.999;

    private final PtdfTable table;
    private final BeamSearch beam;
    private final PtdfUpdates path;
    private final Random random;
    private final double initialScore;
    /** By column. */
    private final int[] timesForced;

    private Node current;
    private Node best;
    private int idle;

    /** A column, or a column and its partner, with the bound on the topology after them. */
    private record Move(int column, int[] columns, double bound) {}

    /** @param initialScore that of the topology with no change */
    IteratedGreedy(PtdfTable table, BeamSearch beam, Node start, double initialScore, long seed) {
        this.table = table;
        this.beam = beam;
        this.initialScore = initialScore;
        path = new PtdfUpdates(table, table.maxChanges());
        random = new Random(seed);
        timesForced = new int[table.candidates()];
        current = start;
        best = start;
    }

    double bestScore() {
        return best.score();
    }

    void round(Budget budget) {
        int[] kept = current.columns();
        int barred = -1;
        boolean wide = idle++ >= IDLE_BEFORE_WIDE && random.nextDouble() < WIDE_SHARE;
        int most = wide ? MOST_IN_WIDE_ROUND : MOST_TAKEN_BACK;
        for (int left = random.nextInt(most / 2, most + 1); left > 0 && kept.length > 0; left--) {
            int place = random.nextInt(kept.length);
            barred = kept[place];
            kept = Subsets.without(kept, place);
        }
        int[] start = random.nextDouble() < FORCED_SHARE ? forced(kept, budget).orElse(kept) : kept;
        double allowed = current.score() - TEMPERATURE * (initialScore - best.score()) * Math.log(random.nextDouble());
        beam.from(start, 1, allowed, barred, budget).stream()
                .findFirst()
                .filter(rebuilt -> rebuilt.score() < allowed)
                .ifPresent(rebuilt -> {
                    current = BeamSearch.isBelow(rebuilt.score(), current.score())
                            ? beam.exchange(rebuilt, budget)
                            : rebuilt;
                    idle = BeamSearch.isBelow(current.score(), best.score()) ? 0 : idle;
                    best = current.score() < best.score() ? current : best;
                });
    }

    /** The columns after a move whose bound promises a gain. The lowest bounds come the most often, but each has its turn. */
    private Optional<int[]> forced(int[] columns, Budget budget) {
        List<Move> moves = new ArrayList<>();
        if (columns.length < table.maxChanges() && path.moveTo(columns) && !beam.isCongested(columns, budget)) {
            beam.node(columns, budget).forEach(parent -> moves.addAll(moves(parent)));
        }
        return IntStream.range(0, moves.size())
                .boxed()
                .min(Comparator.comparingDouble(rank ->
                        (rank + 1) * Math.pow(1 + timesForced[moves.get(rank).column], 2)))
                .map(rank -> {
                    timesForced[moves.get(rank).column]++;
                    return moves.get(rank).columns;
                });
    }

    /** By rising bound. */
    private List<Move> moves(Node parent) {
        int[] next = path.nextColumns();
        double[] bounds = new double[next.length];
        path.boundNext(parent.lagrangian(), next, next.length, Double.NaN, bounds);
        return IntStream.range(0, next.length)
                .mapToObj(i -> new Move(next[i], path.with(next[i]), bounds[i]))
                .sorted(Comparator.comparingDouble(Move::bound))
                .limit(PROMISING)
                .map(single -> withPartner(single, parent.lagrangian()))
                .sorted(Comparator.comparingDouble(Move::bound))
                .toList();
    }

    /** The same move and its column's partner, if that lowers the bound. */
    private Move withPartner(Move single, LagrangianBound lagrangian) {
        int partner = partner(single.column);
        if (partner < 0
                || single.columns.length == table.maxChanges()
                || Arrays.binarySearch(single.columns, partner) >= 0) {
            return single;
        }
        path.push(single.column);
        double[] bound = {Double.POSITIVE_INFINITY};
        if (!path.islands(partner)) {
            path.boundNext(lagrangian, new int[] {partner}, 1, Double.NaN, bound);
        }
        Move both = new Move(single.column, path.with(partner), bound[0]);
        path.pop();
        return both.bound < single.bound ? both : single;
    }

    /** The column with the highest product of the two mutual outage factors, as a parallel circuit has; or −1. */
    private int partner(int column) {
        double[] across = table.across[column];
        int partner = -1;
        double closest = 0;
        for (int other = 0; other < table.candidates(); other++) {
            double coupling = across[other] * across[other] / (pivot(column) * pivot(other));
            if (other != column && coupling > closest && coupling < CUT) {
                closest = coupling;
                partner = other;
            }
        }
        return partner;
    }

    private double pivot(int column) {
        return table.reactances[column] - table.across[column][column];
    }
}
