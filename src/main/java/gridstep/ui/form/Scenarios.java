package gridstep.ui.form;

import gridstep.grid.Series;
import java.util.function.Supplier;

/**
 * A series that the form offers.
 *
 * @param id what the request calls it
 */
public record Scenarios(String id, String name, Supplier<Series> series) {}
