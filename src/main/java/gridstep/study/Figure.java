package gridstep.study;

import org.jspecify.annotations.Nullable;

/**
 * The value of a statistic, and how far it can be trusted.
 *
 * @param value absent if there is no case to take it over
 * @param cases the scenarios that it is taken over; for ρ, the partial executions
 * @param unproven the scenarios among them that rest on an answer which is not proven best
 * @param missing the scenarios that belong in it, but have no answer
 */
public record Figure(@Nullable Double value, long cases, long unproven, long missing) {}
