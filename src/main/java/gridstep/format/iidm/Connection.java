package gridstep.format.iidm;

import gridstep.grid.Label;
import java.util.Optional;

/**
 * How a terminal meets the grid.
 *
 * @param bus index of the bus that it is on, or would be on if it were closed
 * @param breaker the one that opens this terminal alone; a label of none where the file leaves it unnamed
 */
record Connection(int bus, boolean closed, Optional<Label> breaker) {
    boolean hasBreaker() {
        return breaker.isPresent();
    }
}
