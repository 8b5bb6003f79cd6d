package gridstep.job;

import gridstep.grid.Grid;
import gridstep.task.Field;
import gridstep.task.Request;
import gridstep.task.request.Model;
import java.util.Optional;

/**
 * What a solver process takes for a job, from the case's size and the model. A search holds more the longer it runs, so this
 * can warn, and must not refuse. The figures are rounded up from peak resident sizes on grids of 585 to 8,387 buses.
 */
final class MemoryEstimate {
    private static final long KB = 1 << 10;
    private static final long MB = 1 << 20;

    /** The runtime, with the engine and the native solver loaded. */
    private static final long IDLE = 200 * MB;

    /** These three are for each bus and each branch. */
    private static final long FLOW = 2 * KB;

    private static final long SEARCH_IN_DC = 20 * KB;
    private static final long SEARCH_WITH_VOLTAGES = 60 * KB;

    private MemoryEstimate() {}

    /** Empty if the job is expected to fit in so many bytes. */
    static Optional<String> warning(Request request, Grid grid, long limit) {
        long need = IDLE
                + eachElement(request) * (grid.buses().size() + grid.branches().size());
        return need <= limit
                ? Optional.empty()
                : Optional.of("This job is likely to need about " + 50 * ((need / MB + 49) / 50)
                        + " MB of memory, and a solver has " + limit / MB
                        + " MB. It fails if that runs out. Have GRIDSTEP_SOLVER_MEMORY raised.");
    }

    /** Where no model is named, {@code ensureSafe} may go on under AC. */
    private static long eachElement(Request request) {
        if (request.task().isAnalysis()) {
            return FLOW;
        }
        boolean voltages = request.find(Field.MODEL)
                .map(name -> Model.named(name).hasVoltages())
                .orElse(request.get(Field.ENSURE_SAFE));
        return voltages ? SEARCH_WITH_VOLTAGES : SEARCH_IN_DC;
    }
}
