package gridstep.report;

import gridstep.grid.Cost;
import gridstep.grid.Generator;
import gridstep.grid.Grid;
import gridstep.grid.Network;
import gridstep.task.Field;
import gridstep.task.Request;
import gridstep.task.Task;
import gridstep.task.request.Model;
import gridstep.task.request.ObjectiveChoice;
import java.util.List;
import java.util.stream.Stream;

/** What the form and {@code plan} fill in for a person. The requests given here have no identifiers. */
public final class OperatorJobs {
    public static final String OVERLOAD = ObjectiveChoice.OVERLOAD.toString();
    public static final String MOVED_MW = ObjectiveChoice.MOVED_MW.toString();

    /** A plan that is safe throughout, and checked in every way. A program's request gets only the checks that it asks for. */
    public static final Request DEFAULTS = planned(Request.of(Task.OTT));

    private OperatorJobs() {}

    /** The same job as a switching plan with every check. */
    public static Request planned(Request request) {
        return request.with(Field.TASK, Task.OTT)
                .with(Field.ENSURE_SAFE, true)
                .with(Field.REDISPATCH_IF_NEEDED, true)
                .with(Field.VERIFY_AC, true)
                .with(Field.REVIEW, true);
    }

    public static boolean choosesTarget(Request request) {
        return request.task() == Task.TOP
                || request.task() == Task.EMBEDDED
                || (request.task() == Task.OTT && !request.has(Field.TARGET_OPEN));
    }

    /** The branches are open at the start and stay so, and whatever that cuts off is to be restored. */
    public static Request tripped(Request request, Grid grid, List<Integer> rows) {
        List<Integer> open = union(start(request, grid), rows);
        Request faulted = request.with(Field.INITIAL_OPEN, open);
        Request kept = request.task().isAnalysis()
                ? faulted
                : faulted.with(Field.MUST_OPEN, union(request.get(Field.MUST_OPEN), rows));
        return DeadBuses.areAdded(grid, open) ? kept.with(Field.RESTORE, true) : kept;
    }

    /** With the objective that suits the work, unless the request names one. Both of these take the fewest changes. */
    public static Request suited(Request request, Grid grid) {
        if (!isOpen(request)) {
            return request;
        }
        if (request.get(Field.RESTORE)) {
            return request.with(Field.OBJECTIVE, OVERLOAD);
        }
        if (takesOut(request, grid)) {
            return request.with(Field.OBJECTIVE, isFeeder(request, grid) ? OVERLOAD : MOVED_MW);
        }
        return request.get(Field.MUST_OPEN).isEmpty()
                ? suitedToCosts(request, grid)
                : request.with(Field.OBJECTIVE, OVERLOAD);
    }

    /** A meshed case with no costs has no cheapest topology, so it is relieved. */
    public static Request suitedToCosts(Request request, Grid grid) {
        boolean priced = grid.generators().stream()
                .map(Generator::cost)
                .anyMatch(cost -> !(cost instanceof Cost.Unusable) && !cost.equals(Cost.Polynomial.FREE));
        return priced || !isOpen(request) || isFeeder(request, grid)
                ? request
                : request.with(Field.OBJECTIVE, OVERLOAD);
    }

    /** Whether the request requires a change that the start does not have yet. */
    public static boolean takesOut(Request request, Grid grid) {
        return !start(request, grid).containsAll(request.get(Field.MUST_OPEN))
                || !request.get(Field.MUST_CLOSE).isEmpty()
                || !request.get(Field.ISOLATE_BUSES).isEmpty();
    }

    /** Whether some generator could take over from another. */
    public static boolean canRedispatch(Grid grid) {
        Network network = new Network(grid);
        return !network.isFeeder() && network.generators().length > 1;
    }

    /** The paper's methods, and a given dispatch at the start, go with the default objective alone. */
    private static boolean isOpen(Request request) {
        return choosesTarget(request)
                && !request.has(Field.OBJECTIVE)
                && !request.has(Field.INITIAL_DISPATCH_MW)
                && request.get(Field.METHOD).equals("auto");
    }

    private static boolean isFeeder(Request request, Grid grid) {
        return request.find(Field.MODEL)
                        .map(Model::named)
                        .filter(Model::reconfiguresFeeders)
                        .isPresent()
                || DeadBuses.supplied(grid, start(request, grid)).isFeeder();
    }

    private static List<Integer> start(Request request, Grid grid) {
        return request.find(Field.INITIAL_OPEN).orElseGet(() -> grid.topology().openRows());
    }

    private static List<Integer> union(List<Integer> some, List<Integer> others) {
        return Stream.concat(some.stream(), others.stream()).distinct().sorted().toList();
    }
}
