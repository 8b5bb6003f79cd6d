package gridstep.grid;

/**
 * A DC link that is in service, taken as a fixed pair of injections between two bus indices.
 *
 * @param sentMw taken out at the from bus
 * @param receivedMw put in at the to bus
 * @param fromMvar put in at the from bus
 * @param toMvar put in at the to bus
 */
public record DcLine(int from, int to, double sentMw, double receivedMw, double fromMvar, double toMvar) {}
