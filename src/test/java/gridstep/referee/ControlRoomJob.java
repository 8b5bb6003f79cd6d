package gridstep.referee;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** A request that relieves, takes out or restores, with the rules of its targets. Sets of buses are bit masks too. */
final class ControlRoomJob {
    final Question question;
    final Grid grid;
    final JsonNode request;
    final int initial;
    final Dispatch given;
    final boolean feeder;

    private final int isolated;
    private final int mustOpen;
    private final int mustClose;
    private final Map<List<Object>, PowerFlow> flows = new HashMap<>();
    private final Map<Integer, Islands> islands = new HashMap<>();

    ControlRoomJob(Question question) {
        this.question = question;
        grid = question.grid;
        request = question.request;
        initial = question.initial;
        given = question.givenDispatch();
        feeder = question.says("model", "distflow") || (islands(initial).isRadial() && grid.baseKv() < 100);
        isolated = Question.mask(request.path("isolateBuses"));
        mustOpen = Question.mask(request.path("mustOpen"))
                | Grid.mask(grid.branchIndices().filter(branch -> (ends(branch) & isolated) != 0));
        mustClose = Question.mask(request.path("mustClose"));
    }

    String objective() {
        return request.path("objective").asText(isRadial() ? "losses" : "cost");
    }

    boolean isRadial() {
        return feeder && question.plainModel() == Model.AC;
    }

    boolean choosesDispatch() {
        return objective().equals("cost") || objective().equals("movedMw");
    }

    boolean startsAsItStands() {
        return question.asks("restore")
                || objective().equals("overload")
                || objective().equals("movedMw");
    }

    int supplied(int open) {
        return Grid.mask(grid.busIndices().filter(islands(open)::supplies));
    }

    double suppliedMw(int open) {
        return Grid.members(supplied(open))
                .mapToDouble(bus -> grid.buses().get(bus).pd())
                .sum();
    }

    Optional<State> solve(Model model, Dispatch dispatch, int open) {
        return flows.computeIfAbsent(List.of(model, dispatch), key -> new PowerFlow(grid, model, dispatch))
                .solve(open);
    }

    /** The start with the required changes. */
    int base() {
        return (initial | mustOpen) & ~mustClose;
    }

    /** A faulted branch never operates. */
    int operable() {
        int listed =
                request.has("switchable") ? Question.mask(request.get("switchable")) : Grid.mask(grid.branchIndices());
        return listed & ~(mustOpen & initial);
    }

    int freeBranches() {
        return operable() & ~mustOpen & ~mustClose;
    }

    IntStream targets() {
        return Grid.subsets(freeBranches()).map(changes -> base() ^ changes).filter(this::allows);
    }

    int changes(int open) {
        return Integer.bitCount(base() ^ open);
    }

    boolean allows(int open) {
        int kept = supplied(initial) & ~isolated;
        int dead = ~supplied(open);
        // Without restore, only what a required closing joins may come alive.
        int joined = Grid.mask(grid.busIndices()
                .filter(bus ->
                        Grid.members(kept).anyMatch(other -> islands(base()).joins(bus, other))));
        return (open & mustOpen) == mustOpen
                && (open & mustClose) == 0
                && changes(open) <= request.path("maxChanges").asInt(isRadial() ? Integer.MAX_VALUE : 4)
                && keeps(kept, open)
                && (question.asks("restore") || supplied(open) == joined)
                && Grid.members(base() ^ open).allMatch(branch -> (ends(branch) & ~dead) != 0)
                && (!isRadial() || !hasLoopToOpen(open));
    }

    /** Whether some buses are supplied and, outside a feeder, joined to all of them that the start joins them to. */
    boolean keeps(int buses, int open) {
        return (supplied(open) & buses) == buses
                && (feeder
                        || Grid.members(buses)
                                .allMatch(bus -> Grid.members(buses)
                                        .allMatch(other -> !islands(initial).joins(bus, other)
                                                || islands(open).joins(bus, other))));
    }

    /** The listed branches that are closed and carry supply. */
    IntStream outages(int open) {
        int listed = request.has("outages") ? Question.mask(request.get("outages")) : Grid.mask(grid.branchIndices());
        return Grid.members(listed & ~open).filter(branch -> (ends(branch) & supplied(open)) != 0);
    }

    /** Those of {@code secureTarget}: the start supplies both their ends, and stays in one piece without them. */
    IntStream securedOutages(int target) {
        return outages(target)
                .filter(branch -> question.asks("secureTarget")
                        && (ends(branch) & ~supplied(initial)) == 0
                        && keeps(supplied(initial), initial | 1 << branch));
    }

    /** Whether an outage parts anything that a topology joins or, in a feeder, cuts anything off. */
    boolean splits(int open, int outage) {
        int after = open | 1 << outage;
        Grid.Branch branch = grid.branches().get(outage);
        return supplied(after) != supplied(open) || (!feeder && !islands(after).joins(branch.from(), branch.to()));
    }

    private boolean hasLoopToOpen(int open) {
        int free = operable() & ~mustClose;
        return grid.branchIndices()
                .filter(branch -> (ends(branch) & supplied(open)) != 0)
                .map(branch -> Grid.mask(
                        grid.branchIndices().filter(other -> !Grid.has(open, other) && ends(other) == ends(branch))))
                .anyMatch(corridor ->
                        corridor != 0 && (corridor & ~free) == 0 && supplied(open | corridor) == supplied(open));
    }

    private int ends(int branch) {
        return 1 << grid.branches().get(branch).from()
                | 1 << grid.branches().get(branch).to();
    }

    private Islands islands(int open) {
        return islands.computeIfAbsent(open, key -> new Islands(grid, key));
    }
}
